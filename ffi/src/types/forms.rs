//! The structs that describe an array of floats, of primitive variables, or of separate parts.

use super::AWENO_MAX_VARIABLES;

/// How a packed array holds its values, for `aweno_array_init_form` and `aweno_array_init_separate`.
/// Every field's default is zero: conserved doubles in the grid's cells, with no ghosts.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_form {
    /// An `AWENO_LAYOUT_` value.
    pub layout: i32,
    /// The ghost cells beyond every side.
    pub ghosts: i32,
    /// An `AWENO_REAL_` value.
    pub real_kind: i32,
    /// An `AWENO_CONTENTS_` value.
    pub contents: i32,
    /// An `AWENO_SITES_` value.
    pub sites: i32,
    /// The axis of faces or of a line.
    pub axis: i32,
    /// The cells or faces in a line.
    pub count: i64,
    /// The `AWENO_POINTS_` kind of points.
    pub points: i32,
    /// How many variables it describes, if it is only a part for `aweno_array_join`; 0 for all.
    pub variables: i32,
    /// If not 0, the array stores this many values for each cell, and `positions` says which to use.
    pub stored: i32,
    /// Where each variable is among those stored, counting from 0. No call touches the others.
    /// Beyond the first 16, each must follow the one before.
    pub positions: [i32; AWENO_MAX_VARIABLES],
    /// Zeros.
    pub reserved: [i32; 9],
}

/// Room for where each variable of a joined array lies. The `aweno_array` and its blocks point to it,
/// so it must stay where it is, unchanged, for as long as they are used. Each such array needs its own.
#[repr(C)]
#[derive(Clone, Copy, Debug)]
pub struct aweno_places {
    /// The library's own.
    pub reserved: [i64; 160],
}
