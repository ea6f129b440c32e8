//! GAP files and pasted sessions. They are read and not run: a statement that could change the
//! group is either understood, or refused with its line.

mod child;
mod language;
pub(super) mod printed;
mod run;
mod session;
pub mod write;

use crate::base::limits::Budget;
use crate::base::problem::{Problem, Remedy};
use crate::base::text::quoted;
use crate::formats::matrices;
use crate::formats::relations::{Imported, Options, Question};
use crate::formats::script;
use crate::language::expr::GAPS_REPLY;
use crate::language::grammar::{Token, TokenKind, tokens_past_faults};

pub fn recognises(text: &str) -> bool {
    use TokenKind::*;
    let signs = language::GAP.signs(text);
    let is_printed =
        signs.contains(&Name("PrintPcpPresentation".into())) && !signs.contains(&Assign);
    let is_gaps_own = |two: &[TokenKind]| match two {
        [Name(name), next] => {
            ["Collector", "PcpGroup", "LoadPackage"]
                .iter()
                .any(|part| name.contains(part))
                || *next == Open('(') && (name.ends_with("Group") || name == "Read")
        }
        [first, _] => *first == Keyword("function"),
        _ => false,
    };
    signs.contains(&Semicolon) && !is_printed && signs.windows(2).any(is_gaps_own)
}

pub fn read(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    match parse(source, options, budget) {
        Err(problem) if problem.remedy == Some(Remedy::RunGap) && options.run_gap => {
            let code = session::for_gap_itself(source)?;
            let found = run::group_of(&(order_of_assignments(&code) + &code), budget)?;
            // GAP has written the group out, as matrices or as statements that `parse` follows.
            let read = if matrices::recognises(&found.source) {
                matrices::read
            } else {
                parse
            };
            let mut imported =
                read(&found.source, options, budget).map_err(|problem| problem.spanning(None))?;
            let which = match found.source.lines().nth(1) {
                Some("#several") => "the last of its several groups",
                _ => "the group",
            };
            imported.notes.insert(
                0,
                format!(
                    "GAP ran the file, and {which} is its variable {}",
                    quoted(&found.variable)
                ),
            );
            Ok(imported)
        }
        parsed => parsed,
    }
}

/// Tells `report.g` in which order the variables are assigned, which GAP does not remember. It has
/// no line break, so that GAP's errors name the right lines.
fn order_of_assignments(code: &str) -> String {
    let tokens = tokens_past_faults(code, &language::GAP.syntax);
    let target = |two: &[Token]| match (&two[0].kind, &two[1].kind) {
        (TokenKind::Name(name), TokenKind::Assign) if !name.contains(['"', '\\', '\n']) => {
            Some(format!("\"{name}\""))
        }
        _ => None,
    };
    let latest_first = Vec::from_iter(tokens.windows(2).rev().filter_map(target));
    format!("NILSCOPE.latest_first := [{}];; ", latest_first.join(","))
}

fn parse(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let mut imported = script::read(
        &session::without_session(source)?,
        &language::GAP,
        options,
        budget,
    )?;
    for Question { line, span } in &mut imported.questions {
        if let Some(reply) = session::plain_reply(source, span).filter(|_| !line.starts_with('#')) {
            *line += &format!("  {GAPS_REPLY}{reply}");
        }
    }
    Ok(imported)
}
