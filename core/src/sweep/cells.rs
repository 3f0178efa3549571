//! What becomes of a layer's cells once their faces are known.

use super::{Blend, Product, Sweep};
use crate::array::{Area, At, Block, Region, Sheet};
use crate::callbacks::SourceStrip;
use crate::check::Cells;
use crate::error::{Error, ErrorKind, Quantity, Result, require};
use crate::gas::dot;
use crate::limiter::fraction::TRACER_MARGIN;
use crate::nodes::{self, Frame};
use crate::simd::{Real, each, pass};

/// How much further outside [0, 1] round-off may take a mass fraction in one stage.
const FRACTION_ROUND_OFF: f64 = 1e-13;

/// The values on the low and high faces of each cell, along each axis.
type Around<'a, const D: usize> = [[Sheet<'a>; 2]; D];

/// What du/dt is made of.
#[derive(Clone, Copy)]
struct Balance<'a, const D: usize> {
    fluxes: Around<'a, D>,
    inverse_spacing: [f64; D],
    sources: Option<Sheet<'a>>,
}

impl<const D: usize> Balance<'_, D> {
    #[inline(always)]
    fn column(&self, column: usize) -> Self {
        let mut moved = *self;
        for sheet in moved.fluxes.as_flattened_mut().iter_mut().chain(&mut moved.sources) {
            *sheet = sheet.column(column);
        }
        moved
    }

    /// The sum over the axes of a value over the spacing.
    #[inline(always)]
    fn per_width<V: Real>(&self, values: [V; D]) -> V {
        dot(values, each!(d < D => self.inverse_spacing[d].into()))
    }

    #[inline(always)]
    fn rate<V: Real>(&self, variable: usize, at: At<V>) -> V {
        let rate = self.per_width(each!(d < D => self.fluxes[d][0].load(variable, at) - self.fluxes[d][1].load(variable, at)));
        match self.sources {
            Some(sources) => rate + sources.load(variable, at),
            None => rate,
        }
    }
}

impl<'s> Sweep<'s, '_> {
    pub(super) fn finish_cells<V: Real, const D: usize>(
        &mut self,
        product: Product<'_>,
        layer: Region,
        nodes: Sheet<'s>,
        fluxes: Around<'s, D>,
    ) -> Result<()> {
        let old = self.cells(nodes::conserved(self.scheme, nodes), layer, layer);
        let new = self.cells(self.memory.result, layer, layer);
        let inverse_spacing = core::array::from_fn(|axis| 1.0 / self.config.spacing[axis]);
        let mut balance = Balance { fluxes, inverse_spacing, sources: None };
        let to = match product {
            Product::Fluxes { .. } => return Ok(()),
            Product::TimeStep => {
                self.record.fastest = self.record.fastest.max(fastest::<V, D>(balance, old.area));
                return Ok(());
            }
            Product::Rate { to } => {
                balance.sources = self.sources::<V, D>(old)?;
                self.write_rates::<V, D>(&balance, new);
                new.check_finite::<V>(self.scheme, ErrorKind::StepFailed, "dudt")?;
                to
            }
            Product::Stage { dt, blend, to } => {
                if blend == Blend::Start {
                    old.check_admissible::<V, D>(self.scheme, ErrorKind::BadState, "u")?;
                }
                balance.sources = self.sources::<V, D>(old)?;
                self.write_rates::<V, D>(&balance, new);
                self.step::<V>(dt, blend, old, new);
                new.check_admissible::<V, D>(
                    self.scheme,
                    ErrorKind::StepFailed,
                    "the stage's result",
                )?;
                for variable in self.bounded_scalars() {
                    self.record.excess[variable] =
                        self.record.excess[variable].max(old.fraction_excess::<V>(variable));
                    self.excess[variable] =
                        self.excess[variable].max(new.fraction_excess::<V>(variable));
                }
                to
            }
        };
        new.block(self.scheme.variables()).copy_common::<V>(to);
        Ok(())
    }

    /// Hands a layer's fluxes to the host, if it asked for them.
    pub(super) fn finish_faces<V: Real>(
        &self,
        product: Product<'_>,
        fluxes: Cells<'_>,
        axis: usize,
    ) -> Result<()> {
        let Product::Fluxes { to, .. } = product else { return Ok(()) };
        fluxes.add::<V>(1 + axis, -self.scheme.gas.p_inf);
        fluxes.check_finite::<V>(self.scheme, ErrorKind::StepFailed, "fluxes")?;
        fluxes.block(self.scheme.variables()).copy_common::<V>(to);
        Ok(())
    }

    fn write_rates<V: Real, const D: usize>(&self, balance: &Balance<'_, D>, to: Cells<'_>) {
        let variables = self.scheme.variables();
        pass!(V, {
            for strip in to.area.strips() {
                let (balance, to) = (balance.column(strip.column), to.sheet.column(strip.column));
                for variable in 0..variables {
                    for at in strip.vectors::<V>() {
                        to.store(variable, at, balance.rate(variable, at));
                    }
                }
            }
        })
    }

    /// Turns the rates in `new` into the stage's result.
    fn step<V: Real>(&mut self, dt: f64, blend: Blend, old: Cells<'_>, new: Cells<'_>) {
        let (variables, done, [start, kept]) =
            (self.scheme.variables(), self.done, self.memory.copies);
        let kept = if matches!(blend, Blend::KeepAndMix(_) | Blend::MixWithKept(..)) {
            kept
        } else {
            start
        };
        macro_rules! step {
            ($blend:expr) => {
                pass!(V, {
                    for variable in 0..variables {
                        let (start, kept) = (start.row(variable), kept.row(variable));
                        for (before, strip) in old.area.exact_strips() {
                            let (old, new) =
                                (old.sheet.column(strip.column), new.sheet.column(strip.column));
                            let (start, kept) =
                                (start.column(done + before), kept.column(done + before));
                            for at in strip.vectors::<V>() {
                                let input = old.load(variable, at);
                                let euler = new.load(variable, at).fma(dt, input);
                                new.store(
                                    variable,
                                    at,
                                    $blend.apply(input, euler, start, kept, at),
                                );
                            }
                        }
                    }
                })
            };
        }
        // The default stepper's two kinds of stage get loops without a branch.
        match blend {
            Blend::Start => step!(Blend::Start),
            Blend::Mix(share) => step!(Blend::Mix(share)),
            _ => step!(blend),
        }
        self.done += old.region.count();
        self.record.saved = self.record.saved.max(self.done);
    }

    pub(super) fn restore<V: Real>(&self, to: Block<'_, true>) {
        let mut done = 0;
        for layer in self.plan.layers() {
            if done == self.record.saved {
                return;
            }
            Cells::packed(self.memory.copies[0].column(done), layer)
                .block(self.scheme.variables())
                .copy_common::<V>(to);
            done += layer.count();
        }
    }

    /// The sum of the callback's sources and gravity, if there is either.
    fn sources<V: Real, const D: usize>(&mut self, state: Cells<'s>) -> Result<Option<Sheet<'s>>> {
        let sources = Cells { sheet: self.memory.sources, ..state };
        let (variables, gravity) = (self.scheme.variables(), self.config.gravity);
        let called = self.callbacks.source.is_some();
        if let Some(callback) = &mut self.callbacks.source {
            let [states, terms] = &mut self.buffers;
            for strip in state.region.split([states.len() / variables, 1, 1]) {
                let (first, count) = (strip.first.map(|index| index as usize), strip.count());
                let (states, terms) =
                    (&mut states[..count * variables], &mut terms[..count * variables]);
                state.block(variables).copy_common::<V>(Block::packed(states, strip, variables, 2));
                terms.fill(0.0);
                callback(SourceStrip {
                    t: self.t,
                    first,
                    count,
                    variables,
                    state: states,
                    source: terms,
                })
                .map_err(|code| Error::callback("source callback", code))?;
                Block::packed(terms, strip, variables, 2)
                    .copy_common::<V>(sources.block(variables));
            }
            sources.check_finite::<V>(self.scheme, ErrorKind::BadState, "source callback")?;
        }
        let falls = gravity[..D].iter().any(|&component| component != 0.0);
        if falls {
            add_gravity::<V, D>(gravity, state, sources.sheet, called);
        }
        Ok((called || falls).then_some(sources.sheet))
    }

    /// The variables whose fractions a stage must keep in [0, 1]. A source may take them anywhere.
    fn bounded_scalars(&self) -> core::ops::Range<usize> {
        let bounded = self.limited_step.is_some() && self.callbacks.source.is_none();
        self.scheme.dims + 2..if bounded { self.scheme.variables() } else { 0 }
    }

    /// Notes the fractions in the halos, before the walk overwrites them.
    pub(super) fn begin<V: Real, const D: usize>(&mut self, product: Product<'_>) {
        let Product::Stage { blend, .. } = product else { return };
        for variable in self.bounded_scalars() {
            let earlier = if blend == Blend::Start { 0.0 } else { self.record.excess[variable] };
            let halos =
                (0..2 * D).map(|side| self.halo(side / 2, side % 2).fraction_excess::<V>(variable));
            self.record.excess[variable] = halos.fold(earlier, f64::max);
        }
    }

    /// Fails a stage that took a fraction out of bounds. Like positivity, the bounds are certain
    /// only for a small enough step.
    pub(super) fn end(&self, product: Product<'_>) -> Result<()> {
        let Product::Stage { .. } = product else { return Ok(()) };
        self.bounded_scalars().try_for_each(|variable| {
            let (before, after) = (self.record.excess[variable], self.excess[variable]);
            let error = Error::new(
                ErrorKind::StepFailed,
                "the stage's result",
                after,
                "its fraction left [0, 1] by that much",
            );
            let scalar = Quantity::Scalar((variable - self.scheme.dims - 2) as u8);
            require(
                before > TRACER_MARGIN / 2.0 || after <= before + FRACTION_ROUND_OFF,
                error.quantity(scalar),
            )
        })
    }
}

impl Blend {
    #[inline(always)]
    fn apply<V: Real>(self, input: V, euler: V, start: Sheet<'_>, kept: Sheet<'_>, at: At<V>) -> V {
        let share = match self {
            Self::Start => {
                start.store(0, at, input);
                return euler;
            }
            Self::Euler => return euler,
            Self::Mix(share) | Self::KeepAndMix(share) | Self::MixWithKept(share, _) => share,
        };
        let start = start.load(0, at);
        let mixed = (euler - start).fma(share, start);
        match self {
            Self::KeepAndMix(_) => kept.store(0, at, euler),
            Self::MixWithKept(_, kept_share) => {
                return (kept.load(0, at) - start).fma(kept_share, mixed);
            }
            _ => {}
        }
        mixed
    }
}

/// The largest sum over the axes of a cell's faster face's wave speed, over the spacing.
fn fastest<V: Real, const D: usize>(speeds: Balance<'_, D>, area: Area) -> f64 {
    pass!(V, {
        let mut largest = V::from(0.0);
        for (_, strip) in area.exact_strips() {
            let speeds = speeds.column(strip.column);
            for at in strip.vectors::<V>() {
                let sum = speeds.per_width(each!(d < D => speeds.fluxes[d][0].load(0, at).max(speeds.fluxes[d][1].load(0, at))));
                largest = V::select(strip.live(at), sum, 0.0).max(largest);
            }
        }
        largest.largest_lane()
    })
}

/// Writes gravity's source terms, or adds them to the callback's if `add`.
fn add_gravity<V: Real, const D: usize>(
    gravity: [f64; 3],
    state: Cells<'_>,
    sources: Sheet<'_>,
    add: bool,
) {
    pass!(V, {
        let (frame, gravity) = (Frame::<D>::along(0), each!(d < D => V::from(gravity[d])));
        for (_, strip) in state.area.exact_strips() {
            let (state, sources) = (state.sheet.column(strip.column), sources.column(strip.column));
            for at in strip.vectors::<V>() {
                let u = frame.load(state, at);
                let momentum = each!(d < D => u.density * gravity[d]);
                let terms = crate::gas::Conserved {
                    density: V::from(0.0),
                    momentum,
                    energy: dot(u.momentum, gravity),
                };
                frame.store(sources, at, if add { terms + frame.load(sources, at) } else { terms });
            }
        }
    })
}
