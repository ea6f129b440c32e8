//! What GAP's `PrintPcpPresentation` prints: a relation on each line, and no header.

use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::Problem;
use crate::formats::cut::blanked;
use crate::formats::relations::{Imported, Options, RelationReader, System, TowerRule, Unlisted};

/// Without comments, the prompt that asked for it, and GAP's breaks in long lines.
fn plain(text: &str) -> String {
    blanked(&blanked(text, "#", "\n"), "gap>", "\n")
        .replace("*\n", "* ")
        .replace("* \n", "*  ")
        .replace("\n*", " *")
        .replace("\n *", "  *")
}

pub fn recognises(text: &str) -> bool {
    let is_relation = |line: &str| {
        line.starts_with('g')
            && line
                .split_once('=')
                .is_some_and(|(left, _)| left.contains('^'))
    };
    plain(text)
        .lines()
        .map(str::trim)
        .find(|line| !line.is_empty())
        .is_some_and(is_relation)
}

pub fn read(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let text = &plain(source);
    let numbers = text
        .split(|c: char| !c.is_alphanumeric())
        .filter_map(|word| word.strip_prefix('g')?.parse::<usize>().ok());
    let length = numbers.max().unwrap_or(0).min(MAX_LENGTH + 1);
    let mut system = System::new(System::numbered_names(length), Unlisted::Commute);
    system.relations = RelationReader::new(text, &system.names, TowerRule::Usual, budget)
        .relations(text, &['\n'])?;
    let mut imported = system.solve(options, budget)?;
    imported.notes.push(format!("the printed form does not say how many generators there are; g{length} is taken for the last"));
    Ok(imported)
}
