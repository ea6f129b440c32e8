//! What can be asked about the group's structure.

use super::{Structure, Tab, basis, torsion};
use crate::tui::action::{Action, Actions, action};
use crate::tui::component::{Effect, Effects};
use crate::tui::context::Context;
use crate::tui::dialogs::open::{Browser, Purpose};
use crate::tui::layout::PanelId;

#[derive(Clone, Copy)]
pub enum Command {
    Show(Tab),
    NextMatrix,
    Ranges,
    Colour,
    Canonical,
    Scramble,
    Compare,
    TorsionFree,
}

use Command::*;

impl Actions for Structure {
    type Command = Command;

    const PANEL: PanelId = PanelId::Structure;

    #[rustfmt::skip]
    const ACTIONS: &'static [Action<Command>] = &[
        action(Show(Tab::Group), "invariants", "The class, the centre, the central series and the canonical form.").on('1').also("structure info centre class abelianisation derived series"),
        action(Show(Tab::Subgroups), "named subgroups", "The named subgroups, with index and normality.").on('2'),
        action(Show(Tab::Matrix), "matrices", "The group as unitriangular integer matrices.").on('3').also("matrix representation embedding"),
        action(Show(Tab::Brackets), "Lie brackets", "The brackets of the rational Lie algebra.").on('4').also("algebra malcev name salamon"),
        action(Show(Tab::Family), "family table or map", "The groups over a range of one parameter or constant, or a map over two.").on('5').also("sweep parameters plane"),
        action(Show(Tab::Homology), "homology", "The Betti numbers and the integral homology.").on('6').also("betti cohomology nilmanifold schur multiplier"),
        action(Ranges, "ranges of the table…", "Choose one or two parameters or constants, their ranges, and an expression.").on('=').also("family map sweep axes vary"),
        action(Colour, "colour the map", "Colour by isomorphism class, by consistency, or by the expression's value.").on('#').also("color family table range sweep legend"),
        action(NextMatrix, "next matrix", "The matrix of the next generator, or of the last result.").on('M'),
        action(Canonical, "to canonical form", "Move to the basis of the canonical form.").on('C').also("normalise classify"),
        action(Scramble, "to a random basis", "Move to a random other basis of the same group.").on('H').also("scramble change"),
        action(TorsionFree, "open the torsion-free quotient", "Open the quotient by the torsion subgroup as a group of its own.").also("factor"),
        action(Compare, "isomorphic to…?", "Compare with another group: are they isomorphic?").on('I').also("compare isomorphism same commensurable"),
    ];

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            Show(_) => true,
            TorsionFree => context.analysis.has_kernel(),
            Ranges => context.selected().is_some(),
            Colour => self.tab == Tab::Family,
            NextMatrix => self.tab == Tab::Matrix,
            Canonical | Scramble | Compare => context.analysis.verdict().group().is_some(),
        }
    }

    fn perform(&mut self, command: Command, context: &Context) -> Effects {
        match command {
            Show(tab) => self.turn_to(tab),
            NextMatrix => self.matrices.turn(1, context),
            Ranges => return self.family.form(context),
            Colour => self.family.next_colouring(),
            TorsionFree => return torsion::open_the_quotient(context),
            Canonical | Scramble if context.analysis.has_kernel() => {
                return torsion::offer("A change of basis", context);
            }
            Compare if context.analysis.has_kernel() => {
                return torsion::offer("The test for isomorphism", context);
            }
            Canonical => return basis::change(basis::Choice::Canonical, context),
            Scramble => return basis::change(basis::Choice::Random, context),
            Compare => return Effect::open(Browser::new(Purpose::Compare)),
        }
        Vec::new()
    }
}
