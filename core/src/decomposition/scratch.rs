//! Where the passes over one strip of faces leave their results.

use super::{ch_con, ch_ri};
use crate::array::{Arena, Card, Deck, Sheet};
use crate::config::Lcd;
use crate::gas::{Gas, State};
use crate::scheme::Scheme;
use crate::simd::{Real, each};

#[derive(Clone, Copy)]
pub(crate) struct Scratch<'a> {
    /// Each face field's changes, and what the face's eigenvectors are made of.
    pub(super) changes: Deck<'a>,
    /// CH-CON's fields at each node of the stencil.
    pub(super) fields: Sheet<'a>,
    /// The [`WAVES`] and both [`Side`]s of each face.
    pub states: Deck<'a>,
}

/// The slots for a face's slowest and fastest waves.
pub(crate) const WAVES: [usize; 2] = [0, 1];

impl<'a> Scratch<'a> {
    pub fn new(scheme: &Scheme, arena: &mut Arena<'a>, columns: usize) -> Self {
        let (slots, fields) = match scheme.lcd {
            Lcd::ChRi => (ch_ri::SLOTS, 0),
            Lcd::ChCon => (ch_con::slots(scheme.dims), (scheme.dims + 2) * 2 * scheme.reach),
            Lcd::CpCon => (0, 0),
        };
        Self {
            changes: arena.deck(slots, columns),
            fields: arena.sheet(fields, columns),
            states: arena.deck(Side(2).first_slot(scheme.dims), columns),
        }
    }
}

/// The state on the left (0) or right (1) of a face.
#[derive(Clone, Copy)]
pub(crate) struct Side(pub usize);

impl Side {
    #[inline(always)]
    fn first_slot(self, dims: usize) -> usize {
        WAVES.len() + self.0 * (dims + 2)
    }

    /// The sound speed is not kept, as no solver needs it once the wave speeds are known.
    #[inline(always)]
    pub fn load<V: Real, const D: usize>(self, gas: &Gas, card: Card<'_, V>) -> State<V, D> {
        let first = self.first_slot(D);
        let (density, pressure): (V, V) = (card.load(first), card.load(first + 1));
        let velocity = each!(d < D, card.load(first + 2 + d));
        State { density, velocity, pressure, sound: gas.sound(pressure, density.recip()) }
    }

    #[inline(always)]
    pub(super) fn store<V: Real, const D: usize>(self, card: Card<'_, V>, state: State<V, D>) {
        let first = self.first_slot(D);
        card.store(first, state.density);
        card.store(first + 1, state.pressure);
        for d in 0..D {
            card.store(first + 2 + d, state.velocity[d]);
        }
    }
}
