//! A finished table, in each of its formats.

use serde_json::json;
use unicode_width::UnicodeWidthStr;

use super::{Entry, Row, Standing, Sweep, failures};
use crate::base::text::{counted, escape_controls};
use crate::language::notation::{Dialect, Math, ascii_name, latex_text};
use crate::language::prose::markdown_literal;
use crate::report::format::{About, FOR_AMSMATH, OutputFormat, about};
use crate::report::pretty;

/// A `tabular` cannot break across pages, so a long table is a run of them.
const ROWS_ON_A_PAGE: usize = 35;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum TableFormat {
    Text,
    Csv,
    Markdown,
    Latex,
    Json,
}

impl OutputFormat for TableFormat {
    const ALL: &[Self] = &[
        Self::Text,
        Self::Csv,
        Self::Markdown,
        Self::Latex,
        Self::Json,
    ];

    fn about(self) -> About {
        match self {
            Self::Text => about("text", "txt", "Aligned columns"),
            Self::Csv => about("csv", "csv", "For a spreadsheet"),
            Self::Markdown => about("markdown", "md", "A table in Markdown"),
            Self::Latex => FOR_AMSMATH,
            Self::Json => about("json", "json", "A row for each point"),
        }
    }
}

enum Cell {
    Formula(Math),
    Words(&'static str),
    /// An expression as it was typed.
    Typed(String),
}

pub struct TableReport<'a> {
    pub sweep: &'a Sweep,
    pub rows: &'a [Row],
    /// The names to write for the generators, or none.
    pub generators: &'a [String],
}

impl TableReport<'_> {
    pub fn write(&self, format: TableFormat, dialect: Dialect) -> String {
        match format {
            TableFormat::Text => self.aligned(dialect),
            TableFormat::Csv => {
                let line = |cells: &Vec<String>| {
                    Vec::from_iter(cells.iter().map(|cell| csv_field(cell))).join(",") + "\n"
                };
                self.plain(Dialect::Ascii).iter().map(line).collect()
            }
            TableFormat::Markdown => self.markdown(),
            TableFormat::Latex => self.latex(),
            TableFormat::Json => pretty(
                &json!({ "rows": Vec::from_iter(self.rows.iter().map(|row| self.json(row))) }),
            ),
        }
    }

    /// What the cells leave unsaid.
    pub fn notes(&self) -> Vec<String> {
        let failure = |place: usize| {
            let (row, problem) = failures(self.rows, place).next()?;
            Some(format!(
                "expression {} has no value at {}, first {}",
                place + 1,
                counted(failures(self.rows, place).count(), "point"),
                self.sweep.at(&row.at, problem.clone()).message
            ))
        };
        let mut notes = Vec::from_iter((0..self.sweep.expressions.len()).filter_map(failure));
        let undecided = self
            .rows
            .iter()
            .filter(|row| row.standing == Standing::Undecided)
            .count();
        notes.extend((undecided > 0).then(|| {
            format!(
                "the isomorphism class is undecided at {}, for want of a canonical form or of budget",
                counted(undecided, "point")
            )
        }));
        notes
    }

    /// The heading, and then the rows.
    fn cells(&self) -> impl Iterator<Item = Vec<Cell>> {
        let variables = self
            .sweep
            .axes
            .iter()
            .map(|axis| Cell::Formula(axis.variable.written()));
        let typed = self
            .sweep
            .expressions
            .iter()
            .map(|text| Cell::Typed(escape_controls(text.trim())));
        let heading = variables
            .chain(["consistent", "class"].map(Cell::Words))
            .chain(typed);
        let line = |row: &Row| {
            let point = row
                .at
                .iter()
                .map(|value| Cell::Formula(Math::integer(value)));
            let standing = match &row.standing {
                Standing::Inconsistent => ["no", ""].map(Cell::Words),
                Standing::Undecided => ["yes", "?"].map(Cell::Words),
                Standing::In(class) => [
                    Cell::Words("yes"),
                    Cell::Formula(Math::integer(&class.number.into())),
                ],
            };
            let entries = row.entries.iter().map(|entry| match entry {
                Entry::Value(value) => Cell::Formula(value.clone().named(self.generators)),
                Entry::NoGroup => Cell::Words(""),
                Entry::Failed(_) => Cell::Words("error"),
            });
            point.chain(standing).chain(entries).collect()
        };
        [heading.collect()]
            .into_iter()
            .chain(self.rows.iter().map(line))
    }

    fn plain(&self, dialect: Dialect) -> Vec<Vec<String>> {
        let text = |cell| match cell {
            Cell::Formula(math) => dialect.write(&math),
            Cell::Words(words) => words.into(),
            Cell::Typed(text) => dialect.prose(&text),
        };
        self.cells()
            .map(|line| line.into_iter().map(text).collect())
            .collect()
    }

    /// For each column, whether it stands flush right.
    fn flush_right(&self) -> Vec<bool> {
        let axes = self.sweep.axes.iter().map(|_| true);
        axes.chain([false, true])
            .chain(self.sweep.expressions.iter().map(|_| false))
            .collect()
    }

    fn aligned(&self, dialect: Dialect) -> String {
        /// One long value must not pad all the other rows.
        const WIDEST: usize = 120;
        let (lines, flush_right) = (self.plain(dialect), self.flush_right());
        let width = |column: usize| {
            lines
                .iter()
                .map(|line| line[column].width())
                .fold(0, usize::max)
        };
        let widths = Vec::from_iter((0..flush_right.len()).map(|column| width(column).min(WIDEST)));
        let padded = |(column, cell): (usize, &String)| {
            let gap = " ".repeat(widths[column].saturating_sub(cell.width()));
            if flush_right[column] {
                gap + cell
            } else {
                cell.clone() + &gap
            }
        };
        let line = |cells: &Vec<String>| {
            Vec::from_iter(cells.iter().enumerate().map(padded))
                .join("  ")
                .trim_end()
                .to_string()
                + "\n"
        };
        lines.iter().map(line).collect()
    }

    fn markdown(&self) -> String {
        let line = |cells: &Vec<String>| {
            let cells = Vec::from_iter(cells.iter().map(|cell| markdown_literal(cell)));
            format!("| {} |\n", cells.join(" | "))
        };
        let mut lines = Vec::from_iter(self.plain(Dialect::Ascii).iter().map(line));
        let rules = self
            .flush_right()
            .into_iter()
            .map(|right| if right { "|--:" } else { "|---" });
        lines.insert(1, rules.chain(["|\n"]).collect());
        lines.concat()
    }

    fn latex(&self) -> String {
        let cell = |cell| match cell {
            Cell::Formula(math) => format!("${}$", Dialect::Latex.write(&math)),
            Cell::Words(words) => words.into(),
            Cell::Typed(text) => format!("\\texttt{{{}}}", latex_text(&text)),
        };
        let line =
            |cells: Vec<Cell>| Vec::from_iter(cells.into_iter().map(cell)).join(" & ") + " \\\\\n";
        let lines = Vec::from_iter(self.cells().map(line));
        let columns = String::from_iter(
            self.flush_right()
                .into_iter()
                .map(|right| if right { 'r' } else { 'l' }),
        );
        let tabular = |rows: &[String]| {
            let (heading, rows) = (&lines[0], rows.concat());
            format!("\\begin{{tabular}}{{{columns}}}\n{heading}\\hline\n{rows}\\end{{tabular}}\n")
        };
        let tabulars = Vec::from_iter(lines[1..].chunks(ROWS_ON_A_PAGE).map(tabular));
        format!(
            "% Needs amsmath. Groups of one class are isomorphic.\n{}",
            tabulars.join("\n")
        )
    }

    fn json(&self, row: &Row) -> serde_json::Value {
        let names = self
            .sweep
            .axes
            .iter()
            .map(|axis| ascii_name(&axis.variable.name(self.sweep.family.length())));
        let at: serde_json::Map<_, _> = names
            .zip(row.at.iter().map(|value| value.to_string().into()))
            .collect();
        let value = |entry: &Entry| match entry {
            Entry::Value(value) => {
                Some(Dialect::Ascii.write(&value.clone().named(self.generators)))
            }
            _ => None,
        };
        let class = match &row.standing {
            Standing::In(class) => Some(class.number),
            _ => None,
        };
        json!({
            "at": at,
            "consistent": row.standing != Standing::Inconsistent,
            "values": Vec::from_iter(row.entries.iter().map(value)),
            "isomorphism_class": class,
        })
    }
}

/// A spreadsheet takes a field that starts with one of `=+-@` for a formula, unless an apostrophe
/// comes first. Negative numbers go without, so that they stay numbers.
fn csv_field(text: &str) -> String {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let is_negative = text
        .strip_prefix('-')
        .is_some_and(|rest| rest.splitn(2, '/').all(is_digits));
    let is_formula = text.trim_start().starts_with(['=', '+', '-', '@']) && !is_negative;
    let field = format!("{}{text}", if is_formula { "'" } else { "" });
    if field.contains([',', ';', '"', '\t', '\n', '\r']) {
        format!("\"{}\"", field.replace('"', "\"\""))
    } else {
        field
    }
}
