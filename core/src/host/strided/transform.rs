//! Changing the cells of a box in place, a vector at a time.

use core::marker::PhantomData;

use super::Strided;
use crate::config::MAX_VARIABLES;
use crate::host::{RealKind, Region};
use crate::simd::{MAX_LANES, Real, pass};

/// What to do to each cell.
pub(in crate::host) trait Kernel: Copy {
    fn apply<V: Real>(&self, cells: Lanes<'_, V>);
}

/// A vector of neighbouring cells. Its first `done` lanes are already changed, and stay as they are.
#[derive(Clone, Copy)]
pub(in crate::host) struct Lanes<'a, V> {
    /// Valid for a vector of each variable.
    first: *mut u8,
    kind: RealKind,
    last_variable: usize,
    variable_stride: isize,
    done: usize,
    memory: PhantomData<&'a V>,
}

impl<V: Real> Lanes<'_, V> {
    #[inline(always)]
    pub fn load(self, variable: usize) -> V {
        // SAFETY: this is one of the variables.
        unsafe { self.kind.load(self.address(variable)) }
    }

    #[inline(always)]
    pub fn store(self, variable: usize, mut values: V) {
        if self.done > 0 {
            values = V::select(V::first_lanes(self.done), self.load(variable), values);
        }
        // SAFETY: this is one of the variables, of a writable box.
        unsafe { self.kind.store(values, self.address(variable)) }
    }

    #[inline(always)]
    fn address(self, variable: usize) -> *mut u8 {
        self.first.wrapping_offset(variable.min(self.last_variable) as isize * self.variable_stride)
    }
}

impl Strided<'_, true> {
    /// Has `change` rewrite every cell. A cell gets the same bits whatever the box's shape.
    #[inline(never)]
    pub(in crate::host) fn transform<V: Real>(self, change: &dyn Fn(Fields<'_, V>)) {
        let (cells, variables) = (self.joined(), self.variables);
        if variables == 0 || cells.region.count() == 0 {
            return;
        }
        if cells.is_long_fields::<V>() {
            return change(Fields(cells, PhantomData));
        }
        // Any other box goes by way of a buffer, whose rows are whole vectors.
        let mut buffer = [f64::NAN; MAX_VARIABLES * MAX_LANES];
        let pitch = MAX_VARIABLES / variables * MAX_LANES;
        let [nx, ny, _] = cells.region.cells;
        for part in cells.region.split([nx.min(pitch), (pitch / nx).clamp(1, ny), 1]) {
            let (first, kind) = (buffer.as_mut_ptr().cast(), RealKind::Double);
            let line = Region::whole([part.count().next_multiple_of(V::LANES), 1, 1]);
            // SAFETY: the buffer has `pitch` cells of each variable, and neither box has more.
            let [held, line] = [part, line].map(|region| unsafe {
                Strided::<true>::new(
                    first,
                    kind,
                    region,
                    region.packed_stride(1),
                    variables,
                    pitch as isize,
                )
            });
            cells.part(part).copy_to::<V>(held);
            change(Fields(line, PhantomData));
            held.copy_to::<V>(cells.part(part));
        }
    }

    /// The same memory, with as many rows as follow on from each other made into one.
    fn joined(mut self) -> Self {
        for axis in 1..3 {
            let cells = &mut self.region.cells;
            if self.scatter.get().is_none()
                && self.stride[axis] == self.stride[0].wrapping_mul(cells[0] as isize)
            {
                (cells[0], cells[axis]) = (cells[0] * cells[axis], 1);
            }
        }
        self
    }
}

/// A box that is fields, with a variable or more, and at least a vector of cells along x.
#[derive(Clone, Copy)]
pub(in crate::host) struct Fields<'a, V>(Strided<'a, true>, PhantomData<V>);

impl<V: Real> Fields<'_, V> {
    pub fn apply(self, kernel: impl Kernel) {
        // A loop for each kind, so that no load or store tests it.
        pass!(
            V,
            match self.0.kind.is_float() {
                true => self.run(RealKind::Float, kernel),
                false => self.run(RealKind::Double, kernel),
            }
        )
    }

    #[inline(always)]
    fn run(self, kind: RealKind, kernel: impl Kernel) {
        let Strided {
            variables, variable_stride, region: Region { cells: [nx, ny, nz], .. }, ..
        } = self.0;
        let (last_variable, rest) = (variables - 1, nx % V::LANES);
        for k in 0..nz {
            for j in 0..ny {
                let (first, memory) = (self.0.row(j, k), PhantomData);
                let row =
                    Lanes::<V> { first, kind, last_variable, variable_stride, done: 0, memory };
                for vector in 0..nx / V::LANES {
                    let first = first.wrapping_offset((vector * V::LANES) as isize * kind.size());
                    kernel.apply(Lanes { first, ..row });
                }
                // The last vector steps back, so as not to pass the row's end.
                if rest > 0 {
                    let first = first.wrapping_offset((nx - V::LANES) as isize * kind.size());
                    kernel.apply(Lanes { first, done: V::LANES - rest, ..row });
                }
            }
        }
    }
}
