//! Axes with fewer cells than the stencil reaches.

use aweno_core::Boundary::{self, Host, Outflow, Periodic, Wall};

use crate::support::*;

#[test]
fn a_thin_axis_sees_the_ghost_cells_that_its_boundaries_define() {
    for_each(bitwise_schemes(), |config, rng| {
        let open = [Outflow, Wall, Boundary::inflow(&ROUGH.cell(&config, rng))];
        let pairs = open.iter().flat_map(|&low| open.map(|high| [low, high]));
        for sides in pairs.chain([[Periodic; 2]]) {
            let mut config = on_grid(&config, &[2, 1, 2][..config.dims]);
            let axis = rng.usize(..config.dims);
            config.boundary[axis] = sides;
            for cells in [1, rng.usize(2..=config.ghosts())] {
                config.cells[axis] = cells;
                let mut flow = flow_of(&config, |_| ROUGH.cell(&config, rng));
                let mut by_hand = padded(&flow, config.ghosts());
                by_hand.config.boundary = [[Host; 2]; 3];
                let dt = euler_step(&flow);
                let what = format!("{cells} cells along axis {axis}");
                assert_same_values(&what, &flow.rhs(dt).unwrap(), &by_hand.rhs(dt).unwrap());
            }
        }
    });
}

#[test]
fn a_thin_axis_between_walls_is_half_of_a_symmetric_periodic_one() {
    for_each(pairwise(), |config, rng| {
        for axis in 0..config.dims {
            for cells in 1..=config.ghosts() {
                let mut config = on_grid(&config, &[3, 2, 2][..config.dims]);
                (config.cells[axis], config.boundary[axis]) = (cells, [Wall; 2]);
                let half = flow_of(&config, |_| ROUGH.cell(&config, rng));
                let steps = steps_like(&config, 2);
                let whole = marched(&doubled(&half, axis), steps);
                assert_same_values("doubled", &whole, &doubled(&marched(&half, steps), axis));
            }
        }
    });
}

#[test]
fn a_line_along_any_axis_gives_the_1d_result() {
    for_each(bitwise_schemes().filter(|config| config.dims > 1), |config, rng| {
        let line = changed(&on_grid(&config, &[16]), |line| line.momenta = 0);
        let start = flow_of(&line, |[i, _, _]| wave(&line, i as f64 / 16.0));
        let (mut end, dt) = (start.clone(), time_step(&start) / 4.0);
        end.step(dt, 3).unwrap();
        for axis in 0..config.dims {
            let mut config = config.clone();
            for across in 0..config.dims {
                config.cells[across] = rng.usize(1..=3);
                config.boundary[across] = [[Periodic, Outflow, Wall][rng.usize(..3)]; 2];
            }
            (config.cells[axis], config.spacing[axis]) = (16, line.spacing[0]);
            config.boundary[axis] = [Periodic; 2];
            let laid = |line: &aweno_tests::Simulation| {
                flow_of(&config, |at| {
                    let mut cell = line.conserved([at[axis], 0, 0]);
                    cell.splice(2..2, vec![0.0; config.momenta() - 1]);
                    cell.swap(1, 1 + axis);
                    cell
                })
            };
            let mut flow = laid(&start);
            flow.step(dt, 3).unwrap();
            assert_same_values(&format!("axis {axis}"), &flow, &laid(&end));
        }
    });
}
