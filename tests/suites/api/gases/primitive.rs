//! Arrays of primitive variables, with a gas callback.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use aweno_core::{
    Boundary, Config, Contents, ErrorKind, GasInverseStrip, GasStrip, Result, Solver, ViewMut,
};
use aweno_tests::{Primitive, RealGas, Simulation};

use super::{VAN_DER_WAALS, flow_in, tube};
use crate::support::*;

const GAS: RealGas = RealGas { gammas: [1.4, 1.6], ..VAN_DER_WAALS };
const PRIMITIVE: [Contents; 3] =
    [Contents::Pressure, Contents::Temperature, Contents::InternalEnergy];

/// Two species, with a jump, under gravity and between a wall and an outlet.
fn shocked(config: &Config) -> Simulation {
    let mut config = changed(config, |it| (it.scalars, it.gravity[0]) = (1, -0.5));
    config.boundary[0] = [Boundary::Wall, Boundary::Outlet { pressure: 2.0 }];
    flow_in(GAS, &config, None, |[x, y, z]| {
        let (rho, p) = if x + y < 0.45 { (1.8, 4.0) } else { (1.0, 2.0) };
        (Primitive { rho, velocity: [0.2, 0.1 * x, -0.3], p }, 0.5 + 0.4 * (3.0 * x + z).sin())
    })
}

/// The flow's values, as an array of these contents holds them.
fn held(flow: &Simulation, contents: Contents) -> Vec<f64> {
    let momenta = flow.config.momenta();
    let cell = |at| {
        let (Primitive { rho, velocity, p }, fraction) =
            GAS.primitive(momenta, &flow.conserved(at));
        let thermal = match contents {
            Contents::Pressure => p,
            Contents::Temperature => GAS.temperature(rho, p),
            _ => GAS.energy(rho, p, fraction),
        };
        [&[rho], &velocity[..momenta], &[thermal, fraction]].concat()
    };
    flow.cells().flat_map(cell).collect()
}

#[test]
fn they_step_as_conserved_ones_do() {
    for_each(gas_schemes(), |config, rng| {
        let (mut flow, contents) = (shocked(&config), PRIMITIVE[rng.usize(..3)]);
        let (mut data, shape, t_end) = (held(&flow, contents), flow.shape, 2.5 * time_step(&flow));
        let mut u = ViewMut::new(&mut data, shape).unwrap().holding(contents);
        flow.clone().with_solver(|solver, _, t| solver.advance(&mut u, t, t_end)).unwrap();
        flow.advance(t_end).unwrap();
        assert_at_most(
            &format!("the difference in {contents:?}"),
            gap(&data, &held(&flow, contents)),
            1e-9,
        );
    });
}

/// Steps an array once. Each callback is told the number of its call among those of both, and the cells
/// in it. It returns whether to reject them.
fn step(
    data: &mut [f64],
    contents: Contents,
    has_inverse: bool,
    meddle: impl Fn(usize, bool, usize) -> Result<bool, i32> + Sync,
) -> Result<()> {
    let (flow, calls, mut memory) = (shocked(&tube(40)), AtomicUsize::new(0), Vec::new());
    let gas = |strip: GasStrip<'_>| {
        let rejects = meddle(calls.fetch_add(1, Relaxed), false, strip.count)?;
        RealGas { hottest: if rejects { 0.0 } else { GAS.hottest }, ..GAS }.answer(1, strip);
        Ok(())
    };
    let inverse = |strip: GasInverseStrip<'_>| {
        if !meddle(calls.fetch_add(1, Relaxed), true, strip.count)? {
            GAS.invert(1, strip);
        }
        Ok(())
    };
    let config =
        changed(&flow.config, |it| (it.gravity[0], it.boundary[0]) = (0.0, [Boundary::Wall; 2]));
    let mut solver: Solver<'_> = solver_in(&mut memory, &config);
    solver.on_gas(&gas);
    if has_inverse {
        solver.on_gas_inverse(&inverse);
    }
    solver.step(&mut ViewMut::new(data, flow.shape)?.holding(contents), 0.0, 1e-3)
}

#[test]
fn a_rejection_or_a_failure_at_any_call_gives_back_the_hosts_bits() {
    for contents in PRIMITIVE {
        let (start, calls) = (held(&shocked(&tube(40)), contents), AtomicUsize::new(0));
        let cells = [0; 2].map(AtomicUsize::new);
        let count = |call: usize, is_inverse, count| {
            calls.store(call + 1, Relaxed);
            cells[usize::from(is_inverse)].fetch_add(count, Relaxed);
            Ok(false)
        };
        step(&mut start.clone(), contents, true, count).unwrap();
        // Beside the ghost cells, that many times the 40 cells.
        let times = cells.map(|cells| cells.into_inner() / 40);
        assert_eq!(times, if contents == Contents::InternalEnergy { [4, 0] } else { [7, 9] });
        for failing in 0..calls.into_inner() {
            let mut data = start.clone();
            let error =
                step(&mut data, contents, true, |call, _, _| Ok(call == failing)).unwrap_err();
            assert!(matches!(error.kind(), ErrorKind::BadState | ErrorKind::StepFailed), "{error}");
            assert!(error.to_string().ends_with("rejects the state"), "{error}");
            let fail = |call, _, _| if call == failing { Err(3) } else { Ok(false) };
            assert_eq!(step(&mut data, contents, true, fail).unwrap_err().callback_code(), Some(3));
            assert_eq!(bits(&data), bits(&start));
        }
    }
}

#[test]
fn bad_ones_are_refused() {
    let flow = shocked(&tube(40));
    let plain = |data: &mut [f64], contents, has_inverse| {
        step(data, contents, has_inverse, |_, _, _| Ok(false))
    };
    plain(&mut held(&flow, Contents::InternalEnergy), Contents::InternalEnergy, false).unwrap();
    let mut data = held(&flow, Contents::Pressure);
    let message = "u.contents = pressure: with a gas callback, such an array needs the inverse too";
    assert_refused(plain(&mut data, Contents::Pressure, false), ErrorKind::BadConfig, message);
    // The inverse would panic if it saw this.
    data[4 * 7] = -1.0;
    assert_refused(
        plain(&mut data, Contents::Pressure, true),
        ErrorKind::BadState,
        "u: density = -1.0 at cell (7)",
    );

    let (mut data, mut memory) = (held(&flow, Contents::Temperature), Vec::new());
    let forgetful = |mut strip: GasStrip<'_>| {
        strip.temperature = None;
        GAS.answer(1, strip);
        Ok(())
    };
    let inverse = |strip: GasInverseStrip<'_>| {
        GAS.invert(1, strip);
        Ok(())
    };
    let mut solver = solver_in(&mut memory, &flow.config);
    solver.on_gas(&forgetful);
    solver.on_gas_inverse(&inverse);
    let mut u = ViewMut::new(&mut data, flow.shape).unwrap().holding(Contents::Temperature);
    assert_refused(
        solver.advance(&mut u, &mut 0.0, 1.0),
        ErrorKind::Callback,
        "gas callback: temperature = NaN",
    );
    assert_eq!(data, held(&flow, Contents::Temperature));
}
