//! From events to commands.

use crossterm::event::{
    Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers, MouseButton, MouseEvent, MouseEventKind,
};
use ratatui::layout::Position;

use super::analysis::Verdict;
use super::app::App;
use super::canvas::Target;
use super::command::{Calculating, Command, Global, Grid, Motion, Tracing, Viewer};
use super::dialogs::Dialog;
use super::field::Field;
use super::keys::{self, Binding};
use super::panels::Panel;
use crate::limits::MAX_GENERIC_LENGTH;
use crate::preset::Subject;

impl App {
    /// The tables of keys that apply now, the most particular first.
    pub fn bindings(&self) -> Vec<&'static [Binding]> {
        let own: &[&[Binding]] = match (&self.dialog, self.focus) {
            (Some(dialog), _) => return vec![dialog.bindings()],
            (None, Panel::Constants) => &[keys::CONSTANTS, keys::MOVING],
            (None, Panel::Polynomials) => &[keys::POLYNOMIALS, keys::MOVING],
            (None, Panel::Tracer) if self.tracer.is_practising() => &[keys::PRACTICE, keys::MOVING],
            (None, Panel::Tracer) => &[keys::TRACER, keys::MOVING],
            (None, Panel::Calculator) => &[keys::CALCULATOR],
        };
        [&[keys::URGENT], own, &[keys::GENERAL, keys::ESSENTIAL]].concat()
    }

    pub fn is_in_text(&self) -> bool {
        self.dialog
            .as_ref()
            .map_or(self.focus == Panel::Calculator, Dialog::has_text)
    }

    /// Whether a command would do something now. The footer offers only those.
    pub fn can(&self, command: Command) -> bool {
        let on_help = matches!(self.dialog, Some(Dialog::Help(_)));
        let has_word = self.tracer.what.subject == Subject::Word;
        match command {
            Command::Global(Global::Resume) => self.pool.has_cancelled_work(),
            Command::Global(Global::ShowOverlap) => {
                matches!(self.analysis.verdict(), Verdict::Inconsistent(_)) && !on_help
            }
            Command::Global(Global::Repair(which)) => {
                self.analysis
                    .diagnosis()
                    .is_some_and(|d| which < d.repairs.len())
                    && !on_help
            }
            Command::Grid(
                Grid::Increase
                | Grid::Decrease
                | Grid::Digit(_)
                | Grid::Erase
                | Grid::Zero
                | Grid::Enter,
            ) => self.constants.cursor(self.document.t()).is_some(),
            Command::Tracing(
                Tracing::StepSize | Tracing::Strategy | Tracing::Compare | Tracing::Practise,
            ) => has_word,
            Command::Viewer(Viewer::View) => self.document.t().length() <= MAX_GENERIC_LENGTH,
            Command::Calculating(Calculating::Complete) => self.calculator.completion().is_some(),
            _ => true,
        }
    }

    fn field(&mut self) -> Option<&mut Field> {
        match &mut self.dialog {
            Some(dialog) => dialog.field(),
            None => (self.focus == Panel::Calculator).then_some(&mut self.calculator.input),
        }
    }

    pub fn handle(&mut self, event: Event) {
        match event {
            // Windows reports releases too.
            Event::Key(key) if key.kind != KeyEventKind::Release => {
                self.press(keys::normalised(key))
            }
            Event::Paste(text) => self.paste(&text),
            Event::Mouse(mouse) => self.point(mouse),
            _ => {}
        }
    }

    fn press(&mut self, key: KeyEvent) {
        self.notice = None;
        let in_text = self.is_in_text();
        let mut commands = self
            .bindings()
            .into_iter()
            .flatten()
            .filter_map(|binding| binding.command(key, in_text));
        match (commands.find(|command| self.can(*command)), key.code) {
            (Some(command), _) => self.obey(command),
            (None, KeyCode::Char(letter))
                if !in_text && !key.modifiers.contains(KeyModifiers::CONTROL) =>
            {
                self.answer(letter)
            }
            (None, _) => self.field().into_iter().for_each(|field| field.press(key)),
        }
    }

    /// Pasted text is never taken for keys.
    fn paste(&mut self, text: &str) {
        let lines: Vec<&str> = text
            .split(['\n', '\r'])
            .map(str::trim)
            .filter(|line| !line.is_empty())
            .collect();
        // In the calculator each line is a statement, unless an operator says that it goes on.
        let (mut joined, in_calculator) = (String::new(), self.dialog.is_none());
        for line in &lines {
            let goes_on = joined.ends_with(['*', '^', ',', '(', '[', '/', '+', '-', '=', ';'])
                || line.starts_with(['*', '^', ',', ')', ']', '/']);
            joined += if joined.is_empty() {
                ""
            } else if in_calculator && !goes_on {
                "; "
            } else {
                " "
            };
            joined += if in_calculator && lines.len() > 1 {
                line.split('#').next().unwrap_or("")
            } else {
                line
            };
        }
        let joined = if lines.len() == 1 {
            text.trim_matches(['\n', '\r'])
        } else {
            &joined
        };
        match self.field() {
            Some(field) => field.insert(joined),
            None => self.complain(
                "Paste into a text field: Enter edits a constant, and Ctrl-O takes a share code.",
            ),
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let under = |(area, _): &&(ratatui::layout::Rect, Target)| {
            area.contains(Position::new(mouse.column, mouse.row))
        };
        let targets: Vec<Target> = self
            .targets
            .iter()
            .filter(under)
            .map(|(_, target)| *target)
            .collect();
        let panel = targets.iter().find_map(|target| {
            if let Target::Panel(panel) = target {
                Some(*panel)
            } else {
                None
            }
        });
        let motion = match mouse.kind {
            MouseEventKind::ScrollUp => Motion::Up,
            MouseEventKind::ScrollDown => Motion::Down,
            MouseEventKind::ScrollLeft => Motion::Left,
            MouseEventKind::ScrollRight => Motion::Right,
            MouseEventKind::Down(MouseButton::Left) => {
                self.notice = None;
                self.constants.stop_typing();
                return targets.into_iter().for_each(|target| self.click(target));
            }
            _ => return,
        };
        match (&mut self.dialog, panel) {
            (Some(dialog), _) => dialog.travel(motion),
            (None, Some(Panel::Calculator)) => self.calculator.scroll.by(-motion.lines()),
            (None, Some(panel)) => self.travel(panel, motion),
            (None, None) => {}
        }
    }

    fn click(&mut self, target: Target) {
        match target {
            Target::Panel(panel) => self.focus_on(panel),
            Target::Key(command) if self.can(command) => self.obey(command),
            Target::Key(_) => {}
            Target::Constant(triple) => self.constants.select(triple),
            Target::Term(item) => self.viewer.select(item),
            Target::Step(step) => self.tracer.go_to(step),
            Target::Entry(entry) => {
                if let Some(text) = self
                    .calculator
                    .entries()
                    .get(entry)
                    .filter(|_| self.calculator.meant_entry().is_some())
                {
                    self.calculator.input = Field::new(text);
                }
            }
            Target::Choice(place) => self.choose(place),
        }
    }
}
