//! Gases that have no gamma, or two, against exact solutions.

use std::f64::consts::TAU;

use aweno_core::{Boundary, Config, Riemann, Stepper, Weights};
use aweno_tests::exact::{RealRiemannProblem, RiemannProblem};
use aweno_tests::{Gas, Primitive, RealGas, Simulation};

use super::{VAN_DER_WAALS, flow_in, tube};
use crate::support::*;

const SOD: [Primitive; 2] = [Primitive::new(1.0, 0.0, 1.0), Primitive::new(0.125, 0.0, 0.1)];

struct Tube {
    flow: Simulation,
    exact: RealRiemannProblem,
}

impl Tube {
    fn solved(gas: RealGas, config: &Config, sides: [Primitive; 2], t: f64) -> Self {
        let mut flow =
            flow_in(gas, config, None, |[x, ..]| (sides[usize::from(x > 0.5)], f64::from(x > 0.5)));
        flow.advance(t).unwrap();
        Self { flow, exact: RealRiemannProblem::new(gas, sides[0], sides[1]) }
    }

    /// Each cell's place, state and exact state.
    fn cells(&self) -> impl Iterator<Item = (f64, Primitive, Primitive)> {
        self.flow
            .states()
            .map(|([x, ..], state)| (x, state, self.exact.state((x - 0.5) / self.flow.t)))
    }

    /// The mean error in density, over the mean density.
    fn error(&self) -> f64 {
        let error: f64 = self.cells().map(|(_, state, exact)| (state.rho - exact.rho).abs()).sum();
        error * self.flow.config.spacing[0] / self.flow.total(0)
    }

    /// The largest relative error in pressure within 0.05 of the contact.
    fn pressure_error(&self) -> f64 {
        let contact = 0.5 + self.exact.contact() * self.flow.t;
        let near = self.cells().filter(|(x, ..)| (x - contact).abs() < 0.05);
        largest(near.map(|(_, state, exact)| (state.p / exact.p - 1.0).abs()))
    }
}

#[test]
fn the_exact_solution_agrees_with_that_of_the_ideal_gas() {
    let ideal = RiemannProblem::new(Gas::ideal(1.4), SOD[0], SOD[1]);
    let real = RealRiemannProblem::new(RealGas::ideal(1.4), SOD[0], SOD[1]);
    for speed in [-2.0, -0.6, 0.5, 1.2, 2.0] {
        let values = |state: Primitive| [state.rho, state.velocity[0], state.p];
        assert_at_most(
            "the difference",
            gap(&values(real.state(speed)), &values(ideal.state(speed, 1.0))),
            1e-10,
        );
    }
}

#[test]
fn real_gases_converge_to_their_exact_shock_tubes() {
    let noble_abel = RealGas { covolume: 0.8, ..RealGas::ideal(1.3) };
    let water =
        RealGas { gammas: [1.19; 2], covolume: 6.6e-4, p_inf: 7.0e8, zero: -1.18e6, ..noble_abel };
    let tubes = [
        ("Noble-Abel", noble_abel, SOD, 0.1),
        (
            "van der Waals",
            VAN_DER_WAALS,
            [Primitive::new(2.0, 0.0, 4.0), Primitive::new(0.5, 0.0, 0.4)],
            0.15,
        ),
        (
            "water, into tension",
            water,
            [Primitive::new(1e3, -60.0, 1e5), Primitive::new(1e3, 0.0, 5e6)],
            2e-4,
        ),
    ];
    for (name, gas, sides, t) in tubes {
        let [coarse, fine] = [100, 400].map(|cells| Tube::solved(gas, &tube(cells), sides, t));
        println!(
            "{name}: {:.2e}, {:.2e}; pressure {:.1e}",
            coarse.error(),
            fine.error(),
            fine.pressure_error()
        );
        // At a jump the error falls nearly as the spacing does.
        assert_at_most("the error's fall", fine.error() / coarse.error(), 0.35);
        assert_at_most("the error", fine.error(), 0.005);
        assert_at_most("the error in pressure at the contact", fine.pressure_error(), 0.005);
    }
}

#[test]
fn two_gammas_keep_the_pressure_at_their_contact_to_a_percent() {
    let gas = RealGas { gammas: [1.4, 5.0 / 3.0], ..RealGas::ideal(1.4) };
    for riemann in [Riemann::Hll, Riemann::Hllc] {
        let [coarse, fine] = [200, 800].map(|cells| {
            let config = changed(&tube(cells), |it| (it.scalars, it.riemann) = (1, riemann));
            let solved = Tube::solved(gas, &config, SOD, 0.2);
            println!(
                "{riemann:?}, {cells}: {:.2e}; pressure {:.2e}",
                solved.error(),
                solved.pressure_error()
            );
            assert_at_most("the error in pressure", solved.pressure_error(), 0.01);
            assert_at_most("the fraction's excess", fraction_excess(&solved.flow), 1e-12);
            solved.error()
        });
        assert_at_most("the error's fall", fine / coarse, 0.4);
    }
}

/// A cell that mixes the two conserves their energy, and so not their pressure.
#[test]
fn a_moving_interface_between_two_gammas_disturbs_the_pressure_by_its_jump_in_temperature() {
    let gas = RealGas { gammas: [1.4, 5.0 / 3.0], ..RealGas::ideal(1.4) };
    for (rho, bound) in [(1.0, 0.003), (0.138, 0.06)] {
        let config = changed(&tube(200), |it| it.scalars = 1);
        let state = |[x, ..]: [f64; 3]| {
            (Primitive::new(if x > 0.3 { rho } else { 1.0 }, 1.0, 1.0), f64::from(x > 0.3))
        };
        let mut flow = flow_in(gas, &config, None, state);
        flow.advance(0.1).unwrap();
        let error = largest(flow.states().map(|(_, state)| (state.p - 1.0).abs()));
        println!("density {rho}: {error:.2e}");
        assert_at_most("the error in pressure", error, bound);
    }
}

#[test]
fn an_entropy_wave_in_a_real_gas_converges_at_the_design_order() {
    let state = |x: f64| Primitive::new(1.5 + 0.3 * (TAU * x).sin(), 1.0, 2.0);
    let [coarse, fine] =
        [32, 64].map(|cells| {
            let mut config = changed(&tube(cells), |it| it.boundary[0] = [Boundary::Periodic; 2]);
            (config.weights, config.stepper) = (Weights::Z, Stepper::SspRk104);
            let mut flow = flow_in(VAN_DER_WAALS, &config, None, |[x, ..]| (state(x), 0.0));
            flow.advance(0.5).unwrap();
            largest(flow.states().map(|([x, ..], found)| {
                (found.rho - state(x - 0.5).rho).abs() + (found.p - 2.0).abs()
            }))
        });
    println!("order {:.2}", (coarse / fine).log2());
    assert_at_most("the order that it lacks", 5.0 - (coarse / fine).log2(), 0.3);
}
