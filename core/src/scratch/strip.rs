//! The runs of columns that a kernel's loop covers.
//!
//! There is no scalar tail: a loop runs on into the padding, so that a cell's bits never depend on
//! where it sits. Lanes in the padding compute values that nothing uses.

use core::marker::PhantomData;
use core::ops::Range;

use super::Groups;
use crate::simd::{LINE, MAX_LANES, Mask, Real, rarely};

/// The most columns in a strip: enough to pay for starting each pass, and few enough that what the
/// passes hand each other stays in cache.
pub(crate) const STRIP: usize = if cfg!(vectors) { 464 } else { 16 };

/// Whether a loop can skip some of its strip. A small machine without the hybrid flux saves that code.
const SKIPS_GROUPS: bool = cfg!(any(vectors, feature = "hybrid"));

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
    /// The groups of its columns that a loop visits.
    pub groups: Groups,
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
        Strip::new(self.first, self.width)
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
        let columns = if self.is_joined() { self.joined() } else { self };
        columns.cut(longest).map(|(_, strip)| strip)
    }

    /// The same, each visiting only the groups that hold some of the rectangle.
    #[inline]
    pub fn sparse_strips<V: Real>(self, longest: usize) -> impl Iterator<Item = Strip> {
        let gap = self.pitch.saturating_sub(self.width);
        let has_gaps = SKIPS_GROUPS && self.height > 1 && gap >= Groups::width::<V>();
        self.strips_up_to(longest)
            .map(move |strip| if has_gaps { strip.only(self.groups_in::<V>(strip)) } else { strip })
    }

    /// Whether those strips are sure to visit every column between its lines.
    #[inline]
    pub fn gaps_are_visited<V: Real>(self) -> bool {
        self.pitch.saturating_sub(self.width) < Groups::width::<V>() && self.is_joined()
    }

    fn groups_in<V: Real>(self, strip: Strip) -> Groups {
        let first_line = strip.column - (strip.column - self.first) % self.pitch;
        (first_line..strip.end()).step_by(self.pitch).fold(Groups::NONE, |groups, line| {
            let [from, to] = [line, line + self.width].map(|at| at.saturating_sub(strip.column));
            groups | Groups::holding::<V>(from..to)
        })
    }

    /// Whether those strips run on across the gaps.
    #[inline]
    fn is_joined(self) -> bool {
        self.width <= LONG_LINE || self.width.next_multiple_of(LINE) >= self.pitch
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

    pub fn cells(self) -> u64 {
        (self.width * self.height) as u64
    }

    /// The part of an [exact strip](Self::exact_strips) of `whole` that lies in this rectangle, which
    /// starts where `whole` does.
    #[cfg_attr(vectors, inline(always))]
    pub fn part_of(self, whole: Self, before: usize, strip: Strip) -> Strip {
        let (line, done) = (before / whole.width.max(1), before % whole.width.max(1));
        strip.cut_to(if line < self.height { self.width.saturating_sub(done) } else { 0 })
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
        let strip = Strip::new(
            columns.first + line * columns.pitch + done,
            length.min(columns.width - done),
        );
        (self.line, self.done) =
            if done + length < columns.width { (line, done + length) } else { (line + 1, 0) };
        (line < columns.height && strip.count > 0).then_some((line * columns.width + done, strip))
    }
}

impl Strip {
    #[cfg_attr(vectors, inline(always))]
    pub fn new(column: usize, count: usize) -> Self {
        Self { column, count, groups: Groups::ALL }
    }

    /// The same columns, of which a loop visits only some.
    pub fn only(self, groups: Groups) -> Self {
        Self { groups, ..self }
    }

    /// Whether a loop over it is long enough to fetch memory as it goes.
    pub fn is_dense(self) -> bool {
        !SKIPS_GROUPS || self.groups.count() * 4 > self.count / Groups::NARROWEST
    }

    /// No more than its first `count` columns.
    #[cfg_attr(vectors, inline(always))]
    pub(super) fn cut_to(self, count: usize) -> Self {
        Self { count: self.count.min(count), ..self }
    }

    pub fn count(self) -> usize {
        self.count
    }

    /// The column just past its last.
    pub fn end(self) -> usize {
        self.column + self.count
    }

    /// The first `count` columns.
    pub fn first(count: usize) -> Self {
        Self::new(0, count)
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn vectors<V: Real>(self) -> impl Iterator<Item = At<V>> {
        const { assert!(STRIP.is_multiple_of(V::LANES)) };
        let count = self.count.min(STRIP);
        if SKIPS_GROUPS {
            Vectors { run: 0..0, rest: self.groups, count, real: PhantomData }
        } else {
            Vectors { run: 0..count, rest: Groups::NONE, count, real: PhantomData }
        }
    }

    /// The marked lanes that lie within the strip, as bits.
    #[cfg_attr(vectors, inline(always))]
    fn marked<V: Real>(self, at: At<V>, mask: V::Mask) -> u32 {
        mask.lanes() & ((1 << (self.count - at.0).min(V::LANES)) - 1)
    }

    /// The lanes that lie within the strip.
    #[cfg_attr(vectors, inline(always))]
    pub fn live<V: Real>(self, at: At<V>) -> V::Mask {
        V::first_lanes(self.count.saturating_sub(at.0))
    }
}

/// The vectors of a strip's groups. Within a run of neighbouring groups, it is a plain loop.
struct Vectors<V> {
    run: Range<usize>,
    rest: Groups,
    count: usize,
    real: PhantomData<V>,
}

impl<V: Real> Iterator for Vectors<V> {
    type Item = At<V>;

    #[cfg_attr(vectors, inline(always))]
    fn next(&mut self) -> Option<At<V>> {
        if self.run.is_empty() {
            rarely();
            let run = self.rest.take_run::<V>().filter(|run| run.start < self.count)?;
            self.run = run.start..run.end.min(self.count);
        }
        self.run.start += V::LANES;
        Some(At(self.run.start - V::LANES, PhantomData))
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

impl<V: Real> At<V> {
    /// The vector that lies so many columns on, or the last that a strip can have.
    #[cfg_attr(vectors, inline(always))]
    pub fn later(self, columns: usize) -> Self {
        Self((self.0 + columns).min(STRIP - V::LANES), PhantomData)
    }

    #[cfg_attr(vectors, inline(always))]
    pub(super) fn bytes(self) -> usize {
        self.0 * V::PRECISION.size()
    }

    #[cfg_attr(vectors, inline(always))]
    pub fn offset(self) -> usize {
        self.0
    }
}
