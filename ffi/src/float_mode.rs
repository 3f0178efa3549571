//! The floating-point mode: rounding, flush-to-zero, traps and exception flags.
//!
//! Rust assumes the default mode, and a host may run in any.

use core::cell::Cell;

use registers::Mode;

/// The mode that is not in force: the library's while the host runs, and the host's meanwhile.
pub struct OtherMode(Cell<Mode>);

impl OtherMode {
    /// For use from the host's side.
    pub fn new() -> Self {
        Self(Cell::new(registers::standard()))
    }

    /// Runs `body` in the other mode. Within it, a second `run` is back in the first.
    pub fn run<T: Default>(&self, body: impl FnOnce() -> T) -> T {
        let (mut body, mut result) = (Some(body), T::default());
        self.run_opaque(&mut || result = body.take().map(|body| body()).unwrap_or_default());
        result
    }

    /// The compiler takes arithmetic to be free of side effects, and would move it across a change
    /// of mode. So this function is never inlined, and cannot see what it calls.
    #[inline(never)]
    fn run_opaque(&self, body: &mut dyn FnMut()) {
        let body: *mut dyn FnMut() = body;
        // SAFETY: it reads a local, which holds a pointer made from a live, unique reference.
        let body = unsafe { &mut *(&raw const body).read_volatile() };
        self.0.set(registers::replace(self.0.get()));
        body();
        self.0.set(registers::replace(self.0.get()));
    }
}

#[cfg(all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"))]
mod registers {
    /// MXCSR.
    pub type Mode = u32;

    pub fn standard() -> Mode {
        0x1f80
    }

    pub fn replace(new: Mode) -> Mode {
        let mut old = 0;
        // SAFETY: both pointers are to locals, and `new` is the default or was read from MXCSR.
        unsafe {
            core::arch::asm!("stmxcsr [{}]", "ldmxcsr [{}]", in(reg) &raw mut old, in(reg) &raw const new, options(nostack));
        }
        old
    }
}

#[cfg(target_arch = "aarch64")]
mod registers {
    /// FPCR and FPSR.
    pub type Mode = (u64, u64);

    pub fn standard() -> Mode {
        (0, 0)
    }

    pub fn replace(new: Mode) -> Mode {
        let (control, status);
        // SAFETY: `new` is the default or was read from these registers.
        unsafe {
            core::arch::asm!("mrs {}, fpcr", "mrs {}, fpsr", out(reg) control, out(reg) status, options(nostack));
            core::arch::asm!("msr fpcr, {}", "msr fpsr, {}", in(reg) new.0, in(reg) new.1, options(nostack));
        }
        (control, status)
    }
}

#[cfg(all(target_arch = "arm", target_abi = "eabihf"))]
mod registers {
    /// FPSCR.
    pub type Mode = u32;

    /// These bits belong to the vector unit, and the calling convention fixes them.
    const VECTOR_LENGTH: Mode = 0x7_0000;

    pub fn standard() -> Mode {
        current() & VECTOR_LENGTH
    }

    pub fn replace(new: Mode) -> Mode {
        let old = current();
        // SAFETY: `new` is the default or was read from FPSCR.
        unsafe { core::arch::asm!("vmsr fpscr, {}", in(reg) new, options(nostack)) };
        old
    }

    fn current() -> Mode {
        let mode;
        // SAFETY: it only reads a register, which every hard-float target has.
        unsafe { core::arch::asm!("vmrs {}, fpscr", out(reg) mode, options(nostack)) };
        mode
    }
}

/// Elsewhere the mode is left alone, and the host must call in the default one.
#[cfg(not(any(
    all(any(target_arch = "x86", target_arch = "x86_64"), target_feature = "sse2"),
    target_arch = "aarch64",
    all(target_arch = "arm", target_abi = "eabihf")
)))]
mod registers {
    #[derive(Clone, Copy)]
    pub struct Mode;

    pub fn standard() -> Mode {
        Mode
    }

    pub fn replace(new: Mode) -> Mode {
        new
    }
}
