use crossterm::event::KeyCode;
use ibig::IBig;

use super::{Constants, Typing, View, find, relations};
use crate::group::random_consistent;
use crate::import::amended;
use crate::index::{Gen, Triple};
use crate::limits::Budget;
use crate::notation::{Dialect, relation};
use crate::presentation::{Presentation, parse_integer};
use crate::problem::Problem;
use crate::text::counted;
use crate::tui::component::{Effect, Effects, Keys};
use crate::tui::context::Context;
use crate::tui::dialogs::form::Form;
use crate::tui::document::Edit;
use crate::tui::keys::Key::{Char, Code};
use crate::tui::keys::{Binding, ENTER, Key, Motion, bind, cycled};

#[derive(Clone, Copy)]
pub enum Command {
    Increase,
    Decrease,
    Digit(char),
    Erase,
    Zero,
    Enter,
    Longer,
    Shorter,
    AskLength,
    Random,
    Clear,
    NextView,
    ChangeRelation,
    AddRelation,
    Find,
    NextConstant,
    PreviousConstant,
}

use Command::*;

const fn digit(c: char) -> (Key, Command) {
    (Char(c), Digit(c))
}

#[rustfmt::skip]
const KEYS: &[Binding<Command>] = &[
    bind("+/-", "step", "raise or lower the constant by 1", &[(Char('+'), Increase), (Char('='), Increase), (Char('-'), Decrease)]),
    bind("0-9", "type", "type a value; -3 gives minus three", &[
        digit('0'), digit('1'), digit('2'), digit('3'), digit('4'), digit('5'), digit('6'), digit('7'), digit('8'), digit('9'),
        (Code(KeyCode::Backspace), Erase),
    ]),
    bind("Enter", "edit", "change this relation by typing it", &[(ENTER, ChangeRelation)]),
    Binding::Mention("i"),
    Binding::Mention("u"),
    Binding::Mention("^O"),
    Binding::Mention("^S"),
    bind("</>", "length", "one generator more; < one fewer", &[(Char('>'), Longer), (Char('<'), Shorter)]),
    bind("Enter", "", "edit or paste the value in a text field", &[(ENTER, Enter)]),
    bind("Del", "", "set the constant to 0", &[(Code(KeyCode::Delete), Zero)]),
    bind("n", "", "type the Hirsch length", &[(Char('n'), AskLength)]),
    bind("R", "", "a random consistent group of this length", &[(Char('R'), Random)]),
    bind("X", "", "clear every constant", &[(Char('X'), Clear)]),
    bind("v", "view", "switch between the grid and the list of relations", &[(Char('v'), NextView), (Char('f'), NextView)]),
    bind("a", "add", "add a relation by typing it, as [g5,g2] = g9^2", &[(Char('a'), AddRelation)]),
    bind("/", "go to", "go to a constant or a generator", &[(Char('/'), Find)]),
    bind("] [", "", "the next constant that is not zero, or is marked; [ the previous", &[(Char(']'), NextConstant), (Char('['), PreviousConstant)]),
];

impl Keys for Constants {
    type Command = Command;

    fn table(&self) -> &'static [Binding<Command>] {
        KEYS
    }

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            ChangeRelation => {
                self.view(context) == View::Relations
                    && !self.is_typing()
                    && context.selected().is_some()
            }
            Longer | Shorter | AskLength | Random | Clear => true,
            _ => context.selected().is_some(),
        }
    }

    fn handle(&mut self, command: Command, context: &Context) -> Effects {
        let (was_typing, typing, t) = (self.is_typing(), self.typing.take(), context.t());
        let refused = |problem: Problem| Effect::complain(problem.message);
        match command {
            Increase => set(context, Edit::Constants, |value| value + 1),
            Decrease => {
                self.typing = Some(Typing {
                    negative: true,
                    ..Typing::default()
                });
                set(context, Edit::Constants, |value| value - 1)
            }
            Digit(digit) => self.retype(typing, context, |digits| digits.push(digit)),
            Erase if was_typing => {
                self.retype(typing, context, |digits| digits.truncate(digits.len() - 1))
            }
            Erase => set(context, Edit::Constants, |value| value / 10),
            Zero => set(context, Edit::Constants, |_| IBig::from(0)),
            Enter if was_typing => Vec::new(),
            Enter => ask_for_the_value(context),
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
                    Ok(vec![Effect::Edit(Edit::Constants(random))])
                })
            }
            Clear => vec![Effect::Edit(Edit::Constants(t.cleared()))],
            NextView => {
                self.view = Some(cycled(
                    &[View::Grid, View::Relations],
                    self.view(context),
                    1,
                ));
                Vec::new()
            }
            ChangeRelation => {
                let written = |cursor: Triple| {
                    relation(t, cursor.pair()).named(context.document.generators())
                };
                ask_for_a_relation(
                    &Dialect::Ascii.write(&context.selected().map(written).unwrap_or_default()),
                )
            }
            AddRelation => ask_for_a_relation(""),
            Find => find::ask(),
            NextConstant => self.neighbour(Motion::Right, context),
            PreviousConstant => self.neighbour(Motion::Left, context),
        }
    }

    fn travel(&mut self, motion: Motion, context: &Context) -> Effects {
        fn moved<T: Ord + Copy>(motion: Motion, from: T, among: &[T]) -> T {
            among[motion.from(among.binary_search(&from).unwrap_or(0), among.len())]
        }
        self.typing = None;
        let Some(cursor) = context.selected() else {
            return Vec::new();
        };
        let (is_list, rows) = (
            self.view(context) == View::Relations,
            self.visible_rows(context),
        );
        let target = match motion {
            Motion::Left | Motion::Right if is_list => return self.neighbour(motion, context),
            Motion::Left | Motion::Right => {
                let columns = Vec::from_iter(Gen::all(context.t().length()).skip(2));
                cursor.pair().with(moved(motion, cursor.k, &columns))
            }
            _ if is_list => relations::first_constant(moved(motion, cursor.pair(), &rows), context)
                .unwrap_or(cursor),
            _ => moved(motion, cursor.pair(), &rows).with(context.document.cursor.k),
        };
        vec![Effect::Select(target)]
    }
}

impl Constants {
    /// Goes round the marked constants, or else round those that are not zero.
    fn neighbour(&self, motion: Motion, context: &Context) -> Effects {
        let (t, cursor) = (context.t(), context.selected());
        let mut all = self.marked.clone();
        all.retain(|triple| triple.k.index() < t.length());
        if all.is_empty() {
            all.extend(t.non_zero().map(|(triple, _)| triple));
        }
        let found = match motion {
            Motion::Left => all
                .iter()
                .rfind(|triple| Some(**triple) < cursor)
                .or(all.last()),
            _ => all
                .iter()
                .find(|triple| Some(**triple) > cursor)
                .or(all.first()),
        };
        found.map_or_else(
            || Effect::say("Every constant is zero."),
            |triple| vec![Effect::Select(*triple)],
        )
    }
    fn retype(
        &mut self,
        typing: Option<Typing>,
        context: &Context,
        change: impl FnOnce(&mut String),
    ) -> Effects {
        let edit = if typing.is_some() {
            Edit::Amend
        } else {
            Edit::Constants
        };
        let typing = self.typing.insert(typing.unwrap_or_default());
        change(&mut typing.digits);
        let size: IBig = typing.digits.parse().unwrap_or_default();
        set(
            context,
            edit,
            |_| if typing.negative { -size } else { size },
        )
    }
}

/// Changes the constant under the cursor.
fn set(
    context: &Context,
    edit: fn(Presentation) -> Edit,
    value: impl FnOnce(IBig) -> IBig,
) -> Effects {
    Vec::from_iter(context.with_selected(value).map(edit).map(Effect::Edit))
}

fn ask_for_the_value(context: &Context) -> Effects {
    let Some(cursor) = context.selected() else {
        return Vec::new();
    };
    let value = context.t().get(cursor).to_string();
    Effect::open(Form::single(
        &format!("Value of {cursor}"),
        value.trim_start_matches('0'),
        |text, context| {
            let value = parse_integer(text)?;
            Ok(set(context, Edit::Constants, |_| value))
        },
    ))
}

fn ask_for_a_relation(current: &str) -> Effects {
    let form = Form::single("Relation", current, |text, context| {
        let (before, generators) = (context.t(), &context.document.preset().generators);
        let after = amended(before, generators, text, &Budget::default().brief())?;
        let mut triples = after
            .non_zero()
            .chain(before.non_zero())
            .map(|(triple, _)| triple);
        Ok(
            match triples.find(|triple| after.get(*triple) != before.get(*triple)) {
                Some(changed) => vec![
                    Effect::Edit(Edit::Constants(after.clone())),
                    Effect::Select(changed),
                ],
                None => Effect::say("That holds already."),
            },
        )
    });
    Effect::open(form.hinting("Such as [g5,g2] = g9^2. With = 1 the two commute."))
}

fn resize(t: &Presentation, length: usize) -> Result<Effects, Problem> {
    let resized = t.resized(length).map_err(Problem::new)?;
    let dropped = t.non_zero().count() - resized.non_zero().count();
    let warning = format!(
        "That dropped {}. u undoes it.",
        counted(dropped, "non-zero constant")
    );
    Ok([Effect::Edit(Edit::Constants(resized))]
        .into_iter()
        .chain((dropped > 0).then_some(Effect::Say(warning)))
        .collect())
}
