//! Says in one line what an edit has changed.

use std::collections::BTreeSet;

use crate::base::index::Triple;
use crate::base::text::counted;
use crate::formats::preset::Preset;
use crate::groups::presentation::Presentation;
use crate::language::notation::{Atom, Math};

/// More constants than this are counted, and not listed.
const LISTED: usize = 3;

/// The constants that differ, among those that both presentations have.
pub fn changed_constants(before: &Presentation, after: &Presentation) -> BTreeSet<Triple> {
    let length = before.length().min(after.length());
    let all = before.non_zero().chain(after.non_zero());
    all.map(|(triple, _)| triple)
        .filter(|triple| triple.k.index() < length && before.get(*triple) != after.get(*triple))
        .collect()
}

pub fn of_constants(before: &Presentation, after: &Presentation) -> Option<Math> {
    let (old, new) = (before.length(), after.length());
    if old != new {
        let is_dropped = |(triple, _): &(Triple, _)| triple.k.index() >= new;
        let loss = match before.non_zero().filter(is_dropped).count() {
            0 => String::new(),
            count => format!(", without {}", counted(count, "non-zero constant")),
        };
        return Some(Math::text(format!("Hirsch length {new} (was {old}){loss}")));
    }
    let change = |&triple: &Triple| {
        Atom::Constant(triple)
            + Atom::Equals
            + Math::integer(&after.get(triple))
            + Math::text(" (was ")
            + Math::integer(&before.get(triple))
            + Math::text(")")
    };
    let changed = changed_constants(before, after);
    match changed.len() {
        0 => None,
        1..=LISTED => Some(Math::joined(changed.iter().map(change), Atom::Comma)),
        count => Some(Math::text(format!("{count} constants changed"))),
    }
}

pub fn of_preset(before: &Preset, after: &Preset) -> Option<Math> {
    let parts = [
        (before.name != after.name, "name"),
        (before.description != after.description, "description"),
        (before.generators != after.generators, "generators' names"),
        (before.walkthroughs != after.walkthroughs, "walkthroughs"),
        (before.exercises != after.exercises, "exercises"),
    ];
    let names: Vec<&str> = parts
        .into_iter()
        .filter_map(|(differs, name)| differs.then_some(name))
        .collect();
    let change = of_constants(&before.presentation, &after.presentation).or_else(|| {
        (!names.is_empty()).then(|| Math::text(format!("Changed the {}", names.join(" and the "))))
    });
    let Some(lost) = before.model().filter(|_| after.model().is_none()) else {
        return change;
    };
    let change = change.unwrap_or_else(|| Math::text("Changed the basis"));
    Some(change + Math::text(format!("; the given {} are dropped", lost.noun())))
}
