//! The workspace, as the kernels see it: rows of numbers, and a record for each vector of faces.
//!
//! Kernels need neither bounds checks nor `unsafe`. A row, column or slot is clamped, which the
//! compiler does once outside the loop, and the arena keeps a strip's length to spare at its end.
//! So even a wrong index stays inside the workspace; a debug build asserts that none is wrong.

mod arena;
mod groups;
mod prefetch;
mod records;
mod rows;
mod stencil;
mod strip;

pub(crate) use arena::{Arena, SPARE, blank_doubles, bytes_for};
pub(crate) use groups::{GroupMap, Groups};
pub(crate) use prefetch::{Prefetch, PrefetchQueue, Runs};
pub(crate) use records::{FaceRecord, FaceRecords};
pub(crate) use rows::{Row, Rows};
pub(crate) use stencil::StencilRows;
pub(crate) use strip::{At, Columns, Marks, STRIP, Strip};
