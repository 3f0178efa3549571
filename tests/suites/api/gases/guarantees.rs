//! The guarantees, with a gas callback.

use aweno_core::{Backend, Config, GasStrip, Layout, ViewMut};
use aweno_tests::{Primitive, RealGas, Simulation};

use super::{VAN_DER_WAALS, flow_in};
use crate::grids::{KINDS, for_each_kind};
use crate::support::*;

#[test]
fn violent_flows_stay_positive_and_keep_their_totals() {
    for_each(gas_schemes(), |config, rng| {
        let start = EXTREME.flow(&config, rng);
        let end = marched(&start, steps_like(&config, 20));
        assert_admissible(&end);
        assert_conserves(&start, &end, 1e-12);
        assert_at_most("the fractions' excess", fraction_excess(&end), 1e-10);
    });
}

#[test]
fn rough_flows_keep_their_mass_and_energy_on_every_kind_of_grid() {
    for_each_kind(&KINDS, gas_schemes().filter(|it| it.dims < 3), |kind, config, rng| {
        let start = kind.holding(&ROUGH.flow(&config, rng));
        let end = marched(&start, steps_like(&config, 5));
        assert_admissible(&end);
        for variable in [0, config.momenta() + 1] {
            assert_at_most("the drift", drift(&start, &end, variable), 1e-12);
        }
    });
}

#[test]
fn a_real_gas_at_rest_stays_so_on_every_kind_of_grid() {
    for_each_kind(&KINDS, gas_schemes().filter(|it| it.dims < 3), |kind, config, _| {
        let mesh = kind.holding(&MILD.flow(&config, &mut fastrand::Rng::with_seed(0))).mesh;
        let start = flow_in(VAN_DER_WAALS, &config, mesh, |_| (Primitive::new(1.5, 0.0, 2.0), 0.3));
        assert_at_most("the change", distance(&start, &marched(&start, 2)), 1e-12);
    });
}

#[test]
fn a_mirrored_flow_gives_the_mirrored_result() {
    for_each(gas_schemes(), |config, rng| {
        let (flow, axis) = (ROUGH.bounded_flow(&config, rng), rng.usize(..config.dims));
        assert_same_values(
            "mirrored",
            &mirrored(&marched(&flow, 2), axis),
            &marched(&mirrored(&flow, axis), 2),
        );
    });
}

#[test]
fn a_cells_bits_depend_on_neither_its_place_nor_the_layout() {
    let large = [&[1571][..], &[1043, 7], &[61, 83], &[131, 19, 2]].map(|cells| {
        changed(&with_gas_callback(&on_grid(&usual(1), cells)), |it| it.scalars = cells.len() - 1)
    });
    for_each(gas_schemes().chain(large), |config, rng| {
        let (flow, by) = (ROUGH.flow(&config, rng), config.cells.map(|cells| rng.usize(..cells)));
        let moved = rolled(&flow, by).with_layout(Layout::VariableLast, 1).unwrap();
        assert_same_bits("rolled", &rolled(&marched(&flow, 1), by), &marched(&moved, 1));
    });
}

#[test]
fn the_vector_back_ends_give_the_same_bits() {
    for_each(
        gas_schemes().map(|it| changed(&it, |it| it.backend = Backend::Scalar)),
        |config: Config, rng| {
            let mut flow = MILD.bounded_flow(&config, rng);
            flow.real_gas = Some(RealGas { covolume: 0.05, ..RealGas::ideal(config.gamma) });
            let on = |backend| marched(&reconfigured(&flow, |it| it.backend = backend), 2);
            let vectors: Vec<Simulation> =
                Backend::available().filter(|&it| it != Backend::Scalar).map(on).collect();
            for vector in &vectors {
                assert_same_bits("two back ends", vector, &vectors[0]);
                assert_at_most(
                    "the scalar one's difference",
                    distance(vector, &on(Backend::Scalar)),
                    1e-9,
                );
            }
        },
    );
}

#[test]
fn what_the_solver_keeps_of_the_gass_answers_changes_no_bit() {
    let large = [&[1043, 7][..], &[61, 83], &[131, 19, 2]]
        .map(|cells| with_gas_callback(&on_grid(&usual(1), cells)));
    for_each(gas_schemes().chain(large), |config, rng| {
        let mut flow = MILD.bounded_flow(&config, rng);
        let advanced = marched(&flow, 2);
        for _ in 0..2 {
            let dt = time_step(&flow);
            let stages = flow.with_solver(|solver, u, _| {
                (0..config.stepper.stages()).try_for_each(|stage| solver.stage(u, 0.0, dt, stage))
            });
            stages.unwrap();
        }
        assert_same_bits("stage by stage", &flow, &advanced);
    });
}

#[test]
fn a_halo_callback_may_change_the_cells_that_the_gas_has_seen() {
    let config = changed(&with_gas_callback(&usual(1)), |it| it.max_steps = Some(1));
    let [start, other] = [0, 1].map(|seed| MILD.flow(&config, &mut fastrand::Rng::with_seed(seed)));
    let (mut flow, mut memory, mut is_first) = (start, Vec::new(), true);
    let mut halo = |u: &mut ViewMut<'_>, _| {
        if std::mem::take(&mut is_first) {
            u.fill(|at, cell| cell.copy_from_slice(&other.conserved(at)));
        }
        Ok(())
    };
    let gas = |strip: GasStrip<'_>| {
        RealGas::ideal(config.gamma).answer(1, strip);
        Ok(())
    };
    let mut solver = solver_in(&mut memory, &config);
    solver.on_halo(&mut halo);
    solver.on_gas(&gas);
    solver.advance(&mut view_mut(&mut flow), &mut 0.0, 9.0).unwrap_err();
    assert_same_bits("the step", &flow, &marched(&other, 1));
}
