//! The host's own gas.

mod guarantees;
mod ideal;
mod primitive;
mod real;
mod rejection;
mod sides;

use aweno_core::Config;
use aweno_tests::{Mesh, Point, Primitive, RealGas, Simulation};

use crate::support::with_gas_callback;

/// Dense, and with an energy that is negative in most of the tests' states.
const VAN_DER_WAALS: RealGas =
    RealGas { attraction: 0.2, covolume: 0.3, zero: -5.0, ..RealGas::ideal(1.4) };

/// A flow of a gas, from the state and the fraction of its second species at each place.
fn flow_in(
    gas: RealGas,
    config: &Config,
    mesh: Option<Mesh>,
    state: impl Fn(Point) -> (Primitive, f64),
) -> Simulation {
    let any = |_| Primitive::new(1.0, 0.0, 1.0);
    let mut flow = Simulation::mapped(with_gas_callback(config), mesh, any).unwrap();
    let cell = |at| {
        let (state, fraction) = state(flow.position(at));
        conserved_in(gas, config, state, fraction)
    };
    (flow.data, flow.real_gas) = (flow.cells().flat_map(cell).collect(), Some(gas));
    flow
}

fn conserved_in(gas: RealGas, config: &Config, state: Primitive, fraction: f64) -> Vec<f64> {
    let mut cell = vec![0.0; config.variables()];
    gas.write_conserved(config.momenta(), state, fraction, &mut cell);
    cell
}

/// The default scheme on the unit interval, with outflow at both ends.
fn tube(cells: usize) -> Config {
    let mut config = Config::new([cells], [1.0 / cells as f64]);
    config.max_steps = Some(50_000);
    config
}
