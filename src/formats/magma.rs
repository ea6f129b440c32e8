//! Magma's free, finitely presented and polycyclic groups.

use super::named::NamedGroup;
use super::relations::{Imported, Options};
use super::script::{self, Function::*, Language, without_prompts};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::language::grammar::{Syntax, Token, TokenKind};

#[rustfmt::skip]
const MAGMA: Language = Language {
    name: "Magma",
    syntax: Syntax {
        // Files that pass between GAP and Magma have GAP's comments too, but `#G` is an order.
        line_comments: &["//", "# ", "##"],
        block_comment: Some(["/*", "*/"]),
        keywords: &[
            "and", "or", "not", "mod", "in", "eq", "ne", "print", "time", "quit", "exit", "for", "while", "repeat", "if", "function",
            "procedure", "case", "load", "eval", "delete",
        ],
        last_words: &["quit", "exit"],
        ..Syntax::PROGRAM
    },
    functions: &[
        ("FreeGroup", FreeGroup), ("Id", Identity), ("Identity", Identity), ("Inverse", Inverse), ("AddRelation", Quotient),
        ("NilpotentQuotient", NilpotentQuotient), ("Centre", Centre), ("Center", Centre), ("DerivedSubgroup", Derived),
        ("DerivedGroup", Derived), ("NormalClosure", NormalClosure), ("LowerCentralSeries", LowerSeries),
        ("UpperCentralSeries", OtherSeries), ("DerivedSeries", OtherSeries), ("SetVerbose", Prepare), ("SetColumns", Prepare),
    ],
    queries: &[
        "HirschNumber", "NilpotencyClass", "IsNilpotent", "IsConsistent", "IsAbelian", "IsFinite", "IsNormal", "IsConjugate", "Order",
        "Index", "Ngens", "NumberOfGenerators", "Generators", "PCGenerators", "PCExponents", "Relations", "AbelianQuotientInvariants",
        "AQInvariants", "AbelianInvariants", "ElementToSequence", "Eltseq", "Type", "DerivedLength",
    ],
    subgroups: &["Centraliser", "Centralizer", "Normaliser", "Normalizer", "CommutatorSubgroup", "FittingSubgroup", "Core"],
    respell,
    first_index: 1,
    stem: "g",
    has_relations: true,
    returns_maps: false,
    has_questions: false,
    remedy: None,
};

/// `eq` and `ne` only ask, and no answer is needed, so both are read as the comparison that is no relation.
fn respell(mut tokens: Vec<Token>) -> Vec<Token> {
    for token in &mut tokens {
        if matches!(token.kind, TokenKind::Keyword("eq" | "ne")) {
            token.kind = TokenKind::Unequal;
        }
    }
    tokens
}

/// In a pasted session, a line without a prompt is Magma's output.
fn without_session(text: &str) -> String {
    match text
        .lines()
        .any(|line| line.starts_with("> ") && line.contains(":="))
        && !text
            .lines()
            .any(|line| line.trim_start().starts_with("gap>"))
    {
        true => without_prompts(text, &[">"], |_| false),
        false => text.into(),
    }
}

pub fn recognises(text: &str) -> bool {
    use TokenKind::*;
    let mut signs = MAGMA.signs(&without_session(text));
    signs.insert(0, Semicolon);
    let constructs = signs.windows(3).any(|three| {
        matches!(three, [Semicolon | Assign, Name(name), Open('<')]
            if ["PolycyclicGroup", "Group", "FPGroup", "quo"].contains(&name.as_str()))
    });
    let names_generators = |three: &[TokenKind]| matches!(three, [Close('>'), Assign, Name(name)] if name == "FreeGroup");
    constructs && signs.contains(&Bar) || signs.windows(3).any(names_generators)
}

pub fn read(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    script::read(&without_session(source), &MAGMA, options, budget)
}

pub fn write(group: &NamedGroup) -> String {
    super::relators::for_magma(group)
}
