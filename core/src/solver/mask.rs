//! Which cells the hybrid flux takes for rough.

use super::Solver;
use crate::config::Flags;
use crate::error::{Error, ErrorKind, Result, require};
use crate::host::View;

impl Solver<'_> {
    /// Says which cells are rough, in place of the hybrid flux's own sensor. It needs
    /// [`Flags::HYBRID`] and [`Flags::HOST_MASK`]. The mask holds until the next is set.
    ///
    /// `is_rough` is asked about every cell, and about the first layer of ghost cells beyond each
    /// [`Host`](crate::Boundary::Host) side. Two blocks must agree on those.
    ///
    /// ```
    /// # use aweno_core::*;
    /// let mut config = Config::new([100], [0.01]);
    /// config.flags |= Flags::HYBRID | Flags::HOST_MASK;
    /// let mut workspace = vec![0; config.workspace_size()?];
    /// let mut solver = Solver::new(&config, &mut workspace)?;
    /// solver.set_mask(|[i, _, _]| (45..55).contains(&i))?;
    /// # Ok::<(), Error>(())
    /// ```
    pub fn set_mask(&mut self, is_rough: impl FnMut([isize; 3]) -> bool) -> Result<()> {
        self.clear_report();
        self.check_flag(Flags::HOST_MASK, "this call needs HOST_MASK")?;
        self.sweeps.set_mask(is_rough);
        Ok(())
    }

    /// Tells `visit` of each cell of `u`, and whether the hybrid flux takes it for rough along any axis
    /// at the time `t`. It needs [`Flags::HYBRID`], and reads the ghost cells.
    pub fn get_mask(
        &mut self,
        u: &View<'_>,
        t: f64,
        mut visit: impl FnMut([usize; 3], bool),
    ) -> Result<()> {
        self.begin_evaluation(u, t, 0.0)?;
        self.check_flag(Flags::HYBRID, "this call needs HYBRID")?;
        self.read_checked(u, t)?;
        self.sweeps.roughness(u, &mut visit)
    }

    fn check_flag(&self, flag: Flags, why: &'static str) -> Result<()> {
        let flags = self.config().flags;
        let error = Error::new(ErrorKind::BadConfig, "config.flags", flags.bits(), why);
        require(cfg!(feature = "hybrid") && flags.contains(flag), error)
    }

    pub(super) fn check_mask_is_set(&self) -> Result<()> {
        let is_needed = cfg!(feature = "hybrid") && self.config().flags.contains(Flags::HOST_MASK);
        let why = "no mask has been set yet";
        let error = Error::new(ErrorKind::BadConfig, "config.flags", "HOST_MASK", why);
        require(!is_needed || self.sweeps.has_mask, error)
    }
}
