//! The names of the solver's choices, on the command line and in data files.

use aweno_core::{Backend, Lcd, Riemann, Stepper, Weights};

/// A choice among a few named values.
pub trait Named: Copy + PartialEq + 'static {
    /// Every value with its name, the default first.
    const NAMES: &[(Self, &str)];

    /// Every value, the default first.
    fn all() -> impl Iterator<Item = Self> + Clone {
        Self::NAMES.iter().map(|&(value, _)| value)
    }

    /// The value that has this name.
    fn named(name: &str) -> Option<Self> {
        Self::all().find(|value| value.name() == name)
    }

    /// This value's name.
    fn name(self) -> &'static str {
        Self::NAMES.iter().find(|(value, _)| *value == self).expect("every value is listed").1
    }
}

impl Named for Lcd {
    const NAMES: &[(Self, &str)] =
        &[(Self::ChRi, "ch-ri"), (Self::ChCon, "ch-con"), (Self::CpCon, "cp-con")];
}

impl Named for Weights {
    const NAMES: &[(Self, &str)] = &[(Self::Js, "js"), (Self::Z, "z")];
}

impl Named for Riemann {
    const NAMES: &[(Self, &str)] =
        &[(Self::Hll, "hll"), (Self::Hllc, "hllc"), (Self::Rusanov, "rusanov")];
}

impl Named for Stepper {
    const NAMES: &[(Self, &str)] =
        &[(Self::SspRk33, "ssprk33"), (Self::SspRk22, "ssprk22"), (Self::SspRk104, "ssprk104")];
}

impl Named for Backend {
    const NAMES: &[(Self, &str)] = &[
        (Self::Auto, "auto"),
        (Self::Scalar, "scalar"),
        (Self::Neon, "neon"),
        (Self::Avx2, "avx2"),
        (Self::Avx512, "avx512"),
    ];
}
