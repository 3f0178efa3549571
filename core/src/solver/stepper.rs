//! SSP Runge-Kutta methods, as forward Euler steps blended with the state at the step's start.

use crate::config::Stepper;
use crate::scheme::blend::Blend;

/// One stage: a forward Euler step of `dt / ssp_coefficient`, then a blend.
#[derive(Clone, Copy)]
pub(crate) struct Stage {
    /// When the stage's input holds, as a fraction of the step.
    pub time: f64,
    pub blend: Blend,
}

const fn stage(time: f64, blend: Blend) -> Stage {
    Stage { time, blend }
}

/// Shu and Osher (1988).
const SSP_RK_22: &[Stage] = &[stage(0.0, Blend::Start), stage(1.0, Blend::Mix(1.0 / 2.0))];

/// Shu and Osher (1988).
const SSP_RK_33: &[Stage] = &[
    stage(0.0, Blend::Start),
    stage(1.0, Blend::Mix(1.0 / 4.0)),
    stage(1.0 / 2.0, Blend::Mix(2.0 / 3.0)),
];

/// Ketcheson (2008), with the start kept whole so that the step can be undone.
const SSP_RK_104: &[Stage] = &[
    stage(0.0, Blend::Start),
    stage(1.0 / 6.0, Blend::Euler),
    stage(2.0 / 6.0, Blend::Euler),
    stage(3.0 / 6.0, Blend::Euler),
    stage(4.0 / 6.0, Blend::KeepAndMix(2.0 / 5.0)),
    stage(2.0 / 6.0, Blend::Euler),
    stage(3.0 / 6.0, Blend::Euler),
    stage(4.0 / 6.0, Blend::Euler),
    stage(5.0 / 6.0, Blend::Euler),
    stage(1.0, Blend::MixWithKept(3.0 / 5.0, 9.0 / 25.0)),
];

impl Stepper {
    /// The number of stages in a step.
    pub fn stages(self) -> usize {
        self.table().len()
    }

    /// The time at which the input of a stage holds, for a step of `dt` from `t`: the time for
    /// which a host fills its ghost cells. Stages count from 0.
    pub fn stage_time(self, t: f64, dt: f64, stage: usize) -> Option<f64> {
        self.table().get(stage).map(|stage| stage.time_in(t, dt))
    }

    /// How many of its forward Euler steps make up one step.
    pub(crate) fn ssp_coefficient(self) -> u32 {
        if self == Self::SspRk104 { 6 } else { 1 }
    }

    /// How many copies of the state it keeps.
    pub(crate) fn copies(self) -> usize {
        1 + usize::from(self.table().iter().any(|stage| stage.blend.uses_kept()))
    }

    pub(crate) fn table(self) -> &'static [Stage] {
        match self {
            Self::SspRk22 => SSP_RK_22,
            Self::SspRk33 => SSP_RK_33,
            Self::SspRk104 => SSP_RK_104,
        }
    }
}

impl Stage {
    pub fn time_in(&self, t: f64, dt: f64) -> f64 {
        t + self.time * dt
    }
}
