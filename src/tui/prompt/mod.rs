//! The one prompt. It takes all typing, says what Enter will do, and previews the result.

mod history;
mod meaning;
mod preview;
mod view;

use crossterm::event::KeyEvent;

use super::change::{changed_constants, of_constants};
use super::component::{Effect, Effects, Intent, Request, WordUse};
use super::context::Context;
use super::dialogs::open::Browser;
use super::dialogs::saving;
use super::document::{Edit, Revision};
use super::jobs::{Job, JobPool};
use super::keys::Motion;
use super::relators;
use super::widgets::field::Field;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::Store;
use crate::groups::presentation::parse_integer;
use history::History;
pub use meaning::Meaning;
use preview::{Preview, Surroundings};
pub use view::Notice;

/// The state of the lines, whether their names are known yet, the text and its meaning.
type PreviewKey = (Revision, bool, String, Meaning);

pub struct Prompt {
    field: Field,
    /// Several pasted lines that hold a group. They stand in for the field until it is edited.
    pasted: Option<String>,
    /// The `t123 = ` that a digit has put in front of itself.
    lead: Option<String>,
    /// The word of the relation that the line is to replace.
    edited: Option<String>,
    history: History,
    meaning: Meaning,
    preview: Job<PreviewKey, Result<Preview, Problem>>,
    /// Enter was pressed on a line that is wrong, so the error is shown at full length.
    is_refused: bool,
    /// The calculator's line whose result stays beside the prompt.
    kept: Option<usize>,
    pub notice: Option<Notice>,
}

impl Prompt {
    pub fn new(store: &Store) -> Self {
        Prompt {
            field: Field::default(),
            pasted: None,
            lead: None,
            edited: None,
            history: History::of(store),
            meaning: Meaning::Use(WordUse::Calculate),
            preview: Job::default(),
            is_refused: false,
            kept: None,
            notice: None,
        }
    }

    fn text(&self) -> &str {
        self.pasted.as_deref().unwrap_or(self.field.text())
    }

    pub fn is_empty(&self) -> bool {
        self.text().is_empty()
    }

    pub fn meaning(&self) -> &Meaning {
        &self.meaning
    }

    pub fn set(&mut self, field: Field) {
        (self.field, self.pasted, self.lead) = (field, None, None);
        self.edited = None;
        self.is_refused = false;
        self.history.stop_recalling();
    }

    pub fn clear(&mut self) {
        self.set(Field::default());
    }

    /// Says whether there was a result to take away.
    pub fn forget_the_result(&mut self) -> bool {
        self.kept.take().is_some()
    }

    /// Begins the line that sets a constant, before the first digit of its value.
    pub fn begin_value(&mut self, name: &str, sign: &str) {
        let lead = format!("{name} = ");
        self.set(Field::new(&format!("{lead}{sign}")));
        self.lead = Some(lead);
    }

    /// A last exponent is what is most likely to change, so typing replaces that.
    pub fn edit_relator(&mut self, word: &str) {
        let exponent = word
            .rfind('^')
            .map(|sign| sign + 1)
            .filter(|start| parse_integer(&word[*start..]).is_ok());
        let (beginning, proposal) = word.split_at(exponent.unwrap_or(word.len()));
        self.set(Field::proposing(beginning, proposal));
        self.edited = Some(word.into());
    }

    pub fn press(&mut self, event: KeyEvent) {
        (self.pasted, self.is_refused) = (None, false);
        self.history.stop_recalling();
        self.field.press(event);
        // The digits were no value, but the length in a share code.
        let typed = self
            .lead
            .as_deref()
            .and_then(|lead| self.field.text().strip_prefix(lead));
        if let Some(code) = typed.filter(|typed| Store::is_code_or_family(typed)) {
            self.set(Field::new(code));
        }
    }

    pub fn paste(&mut self, text: &str, context: &Context) {
        let text = text.replace("\r\n", "\n").replace('\r', "\n");
        if !text.trim().contains('\n') {
            (self.pasted, self.is_refused) = (None, false);
            self.field.insert(text.trim_matches('\n'));
            return;
        }
        let (line, scope) = (as_one_line(&text), context.analysis.names(context.document));
        if Store::is_long_code(&text)
            || !meaning::is_a_calculation(&line, &scope) && context.store.names_a_group(&text)
        {
            // Line breaks end comments, so they are kept.
            self.pasted = Some(text);
        } else {
            self.paste(&line, context);
        }
    }

    /// With text on the prompt, up and down go through the history, and right completes a name.
    pub fn travel(&mut self, motion: Motion, event: KeyEvent, context: &Context) {
        match (motion, self.completion(context)) {
            (Motion::Right, Some(rest)) => self.field.insert(&rest),
            (Motion::Up | Motion::Down, _) => {
                let line = Field::new(self.history.recall(motion, self.field.text()));
                (self.field, self.pasted, self.lead) = (line, None, None);
                self.edited = None;
            }
            _ => self.press(event),
        }
    }

    pub fn last_line(&self) -> Option<&str> {
        self.history.last()
    }

    /// The rest of the only sensible name, if the cursor ends the beginning of one.
    fn completion(&self, context: &Context) -> Option<String> {
        let text = self.field.text();
        let start = text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let begun = &text[start.len()..];
        let is_a_calculation =
            matches!(self.meaning, Meaning::Use(words) if words != WordUse::Reply);
        if begun.is_empty() || !is_a_calculation || !self.field.cursor_is_at_end() {
            return None;
        }
        let vocabulary = context.analysis.names(context.document).vocabulary();
        let rest = vocabulary
            .iter()
            .filter_map(|name| name.strip_prefix(begun))
            .min_by_key(|rest| rest.len())?;
        (!rest.is_empty()).then(|| rest.to_string())
    }

    fn read(&mut self, words: WordUse, context: &Context) {
        if self.pasted.is_some() || self.is_empty() {
            self.edited = None;
        }
        if let Some(word) = &self.edited {
            self.meaning = Meaning::of_an_edit(self.field.text(), word);
            return;
        }
        self.meaning = match (&self.pasted, self.field.text()) {
            (Some(_), _) => Meaning::Open,
            (None, "") => Meaning::Use(words),
            (None, line) => {
                let scope = context.analysis.names(context.document);
                Meaning::of_a_parameter(line, context.document.preset())
                    .unwrap_or_else(|| Meaning::of(line, words, &scope, context.store))
            }
        };
    }

    fn key(&self, context: &Context) -> PreviewKey {
        let has_names = context.analysis.worksheet.get().is_ok();
        let edition = context.document.edition();
        (edition, has_names, self.text().into(), self.meaning.clone())
    }

    pub fn refresh(&mut self, pool: &mut JobPool, words: WordUse, context: &Context) {
        self.read(words, context);
        let key = self.key(context);
        let needs_names = matches!(self.meaning, Meaning::Use(_) | Meaning::Compare(_));
        if self.text().trim().is_empty() || needs_names && !key.1 {
            return self.preview.rest();
        }
        let (line, meaning) = (key.2.clone(), key.3.clone());
        self.preview.want(pool, key, || {
            let surroundings = Surroundings::of(context);
            move |budget| surroundings.preview(&line, &meaning, budget)
        });
    }

    /// Does what the label says. A line that is known to be wrong stays, to be mended.
    pub fn submit(&mut self, words: WordUse, context: &Context) -> Effects {
        self.read(words, context);
        let line = self.text().trim().to_string();
        let known = self.preview.get_for(&self.key(context)).cloned();
        let lines = context.document.lines();
        let effects = match (self.meaning.clone(), known) {
            _ if line.is_empty() => Vec::new(),
            (Meaning::Command(command, _), _) => vec![Effect::Global(command)],
            (Meaning::Help(topic), _) => vec![Effect::Help(topic)],
            (Meaning::SaveAs(file), _) => saving::ask_where(Some(file), None, context),
            (Meaning::Open, Some(Ok(Preview::Group(loaded)))) => {
                vec![Effect::Intend(Intent::Open(loaded))]
            }
            (Meaning::Open, _) => Effect::open(Browser::opening(self.text())),
            (_, Some(Err(_))) => return self.refuse(),
            (Meaning::Use(WordUse::Collect), _) => {
                self.kept = None;
                vec![Effect::Request(Request::TraceWord(line.clone()))]
            }
            (Meaning::Collect(word), _) => {
                self.kept = None;
                vec![Effect::Request(Request::TraceWord(word))]
            }
            (Meaning::Use(WordUse::Reply), _) => {
                // "g2*g1 = g1*g2*g3" replies with its right side.
                let reply = line.rsplit('=').next().unwrap_or(&line).trim();
                vec![Effect::Reply(reply.into())]
            }
            (Meaning::Use(WordUse::Answer), _) => {
                vec![Effect::Request(Request::Answer(line.clone()))]
            }
            (Meaning::Use(WordUse::Calculate), _) => self.keep(&line, lines),
            (Meaning::Compare(question), _) => self.keep(question.trim(), lines),
            (meaning, known) => {
                let now = || {
                    let budget = Budget::default().brief();
                    Surroundings::of(context).preview(&line, &meaning, &budget)
                };
                let preset = context.document.preset();
                match known.unwrap_or_else(now) {
                    Ok(Preview::Constants(after)) => {
                        let before = preset.parametric();
                        let first = changed_constants(&before, &after).first().copied();
                        match of_constants(&before, &after) {
                            Some(_) => Vec::from_iter(
                                first
                                    .map(Effect::Select)
                                    .into_iter()
                                    .chain([Effect::Edit(Edit::Family(after))]),
                            ),
                            None => Effect::say("That holds already."),
                        }
                    }
                    Ok(Preview::Relators(words, _)) if words == preset.modulo => {
                        Effect::say("That holds already.")
                    }
                    Ok(Preview::Relators(words, _)) => vec![relators::set(words, preset)],
                    _ => return self.refuse(),
                }
            }
        };
        if self.pasted.is_none() && !matches!(self.meaning, Meaning::Command(..)) {
            self.history.add(&line, context.store);
        }
        self.clear();
        effects
    }

    fn refuse(&mut self) -> Effects {
        self.is_refused = true;
        Vec::new()
    }

    fn keep(&mut self, line: &str, lines: &[String]) -> Effects {
        self.kept = Some(lines.len());
        vec![Effect::Edit(Edit::Lines([lines, &[line.into()]].concat()))]
    }
}

/// Each line is a statement, unless an operator says that it goes on.
fn as_one_line(text: &str) -> String {
    let mut joined = String::new();
    let lines = text
        .lines()
        .map(|line| line.split('#').next().unwrap_or("").trim());
    for line in lines.filter(|line| !line.is_empty()) {
        let goes_on = joined.ends_with(['*', '^', ',', '(', '[', '/', '+', '-', '=', ';'])
            || line.starts_with(['*', '^', ',', ')', ']', '/']);
        if !joined.is_empty() {
            joined += if goes_on { " " } else { "; " };
        }
        joined += line;
    }
    joined
}
