//! Memory that is not a cell's is neither read nor written, and the largest grid.

use aweno_core::{Boundary, Config, ErrorKind, Flags, Layout, Shape, Solver};
use aweno_tests::Simulation;
use fastrand::Rng;

use crate::support::*;

/// The flow, scattered among signalling NaNs that also fill its ghost cells.
fn among_nans(flow: &Simulation, ghosts: usize, rng: &mut Rng) -> Simulation {
    let shape = Shape::new(&flow.config, Layout::VariableFirst, ghosts).unwrap();
    stored_as(flow, scattered(&shape, rng), SIGNALLING_NAN)
}

/// Asserts that `stored` has the cells of `expected`, and its NaNs everywhere else.
#[track_caller]
fn assert_only_cells_changed(stored: &Simulation, expected: &Simulation) {
    let expected = stored_as(expected, stored.shape, SIGNALLING_NAN);
    let wrong =
        stored.data.iter().zip(&expected.data).position(|(a, b)| a.to_bits() != b.to_bits());
    assert_eq!(wrong, None, "in {:?}", stored.shape);
}

#[test]
fn signalling_nans_in_the_workspace_and_around_the_cells_change_nothing() {
    for_each(bitwise_schemes(), |config, rng| {
        let mut start = ROUGH.bounded_flow(&config, rng);
        let (config, dt) = (start.config.clone(), euler_step(&start) / 4.0);
        let (axis, rate) = (rng.usize(..config.dims), start.rhs(dt).unwrap());
        let (faces, mut end) = (fluxes(&start, axis, dt).0, start.clone());
        end.step(dt, 1).unwrap();

        let (offset, size) = (rng.usize(..64), config.workspace_size().unwrap());
        let poison = SIGNALLING_NAN.to_ne_bytes().repeat(size / 8 + 32);
        let mut memory = poison.clone();
        let mut solver = Solver::new(&config, &mut memory[offset..offset + size]).unwrap();
        let mut u = among_nans(&start, rng.usize(..3), rng);
        let mut dudt = among_nans(&start, 1, rng);
        let mut flux = among_nans(&on_faces(&config, axis), 1, rng);
        solver.rhs(&u.view().unwrap(), 0.0, dt, &mut view_mut(&mut dudt)).unwrap();
        solver.face_fluxes(&u.view().unwrap(), 0.0, dt, axis, &mut view_mut(&mut flux)).unwrap();
        solver.step(&mut view_mut(&mut u), 0.0, dt).unwrap();

        for (stored, expected) in [(&dudt, &rate), (&flux, &faces), (&u, &end)] {
            assert_only_cells_changed(stored, expected);
        }
        assert!(memory[..offset] == poison[..offset]);
        assert!(memory[offset + size..] == poison[offset + size..]);
    });
}

#[test]
fn host_sides_read_no_corner_and_no_layer_beyond_the_stencil() {
    for_each(bitwise_schemes(), |config, rng| {
        let mut start = ROUGH.bounded_flow(&config, rng);
        let (mut host, dt) = (padded(&start, config.ghosts() + 1), euler_step(&start));
        host.config.boundary = [[Boundary::Host; 2]; 3];
        for at in cells_with_ghosts(&host.shape) {
            let beyond = |a: usize| (-at[a]).max(at[a] + 1 - config.cells[a] as isize).max(0);
            let depths = [0, 1, 2].map(|axis| beyond(axis) as usize);
            let corner = depths.iter().filter(|&&depth| depth > 0).count() > 1;
            if corner || depths.iter().any(|&depth| depth > config.ghosts()) {
                for variable in 0..config.variables() {
                    host.data[host.shape.index(variable, at).unwrap()] = SIGNALLING_NAN;
                }
            }
        }
        assert_same_values("du/dt", &host.rhs(dt).unwrap(), &start.rhs(dt).unwrap());
    });
}

#[test]
fn a_workspace_for_rates_alone_is_smaller_and_gives_the_same_bits() {
    for_each(pairwise(), |config, rng| {
        let mut flow = ROUGH.bounded_flow(&config, rng);
        let mut lean = reconfigured(&flow, |config| config.flags |= Flags::RHS_ONLY);
        let saved = config.workspace_size().unwrap() - lean.config.workspace_size().unwrap();
        assert!(saved >= 8 * flow.data.len());
        let dt = euler_step(&flow);
        assert_same_bits("du/dt", &lean.rhs(dt).unwrap(), &flow.rhs(dt).unwrap());
        assert_refused(lean.advance(1.0), ErrorKind::BadConfig, "config.flags = RHS_ONLY");
    });
}

#[test]
fn the_largest_grid_is_accepted_and_the_next_refused() {
    let size = |cells: &[usize]| on_grid(&usual(1), cells).workspace_size();
    let longest = i32::MAX as usize;
    assert!(size(&[longest]).unwrap() > 3 * 8 * longest);
    assert_refused(size(&[longest + 1]), ErrorKind::TooLarge, "config.cells[0] = 2147483648");
    // Four variables in 2^42 cells.
    assert!(size(&[1 << 21, 1 << 21]).unwrap() > 8 << 44);
    assert_refused(size(&[1 << 21, (1 << 21) + 1]), ErrorKind::TooLarge, "config.cells[1]");
    assert_refused(size(&[longest; 3]), ErrorKind::TooLarge, "config.cells[1]");
    assert_refused(size(&[2, 2, usize::MAX]), ErrorKind::TooLarge, "config.cells[2]");
}

#[test]
fn indices_are_right_past_2_to_the_32() {
    let config = Config::new([2000; 3], [1.0; 3]);
    for layout in [Layout::VariableFirst, Layout::VariableLast] {
        let shape = Shape::new(&config, layout, 3).unwrap();
        assert_eq!(shape.length(), 5 * 2006_usize.pow(3));
        assert_eq!(shape.index(4, [2002; 3]), Some(shape.length() - 1));
        let corner = shape.block([1999; 3], [1; 3]).unwrap();
        assert_eq!(corner.index(4, [3; 3]), Some(shape.length() - 1));
    }
}
