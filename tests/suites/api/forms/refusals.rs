//! A wrong shape, kind or overlap is named, and changes nothing.

use aweno_core::ErrorKind::{BadArray, BadConfig, BadState, Overlap};
use aweno_core::Layout::VariableFirst;
use aweno_core::{Contents, Places, Shape, Solver, Variables, View, ViewMut, convert};
use fastrand::Rng;

use super::hosted::*;
use crate::support::*;

fn stored(variables: usize) -> Shape {
    Shape::new(&usual(1), VariableFirst, 0).unwrap().repacked(VariableFirst, variables).unwrap()
}

#[test]
fn positions_lie_in_the_cell_and_differ() {
    assert_refused(stored(5).select(&[0, 5, 1]), BadArray, "positions[1] = 5: counts from 0");
    assert_refused(stored(5).select(&[2, 1, 2]), BadArray, "positions[2] = 2: an earlier variable");
    assert_refused(stored(5).select(&[]), BadArray, "the number of positions = 0");
    let mut grown = stored(5).select(&[2, 0]).unwrap();
    grown.variables = 3;
    assert_refused(View::new(&[0.0; 215], grown), BadArray, "array.variables = 3: is more than");
    // A selection may come from more variables than a call takes, and from another selection.
    let twice = stored(40).select(&[39, 7, 20]).unwrap().select(&[2, 0]).unwrap();
    assert_eq!([0, 1].map(|variable| twice.index(variable, [1, 0, 0])), [Some(60), Some(79)]);
}

#[test]
fn parts_agree_and_lie_apart() {
    let (doubles, floats, places) = ([1.0; 86], [1.0; 43], &mut Places::default());
    let part = |position| View::new(&doubles, stored(2).select(&[position]).unwrap()).unwrap();
    let short = View::new(&doubles, stored(1).block([0; 3], [40, 1, 1]).unwrap()).unwrap();
    let float = View::of_floats(&floats, stored(1)).unwrap();
    assert_refused(View::join(places, []), BadArray, "parts = none");
    assert_refused(View::join(places, [part(0), short]), BadArray, "parts[1].cells[0] = 40");
    assert_refused(View::join(places, [part(0), float]), BadArray, "parts[1] = float: its kind");
    let unlike = [part(0), part(1).holding(Contents::Pressure)];
    assert_refused(View::join(places, unlike), BadArray, "parts[1] = pressure: its contents");
    assert_refused(View::join(places, [0, 1, 0].map(part)), Overlap, "variable[2] = overlapping");
    assert_refused(View::join(places, [0; 33].map(part)), BadArray, "the parts' variables = 33");
    assert_eq!(View::join(places, [1, 0].map(part)).unwrap().shape().variables, 2);
}

#[test]
fn an_output_may_interleave_with_the_input_but_not_share_a_value() {
    let start = MILD.flow(&usual(1), &mut Rng::with_seed(0));
    let (mut data, mut memory) =
        (vec![0.0; 6 * 43], vec![0; start.config.workspace_size().unwrap()]);
    let (buffer, workspace) = (data.as_mut_ptr(), memory.as_mut_ptr());
    // SAFETY: the buffer is long enough, and a call refuses an output that it also reads.
    let select = |positions: &[usize]| unsafe {
        ViewMut::from_raw_parts(buffer, 6 * 43, stored(6).select(positions).unwrap()).unwrap()
    };
    let mut u = select(&[4, 0, 2]);
    u.fill(|at, cell| cell.copy_from_slice(&start.conserved(at)));
    let mut solver = Solver::new(&start.config, &mut memory).unwrap();
    let places = &mut Places::default();
    let message = "dudt = overlapping: it shares memory with another array";
    assert_refused(solver.rhs(&u, 0.0, 0.0, &mut select(&[1, 3, 4])), Overlap, message);
    let mut joined = ViewMut::join(places, [select(&[1, 3]), select(&[2])]).unwrap();
    assert_refused(solver.rhs(&u, 0.0, 0.0, &mut joined), Overlap, message);

    // SAFETY: the call refuses the view before it touches a value.
    let inside = unsafe { ViewMut::from_raw_parts(workspace.add(1024).cast(), 43, stored(1)) };
    let mut joined = ViewMut::join(places, [select(&[1, 3]), inside.unwrap()]).unwrap();
    let message = "dudt = overlapping: it shares memory with the workspace";
    assert_refused(solver.rhs(&u, 0.0, 0.0, &mut joined), Overlap, message);
    assert!(start.cells().all(|at| cell_of(&select(&[5, 1, 3]), at) == [0.0; 3]));

    let (mut dudt, expected) = (select(&[5, 1, 3]), start.clone().rhs(0.0).unwrap());
    solver.rhs(&u, 0.0, 0.0, &mut dudt).unwrap();
    assert!(start.cells().all(|at| cell_of(&dudt, at) == expected.conserved(at)));
}

#[test]
fn primitive_arrays_are_refused_where_they_mean_nothing() {
    let rng = &mut Rng::with_seed(0);
    let start = MILD.flow(&usual(2), rng);
    let form = Form { contents: Contents::Temperature, ..Form::random(rng) };
    let (mut u, memory) = (Hosted::new(&start, form, 0, rng), &mut Vec::new());
    let (before, plain) = (u.bits(), start.view().unwrap());
    let mut solver = solver_in(memory, &start.config);
    assert_refused(solver.step(&mut u.view(), 0.0, 1e-3), BadConfig, "config.gas_constant = 0.0");
    let message = "dudt.contents = temperature: in this call";
    assert_refused(solver.rhs(&plain, 0.0, 0.0, &mut u.view()), BadArray, message);
    let (config, conserved) = (with_gas_constant(&start.config), Variables::Conserved);
    let result = convert(&config, conserved, conserved, &plain, &mut u.view());
    assert_refused(result, BadArray, "output.contents = temperature: in this call");
    assert!(u.bits() == before);

    u.view().set(3, [2, 5, 0], -1.0);
    let result = solver_in(&mut Vec::new(), &config).step(&mut u.view(), 0.0, 1e-3);
    assert_eq!(result.unwrap_err().cell(), Some([2, 5, 0]));
    assert_refused(result, BadState, "u: pressure = -");
    // Round-off must not pass for heat.
    for at in start.cells() {
        let mut cold = Hosted::new(&start, form, 0, rng);
        cold.view().set(3, at.map(|index| index as isize), 0.0);
        let result = solver_in(&mut Vec::new(), &config).time_step(&cold.view(), 0.0);
        assert_refused(result, BadState, "u: pressure");
    }
    for constant in [-1.0, f64::NAN, f64::INFINITY] {
        let result = changed(&config, |config| config.gas_constant = constant).check();
        assert_refused(result, BadConfig, "config.gas_constant");
    }
}
