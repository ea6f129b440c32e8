//! Drawing the whole screen: the bars, the prompt, each panel in its frame, and a dialog on top.

use std::cell::Cell;

use ratatui::Frame;
use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::App;
use crate::tui::bars::{self, Footer};
use crate::tui::global::{ACTIONS, Global};
use crate::tui::keys::{ENTER, ESCAPE, Hint, Key, TAB};
use crate::tui::layout::{PanelId, Placed, SMALLEST};
use crate::tui::panels::constants_width;
use crate::tui::theme::{PLAIN, SELECTED, STRONG};
use crate::tui::widgets::canvas::{Canvas, Tab, Target, below, row, shifted};

/// What a frame and its padding take from a panel's width, and from its height.
const SIDES: u16 = 4;
const EDGES: usize = 2;

impl App {
    pub fn draw(&mut self, frame: &mut Frame) {
        let (area, cut) = (frame.area(), Cell::new(false));
        self.resize(area.as_size());
        let mut canvas = Canvas {
            buffer: frame.buffer_mut(),
            theme: self.shared.theme,
            generators: self.shared.document.generators(),
            targets: Vec::new(),
            cursor: None,
            cut: &cut,
        };
        if area.width < SMALLEST.width || area.height < SMALLEST.height {
            let needed = format!("Needs {SMALLEST}; this is {}.", area.as_size());
            canvas.lines(
                area,
                &canvas.flow(area).at_most(area.height.into()).prose(&needed),
            );
        } else {
            self.draw_parts(&mut canvas, area);
        }
        let Canvas {
            targets, cursor, ..
        } = canvas;
        cursor
            .into_iter()
            .for_each(|cursor| frame.set_cursor_position(cursor));
        self.targets = targets;
    }

    fn draw_parts(&self, canvas: &mut Canvas, area: Rect) {
        let context = self.context();
        bars::header(canvas, row(area, 0), &context);
        let between = area.inner(Margin::new(0, 1));
        let mut free = self
            .prompt
            .draw(canvas, between, self.dialogs.is_empty(), &context);
        if let Some(line) = self.tour.line() {
            free = bars::tour(canvas, free, line);
        }
        let under_dialogs = free;
        if self.lesson.is_open {
            free = self.lesson.draw(canvas, free, &context);
        }
        // The panels are laid out as if the prompt had one line, so that typing does not move them.
        let body = Rect {
            height: between.height - 1,
            ..between
        };
        let height = |panel: PanelId, width: u16| {
            let flow = canvas.flow(Rect {
                width: width.saturating_sub(SIDES),
                ..body
            });
            EDGES
                + self
                    .panel(panel)
                    .height(flow, &self.shared.context_of(panel))
        };
        for placed in self
            .shared
            .focus
            .arrange(body, constants_width(&context), height)
        {
            let area = placed.area.intersection(free);
            if area.height > 2 {
                self.draw_panel(canvas, &Placed { area, ..placed });
            }
        }
        if let Some(dialog) = self.dialogs.last() {
            // Nothing under a dialog can be clicked.
            (canvas.targets, canvas.cursor) = (Vec::new(), None);
            dialog.draw(canvas, under_dialogs, &context);
        }
        self.footer().draw(
            canvas,
            shifted(below(area, usize::from(area.height) - 1), 1),
        );
    }

    fn draw_panel(&self, canvas: &mut Canvas, &Placed { area, tabs, shown }: &Placed) {
        let (theme, context) = (canvas.theme, self.shared.context_of(shown));
        canvas.target(area, Target::Panel(shown));
        let inner = canvas.frame(area, context.focused);
        canvas.cut.set(false);
        self.panel(shown).draw(canvas, inner, &context);
        let is_cut = canvas.cut.get();

        let edge = |y: u16| row(area, y.into()).inner(Margin::new(1, 0));
        let chosen = match (context.focused, tabs.len()) {
            (true, _) => theme.key().patch(SELECTED),
            (false, 1) => STRONG,
            (false, _) => STRONG.underlined(),
        };
        for name in [PanelId::name, PanelId::short_name] {
            let tab = |&panel: &PanelId| Tab {
                name: name(panel),
                style: if panel == shown { chosen } else { PLAIN },
                target: Target::Panel(panel),
            };
            let divider = theme.dialect.prose("│");
            if canvas
                .strip(edge(0), &Vec::from_iter(tabs.iter().map(tab)), &divider)
                .is_some()
            {
                break;
            }
        }

        let (mut lower, about) = (edge(area.height - 1), self.panel(shown).edge(&context));
        let more = if context.focused {
            "Space F shows more"
        } else {
            "…"
        };
        for remark in [&*about.remark, if is_cut { more } else { "" }] {
            let line = Line::from(theme.span(&format!(" {remark} "), PLAIN));
            if !remark.is_empty() && line.width() <= lower.width.into() {
                lower.width -= canvas.right_aligned(lower, &line).width;
            }
        }
        if let Some((names, chosen)) = about.views {
            canvas.views(lower, &names, chosen);
        }
    }

    fn footer(&self) -> Footer {
        let context = self.context();
        let is_typing = !self.prompt.is_empty();
        let urgent = self.global_offers().into_iter().filter_map(|offer| {
            let is_idle =
                ACTIONS[offer.id.place].command == Global::Interrupt && !self.pool.is_busy();
            let word = offer.wording.urgent.filter(|_| offer.works && !is_idle)?;
            match offer.wording.letter {
                Some(_) if is_typing => None,
                Some(letter) => Some(Hint {
                    presses: vec![Key::Char(' '), Key::Char(letter)],
                    ..Hint::keys(&offer.wording.keys(), word)
                }),
                None => Some(Hint::key(offer.wording.shortcut?, word)),
            }
        });
        let mut hints: Vec<Hint> = urgent.collect();
        let mut essential = Vec::new();
        if let Some(dialog) = self.dialogs.last() {
            hints.extend(dialog.hints(&context));
        } else if is_typing {
            let label = context.theme.dialect.write(&self.prompt.meaning().label());
            hints.insert(0, Hint::key(ENTER, &label));
            hints.extend([Hint::key(ESCAPE, "clear"), Hint::keys("↑/↓", "history")]);
            essential.extend([Hint::key(TAB, "panel"), Hint::key(Key::Ctrl('k'), "find")]);
        } else if self.lesson.is_open {
            hints.extend(self.lesson.hints(
                self.is_traced(),
                self.focused().hints(&context),
                &context,
            ));
            hints.extend([
                Hint::key(Key::Char(' '), "actions"),
                Hint::key(Key::Char('?'), "help"),
            ]);
        } else {
            hints.extend(self.focused().hints(&context));
            hints.sort_by_key(|hint| !hint.is_warning);
            hints.extend([
                Hint::key(Key::Ctrl('o'), "open"),
                Hint::key(Key::Ctrl('s'), "save"),
            ]);
            essential.extend([
                Hint::key(TAB, "panel"),
                Hint::key(Key::Char(' '), "actions"),
                Hint::key(Key::Ctrl('k'), "find"),
                Hint::key(Key::Char('?'), "help"),
            ]);
        }
        Footer {
            hints,
            essential,
            pending: self.tasks.pending(),
        }
    }
}
