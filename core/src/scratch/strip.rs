//! The runs of columns that a kernel's loop covers.
//!
//! There is no scalar tail: a loop runs on into the padding, so that a cell's bits never depend on
//! where it sits. Lanes in the padding compute values that nothing uses.

use core::marker::PhantomData;

use crate::simd::{MAX_LANES, Mask, Real};

/// The most columns in a strip: enough to pay for starting each pass, and few enough that what the
/// passes hand each other stays in cache.
pub(crate) const STRIP: usize = if cfg!(vectors) { 464 } else { 16 };

/// Beyond this many cells, a line's padding costs more than starting a loop of its own.
const LONG_LINE: usize = 96;

/// The columns that hold a rectangle of cells or faces. Its lines along x lie `pitch` columns apart.
#[derive(Clone, Copy)]
pub(crate) struct Columns {
    pub first: usize,
    pub width: usize,
    pub height: usize,
    pub pitch: usize,
}

/// A run of columns of a rectangle.
#[derive(Clone, Copy)]
pub(crate) struct Strip {
    pub column: usize,
    count: usize,
}

/// Where a vector lies in its strip. It ends within [`STRIP`] columns.
#[derive(Clone, Copy)]
pub(crate) struct At<V>(usize, PhantomData<V>);

impl Columns {
    pub fn line(first: usize, width: usize) -> Self {
        Self { first, width, height: 1, pitch: width }
    }

    /// One line over the rectangle and the gaps between its lines.
    pub fn joined(self) -> Self {
        Self::line(self.first, (self.height - 1) * self.pitch + self.width)
    }

    /// Its first line, which is no longer than a strip.
    pub fn as_strip(self) -> Strip {
        Strip { column: self.first, count: self.width }
    }

    /// Strips that cover the rectangle. Where its lines are short, or the gaps between them cost no
    /// vector, they run on across the gaps to make long loops.
    #[inline]
    pub fn strips(self) -> impl Iterator<Item = Strip> {
        self.strips_up_to(STRIP)
    }

    /// The same, with at most `longest` columns: whole vectors, and no more than [`STRIP`].
    #[inline]
    pub fn strips_up_to(self, longest: usize) -> impl Iterator<Item = Strip> {
        let skips_vectors = self.width.next_multiple_of(MAX_LANES) < self.pitch;
        let columns = if self.width > LONG_LINE && skips_vectors { self } else { self.joined() };
        columns.cut(longest).map(|(_, strip)| strip)
    }

    /// Strips of even length that cover the rectangle alone, each with the number of its cells that come
    /// before.
    #[cfg_attr(vectors, inline(always))]
    pub fn exact_strips(self) -> ExactStrips {
        self.cut(STRIP)
    }

    #[cfg_attr(vectors, inline(always))]
    fn cut(self, longest: usize) -> ExactStrips {
        let length = if self.width > longest {
            self.width.div_ceil(self.width.div_ceil(longest))
        } else {
            longest
        };
        ExactStrips { columns: self, length: length.next_multiple_of(MAX_LANES), line: 0, done: 0 }
    }

    /// How many of a vector's marked lanes lie in the rectangle.
    #[cfg_attr(vectors, inline(always))]
    pub fn count<V: Real>(self, strip: Strip, at: At<V>, marked: V::Mask) -> u64 {
        if marked.any() {
            self.count_lanes(strip.column + at.0, strip.marked(at, marked))
        } else {
            0
        }
    }

    #[cold]
    fn count_lanes(self, column: usize, lanes: u32) -> u64 {
        let pitch = self.pitch.max(1);
        let offsets = (0..MAX_LANES)
            .filter(|lane| lanes >> lane & 1 == 1)
            .map(|lane| column + lane - self.first);
        offsets.filter(|offset| offset % pitch < self.width && offset / pitch < self.height).count()
            as u64
    }
}

pub(crate) struct ExactStrips {
    columns: Columns,
    length: usize,
    line: usize,
    done: usize,
}

impl Iterator for ExactStrips {
    type Item = (usize, Strip);

    #[cfg_attr(vectors, inline(always))]
    fn next(&mut self) -> Option<Self::Item> {
        let Self { columns, length, line, done } = *self;
        let strip = Strip {
            column: columns.first + line * columns.pitch + done,
            count: length.min(columns.width - done),
        };
        (self.line, self.done) =
            if done + length < columns.width { (line, done + length) } else { (line + 1, 0) };
        (line < columns.height && strip.count > 0).then_some((line * columns.width + done, strip))
    }
}

impl Strip {
    pub fn count(self) -> usize {
        self.count
    }

    /// The column just past its last.
    pub fn end(self) -> usize {
        self.column + self.count
    }

    /// The first `count` columns.
    pub fn first(count: usize) -> Self {
        Self { column: 0, count }
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn vectors<V: Real>(self) -> impl Iterator<Item = At<V>> {
        const { assert!(STRIP.is_multiple_of(V::LANES)) };
        (0..self.count.min(STRIP).div_ceil(V::LANES))
            .map(|vector| At(vector * V::LANES, PhantomData))
    }

    /// The marked lanes that lie within the strip, as bits.
    #[cfg_attr(vectors, inline(always))]
    fn marked<V: Real>(self, at: At<V>, mask: V::Mask) -> u32 {
        mask.lanes() & ((1 << (self.count - at.0).min(V::LANES)) - 1)
    }

    /// The lanes that lie within the strip.
    #[cfg_attr(vectors, inline(always))]
    pub fn live<V: Real>(self, at: At<V>) -> V::Mask {
        V::first_lanes(self.count - at.0)
    }
}

/// The lanes marked in each vector of a strip in turn. Only the last can reach into the padding.
#[derive(Default)]
pub(crate) struct Marks {
    earlier: u32,
    last: u32,
}

impl Marks {
    #[cfg_attr(vectors, inline(always))]
    pub fn push(&mut self, mask: impl Mask) {
        *self = Self { earlier: self.earlier | self.last, last: mask.lanes() };
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn any_within<V: Real>(self, strip: Strip) -> bool {
        let live = strip.count.wrapping_sub(1) % V::LANES + 1;
        self.earlier | (self.last & ((1 << live) - 1)) != 0
    }
}

impl<V> At<V> {
    #[cfg_attr(vectors, inline(always))]
    pub fn offset(self) -> usize {
        self.0
    }
}
