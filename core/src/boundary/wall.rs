//! A reflecting wall or an axis: each ghost cell is the mirror image of the cell as far inside.

use core::ops::RangeInclusive;

use super::local_gas::LocalGas;
use super::{Side, Sides};
use crate::config::Boundary;
use crate::geometry::{Curvilinear, Index, Vector};
use crate::host::Strided;
use crate::physics::{Gas, State, variable};
use crate::simd::Real;

/// A curved wall changes a ghost's speed by no more than this factor, so that a kink does no harm.
const MOST_CHANGE: f64 = core::f64::consts::E;

/// The same for its pressure. A fall is bounded anyway, and a coarse grid needs more of one.
const PRESSURE_CHANGE: RangeInclusive<f64> = 0.05..=MOST_CHANGE;

/// Fills `ghosts` from as many layers `inside` a side.
pub(super) fn fill<V: Real>(
    sides: Sides<'_>,
    side: Side,
    inside: Strided<'_, false>,
    ghosts: Strided<'_, true>,
) {
    inside.mirrored(side.axis).copy_to::<V>(ghosts);
    reflect(sides, side, ghosts);
}

/// Turns copies of the cells inside a side into their images, whose normal momentum is reversed.
/// Across an axis, so is the swirl.
pub(super) fn reflect(
    sides @ Sides { config, geometry, .. }: Sides<'_>,
    side: Side,
    ghosts: Strided<'_, true>,
) {
    match geometry.curvilinear() {
        _ if config.boundary[side.axis][side.end] == Boundary::Axis => {
            ghosts.negate(variable::momentum(config.radial_axis));
            if config.has_swirl() {
                ghosts.negate(variable::SWIRL);
            }
        }
        None => ghosts.negate(variable::momentum(side.axis)),
        Some(grid) => {
            let wall = Curved {
                grid,
                momenta: config.momenta(),
                side,
                cells: config.cells[side.axis] as isize,
            };
            ghosts.change_each(&mut |index, cell| {
                let local = LocalGas::near(sides, cell);
                let turned = local.map(|local| wall.turned(&local.gas, index, local.state(cell)));
                wall.reverse(index, cell);
                if let Some((local, turned)) = local.zip(turned) {
                    local.rewrite(cell, turned);
                }
            });
        }
    }
}

/// A wall of a curvilinear grid.
struct Curved<'a> {
    grid: &'a Curvilinear<'a>,
    momenta: usize,
    side: Side,
    /// The cells along the side's axis.
    cells: isize,
}

impl Curved<'_> {
    /// Makes a plain image, which stands if the [turned](Self::turned) one is not admissible.
    fn reverse(&self, ghost: Index, cell: &mut [f64]) {
        let normal = self.grid.wall(self.side.axis, self.side.end, ghost).normal;
        let momentum = &mut cell[variable::momentum(0)..][..self.momenta];
        let reversed =
            Vector::padded(momentum) - normal * (2.0 * normal.dot(Vector::padded(momentum)));
        momentum.copy_from_slice(&reversed.0[..self.momenta]);
    }

    /// A wall of radius `R` turns the flow by a pressure gradient of `rho u^2 / R`, which a plain
    /// image would lack. At constant entropy and total enthalpy, that makes the speed along the wall
    /// go as one over the radius, as in a free vortex.
    fn turned(&self, gas: &Gas, ghost: Index, state: State<f64, 3>) -> State<f64, 3> {
        let (Self { grid, side: Side { axis, end }, cells, .. }, mut image) = (self, ghost);
        image[*axis] = 2 * *end as isize * cells - 1 - ghost[*axis];
        let wall = grid.wall(*axis, *end, ghost);
        let normal = wall.normal * wall.normal.dot(Vector(state.velocity));
        let along = Vector(state.velocity) - normal;

        let depth = 0.5 * wall.normal.dot(grid.centre(ghost) - grid.centre(image));
        let most = (MOST_CHANGE - 1.0) / (MOST_CHANGE + 1.0);
        let bend = (wall.curvature(along.unit()) * depth).clamp(-most, most);
        let ratio = (1.0 - bend) / (1.0 + bend);
        let heating = 0.5 * along.dot(along) * (1.0 - ratio * ratio);

        // Where the pressure's change is cut short, so is the speed's, to keep the total enthalpy.
        let turned = gas.isentropic(state, heating, PRESSURE_CHANGE);
        let share = ((gas.enthalpy(turned) - gas.enthalpy(state)) / heating).clamp(0.0, 1.0);
        let ratio =
            if heating == 0.0 { 1.0 } else { libm::sqrt(1.0 - share * (1.0 - ratio * ratio)) };
        State { velocity: (along * ratio - normal).0, ..turned }
    }
}
