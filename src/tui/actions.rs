//! What each command does.

use ibig::IBig;

use super::analysis::Verdict;
use super::app::App;
use super::canvas::Scroll;
use super::command::{Calculating, Command, Global, Grid, Motion, Tracing};
use super::dialogs::{Action, Dialog, Form, Menu, OpenDialog, Purpose};
use super::jobs::Order;
use super::memory;
use super::panels::{Panel, cycled};
use crate::hall::Kind;
use crate::notation::Dialect;
use crate::preset::{Subject, Walkthrough};
use crate::report::repair_line;
use crate::text::counted;

impl App {
    pub fn obey(&mut self, command: Command) {
        let was_typing = self.constants.is_typing();
        if !matches!(command, Command::Grid(Grid::Digit(_) | Grid::Erase)) {
            self.constants.stop_typing();
        }
        match command {
            Command::Move(motion) => match &mut self.dialog {
                Some(dialog) => dialog.travel(motion),
                None => self.travel(self.focus, motion),
            },
            Command::Global(Global::Escape) if was_typing => drop(self.document.undo()),
            Command::Grid(Grid::Enter) if was_typing => {}
            Command::Global(command) => self.global(command),
            Command::Grid(command) => self.grid(command),
            Command::Viewer(command) => self.viewer.obey(command),
            Command::Tracing(command) => self.tracing(command),
            Command::Calculating(command) => self.calculating(command),
            Command::Accept => self.accept(false),
            Command::SaveToFile => self.accept(true),
            Command::Close => self.dialog = None,
        }
    }

    pub fn travel(&mut self, panel: Panel, motion: Motion) {
        match panel {
            Panel::Constants => self.constants.travel(motion, self.document.t()),
            Panel::Polynomials => self.viewer.travel(motion),
            Panel::Tracer => self.tracer.travel(motion),
            Panel::Calculator => self.calculator.travel(motion),
        }
    }

    fn global(&mut self, command: Global) {
        match command {
            Global::NextPanel => self.focus_on(cycled(&Panel::ALL, self.focus, 1)),
            Global::PreviousPanel => self.focus_on(cycled(&Panel::ALL, self.focus, -1)),
            Global::Zoom => self.zoomed = !self.zoomed,
            Global::Open => self.dialog = Some(Dialog::Open(OpenDialog::default().into())),
            Global::Save => self.perform(Action::Save { then: None }),
            Global::SaveAs => self.ask_where_to_save(None),
            Global::CopyCode => self.copy(self.document.t().share_code(), "the share code"),
            Global::Export => self.offer_exports(),
            Global::Undo if !self.document.undo() => self.say("Nothing to undo."),
            Global::Redo if !self.document.redo() => self.say("Nothing to redo."),
            Global::Undo | Global::Redo => {}
            Global::Describe => self.dialog = Some(Dialog::Info(Scroll::default())),
            Global::Help => self.dialog = Some(Dialog::Help(Scroll::default())),
            Global::ShowOverlap => self.show_overlap(),
            Global::Repair(which) => self.repair(which),
            Global::Interrupt if self.pool.is_busy() => self.pool.order = Some(Order::Cancel),
            Global::Interrupt if self.dialog.as_ref().is_some_and(Dialog::is_about_quitting) => {
                self.abandon()
            }
            Global::Interrupt | Global::Quit => self.after_asking(Action::Quit),
            Global::Resume => self.pool.order = Some(Order::Resume),
            Global::Escape => self.escape(),
        }
    }

    /// Leaves the innermost thing that can be left.
    fn escape(&mut self) {
        match self.focus {
            Panel::Calculator if !self.calculator.input.text().is_empty() => {
                self.calculator.clear_line()
            }
            Panel::Tracer if self.tracer.due.is_some() => self.tracer.due = None,
            Panel::Tracer if self.tracer.comparing => self.tracer.comparing = false,
            Panel::Tracer if self.tracer.is_practising() => self.tracer.obey(Tracing::Practise),
            _ if self.calculator.valued.is_some() => self.calculator.valued = None,
            _ if self.zoomed => self.zoomed = false,
            _ if self.pool.is_busy() => self.pool.order = Some(Order::Cancel),
            _ => self.focus = Panel::Constants,
        }
    }

    fn show_overlap(&mut self) {
        let Verdict::Inconsistent(found) = self.analysis.verdict() else {
            return;
        };
        let words: Vec<_> = found
            .overlaps
            .iter()
            .map(|o| format!("{}*{}*{}", o.triple.k, o.triple.j, o.triple.i))
            .collect();
        let shown = words
            .iter()
            .position(|word| *word == self.tracer.what.word)
            .filter(|_| self.focus == Panel::Tracer);
        let word = words[shown.map_or(0, |place| (place + 1) % words.len())].clone();
        self.tracer.begin(
            Walkthrough {
                subject: Subject::Overlap,
                word,
                ..Walkthrough::default()
            },
            &[],
        );
        self.tracer.travel(Motion::End);
        self.dialog = None;
        self.focus_on(Panel::Tracer);
    }

    fn repair(&mut self, which: usize) {
        let Some(repair) = self
            .analysis
            .diagnosis()
            .and_then(|diagnosis| diagnosis.repairs.get(which))
            .cloned()
        else {
            return;
        };
        self.document.edit(repair.applied_to(self.document.t()));
        self.constants.select(repair.changes[0].triple);
        self.dialog = None;
        let changes = self
            .theme
            .dialect
            .write(&repair_line(&repair))
            .replace("now", "was");
        self.say(format!("Repaired: {changes}. u undoes it."));
    }

    fn grid(&mut self, command: Grid) {
        let (constants, document) = (&mut self.constants, &mut self.document);
        let length = document.t().length();
        match command {
            Grid::Increase => constants.set(document, |value| value + 1),
            Grid::Decrease => constants.decrease(document),
            Grid::Digit(digit) => constants.type_digit(document, digit),
            Grid::Erase => constants.erase_digit(document),
            Grid::Zero => constants.set(document, |_| IBig::from(0)),
            Grid::Enter => {
                let Some(cursor) = constants.cursor(document.t()) else {
                    return;
                };
                let value = document.t().get(cursor).to_string();
                self.ask(Form::single(
                    Purpose::Value,
                    &format!("Value of {cursor}"),
                    if value == "0" { "" } else { &value },
                ));
            }
            Grid::Longer => self
                .resize(length + 1)
                .unwrap_or_else(|cause| self.complain(cause)),
            Grid::Shorter => self
                .resize(length - 1)
                .unwrap_or_else(|cause| self.complain(cause)),
            Grid::AskLength => self.ask(Form::single(Purpose::Length, "Hirsch length", "")),
            Grid::Random => self.begin_random_group(),
            Grid::Clear => document.edit(document.t().cleared()),
            Grid::Filter => constants.only_non_zero = !constants.only_non_zero,
        }
    }

    pub fn resize(&mut self, length: usize) -> Result<(), String> {
        let resized = self
            .document
            .t()
            .resized(length)
            .map_err(|error| error.to_string())?;
        let dropped = self.document.t().non_zero().count() - resized.non_zero().count();
        self.document.edit(resized);
        if dropped > 0 {
            self.say(format!(
                "That dropped {}. u undoes it.",
                counted(dropped, "non-zero constant")
            ));
        }
        Ok(())
    }

    fn tracing(&mut self, command: Tracing) {
        match command {
            Tracing::AskStep => self.ask(Form::single(Purpose::Step, "Go to step", "")),
            Tracing::AskWord => self.ask(Form::single(Purpose::Word, "Word to collect", "")),
            Tracing::AddWalkthrough => self.ask(Form::new(
                Purpose::Walkthrough,
                "Add a walkthrough",
                &[("Title", ""), ("Note", "")],
            )),
            Tracing::Walkthroughs => {
                let mut all = self.document.preset().walkthroughs.clone();
                if all
                    .iter()
                    .all(|walkthrough| walkthrough.subject != Subject::CollectSymbolic)
                {
                    let title = "The paper's CollectSymbolic".into();
                    all.push(Walkthrough {
                        title,
                        subject: Subject::CollectSymbolic,
                        ..Walkthrough::default()
                    });
                }
                let item = |walkthrough: Walkthrough| {
                    let label = if walkthrough.title.is_empty() {
                        &walkthrough.word
                    } else {
                        &walkthrough.title
                    };
                    (label.clone(), Action::Play(walkthrough))
                };
                self.dialog = Some(Dialog::Menu(Menu::new(
                    "Walkthroughs",
                    all.into_iter().map(item).collect(),
                )));
            }
            Tracing::Faster | Tracing::Slower => {
                self.tracer.obey(command);
                if self.tracer.due.is_none() {
                    self.say(format!(
                        "Space plays at {} steps a second.",
                        self.tracer.pace()
                    ));
                }
            }
            Tracing::StepSize
                if self
                    .tracer
                    .collection()
                    .is_some_and(|collection| collection.word.is_symbolic()) =>
            {
                self.say("Symbolic exponents take syllable steps.");
            }
            _ => self.tracer.obey(command),
        }
    }

    fn calculating(&mut self, command: Calculating) {
        match command {
            Calculating::Submit => drop(self.submit()),
            Calculating::Complete => self
                .calculator
                .input
                .insert(&self.calculator.completion().unwrap_or_default()),
            Calculating::Clear => self.calculator.clear(self.document.preset()),
            Calculating::Remove => self
                .calculator
                .meant_entry()
                .into_iter()
                .for_each(|entry| self.calculator.remove(entry)),
            Calculating::Trace => {
                let Some(entry) = self.entry_in_question() else {
                    return;
                };
                let entries = self.calculator.entries();
                self.tracer.begin_word(&entries[entry], &entries[..entry]);
                self.focus_on(Panel::Tracer);
            }
            Calculating::Contributions => {
                let Some(entry) = self.entry_in_question() else {
                    return;
                };
                self.calculator.valued = Some(entry);
                self.viewer
                    .obey(super::command::Viewer::Kind(Kind::Product));
                self.focus_on(Panel::Polynomials);
            }
            Calculating::Copy => {
                let kept = || {
                    self.calculator
                        .answer(self.calculator.meant_entry()?)
                        .ok()?
                };
                match self.calculator.preview.get().ok().or_else(kept) {
                    Some(Ok(answer)) => {
                        self.copy(Dialect::Ascii.write(&answer.written), "the result")
                    }
                    _ => self.complain("There is no result to copy."),
                }
            }
        }
    }

    fn submit(&mut self) -> bool {
        let submitted = self.calculator.submit();
        match &submitted {
            Ok(line) => line
                .iter()
                .for_each(|line| memory::add_to_history(&self.store, line)),
            Err(_) => self.complain("Not kept: mend the line, or clear it with Esc."),
        }
        submitted.is_ok()
    }

    /// The typed line, which is kept if it is new, or else the last entry.
    fn entry_in_question(&mut self) -> Option<usize> {
        let entry = self
            .calculator
            .meant_entry()
            .or_else(|| self.submit().then(|| self.calculator.meant_entry())?)?;
        self.calculator.clear_line();
        Some(entry)
    }
}
