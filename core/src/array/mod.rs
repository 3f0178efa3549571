//! Memory: the host's arrays, and the rows of the workspace that the kernels run along.

mod block;
mod deck;
mod lookahead;
mod region;
mod shape;
mod sheet;
mod strip;
#[cfg(test)]
mod tests;
mod view;

pub(crate) use block::Block;
pub(crate) use deck::{Card, Deck};
pub(crate) use lookahead::{Ahead, Lookahead};
pub(crate) use region::Region;
pub(crate) use shape::check_axis;
pub use shape::{Layout, Shape};
pub(crate) use sheet::{Arena, Line, Sheet, blank_doubles, bytes_for};
pub(crate) use strip::{Area, At, Marks, STRIP, Strip};
pub use view::{View, ViewMut};
