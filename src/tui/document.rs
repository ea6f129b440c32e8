//! The preset being edited and the calculator's lines, with their undo history.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use super::relators;
use crate::base::index::Triple;
use crate::formats::preset::{Loaded, NamedElement, Preset, SourceFile, Walkthrough};
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;
use crate::language::expr::assigned_names;

const UNDO_DEPTH: usize = 500;
const CHANGED: &str = "Changed from ";
const OUTDATED: &str = "Before the group changed: ";
/// The same mark, as release 0.2 saved it.
const OUTDATED_IN_OLD_FILES: &str = "Before the constants changed: ";

/// A state of some part of a document. Results are filed under it, and none comes twice.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Revision(u64);

impl Revision {
    fn next() -> Self {
        static COUNT: AtomicU64 = AtomicU64::new(0);
        Revision(COUNT.fetch_add(1, Relaxed))
    }
}

pub enum Edit {
    /// One step that can be undone, even if it changes nothing.
    Constants(Presentation),
    /// The constants as polynomials, with the parameters' current values.
    Family(Parametric),
    /// Anything but the named elements, which follow the lines.
    Preset(Box<Preset>),
    Lines(Vec<String>),
    /// The same group on another basis, with lines that name what the old generators were.
    Basis(Presentation, Vec<String>),
    /// Whether the lines are computed in the rational completion.
    Rational(bool),
}

struct Step {
    preset: Arc<Preset>,
    /// Only if the step changed them, so that undoing a constant keeps later calculations.
    lines: Option<Arc<[String]>>,
}

pub struct Document {
    preset: Arc<Preset>,
    lines: Arc<[String]>,
    opened: Arc<Preset>,
    /// As opened or last saved. Rescued work has no such state.
    saved: Option<Arc<Preset>>,
    pub origin: Option<SourceFile>,
    /// What was assumed or lost when it was opened.
    notes: Vec<String>,
    /// As last placed. The length may have shrunk since, and the row may not reach this column.
    pub cursor: Triple,
    /// The place of the parameter that the cursor is on, if it has left the constants.
    pub parameter: Option<usize>,
    /// Likewise among the relations w = 1.
    pub relator: Option<usize>,
    revision: Revision,
    edition: Revision,
    /// The lines have changed names, and the preset's elements have yet to follow.
    names_unsettled: bool,
    names_changed: bool,
    is_rational: bool,
    /// Whether the generators are shown by the preset's own names.
    pub shows_names: bool,
    past: VecDeque<Step>,
    future: Vec<Step>,
}

fn naming(lines: &[String]) -> impl Iterator<Item = &String> {
    lines.iter().filter(|line| !assigned_names(line).is_empty())
}

/// A text, with a warning in front if it was written for other constants.
pub fn marked(text: &str, is_outdated: bool) -> String {
    if is_outdated
        && !text.is_empty()
        && !text.starts_with(OUTDATED)
        && !text.starts_with(OUTDATED_IN_OLD_FILES)
    {
        format!("{OUTDATED}{text}")
    } else {
        text.into()
    }
}

/// A text about a family stays true when a parameter takes another value.
pub fn has_the_same_relations(a: &Preset, b: &Preset) -> bool {
    a.modulo == b.modulo
        && match (&a.family, &b.family) {
            (Some(a), Some(b)) => a.length() == b.length() && a.non_zero().eq(b.non_zero()),
            (None, None) => a.presentation == b.presentation,
            _ => false,
        }
}

impl Document {
    /// The lines start with the preset's named elements, and a transcript's questions.
    pub fn new(loaded: Loaded) -> Self {
        let Loaded {
            preset,
            origin,
            notes,
            questions,
            ..
        } = loaded.with_own_names();
        let cursor = preset
            .presentation
            .non_zero()
            .next()
            .map_or(Triple::FIRST, |(triple, _)| triple);
        let preset = Arc::new(preset);
        Document {
            names_changed: !questions.is_empty(),
            lines: [preset.definitions(), questions].concat().into(),
            opened: preset.clone(),
            saved: Some(preset.clone()),
            preset,
            origin,
            notes,
            cursor,
            parameter: None,
            relator: None,
            revision: Revision::next(),
            edition: Revision::next(),
            names_unsettled: false,
            is_rational: false,
            shows_names: true,
            past: VecDeque::new(),
            future: Vec::new(),
        }
    }

    pub fn preset(&self) -> &Arc<Preset> {
        &self.preset
    }

    pub fn t(&self) -> &Presentation {
        &self.preset.presentation
    }

    pub fn lines(&self) -> &Arc<[String]> {
        &self.lines
    }

    /// Changes with the constants, the relations and the generators' names.
    pub fn revision(&self) -> Revision {
        self.revision
    }

    /// Changes with the lines too.
    pub fn edition(&self) -> Revision {
        self.edition
    }

    /// The constants before they were last changed.
    pub fn earlier_constants(&self) -> Option<&Presentation> {
        let covers = self
            .past
            .iter()
            .rev()
            .take_while(|step| step.preset.modulo.is_empty());
        let mut earlier = covers.map(|step| &step.preset.presentation);
        earlier.find(|t| *t != self.t())
    }

    /// The relation w = 1 under the cursor. Some may have gone since it was placed.
    pub fn selected_relator(&self) -> Option<usize> {
        Some(self.relator?.min(self.preset.modulo.len().checked_sub(1)?))
    }

    pub fn is_rational(&self) -> bool {
        self.is_rational
    }

    /// The names to show for the generators, or none.
    pub fn generators(&self) -> &[String] {
        if self.shows_names {
            &self.preset.generators
        } else {
            &[]
        }
    }

    pub fn is_modified(&self) -> bool {
        self.saved.as_ref() != Some(&self.preset) || self.names_unsettled
    }

    /// Whether this text of the preset was written while the constants were others.
    pub fn is_outdated<T: PartialEq + ?Sized>(&self, text: impl Fn(&Preset) -> Option<&T>) -> bool {
        let past = self.past.iter().map(|step| &step.preset);
        let mut states = [&self.opened].into_iter().chain(past);
        states
            .find(|earlier| text(earlier) == text(&self.preset))
            .is_some_and(|earlier| !has_the_same_relations(earlier, &self.preset))
    }

    fn name_mark(&self) -> &'static str {
        let name = &self.preset.name;
        let needs_none = name.is_empty() || name.starts_with(CHANGED);
        if needs_none || !self.is_outdated(|preset| Some(&preset.name)) {
            ""
        } else {
            CHANGED
        }
    }

    /// The preset's name, marked if it was given to other constants.
    pub fn name(&self) -> String {
        self.name_mark().to_string() + &self.preset.name
    }

    pub fn title(&self) -> String {
        self.name_mark().to_string() + &self.preset.title()
    }

    /// The preset's description, marked if it speaks of other constants.
    pub fn description(&self) -> String {
        let text = &self.preset.description;
        marked(text, self.is_outdated(|preset| Some(&preset.description)))
    }

    /// What was assumed or lost when the group was opened, marked once it has been changed.
    pub fn notes(&self) -> Vec<String> {
        let is_outdated = !has_the_same_relations(&self.opened, &self.preset);
        let note = |note| marked(&format!("Note: {note}."), is_outdated);
        self.notes.iter().map(note).collect()
    }

    /// The preset to share or export: its texts do not pass for those of the present constants.
    pub fn truthful_preset(&self) -> Preset {
        Preset {
            name: self.name(),
            description: self.description(),
            walkthroughs: self.truthful_walkthroughs(),
            ..Preset::clone(&self.preset)
        }
    }

    /// Under other constants a note may stand at another step, so it is marked.
    fn truthful_walkthroughs(&self) -> Vec<Walkthrough> {
        let mut all = self.preset.walkthroughs.clone();
        for Walkthrough {
            title, step_notes, ..
        } in &mut all
        {
            for (step, note) in step_notes {
                let is_outdated = self.is_outdated(|preset| {
                    let own = preset.walkthroughs.iter().find(|own| own.title == *title)?;
                    own.step_notes.get(step)
                });
                *note = marked(note, is_outdated);
            }
        }
        all
    }

    /// A file does not know what its notes were written for, so the marks go into their text.
    pub fn mark_outdated_notes(&mut self) {
        let walkthroughs = self.truthful_walkthroughs();
        if walkthroughs != self.preset.walkthroughs {
            self.edit(Edit::Preset(
                Preset {
                    walkthroughs,
                    ..Preset::clone(&self.preset)
                }
                .into(),
            ));
        }
    }

    /// How many of the first lines are the definitions that the preset brought.
    pub fn brought_lines(&self) -> usize {
        let brought = self.opened.definitions();
        let pairs = brought.iter().zip(&*self.lines);
        pairs.take_while(|(old, new)| old == new).count()
    }

    pub fn has_unsettled_names(&self) -> bool {
        self.names_unsettled
    }

    pub fn mark_saved(&mut self, origin: SourceFile) {
        (self.saved, self.origin) = (Some(self.preset.clone()), Some(origin));
    }

    pub fn mark_disposable(&mut self) {
        self.saved = Some(self.preset.clone());
    }

    pub fn mark_unsaved(&mut self) {
        self.saved = None;
    }

    /// Takes the names that the lines have come to. Those of a file stay as written until one changes.
    pub fn settle_names(&mut self, elements: &[NamedElement]) {
        if self.names_changed && self.preset.elements != elements {
            let named = |elements| relators::named_in(&self.preset, elements);
            // As after p = 7, where g1^p = 1. Only an edit counts, or a saved value might feed itself.
            if self.names_unsettled && named(&self.preset.elements) != named(elements) {
                (self.revision, self.edition) = (Revision::next(), Revision::next());
            }
            Arc::make_mut(&mut self.preset).elements = elements.to_vec();
        }
        self.names_unsettled = false;
    }

    pub fn edit(&mut self, edit: Edit) {
        self.relator = self.selected_relator();
        match edit {
            Edit::Constants(t) => {
                self.begin_step(false);
                Arc::make_mut(&mut self.preset).set_presentation(t);
                (self.revision, self.edition) = (Revision::next(), Revision::next());
            }
            Edit::Family(family) => {
                self.begin_step(false);
                Arc::make_mut(&mut self.preset).set_family(family);
                (self.revision, self.edition) = (Revision::next(), Revision::next());
            }
            Edit::Preset(preset) => {
                self.begin_step(false);
                self.set_preset(&preset);
            }
            Edit::Basis(presentation, lines) => {
                self.begin_step(true);
                self.set_preset(&Preset {
                    presentation,
                    family: None,
                    generators: Vec::new(),
                    model: None,
                    // The group is torsion-free, so they were trivial. On the new basis they need not be.
                    modulo: Vec::new(),
                    ..Preset::clone(&self.preset)
                });
                (self.names_changed, self.names_unsettled) = (true, true);
                (self.lines, self.edition) = (lines.into(), Revision::next());
            }
            Edit::Rational(is_on) => (self.is_rational, self.edition) = (is_on, Revision::next()),
            Edit::Lines(lines) => {
                if !naming(&lines).eq(naming(&self.lines)) {
                    self.begin_step(true);
                    (self.names_changed, self.names_unsettled) = (true, true);
                }
                (self.lines, self.edition) = (lines.into(), Revision::next());
            }
        }
    }

    fn state(&self, with_lines: bool) -> Step {
        Step {
            preset: self.preset.clone(),
            lines: with_lines.then(|| self.lines.clone()),
        }
    }

    fn begin_step(&mut self, with_lines: bool) {
        if self.past.len() == UNDO_DEPTH {
            self.past.pop_front();
        }
        self.past.push_back(self.state(with_lines));
        self.future.clear();
    }

    fn set_preset(&mut self, preset: &Preset) {
        if preset.presentation != *self.t()
            || preset.family != self.preset.family
            || preset.modulo != self.preset.modulo
            || preset.generators != self.preset.generators
            || preset.model != self.preset.model
        {
            (self.revision, self.edition) = (Revision::next(), Revision::next());
        }
        self.preset = Arc::new(Preset {
            elements: self.preset.elements.clone(),
            ..preset.clone()
        });
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn undo(&mut self) -> bool {
        let Some(earlier) = self.past.pop_back() else {
            return false;
        };
        self.future.push(self.state(earlier.lines.is_some()));
        self.restore(earlier);
        true
    }

    /// Undoes a step that was never meant, so that it cannot be redone either.
    pub fn take_back(&mut self) {
        if self.undo() {
            self.future.pop();
        }
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }

    pub fn redo(&mut self) -> bool {
        let Some(later) = self.future.pop() else {
            return false;
        };
        self.past.push_back(self.state(later.lines.is_some()));
        self.restore(later);
        true
    }

    fn restore(&mut self, step: Step) {
        self.set_preset(&step.preset);
        if let Some(lines) = step.lines {
            (self.lines, self.edition, self.names_unsettled) = (lines, Revision::next(), true);
        }
    }
}
