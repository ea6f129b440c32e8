//! Says in one line what an edit has changed.

use std::collections::BTreeSet;

use crate::base::index::Triple;
use crate::base::text::counted;
use crate::formats::preset::Preset;
use crate::groups::parametric::{Parameter, Parametric};
use crate::language::notation::{Atom, Math};
use crate::language::parameters::written;

/// More constants than this are counted, and not listed.
const LISTED: usize = 3;

/// The constants that differ, among those that both have.
pub fn changed_constants(before: &Parametric, after: &Parametric) -> BTreeSet<Triple> {
    let length = before.length().min(after.length());
    // A parameter may have another place after an edit, so symbols are compared as they are written.
    let differs = |triple: Triple| match (
        before.get(triple).as_integer(),
        after.get(triple).as_integer(),
    ) {
        (None, None) => written(before, triple) != written(after, triple),
        (old, new) => old != new,
    };
    let all = before.non_zero().chain(after.non_zero());
    all.map(|(triple, _)| triple)
        .filter(|triple| triple.k.index() < length && differs(*triple))
        .collect()
}

/// The constants that differ, or else the parameters' values that do.
pub fn of_constants(before: &Parametric, after: &Parametric) -> Option<Math> {
    let (old, new) = (before.length(), after.length());
    if old != new {
        let is_dropped = |(triple, _): &(Triple, _)| triple.k.index() >= new;
        let loss = match before.non_zero().filter(is_dropped).count() {
            0 => String::new(),
            count => format!(", without {}", counted(count, "non-zero constant")),
        };
        return Some(Math::text(format!("Hirsch length {new} (was {old}){loss}")));
    }
    let change = |name: Atom, new: Math, old: Math| {
        name + Atom::Equals + new + Math::text(" (was ") + old + Math::text(")")
    };
    let constant = |&triple: &Triple| {
        change(
            Atom::Constant(triple),
            written(after, triple),
            written(before, triple),
        )
    };
    let parameter = |Parameter { name, value }: &Parameter| match before.place_of(name) {
        Some(place) if before.parameters()[place].value == *value => Math::default(),
        Some(place) => change(
            Atom::Name(name.clone()),
            Math::integer(value),
            Math::integer(&before.parameters()[place].value),
        ),
        None => {
            Math::text("with a new parameter ")
                + Atom::Name(name.clone())
                + Atom::Equals
                + Math::integer(value)
        }
    };
    let changed = changed_constants(before, after);
    if changed.len() > LISTED {
        return Some(Math::text(format!("{} constants changed", changed.len())));
    }
    let all = changed
        .iter()
        .map(constant)
        .chain(after.parameters().iter().map(parameter));
    Some(Math::joined(all, Atom::Comma)).filter(|said| !said.is_empty())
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
    let of_the_cover = |change| match before.presentation.length() == after.presentation.length()
        || after.modulo.is_empty()
    {
        true => change,
        false => Math::text("The cover has ") + change,
    };
    let constants = of_constants(&before.parametric(), &after.parametric()).map(of_the_cover);
    let both = constants
        .into_iter()
        .chain(super::relators::change(before, after));
    let change = both
        .reduce(|constants, relations| constants + Math::text(". ") + relations)
        .or_else(|| {
            (!names.is_empty())
                .then(|| Math::text(format!("Changed the {}", names.join(" and the "))))
        });
    let Some(lost) = before.model().filter(|_| after.model().is_none()) else {
        return change;
    };
    let change = change.unwrap_or_else(|| Math::text("Changed the basis"));
    Some(change + Math::text(format!("; the given {} are dropped", lost.noun())))
}
