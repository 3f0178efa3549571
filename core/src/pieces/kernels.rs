//! What each piece does to one run of faces. Each returns how many values its limiter changed.

use super::convert::{load_transform, store_transform};
use super::lines::{Bench, Run};
use crate::array::{Lookahead, Strip};
use crate::config::Lcd;
use crate::decomposition::{self, Faces, Side};
use crate::limiter::interpolation::{self, Mode};
use crate::limiter::{self, EulerStep};
use crate::nodes::{self, Stencil};
use crate::simd::{Real, pass};

pub(super) fn states<V: Real, const D: usize>(
    bench: &Bench<'_>,
    stencil: Stencil<'_, D>,
    run: Run,
) -> u64 {
    let Bench { scheme, changes: changes @ [low, high], .. } = *bench;
    // Column 0 of the changes is the node left of the first face.
    let lookahead = &Lookahead::default();
    let mut faces = Faces::new(stencil, run.area(), lookahead);
    faces.stencil.points.offsets = nodes::offsets(stencil.reach, stencil.reach - 1, 1);
    faces.move_to(Strip::first(run.region.count() + 1));
    decomposition::interpolate_node_fields::<V, D>(scheme, &faces, changes);
    let faces =
        &Faces { stencil, strip: run.strip(), node_changes: [high, low.column(1)], ..faces };
    let count = decomposition::face_states::<V, D>(scheme, faces, &bench.scratch);
    for (side, values) in bench.values.into_iter().enumerate() {
        pass!(V, {
            for (at, card) in bench.scratch.states.along::<V>(faces.strip) {
                let state = Side(side).load(&scheme.gas, card);
                faces.stencil.frame.store_host(
                    &scheme.gas,
                    values,
                    at,
                    scheme.gas.conserved(state),
                );
                for scalar in 0..scheme.scalars {
                    values.store(
                        D + 2 + scalar,
                        at,
                        state.density * faces.fractions(scheme, scalar)[side].load(at),
                    );
                }
            }
        });
    }
    count
}

pub(super) fn limit_values<V: Real, const D: usize>(
    bench: &Bench<'_>,
    stencil: Stencil<'_, D>,
    run: Run,
    side: usize,
) -> u64 {
    let (scheme, gas, values, limited) =
        (bench.scheme, &bench.scheme.gas, bench.values[side], bench.limited);
    let ([left, right], frame) = (stencil.neighbours(), stencil.frame);
    pass!(V, {
        let mut count = 0;
        for at in run.strip().vectors::<V>() {
            let nodes = [left.load(at), right.load(at)];
            let node = nodes[side];
            let changed = if scheme.lcd == Lcd::ChRi {
                let change = node.invariants.fma(-1.0, load_transform(values, at));
                let face = interpolation::invariants(gas, Mode::Limit, nodes, side, change);
                store_transform(limited, at, gas.invariants(face.value));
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
            for variable in 0..D + 2 {
                values.store(
                    variable,
                    at,
                    V::select(changed, limited.load(variable, at), values.load(variable, at)),
                );
            }
            count += run.area().count(run.strip(), at, changed);
        }
        count
    })
}

pub(super) fn limit_fluxes<V: Real, const D: usize>(
    bench: &Bench<'_>,
    step: &EulerStep,
    stencil: Stencil<'_, D>,
    run: Run,
) -> u64 {
    let (scheme, [fluxes, given]) = (bench.scheme, bench.values);
    let (normal, p_inf) = (1 + stencil.frame.0[0], scheme.gas.p_inf);
    // The kernels' pressure includes p_inf. A flux that is not limited must not be rounded by that.
    pass!(V, {
        for at in run.strip().vectors::<V>() {
            given.store(0, at, fluxes.load(normal, at));
            fluxes.store(normal, at, fluxes.load(normal, at) + p_inf);
        }
    });
    let count = limiter::limit_fluxes::<V, D>(
        scheme,
        step,
        &stencil,
        (run.strip(), run.area()),
        bench.limiter_record,
        fluxes,
    );
    pass!(V, {
        for at in run.strip().vectors::<V>() {
            let (given, limited) = (given.load(0, at), fluxes.load(normal, at));
            let changed = (limited - (given + p_inf)).abs().above(0.0);
            fluxes.store(normal, at, V::select(changed, limited - p_inf, given));
        }
    });
    count
}
