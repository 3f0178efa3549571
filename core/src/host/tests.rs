use std::collections::BTreeSet;

use super::{Region, Shape, ViewMut};
use crate::{Config, Layout};

fn positions(shape: &Shape) -> BTreeSet<usize> {
    let cells = Region::whole(shape.cells).split([1; 3]);
    let values = cells.flat_map(|cell| (0..shape.variables).map(move |v| (v, cell.first)));
    values.map(|(variable, cell)| shape.index(variable, cell).unwrap()).collect()
}

#[test]
fn arrays_of_the_same_strides_meet_exactly_when_they_share_a_value() {
    let mut rng = fastrand::Rng::with_seed(6);
    let mut outcomes = [0; 2];
    while outcomes.iter().any(|&count| count < 2000) {
        let a = Shape {
            cells: [(); 3].map(|()| rng.usize(1..4)),
            variables: rng.usize(1..4),
            origin: 1000,
            stride: [(); 3].map(|()| rng.isize(-60..60)),
            variable_stride: rng.isize(-9..9),
            ..Shape::default()
        };
        let mut b = Shape { origin: rng.usize(900..1100), ..a };
        b.cells[rng.usize(0..3)] += rng.usize(0..2);
        if a.check(2000).and(b.check(2000)).is_ok() {
            let shared = !positions(&a).is_disjoint(&positions(&b));
            assert_eq!(a.meets(&b, b.origin as i128 - 1000), shared, "{a:?} {b:?}");
            outcomes[usize::from(shared)] += 1;
        }
    }
}

#[test]
fn fill_starts_each_cell_from_zeros() {
    let shape = Shape::new(&Config::new([3], [1.0]), Layout::VariableFirst, 0).unwrap();
    let mut data = [9.0; 9];
    ViewMut::new(&mut data, shape).unwrap().fill(|[i, ..], cell| cell[i] = 1.0);
    assert_eq!(data, [1.0, 0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 1.0]);
}
