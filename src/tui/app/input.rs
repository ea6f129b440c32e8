//! Where a key, a paste or a click goes.
//!
//! Every printed character goes to the prompt. The only exceptions are on an empty prompt: Space,
//! `?`, and `+` and `-` where they turn a constant.

use crossterm::event::{Event, KeyEvent, KeyEventKind, MouseButton, MouseEvent, MouseEventKind};
use ratatui::layout::Position;

use super::App;
use crate::tui::component::{Component, Effect, Effects, WordUse};
use crate::tui::context::Context;
use crate::tui::dialogs::action_menu::ActionMenu;
use crate::tui::global::Global;
use crate::tui::jobs::Order;
use crate::tui::keys::{self, BACK_TAB, ENTER, ESCAPE, Key, Motion, TAB, cycled};
use crate::tui::knob::Knob;
use crate::tui::layout::PanelId;
use crate::tui::prompt::Meaning;
use crate::tui::tour::{Deed, Tour};
use crate::tui::widgets::canvas::Target;

impl App {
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

    /// Lets the dialog on top, or else this panel, react.
    fn tell(
        &mut self,
        panel: PanelId,
        event: impl FnOnce(&mut dyn Component, &Context) -> Effects,
    ) {
        let context = self.shared.context_of(panel);
        let effects = match self.dialogs.last_mut() {
            Some(dialog) => event(&mut **dialog, &context),
            None => event(&mut *self.panels[panel as usize], &context),
        };
        self.carry_out(effects);
    }

    fn paste(&mut self, text: &str) {
        (self.prompt.notice, self.has_just_lowered) = (None, false);
        self.dialogs.pop_if(|dialog| !dialog.has_field());
        match self.dialogs.last_mut() {
            Some(dialog) => dialog.paste(text),
            None => self.prompt.paste(text, &self.shared.context()),
        }
    }

    fn press(&mut self, event: KeyEvent) {
        self.prompt.notice = None;
        let has_just_lowered = std::mem::take(&mut self.has_just_lowered);
        let (key, focus) = (Key::of(event), self.shared.focus.panel);
        if !self.dialogs.is_empty() {
            return self.press_in_a_dialog(event);
        }
        match (key, key.and_then(Key::motion)) {
            (Some(Key::Char(c)), _) if self.prompt.is_empty() => {
                self.begin_with(c, has_just_lowered)
            }
            (Some(ENTER), _) if self.prompt.is_empty() => {
                match self.lesson.enter(self.is_traced(), &self.shared.context()) {
                    Some(effects) => self.carry_out(effects),
                    None => self.tell(focus, |panel, context| panel.enter(context)),
                }
                self.note(Deed::Entered(focus));
            }
            (Some(ENTER), _) => self.submit(),
            (Some(TAB), _) => self.turn_to(cycled(&PanelId::ALL, focus, 1)),
            (Some(BACK_TAB), _) => self.turn_to(cycled(&PanelId::ALL, focus, -1)),
            (Some(ESCAPE), _) => self.escape(),
            (_, Some(motion)) => {
                if self.prompt.is_empty() || matches!(motion, Motion::PageUp | Motion::PageDown) {
                    match self.lesson.travel(motion, &self.shared.context()) {
                        Some(effects) => self.carry_out(effects),
                        None => self.tell(focus, |panel, context| panel.travel(motion, context)),
                    }
                    self.note(Deed::Moved(focus));
                } else {
                    self.prompt.travel(motion, event, &self.shared.context());
                }
            }
            (Some(key), _) if self.take_shortcut(key) => {}
            _ => self.prompt.press(event),
        }
    }

    fn turn_to(&mut self, panel: PanelId) {
        self.uncover();
        self.shared.focus.move_to(panel);
        // Beside the label "collect", an old result would pass for that of the collection.
        if panel == PanelId::Tracer {
            self.prompt.forget_the_result();
        }
    }

    fn press_in_a_dialog(&mut self, event: KeyEvent) {
        let (key, focus) = (Key::of(event), self.shared.focus.panel);
        let Some(dialog) = self.dialogs.last_mut() else {
            return;
        };
        if let Some(effects) = key.and_then(|key| dialog.press(key, &self.shared.context())) {
            return self.carry_out(effects);
        }
        let has_field = dialog.has_field();
        let motion = key.and_then(Key::motion);
        match (
            key,
            motion.filter(|motion| !(has_field && motion.is_along_a_line())),
        ) {
            (Some(ESCAPE), _) => drop(self.dialogs.pop()),
            (Some(ENTER), _) => self.tell(focus, |dialog, context| dialog.enter(context)),
            (_, Some(motion)) => self.tell(focus, |dialog, context| dialog.travel(motion, context)),
            (Some(key), _) if self.take_shortcut(key) => {}
            _ if has_field => {
                let field = self.dialogs.last_mut().and_then(|dialog| dialog.field());
                field.into_iter().for_each(|field| field.press(event));
            }
            // These mean the same with or without a page in the way.
            (Some(Key::Char(_) | TAB | BACK_TAB | Key::Ctrl('k' | 'o' | 's')), _) => {
                self.dialogs.pop();
                self.press(event);
            }
            _ => {}
        }
    }

    /// The first character of a line.
    fn begin_with(&mut self, c: char, has_just_lowered: bool) {
        let context = self.shared.context();
        let is_exercising = self.lesson.is_a_whole_page(&context)
            || self.lesson.exercise(&context).is_some()
            || self
                .panels
                .iter()
                .any(|panel| panel.word_use() == WordUse::Answer);
        let turnable =
            Knob::turned(&context).filter(|_| context.focus.turns_constants() && !is_exercising);
        match (c, turnable) {
            (' ', _) => return self.carry_out(Effect::open(ActionMenu::new(self.offers_here()))),
            ('?', _) => return self.carry_out(vec![Effect::Global(Global::Help)]),
            ('+' | '-', Some(knob)) => {
                let edit = knob.stepped(if c == '+' { 1 } else { -1 }, &context);
                self.carry_out(vec![Effect::Edit(edit)]);
                self.has_just_lowered = c == '-';
                return;
            }
            ('0'..='9', Some(turned))
                if has_just_lowered || context.focus == PanelId::Constants =>
            {
                let (knob, sign) = match has_just_lowered {
                    true => (turned, "-"),
                    false => (Knob::selected(&context).unwrap_or(turned), ""),
                };
                self.prompt.begin_value(&knob.name(&context), sign);
                if has_just_lowered {
                    self.shared.document.take_back();
                }
            }
            _ => {}
        }
        self.prompt.press(Key::Char(c).event());
    }

    /// Whoever turns to the panels has to see them.
    pub(super) fn uncover(&mut self) {
        self.lesson.is_open &= !self.lesson.is_a_whole_page(&self.shared.context());
    }

    pub(super) fn submit(&mut self) {
        let effects = self.prompt.submit(self.word_use(), &self.shared.context());
        if matches!(self.prompt.meaning(), Meaning::Use(_)) && !effects.is_empty() {
            self.note(Deed::Calculated);
        }
        self.carry_out(effects);
    }

    /// Leaves the innermost thing that can be left.
    fn escape(&mut self) {
        let focus = &mut self.shared.focus;
        if !self.prompt.is_empty() {
            return self.prompt.clear();
        }
        if std::mem::take(&mut self.lesson.is_open) {
            return self.carry_out(Effect::say("Type lesson to come back to it."));
        }
        let others = PanelId::ALL.into_iter().filter(|panel| focus.shows(*panel));
        let in_view: Vec<PanelId> = [focus.panel].into_iter().chain(others).collect();
        if in_view
            .iter()
            .any(|panel| self.panels[*panel as usize].escape())
            || std::mem::take(&mut focus.is_zoomed)
        {
            return;
        }
        if self.pool.is_busy() {
            self.pool.order = Some(Order::Cancel);
        } else if !self.prompt.forget_the_result() {
            if matches!(self.tour, Tour::At(_)) {
                self.carry_out(Effect::say(
                    "The tour has ended. Type tour to take it again.",
                ));
            }
            self.tour = Tour::Off;
        }
    }

    fn point(&mut self, mouse: MouseEvent) {
        let place = Position::new(mouse.column, mouse.row);
        let under = self.targets.iter().filter(|(area, _)| area.contains(place));
        let targets: Vec<Target> = under.map(|(_, target)| *target).collect();
        let motion = match mouse.kind {
            MouseEventKind::ScrollUp => Motion::Up,
            MouseEventKind::ScrollDown => Motion::Down,
            MouseEventKind::ScrollLeft => Motion::Left,
            MouseEventKind::ScrollRight => Motion::Right,
            MouseEventKind::Down(MouseButton::Left) => {
                (self.prompt.notice, self.has_just_lowered) = (None, false);
                return targets.into_iter().for_each(|target| self.click(target));
            }
            _ => return,
        };
        self.has_just_lowered = false;
        let panel = match targets.first() {
            Some(Target::Panel(panel)) => *panel,
            _ => self.shared.focus.panel,
        };
        self.tell(panel, |front, context| front.travel(motion, context));
    }

    fn click(&mut self, target: Target) {
        match target {
            Target::Panel(panel) => self.turn_to(panel),
            Target::Key(key) => self.press(key.event()),
            // With text on the prompt the two would be typed.
            Target::Keys(first, second) if self.prompt.is_empty() => {
                self.press(first.event());
                self.press(second.event());
            }
            _ => self.tell(self.shared.focus.panel, |front, context| {
                front.click(target, context)
            }),
        }
    }
}
