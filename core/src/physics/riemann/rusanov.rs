//! Rusanov (1961): `F = (f(UL) + f(UR) - a (UR - UL)) / 2`, which is HLL's with speeds `-a` and `a`.

pub(super) use super::hll::Formula;
use super::{Estimate, Properties};

pub(super) const PROPERTIES: Properties =
    Properties { speeds: Estimate::Fastest, keeps_contacts: false };
