//! Writing exercises.

use crate::formats::preset::Preset;
use crate::language::exercise::Exercise;
use crate::language::expr::{assigned_names, check_syntax};
use crate::language::notation::Dialect;
use crate::tui::component::{Effect, Effects};
use crate::tui::context::Context;
use crate::tui::dialogs::form::{Form, required};
use crate::tui::document::Edit;

fn changed(context: &Context, change: impl FnOnce(&mut Vec<Exercise>)) -> Effect {
    let mut preset = Preset::clone(context.document.preset());
    change(&mut preset.exercises);
    Effect::Edit(Edit::Preset(preset.into()))
}

fn form(
    title: &str,
    exercise: &Exercise,
    keep: impl Fn(Exercise, &Context) -> Effects + Send + 'static,
) -> Effects {
    let fields = [
        ("Question", &*exercise.question),
        ("Hint", &exercise.hint),
        ("Answer", &exercise.answer),
    ];
    let form = Form::new(title, &fields, move |texts, context| {
        check_syntax(required(texts[2])?)?;
        let names = context.analysis.names(context.document);
        if let Some(problem) = names
            .unknown_name(texts[2])
            .or_else(|| names.uses_an_earlier_result(texts[2]))
        {
            return Err(problem);
        }
        let (question, hint, answer) =
            (required(texts[0])?.into(), texts[1].into(), texts[2].into());
        Ok(keep(
            Exercise {
                question,
                answer,
                hint,
            },
            context,
        ))
    });
    Effect::open(form.hinting("The answer is an expression, so it follows the constants. Mathematics may stand between $ signs."))
}

/// Proposes a question for a line of the calculator, or for a word that is collected.
pub fn add_exercise(line: &str, is_an_element: bool, context: &Context) -> Effects {
    let line = line.trim_end_matches([';', ' ']);
    let answer = assigned_names(line).pop().map_or(line, |(_, text)| text);
    let formula = context.analysis.names(context.document).typeset(answer);
    let formula = Dialect::Latex.write(&formula.named(context.document.generators()));
    let question = match is_an_element {
        true => format!("Bring ${formula}$ to normal form."),
        false => format!("What is ${formula}$?"),
    };
    let proposal = Exercise {
        question,
        answer: answer.into(),
        hint: String::new(),
    };
    form("Add an exercise", &proposal, |exercise, context| {
        let added = Effect::Say("Added. Type lesson to try it; Ctrl-S saves.".into());
        vec![changed(context, |all| all.push(exercise)), added]
    })
}

pub fn edit_exercise(place: usize, context: &Context) -> Effects {
    let present = &context.document.preset().exercises[place];
    form("Edit the exercise", present, move |exercise, context| {
        vec![changed(context, |all| all[place] = exercise)]
    })
}

pub fn delete_exercise(place: usize, context: &Context) -> Effects {
    vec![changed(context, |all| drop(all.remove(place)))]
}
