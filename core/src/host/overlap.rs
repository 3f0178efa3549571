//! Whether two arrays, or an array and the workspace, share memory.

use core::ops::Range;

use super::{Shape, View};
use crate::error::{Error, ErrorKind, Result, require};

/// Values that one set of strides describes.
struct Piece {
    /// The address from which the shape counts.
    buffer: i128,
    /// The bytes of a value.
    size: i128,
    shape: Shape,
}

impl Piece {
    fn addresses(&self) -> Range<i128> {
        let (low, high) = self.shape.span();
        self.buffer + self.size * low..self.buffer + self.size * (high + 1)
    }

    /// Their addresses meet. Where their kinds of real differ, it assumes that their values do.
    fn meets(&self, other: &Self) -> bool {
        let origin = |piece: &Self| piece.buffer + piece.size * piece.shape.origin as i128;
        let distance = (origin(other) - origin(self)) >> self.size.trailing_zeros();
        self.size != other.size || self.shape.meets(&other.shape, distance)
    }
}

fn meet(a: &Range<i128>, b: &Range<i128>) -> bool {
    a.start < b.end && b.start < a.end
}

fn overlap(name: &'static str, why: &'static str) -> Error {
    Error::new(ErrorKind::Overlap, name, "overlapping", why)
}

impl View<'_> {
    /// Checks that no value of this output, called `name`, is also one of `other`.
    pub(crate) fn check_apart(&self, name: &'static str, other: &View<'_>) -> Result<()> {
        let shared = if self.is_scattered() || other.is_scattered() {
            let mut own = (0..self.shape().variables).map(|variable| self.field(variable));
            own.any(|own| (0..other.shape().variables).any(|variable| other.shares(variable, &own)))
        } else {
            let (own, other) = (self.whole(), other.whole());
            meet(&own.addresses(), &other.addresses()) && own.meets(&other)
        };
        require(!shared, overlap(name, "it shares memory with another array of the call"))
    }

    /// Checks that no two variables of a joined array share a value.
    pub(super) fn check_variables_apart(&self) -> Result<()> {
        (1..self.shape().variables).try_for_each(|variable| {
            let own = self.field(variable);
            let shared = (0..variable).any(|earlier| self.shares(earlier, &own));
            let error = overlap("variable", "it shares memory with an earlier one of the parts");
            require(!shared, error.index(variable))
        })
    }

    /// Checks that the array lies outside the solver's workspace.
    #[doc(hidden)]
    pub fn check_outside(&self, name: &'static str, workspace: &Range<usize>) -> Result<()> {
        let workspace = workspace.start as i128..workspace.end as i128;
        let shared = if self.is_scattered() {
            (0..self.shape().variables).any(|variable| meet(&self.addresses(variable), &workspace))
        } else {
            meet(&self.whole().addresses(), &workspace)
        };
        require(!shared, overlap(name, "it shares memory with the workspace"))
    }

    /// Whether both views show the same values in the same order.
    pub(crate) fn is(&self, other: &View<'_>) -> bool {
        let frame =
            |view: &View<'_>| (view.real_kind(), view.shape().cells, view.shape().variables);
        frame(self) == frame(other)
            && (0..self.shape().variables).all(|variable| {
                let (own, other) = (self.place(variable), other.place(variable));
                (own.origin, own.stride) == (other.origin, other.stride)
            })
    }

    fn shares(&self, variable: usize, (other, addresses): &(Piece, Range<i128>)) -> bool {
        meet(&self.addresses(variable), addresses) && self.field(variable).0.meets(other)
    }

    fn whole(&self) -> Piece {
        let size = self.real_kind().size() as i128;
        Piece { buffer: self.buffer_address() as i128, size, shape: *self.shape() }
    }

    /// One variable, and its addresses.
    fn field(&self, variable: usize) -> (Piece, Range<i128>) {
        let (place, size) = (self.place(variable), self.real_kind().size());
        let shape = self.shape().field(place.stride.map(|stride| stride / size));
        (
            Piece { buffer: place.origin.addr() as i128, size: size as i128, shape },
            self.addresses(variable),
        )
    }

    /// From a variable's lowest value to its highest, ghosts included.
    fn addresses(&self, variable: usize) -> Range<i128> {
        let (place, Shape { cells, ghosts, .. }) = (self.place(variable), self.shape());
        let end = |highest: bool| {
            let cell = core::array::from_fn(|axis| match (place.stride[axis] > 0) == highest {
                true => (cells[axis] + ghosts[axis][1]) as isize - 1,
                false => -(ghosts[axis][0] as isize),
            });
            place.at(cell).addr() as i128
        };
        end(false)..end(true) + self.real_kind().size() as i128
    }
}
