//! The high-order flux correction: a central difference of the nodes' own fluxes, which turns an
//! accurate flux at the face into one whose difference is an accurate derivative.

use crate::array::{Sheet, Strip};
use crate::nodes::{Scheme, Stencil, row};
use crate::simd::{Real, pass};

/// The multiple of each pair of nodes, from the pair beside the face outwards.
pub(crate) fn coefficients(reach: usize) -> &'static [f64] {
    match reach {
        2 => &[1.0 / 48.0, -1.0 / 48.0],
        3 => &[59.0 / 1920.0, -137.0 / 3840.0, 19.0 / 3840.0],
        4 => &[7823.0 / 215040.0, -9859.0 / 215040.0, 2279.0 / 215040.0, -81.0 / 71680.0],
        5 => &[
            413017.0 / 10321920.0,
            -274129.0 / 5160960.0,
            81491.0 / 5160960.0,
            -60841.0 / 20643840.0,
            5359.0 / 20643840.0,
        ],
        _ => &[
            38642581.0 / 908328960.0,
            -53169029.0 / 908328960.0,
            36888707.0 / 1816657920.0,
            -9182483.0 / 1816657920.0,
            1456057.0 / 1816657920.0,
            -21877.0 / 363331584.0,
        ],
    }
}

/// Adds the correction to the flux of every variable.
pub(crate) fn add<V: Real, const D: usize>(
    scheme: &Scheme,
    stencil: &Stencil<'_, D>,
    strip: Strip,
    fluxes: Sheet<'_>,
) {
    let (stencil, scalars) = (*stencil, scheme.scalars);
    pass!(V, {
        let frame = stencil.frame;
        for (pair, &multiple) in coefficients(stencil.reach).iter().enumerate() {
            let (left, right) =
                (stencil.node(stencil.reach - 1 - pair), stencil.node(stencil.reach + pair));
            for at in strip.vectors::<V>() {
                let both = left.load(at).flux() + right.load(at).flux();
                frame.store(fluxes, at, both.fma(multiple.into(), frame.load(fluxes, at)));
            }
            for variable in D + 2..D + 2 + scalars {
                let carried = row::conserved(D) + variable;
                for at in strip.vectors::<V>() {
                    let both = left.sheet.load(carried, at) * left.load(at).state.velocity[0]
                        + right.sheet.load(carried, at) * right.load(at).state.velocity[0];
                    fluxes.store(variable, at, both.fma(multiple, fluxes.load(variable, at)));
                }
            }
        }
    })
}
