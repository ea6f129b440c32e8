//! Sage's free groups and their quotients.

use super::relations::{Imported, Options};
use super::script::{self, Function::*, Language, without_prompts};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::language::grammar::{Syntax, TokenKind};

#[rustfmt::skip]
const SAGE: Language = Language {
    name: "Sage",
    syntax: Syntax {
        keywords: &[
            "and", "or", "not", "in", "import", "from", "for", "while", "if", "else", "def", "class", "lambda", "del", "try", "with",
        ],
        assignments: &["="],
        lines_end_statements: true,
        ..Syntax::PROGRAM
    },
    functions: &[
        ("FreeGroup", FreeGroup), ("gens", Generators), ("generators", Generators), ("gen", Generator),
        ("inject_variables", BindGenerators), ("one", Identity), ("inverse", Inverse), ("quotient", Quotient),
        ("Integer", Convert), ("ZZ", Convert),
    ],
    queries: &[
        "print", "show", "order", "cardinality", "relations", "ngens", "rank", "abelian_invariants", "is_abelian", "is_finite", "Tietze",
    ],
    subgroups: &["center", "subgroup"],
    respell: std::convert::identity,
    first_index: 0,
    stem: "x",
    has_relations: false,
    returns_maps: false,
    has_questions: false,
    remedy: None,
};

pub fn recognises(text: &str) -> bool {
    use TokenKind::*;
    let signs = SAGE.signs(text);
    let constructs = |three: &[TokenKind]| matches!(three, [Equal, Name(name), Open('(')] if name == "FreeGroup");
    signs.windows(3).any(constructs) && !signs.contains(&Assign)
}

pub fn read(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let is_a_session = source
        .lines()
        .any(|line| line.trim_start().starts_with("sage:"));
    let code = match is_a_session {
        true => without_prompts(source, &["sage:", "....:"], |_| false),
        false => source.into(),
    };
    script::read(&code, &SAGE, options, budget)
}
