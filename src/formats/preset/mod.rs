//! Presets: their YAML files, where they are kept, and opening any other input as a preset.

mod fields;
mod file;
mod long_code;
mod modulo;
mod own_names;
mod save;
mod store;
mod values;
mod write;
mod yaml;

use std::sync::Arc;

use super::named::NamedGroup;
use crate::algebra::poly::Names;
use crate::base::problem::Problem;
use crate::base::text::{escape_controls, quoted};
use crate::groups::collect::{StepSize, Strategy};
use crate::groups::malcev::Model;
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;
use crate::language::exercise::Exercise;
use crate::language::expr::{Environment, Scope, with_generators_renamed};
use crate::language::parameters::assignments;

pub use file::read_bytes;
pub use save::{Hazard, SourceFile, write_atomically};
pub use store::{Loaded, Store, expand_home};

/// The newest format that this release reads. It is written only where no older one will do.
const FORMAT: u32 = 3;

/// A group with its names and lessons. The text is not escaped, so showing or exporting must do that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Preset {
    pub name: String,
    pub description: String,
    /// With parameters, the member of the family at their current values.
    pub presentation: Presentation,
    /// Only if some constant holds a parameter.
    pub family: Option<Parametric>,
    /// Expressions, whose normal closure is factored out. [`Preset::group`] does that.
    pub modulo: Vec<String>,
    /// Empty, or a name for each generator.
    pub generators: Vec<String>,
    pub elements: Vec<NamedElement>,
    pub walkthroughs: Vec<Walkthrough>,
    pub exercises: Vec<Exercise>,
    /// The matrices or the law that the group was given by. Read it by [`Preset::model`].
    pub model: Option<Arc<Model>>,
}

pub use crate::language::worksheet::NamedElement;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Walkthrough {
    pub title: String,
    pub subject: Subject,
    pub word: String,
    pub steps: StepSize,
    pub strategy: Strategy,
    pub note: String,
    /// Whether the student is asked for each step.
    pub practice: bool,
    /// Notes to show during the trace, keyed by the number of steps taken so far.
    pub step_notes: std::collections::BTreeMap<usize, String>,
}

/// A part of a lesson, by its place in the preset's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Walkthrough(usize),
    Exercise(usize),
}

/// What a walkthrough plays.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Subject {
    #[default]
    Word,
    /// Both sides of the overlap gk gj gi that the word spells.
    Overlap,
    CollectSymbolic,
}

impl Subject {
    pub const ALL: [Subject; 3] = [Subject::Word, Subject::Overlap, Subject::CollectSymbolic];

    pub fn name(self) -> &'static str {
        match self {
            Subject::Word => "word",
            Subject::Overlap => "overlap",
            Subject::CollectSymbolic => "collect-symbolic",
        }
    }
}

impl Preset {
    pub fn bare(presentation: Presentation) -> Self {
        Preset {
            name: String::new(),
            description: String::new(),
            presentation,
            family: None,
            modulo: Vec::new(),
            generators: Vec::new(),
            elements: Vec::new(),
            walkthroughs: Vec::new(),
            exercises: Vec::new(),
            model: None,
        }
    }

    /// The author's matrices or law, unless the constants are no longer theirs.
    pub fn model(&self) -> Option<&Model> {
        let model = self.model.as_deref();
        model.filter(|model| model.presentation == self.presentation)
    }

    pub fn parts(&self) -> Vec<Part> {
        let walkthroughs = (0..self.walkthroughs.len()).map(Part::Walkthrough);
        walkthroughs
            .chain((0..self.exercises.len()).map(Part::Exercise))
            .collect()
    }

    /// Whether the explorer opens on its description, and leads from part to part.
    pub fn is_a_lesson(&self) -> bool {
        !self.exercises.is_empty() || !self.description.is_empty() && !self.walkthroughs.is_empty()
    }

    pub fn title(&self) -> String {
        match self.name.trim() {
            "" if !self.modulo.is_empty() => format!(
                "Quotient of a group of length {}",
                self.presentation.length()
            ),
            "" => format!("Group of length {}", self.presentation.length()),
            name => escape_controls(&name.chars().take(200).collect::<String>()),
        }
    }

    /// The group for a writer, which is to call its generators by these names.
    pub fn named<'p>(&'p self, generators: &'p [String]) -> NamedGroup<'p> {
        NamedGroup {
            title: self.title(),
            presentation: &self.presentation,
            generators,
        }
    }

    /// For an export with these `symbols` in it. Without any, a family's title gains its values.
    pub fn named_as(&self, symbols: &Names) -> NamedGroup<'_> {
        let mut group = self.named(&[]);
        if let (Some(family), []) = (&self.family, symbols.all()) {
            group.title += &format!(", at {}", assignments(family.parameters()));
        }
        group
    }

    /// A scope with the generators' names and the named elements.
    pub fn scope(&self, context: Environment) -> Scope {
        let mut scope = self.bare_scope();
        for NamedElement { name, expression } in &self.elements {
            scope.define(name, expression, context);
        }
        scope
    }

    /// After a change of basis, takes the old generators as named elements. Whatever spoke of g1,
    /// g2, … now speaks of those.
    pub fn adopt(&mut self, old: Vec<NamedElement>) {
        let renamed = |text: &mut String| {
            *text = with_generators_renamed(text, |g| old.get(g).map(|element| &*element.name))
        };
        self.elements
            .iter_mut()
            .map(|element| &mut element.expression)
            .for_each(renamed);
        self.walkthroughs
            .iter_mut()
            .map(|walkthrough| &mut walkthrough.word)
            .for_each(renamed);
        self.exercises
            .iter_mut()
            .map(|exercise| &mut exercise.answer)
            .for_each(renamed);
        self.modulo.iter_mut().for_each(renamed);
        self.elements.splice(..0, old);
    }

    /// The named elements as lines of the calculator.
    pub fn definitions(&self) -> Vec<String> {
        self.elements
            .iter()
            .map(|element| format!("{} = {}", element.name, element.expression))
            .collect()
    }

    /// Finds a walkthrough by its number, counted from 1, or by its title.
    pub fn walkthrough(&self, wanted: &str) -> Result<&Walkthrough, Problem> {
        let numbered = wanted
            .parse::<usize>()
            .ok()
            .and_then(|number| self.walkthroughs.get(number.checked_sub(1)?));
        numbered
            .or_else(|| {
                self.walkthroughs
                    .iter()
                    .find(|own| own.title.eq_ignore_ascii_case(wanted.trim()))
            })
            .ok_or_else(|| {
                let titles: Vec<_> = (1..)
                    .zip(&self.walkthroughs)
                    .take(10)
                    .map(|(number, own)| format!("{number} {}", quoted(&own.title)))
                    .collect();
                let help = if titles.is_empty() {
                    "this group has none".into()
                } else {
                    format!("there are: {}", titles.join(", "))
                };
                Problem::new(format!("there is no walkthrough {}", quoted(wanted))).help(help)
            })
    }

    /// The oldest format that holds all of it, so that earlier releases open what they can.
    pub fn format(&self) -> u32 {
        let mut scope = self.bare_scope();
        let has_new_values = self
            .elements
            .iter()
            .any(|NamedElement { name, expression }| {
                let is_new = scope.is_beyond_format_1(expression);
                scope.declare(name, expression);
                is_new
            });
        let is_new = |walkthrough: &Walkthrough| {
            !walkthrough.step_notes.is_empty() || scope.is_beyond_format_1(&walkthrough.word)
        };
        let has_new_functions = self
            .elements
            .iter()
            .any(|own| scope.is_beyond_format_2(&own.expression));
        let asks = !self.exercises.is_empty() || self.walkthroughs.iter().any(|own| own.practice);
        if asks
            || has_new_functions
            || !self.modulo.is_empty()
            || self.model().is_some()
            || self.family.is_some()
            || self.has_primes()
        {
            3
        } else if has_new_values || self.walkthroughs.iter().any(is_new) {
            2
        } else {
            1
        }
    }

    /// Releases before format 3 refuse a name such as `x'`.
    fn has_primes(&self) -> bool {
        let elements = self
            .elements
            .iter()
            .flat_map(|own| [&own.name, &own.expression]);
        let words = self.walkthroughs.iter().map(|own| &own.word);
        self.generators
            .iter()
            .chain(elements)
            .chain(words)
            .any(|text| text.contains('\''))
    }

    /// A line for each element or walkthrough that uses a name that has no meaning.
    pub fn unknown_names(&self) -> Vec<String> {
        const MOST: usize = 10;
        let (mut scope, mut notes) = (self.bare_scope(), Vec::new());
        for NamedElement { name, expression } in &self.elements {
            notes.extend(scope.unknown_name(expression).map(|cause| {
                format!("the element `{name}` has no value: {}", cause.on_one_line())
            }));
            scope.declare(name, expression);
        }
        for Walkthrough { title, word, .. } in &self.walkthroughs {
            notes.extend(scope.unknown_name(word).map(|cause| {
                format!(
                    "the walkthrough {} cannot be played: {}",
                    quoted(title),
                    cause.on_one_line()
                )
            }));
        }
        for (number, Exercise { answer, .. }) in (1..).zip(&self.exercises) {
            let cause = scope.unknown_name(answer);
            notes.extend(
                cause.map(|cause| {
                    format!("exercise {number} has no answer: {}", cause.on_one_line())
                }),
            );
        }
        notes.truncate(MOST);
        notes
    }

    /// A scope with the generators' names, and without the named elements.
    pub fn bare_scope(&self) -> Scope {
        let mut scope = Scope::new(self.presentation.length(), &self.generators);
        scope.library = Some(&store::BuiltInPresets);
        scope.tuples = self.model().and_then(Model::tuples).cloned();
        scope.brought = self
            .elements
            .iter()
            .map(|element| element.name.clone())
            .collect();
        match &self.family {
            Some(family) => scope.with_parameters(family),
            None => scope,
        }
    }

    /// Changes the constants, and keeps the generators' names in step with the length.
    pub fn set_presentation(&mut self, presentation: Presentation) {
        if !self.generators.is_empty() {
            let added = self.generators.len() + 1..=presentation.length();
            self.generators
                .extend(added.map(|number| format!("g{number}")));
            self.generators.truncate(presentation.length());
        }
        self.model
            .take_if(|model| model.presentation != presentation);
        self.family = self
            .family
            .take()
            .and_then(|family| family.amended(&presentation).pruned());
        self.presentation = presentation;
    }

    /// The constants as polynomials, whether or not there are parameters.
    pub fn parametric(&self) -> Parametric {
        self.family
            .clone()
            .unwrap_or_else(|| Parametric::from(&self.presentation))
    }

    pub fn set_family(&mut self, family: Parametric) {
        self.family = None;
        self.set_presentation(family.current());
        self.family = family.pruned();
    }
}

#[cfg(test)]
mod tests;
