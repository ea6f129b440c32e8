//! The group as input for GAP, nq, Magma and OSCAR.

use crate::algebra::poly::Names;
use crate::base::index::{Gen, Pair};
use crate::formats::preset::Preset;
use crate::language::notation::{Dialect, normal_form};

pub struct GroupReport<'r> {
    pub preset: &'r Preset,
    pub in_ascii: bool,
    /// The names to use for the generators, or none.
    pub generators: &'r [String],
}

/// Words that one of these programs keeps for itself, or that the exports use.
#[rustfmt::skip]
const TAKEN: [&str; 38] = [
    "G", "E", "X", "Z", "coll", "and", "by", "do", "elif", "else", "end", "eq", "false", "fi", "for", "function", "ge", "gt", "if", "in",
    "is", "le", "local", "lt", "mod", "ne", "not", "od", "or", "quit", "rec", "repeat", "return", "then", "to", "true", "until", "while",
];

impl GroupReport<'_> {
    /// The preset's names, if they are asked for and every program can read them.
    fn usable_names(&self) -> &[String] {
        if self
            .generators
            .iter()
            .all(|name| name.is_ascii() && !TAKEN.contains(&&**name))
        {
            self.generators
        } else {
            &[]
        }
    }

    fn name(&self, g: Gen) -> String {
        self.usable_names()
            .get(g.index())
            .cloned()
            .unwrap_or(g.to_string())
    }

    fn listed_names(&self) -> String {
        Gen::all(self.preset.presentation.length())
            .map(|g| self.name(g))
            .collect::<Vec<_>>()
            .join(", ")
    }

    /// gj^gi = gj*…, as nq and Magma write it.
    fn conjugate(&self, pair: Pair) -> String {
        let mut exponents = self.preset.presentation.commutator_vector(pair);
        exponents[pair.j.index()] = 1.into();
        let word =
            Dialect::Ascii.write(&normal_form(&exponents, Names::NONE).named(self.usable_names()));
        format!("{}^{} = {word}", self.name(pair.j), self.name(pair.i))
    }
}

pub fn gap(report: &GroupReport) -> String {
    let names = (1..)
        .zip(report.usable_names())
        .map(|(number, name)| format!("{name} := G.{number};;\n"));
    report.preset.to_gap() + &names.collect::<String>()
}

/// nq assumes nothing, so the pairs that commute are listed too.
pub fn nq(report: &GroupReport) -> String {
    let relations: Vec<_> = Pair::all(report.preset.presentation.length())
        .map(|pair| format!("\n  {}", report.conjugate(pair)))
        .collect();
    format!(
        "# {}\n< {} |{}\n>\n",
        report.preset.comment(),
        report.listed_names(),
        relations.join(",")
    )
}

pub fn magma(report: &GroupReport) -> String {
    let relations: Vec<_> = report
        .preset
        .presentation
        .non_commuting()
        .into_iter()
        .map(|pair| format!("\n  {}", report.conjugate(pair)))
        .collect();
    let (title, names) = (
        report.preset.comment().replace("/*", "/ *"),
        report.listed_names(),
    );
    format!(
        "// {title}\nG<{names}> := PolycyclicGroup< {names} |{}\n>;\n",
        relations.join(",")
    )
}

pub fn oscar(report: &GroupReport) -> String {
    let t = &report.preset.presentation;
    let relation = |pair: Pair| {
        let number = |value: &ibig::IBig| {
            if i64::try_from(value).is_ok() {
                format!("ZZ({value})")
            } else {
                format!("ZZ(big\"{value}\")")
            }
        };
        let tail: String = t
            .commutator(pair)
            .map(|(k, value)| format!(", {} => {}", k.number(), number(value)))
            .collect();
        format!(
            "set_conjugate!(c, {0}, {1}, [{0} => ZZ(1){tail}])\n",
            pair.j.number(),
            pair.i.number()
        )
    };
    let relations: String = t.non_commuting().into_iter().map(relation).collect();
    format!(
        "# {}\nusing Oscar\nc = collector({})\n{relations}G = pc_group(c)\n",
        report.preset.comment().replace("#=", "# ="),
        t.length()
    )
}
