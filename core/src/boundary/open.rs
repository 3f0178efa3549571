//! Outlets, inlets and the far field.
//!
//! The gas at the side's face is found from the wave that leaves the grid there and from the side's
//! own values. From the edge cell to the face, and on to the ghost cells, it changes only as gravity
//! and the radius demand. Slopes taken from the cells would feed the sound in a slow duct.

use super::hydrostatic::Column;
use super::line::Line;
use super::{Side, Sides, reservoir};
use crate::config::{Boundary, Config, Grid, Inlet, MAX_VARIABLES, Symmetry};
use crate::error::{Error, ErrorKind, Result};
use crate::geometry::Vector;
use crate::host::Strided;
use crate::physics::{Gas, Reservoir, State, variable};

/// The depth of the side's face.
const FACE: f64 = -0.5;

/// Beyond this ratio of pressures, a far field's waves are too strong to be taken as isentropic.
const WEAK_WAVE: f64 = 2.0;

/// Turns `ghosts`, which repeat the edge cells of `u`, into those of an open side.
pub(super) fn fill(
    sides @ Sides { config, .. }: Sides<'_>,
    side: Side,
    u: Strided<'_, false>,
    ghosts: Strided<'_, true>,
) -> Result<()> {
    let first_scalar = variable::flow_count(config.momenta());
    for line in Line::all(sides, side) {
        let Some(local) = &line.gas(u) else { continue };
        let column = config.has_weight_along(side.axis).then(|| Column::new(line, local, u));
        let carry = |state, from, to| {
            let state = along_radius(line, &local.gas, state, from, to);
            column.as_ref().and_then(|column| column.carry(state, from, to)).unwrap_or(state)
        };
        let inside = carry(line.state(local, u, 0), 0.0, FACE);
        let face = Face::new(config, local.gas, line.normal(), inside);
        let refused = |why| {
            let error = Error::new(ErrorKind::BadConfig, "config.boundary", "inlet", why);
            error.index(side.axis).index(side.end).at(line.index(0), config.dims)
        };
        // The conserved variables of the gas that may enter.
        let outside = &mut [0.0; MAX_VARIABLES][..config.variables()];
        let (state, entering) = match &config.boundary[side.axis][side.end] {
            Boundary::Outlet { pressure } => face.outlet(*pressure),
            Boundary::FarField(stream) => {
                outside.copy_from_slice(&stream.conserved()[..config.variables()]);
                face.far_field(local.state(outside), stream.conserved())
            }
            Boundary::Inlet(inlet) => {
                let total = if local.host().is_some() {
                    reservoir::at_rest(local, inlet, face.momenta, inside, outside)
                        .and_then(|()| {
                            reservoir::equivalent(local, face.momenta, outside, inside.pressure)
                        })
                        .map(|state| (state.pressure, state.sound))
                        .ok_or_else(|| refused("the gas has no state with its total values"))?
                } else {
                    let gas = &face.gas;
                    (inlet.total_pressure + gas.p_inf, gas.sound(inlet.total_temperature, 1.0))
                };
                face.inlet(inlet, total).ok_or_else(|| refused(Inlet::MUST_ENTER))?
            }
            _ => return Ok(()),
        };
        line.change(ghosts, &mut |depth, cell| {
            // The energy of the host's gas depends on its mixture, so that must be in place first.
            let is_replaced = entering.is_some() && local.host().is_some();
            if is_replaced {
                cell.copy_from_slice(outside);
            }
            local.rewrite(cell, carry(state, FACE, depth));
            if let Some(Mixture { masses, density }) = entering.filter(|_| !is_replaced) {
                let own = cell[variable::DENSITY];
                for (scalar, mass) in cell[first_scalar..].iter_mut().zip(masses) {
                    *scalar = mass / density * own;
                }
            }
        });
    }
    Ok(())
}

/// Carries a state along a line as steady flow would, where that is a radius. The tube of a
/// curvilinear grid's line need not be a stream tube, so it is not followed.
fn along_radius(
    line: Line<'_>,
    gas: &Gas,
    state: State<f64, 3>,
    from: f64,
    to: f64,
) -> State<f64, 3> {
    let (config, axis) = (line.sides.config, line.side.axis);
    if config.radial() != Some(axis) || config.grid == Grid::Curvilinear {
        return state;
    }
    let ratio = (line.position(to).0[axis] / line.position(from).0[axis]).clamp(0.5, 2.0);
    let widening = if config.symmetry == Symmetry::Spherical { ratio * ratio } else { ratio };
    let radius = Vector::along(axis, 1.0);
    let (radial, mut sideways) = split(state, radius);
    // A swirl keeps its angular momentum.
    sideways.0[variable::SWIRL_AXIS] /= ratio;
    joined(gas.in_wider_duct(radial, widening), radius, sideways)
}

/// The scalars in a density of gas.
#[derive(Clone, Copy)]
struct Mixture<'a> {
    masses: &'a [f64],
    density: f64,
}

/// The gas at a face, and its scalars if they are not the edge cell's.
type Crossing<'a> = (State<f64, 3>, Option<Mixture<'a>>);

/// One face of a side, with the gas just inside it.
struct Face {
    gas: Gas,
    momenta: usize,
    /// It points out of the grid.
    normal: Vector,
    /// Its one velocity is along the normal.
    inside: State<f64, 1>,
    /// The rest of its velocity.
    sideways: Vector,
}

impl Face {
    fn new(config: &Config, gas: Gas, normal: Vector, inside: State<f64, 3>) -> Self {
        let (inside, sideways) = split(inside, normal);
        Self { gas, momenta: config.momenta(), normal, inside, sideways }
    }

    /// Gas that flows back in is drawn from a reservoir at the outlet's pressure. If it kept that
    /// static pressure at any speed, nothing would bound the backflow.
    fn outlet(&self, pressure: f64) -> Crossing<'static> {
        let (gas, pressure) = (&self.gas, pressure + self.gas.p_inf);
        let sound = gas.at_pressure(self.inside, pressure).sound;
        let state = gas
            .drawn_from(Reservoir { pressure, sound, cosine: 1.0 }, self.inside)
            .unwrap_or_else(|| self.leaving(pressure));
        (joined(state, self.normal, self.sideways), None)
    }

    /// The gas in the face where none is drawn in. That is decided by an isentropic wave, and a shock
    /// slows the gas more, so this may have to stop it from turning round.
    fn leaving(&self, pressure: f64) -> State<f64, 1> {
        let state = self.gas.leaving_into(pressure, self.inside);
        State { velocity: [state.velocity[0].max(0.0)], ..state }
    }

    /// `None` if the inlet's direction does not point into the grid. The pressure and the sound speed
    /// are those of its gas at rest.
    fn inlet<'a>(&self, inlet: &'a Inlet, (pressure, sound): (f64, f64)) -> Option<Crossing<'a>> {
        let direction =
            inlet.heading(self.momenta).map_or(self.normal * -1.0, |d| Vector(d).unit());
        let cosine = Some(-direction.dot(self.normal)).filter(|&cosine| cosine > 0.0)?;
        Some(match self.gas.drawn_from(Reservoir { pressure, sound, cosine }, self.inside) {
            Some(state) => (
                joined(state, direction * (-1.0 / cosine), Vector::default()),
                Some(Mixture { masses: &inlet.fractions, density: 1.0 }),
            ),
            None => (joined(self.leaving(pressure), self.normal, self.sideways), None),
        })
    }

    /// The Riemann problem between the gas inside and the stream, whose conserved variables are given.
    fn far_field<'a>(&self, stream: State<f64, 3>, conserved: &'a [f64]) -> Crossing<'a> {
        let (Self { gas, inside, normal, .. }, momenta) = (self, self.momenta);
        let masses = &conserved[variable::flow_count(momenta)..];
        let mixture = Some(Mixture { masses, density: stream.density });
        let (outside, sideways) = split(stream, *normal);
        if [inside, &outside].iter().all(|state| state.velocity[0] >= state.sound) {
            return (joined(*inside, *normal, self.sideways), None);
        }
        let pressure = gas.two_rarefaction_pressure(*inside, outside);
        let is_weak = |other: f64| pressure.max(other) < WEAK_WAVE * pressure.min(other);
        if !(is_weak(inside.pressure) && is_weak(outside.pressure)) {
            // The scheme's own Riemann solver then does the work.
            return (stream, mixture);
        }
        let leaving = gas.leaving_into(pressure, *inside);
        if leaving.velocity[0] >= 0.0 {
            return (joined(leaving, *normal, self.sideways), None);
        }
        let inwards = *normal * -1.0;
        (joined(gas.leaving_into(pressure, split(stream, inwards).0), inwards, sideways), mixture)
    }
}

/// A state with only its velocity along a normal, and the rest of that velocity.
fn split(state: State<f64, 3>, normal: Vector) -> (State<f64, 1>, Vector) {
    let State { density, velocity, pressure, sound } = state;
    let speed = normal.dot(Vector(velocity));
    (State { density, velocity: [speed], pressure, sound }, Vector(velocity) - normal * speed)
}

/// The state whose velocity is its own times `along`, plus `sideways`.
fn joined(state: State<f64, 1>, along: Vector, sideways: Vector) -> State<f64, 3> {
    let State { density, velocity: [speed], pressure, sound } = state;
    State { density, velocity: (along * speed + sideways).0, pressure, sound }
}
