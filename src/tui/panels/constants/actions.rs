//! What can be done to the constants.

use super::{Constants, View, find, powers};
use crate::algebra::poly::Poly;
use crate::base::problem::Problem;
use crate::groups::group::random_consistent;
use crate::groups::presentation::{Presentation, parse_integer};
use crate::tui::action::{Action, Actions, action};
use crate::tui::component::{Component, Effect, Effects};
use crate::tui::context::Context;
use crate::tui::dialogs::form::Form;
use crate::tui::document::Edit;
use crate::tui::keys::{Motion, cycled};
use crate::tui::layout::PanelId;

#[derive(Clone, Copy)]
pub enum Command {
    Edit,
    Zero,
    MakeParameter,
    Longer,
    Shorter,
    AskLength,
    Random,
    Clear,
    NextView,
    AddRelation,
    AddRelator,
    DeleteRelator,
    Find,
    Neighbour(Motion),
}

use Command::{
    AddRelation, AddRelator, AskLength, Clear, DeleteRelator, Find, Longer, Neighbour, NextView,
    Random, Shorter, Zero,
};

impl Actions for Constants {
    type Command = Command;

    const PANEL: PanelId = PanelId::Constants;

    #[rustfmt::skip]
    const ACTIONS: &'static [Action<Command>] = &[
        action(Command::Edit, "set this constant", "Type a value for the selected constant, as in t123 = -3.").also("edit change value assign negative"),
        action(Zero, "zero or delete", "Set the selected constant to 0, or delete the selected relation w = 1.").on('0').also("set erase"),
        action(Command::MakeParameter, "make it a parameter", "Let the selected constant be a symbol, as in t123 = k, and so see a whole family.").also("family symbolic variable unknown general"),
        action(AddRelation, "type a relation", "Set a commutator of two generators, as in [g5,g2] = g9^2.").on('a').also("add commutator"),
        action(AddRelator, "add a power relation", "Factor out a word, as in g3^5 = 1. That gives a group with torsion, or a finite one.").also("torsion modulo finite order quotient relator"),
        action(DeleteRelator, "delete a power relation", "Remove the selected relation w = 1, or else the last one.").also("erase remove torsion modulo infinite cover"),
        action(Longer, "add a generator", "Make the Hirsch length one more.").on('>').also("longer larger dimension"),
        action(Shorter, "drop a generator", "Make the Hirsch length one less.").on('<').also("shorter smaller remove dimension"),
        action(AskLength, "Hirsch length…", "Type the number of generators.").on('n').also("dimension size rank"),
        action(Random, "random group", "A random consistent group of this length.").on('R').also("shuffle example"),
        action(Clear, "clear all constants", "Set every constant to 0, which gives an abelian group.").on('X').also("reset empty new"),
        action(NextView, "grid or relations", "Switch between the grid and the list of relations.").on('f').also("view presentation table"),
        action(Find, "go to…", "Go to a constant, or mark those of a generator.").on('/').also("search jump"),
        action(Neighbour(Motion::Right), "next non-zero", "Go to the next constant that is marked, or else not zero.").on(']'),
        action(Neighbour(Motion::Left), "previous non-zero", "Go to the previous constant that is marked, or else not zero.").on('['),
    ];

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            Longer | AskLength | AddRelator => true,
            DeleteRelator => !context.document.preset().modulo.is_empty(),
            Zero if context.document.selected_relator().is_some() => true,
            Shorter => context.t().length() > 1,
            _ => context.selected().is_some(),
        }
    }

    fn perform(&mut self, command: Command, context: &Context) -> Effects {
        let t = context.t();
        let refused = |problem: Problem| Effect::complain(problem.message);
        match command {
            Command::Edit => self.enter(context),
            AddRelator => powers::begin(context),
            DeleteRelator => powers::delete(context),
            Zero if context.document.selected_relator().is_some() => powers::delete(context),
            Zero => Vec::from_iter(context.selected().map(|triple| {
                let mut family = context.document.preset().parametric();
                family.set(triple, Poly::default());
                Effect::Edit(Edit::Family(family))
            })),
            Command::MakeParameter => context.selected().map_or(Vec::new(), |triple| {
                Effect::begin_line(format!("{} = ", triple.key(t.length())), "k")
            }),
            Longer => resize(t, t.length() + 1).unwrap_or_else(refused),
            Shorter => resize(t, t.length() - 1).unwrap_or_else(refused),
            AskLength => Effect::open(Form::single("Hirsch length", "", |text, context| {
                resize(
                    context.t(),
                    usize::try_from(parse_integer(text)?).unwrap_or(0),
                )
            })),
            Random => {
                let like = t.cleared();
                Effect::begin(Some(context.document.revision()), move |budget| {
                    let random = random_consistent(&like, &mut fastrand::Rng::new(), budget)?;
                    Ok(vec![Effect::Edit(Edit::Family((&random).into()))])
                })
            }
            Clear => vec![Effect::Edit(Edit::Family((&t.cleared()).into()))],
            NextView => {
                self.view = Some(cycled(
                    &[View::Grid, View::Relations],
                    self.view(context),
                    1,
                ));
                Vec::new()
            }
            AddRelation => self.edit(View::Relations, context),
            Find => find::ask(),
            Neighbour(motion) => self.neighbour(motion, context),
        }
    }
}

fn set(t: Presentation) -> Effect {
    Effect::Edit(Edit::Constants(t))
}

fn resize(t: &Presentation, length: usize) -> Result<Effects, Problem> {
    Ok(vec![set(t.resized(length).map_err(Problem::new)?)])
}
