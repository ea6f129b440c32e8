//! What can be done with a collection.

use super::snapshot::Moment;
use super::{PACES, Tracer};
use crate::base::problem::Problem;
use crate::formats::preset::Subject;
use crate::groups::collect::{Move, StepSize, Strategy};
use crate::groups::presentation::parse_integer;
use crate::tui::action::{Action, Actions, action};
use crate::tui::component::{Effect, Effects, Request};
use crate::tui::context::Context;
use crate::tui::dialogs::form::Form;
use crate::tui::dialogs::walkthroughs;
use crate::tui::keys::{Motion, cycled};
use crate::tui::layout::PanelId;
use crate::tui::lesson::add_exercise;

#[derive(Clone, Copy)]
pub enum Command {
    Play,
    Pace(Motion),
    AskStep,
    EditWord,
    NextSize,
    NextStrategy,
    Compare,
    Picture,
    Practise,
    TakeBack,
    Hint,
    ShowConstants,
    AddWalkthrough,
    AddExercise,
    Note,
    Retitle,
    Reorder(Motion),
    Delete,
}

use Command::*;

impl Actions for Tracer {
    type Command = Command;

    const PANEL: PanelId = PanelId::Tracer;

    #[rustfmt::skip]
    const ACTIONS: &'static [Action<Command>] = &[
        action(Hint, "hint", "Go to the pair that the strategy would take.").on('h'),
        action(TakeBack, "take a step back", "Take the last step of the practice back.").on('B'),
        action(Play, "play or pause", "Let the collection run by itself.").on('g').also("go run animate"),
        action(Pace(Motion::Down), "faster", "Play more steps in a second.").on('+').also("speed"),
        action(Pace(Motion::Up), "slower", "Play fewer steps in a second.").on('-').also("speed"),
        action(AskStep, "go to step…", "Go to a step by its number.").on('j').also("jump"),
        action(EditWord, "collect a word", "Collect a word step by step. In the Tracer, just type it.").also("trace edit steps collection rewrite"),
        action(NextSize, "letters or syllables", "Move one letter in a step, or a whole power.").on('l').also("size steps"),
        action(NextStrategy, "next strategy", "Collect from the left, from the right, or to the left.").on('t').also("hall order"),
        action(Compare, "compare strategies", "Compare the strategies' steps and word lengths.").on('k').also("plot chart"),
        action(Picture, "lattice picture", "Show a word in two generators as a lattice path.").on('L').also("draw area path"),
        action(Practise, "practise or stop", "Choose the pairs yourself, or type what the word becomes.").on('E').also("quiz test drill try"),
        action(ShowConstants, "mark its constants", "Mark the constants in this failing overlap.").on('m').also("jump highlight"),
        action(AddWalkthrough, "keep as walkthrough…", "Add this collection to the preset as a walkthrough. During practice, one that asks for each step.").on('A').also("lesson record teach"),
        action(AddExercise, "make an exercise…", "Add an exercise to the preset: to bring this word to normal form.").on('Z').also("question quiz lesson homework sheet"),
        action(Note, "note on this step…", "Write or change the note on this step of the walkthrough.").on('N').also("comment annotate lesson"),
        action(Retitle, "edit walkthrough…", "Change the title and the opening note of this walkthrough.").on('W').also("rename lesson"),
        action(Reorder(Motion::Up), "move walkthrough up", "Put this walkthrough before the one that precedes it.").also("reorder earlier lesson"),
        action(Reorder(Motion::Down), "move walkthrough down", "Put this walkthrough after the one that follows it.").also("reorder later lesson"),
        action(Delete, "delete walkthrough", "Remove this walkthrough from the preset.").also("lesson"),
    ];

    fn can(&self, command: Command, context: &Context) -> bool {
        let (is_a_word, is_practising) = (self.what.subject == Subject::Word, self.is_practising());
        match command {
            EditWord => true,
            Hint | TakeBack => is_practising,
            NextSize | Practise | Picture | AddExercise => is_a_word,
            AddWalkthrough => self.place(context).is_none(),
            _ if is_practising => false,
            NextStrategy | Compare => is_a_word,
            Play | AskStep => true,
            Pace(_) => self.due.is_some(),
            ShowConstants => self.failing_overlap(context).is_some(),
            Note | Retitle | Reorder(_) | Delete => self.place(context).is_some(),
        }
    }

    fn perform(&mut self, command: Command, context: &Context) -> Effects {
        let (snapshot, practising) = (self.snapshot.get().ok(), self.is_practising());
        let is_symbolic = self
            .collection()
            .is_some_and(|collection| collection.word.is_symbolic());
        let place = self.place(context).unwrap_or(0);
        match (command, &mut self.moment) {
            (Note, _) => {
                let step = snapshot.map_or(0, |snapshot| snapshot.step);
                return walkthroughs::note(place, step, context);
            }
            (AddExercise, _) => return add_exercise(&self.what.word, true, context),
            (Retitle, _) => return walkthroughs::retitle(place, context),
            (Reorder(motion), _) => {
                return vec![walkthroughs::changed(context, |all| {
                    let other = motion.from(place, all.len());
                    all.swap(place, other)
                })];
            }
            (Delete, _) => {
                return vec![walkthroughs::changed(context, |all| {
                    drop(all.remove(place))
                })];
            }
            (ShowConstants, _) => {
                let overlap = self.failing_overlap(context);
                let involved = overlap.map(|overlap| overlap.constants_involved(context.t()));
                return vec![Effect::Request(Request::Show(involved.unwrap_or_default()))];
            }
            (Picture, _) => (self.shows_picture, self.comparing) = (!self.shows_picture, false),
            (AskStep, _) => return ask_for_a_step(),
            (EditWord, _) => {
                let mut effects = Effect::begin_line("", &self.what.word);
                effects.push(Effect::Focus(PanelId::Tracer));
                return effects;
            }
            (AddWalkthrough, _) => {
                return self.as_walkthrough().map_or_else(
                    |problem| Effect::complain(problem.message),
                    walkthroughs::add,
                );
            }
            (Play, _) if self.due.is_some() => self.due = None,
            (Play, _) => {
                let unfinished = snapshot.filter(|snapshot| !snapshot.at_end);
                self.go_to(unfinished.map_or(0, |snapshot| snapshot.step + 1));
                self.schedule();
            }
            (Pace(motion), _) => self.pace = motion.from(self.pace, PACES.len()),
            (NextSize, _) if is_symbolic => {
                return Effect::say("Symbolic exponents take syllable steps.");
            }
            (NextSize, _) => {
                self.what.steps = cycled(&StepSize::ALL, self.what.steps, 1);
                self.restart_without_notes(practising);
            }
            (NextStrategy, _) => {
                self.what.strategy = cycled(&Strategy::ALL, self.what.strategy, 1);
                self.restart_without_notes(practising);
            }
            (Compare, _) => (self.comparing, self.due) = (!self.comparing, None),
            (Practise, _) => {
                self.comparing = false;
                self.restart(!practising);
            }
            (TakeBack, Moment::Practice { moves, cursor }) => {
                (*cursor, self.verdict) = (moves.pop().map_or(*cursor, Move::position), None)
            }
            (Hint, Moment::Practice { cursor, .. }) => {
                *cursor = snapshot
                    .and_then(|snapshot| snapshot.hint)
                    .unwrap_or(*cursor)
            }
            (TakeBack | Hint, Moment::Step(_)) => {}
        }
        Vec::new()
    }
}

impl Tracer {
    /// The notes were written for other steps.
    fn restart_without_notes(&mut self, practising: bool) {
        self.what.step_notes.clear();
        self.restart(practising);
    }
}

fn ask_for_a_step() -> Effects {
    Effect::open(Form::single("Go to step", "", |text, _| {
        let step = usize::try_from(parse_integer(text)?)
            .map_err(|_| Problem::new("steps are numbered from 0"))?;
        Ok(vec![Effect::Request(Request::GoToStep(step))])
    }))
}
