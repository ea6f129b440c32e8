//! `nilscope table`: a row for each member of a family.

use std::io::{self, Write};

use super::arguments::TableArguments;
use super::commands::{Commands, Done};
use crate::language::notation::Dialect;
use crate::report::table::{Axis, Sweep, TableReport};

impl Commands<'_> {
    pub fn table(&mut self, arguments: TableArguments) -> Done {
        let preset = self.loaded(&arguments.group.name)?.preset;
        let family = preset.variables();
        let axes = arguments
            .ranges
            .iter()
            .map(|text| Axis::read(text, &family));
        let axes = axes.collect::<Result<_, _>>()?;
        let sweep = Sweep::new(&preset, axes, arguments.expressions, arguments.rational)?;
        let report = TableReport {
            sweep: &sweep,
            rows: &sweep.rows(&self.budget)?,
            generators: self.generators(&preset),
        };
        for note in report.notes() {
            // A note that cannot be shown is no reason to withhold the result.
            let _ = writeln!(io::stderr(), "note: {}", Dialect::Ascii.prose(&note));
        }
        self.print(&report.write(arguments.format, self.dialect))
    }
}
