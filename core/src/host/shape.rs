//! Where each value of a host's array lies.

use super::optional::{Optional, check_built};
use crate::choice::choices;
use crate::config::{Config, MAX_VARIABLES, Points};
use crate::error::{Error, ErrorKind, Result, require};

/// The most doubles that an address can span.
const MAX_SPAN: i128 = isize::MAX as i128 / 8;
/// The most variables that may be stored in a cell, of which some are selected.
const MAX_STORED: usize = 1 << u8::BITS;

choices! {
    /// The order of a packed array's subscripts.
    pub enum Layout: "LAYOUT_" {
        /// A cell's variables lie together: `q[k][j][i][nvar]` in C, `q(nvar, i, j, k)` in Fortran.
        VariableFirst = (0, c"variable-first"),
        /// Each variable is a field: `q[nvar][k][j][i]` in C, `q(i, j, k, nvar)` in Fortran.
        VariableLast = (1, c"variable-last"),
    }
}

/// Where each value of an array lies, in values from the start of its buffer:
/// `origin + variable * variable_stride + i * stride[0] + j * stride[1] + k * stride[2]`.
///
/// The constructors describe packed arrays. For a padded or strided one, set the fields
/// afterwards; a [`View`](super::View) checks them.
///
/// ```
/// use aweno_core::{Config, Layout, Shape};
///
/// let config = Config::new([10, 20], [0.1, 0.1]);
/// let shape = Shape::new(&config, Layout::VariableLast, 3)?;
/// assert_eq!(shape.length(), 16 * 26 * 4);
/// assert_eq!(shape.index(0, [-3, -3, 0]), Some(0));
/// # Ok::<(), aweno_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shape {
    /// The cells along each axis, without ghosts; 1 for an axis that is not used.
    pub cells: [usize; 3],
    /// The variables in each cell.
    pub variables: usize,
    /// The ghost cells that may be read beyond each side, as `[axis][low, high]`.
    pub ghosts: [[usize; 2]; 3],
    /// The position of the first variable of cell (0, 0, 0).
    pub origin: usize,
    /// The distance between neighbouring cells along each axis. It may be negative.
    pub stride: [isize; 3],
    /// The distance between a cell's variables. It may be negative.
    pub variable_stride: isize,
    /// What stands for each `variable` in that formula, if they are [selected](Self::select).
    pub(super) positions: Optional<[u8; MAX_VARIABLES]>,
}

/// One subscript of an array: its stride, and the first and last values that it takes.
#[derive(Clone, Copy)]
struct Subscript {
    stride: i128,
    first: i128,
    last: i128,
}

impl Shape {
    /// A packed array over the grid, with `ghosts` cells beyond every side.
    pub fn new(config: &Config, layout: Layout, ghosts: usize) -> Result<Self> {
        config.check_variables()?;
        config.check_cells()?;
        let ghosts = core::array::from_fn(|axis| if axis < config.dims { ghosts } else { 0 });
        Self::packed(config.extent(), config.variables(), layout, ghosts)
    }

    /// A packed array over the faces normal to `axis`. Face `i` is the low face of cell `i`, so
    /// there is one more along that axis than there are cells.
    pub fn faces(config: &Config, axis: usize, layout: Layout) -> Result<Self> {
        let Self { mut cells, variables, .. } = Self::new(config, layout, 0)?;
        check_axis(config, axis)?;
        cells[axis] += 1;
        Self::packed(cells, variables, layout, [0; 3])
    }

    /// A packed array of a curvilinear grid's points, with `ghosts` more beyond every side. A point's
    /// coordinates take the place of a cell's variables.
    pub fn points(config: &Config, layout: Layout, points: Points, ghosts: usize) -> Result<Self> {
        Self::new(config, layout, 0)?;
        let ghosts = core::array::from_fn(|axis| if axis < config.dims { ghosts } else { 0 });
        Self::packed(config.point_extent(points), config.dims, layout, ghosts)
    }

    /// A packed line of `count` cells or faces along `axis`, with `ghosts` more at each end.
    pub fn line(
        config: &Config,
        axis: usize,
        count: usize,
        layout: Layout,
        ghosts: usize,
    ) -> Result<Self> {
        config.check_variables()?;
        check_axis(config, axis)?;
        let (mut cells, mut widths) = ([1; 3], [0; 3]);
        (cells[axis], widths[axis]) = (count, ghosts);
        Self::packed(cells, config.variables(), layout, widths)
    }

    /// The part of this array that starts at cell `first`. The cells around the part become its
    /// ghost cells.
    pub fn block(&self, first: [usize; 3], cells: [usize; 3]) -> Result<Self> {
        self.check(usize::MAX)?;
        let mut block = Self { cells, ..*self };
        for axis in 0..3 {
            let end = first[axis].saturating_add(cells[axis]);
            let why = "with the block's cells, must lie inside an array of cell count";
            let error = Error::new(ErrorKind::BadArgument, "first", first[axis], why);
            require(
                cells[axis] > 0 && end <= self.cells[axis],
                error.index(axis).bound(self.cells[axis]),
            )?;
            block.ghosts[axis][0] += first[axis];
            block.ghosts[axis][1] += self.cells[axis] - end;
        }
        block.origin = self.origin.wrapping_add_signed(self.offset(0, first.map(|i| i as isize)));
        Ok(block)
    }

    /// A packed array of the same cells, with as many ghosts as this one has on its low sides, and
    /// another number of `variables`. One variable makes a part to [join](super::View::join).
    pub fn repacked(&self, layout: Layout, variables: usize) -> Result<Self> {
        Self::packed(self.cells, variables, layout, self.ghosts.map(|[low, _]| low))
    }

    /// Some of this array's variables, in any order: the first is that at `positions[0]`, and so on.
    /// No call touches the others.
    ///
    /// ```
    /// use aweno_core::{Config, Layout::VariableFirst, Shape};
    ///
    /// // A 2D run in a code whose cells hold the energy, the density and three momenta.
    /// let config = Config::new([10, 20], [0.1, 0.1]);
    /// let stored = Shape::new(&config, VariableFirst, 0)?.repacked(VariableFirst, 5)?;
    /// let shape = stored.select(&[1, 2, 3, 0])?;
    /// assert_eq!(shape.index(3, [1, 0, 0]), Some(5));
    /// # Ok::<(), aweno_core::Error>(())
    /// ```
    pub fn select(&self, positions: &[usize]) -> Result<Self> {
        check_built("positions", positions.len())?;
        check_count("the number of positions", positions.len())?;
        let (mut selected, stored) = ([0; MAX_VARIABLES], self.variables.min(MAX_STORED));
        for (variable, &position) in positions.iter().enumerate() {
            let bad =
                |why| Error::new(ErrorKind::BadArray, "positions", position, why).index(variable);
            require(position < stored, bad("counts from 0, so must be below").bound(stored))?;
            require(
                !positions[..variable].contains(&position),
                bad("an earlier variable lies there"),
            )?;
            selected[variable] = self.position(position) as u8;
        }
        Ok(Self { variables: positions.len(), positions: Optional::new(Some(selected)), ..*self })
    }

    /// What stands for a variable in the formula of its place.
    #[doc(hidden)]
    pub fn position(&self, variable: usize) -> usize {
        let selected = self.positions.get().and_then(|positions| positions.get(variable));
        selected.map_or(variable, |&position| position.into())
    }

    pub(super) fn is_selected(&self) -> bool {
        self.positions.get().is_some()
    }

    /// The same cells, with one variable at the origin of a buffer.
    pub(super) fn field(&self, stride: [isize; 3]) -> Self {
        Self { cells: self.cells, ghosts: self.ghosts, variables: 1, stride, ..Self::default() }
    }

    /// The values that a buffer needs to hold this array.
    pub fn length(&self) -> usize {
        usize::try_from(self.span().1.saturating_add(1)).unwrap_or(usize::MAX)
    }

    /// The position of a value, or `None` if the array has no such cell or variable.
    pub fn index(&self, variable: usize, cell: [isize; 3]) -> Option<usize> {
        let inside = variable < self.variables && self.contains(cell, [1; 3]);
        inside.then(|| self.origin.wrapping_add_signed(self.offset(variable, cell)))
    }

    fn packed(
        cells: [usize; 3],
        variables: usize,
        layout: Layout,
        ghosts: [usize; 3],
    ) -> Result<Self> {
        let mut length = 1_i128;
        let mut next_stride = |count: i128| {
            let stride = length;
            length = length.saturating_mul(count).min(MAX_SPAN + 1);
            stride as isize
        };
        let first = (layout == Layout::VariableFirst).then(|| next_stride(variables as i128));
        let stride =
            [0, 1, 2].map(|axis| next_stride(cells[axis] as i128 + 2 * ghosts[axis] as i128));
        let variable_stride = first.unwrap_or_else(|| next_stride(variables as i128));
        let widest = ghosts.into_iter().max().unwrap_or(0);
        let why = "with the cells, makes an array too large to address";
        require(length <= MAX_SPAN, Error::new(ErrorKind::TooLarge, "ghosts", widest, why))?;
        let origin = (0..3).map(|axis| ghosts[axis] * stride[axis] as usize).sum();
        let ghosts = ghosts.map(|width| [width; 2]);
        let shape =
            Self { cells, variables, ghosts, origin, stride, variable_stride, ..Self::default() };
        // It may store more variables than a call can take, for some to be selected.
        Self { variables: variables.min(MAX_VARIABLES), ..shape }.check(usize::MAX).map(|()| shape)
    }

    pub(super) fn offset(&self, variable: usize, cell: [isize; 3]) -> isize {
        let start = (self.position(variable) as isize).wrapping_mul(self.variable_stride);
        (0..3).fold(start, |sum, axis| sum.wrapping_add(cell[axis].wrapping_mul(self.stride[axis])))
    }

    /// Whether a box of cells lies within the array and its ghost cells.
    pub(super) fn contains(&self, first: [isize; 3], cells: [usize; 3]) -> bool {
        (0..3).all(|axis| {
            let (first, within) = (first[axis] as i128, self.subscript(axis));
            first >= within.first && first + cells[axis] as i128 - 1 <= within.last
        })
    }

    fn subscript(&self, axis: usize) -> Subscript {
        let [low, high] = self.ghosts[axis].map(|width| width as i128);
        Subscript {
            stride: self.stride[axis] as i128,
            first: -low,
            last: self.cells[axis] as i128 - 1 + high,
        }
    }

    /// The subscripts, from the smallest stride to the largest.
    fn subscripts(&self) -> [Subscript; 4] {
        let (first, last) = match self.positions.get() {
            Some(positions) => {
                let used =
                    positions.iter().take(self.variables).map(|&position| i128::from(position));
                (used.clone().min().unwrap_or(0), used.max().unwrap_or(0))
            }
            None => (0, self.variables as i128 - 1),
        };
        let variable = Subscript { stride: self.variable_stride as i128, first, last };
        let mut all = [variable, self.subscript(0), self.subscript(1), self.subscript(2)];
        for (a, b) in [(0, 1), (2, 3), (0, 2), (1, 3), (1, 2)] {
            if all[a].stride.abs() > all[b].stride.abs() {
                all.swap(a, b);
            }
        }
        all
    }

    /// The lowest and highest positions of any value.
    pub(super) fn span(&self) -> (i128, i128) {
        let origin = self.origin as i128;
        self.subscripts().iter().fold((origin, origin), |(low, high), subscript| {
            let [a, b] =
                [subscript.first, subscript.last].map(|n| n.saturating_mul(subscript.stride));
            (low.saturating_add(a.min(b)), high.saturating_add(a.max(b)))
        })
    }

    /// Checks that every value has a place of its own in a buffer of `length` values.
    pub(super) fn check(&self, length: usize) -> Result<()> {
        let bad = |field, value: usize, why| Error::new(ErrorKind::BadArray, field, value, why);
        check_count("array.variables", self.variables)?;
        if let Some(positions) = self.positions.get() {
            let distinct = (0..self.variables).all(|n| !positions[..n].contains(&positions[n]));
            require(
                distinct,
                bad("array.variables", self.variables, "is more than were selected"),
            )?;
        }
        for (axis, &cells) in self.cells.iter().enumerate() {
            require(cells > 0, bad("array.cells", cells, "must be at least 1").index(axis))?;
        }
        let (low, high) = self.span();
        let why = "with the strides and ghosts, puts values before the start of the buffer";
        require(low >= 0, bad("array.origin", self.origin, why))?;
        let why = "the cells, ghosts and strides span too much to address";
        require(high < MAX_SPAN, Error::new(ErrorKind::TooLarge, "array.length", length, why))?;
        let short = Error::new(ErrorKind::ShortBuffer, "array.length", length, "must be at least");
        require(high < length as i128, short.bound(high + 1))?;
        let mut covered = 0;
        for subscript in self.subscripts().iter().filter(|s| s.last > s.first) {
            let why = "would make values overlap; its size must be at least";
            let error =
                Error::new(ErrorKind::BadArray, "array.stride", subscript.stride as isize, why);
            require(subscript.stride.abs() > covered, error.bound(covered + 1))?;
            covered += subscript.stride.abs() * (subscript.last - subscript.first);
        }
        Ok(())
    }

    /// Whether a value of this array is also one of `other`, whose origin lies `distance` values
    /// later. Both are checked, and their spans meet. Where the strides differ, it assumes so.
    pub(super) fn meets(&self, other: &Self, distance: i128) -> bool {
        if (self.stride, self.variable_stride) != (other.stride, other.variable_stride) {
            return true;
        }
        let (ours, theirs) = (self.subscripts(), other.subscripts());
        let differences: [Subscript; 4] = core::array::from_fn(|n| Subscript {
            stride: ours[n].stride,
            first: ours[n].first - theirs[n].last,
            last: ours[n].last - theirs[n].first,
        });
        can_sum_to(&differences, distance)
    }
}

/// Whether some values of the subscripts give this offset. The smaller strides reach only so far,
/// which leaves a few multiples of the largest to try. If it leaves many, it assumes so.
fn can_sum_to(subscripts: &[Subscript], offset: i128) -> bool {
    let Some((largest, rest)) = subscripts.split_last() else {
        return offset == 0;
    };
    // All fit in 64 bits, and a wider division would need a routine from outside the library.
    let steps =
        |span: i128| i128::from((span as i64).checked_div(largest.stride as i64).unwrap_or(0));
    let reach = rest.iter().map(|s| s.stride.abs() * s.first.abs().max(s.last.abs())).sum();
    let slack = steps(reach).abs() + 1;
    let (first, last) =
        (largest.first.max(steps(offset) - slack), largest.last.min(steps(offset) + slack));
    last - first > 8 || (first..=last).any(|n| can_sum_to(rest, offset - n * largest.stride))
}

pub(super) fn check_count(name: &'static str, variables: usize) -> Result<()> {
    let error = Error::new(ErrorKind::BadArray, name, variables, "must be from 1 to");
    require((1..=MAX_VARIABLES).contains(&variables), error.bound(MAX_VARIABLES))
}

pub(crate) fn check_axis(config: &Config, axis: usize) -> Result<()> {
    let why = "counts from 0, so must be below";
    require(
        axis < config.dims,
        Error::new(ErrorKind::BadArgument, "axis", axis, why).bound(config.dims),
    )
}
