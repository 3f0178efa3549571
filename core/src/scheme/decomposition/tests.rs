use super::{ch_con, ch_prim, ch_ri};
use crate::physics::{Conserved, Gas, Invariants, Roe, State};

/// Random gases and states, each with the Roe average of the state with itself.
fn cases() -> impl Iterator<Item = (Gas, State<f64, 3>, Roe<f64, 3>, Conserved<f64, 3>)> {
    let mut rng = fastrand::Rng::with_seed(5);
    (0..500).map(move |case| {
        let gas = Gas::new([1.4, 5.0 / 3.0, 3.0, 1.1 + rng.f64()][case % 4], 0.0);
        let mut signed = || 2.0 * rng.f64() - 1.0;
        let (density, pressure) = (signed().exp(), signed().exp());
        let velocity = [signed(), signed(), signed()];
        let state =
            State { density, velocity, pressure, sound: gas.sound(pressure, 1.0 / density) };
        let direction = Conserved {
            density: signed(),
            momentum: [signed(), signed(), signed()],
            energy: signed(),
        };
        (gas, state, gas.roe(state, state), direction)
    })
}

fn assert_near(found: [f64; 5], wanted: [f64; 5], tolerance: f64) {
    let near = found
        .iter()
        .zip(wanted)
        .all(|(found, wanted)| (found - wanted).abs() < tolerance * wanted.abs().max(1.0));
    assert!(near, "{found:?} against {wanted:?}");
}

fn values(u: Conserved<f64, 3>) -> [f64; 5] {
    [u.density, u.momentum[0], u.momentum[1], u.momentum[2], u.energy]
}

fn ch_ri_fields(basis: ch_ri::Basis<f64>, v: Invariants<f64, 3>) -> [f64; 5] {
    let [slow, fast] = basis.acoustic(v);
    [slow, fast, v.entropy, v.velocity[1], v.velocity[2]]
}

fn ch_con_fields(gas: &Gas, basis: ch_con::Basis<f64, 3>, u: Conserved<f64, 3>) -> [f64; 5] {
    let ch_con::Fields { acoustic: [slow, fast], carried: [entropy, y, z] } = basis.fields(gas, u);
    [slow, fast, entropy, y, z]
}

/// The slow, fast, entropy and energy fields of a density, velocity, pressure and internal energy.
fn ch_prim_fields(basis: ch_prim::Basis<f64>, [density, u, p, e]: [f64; 4]) -> [f64; 4] {
    let pairs = [(p, u), (p, u), (density, p), (e, p)];
    core::array::from_fn(|n| pairs[n].0 + basis.weights[n] * pairs[n].1)
}

#[test]
fn l_times_r_is_the_identity() {
    for (gas, state, roe, direction) in cases() {
        let w @ [slow, fast, entropy, y, z] = values(direction);
        let (acoustic, carried) = ([slow, fast], [entropy, y, z]);
        let basis = ch_ri::Basis::new(&gas, roe.inverse_pressure);
        assert_near(ch_ri_fields(basis, basis.variables(acoustic, carried)), w, 1e-13);
        let basis = ch_con::Basis::new(roe);
        let u = basis.variables(&gas, ch_con::Fields { acoustic, carried });
        assert_near(ch_con_fields(&gas, basis, u), w, 1e-13);
        let basis = ch_prim::Basis::new([state; 2], [z; 2]);
        let v = basis.variables([slow, fast, entropy, y], [0.0]);
        let [slow, fast, entropy, y] =
            ch_prim_fields(basis, [v.density, v.velocity[0], v.pressure, v.internal_energy]);
        assert_near([slow, fast, entropy, y, z], w, 1e-13);
    }
}

/// If the state changes by `d`, the flux changes by `A d`; in each field that is its wave speed
/// times the field of `d`.
#[test]
fn the_fields_are_characteristic() {
    const STEP: f64 = 1e-6;
    for (gas, state, roe, direction) in cases() {
        let u = gas.conserved(state);
        let slope = |f: &dyn Fn(Conserved<f64, 3>) -> [f64; 5], d: Conserved<f64, 3>| -> [f64; 5] {
            let (above, below) = (f(d.fma(STEP, u)), f(d.fma(-STEP, u)));
            core::array::from_fn(|n| (above[n] - below[n]) / (2.0 * STEP))
        };
        let flux = |u| values(Conserved::flux(u, gas.state(u).velocity[0], gas.state(u).pressure));
        let [density, x, y, z, energy] = slope(&flux, direction);
        let flux_change = Conserved { density, momentum: [x, y, z], energy };
        let (normal, c) = (state.velocity[0], state.sound);
        let speeds = [normal - c, normal + c, normal, normal, normal];

        let (ri, con) = (ch_ri::Basis::new(&gas, roe.inverse_pressure), ch_con::Basis::new(roe));
        let ri = |u| ch_ri_fields(ri, gas.invariants(gas.state(u)));
        let con = |u| ch_con_fields(&gas, con, u);
        // Counted from another zero, the energy field is not constant.
        let energy = |u: Conserved<f64, 3>| u.internal_energy() - 3.0 * u.density;
        let prim = ch_prim::Basis::new([state; 2], [energy(u); 2]);
        let prim = |u| {
            let State { density, velocity: [x, y, _], pressure, .. } = gas.state(u);
            let [slow, fast, entropy, rest] =
                ch_prim_fields(prim, [density, x, pressure, energy(u)]);
            [slow, fast, entropy, rest, y]
        };
        for fields in [&ri as &dyn Fn(_) -> _, &con, &prim] {
            let of_direction = slope(fields, direction);
            assert_near(
                slope(fields, flux_change),
                core::array::from_fn(|n| speeds[n] * of_direction[n]),
                1e-6,
            );
        }
    }
}
