//! The preset's walkthroughs: choosing one, and writing their titles and notes.

use super::form::{Form, required};
use super::menu::Menu;
use crate::formats::preset::{Preset, Subject, Walkthrough};
use crate::language::prose;
use crate::tui::component::{Effect, Effects, Request};
use crate::tui::context::Context;
use crate::tui::document::Edit;

pub fn menu(context: &Context) -> Effects {
    let all = offered(context);
    let label = |own: &Walkthrough| format!("{:<40}  {}", prose::line(&own.title), own.word);
    let labels = all.iter().map(label).collect();
    Effect::open(Menu::new(
        "Walkthroughs".into(),
        labels,
        "begin",
        move |choice| vec![play(all[choice].clone())],
    ))
}

fn play(walkthrough: Walkthrough) -> Effect {
    Effect::Request(Request::Play(walkthrough))
}

/// The preset's own, and the paper's program, which is offered for every group.
fn offered(context: &Context) -> Vec<Walkthrough> {
    let mut all = context.document.preset().walkthroughs.clone();
    if all
        .iter()
        .all(|walkthrough| walkthrough.subject != Subject::CollectSymbolic)
    {
        all.push(Walkthrough {
            title: "The paper's CollectSymbolic".into(),
            subject: Subject::CollectSymbolic,
            ..Walkthrough::default()
        });
    }
    all
}

pub fn changed(context: &Context, change: impl FnOnce(&mut Vec<Walkthrough>)) -> Effect {
    let mut preset = Preset::clone(context.document.preset());
    change(&mut preset.walkthroughs);
    Effect::Edit(Edit::Preset(preset.into()))
}

/// Asks for the title and the opening note.
fn describe(
    heading: &str,
    walkthrough: Walkthrough,
    then: impl Fn(Walkthrough, &Context) -> Effects + Send + 'static,
) -> Effects {
    let Walkthrough { title, note, .. } = walkthrough.clone();
    Effect::open(Form::new(
        heading,
        &[("Title", &title), ("Note", &note)],
        move |texts, context| {
            Ok(then(
                Walkthrough {
                    title: required(texts[0])?.into(),
                    note: texts[1].into(),
                    ..walkthrough.clone()
                },
                context,
            ))
        },
    ))
}

pub fn add(walkthrough: Walkthrough) -> Effects {
    describe("Add a walkthrough", walkthrough, |walkthrough, context| {
        let added = Effect::Say(
            "Added. Space N writes a note on the step in view, and Ctrl-S saves.".into(),
        );
        vec![
            changed(context, |all| all.push(walkthrough.clone())),
            play(walkthrough),
            added,
        ]
    })
}

/// Asks for the note on one step. An empty one removes it.
pub fn note(place: usize, step: usize, context: &Context) -> Effects {
    let own = context.document.preset().walkthroughs[place]
        .step_notes
        .get(&step)
        .map_or("", |note| note);
    let form = Form::new(
        &format!("Note on step {step}"),
        &[("", own)],
        move |texts, context| {
            Ok(vec![changed(context, |all| {
                let Some(notes) = all
                    .get_mut(place)
                    .map(|walkthrough| &mut walkthrough.step_notes)
                else {
                    return;
                };
                notes.insert(step, texts[0].into());
                notes.retain(|_, note| !note.is_empty());
            })])
        },
    );
    Effect::open(form.hinting("An empty line removes the note."))
}

pub fn retitle(place: usize, context: &Context) -> Effects {
    let walkthrough = context.document.preset().walkthroughs[place].clone();
    describe(
        "Edit the walkthrough",
        walkthrough,
        move |edited, context| {
            vec![changed(context, |all| {
                if let Some(own) = all.get_mut(place) {
                    *own = edited;
                }
            })]
        },
    )
}
