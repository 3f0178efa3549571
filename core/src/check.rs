//! Cells held in the workspace, and finding the first that is not admissible.

use crate::array::{Area, Block, Marks, Region, Sheet};
use crate::config::MAX_VARIABLES;
use crate::error::{ErrorKind, Quantity, Result};
use crate::gas::Fault;
use crate::nodes::Frame;
use crate::scheme::Scheme;
use crate::simd::{Real, pass};

/// Cells held in an area of a sheet, with a row for each variable.
#[derive(Clone, Copy)]
pub(crate) struct Cells<'a> {
    pub sheet: Sheet<'a>,
    pub area: Area,
    pub region: Region,
}

impl<'a> Cells<'a> {
    pub fn packed(sheet: Sheet<'a>, region: Region) -> Self {
        Self { sheet, area: Area::line(0, region.count()), region }
    }

    pub fn block(self, variables: usize) -> Block<'a, true> {
        let pitch = if self.area.height > 1 { self.area.pitch } else { self.region.cells[0] };
        self.sheet.column(self.area.column).block(variables, self.region, pitch)
    }

    /// Checks conserved variables. The error names the array as `name`.
    pub fn check_admissible<V: Real, const D: usize>(
        self,
        scheme: &Scheme,
        kind: ErrorKind,
        name: &'static str,
    ) -> Result<()> {
        let (Self { sheet, area, .. }, gas) = (self, &scheme.gas);
        let failed = pass!(V, {
            let (gas, mut failed) = (*gas, false);
            for (_, strip) in area.exact_strips() {
                let (sheet, mut faults) = (sheet.column(strip.column), Marks::default());
                for at in strip.vectors::<V>() {
                    let u = Frame::<D>::along(0).load_host(&gas, sheet, at);
                    faults.push(!u.is_admissible());
                }
                failed |= faults.any_within::<V>(strip);
            }
            failed
        });
        if failed || !self.are_finite::<V>(D + 2..scheme.variables()) {
            self.find(scheme, kind, name, &|cell| gas.fault(D, cell))?;
        }
        Ok(())
    }

    /// Checks values of any meaning.
    pub fn check_finite<V: Real>(
        self,
        scheme: &Scheme,
        kind: ErrorKind,
        name: &'static str,
    ) -> Result<()> {
        if self.are_finite::<V>(0..scheme.variables()) {
            Ok(())
        } else {
            self.find(scheme, kind, name, &first_not_finite)
        }
    }

    fn are_finite<V: Real>(self, rows: core::ops::Range<usize>) -> bool {
        let Self { sheet, area, .. } = self;
        rows.is_empty()
            || pass!(V, {
                let mut failed = false;
                for row in rows {
                    for (_, strip) in area.exact_strips() {
                        let line = sheet.column(strip.column).line(row);
                        let mut faults = Marks::default();
                        for at in strip.vectors::<V>() {
                            faults.push(!line.load(at).finite());
                        }
                        failed |= faults.any_within::<V>(strip);
                    }
                }
                !failed
            })
    }

    #[cold]
    fn find(
        self,
        scheme: &Scheme,
        kind: ErrorKind,
        name: &'static str,
        fault: &dyn Fn(&[f64]) -> Option<Fault>,
    ) -> Result<()> {
        each_cell(scheme, self.block(scheme.variables()).read_only(), kind, name, fault)
    }

    /// Adds a constant to one variable. Adding 0 changes no bit.
    pub fn add<V: Real>(self, variable: usize, amount: f64) {
        let Self { sheet, area, .. } = self;
        for strip in area.strips().filter(|_| amount != 0.0) {
            let sheet = sheet.column(strip.column);
            pass!(V, {
                for at in strip.vectors::<V>() {
                    sheet.store(variable, at, sheet.load(variable, at) + amount);
                }
            });
        }
    }
}

pub(crate) fn first_not_finite(cell: &[f64]) -> Option<Fault> {
    let (variable, &value) = cell.iter().enumerate().find(|(_, value)| !value.is_finite())?;
    Some(Fault::not_finite(Quantity::Variable(variable as u8), value))
}

/// Looks at one cell after another, and reports the first fault.
pub(crate) fn each_cell(
    scheme: &Scheme,
    block: Block<'_, false>,
    kind: ErrorKind,
    name: &'static str,
    fault: &dyn Fn(&[f64]) -> Option<Fault>,
) -> Result<()> {
    let mut values = [0.0; MAX_VARIABLES];
    let Region { first: [i, j, k], cells: [nx, ny, nz] } = block.region();
    for k in (k..).take(nz) {
        for j in (j..).take(ny) {
            for i in (i..).take(nx) {
                if let Some(fault) = fault(block.cell([i, j, k], &mut values)) {
                    return Err(fault.error(kind, name).at([i, j, k], scheme.dims));
                }
            }
        }
    }
    Ok(())
}
