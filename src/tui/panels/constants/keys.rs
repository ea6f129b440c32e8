use crossterm::event::KeyCode;
use ibig::IBig;

use super::{Constants, Typing};
use crate::group::random_consistent;
use crate::presentation::{Presentation, parse_integer};
use crate::problem::Problem;
use crate::text::counted;
use crate::tui::component::{Effect, Effects, Keys};
use crate::tui::context::Context;
use crate::tui::dialogs::form::Form;
use crate::tui::document::Edit;
use crate::tui::keys::Key::{Char, Code};
use crate::tui::keys::{Binding, ENTER, Key, Motion, bind};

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
    Filter,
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
    Binding::Mention("u"),
    Binding::Mention("^O"),
    Binding::Mention("^S"),
    bind("</>", "length", "one generator more; < one fewer", &[(Char('>'), Longer), (Char('<'), Shorter)]),
    bind("Enter", "", "edit or paste the value in a text field", &[(ENTER, Enter)]),
    bind("Del", "", "set the constant to 0", &[(Code(KeyCode::Delete), Zero)]),
    bind("n", "", "type the Hirsch length", &[(Char('n'), AskLength)]),
    bind("R", "", "a random consistent group of this length", &[(Char('R'), Random)]),
    bind("X", "", "clear every constant", &[(Char('X'), Clear)]),
    bind("f", "", "show only the rows and columns that are not zero", &[(Char('f'), Filter)]),
];

impl Keys for Constants {
    type Command = Command;

    fn table(&self) -> &'static [Binding<Command>] {
        KEYS
    }

    fn can(&self, command: Command, context: &Context) -> bool {
        !matches!(
            command,
            Increase | Decrease | Digit(_) | Erase | Zero | Enter
        ) || context.selected().is_some()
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
            Filter => {
                self.only_non_zero = !self.only_non_zero;
                Vec::new()
            }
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
        vec![Effect::Select(match motion {
            Motion::Left | Motion::Right => {
                cursor
                    .pair()
                    .with(moved(motion, cursor.k, &self.visible_columns(context)))
            }
            _ => moved(motion, cursor.pair(), &self.visible_rows(context))
                .with(context.document.cursor.k),
        })]
    }
}

impl Constants {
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
    let changed = |cursor| context.t().with(cursor, value(context.t().get(cursor)));
    Vec::from_iter(context.selected().map(changed).map(edit).map(Effect::Edit))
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
