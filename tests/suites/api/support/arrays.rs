//! The ways in which a host may store its cells.

use aweno_core::{Boundary, Config, Layout, Shape, ViewMut, face_states};
use aweno_tests::Simulation;
use fastrand::Rng;

use super::changed;

/// A NaN that traps where traps are on, and spoils whatever it touches where they are not.
pub const SIGNALLING_NAN: f64 = f64::from_bits(0x7ff4_0000_dead_beef);

/// The same cells and ghosts, with the subscripts in any order, padded, strided or reversed, and at
/// any alignment.
pub fn scattered(shape: &Shape, rng: &mut Rng) -> Shape {
    let (mut shape, mut order) = (*shape, [0, 1, 2, 3]);
    rng.shuffle(&mut order);
    let mut length = rng.usize(1..=2);
    shape.origin = rng.usize(..8);
    for subscript in order {
        let (count, [low, high], stride) = match subscript {
            3 => (shape.variables, [0; 2], &mut shape.variable_stride),
            axis => (shape.cells[axis], shape.ghosts[axis], &mut shape.stride[axis]),
        };
        let reversed = rng.usize(..4) == 0;
        *stride = if reversed { -(length as isize) } else { length as isize };
        shape.origin += length * if reversed { count - 1 + high } else { low };
        length = length * (low + count + high) + rng.usize(..3);
    }
    shape
}

/// The same flow in another shape, with `filler` in every value that is not a cell's.
pub fn stored_as(flow: &Simulation, shape: Shape, filler: f64) -> Simulation {
    let mut stored = flow.clone();
    (stored.shape, stored.data) = (shape, vec![filler; shape.length() + 8]);
    let mut view = ViewMut::new(&mut stored.data, shape).unwrap();
    view.fill(|at, cell| cell.copy_from_slice(&flow.conserved(at)));
    stored
}

/// Every cell and ghost cell of an array.
pub fn cells_with_ghosts(shape: &Shape) -> impl Iterator<Item = [isize; 3]> + use<> {
    let [x, y, z] = [0, 1, 2].map(|axis| {
        let [low, high] = shape.ghosts[axis];
        -(low as isize)..(shape.cells[axis] + high) as isize
    });
    z.flat_map(move |k| {
        let x = x.clone();
        y.clone().flat_map(move |j| x.clone().map(move |i| [i, j, k]))
    })
}

/// What the built-in boundaries put in a ghost cell beyond one side, worked out from their
/// definitions. `inside` gives the grid's own cells.
pub fn ghost(
    config: &Config,
    mut at: [isize; 3],
    inside: &impl Fn([isize; 3]) -> Vec<f64>,
) -> Vec<f64> {
    let outside = |&axis: &usize| !(0..config.cells[axis] as isize).contains(&at[axis]);
    let Some(axis) = (0..config.dims).find(outside) else { return inside(at) };
    let (cells, side) = (config.cells[axis] as isize, usize::from(at[axis] >= 0));
    let boundary = config.boundary[axis][side];
    at[axis] = match boundary {
        Boundary::Inflow(state) => return state.conserved()[..config.variables()].to_vec(),
        Boundary::Periodic => at[axis].rem_euclid(cells),
        Boundary::Wall | Boundary::Axis => [-1, 2 * cells - 1][side] - at[axis],
        _ => at[axis].clamp(0, cells - 1),
    };
    let mut cell = ghost(config, at, inside);
    if matches!(boundary, Boundary::Wall | Boundary::Axis) {
        cell[1 + axis] = -cell[1 + axis];
    }
    if boundary == Boundary::Axis && config.momenta == 3 {
        cell[3] = -cell[3];
    }
    cell
}

/// Fills an array's ghost cells as the configuration's boundaries would.
pub fn fill_ghosts(config: &Config, u: &mut ViewMut<'_>) {
    let cells = u.shape().cells;
    let is_ghost = |at: &[isize; 3]| (0..3).any(|a| !(0..cells[a] as isize).contains(&at[a]));
    for at in cells_with_ghosts(u.shape()).filter(is_ghost) {
        let inside = |at| (0..config.variables()).map(|v| u.get(v, at).unwrap()).collect();
        for (variable, value) in ghost(config, at, &inside).into_iter().enumerate() {
            *u.get_mut(variable, at).unwrap() = value;
        }
    }
}

/// The same flow with ghost cells of its own, filled as its boundaries would fill them.
pub fn padded(flow: &Simulation, ghosts: usize) -> Simulation {
    let mut flow = flow.with_layout(Layout::VariableLast, ghosts).unwrap();
    fill_ghosts(&flow.config, &mut ViewMut::new(&mut flow.data, flow.shape).unwrap());
    flow
}

/// The array to write, for a call that takes one.
pub fn view_mut(flow: &mut Simulation) -> ViewMut<'_> {
    ViewMut::new(&mut flow.data, flow.shape).unwrap()
}

/// Zeros on the faces normal to `axis`.
pub fn on_faces(config: &Config, axis: usize) -> Simulation {
    let config = changed(config, |config| config.cells[axis] += 1);
    Simulation::from_conserved(config, |_, _| ()).unwrap()
}

/// The left and right states on the faces of a [`padded`] flow.
pub fn states_at_faces(flow: &Simulation, axis: usize) -> [Simulation; 2] {
    let [mut left, mut right] = [(); 2].map(|()| on_faces(&flow.config, axis));
    let u = flow.view().unwrap();
    face_states(&flow.config, axis, &u, &mut view_mut(&mut left), &mut view_mut(&mut right))
        .unwrap();
    [left, right]
}
