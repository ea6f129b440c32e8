//! What a handout is made of, whatever sets it.

use crate::language::notation::{Atom, Equation, Math};
use crate::report::Picture;

/// A line of a collection.
pub struct Row<'r> {
    /// The pair that is rewritten next is marked.
    pub word: Math,
    /// The rule for that pair.
    pub rule: Math,
    pub note: &'r str,
}

/// Every `&str` is an author's text, with paragraphs and formulas.
pub trait Paper {
    fn title(&mut self, title: &str, asks_for_a_name: bool);
    fn section(&mut self, title: &str);
    fn subsection(&mut self, title: &str);
    /// The label, if any, is in bold.
    fn prose(&mut self, label: &str, text: &str);
    fn sentence(&mut self, label: &str, sentence: &Math);
    fn question(&mut self, number: usize, question: &str);
    /// Lines of the calculator.
    fn code(&mut self, lines: &[String]);
    fn equations(&mut self, equations: &[Equation]);
    fn facts(&mut self, facts: &[(&str, Math)]);
    fn steps(&mut self, rows: &[Row]);
    fn picture(&mut self, picture: &Picture);
    /// Ruled lines to write on.
    fn room(&mut self, lines: usize);
    fn finish(&mut self) -> String;
}

/// Writes the words of a sentence in one way, and its formulas in another.
pub fn mixed(
    sentence: &Math,
    words: fn(&str) -> String,
    formula: impl Fn(&Math) -> String,
) -> String {
    let is_formula = |atom: &Atom| !matches!(atom, Atom::Text(_));
    let parts = sentence
        .0
        .chunk_by(|a, b| is_formula(&a.atom) && is_formula(&b.atom));
    parts
        .map(|pieces| match &pieces[0].atom {
            Atom::Text(text) => words(text),
            _ => format!("${}$", formula(&Math(pieces.to_vec())).trim()),
        })
        .collect()
}
