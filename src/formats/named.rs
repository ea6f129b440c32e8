//! A group as the writers see it: a presentation with a title and names.

use crate::algebra::poly::Names;
use crate::base::index::{Gen, Pair};
use crate::base::text::ascii;
use crate::groups::presentation::Presentation;
use crate::language::notation::{Dialect, normal_form};

pub struct NamedGroup<'g> {
    pub title: String,
    pub presentation: &'g Presentation,
    /// The names of the generators. If it is empty they are g1, g2, ….
    pub generators: &'g [String],
}

/// Words that GAP, nq or Magma keeps for itself, or that the exports use.
#[rustfmt::skip]
const TAKEN: [&str; 38] = [
    "G", "E", "X", "Z", "coll", "and", "by", "do", "elif", "else", "end", "eq", "false", "fi", "for", "function", "ge", "gt", "if", "in",
    "is", "le", "local", "lt", "mod", "ne", "not", "od", "or", "quit", "rec", "repeat", "return", "then", "to", "true", "until", "while",
];

impl NamedGroup<'_> {
    /// The title, made safe for a one-line comment in GAP, Python or LaTeX.
    pub fn comment(&self) -> String {
        // A backslash can continue a line in GAP, `^^` is an escape in TeX, and Python obeys `coding:`.
        ascii(&self.title)
            .replace('\\', "/")
            .replace("^^", "^ ")
            .replace("coding:", "coding :")
            .replace("coding=", "coding =")
    }

    /// The names of the generators, or none if some program could not read one of them.
    pub fn usable_names(&self) -> &[String] {
        let is_usable = |name: &String| name.is_ascii() && !TAKEN.contains(&&**name);
        if self.generators.iter().all(is_usable) {
            self.generators
        } else {
            &[]
        }
    }

    fn name(&self, g: Gen) -> String {
        let own = self.usable_names().get(g.index());
        own.cloned().unwrap_or(g.to_string())
    }

    pub fn listed_names(&self) -> String {
        let names = Gen::all(self.presentation.length()).map(|g| self.name(g));
        Vec::from_iter(names).join(", ")
    }

    /// The relations gj^gi = gj*… for these pairs, one on each line, as nq and Magma write them.
    pub fn conjugates(&self, pairs: impl IntoIterator<Item = Pair>) -> String {
        let relation = |pair: Pair| {
            let mut exponents = self.presentation.commutator_vector(pair);
            exponents[pair.j.index()] = 1.into();
            let word = normal_form(&exponents, Names::NONE).named(self.usable_names());
            let word = Dialect::Ascii.write(&word);
            format!("\n  {}^{} = {word}", self.name(pair.j), self.name(pair.i))
        };
        Vec::from_iter(pairs.into_iter().map(relation)).join(",")
    }
}
