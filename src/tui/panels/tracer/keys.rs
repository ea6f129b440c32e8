use crossterm::event::KeyCode;

use super::snapshot::{Moment, Snapshot};
use super::{PACES, Tracer};
use crate::collect::{StepSize, Strategy};
use crate::expr::check_syntax;
use crate::presentation::parse_integer;
use crate::preset::Subject;
use crate::problem::Problem;
use crate::tui::component::{Effect, Effects, Keys, Request};
use crate::tui::context::Context;
use crate::tui::dialogs::form::Form;
use crate::tui::dialogs::walkthroughs;
use crate::tui::keys::Key::{Char, Code};
use crate::tui::keys::{Binding, ENTER, LEFT_RIGHT, Motion, bind, cycled, moves};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Command {
    Play,
    Faster,
    Slower,
    AskStep,
    AskWord,
    NextSize,
    NextStrategy,
    Compare,
    Practise,
    Rewrite,
    TakeBack,
    Hint,
    Walkthroughs,
    AddWalkthrough,
    Note,
    Picture,
    TypeAnswer,
    ShowConstants,
}

use Command::*;

const WORD: Binding<Command> = bind(
    "e",
    "word",
    "type the word to collect",
    &[(Char('e'), AskWord)],
);
const PICTURE: Binding<Command> = bind(
    "v",
    "picture",
    "show a word in two generators as a lattice path",
    &[(Char('v'), Picture)],
);
const SIZE: Binding<Command> = bind(
    "s",
    "size",
    "letter steps or syllable steps",
    &[(Char('s'), NextSize)],
);

#[rustfmt::skip]
const KEYS: &[Binding<Command>] = &[
    moves("←/→", "step", LEFT_RIGHT),
    bind("Enter", "constants", "jump to the constants in this failing overlap", &[(ENTER, ShowConstants)]),
    bind("Space", "play", "play or pause the collection", &[(Char(' '), Play)]),
    WORD,
    bind("w", "lessons", "play, edit, reorder or delete the walkthroughs", &[(Char('w'), Walkthroughs)]),
    bind("a", "add", "add this trace to the preset as a walkthrough", &[(Char('a'), AddWalkthrough)]),
    bind("N", "note", "write or change the note on this step of the walkthrough", &[(Char('N'), Note)]),
    PICTURE,
    SIZE,
    bind("t", "strategy", "collect from the left, from the right, or to the left", &[(Char('t'), NextStrategy)]),
    bind("m", "compare", "compare the strategies", &[(Char('m'), Compare)]),
    bind("p", "practise", "practise: choose the pairs yourself", &[(Char('p'), Practise)]),
    bind("+/-", "", "play faster or slower", &[(Char('+'), Faster), (Char('='), Faster), (Char('-'), Slower)]),
    bind("n", "", "go to a step by its number", &[(Char('n'), AskStep)]),
    
];

#[rustfmt::skip]
const PRACTICE: &[Binding<Command>] = &[
    moves("←/→", "choose", LEFT_RIGHT),
    bind("Enter", "this pair", "answer with the chosen pair", &[(ENTER, Rewrite), (Char(' '), Rewrite)]),
    bind("a", "answer", "answer by typing what the word becomes", &[(Char('a'), TypeAnswer)]),
    bind("u", "undo", "take a step back", &[(Char('u'), TakeBack), (Code(KeyCode::Backspace), TakeBack)]),
    bind("t", "hint", "go to the pair that the strategy would take", &[(Char('t'), Hint)]),
    bind("p", "leave", "stop practising", &[(Char('p'), Practise)]),
    WORD,
    PICTURE,
    SIZE,
];

impl Keys for Tracer {
    type Command = Command;

    fn table(&self) -> &'static [Binding<Command>] {
        if self.is_practising() { PRACTICE } else { KEYS }
    }

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            NextSize | NextStrategy | Compare | Practise | Picture => {
                self.what.subject == Subject::Word
            }
            ShowConstants => self.failing_overlap(context).is_some(),
            Note => self.place(context).is_some(),
            AddWalkthrough => self.place(context).is_none(),
            _ => true,
        }
    }

    fn handle(&mut self, command: Command, context: &Context) -> Effects {
        let (snapshot, practising) = (self.snapshot.get().ok(), self.is_practising());
        let is_symbolic = self
            .collection()
            .is_some_and(|collection| collection.word.is_symbolic());
        match (command, &mut self.moment) {
            (Note, _) => {
                return self
                    .place(context)
                    .zip(snapshot)
                    .map(|(place, snapshot)| walkthroughs::note(place, snapshot.step, context))
                    .unwrap_or_default();
            }
            (ShowConstants, _) => {
                let involved = self
                    .failing_overlap(context)
                    .map(|overlap| overlap.constants_involved(context.t()));
                return vec![Effect::Request(Request::Show(involved.unwrap_or_default()))];
            }
            (TypeAnswer, _) => return self.ask_what_it_becomes(context),
            (Picture, _) => (self.shows_picture, self.comparing) = (!self.shows_picture, false),
            (AskStep, _) => return ask_for_a_step(),
            (AskWord, _) => return ask_for_a_word(&self.what.word),
            (Walkthroughs, _) => return Effect::open(walkthroughs::Walkthroughs::default()),
            (AddWalkthrough, _) => {
                return self.as_walkthrough().map_or_else(
                    |problem| Effect::complain(problem.message),
                    walkthroughs::add,
                );
            }
            (Play, _) if self.due.is_some() => self.due = None,
            (Play, _) => {
                self.go_to(snapshot.map_or(0, |snapshot| {
                    if snapshot.at_end {
                        0
                    } else {
                        snapshot.step + 1
                    }
                }));
                self.schedule();
            }
            (Faster | Slower, _) => {
                self.pace = if command == Faster {
                    Motion::Down
                } else {
                    Motion::Up
                }
                .from(self.pace, PACES.len());
                return Effect::say(format!("Space plays at {} steps a second.", self.pace()));
            }
            (NextSize, _) if is_symbolic => {
                return Effect::say("Symbolic exponents take syllable steps.");
            }
            (NextSize, _) => {
                self.leave_the_lesson();
                self.what.steps = cycled(&StepSize::ALL, self.what.steps, 1);
                self.restart(practising);
            }
            (NextStrategy, _) => {
                self.leave_the_lesson();
                self.what.strategy = cycled(&Strategy::ALL, self.what.strategy, 1);
                self.restart(practising);
            }
            (Compare, _) => (self.comparing, self.due) = (!self.comparing, None),
            (Practise, _) => {
                self.comparing = false;
                self.restart(!practising);
            }
            (Rewrite, _) => self.answer_with_the_pair(),
            (TakeBack, Moment::Practice { moves, cursor }) => {
                (*cursor, self.verdict) = (moves.pop().unwrap_or(*cursor), None)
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

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.due = None;
        match (&mut self.moment, motion, self.snapshot.get().ok()) {
            (_, Motion::Up | Motion::Down, _) if self.what.subject == Subject::CollectSymbolic => {
                self.scroll.by(motion.lines())
            }
            (
                Moment::Practice { cursor, .. },
                _,
                Some(Snapshot {
                    sides,
                    cursor: Some(chosen),
                    ..
                }),
            ) => {
                *cursor = motion.from(*chosen, sides[0].word.syllables().len() - 1);
            }
            (Moment::Practice { .. }, ..) => {}
            (Moment::Step(wanted), _, snapshot) => {
                let step = snapshot.map_or(*wanted, |snapshot| snapshot.step);
                self.go_to(motion.from(step, usize::MAX));
            }
        }
        Vec::new()
    }
}

impl Tracer {
    /// The notes were written for other steps.
    fn leave_the_lesson(&mut self) {
        self.what.step_notes.clear();
    }
}

fn ask_for_a_step() -> Effects {
    Effect::open(Form::single("Go to step", "", |text, _| {
        let step = usize::try_from(parse_integer(text)?)
            .map_err(|_| Problem::new("steps are numbered from 0"))?;
        Ok(vec![Effect::Request(Request::GoToStep(step))])
    }))
}

fn ask_for_a_word(current: &str) -> Effects {
    let now = format!("Now: {current}");
    let form = Form::single("Word to collect", "", |text, _| {
        check_syntax(text)?;
        Ok(vec![Effect::Request(Request::TraceWord(text.into()))])
    });
    Effect::open(form.remarking(move |_, _| now.clone()))
}
