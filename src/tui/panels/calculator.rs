//! The calculator's entries, the line being typed, and their answers.

use std::sync::Arc;

use crate::expr::{Context, assigned_names};
use crate::group::Element;
use crate::hall::Kind;
use crate::preset::Preset;
use crate::problem::Problem;
use crate::report::{Answer, Worksheet};
use crate::tui::analysis::Verdict;
use crate::tui::canvas::Scroll;
use crate::tui::command::Motion;
use crate::tui::document::{Document, Revision};
use crate::tui::field::Field;
use crate::tui::jobs::{Job, JobPool, Pending};

/// The state of the constants, and of the entries.
type SheetKey = (Revision, u64);

#[derive(Default)]
pub struct Calculator {
    entries: Vec<String>,
    edition: u64,
    /// Whether the preset's elements have to follow the entries.
    names_changed: bool,
    pub input: Field,
    pub history: Vec<String>,
    /// While browsing the history: the place in it, and the line that was being typed.
    recalling: Option<(usize, String)>,
    /// The entry whose terms the viewer values.
    pub valued: Option<usize>,
    /// Counted from the bottom.
    pub scroll: Scroll,
    pub worksheet: Job<SheetKey, Arc<Worksheet>>,
    pub preview: Job<(SheetKey, String), Result<Answer, Problem>>,
}

/// The preset's named elements as entries.
fn definitions(preset: &Preset) -> impl Iterator<Item = String> {
    preset
        .elements
        .iter()
        .map(|element| format!("{} = {}", element.name, element.expression))
}

impl Calculator {
    /// Starts with the preset's named elements and a sample.
    pub fn new(preset: &Preset, history: Vec<String>) -> Self {
        let named = definitions(preset);
        let sample = match preset.presentation.non_commuting().first() {
            Some(pair) => format!("{}^10*{}^10", pair.j, pair.i),
            None => format!("g{}^10*g1^10", preset.presentation.length()),
        };
        Calculator {
            entries: named.chain([sample]).collect(),
            history,
            ..Calculator::default()
        }
    }

    pub fn entries(&self) -> &[String] {
        &self.entries
    }

    /// `None` while the presentation is inconsistent.
    pub fn answer(&self, entry: usize) -> Result<Option<&Result<Answer, Problem>>, Pending> {
        Ok(self.worksheet.get()?.answers.get(entry))
    }

    /// The valued entry's a, b and a b. Only the product polynomials have values for them.
    pub fn product(&self, kind: Kind) -> Option<&[Element; 3]> {
        let entry = self.valued.filter(|_| kind == Kind::Product)?;
        self.answer(entry).ok()??.as_ref().ok()?.product.as_ref()
    }

    /// Names are on their way into the preset.
    pub fn has_unsettled_names(&self) -> bool {
        self.names_changed && self.worksheet.get().is_err()
    }

    pub fn line(&self) -> &str {
        self.input.text().trim()
    }

    /// The entry that the typed line repeats, or with nothing typed the last one.
    pub fn meant_entry(&self) -> Option<usize> {
        self.entries
            .iter()
            .rposition(|entry| self.line().is_empty() || entry == self.line())
    }

    /// Keeps the typed line, unless it is known to be wrong.
    pub fn submit(&mut self) -> Result<Option<String>, Problem> {
        if let Ok(Err(problem)) = self.preview.get() {
            return Err(problem.clone());
        }
        let line = self.line().to_string();
        self.clear_line();
        if line.is_empty() {
            return Ok(None);
        }
        self.names_changed |= !assigned_names(&line).is_empty();
        self.entries.push(line.clone());
        self.edition += 1;
        self.scroll.by(isize::MIN);
        let is_new = self.history.last() != Some(&line);
        self.history.extend(is_new.then(|| line.clone()));
        Ok(is_new.then_some(line))
    }

    pub fn clear_line(&mut self) {
        (self.input, self.recalling) = (Field::default(), None);
    }

    pub fn remove(&mut self, entry: usize) {
        self.names_changed |= !assigned_names(&self.entries.remove(entry)).is_empty();
        (self.edition, self.valued) = (self.edition + 1, None);
        self.clear_line();
    }

    pub fn clear(&mut self, preset: &Preset) {
        if !self.has_unsettled_names() {
            self.entries = definitions(preset).collect();
            (self.edition, self.valued) = (self.edition + 1, None);
        }
    }

    pub fn travel(&mut self, motion: Motion) {
        if let Motion::PageUp | Motion::PageDown = motion {
            return self.scroll.by(-motion.lines() / 2);
        }
        // Before the history of typed lines come the entries that the preset brought.
        let untyped = self
            .entries
            .iter()
            .filter(|entry| !self.history.contains(entry));
        let lines: Vec<&String> = untyped.chain(&self.history).collect();
        let (place, draft) = self
            .recalling
            .take()
            .unwrap_or((lines.len(), self.input.text().into()));
        let place = motion.from(place, lines.len() + 1);
        self.input = Field::new(lines.get(place).copied().unwrap_or(&draft));
        self.recalling = (place < lines.len()).then_some((place, draft));
    }

    /// The rest of the only sensible name, if the cursor ends the beginning of one.
    pub fn completion(&self) -> Option<String> {
        let text = self.input.text();
        let begun = &text[text
            .trim_end_matches(|c: char| c.is_alphanumeric() || c == '_')
            .len()..];
        let vocabulary = self
            .worksheet
            .get()
            .ok()
            .filter(|_| !begun.is_empty() && self.input.cursor_is_at_end())?
            .scope
            .vocabulary();
        let rest = vocabulary
            .iter()
            .filter_map(|name| name.strip_prefix(begun))
            .min_by_key(|rest| rest.len())?;
        (!rest.is_empty()).then(|| rest.to_string())
    }

    pub fn refresh(&mut self, pool: &mut JobPool, document: &mut Document, verdict: Verdict) {
        let key = (document.revision(), self.edition);
        if !verdict.is_known() {
            self.worksheet.rest();
        } else if let Some(worksheet) = self.worksheet.want(pool, key, || {
            let (preset, entries, group) = (
                document.preset().clone(),
                self.entries.clone(),
                verdict.group().cloned(),
            );
            move |budget| Arc::new(Worksheet::of(&preset, &entries, group.as_ref(), budget))
        }) && self.names_changed
        {
            document.annotate().elements.clone_from(&worksheet.elements);
        }
        let line = self.input.text();
        match (self.worksheet.get(), verdict.group()) {
            (Ok(worksheet), Some(group)) if !line.trim().is_empty() => {
                self.preview.want(pool, (key, line.into()), || {
                    let (worksheet, group, line) =
                        (worksheet.clone(), group.clone(), line.to_string());
                    move |budget| {
                        let mut scope = worksheet.scope.clone();
                        let outcomes =
                            scope.run(&line, Context::elements(&group, &budget.brief()))?;
                        Ok(Answer::of(outcomes, &scope.names))
                    }
                });
            }
            _ => self.preview.rest(),
        }
    }
}
