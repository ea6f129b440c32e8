//! The one interpreter for files and pasted sessions of GAP, Magma, OSCAR and Sage.
//!
//! They are read and not run. A statement that could change the group is understood, or refused
//! with its place, and every other statement is named in a note. A [`Language`] is what one of
//! the four has of its own: its syntax, and its names for the functions.

mod constructions;
mod evaluate;
mod functions;
mod groups;
mod outcome;
mod questions;
mod quotients;
mod statements;
mod value;

use std::collections::HashMap;

use super::relations::{Imported, Options};
use crate::base::limits::Budget;
use crate::base::problem::{Problem, Remedy, Span};
use crate::language::grammar::{Parser, Syntax, Token, TokenKind, tokens, tokens_past_faults};
use groups::{Constructed, GroupId};
use value::Value;

pub use functions::Function;

pub struct Language {
    pub name: &'static str,
    pub syntax: Syntax,
    pub functions: &'static [(&'static str, Function)],
    /// Functions that change nothing, and whose answers are no groups.
    pub queries: &'static [&'static str],
    /// Functions whose answers are subgroups that we do not compute here.
    pub subgroups: &'static [&'static str],
    /// Folds the spellings that only this language has into common ones.
    pub respell: fn(Vec<Token>) -> Vec<Token>,
    /// The number of a list's first entry, and of a group's first generator.
    pub first_index: usize,
    /// What the generators of a free group are called, before their numbers.
    pub stem: &'static str,
    /// Whether `(a, b)` is a commutator, `u = v` a relation and `1` the identity, as in Magma.
    pub has_relations: bool,
    /// Whether a quotient or a subgroup comes in a pair with its map, as in OSCAR.
    pub returns_maps: bool,
    /// Whether the calculator speaks it, so that its questions can come along.
    pub has_questions: bool,
    /// What the user can do about a statement that we cannot follow.
    pub remedy: Option<Remedy>,
}

impl Language {
    /// The tokens by which a text's language is told. The text may be in any of the four, so the
    /// others' comments are left out too, and only `:=` is `Assign`.
    pub fn signs(&self, text: &str) -> Vec<TokenKind> {
        let syntax = Syntax {
            line_comments: &["#", "//"],
            block_comment: self.syntax.block_comment.or(Some(["/*", "*/"])),
            assignments: &[":="],
            lines_end_statements: false,
            ..self.syntax
        };
        let tokens = tokens_past_faults(text, &syntax);
        tokens.into_iter().map(|token| token.kind).collect()
    }

    fn cannot_follow(&self, what: &str) -> Problem {
        let name = self.name;
        let mut problem = Problem::new(format!(
            "cannot follow {what}: {name} files are read, not run"
        ));
        problem.remedy = self.remedy;
        problem
    }
}

type Followed<T = Value> = Result<T, Problem>;

#[derive(Clone)]
struct Variable {
    value: Value,
    /// The step that assigned it.
    step: usize,
}

/// The record of a statement, from which we tell at the end whether it had a part in a group.
#[derive(Default)]
struct Step {
    span: Span,
    /// The steps whose variables it read.
    reads: Vec<usize>,
    is_used: bool,
    /// In a language whose questions are taken along.
    asked: Option<questions::Asked>,
    /// What it assigned.
    value: Option<Value>,
}

struct Script<'s> {
    language: &'s Language,
    budget: &'s Budget,
    /// Whether the program itself may be asked what an assignment means.
    may_run: bool,
    variables: HashMap<String, Variable>,
    groups: Vec<Constructed>,
    /// The groups that the file may be about, in the order of their construction.
    candidates: Vec<GroupId>,
    steps: Vec<Step>,
    step: Step,
}

/// `code` is the text without a session's prompts and replies, in which no place has moved.
pub fn read(
    code: &str,
    language: &Language,
    options: Options,
    budget: &Budget,
) -> Followed<Imported> {
    let tokens = tokens(code, &language.syntax).map_err(|mut problem| {
        problem.remedy = language.remedy;
        problem
    })?;
    budget.spend(tokens.len())?;
    let mut parser = Parser::new(code, (language.respell)(tokens), &language.syntax);
    let mut script = Script {
        language,
        budget,
        may_run: options.run_gap,
        variables: HashMap::new(),
        groups: Vec::new(),
        candidates: Vec::new(),
        steps: Vec::new(),
        step: Step::default(),
    };
    while script.follow_statement(&mut parser)? {}
    script.outcome(code, options)
}

/// Blanks out a session's prompts, and the lines that have none and do not `continue_a_statement`.
pub fn without_prompts(
    text: &str,
    prompts: &[&str],
    continues_a_statement: fn(&str) -> bool,
) -> String {
    let line = |line: &str| {
        let prompted = prompts
            .iter()
            .find_map(|prompt| line.trim_start().strip_prefix(prompt));
        let kept = match prompted {
            Some(code) => code,
            None if continues_a_statement(line) => line,
            None => &line[line.trim_end_matches('\n').len()..],
        };
        " ".repeat(line.len() - kept.len()) + kept
    };
    text.split_inclusive('\n').map(line).collect()
}
