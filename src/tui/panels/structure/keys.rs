use super::{Structure, Tab, basis};
use crate::tui::component::{Effect, Effects, Keys};
use crate::tui::context::Context;
use crate::tui::dialogs::open::{Browser, Purpose};
use crate::tui::document::Edit;
use crate::tui::keys::Key::Char;
use crate::tui::keys::{Binding, Motion, bind, cycled};

#[derive(Clone, Copy)]
pub enum Command {
    Turn(isize),
    Show(Tab),
    Step(i8),
    NextMatrix(isize),
    Canonical,
    Scramble,
    Compare,
}

use Command::*;

#[rustfmt::skip]
const KEYS: &[Binding<Command>] = &[
    bind("v", "view", "", &[(Char('v'), Turn(1)), (Char('V'), Turn(-1))]),
    bind("m", "next matrix", "the next matrix: of the last result, or of a generator", &[(Char('m'), NextMatrix(1)), (Char('M'), NextMatrix(-1))]),
    bind("+/-", "step", "raise or lower the selected constant, and watch", &[(Char('+'), Step(1)), (Char('='), Step(1)), (Char('-'), Step(-1))]),
    bind("C", "canonical", "move to the canonical form", &[(Char('C'), Canonical)]),
    bind("B", "basis", "move to a random other basis", &[(Char('B'), Scramble)]),
    bind("o", "compare", "compare with another preset: are they isomorphic?", &[(Char('o'), Compare)]),
    bind("1", "", "the invariants, the type and the central series", &[(Char('1'), Show(Tab::Group))]),
    bind("2", "", "the named subgroups, with index and normality", &[(Char('2'), Show(Tab::Subgroups))]),
    bind("3", "", "the group as unitriangular matrices", &[(Char('3'), Show(Tab::Matrix))]),
    bind("4", "", "the brackets of the Lie algebra", &[(Char('4'), Show(Tab::Brackets))]),
];

impl Keys for Structure {
    type Command = Command;

    fn table(&self) -> &'static [Binding<Command>] {
        KEYS
    }

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            Turn(_) | Show(_) => true,
            Step(_) => context.selected().is_some(),
            NextMatrix(_) => self.tab == Tab::Matrix,
            Canonical | Scramble | Compare => context.analysis.verdict().group().is_some(),
        }
    }

    fn handle(&mut self, command: Command, context: &Context) -> Effects {
        match command {
            Turn(by) => self.turn_to(cycled(&Tab::ALL, self.tab, by)),
            Show(tab) => self.turn_to(tab),
            NextMatrix(by) => self.matrices.turn(by, context),
            Step(by) => {
                let stepped = context.with_selected(|value| value + by);
                return Vec::from_iter(stepped.map(Edit::Constants).map(Effect::Edit));
            }
            Canonical => return basis::change(basis::Choice::Canonical, context),
            Scramble => return basis::change(basis::Choice::Random, context),
            Compare => return Effect::open(Browser::new(Purpose::Compare)),
        }
        Vec::new()
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        match motion {
            Motion::Left | Motion::Right if self.tab == Tab::Matrix => {
                self.matrices.columns.by(motion.lines())
            }
            Motion::Left | Motion::Right => {}
            _ => self.scroll.by(motion.lines()),
        }
        Vec::new()
    }
}
