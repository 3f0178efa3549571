//! Choosing the instructions at run time.

use super::{Precision, Real};
use crate::choice::{Choice, choices};

choices! {
    /// The vector instructions that the kernels run on.
    ///
    /// The vector back ends give the same bits as each other. The scalar one has no fused
    /// multiply-add, and differs from them by round-off.
    pub enum Backend: "BACKEND_" = Auto {
        /// The widest that this machine has.
        Auto = (0, c"auto"),
        /// One lane, on any machine.
        Scalar = (1, c"scalar"),
        /// Two doubles or four floats, on 64-bit Arm.
        Neon = (2, c"neon"),
        /// Four doubles or eight floats, on x86-64 with AVX2 and FMA.
        Avx2 = (3, c"avx2"),
        /// Eight doubles or sixteen floats, on x86-64 with AVX-512 F and DQ.
        Avx512 = (4, c"avx512"),
    }
}

impl Backend {
    /// Its name in lower case, such as `avx512`.
    pub fn name(self) -> &'static str {
        Choice::name(self)
    }

    /// Whether this machine can run it.
    pub fn is_available(self) -> bool {
        match self {
            Self::Auto | Self::Scalar => true,
            #[cfg(neon)]
            Self::Neon => true,
            #[cfg(avx2)]
            Self::Avx2 => super::avx2::is_available(),
            #[cfg(avx512)]
            Self::Avx512 => super::avx512::is_available(),
            _ => false,
        }
    }

    /// The back ends that this machine can run, narrowest first.
    pub fn available() -> impl Iterator<Item = Self> {
        Self::ALL.iter().copied().filter(|&backend| backend != Self::Auto && backend.is_available())
    }

    pub(crate) fn detect(self) -> Option<Available> {
        Self::available()
            .filter(|&backend| self == Self::Auto || self == backend)
            .last()
            .map(Available)
    }
}

/// A back end that this machine is known to have.
#[derive(Clone, Copy)]
pub(crate) struct Available(Backend);

/// Work that is compiled for every vector type and number of momenta `D`, so that the right one can
/// be chosen at run time.
pub(crate) trait Dispatch {
    type Output;
    fn run<V: Real, const D: usize>(self) -> Self::Output;
}

impl Available {
    pub fn get(self) -> Backend {
        self.0
    }

    /// Does the work in doubles.
    pub fn run<W: Dispatch>(self, momenta: usize, work: W) -> W::Output {
        match self.0 {
            #[cfg(neon)]
            Backend::Neon => run_in::<super::neon::Neon, W>(momenta, work),
            #[cfg(avx2)]
            Backend::Avx2 => run_in::<super::avx2::Avx2, W>(momenta, work),
            #[cfg(avx512)]
            Backend::Avx512 => run_in::<super::avx512::Avx512, W>(momenta, work),
            _ => run_in::<f64, W>(momenta, work),
        }
    }

    pub fn run_as<W: Dispatch>(self, precision: Precision, momenta: usize, work: W) -> W::Output {
        match self.0 {
            _ if !precision.is_single() => self.run(momenta, work),
            #[cfg(all(neon, feature = "single"))]
            Backend::Neon => run_in::<super::neon::NeonSingle, W>(momenta, work),
            #[cfg(all(avx2, feature = "single"))]
            Backend::Avx2 => run_in::<super::avx2::Avx2Single, W>(momenta, work),
            #[cfg(all(avx512, feature = "single"))]
            Backend::Avx512 => run_in::<super::avx512::Avx512Single, W>(momenta, work),
            _ => run_in::<super::scalar::Single, W>(momenta, work),
        }
    }
}

fn run_in<V: Real, W: Dispatch>(momenta: usize, work: W) -> W::Output {
    match momenta {
        #[cfg(feature = "2d")]
        2 => work.run::<V, 2>(),
        #[cfg(feature = "3d")]
        3 => work.run::<V, 3>(),
        _ => work.run::<V, 1>(),
    }
}
