//! What can be done with the polynomials.

use super::sheet::Spot;
use super::{Polynomials, View};
use crate::base::limits::MAX_GENERIC_LENGTH;
use crate::groups::hall::Operation;
use crate::language::notation::Expansion;
use crate::tui::action::{Action, Actions, action};
use crate::tui::component::{Effect, Effects, Request};
use crate::tui::context::Context;
use crate::tui::keys::cycled;
use crate::tui::layout::PanelId;

#[derive(Clone, Copy)]
pub enum Command {
    Why,
    Turn(isize),
    NextView,
    NextBasis,
    ShowConstants,
}

use Command::*;

impl Actions for Polynomials {
    type Command = Command;

    const PANEL: PanelId = PanelId::Polynomials;

    #[rustfmt::skip]
    const ACTIONS: &'static [Action<Command>] = &[
        action(Why, "why this term", "Show the swap that produces the selected term.").also("explain origin where"),
        action(Turn(1), "next polynomials", "The Hall polynomials of the product, power, inverse, commutator or swap.").on('p').also("kind multiplication formulas"),
        action(Turn(-1), "previous polynomials", "The kind of polynomials before this one.").on('P'),
        action(NextView, "generic, live or own", "Show all terms in the symbols t, only those that are not 0, or this group's own polynomials.").on('v').also("view hide vanishing substitute numbers dim"),
        action(NextBasis, "expand binomials", "Switch between binomial coefficients and powers.").on('e').also("s2 monomials fractions"),
        action(ShowConstants, "mark its constants", "Mark the constants in the selected term.").on('m').also("jump highlight"),
    ];

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            Why => self.selected_term().is_some(),
            NextView => context.t().length() <= MAX_GENERIC_LENGTH,
            ShowConstants => !self.constants_in_the_term(context).is_empty(),
            Turn(_) | NextBasis => true,
        }
    }

    fn perform(&mut self, command: Command, context: &Context) -> Effects {
        match command {
            Why => return self.explain_the_term(context),
            ShowConstants => {
                return vec![Effect::Request(Request::Show(
                    self.constants_in_the_term(context),
                ))];
            }
            Turn(by) => self.kind = cycled(&Operation::ALL, self.kind, by),
            NextView => {
                self.view = cycled(
                    &[View::Dimmed, View::LiveOnly, View::Substituted],
                    self.view,
                    1,
                )
            }
            NextBasis => self.basis = cycled(&[Expansion::Mixed, Expansion::Powers], self.basis, 1),
        }
        self.cursor = Spot::default();
        Vec::new()
    }
}
