//! The polynomials of one kind, and the formats that they are offered in.

use serde_json::json;

use super::format::{About, FOR_AMSMATH, OutputFormat, about};
use crate::base::limits::Budget;
use crate::formats::gap::write::Gap;
use crate::formats::preset::Preset;
use crate::formats::python::Python;
use crate::formats::{latex, program};
use crate::language::notation::{
    Atom, Dialect, Equation, Expansion, GroupedTerm, Math, Speller, Table, TableRow, ascii_name,
    heading,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum PolyFormat {
    Text,
    Latex,
    Gap,
    Python,
    Json,
}

impl OutputFormat for PolyFormat {
    const ALL: &[Self] = &[Self::Text, Self::Latex, Self::Gap, Self::Python, Self::Json];

    fn about(self) -> About {
        match self {
            Self::Text => about("text", "txt", "One polynomial on each line"),
            Self::Latex => FOR_AMSMATH,
            Self::Gap => about("gap", "g", "A GAP function"),
            Self::Python => about("python", "py", "A Python module without imports"),
            Self::Json => about("json", "json", "Term by term, with whether each vanishes"),
        }
    }
}

impl PolyFormat {
    /// People read the constants in powers. Programs and JSON keep them in binomials, without fractions.
    pub fn basis(self) -> Expansion {
        if matches!(self, PolyFormat::Text | PolyFormat::Latex) {
            Expansion::Mixed
        } else {
            Expansion::Binomial
        }
    }

    /// Programs compute in integers, and so need the binomial basis.
    pub fn is_program(self) -> bool {
        matches!(self, PolyFormat::Gap | PolyFormat::Python)
    }
}

pub struct PolyReport<'r> {
    pub preset: &'r Preset,
    pub table: &'r Table,
    pub generic: bool,
    pub hide_vanishing: bool,
}

impl PolyReport<'_> {
    /// `dialect` is that of the text format.
    pub fn write(&self, format: PolyFormat, dialect: Dialect) -> String {
        let group = self.preset.named_as(&self.table.parameters);
        let reduction = self.reduction();
        let remark = match (&reduction, format) {
            (None, _) | (_, PolyFormat::Json) => String::new(),
            (Some(note), PolyFormat::Text) => format!("# {}\n", dialect.write(note)),
            (Some(note), PolyFormat::Latex) => format!("% {}\n", Dialect::Ascii.write(note)),
            (Some(note), _) => format!("# {}\n", Dialect::Ascii.write(note)),
        };
        let body = match format {
            PolyFormat::Text => self.text(dialect),
            PolyFormat::Latex => {
                latex::polynomials(&group, &self.heading(Dialect::Ascii), &self.equations())
            }
            PolyFormat::Gap => program::polynomials::<Gap>(&group, self.table, self.generic),
            PolyFormat::Python => program::polynomials::<Python>(&group, self.table, self.generic),
            PolyFormat::Json => self.json(reduction),
        };
        remark + &body
    }

    fn reduction(&self) -> Option<Math> {
        if self.preset.modulo.is_empty() {
            return None;
        }
        let group = self
            .preset
            .group(&Budget::default())
            .ok()
            .and_then(Result::ok);
        let note = group.and_then(|group| super::torsion::reduction_note(&group).ok());
        note.unwrap_or_else(|| {
            Some(Math::text(
                "These are the polynomials of the torsion-free cover.",
            ))
        })
    }

    fn heading(&self, dialect: Dialect) -> String {
        dialect.write(&heading(
            self.table.kind,
            self.preset.presentation.length(),
            &self.table.letters,
        ))
    }

    fn speller(&self) -> Speller<'_> {
        let under = self.hide_vanishing.then_some(&self.preset.presentation);
        Speller {
            under,
            hide_vanishing: self.hide_vanishing,
            ..self.judge()
        }
    }

    /// It knows which terms vanish.
    fn judge(&self) -> Speller<'_> {
        let Preset {
            presentation,
            family,
            ..
        } = self.preset;
        self.table.speller_under(presentation, family.as_ref())
    }

    fn vanishes(&self, term: &GroupedTerm) -> bool {
        self.judge().is_dead(term)
    }

    fn shown<'t>(&self, row: &'t TableRow) -> impl Iterator<Item = &'t GroupedTerm> {
        row.terms
            .iter()
            .filter(|term| !(self.hide_vanishing && self.vanishes(term)))
    }

    fn live(&self, row: &TableRow) -> usize {
        row.terms.iter().filter(|term| !self.vanishes(term)).count()
    }

    fn sum(&self, row: &TableRow) -> Math {
        self.speller().sum(self.shown(row))
    }

    fn text(&self, dialect: Dialect) -> String {
        let mut text = format!("# {}\n", self.heading(dialect));
        for row in &self.table.rows {
            text += &dialect.write(&(row.name.clone() + Atom::Equals));
            // Term by term: as one formula, a long polynomial takes twenty times the memory.
            text.extend(
                self.shown(row)
                    .enumerate()
                    .map(|(place, term)| dialect.write(&self.speller().term(term, place == 0))),
            );
            text += if self.shown(row).next().is_some() {
                "\n"
            } else {
                "0\n"
            };
        }
        if self.generic && !self.table.rows.is_empty() {
            let count = |row: &TableRow| format!("{} of {}", self.live(row), row.terms.len());
            text += &format!(
                "# live terms: {}\n",
                self.table
                    .rows
                    .iter()
                    .map(count)
                    .collect::<Vec<_>>()
                    .join(", ")
            );
        }
        text
    }

    fn equations(&self) -> Vec<Equation> {
        let equation = |row: &TableRow| Equation {
            left: row.name.clone(),
            right: Atom::Equals + self.sum(row),
        };
        self.table.rows.iter().map(equation).collect()
    }

    fn json(&self, reduction: Option<Math>) -> String {
        let term = |term: &GroupedTerm| json!({ "text": Dialect::Ascii.write(&self.speller().term(term, true)), "vanishes": self.vanishes(term) });
        let polynomial = |row: &TableRow| {
            let terms: Vec<_> = self.shown(row).map(term).collect();
            json!({ "name": Dialect::Ascii.write(&row.name), "live": self.live(row), "terms": terms })
        };
        let mut whole = json!({
            "kind": self.table.kind.name(),
            "length": self.preset.presentation.length(),
            "generic": self.generic,
            "polynomials": self.table.rows.iter().map(polynomial).collect::<Vec<_>>(),
        });
        if let parameters @ [_, ..] = self.table.parameters.all() {
            whole["parameters"] = parameters.iter().map(|name| ascii_name(name)).collect();
        }
        if let Some(note) = reduction {
            whole["reduction"] = Dialect::Ascii.write(&note).into();
        }
        super::pretty(&whole)
    }
}
