//! OSCAR's collectors and finitely presented groups.

use ibig::IBig;

use super::named::NamedGroup;
use super::relations::collector::SetterKind;
use super::relations::{Imported, Options};
use super::script::{self, Function::*, Language, without_prompts};
use crate::base::index::Pair;
use crate::base::limits::{Budget, MAX_DIGITS};
use crate::base::problem::Problem;
use crate::language::grammar::{Syntax, Token, TokenKind};

#[rustfmt::skip]
const OSCAR: Language = Language {
    name: "OSCAR",
    syntax: Syntax {
        block_comment: Some(["#=", "=#"]),
        keywords: &["in", "using", "import", "for", "while", "if", "else", "function", "begin", "let", "do", "end"],
        assignments: &["="],
        lines_end_statements: true,
        ..Syntax::PROGRAM
    },
    functions: &[
        ("collector", NewCollector), ("set_conjugate!", SetPair(SetterKind::Conjugate)),
        ("set_commutator!", SetPair(SetterKind::Commutator)), ("set_power!", SetPower), ("set_relative_order!", SetOrder),
        ("set_relative_orders!", SetOrders), ("pc_group", GroupOfCollector), ("ZZ", Convert), ("ZZRingElem", Convert),
        ("BigInt", Convert), ("big", Convert), ("Int", Convert), ("free_group", FreeGroup), ("@free_group", BoundFreeGroup),
        ("gens", Generators), ("gen", Generator), ("one", Identity), ("inv", Inverse), ("comm", Commutator), ("quo", Quotient),
        ("sub", Generated), ("normal_closure", NormalClosure), ("center", Centre), ("derived_subgroup", Derived),
        ("lower_central_series", LowerSeries), ("upper_central_series", OtherSeries), ("derived_series", OtherSeries),
    ],
    queries: &[
        "println", "print", "display", "show", "describe", "hirsch_length", "is_nilpotent", "nilpotency_class", "abelian_invariants",
        "is_finite", "is_abelian", "order", "ngens", "relators", "index",
    ],
    subgroups: &["centralizer", "normalizer", "torsion_subgroup"],
    respell,
    first_index: 1,
    stem: "f",
    has_relations: false,
    returns_maps: true,
    has_questions: false,
    remedy: None,
};

/// `big"12"` is a number, the symbol `:a` is a name in quotes, and `Oscar.f` is `f`.
fn respell(tokens: Vec<Token>) -> Vec<Token> {
    use TokenKind::*;
    let number = |digits: &str| digits.parse().ok();
    let mut respelt = Vec::<Token>::new();
    for mut token in tokens {
        let (taken, kind) = match (&respelt[..], &token.kind) {
            (
                [
                    ..,
                    Token {
                        kind: Name(big), ..
                    },
                ],
                Text(digits),
            ) if big == "big" && digits.len() <= MAX_DIGITS => {
                number(digits).map_or((0, token.kind.clone()), |value| (1, Number(value)))
            }
            (
                [
                    ..,
                    Token {
                        kind: Open(_) | Comma,
                        ..
                    },
                    Token { kind: Colon, .. },
                ],
                Name(name),
            ) => (1, Text(name.clone())),
            (
                [
                    ..,
                    Token {
                        kind: Name(module), ..
                    },
                    Token { kind: Dot, .. },
                ],
                Name(_),
            ) if module == "Oscar" => (2, token.kind.clone()),
            _ => (0, token.kind.clone()),
        };
        if let Some(first) = respelt.drain(respelt.len() - taken..).next() {
            token.span.start = first.span.start;
        }
        respelt.push(Token { kind, ..token });
    }
    respelt
}

/// In a pasted session, a line without a prompt or an indent is a reply.
fn without_session(text: &str) -> String {
    match text
        .lines()
        .any(|line| line.trim_start().starts_with("julia>"))
    {
        true => without_prompts(text, &["julia>"], |line| line.starts_with("   ")),
        false => text.into(),
    }
}

pub fn recognises(text: &str) -> bool {
    use TokenKind::*;
    let signs = OSCAR.signs(&without_session(text));
    let constructs = |two: &[TokenKind]| matches!(two, [Name(name), Open('(')] if name.ends_with("collector") || name.ends_with("free_group"));
    signs.windows(2).any(constructs) && !signs.contains(&Assign)
}

pub fn read(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    script::read(&without_session(source), &OSCAR, options, budget)
}

pub(super) fn number(value: &IBig) -> String {
    if i64::try_from(value).is_ok() {
        format!("ZZ({value})")
    } else {
        format!("ZZ(big\"{value}\")")
    }
}

pub fn write(group: &NamedGroup) -> String {
    let t = group.presentation;
    let relation = |pair: Pair| {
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
        group.comment().replace("#=", "# ="),
        t.length()
    )
}
