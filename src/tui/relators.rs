//! The relations w = 1 that are factored out of the cover, which are the preset's `modulo`.

use crate::formats::preset::{NamedElement, Preset};
use crate::language::notation::{Atom, Math};

use super::component::Effect;
use super::document::Edit;

/// Each of these words as an equation, in the preset's names.
pub fn equations<'w>(words: impl IntoIterator<Item = &'w String>, preset: &Preset) -> Vec<Math> {
    let scope = preset.bare_scope();
    let equation = |word: &String| scope.typeset(word) + Atom::Equals + Math::text("1");
    words.into_iter().map(equation).collect()
}

pub fn set(modulo: Vec<String>, preset: &Preset) -> Effect {
    Effect::Edit(Edit::Preset(
        Preset {
            modulo,
            ..preset.clone()
        }
        .into(),
    ))
}

/// How the relations differ, if they do.
pub fn change(before: &Preset, after: &Preset) -> Option<Math> {
    let only_in = |own: &Preset, other: &Preset| {
        let words = own
            .modulo
            .iter()
            .filter(|word| !other.modulo.contains(word));
        Some(Math::joined(equations(words, own), Atom::Comma)).filter(|all| !all.is_empty())
    };
    Some(match (only_in(after, before), only_in(before, after)) {
        (Some(new), Some(old)) => new + Math::text(" (was ") + old + Math::text(")"),
        (Some(new), None) => Math::text("With ") + new,
        (None, Some(old)) => Math::text("Without ") + old,
        (None, None) if before.modulo != after.modulo => {
            Math::text("The same relations, listed otherwise")
        }
        (None, None) => return None,
    })
}

/// The named elements up to the last that a relation mentions. The group may depend on all of them.
pub fn named_in<'e>(preset: &Preset, elements: &'e [NamedElement]) -> &'e [NamedElement] {
    let last = elements
        .iter()
        .rposition(|own| preset.factors_out_with(&own.name));
    &elements[..last.map_or(0, |last| last + 1)]
}
