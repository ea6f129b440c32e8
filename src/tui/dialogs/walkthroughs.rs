//! The preset's walkthroughs: playing, editing, ordering and deleting them.

use crossterm::event::KeyCode;
use ratatui::layout::Rect;

use super::form::{Form, required};
use super::{NARROW, window};
use crate::preset::{Preset, Subject, Walkthrough};
use crate::tui::component::{Component, Dialog, Effect, Effects, Keys, Request};
use crate::tui::context::Context;
use crate::tui::document::Edit;
use crate::tui::global::Global;
use crate::tui::keys::Key::{Char, Code};
use crate::tui::keys::{Binding, ENTER, ESCAPE, Motion, bind};
use crate::tui::theme::{FAINT, PLAIN};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};

#[derive(Default)]
pub struct Walkthroughs {
    selected: usize,
    scroll: Scroll,
}

#[derive(Clone, Copy)]
pub enum Command {
    Play,
    Retitle,
    Move(Motion),
    Delete,
    Undo,
    Close,
}

use Command::*;

#[rustfmt::skip]
const KEYS: &[Binding<Command>] = &[
    bind("Enter", "play", "", &[(ENTER, Play)]),
    bind("e", "edit", "", &[(Char('e'), Retitle)]),
    bind("K/J", "move up/down", "", &[(Char('K'), Move(Motion::Up)), (Char('J'), Move(Motion::Down))]),
    bind("d", "delete", "", &[(Char('d'), Delete), (Code(KeyCode::Delete), Delete)]),
    bind("u", "undo", "", &[(Char('u'), Undo)]),
    bind("Esc", "close", "", &[(ESCAPE, Close)]),
];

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
        let added =
            Effect::Say("Added. N writes a note on the step in view, and Ctrl-S saves.".into());
        vec![
            changed(context, |all| all.push(walkthrough.clone())),
            Effect::Request(Request::Play(walkthrough)),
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

impl Keys for Walkthroughs {
    type Command = Command;

    fn table(&self) -> &'static [Binding<Command>] {
        KEYS
    }

    fn can(&self, command: Command, context: &Context) -> bool {
        match command {
            Retitle | Move(_) | Delete => {
                self.selected < context.document.preset().walkthroughs.len()
            }
            Undo => context.document.can_undo(),
            Play | Close => true,
        }
    }

    fn handle(&mut self, command: Command, context: &Context) -> Effects {
        let mut all = offered(context);
        let place = self.selected.min(all.len() - 1);
        match command {
            Play => vec![
                Effect::Close,
                Effect::Request(Request::Play(all.swap_remove(place))),
            ],
            Retitle => describe(
                "Edit the walkthrough",
                all.swap_remove(place),
                move |edited, context| {
                    vec![changed(context, |all| {
                        all.get_mut(place)
                            .into_iter()
                            .for_each(|own| *own = edited.clone())
                    })]
                },
            ),
            Move(motion) => {
                self.selected = motion.from(place, context.document.preset().walkthroughs.len());
                vec![changed(context, |all| all.swap(place, self.selected))]
            }
            Delete => vec![
                changed(context, |all| drop(all.remove(place))),
                Effect::Say("Deleted. u undoes it.".into()),
            ],
            Undo => vec![Effect::Global(Global::Undo)],
            Close => vec![Effect::Close],
        }
    }

    fn travel(&mut self, motion: Motion, context: &Context) -> Effects {
        self.selected = motion.from(self.selected, offered(context).len());
        Vec::new()
    }
}

impl Component for Walkthroughs {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let (all, theme) = (offered(context), canvas.theme);
        let inner = window(canvas, area, "Walkthroughs", NARROW + 8, all.len());
        let line = |walkthrough: &Walkthrough| {
            vec![
                theme.span(&format!(" {:<40}  ", walkthrough.title), PLAIN),
                theme.span(&walkthrough.word, FAINT),
            ]
            .into()
        };
        let top = canvas.list(
            inner,
            all.iter().map(line).collect(),
            self.selected.min(all.len() - 1),
            &self.scroll,
        );
        canvas.more(inner, top, all.len());
    }

    fn click(&mut self, target: Target, context: &Context) -> Effects {
        match target {
            Target::Item(item) if item == self.selected => return self.handle(Play, context),
            Target::Item(item) => self.selected = item,
            _ => {}
        }
        Vec::new()
    }
}

impl Dialog for Walkthroughs {}
