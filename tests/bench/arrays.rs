//! What each form of array costs beside packed conserved doubles.

use std::ffi::c_void;
use std::{mem, ptr};

use anyhow::{Result, bail};
use aweno_core::Layout::{VariableFirst, VariableLast};
use aweno_core::{Choice, Config, Contents, Layout, RealKind};
use aweno_tests::Simulation;

use crate::Bench;
use crate::case::Case;
use crate::library::*;
use crate::race::{Contender, Pace, cpu_seconds};
use crate::solver::{Solver, check};
use crate::table::{self, figure};
use crate::targets::Target::AtMost;
use crate::targets::Verdicts;

#[derive(Clone, Copy, PartialEq)]
enum Placing {
    InOrder,
    /// In the opposite order, among so many values that are not used.
    Reversed(usize),
    Separate,
}

#[derive(Clone, Copy)]
struct Form(Layout, Placing, RealKind, Contents);

const FORMS: [(&str, Form); 10] = {
    use Contents::{Conserved, InternalEnergy, Pressure, Temperature};
    use Placing::{InOrder, Reversed, Separate};
    use RealKind::{Double, Float};
    [
        ("Separate arrays", Form(VariableLast, Separate, Double, Conserved)),
        ("Another order, variable first", Form(VariableFirst, Reversed(0), Double, Conserved)),
        (
            "Another order with a gap, variable first",
            Form(VariableFirst, Reversed(1), Double, Conserved),
        ),
        (
            "Another order with a gap, variable last",
            Form(VariableLast, Reversed(1), Double, Conserved),
        ),
        ("Pressure, variable first", Form(VariableFirst, InOrder, Double, Pressure)),
        ("Temperature, variable last", Form(VariableLast, InOrder, Double, Temperature)),
        ("Internal energy, variable last", Form(VariableLast, InOrder, Double, InternalEnergy)),
        ("Floats, variable first", Form(VariableFirst, InOrder, Float, Conserved)),
        ("Floats, variable last", Form(VariableLast, InOrder, Float, Conserved)),
        ("Separate floats with temperature", Form(VariableLast, Separate, Float, Temperature)),
    ]
};

/// An array of some form, and the memory that it describes.
struct Held {
    array: aweno_array,
    _buffers: Vec<Vec<f64>>,
    _places: Box<aweno_places>,
}

impl Held {
    fn new(
        library: &Library,
        config: &Config,
        Form(layout, placing, kind, contents): Form,
    ) -> Result<Self> {
        let (Some(init_form), Some(init_separate)) =
            (library.aweno_array_init_form, library.aweno_array_init_separate)
        else {
            bail!("this build of the library has only arrays of conserved doubles");
        };
        let (cells, variables) = (config.cells.iter().product::<usize>(), config.variables());
        // SAFETY: zeros are valid for each of these structs.
        let (mut array, mut form, mut places): (aweno_array, aweno_form, Box<aweno_places>) =
            unsafe { (mem::zeroed(), mem::zeroed(), Box::new(mem::zeroed())) };
        (form.layout, form.real_kind, form.contents) =
            (layout.code(), kind.code(), contents.code());
        let (count, length) = match placing {
            Placing::InOrder => (1, cells * variables),
            Placing::Reversed(unused) => {
                form.stored = (variables + unused) as i32;
                (0..variables).for_each(|n| {
                    form.positions[n] = (variables - 1 - n + usize::from(n == 0) * unused) as i32
                });
                (1, cells * (variables + unused))
            }
            Placing::Separate => (variables, cells),
        };
        let mut buffers = vec![vec![1.0; length]; count];
        let data: Vec<*mut c_void> = buffers.iter_mut().map(|it| it.as_mut_ptr().cast()).collect();
        let (config, no_text) = (&library.config(config)?, ptr::null_mut());
        // SAFETY: each buffer has room for `length` values of either kind.
        check(unsafe {
            match placing {
                Placing::Separate => init_separate(
                    &mut array,
                    &mut *places,
                    config,
                    &form,
                    data.as_ptr(),
                    count as i32,
                    length,
                    no_text,
                    0,
                ),
                _ => init_form(&mut array, config, &form, data[0], length, no_text, 0),
            }
        })?;
        Ok(Self { array, _buffers: buffers, _places: places })
    }
}

/// A flow in some form, which is stepped or has its du/dt taken.
struct Run<'a> {
    solver: Solver<'a>,
    _state: Held,
    dudt: Option<Held>,
    cells: usize,
    dt: f64,
}

impl<'a> Run<'a> {
    fn new(library: &'a Library, case: &Case, form: Form, steps: bool) -> Result<Self> {
        let Case { problem, config, .. } = &case.with(|config| config.gas_constant = 287.0);
        let (state, mut flow) =
            (Held::new(library, config, form)?, Simulation::start(problem, config.clone())?);
        let (packed, to) =
            (library.array(config, &mut flow.data, VariableFirst)?, form.3 != Contents::Conserved);
        let Form(layout, placing, kind, _) = form;
        let dudt = (!steps)
            .then(|| Held::new(library, config, Form(layout, placing, kind, Contents::Conserved)));
        // SAFETY: both arrays are live, and the run owns the state's memory.
        let mut solver = unsafe {
            let translated = library.config(config)?;
            check((library.aweno_convert)(
                &translated,
                0,
                to.into(),
                0,
                &packed,
                &state.array,
                ptr::null_mut(),
                0,
            ))?;
            Solver::new(library, problem, config, state.array)?
        };
        let dt = solver.time_step(0.0)?;
        Ok(Self { solver, _state: state, dudt: dudt.transpose()?, cells: case.cells(), dt })
    }
}

impl Contender for Run<'_> {
    fn work(&self) -> f64 {
        self.cells as f64
    }

    fn seconds_per_step(&mut self, steps: usize) -> Result<f64> {
        let (seconds, result) = cpu_seconds(|| {
            (0..steps).try_for_each(|_| match &self.dudt {
                // SAFETY: the run owns its memory.
                Some(dudt) => unsafe { self.solver.rhs(0.0, self.dt, &dudt.array) },
                None => self.solver.step(0.0, self.dt),
            })
        });
        result.map(|()| seconds / steps as f64)
    }
}

pub fn compare(bench: &Bench, verdicts: &mut Verdicts) -> Result<()> {
    let [square, cube] = bench.headline_cases();
    let cases = [("2,000", bench.smooth(&[2000])), square, cube];
    let columns =
        [("Step", true), ("du/dt", false)].map(|call| cases.each_ref().map(|case| (call, case)));
    let columns = columns.as_flattened();
    let titles = columns.iter().map(|((call, _), (grid, _))| format!("{call}, {grid}"));
    let title = "Forms of array, over packed conserved doubles in the same layout:";
    table::heading(title, &Vec::from_iter(["Form".into()].into_iter().chain(titles)));
    for (name, form) in FORMS {
        let mut ratios = Vec::new();
        for &((_, steps), (_, case)) in columns {
            let plain = Form(form.0, Placing::InOrder, RealKind::Double, Contents::Conserved);
            let [own, plain] =
                [form, plain].map(|form| Run::new(&bench.library, case, form, steps));
            let pace = Pace { total: case.config.dims as f64, sample: 0.005 };
            ratios.push(bench.race(pace, &mut [&mut own?, &mut plain?])?.ratio([0, 1]).median);
        }
        table::row(&Vec::from_iter(
            [name.into()].into_iter().chain(ratios.iter().map(|&it| figure(it))),
        ));
        verdicts.judge(
            &format!("{name} / packed, at worst"),
            ratios.into_iter().fold(0.0, f64::max),
            AtMost(1.1),
        );
    }
    Ok(())
}
