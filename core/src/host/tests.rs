use std::collections::BTreeSet;

use super::{RealKind, Region, Shape, Strided, ViewMut};
use crate::simd::{Dispatch, Real};
use crate::{Backend, Choice, Config, Layout};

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

/// Copies a box of each layout and kind of real to one of each other.
struct CopyEveryWay;

impl Dispatch for CopyEveryWay {
    type Output = ();

    fn run<V: Real, const D: usize>(self) {
        let value = |variable: usize, [i, j, _]: [isize; 3]| {
            0.1 + (100 * variable as isize + 20 * j + i) as f64
        };
        for (way, variables, nx) in
            (0..16 * 5 * 2).map(|n| (n % 16, 2 + n / 16 % 5, [3, 19][n / 80]))
        {
            let region = Region::whole([nx, 2, 1]);
            let mut buffers = [[0.0_f64; 6 * 19 * 2]; 2];
            let [from, to] = [0, 1].map(|end| {
                let kind = RealKind::ALL[way >> end & 1];
                let (unit, step) =
                    if way >> (2 + end) & 1 == 0 { (variables, 1) } else { (1, 2 * nx as isize) };
                let first = buffers[end].as_mut_ptr().cast();
                // SAFETY: the strides pack the region, and the buffer is long enough for it.
                unsafe {
                    Strided::<true>::new(
                        first,
                        kind,
                        region,
                        region.packed_stride(unit),
                        variables,
                        step,
                    )
                }
            });
            from.change_each(&mut |index, cell| {
                (0..variables).for_each(|n| cell[n] = value(n, index))
            });
            from.copy_to::<V>(to);
            let rounded = |value: f64| if way & 3 == 0 { value } else { f64::from(value as f32) };
            to.change_each(&mut |index, cell| {
                (0..variables).for_each(|n| assert_eq!(cell[n], rounded(value(n, index)), "{way}"))
            });
        }
    }
}

#[test]
fn copies_round_only_where_a_box_holds_floats() {
    for backend in Backend::ALL.iter().filter_map(|backend| backend.detect()) {
        backend.run(1, CopyEveryWay);
    }
}
