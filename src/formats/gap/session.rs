//! A pasted GAP session, with its prompts and replies.

use crate::base::problem::{Problem, Span};
use crate::language::grammar::PROMPT;

#[rustfmt::skip]
pub const KEYWORDS: [&str; 31] = [
    "Assert", "IsBound", "QUIT", "TryNextMethod", "Unbind", "and", "atomic", "break", "continue", "do", "elif", "else", "end", "fi",
    "for", "function", "if", "in", "local", "mod", "not", "od", "or", "quit", "readonly", "readwrite", "repeat", "return",
    "then", "until", "while",
];

/// Blanks out the prompts and GAP's replies in a pasted session. Positions do not move.
pub fn without_session(source: &str) -> Result<String, Problem> {
    let is_session = source
        .lines()
        .any(|line| line.trim_start().starts_with("gap>"));
    let (mut code, mut between_statements) = (String::with_capacity(source.len()), true);
    for line in source.split_inclusive('\n') {
        let indented = line.trim_start();
        let prompted = ["gap> ", "gap>", "> ", ">"]
            .iter()
            .find_map(|prompt| indented.strip_prefix(prompt))
            .filter(|_| is_session);
        let first = indented
            .split(|c: char| !c.is_alphanumeric())
            .next()
            .unwrap_or("");
        if is_session && (first == "Error" || indented.starts_with("Syntax error")) {
            return Err(Problem::at(
                &(code.len()..code.len() + line.len()),
                "GAP reported an error here, so it is unclear what it built",
            ));
        }
        let looks_like_code = line.contains(';')
            || line.contains(":=")
            || first.starts_with("Set")
            || KEYWORDS.contains(&first);
        let is_reply =
            between_statements && !looks_like_code && (is_session || indented.starts_with("<<"));
        let kept = prompted.unwrap_or(if is_reply {
            &line[line.trim_end_matches('\n').len()..]
        } else {
            line
        });
        code.extend(std::iter::repeat_n(PROMPT, line.len() - kept.len()));
        code.push_str(kept);
        let written = kept.split('#').next().unwrap_or("").trim_end();
        between_statements = written.ends_with(';') || between_statements && written.is_empty();
    }
    Ok(code)
}

/// GAP's reply to the statement here, if it is one number or truth value on the next line.
pub fn plain_reply<'s>(source: &'s str, statement: &Span) -> Option<&'s str> {
    let before = source[..statement.start].rsplit('\n').next()?;
    let mut after = source[statement.end..].lines();
    let is_alone = before.trim() == "gap>" && after.next()?.split('#').next()?.trim() == ";";
    let reply = after.next()?.trim();
    let is_integer = |text: &str| !text.is_empty() && text.bytes().all(|b| b.is_ascii_digit());
    let is_number = reply.trim_start_matches('-').splitn(2, '/').all(is_integer);
    (is_alone && (is_number || ["true", "false", "infinity", "fail"].contains(&reply)))
        .then_some(reply)
}

pub fn for_gap_itself(source: &str) -> Result<String, Problem> {
    Ok(without_session(source)?.replace(PROMPT, ""))
}
