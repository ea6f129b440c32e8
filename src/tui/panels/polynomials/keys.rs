use super::sheet::Spot;
use super::{Polynomials, View};
use crate::hall::Kind;
use crate::limits::MAX_GENERIC_LENGTH;
use crate::notation::Basis;
use crate::tui::component::{Effect, Effects, Keys, Request};
use crate::tui::context::Context;
use crate::tui::keys::Key::Char;
use crate::tui::keys::{Binding, ENTER, LEFT_RIGHT, Motion, bind, cycled, moves};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    NextKind,
    PreviousKind,
    NextView,
    NextBasis,
    ShowConstants,
}

use Command::*;

#[rustfmt::skip]
const KEYS: &[Binding<Command>] = &[
    moves("←/→", "term", LEFT_RIGHT),
    bind("p", "kind", "polynomials of the product, power, inverse, commutator or swap; P goes back", &[(Char('p'), NextKind), (Char('P'), PreviousKind)]),
    bind("v", "view", "generic and dimmed, live terms only, or t substituted", &[(Char('v'), NextView)]),
    bind("e", "expand", "binomial coefficients or powers", &[(Char('e'), NextBasis)]),
    bind("Enter", "constants", "jump to the constants in this term", &[(ENTER, ShowConstants)]),
    Binding::Mention("y"),
];

impl Keys for Polynomials {
    type Command = Command;

    fn table(&self) -> &'static [Binding<Command>] {
        KEYS
    }

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            NextView => context.t().length() <= MAX_GENERIC_LENGTH,
            ShowConstants => !self.constants_in_the_term(context).is_empty(),
            _ => true,
        }
    }

    fn handle(&mut self, command: Command, context: &Context) -> Effects {
        match command {
            ShowConstants => {
                return vec![Effect::Request(Request::Show(
                    self.constants_in_the_term(context),
                ))];
            }
            NextKind => self.kind = cycled(&Kind::ALL, self.kind, 1),
            PreviousKind => self.kind = cycled(&Kind::ALL, self.kind, -1),
            NextView => {
                self.view = cycled(
                    &[View::Dimmed, View::LiveOnly, View::Substituted],
                    self.view,
                    1,
                )
            }
            NextBasis => self.basis = cycled(&[Basis::Mixed, Basis::Powers], self.basis, 1),
        }
        self.cursor = Spot::default();
        Vec::new()
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        let Some(sheet) = self.ready().filter(|sheet| !sheet.items.is_empty()) else {
            return Vec::new();
        };
        let cursor = self.cursor(sheet);
        self.cursor = match motion {
            Motion::Left | Motion::Right => Spot {
                item: motion.from(cursor.item, sheet.items.len()),
                chunk: 0,
            },
            _ => {
                let lines = sheet.lines(self.room.get());
                lines[motion.from(
                    lines.partition_point(|start| *start <= cursor) - 1,
                    lines.len(),
                )]
            }
        };
        Vec::new()
    }
}
