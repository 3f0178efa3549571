//! What an array's values belong to, for callers that choose it by a number.

use crate::choice::choices;

choices! {
    /// What an array's values belong to, for `aweno_form`.
    pub enum Sites: "SITES_" = Cells {
        /// The grid's cells, as for `aweno_array_init`.
        Cells = (0, c"cells"),
        /// The faces normal to an axis, as for `aweno_array_init_faces`.
        Faces = (1, c"faces"),
        /// A line along an axis, as for `aweno_array_init_line`.
        Line = (2, c"line"),
        /// A grid's points or a field of gravity, as for `aweno_array_init_points`.
        Points = (3, c"points"),
    }
}
