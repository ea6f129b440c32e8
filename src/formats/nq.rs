//! `< generators | relations >`: the input and output of nq, and the same form in print or LaTeX.

use super::cut::{blanked, span_in};
use super::latex;
use super::named::NamedGroup;
use super::relations::{
    Imported, Options, RelationReader, System, TowerRule, Unlisted, generator_names,
};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::language::expr::check_name;
use crate::language::worksheet::NamedElement;

const MAPS_TO: &str = "|--->";

/// The text with its comments and LaTeX markup blanked out, so that positions do not move.
fn plain(text: &str) -> String {
    let text = blanked(text, "#", "\n");
    if !text.contains('\\') {
        return text
            .replace('⟨', "<  ")
            .replace(['⟩', '〉'], ">  ")
            .replace('〈', "<  ")
            .replace('∣', "|  ");
    }
    latex::without_markup(text)
}

/// The generators, the relations, and what follows the closing bracket.
fn inside(text: &str) -> Option<[&str; 3]> {
    let (within, after) = text.split_once('<')?.1.split_once('>')?;
    let (generators, relations) = within.split_once('|').or(within.split_once(':'))?;
    Some([generators, relations, after])
}

pub fn recognises(text: &str) -> bool {
    inside(&plain(text)).is_some()
}

pub fn read(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let text = &plain(source);
    let [generators, relations, after] =
        inside(text).ok_or_else(|| Problem::new("expected < generators | relations >"))?;
    if let Some([second, ..]) = inside(after) {
        return Err(
            Problem::at(&span_in(text, second), "this is a second presentation")
                .help("keep one group in a file"),
        );
    }
    let (given, laws) = generators
        .split_once(';')
        .map_or((generators, None), |(given, laws)| (given, Some(laws)));
    let names = generator_names(text, given)?;
    let letters = [
        names.clone(),
        laws.map_or(Ok(Vec::new()), |laws| generator_names(text, laws))?,
    ]
    .concat();
    let is_output = source.contains(MAPS_TO)
        || source.contains("The nilpotent quotient")
        || relations.contains("=:") && names.starts_with(&["A".into(), "B".into()]);
    let mut system = System::new(
        names,
        if is_output {
            Unlisted::Commute
        } else {
            Unlisted::Free
        },
    );
    system.laws = letters.len() - system.names.len();
    system.relations = RelationReader::new(text, &letters, TowerRule::Nq, budget)
        .relations(relations, &[',', ';'])?;
    let mut imported = system.solve(options, budget)?;
    for (name, image) in source
        .lines()
        .filter_map(|line| line.trim_start_matches(['#', ' ']).split_once(MAPS_TO))
    {
        let name = name.trim().replace('.', "_");
        let word = RelationReader::new(source, &letters, TowerRule::Nq, budget)
            .relations(image, &[])?
            .pop();
        if check_name(&name).is_ok() && !letters.contains(&name) {
            imported.elements.push(NamedElement {
                name,
                expression: word.map_or("id".into(), |word| word.left.written(&letters)),
            });
        }
    }
    Ok(imported)
}

/// nq assumes nothing, so the pairs that commute are listed too.
pub fn write(group: &NamedGroup) -> String {
    super::relators::for_nq(group)
}
