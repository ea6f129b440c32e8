//! What GAP's `PrintPcpPresentation` prints: a relation on each line, and no header.

use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::formats::relations::{Imported, ListReader, Options, System, Unlisted};
use crate::language::grammar::{
    Syntax, Token, TokenKind, generator_number, tokens, tokens_past_faults,
};

const PROMPT: &str = "gap>";

const SYNTAX: Syntax = Syntax {
    line_comments: &["#", PROMPT],
    lines_end_statements: true,
    ..Syntax::PRINT
};

fn number(token: &Token) -> Option<usize> {
    match &token.kind {
        TokenKind::Name(name) => generator_number(name),
        _ => None,
    }
}

/// The first line is a relation for a power or a conjugate of some gk.
pub fn recognises(text: &str) -> bool {
    let tokens = tokens_past_faults(text, &SYNTAX);
    let mut line = tokens
        .iter()
        .take_while(|token| token.kind != TokenKind::Semicolon);
    line.next().and_then(number).is_some()
        && line.any(|token| token.kind == TokenKind::Caret)
        && line.any(|token| token.kind == TokenKind::Equal)
}

pub fn read(text: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let mut tokens = tokens(text, &SYNTAX)?;
    tokens.pop();
    let length = tokens
        .iter()
        .filter_map(number)
        .max()
        .unwrap_or(0)
        .min(MAX_LENGTH + 1);
    let mut system = System::new(System::numbered_names(length), Unlisted::Commute);
    let parameters = std::cell::RefCell::default();
    let list = ListReader::new(text, &SYNTAX, &system.names, budget)
        .with_parameters(&parameters)
        .read(&tokens, length)?;
    system.parameters = parameters.into_inner().parameters().to_vec();
    system.relations = list.relations;
    let mut imported = system.solve(options, budget)?;
    imported.notes.extend(list.notes);
    let mut commands: Vec<&str> = text
        .lines()
        .filter_map(|line| Some(line.split('#').next()?.split_once(PROMPT)?.1.trim()))
        .collect();
    if let Some(asking) = commands
        .iter()
        .position(|command| command.starts_with("PrintPcpPresentation"))
    {
        commands.remove(asking);
    }
    let unread = commands.into_iter().filter(|command| !command.is_empty());
    imported.notes.extend(unread.map(|command| {
        format!(
            "only the printed relations are read, and not {}",
            quoted(command)
        )
    }));
    imported.notes.push(format!("the printed form does not say how many generators there are; g{length} is taken for the last"));
    Ok(imported)
}
