//! Parting a printed list of relations into its clauses, and knowing those that are in words.

use super::spelling::letters;
use crate::base::problem::{Problem, Span};
use crate::language::grammar::{Token, TokenKind};

const LINKS: [&str; 3] = ["and", "where", "with"];
const OTHERS: [&str; 6] = [
    "other",
    "others",
    "remaining",
    "unlisted",
    "rest",
    "otherwise",
];
const FILLERS: [&str; 14] = [
    "all",
    "the",
    "is",
    "are",
    "being",
    "of",
    "between",
    "pairs",
    "generators",
    "pairwise",
    "equal",
    "to",
    "each",
    "every",
];
const VERBS: [&str; 9] = [
    "central",
    "commute",
    "commutes",
    "commuting",
    "trivial",
    "vanish",
    "commutators",
    "everything",
    "generator",
];

/// What stands between two commas.
pub struct Clause<'t> {
    pub claim: Claim<'t>,
    /// The equation, the relator or the last subject of the verb.
    pub tokens: &'t [Token],
    pub span: Span,
    pub follows_where: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Claim<'t> {
    Formula,
    Central {
        is_plural: bool,
    },
    Commute,
    /// With the first of the objects.
    CommutesWith(&'t [Token]),
    OthersCommute,
}

/// Tells English from products of generators, such as `and` among a, n and d.
struct English<'n> {
    names: &'n [String],
    /// Whether some word can only be English.
    is_spoken: bool,
}

impl English<'_> {
    fn word(&self, token: &Token) -> Option<&'static str> {
        let TokenKind::Name(name) = &token.kind else {
            return None;
        };
        let mut vocabulary = LINKS.iter().chain(&OTHERS).chain(&FILLERS).chain(&VERBS);
        let word = vocabulary.find(|word| name.eq_ignore_ascii_case(word))?;
        letters(name, self.names)
            .is_none_or(|letters| self.is_spoken && letters.len() > 1)
            .then_some(*word)
    }

    /// The words, where `= 1` and `1` count as "trivial". `None` if there is anything else.
    fn sentence(&self, tokens: &[Token]) -> Option<Vec<&'static str>> {
        let word = |token: &Token| match &token.kind {
            TokenKind::Equal => Some("equal"),
            TokenKind::Number(one) if *one == 1.into() => Some("trivial"),
            TokenKind::Name(name) if name == "e" && letters(name, self.names).is_none() => {
                Some("trivial")
            }
            _ => self.word(token),
        };
        tokens.iter().map(word).collect()
    }

    fn clause<'t>(&self, tokens: &'t [Token], follows_where: bool) -> Result<Clause<'t>, Problem> {
        let span = span_of(tokens);
        let verb = tokens
            .iter()
            .position(|token| self.word(token).is_some())
            .unwrap_or(tokens.len());
        let (subject, predicate) = tokens.split_at(verb);
        let with = predicate
            .iter()
            .position(|token| self.word(token) == Some("with"));
        let (said, object) = predicate.split_at(with.map_or(predicate.len(), |with| with + 1));
        let said = self.sentence(said).unwrap_or_else(|| vec!["?"]);
        let gist: Vec<&str> = said
            .iter()
            .copied()
            .filter(|word| !FILLERS.contains(word))
            .collect();
        let claim = match (subject, &gist[..], self.sentence(object).as_deref()) {
            _ if predicate.is_empty() => Claim::Formula,
            (
                [],
                [other, "commutators", "trivial" | "vanish"] | [other, "commute" | "commuting"],
                _,
            ) if OTHERS.contains(other) => Claim::OthersCommute,
            ([_, ..], ["central"], _) => Claim::Central {
                is_plural: said.contains(&"are"),
            },
            ([_, ..], ["commute" | "commuting"], _)
            | ([_, ..], ["commute", "with"], Some(["each", "other"])) => Claim::Commute,
            (
                [_, ..],
                ["commute" | "commutes" | "commuting", "with"],
                Some(
                    ["everything"]
                    | [
                        "all" | "every" | "each",
                        ..,
                        "generators" | "generator" | "others",
                    ],
                ),
            ) => Claim::Central {
                is_plural: gist[0] == "commute",
            },
            ([_, ..], ["commute" | "commutes" | "commuting", "with"], None) => {
                Claim::CommutesWith(object)
            }
            _ => {
                return Err(Problem::at(&span, "these words are not understood as a relation")
                    .help("write `z central`, `x and y commute`, `all other commutators trivial`, or a formula"));
            }
        };
        Ok(Clause {
            claim,
            tokens: subject,
            span,
            follows_where,
        })
    }
}

/// Commas, semicolons and the words "and", "with" and "where" part clauses, outside all brackets.
pub fn clauses<'t>(tokens: &'t [Token], names: &[String]) -> Result<Vec<Clause<'t>>, Problem> {
    let mut english = English {
        names,
        is_spoken: false,
    };
    english.is_spoken = tokens.iter().any(|token| english.word(token).is_some());
    let (mut clauses, mut start, mut depth, mut follows_where) = (Vec::new(), 0, 0usize, false);
    for (place, token) in tokens.iter().enumerate() {
        let word = english.word(token);
        let parts = match token.kind {
            TokenKind::Open(_) => {
                depth += 1;
                false
            }
            TokenKind::Close(_) => {
                depth = depth.saturating_sub(1);
                false
            }
            TokenKind::Comma | TokenKind::Semicolon => true,
            _ if word == Some("with") && place > 0 => !english
                .word(&tokens[place - 1])
                .is_some_and(|verb| verb.starts_with("commut")),
            _ => word.is_some_and(|word| LINKS.contains(&word)),
        };
        if parts && depth == 0 {
            if word.is_some() && place + 1 == tokens.len() {
                return Err(Problem::at(&token.span, "expected a relation after this"));
            }
            if start < place {
                clauses.push(english.clause(&tokens[start..place], follows_where)?);
            }
            start = place + 1;
            follows_where |= word == Some("where");
        }
    }
    if start < tokens.len() {
        clauses.push(english.clause(&tokens[start..], follows_where)?);
    }
    Ok(clauses)
}

pub fn span_of(tokens: &[Token]) -> Span {
    let ends = tokens.first().zip(tokens.last());
    ends.map_or(0..0, |(first, last)| first.span.start..last.span.end)
}
