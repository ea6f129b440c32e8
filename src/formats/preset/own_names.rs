//! Showing an imported group in its author's names.

use super::Loaded;
use crate::base::text::counted;
use crate::formats::relations::{GivenGenerator, System, named_elements_note};

impl Loaded {
    /// Each given generator that is a generator of the basis becomes its name, and is no longer a
    /// named element. Every expression keeps its value.
    pub fn with_own_names(mut self) -> Loaded {
        let given = std::mem::take(&mut self.given);
        let mut names: Vec<Option<&str>> = vec![None; self.preset.presentation.length()];
        let (mut in_basis, mut others) = (Vec::new(), Vec::new());
        for GivenGenerator {
            name, generator, ..
        } in &given
        {
            // If two given generators are equal, the first one supplies the name.
            match generator.filter(|g| names[g.index()].is_none()) {
                Some(g) => {
                    names[g.index()] = Some(name);
                    in_basis.push(&**name);
                }
                None => others.push(&**name),
            }
        }
        if in_basis.is_empty() {
            return self;
        }
        self.preset.generators = System::numbered_names(names.len())
            .into_iter()
            .zip(names)
            .map(|(numbered, own)| own.map_or(numbered, String::from))
            .collect();
        self.preset
            .elements
            .retain(|element| !in_basis.contains(&&*element.name));
        let outdated = named_elements_note(&given);
        if let Some(note) = self.notes.iter_mut().find(|note| **note == outdated) {
            *note = basis_note(&in_basis, &others);
        }
        self
    }
}

fn basis_note(in_basis: &[&str], others: &[&str]) -> String {
    let rest = match others {
        [] => String::new(),
        [one] => format!("; {one} is a named element"),
        _ => format!("; {} are named elements", listed(others)),
    };
    format!(
        "the given generators are not a basis as they stand, so one was chosen that includes {}{rest}",
        listed(in_basis)
    )
}

fn listed(names: &[&str]) -> String {
    const MOST: usize = 6;
    match names.split_at_checked(MOST) {
        Some((first, rest @ [_, ..])) => {
            format!("{} and {}", first.join(", "), counted(rest.len(), "other"))
        }
        _ => names.join(", "),
    }
}

#[cfg(test)]
mod tests {
    use crate::base::limits::Budget;
    use crate::formats::preset::{Loaded, Preset, Store};
    use crate::groups::group::testing::group_of;
    use crate::language::expr::Environment;

    /// Opens the text, and checks that the new names change no value and survive saving.
    fn opened(text: &str) -> Loaded {
        let budget = Budget::default();
        let before = Store::default().load(text, &budget).unwrap();
        let after = before.clone().with_own_names();
        let (old, new) = (&before.preset, &after.preset);
        assert_eq!(old.presentation, new.presentation);
        assert_eq!(old.walkthroughs, new.walkthroughs);
        let group = group_of(&old.presentation);
        let elements = old.elements.iter().map(|element| &element.name);
        for line in elements.chain(old.walkthroughs.iter().map(|own| &own.word)) {
            for context in [
                Environment::elements(&group, &budget),
                Environment::words(&old.presentation, Some(&group), &budget),
            ] {
                let value = |preset: &Preset| preset.scope(context).result(line, context).unwrap();
                assert_eq!(value(old), value(new), "{line}");
            }
        }
        let reopened = Store::default().load(&new.to_yaml(false), &budget).unwrap();
        assert!(reopened.notes.is_empty());
        assert_eq!(reopened.with_own_names().preset, *new);
        assert_eq!(after.clone().with_own_names().preset, *new);
        after
    }

    fn element_names(loaded: &Loaded) -> Vec<&str> {
        let elements = loaded.preset.elements.iter();
        elements.map(|element| &*element.name).collect()
    }

    #[test]
    fn given_generators_name_the_basis() {
        let loaded = opened("< a, b | [b,a,a], [b,a,b] >");
        assert_eq!(loaded.preset.generators, ["a", "b", "g3"]);
        assert!(loaded.preset.elements.is_empty());
        assert!(loaded.notes.last().unwrap().ends_with("includes a, b"));
        assert!(!loaded.notes.concat().contains("named element"));
    }

    #[test]
    fn the_others_stay_named_elements() {
        for third in ["c = a^2*b^3", "c = a"] {
            let loaded = opened(&format!("< a, b, c | [b,a,a], [b,a,b], {third} >"));
            let [other] = element_names(&loaded)[..] else {
                panic!("{:?}", loaded.preset);
            };
            assert!(!loaded.preset.generators.iter().any(|name| name == other));
            let note = loaded.notes.last().unwrap();
            assert!(note.ends_with(&format!("; {other} is a named element")));
        }
    }

    #[test]
    fn matrices_name_the_basis() {
        let loaded = opened("A := [[1,1,0],[0,1,0],[0,0,1]];\nB := [[1,0,0],[0,1,1],[0,0,1]];");
        assert_eq!(loaded.preset.generators, ["A", "B", "g3"]);
    }

    #[test]
    fn a_preset_with_relations_keeps_its_own_elements_and_walkthroughs() {
        let loaded = opened(
            "generators: [z, x, y]\nrelations: ['[x,y] = z']\nelements: {u: g2, v: y*u}\n\
             walkthroughs: [{title: Swap, word: g3*x*g1*v}]",
        );
        assert_eq!(loaded.preset.generators[..2], ["x", "y"]);
        assert!(element_names(&loaded).ends_with(&["u", "v"]));
    }

    #[test]
    fn nothing_else_is_taken_for_a_name() {
        for text in [
            "hirsch_length: 3\nt: {t123: 1}\nelements: {a: g1, b: g2}",
            "< g1, g2 | [g2,g1,g1], [g2,g1,g2] >",
        ] {
            let loaded = opened(text);
            assert!(loaded.preset.generators.is_empty());
            assert_eq!(loaded.preset.elements.len(), 2);
        }
    }
}
