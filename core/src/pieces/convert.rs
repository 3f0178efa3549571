//! Conversion between conserved, primitive and transform variables.

use super::lines::Run;
use crate::choice::choices;
use crate::config::{Config, MAX_VARIABLES};
use crate::error::{Error, ErrorKind, Quantity, Result, require};
use crate::host::{Layout, Region, Shape, View, ViewMut, check_axis};
use crate::physics::{Contents, Fault, Gas, Invariants, State, variable};
use crate::scheme::Scheme;
use crate::scheme::nodes::Frame;
use crate::scratch::{Arena, At, Rows, SPARE};
use crate::simd::{Dispatch, LINE, Precision, Real, each, pass};

/// A set of variables for a cell. Each has [`Config::variables`] values.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Variables {
    /// Density, a momentum for each axis, total energy, then density times each mass fraction.
    Conserved,
    /// Density, a velocity for each axis, pressure, then the mass fractions.
    Primitive,
    /// `u - 2c / (gamma - 1)`, `S^(1 / (2 gamma))`, the other velocities in the order of their
    /// axes, `u + 2c / (gamma - 1)`, then the mass fractions. `S` is `(p + p_inf) / rho^gamma`.
    Transform {
        /// The axis of `u`.
        axis: usize,
    },
}

choices! {
    /// A set of variables, for `aweno_convert`.
    pub enum VariablesKind: "VARIABLES_" {
        /// Density, momenta, total energy, then density times each mass fraction.
        Conserved = (0, c"conserved"),
        /// Density, velocities, pressure, then the mass fractions.
        Primitive = (1, c"primitive"),
        /// Along an axis: u - 2c/(gamma - 1), S^(1/(2 gamma)), the tangential velocities,
        /// u + 2c/(gamma - 1), then the mass fractions.
        Transform = (2, c"transform"),
    }
}

/// The variables that C describes by a kind and an axis.
pub fn variables_of_kind(kind: VariablesKind, axis: usize) -> Variables {
    match kind {
        VariablesKind::Conserved => Variables::Conserved,
        VariablesKind::Primitive => Variables::Primitive,
        VariablesKind::Transform => Variables::Transform { axis },
    }
}

/// Converts every cell of `input`, but no ghost cell, into an `output` with the same cells.
///
/// The two may be the very same array, which only raw views can be. An array whose
/// [`Contents`] are primitive goes with [`Variables::Primitive`], and has its own thermal variable in
/// the place of the pressure.
pub fn convert(
    config: &Config,
    from: Variables,
    to: Variables,
    input: &View<'_>,
    output: &mut ViewMut<'_>,
) -> Result<()> {
    let (backend, scheme) = (config.check_scheme()?, &Scheme::for_pieces(config));
    config.check_gas_is_built_in()?;
    for variables in [from, to] {
        check_axis(config, variables.axis())?;
    }
    let cells = input.shape().cells;
    let (from, to) = (
        from.seen_in("input", input, cells, config)?,
        to.seen_in("output", output, cells, config)?,
    );
    if !output.is(input) {
        output.check_apart("output", input)?;
    }
    input.state(Region::whole(cells), &scheme.gas, scheme.momenta).check_each(
        scheme.axes,
        ErrorKind::BadState,
        "input",
        &|cell| from.fault(to, scheme, cell),
    )?;
    backend.run(config.momenta(), Conversion { scheme, from, to, input, output });
    Ok(())
}

/// Converts packed cells of [`Variables::Primitive`] to [`Variables::Conserved`].
///
/// ```
/// let config = aweno_core::Config::new([100], [0.01]);
/// let mut conserved = [0.0; 3];
/// aweno_core::to_conserved(&config, &[2.0, 3.0, 0.4], &mut conserved)?;
/// assert_eq!(conserved, [2.0, 6.0, 10.0]);
/// # Ok::<(), aweno_core::Error>(())
/// ```
pub fn to_conserved(config: &Config, primitive: &[f64], conserved: &mut [f64]) -> Result<()> {
    convert_packed(config, Variables::Primitive, Variables::Conserved, primitive, conserved)
}

/// Converts packed cells of [`Variables::Conserved`] to [`Variables::Primitive`].
pub fn to_primitive(config: &Config, conserved: &[f64], primitive: &mut [f64]) -> Result<()> {
    convert_packed(config, Variables::Conserved, Variables::Primitive, conserved, primitive)
}

fn convert_packed(
    config: &Config,
    from: Variables,
    to: Variables,
    input: &[f64],
    output: &mut [f64],
) -> Result<()> {
    config.check_scheme()?;
    let why = "must be a multiple of the variables in a cell,";
    let ragged =
        Error::new(ErrorKind::BadArray, "input length", input.len(), why).bound(config.variables());
    require(input.len().is_multiple_of(config.variables()), ragged)?;
    if input.is_empty() {
        return Ok(());
    }
    let shape = Shape::line(config, 0, input.len() / config.variables(), Layout::VariableFirst, 0)?;
    let mut output = ViewMut::new(output, shape).map_err(|error| error.of("output length"))?;
    convert(config, from, to, &View::new(input, shape)?, &mut output)
}

impl Variables {
    /// Checks an array of these variables, and returns those that its boxes take and give.
    fn seen_in(
        self,
        name: &'static str,
        array: &View<'_>,
        cells: [usize; 3],
        config: &Config,
    ) -> Result<Self> {
        if self == Self::Primitive && array.contents() != Contents::Conserved {
            return array.check_holds_states(name, cells, config).map(|()| Self::Conserved);
        }
        array.check_fits(name, cells, config.variables()).map(|()| self)
    }

    fn axis(self) -> usize {
        if let Self::Transform { axis } = self { axis } else { 0 }
    }

    /// Only the way to transform variables takes powers, and needs the scheme's range.
    fn fault(self, to: Self, scheme: &Scheme, cell: &[f64]) -> Option<Fault> {
        let (gas, first, last) = (&scheme.gas, cell[0], cell[scheme.momenta + 1]);
        let variable = |index: usize, why| Fault {
            quantity: Quantity::Variable(index as u8),
            value: cell[index],
            why,
        };
        let to_transform = matches!(to, Self::Transform { .. });
        match self {
            Self::Conserved if to_transform => gas.fault(scheme.momenta, cell),
            Self::Conserved => gas.physical_fault(scheme.momenta, cell),
            _ if Fault::first_not_finite(cell).is_some() => Fault::first_not_finite(cell),
            Self::Primitive if first <= 0.0 || last + gas.p_inf <= 0.0 => {
                Some(gas.not_positive(first, last))
            }
            Self::Primitive if to_transform => {
                let energy_at_rest = (last + gas.p_inf) * gas.energy_per_pressure() + gas.p_inf;
                gas.fault(1, &[first, 0.0, energy_at_rest])
            }
            Self::Primitive => None,
            Self::Transform { .. } if cell[1] <= 0.0 => Some(variable(1, "must be positive")),
            Self::Transform { .. } => {
                (last <= first).then(|| variable(scheme.momenta + 1, "must be above variable[0]"))
            }
        }
    }

    /// The state, with its velocities in the order of the axes.
    #[inline(always)]
    fn load<V: Real, const D: usize>(self, gas: &Gas, rows: Rows<'_>, at: At<V>) -> State<V, D> {
        let frame = Frame::<D>::along(self.axis());
        match self {
            Self::Conserved => gas.state(frame.load_host(gas, rows, at)),
            Self::Primitive => {
                let (density, pressure) = (rows.load(0, at), rows.load(D + 1, at) + gas.p_inf);
                let velocity = each!(d < D, rows.load(1 + d, at));
                State { density, velocity, pressure, sound: gas.sound(pressure, density.recip()) }
            }
            Self::Transform { .. } => {
                let state: State<V, D> = gas.state_of_invariants(load_transform(rows, at));
                let mut velocity = state.velocity;
                for d in 0..D {
                    velocity[frame.0[d].min(D - 1)] = state.velocity[d];
                }
                State { velocity, ..state }
            }
        }
    }

    #[inline(always)]
    fn store<V: Real, const D: usize>(
        self,
        gas: &Gas,
        rows: Rows<'_>,
        at: At<V>,
        state: State<V, D>,
    ) {
        let frame = Frame::<D>::along(self.axis());
        match self {
            Self::Conserved => frame.store_host(gas, rows, at, gas.conserved(state)),
            Self::Primitive => {
                rows.store(0, at, state.density);
                for d in 0..D {
                    rows.store(1 + d, at, state.velocity[d]);
                }
                rows.store(D + 1, at, state.pressure - gas.p_inf);
            }
            Self::Transform { .. } => {
                let velocity = each!(d < D, state.velocity[frame.0[d].min(D - 1)]);
                store_transform(rows, at, gas.invariants(State { velocity, ..state }));
            }
        }
    }
}

#[inline(always)]
pub(super) fn load_transform<V: Real, const D: usize>(
    rows: Rows<'_>,
    at: At<V>,
) -> Invariants<V, D> {
    Invariants::gather([rows.load(0, at), rows.load(D + 1, at)], each!(d < D, rows.load(1 + d, at)))
}

#[inline(always)]
pub(super) fn store_transform<V: Real, const D: usize>(
    rows: Rows<'_>,
    at: At<V>,
    v: Invariants<V, D>,
) {
    let [slow, fast] = v.riemann();
    rows.store(0, at, slow);
    rows.store(1, at, v.entropy);
    for d in 1..D {
        rows.store(1 + d, at, v.velocity[d]);
    }
    rows.store(D + 1, at, fast);
}

struct Conversion<'a, 'b> {
    scheme: &'a Scheme,
    from: Variables,
    to: Variables,
    input: &'a View<'a>,
    output: &'a mut ViewMut<'b>,
}

impl Dispatch for Conversion<'_, '_> {
    type Output = ();

    fn run<V: Real, const D: usize>(self) {
        const RUN: usize = 3 * LINE;
        let Self { scheme, from, to, input, output } = self;
        let mut memory = [0.0; MAX_VARIABLES * (RUN + 2 * LINE) + SPARE];
        let values = Arena::new(&mut memory, Precision::Double).rows(scheme.variables(), RUN);
        let cells = Region::whole(input.shape().cells);
        for run in Run::covering(cells, 0, RUN) {
            input.state(cells, &scheme.gas, D).copy_common::<V>(run.strided(scheme, values));
            if from != to {
                pass!(V, {
                    for at in run.strip().vectors::<V>() {
                        let state = from.load::<V, D>(&scheme.gas, values, at);
                        to.store(&scheme.gas, values, at, state);
                        for scalar in variable::flow_count(D)..scheme.variables() {
                            let mut value = values.load(scalar, at);
                            if from == Variables::Conserved {
                                value = value / state.density;
                            } else if to == Variables::Conserved {
                                value = value * state.density;
                            }
                            values.store(scalar, at, value);
                        }
                    }
                });
            }
            run.strided(scheme, values).deliver::<V>(output.state_mut(cells, &scheme.gas, D));
        }
    }
}
