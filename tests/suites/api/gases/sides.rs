//! The sides whose ghost cells depend on the gas.

use aweno_core::{Boundary, Config, ErrorKind, Grid, Lcd, Points};
use aweno_tests::{Mesh, Primitive, RealGas};

use super::{VAN_DER_WAALS, conserved_in, flow_in, tube};
use crate::grids::{KINDS, for_each_kind, smooth};
use crate::support::*;

const GAS: RealGas = RealGas { gammas: [1.4, 1.6], ..VAN_DER_WAALS };

#[test]
fn the_ideal_gas_has_the_built_in_ones_ghost_cells() {
    let schemes =
        [1, 2].map(|dims| changed(&usual(dims), |it| (it.lcd, it.scalars) = (Lcd::ChPrim, 1)));
    for_each_kind(&KINDS, schemes.into_iter(), |kind, closed, _| {
        let stream = Boundary::far_field(&wave(&closed, 0.3));
        let inlet = Boundary::inlet(1.5, 1.2, &[], &[0.2]);
        for open in
            [Boundary::Wall, Boundary::Outflow, Boundary::Outlet { pressure: 0.9 }, stream, inlet]
        {
            let mut config = closed.clone();
            config.gravity[0] = -0.3;
            let walls = config.boundary.as_flattened_mut().iter_mut();
            walls.filter(|side| **side == Boundary::Wall).for_each(|side| *side = open);
            // Rusanov's speeds do not depend on the Roe average, which differs.
            config.riemann = aweno_core::Riemann::Rusanov;
            let mut flow = kind.holding(&smooth(&config));
            let built_in = flow.rhs(0.0).unwrap();
            flow.config.gas_callback = true;
            let difference =
                distance(&flow.rhs(0.0).unwrap(), &built_in) / magnitude(&built_in.data);
            assert_at_most(&format!("the difference at {open:?}"), difference, 1e-5);
        }
    });
}

/// The largest du/dt of a steady flow on two grids, as an order.
fn order_of_rest(flow: impl Fn(usize) -> aweno_tests::Simulation) -> f64 {
    let [coarse, fine] = [32, 64].map(|cells| magnitude(&flow(cells).rhs(0.0).unwrap().data));
    println!("{coarse:e}, {fine:e}");
    (coarse / fine).log2()
}

#[test]
fn a_column_of_real_gas_rests_between_walls() {
    let order = order_of_rest(|cells| {
        let config = changed(&tube(cells), |it| {
            (it.gravity[0], it.boundary[0]) = (-1.0, [Boundary::Wall; 2])
        });
        flow_in(GAS, &config, None, |[x, ..]| {
            (Primitive::new(2.0 - x, 0.0, 4.0 - 2.0 * x + 0.5 * x * x), 0.0)
        })
    });
    assert!(order > 1.8, "{order}");
}

#[test]
fn a_real_gas_turns_along_curved_walls() {
    // A free vortex of Noble and Abel's gas, whose enthalpy is `3.5 T + b p`.
    let gas = RealGas { covolume: 0.4, ..RealGas::ideal(1.4) };
    let isentrope = |p: f64| 1.0 / (gas.covolume + 0.6 * p.powf(-1.0 / 1.4));
    let enthalpy = |p: f64| gas.energy(isentrope(p), p, 0.0) + p / isentrope(p);
    let order = order_of_rest(|cells| {
        let mut config = Config::new([cells / 2, 4 * cells], [1.0; 2]);
        (config.grid, config.boundary[0], config.boundary[1]) =
            (Grid::Curvilinear, [Boundary::Wall; 2], [Boundary::Periodic; 2]);
        let ring = |[a, b, _]: [f64; 3]| {
            let (sine, cosine) = (std::f64::consts::TAU * b).sin_cos();
            [(1.0 + a) * cosine, (1.0 + a) * sine, 0.0]
        };
        flow_in(gas, &config, Mesh::new(&config, Points::Vertices, 0, ring).ok(), |[x, y, _]| {
            let square = x * x + y * y;
            let p = (0..30)
                .fold(1.0, |p, _| p + isentrope(p) * (enthalpy(2.0) - 0.5 / square - enthalpy(p)));
            (Primitive { rho: isentrope(p), velocity: [-y / square, x / square, 0.0], p }, 0.0)
        })
    });
    assert!(order > 0.9, "{order}");
}

#[test]
fn a_duct_settles_on_the_real_gass_own_total_enthalpy_and_entropy() {
    let (rest, fraction, rho) = (Primitive::new(2.0, 0.0, 4.0), 0.7, 1.75);
    let shrinking = (1.0 / rest.rho - GAS.covolume) / (1.0 / rho - GAS.covolume);
    let p = GAS.thermal_pressure(rest.rho, rest.p) * shrinking.powf(GAS.gamma(fraction))
        - GAS.thermal_pressure(rho, 0.0);
    let enthalpy = |rho, p| GAS.energy(rho, p, fraction) + p / rho;
    let speed = (2.0 * (enthalpy(rest.rho, rest.p) - enthalpy(rho, p))).sqrt();

    let mut config = changed(&tube(12), |it| it.scalars = 1);
    let inlet = |temperature| Boundary::inlet(rest.p, temperature, &[], &[fraction]);
    config.boundary[0] =
        [inlet(GAS.temperature(rest.rho, rest.p)), Boundary::Outlet { pressure: p }];
    let mut flow = flow_in(GAS, &config, None, |_| (Primitive::new(1.0, 0.0, 3.0), 0.0));
    flow.advance(40.0).unwrap();
    let exact = conserved_in(GAS, &config, Primitive::new(rho, speed, p), fraction);
    let error = largest(flow.cells().map(|at| gap(&flow.conserved(at), &exact)));
    println!("Mach {}: {error:e}", speed / GAS.sound(rho, p, fraction));
    assert_at_most("the error", error, 1e-5);

    flow.real_gas = Some(RealGas { hottest: 5.0, ..GAS });
    flow.config.boundary[0][0] = inlet(6.0);
    let message =
        "config.boundary[0][0] = inlet at cell (0): the gas has no state with its total values";
    assert_refused(flow.advance(41.0), ErrorKind::BadConfig, message);
}

#[test]
fn a_far_field_fills_the_grid_with_its_stream_of_another_species() {
    let mut config = changed(&tube(12), |it| it.scalars = 1);
    let stream = conserved_in(GAS, &config, Primitive::new(1.8, 0.6, 3.0), 1.0);
    config.boundary[0] = [Boundary::far_field(&stream); 2];
    let mut flow = flow_in(GAS, &config, None, |_| (Primitive::new(1.0, 0.0, 2.5), 0.0));
    flow.advance(20.0).unwrap();
    assert_at_most(
        "the error",
        largest(flow.cells().map(|at| gap(&flow.conserved(at), &stream))),
        1e-6,
    );
}
