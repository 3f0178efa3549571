//! What each piece does to one run of faces. Each returns how many values its limiter changed.

use super::convert::{load_transform, store_transform};
use super::lines::RunScratch;
use crate::config::Lcd;
use crate::geometry::metric::Walled;
use crate::physics::{HAS_GASES, Primitive, variable};
use crate::scheme::decomposition;
use crate::scheme::face_flux::{FaceFlux, Goal};
use crate::scheme::faces::{FaceStrip, Faces};
use crate::scheme::limiter::interpolation::{self, Mode};
use crate::scheme::{limiter, species};
use crate::simd::{Real, pass};

/// A run is a single strip.
fn whole<'a, const D: usize>(faces: &Faces<'a, D>) -> FaceStrip<'a, D> {
    faces.strip(faces.columns.as_strip())
}

pub(super) fn states<V: Real, const D: usize>(
    scratch: &RunScratch<'_>,
    faces: &Faces<'_, D>,
) -> u64 {
    let limited = scratch.face_flux.run::<V, D>(faces, Goal::States);
    let (scheme, gas, faces) = (scratch.scheme, &scratch.scheme.gas, &whole(faces));
    for (side, values) in scratch.values.into_iter().enumerate() {
        pass!(V, {
            for face in scratch.face_flux.states.along::<V, D>(faces.strip) {
                let (at, state) = (face.at(), face.state(gas, side));
                faces.stencil.frame.store_host(gas, values, at, gas.conserved(state));
                for scalar in 0..scheme.scalars {
                    let fraction = decomposition::fractions(scheme, faces, scalar)[side].load(at);
                    values.store(variable::scalar(D, scalar), at, state.density * fraction);
                }
            }
        });
    }
    limited.states
}

pub(super) fn limit_values<V: Real, const D: usize>(
    scratch: &RunScratch<'_>,
    faces: &Faces<'_, D>,
    side: usize,
) -> u64 {
    let FaceStrip { stencil, strip, counted, .. } = whole(faces);
    let (scheme, gas, values, limited) =
        (scratch.scheme, &scratch.scheme.gas, scratch.values[side], scratch.limited);
    let ([left, right], frame) = (stencil.neighbours(), stencil.frame);
    pass!(V, {
        let mut count = 0;
        for at in strip.vectors::<V>() {
            let nodes = [left.load(at), right.load(at)];
            let node = nodes[side];
            let changed = if scheme.lcd == Lcd::ChRi {
                let change = node.invariants.fma(-1.0, load_transform(values, at));
                let face = interpolation::invariants(gas, Mode::Limit, nodes, side, change);
                store_transform(limited, at, gas.invariants(face.value));
                face.out_of_bounds()
            } else if HAS_GASES && scheme.lcd == Lcd::ChPrim {
                let given = gas.state(frame.load_host(gas, values, at));
                let change = Primitive::change(node.state(gas), given);
                let face = interpolation::primitive(gas, Mode::Limit, node, V::from(0.0), change);
                frame.store_host(gas, limited, at, gas.conserved(face.value.0));
                face.out_of_bounds()
            } else {
                let face = interpolation::conserved(
                    gas,
                    Mode::Limit,
                    node,
                    frame.load_host(gas, values, at) - node.conserved,
                );
                frame.store_host(gas, limited, at, face.value);
                face.out_of_bounds()
            };
            for variable in 0..variable::flow_count(D) {
                values.store(
                    variable,
                    at,
                    V::select(changed, limited.load(variable, at), values.load(variable, at)),
                );
            }
            count += counted.count(strip, at, changed);
        }
        count
    })
}

pub(super) fn limit_fluxes<V: Real, const D: usize>(
    scratch: &RunScratch<'_>,
    faces: &Faces<'_, D>,
    dt: f64,
) -> u64 {
    let faces @ FaceStrip { stencil, strip, .. } = whole(faces);
    let (scheme, [fluxes, given]) = (scratch.scheme, scratch.values);
    let (normal, p_inf) = (variable::momentum(stencil.frame.0[0]), scheme.gas.p_inf);
    // The kernels' pressure includes p_inf. A flux that is not limited must not be rounded by that.
    pass!(V, {
        for at in strip.vectors::<V>() {
            given.store(0, at, fluxes.load(normal, at));
            fluxes.store(normal, at, fluxes.load(normal, at) + p_inf);
        }
    });
    let FaceFlux { budgets, limiter_record, .. } = &scratch.face_flux;
    budgets.allot::<V, D>(scheme, &faces, dt);
    let count = if dt > 0.0 {
        limiter::limit_fluxes::<V, _, D>(
            scheme,
            &faces,
            Walled(None),
            budgets,
            *limiter_record,
            fluxes,
        )
    } else {
        0
    };
    species::balance::<V, D>(scheme, &faces, fluxes);
    pass!(V, {
        for at in strip.vectors::<V>() {
            let (given, limited) = (given.load(0, at), fluxes.load(normal, at));
            let changed = (limited - (given + p_inf)).abs().above(0.0);
            fluxes.store(normal, at, V::select(changed, limited - p_inf, given));
        }
    });
    count
}
