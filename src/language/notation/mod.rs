//! Formulas as role-tagged pieces, written once and rendered as Unicode, ASCII, LaTeX or code.

mod dialect;
mod family;
mod latex;
mod letters;
mod math;
mod names;
mod speller;
mod table;
mod terms;
mod words;

pub use dialect::Dialect;
pub use latex::{Equation, Link, align, aligned, breakable, chain, latex_text};
pub use letters::Letters;
pub use math::{Atom, Mark, Math, Piece};
pub use names::{ascii_name, latex_name};
pub use speller::Speller;
pub use table::{Table, TableRow, heading, is_a_polynomials_variable};
pub use terms::{Expansion, GroupedTerm};
pub use words::{
    abelian, basic_commutators, commutator_of, fractional_word, in_commutators, lie_element,
    normal_form, overlap_sides, relation, rule, syllable, vector, word,
};
