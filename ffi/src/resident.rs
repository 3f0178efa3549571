//! A solver that lives wholly in the caller's workspace: a [`Resident`], then the core's bytes.

use core::cell::{Cell, UnsafeCell};
use core::ffi::{c_char, c_int, c_void};
use core::mem::MaybeUninit;
use core::ops::Range;
use core::ptr::NonNull;

use aweno_core::internal::note_refusal;
use aweno_core::{Choice, Config, ErrorKind, RealKind, Result, Solver, View, ViewMut};

use crate::callbacks::{Host, Slots};
use crate::field::Field;
use crate::form::{Form, Room};
use crate::message::Message;
use crate::pointer::{self, Place};
use crate::types::*;

/// What an `aweno_solver *` points to.
#[repr(C)]
pub struct Resident {
    /// See [`seal`].
    seal: usize,
    /// Guards all that follows from a callback that enters again. It is no lock: on 64-bit Arm an
    /// atomic swap would need a symbol from the C compiler's run time.
    busy: Cell<bool>,
    /// The addresses of the part of the workspace that is in use.
    workspace: Range<usize>,
    host: Host,
    last_error: UnsafeCell<LastError>,
    solver: UnsafeCell<Solver<'static>>,
}

struct LastError {
    message: Message,
    callback_code: i32,
}

/// The front of a workspace. The slots are beside the [`Resident`], because its solver borrows them
/// uniquely.
#[repr(C)]
struct Front {
    resident: Resident,
    slots: Slots,
}

/// The room for a [`Front`] at any alignment.
const FRONT: usize = size_of::<Front>() + align_of::<Front>() - 1;

/// A solver holds pointers to itself and to this library's code. The seal depends on both places,
/// so it tells a live solver from garbage, from a copy, and from one saved by another process.
fn seal(resident: *const Resident) -> usize {
    static LIBRARY: u8 = 0;
    !resident.addr() ^ (&raw const LIBRARY).addr().rotate_left(usize::BITS / 2)
}

pub fn workspace_size(config: &Config) -> Result<usize> {
    Ok(config.workspace_size()? + FRONT)
}

/// Returns the bytes of the workspace that a solver would use.
pub fn check_workspace(config: &Config, workspace: *const c_void, bytes: usize) -> Result<usize> {
    let needed = workspace_size(config)?;
    if workspace.is_null() {
        return Err(Field::argument("workspace").null());
    }
    let field = Field::argument("bytes").kind(ErrorKind::ShortBuffer);
    let short = || field.refuse(bytes, "the workspace must have at least").bound(needed);
    (bytes >= needed).then_some(needed).ok_or_else(short)
}

impl Resident {
    /// # Safety
    ///
    /// `workspace` is null, or its `bytes` belong to the solver for as long as that is used. The
    /// callbacks are as [`Host::new`] needs them.
    // Inlined, its copies of the solver would lie on a small stack during the checks before it.
    #[inline(never)]
    pub unsafe fn create(
        raw: &aweno_config,
        config: &Config,
        workspace: *mut c_void,
        bytes: usize,
    ) -> Result<*mut aweno_solver> {
        let needed = check_workspace(config, workspace, bytes)?;
        let start = workspace.cast::<u8>();
        let front =
            start.wrapping_add(start.addr().wrapping_neg() % align_of::<Front>()).cast::<Front>();
        // SAFETY: the front is aligned and ends within `FRONT` bytes, and the rest follows it.
        // Each part is written before it is borrowed; the core clears its bytes before it reads any.
        unsafe {
            let rest = core::slice::from_raw_parts_mut(start.add(FRONT), needed - FRONT);
            let resident = &raw mut (*front).resident;
            // Field by field, since a whole one would be one more copy of the solver on the stack.
            (&raw mut (*resident).solver).write(Solver::new(config, rest)?.into());
            (&raw mut (*resident).seal).write(seal(resident));
            (&raw mut (*resident).busy).write(Cell::new(false));
            (&raw mut (*resident).workspace).write(start.addr()..start.addr() + needed);
            (&raw mut (*resident).host).write(Host::new(raw));
            let no_error = LastError { message: Message::new(None), callback_code: 0 };
            (&raw mut (*resident).last_error).write(no_error.into());
            // A field that is added, and so must be written above, stops this from compiling.
            let Self { solver, seal: _, busy: _, workspace: _, host, last_error: _ } = &*resident;
            (*front).slots = [MaybeUninit::uninit(); _];
            host.attach(&mut *solver.get(), &mut (*front).slots);
            Ok(resident.cast())
        }
    }

    /// Claims the solver, or says why not.
    ///
    /// # Safety
    ///
    /// `solver` is null or readable. If it is from [`create`](Self::create), it is as that left it,
    /// and no other thread is using it.
    unsafe fn claim<'a>(solver: *const aweno_solver) -> Result<Call<'a>, ErrorKind> {
        let resident = solver.cast::<Self>();
        if resident.is_null() {
            return Err(ErrorKind::NullPointer);
        }
        // SAFETY: the pointer is readable and aligned, and the seal is the first field.
        if !resident.is_aligned() || unsafe { resident.cast::<usize>().read() } != seal(resident) {
            return Err(ErrorKind::BadSolver);
        }
        // SAFETY: the seal shows that `create` made it here.
        let resident = unsafe { &*resident };
        if resident.busy.replace(true) {
            Err(ErrorKind::Busy)
        } else {
            Ok(Call(resident, [const { UnsafeCell::new(Room::uninit()) }; 2]))
        }
    }

    /// Runs a call in the default floating-point mode, keeps its error and returns its status.
    ///
    /// # Safety
    ///
    /// As for [`claim`](Self::claim).
    pub unsafe fn call(
        solver: *const aweno_solver,
        body: impl FnOnce(&mut Solver<'static>, &Call<'_>) -> Result<()>,
    ) -> c_int {
        // SAFETY: the contracts are the same.
        let call = match unsafe { Self::claim(solver) } {
            Ok(call) => call,
            Err(kind) => return kind.code(),
        };
        call.0.host.mode.run(|| {
            // SAFETY: `call` holds the busy flag, and lends out the solver nowhere else.
            let solver = unsafe { &mut *call.0.solver.get() };
            let Err(error) = body(solver, &call) else { return AWENO_OK };
            // The core clears the report for each call that it sees. Of those that stop short of it,
            // a bad pointer or `aweno_array` counts as no call, and these are the rest.
            if matches!(error.kind(), ErrorKind::BadArgument | ErrorKind::Overlap) {
                note_refusal(solver);
            }
            let message = Message::new(Some(&error));
            let callback_code = error.callback_code().unwrap_or(0);
            // SAFETY: `call` holds the busy flag, and no reference to the error is alive.
            unsafe { call.0.last_error.get().write(LastError { message, callback_code }) };
            error.kind().code()
        })
    }

    /// The text of the last error, or why the solver cannot be asked.
    ///
    /// # Safety
    ///
    /// As for [`claim`](Self::claim).
    pub unsafe fn message(solver: *const aweno_solver) -> Result<*const c_char, ErrorKind> {
        // SAFETY: the contracts are the same.
        unsafe { Self::claim(solver) }.map(|call| call.last_error().message.as_ptr())
    }
}

/// A call in progress. It holds the solver's busy flag, and room for an array to read and one to write.
pub struct Call<'a>(&'a Resident, [UnsafeCell<Room>; 2]);

impl Call<'_> {
    /// # Safety
    ///
    /// As for [`pointer::view`]. No earlier result of this is still in use.
    pub unsafe fn view(&self, name: &'static str, array: *const aweno_array) -> Result<View<'_>> {
        // SAFETY: the contracts are the same, and only this borrows that room.
        unsafe {
            let view = pointer::view(name, array, &mut *self.1[0].get())?;
            self.check_outside(name, &Place::new(name, array)?.get(), &view).map(|()| view)
        }
    }

    /// # Safety
    ///
    /// As for [`pointer::view_mut`]. No earlier result of this is still in use.
    pub unsafe fn view_mut(
        &self,
        name: &'static str,
        array: *const aweno_array,
    ) -> Result<ViewMut<'_>> {
        // SAFETY: as for `view`.
        let (view, array) = unsafe {
            (pointer::view_mut(name, array, &mut *self.1[1].get())?, Place::new(name, array)?.get())
        };
        // Only a call that steps runs the halo callback, and it writes no array but the state.
        self.0.host.u.set(Some(array));
        self.check_outside(name, &array, &view).map(|()| view)
    }

    /// The core guards its own bytes of the workspace, but does not know of the front.
    fn check_outside(
        &self,
        name: &'static str,
        array: &aweno_array,
        view: &View<'_>,
    ) -> Result<()> {
        if Form::of(name, array)?.is_joined() {
            return view.check_outside(name, &self.0.workspace);
        }
        let size =
            if view.real_kind() == RealKind::Float { size_of::<f32>() } else { size_of::<f64>() };
        self.check_bytes(name, array.data.addr(), view.shape().length() * size)
    }

    fn check_bytes(&self, name: &'static str, start: usize, bytes: usize) -> Result<()> {
        let Range { start: first, end } = self.0.workspace;
        let field = Field::argument(name).kind(ErrorKind::Overlap);
        let overlap = || field.refuse("overlapping", "it shares memory with the workspace");
        (start >= end || start.saturating_add(bytes) <= first).then_some(()).ok_or_else(overlap)
    }

    /// Checks that `length` values could be a slice, and lie outside the workspace.
    pub fn values<T>(
        &self,
        name: &'static str,
        data: *const T,
        length: usize,
    ) -> Result<NonNull<[T]>> {
        let field = Field::argument(name);
        let start = NonNull::new(data.cast_mut()).ok_or_else(|| field.null())?;
        let kind =
            if align_of::<T>() == align_of::<f64>() { RealKind::Double } else { RealKind::Float };
        pointer::check_values(field, data.cast(), kind)?;
        if length > isize::MAX as usize / size_of::<T>() {
            return Err(Field::argument("count").too_large(length));
        }
        self.check_bytes(name, data.addr(), length * size_of::<T>())?;
        Ok(NonNull::slice_from_raw_parts(start, length))
    }

    pub fn callback_code(&self) -> i32 {
        self.last_error().callback_code
    }

    fn last_error(&self) -> &LastError {
        // SAFETY: `self` holds the busy flag, and the error is written only after a call's body.
        unsafe { &*self.0.last_error.get() }
    }
}

impl Drop for Call<'_> {
    fn drop(&mut self) {
        self.0.busy.set(false);
    }
}
