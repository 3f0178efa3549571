//! A host's array of any form, with signalling NaNs in every value that is not a cell's.

use aweno_core::{
    Choice, Config, Contents, Layout, Places, RealKind, Shape, Variables, View, ViewMut, convert,
};
use aweno_tests::Simulation;
use fastrand::Rng;

use crate::support::*;

pub const GAS_CONSTANT: f64 = 0.7;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Placing {
    InOrder,
    Selected,
    Separate,
}

#[derive(Clone, Copy, Debug)]
pub struct Form {
    pub kind: RealKind,
    pub contents: Contents,
    pub placing: Placing,
}

impl Form {
    pub const PLAIN: Self =
        Self { kind: RealKind::Double, contents: Contents::Conserved, placing: Placing::InOrder };

    pub fn random(rng: &mut Rng) -> Self {
        Self {
            kind: *rng.choice(RealKind::ALL).unwrap(),
            contents: *rng.choice(Contents::ALL).unwrap(),
            placing: [Placing::InOrder, Placing::Selected, Placing::Separate][rng.usize(..3)],
        }
    }

    /// One that du/dt or fluxes may have.
    pub fn for_rates(rng: &mut Rng) -> Self {
        Self { contents: Contents::Conserved, ..Self::random(rng) }
    }

    /// The largest relative error of storing a value.
    pub fn epsilon(self) -> f64 {
        if self.kind == RealKind::Float { f32::EPSILON.into() } else { f64::EPSILON }
    }
}

/// One buffer, of which only one kind is in use.
#[derive(Clone)]
struct Part {
    shape: Shape,
    doubles: Vec<f64>,
    floats: Vec<f32>,
}

#[derive(Clone)]
pub struct Hosted {
    pub form: Form,
    config: Config,
    parts: Vec<Part>,
    places: Places,
}

impl Hosted {
    /// An array of NaNs for a configuration's cells. Each part has `ghosts` or more.
    pub fn blank(config: &Config, form: Form, ghosts: usize, rng: &mut Rng) -> Self {
        let (mut left, mut parts) = (config.variables(), Vec::new());
        while left > 0 {
            let own =
                if form.placing == Placing::Separate { rng.usize(1..=left.min(2)) } else { left };
            let stored = own + if form.placing == Placing::Selected { rng.usize(..3) } else { 0 };
            let layout = *rng.choice(Layout::ALL).unwrap();
            let mut shape = Shape::new(config, layout, ghosts + rng.usize(..2)).unwrap();
            shape = shape.repacked(layout, stored).unwrap();
            if rng.usize(..3) == 0 {
                shape = scattered(&shape, rng);
            }
            let length = shape.length();
            if form.placing == Placing::Selected {
                let mut positions = Vec::from_iter(0..stored);
                rng.shuffle(&mut positions);
                shape = shape.select(&positions[..own]).unwrap();
            }
            let floats = vec![f32::from_bits(0x7fa0_beef); length];
            parts.push(Part { shape, doubles: vec![SIGNALLING_NAN; length], floats });
            left -= own;
        }
        let config = changed(config, |config| config.gas_constant = GAS_CONSTANT);
        Self { form, config, parts, places: Places::default() }
    }

    pub fn new(flow: &Simulation, form: Form, ghosts: usize, rng: &mut Rng) -> Self {
        let mut hosted = Self::blank(&flow.config, form, ghosts, rng);
        hosted.store(flow);
        hosted
    }

    pub fn view(&mut self) -> ViewMut<'_> {
        let Form { kind, contents, placing } = self.form;
        let mut parts = self.parts.iter_mut().map(|part| match kind {
            RealKind::Float => ViewMut::of_floats(&mut part.floats, part.shape).unwrap(),
            _ => ViewMut::new(&mut part.doubles, part.shape).unwrap(),
        });
        match placing {
            Placing::Separate => ViewMut::join(&mut self.places, parts).unwrap().holding(contents),
            _ => parts.next().unwrap().holding(contents),
        }
    }

    fn variables(&self) -> Variables {
        if self.form.contents == Contents::Conserved {
            Variables::Conserved
        } else {
            Variables::Primitive
        }
    }

    /// Gives it a flow's cells, in its own form.
    pub fn store(&mut self, flow: &Simulation) {
        let (config, to) = (self.config.clone(), self.variables());
        if to == Variables::Conserved {
            return self.view().fill(|at, cell| cell.copy_from_slice(&flow.conserved(at)));
        }
        convert(&config, Variables::Conserved, to, &flow.view().unwrap(), &mut self.view())
            .unwrap();
    }

    /// Its cells, as conserved doubles in a flow like this one.
    pub fn load(&mut self, like: &Simulation) -> Simulation {
        let (config, from, mut flow) = (self.config.clone(), self.variables(), like.clone());
        convert(&config, from, Variables::Conserved, &self.view(), &mut view_mut(&mut flow))
            .unwrap();
        flow
    }

    /// Every bit of its buffers.
    pub fn bits(&self) -> Vec<u64> {
        let floats = |part: &Part| Vec::from_iter(part.floats.iter().map(|x| x.to_bits().into()));
        self.parts.iter().flat_map(|part| [bits(&part.doubles), floats(part)].concat()).collect()
    }

    /// Asserts that it has what storing `expected` would give, and its NaNs everywhere else.
    #[track_caller]
    pub fn assert_holds(&self, what: &str, expected: &Simulation, blank: &Self) {
        let mut stored = blank.clone();
        stored.store(expected);
        assert!(self.bits() == stored.bits(), "{what} differs, in {:?}", self.form);
    }
}

/// One cell's values, as an array holds them.
pub fn cell_of(u: &View<'_>, at: [usize; 3]) -> Vec<f64> {
    (0..u.shape().variables).map(|n| u.get(n, at.map(|i| i as isize)).unwrap()).collect()
}

pub fn with_gas_constant(config: &Config) -> Config {
    changed(config, |config| config.gas_constant = GAS_CONSTANT)
}
