//! A lesson: a preset's description, and then its walkthroughs and exercises, one after another.
//! It is a card above the prompt, and the work is done in the real panels.

mod author;
mod view;

use std::collections::BTreeSet;

use super::component::{Effect, Effects, Request};
use super::context::Context;
use super::document::Revision;
use super::jobs::{Job, JobPool};
use super::keys::{ENTER, ESCAPE, Hint, Motion};
use super::layout::PanelId;
use super::widgets::canvas::Scroll;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::{Part, Preset};
use crate::language::exercise::{Exercise, Judgement};
use crate::language::expr::Environment;
use crate::language::notation::Math;
pub use author::{add_exercise, delete_exercise, edit_exercise};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Page {
    Cover,
    Part(Part),
    End,
}

/// How much help has been asked for in the exercise in view.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
enum Aid {
    #[default]
    None,
    Hint,
    Answer,
}

#[derive(Default)]
pub struct Lesson {
    pub is_open: bool,
    /// Among the pages, of which the cover is the first.
    place: usize,
    done: BTreeSet<Part>,
    aid: Aid,
    reply: Option<String>,
    /// Of the reply, under the present constants.
    judgement: Job<(Revision, Exercise, String), Result<Judgement, Problem>>,
    solution: Job<(Revision, Exercise), Result<Math, Problem>>,
    /// The constants for which the exercises were solved.
    sheet: Option<Revision>,
    scroll: Scroll,
}

fn pages(preset: &Preset) -> Vec<Page> {
    let parts = preset.parts().into_iter().map(Page::Part);
    [Page::Cover]
        .into_iter()
        .chain(parts)
        .chain([Page::End])
        .collect()
}

impl Lesson {
    pub fn new(is_open: bool) -> Self {
        Lesson {
            is_open,
            ..Lesson::default()
        }
    }

    fn page(&self, context: &Context) -> Page {
        let pages = pages(context.document.preset());
        pages[self.place.min(pages.len() - 1)]
    }

    /// The exercise in view, by its place in the preset.
    pub fn exercise(&self, context: &Context) -> Option<usize> {
        match self.page(context) {
            Page::Part(Part::Exercise(place)) if self.is_open => Some(place),
            _ => None,
        }
    }

    /// Whether the card covers the panels.
    pub fn is_a_whole_page(&self, context: &Context) -> bool {
        self.is_open && !matches!(self.page(context), Page::Part(_))
    }

    fn is_right(&self) -> bool {
        matches!(self.judgement.get(), Ok(Ok(Judgement::Right)))
    }

    /// Shows the page where the student was, or the cover after the end.
    pub fn resume(&mut self, context: &Context) -> Effects {
        let place = if self.page(context) == Page::End {
            0
        } else {
            self.place
        };
        self.turn_to(place, context)
    }

    fn turn_to(&mut self, place: usize, context: &Context) -> Effects {
        let preset = context.document.preset();
        (self.is_open, self.place) = (true, place.min(pages(preset).len() - 1));
        (self.aid, self.reply, self.scroll) = (Aid::None, None, Scroll::default());
        match self.page(context) {
            Page::Part(Part::Walkthrough(place)) => {
                vec![Effect::Request(Request::Play(
                    preset.walkthroughs[place].clone(),
                ))]
            }
            // The Tracer and the Calculator are left for the student's own working.
            Page::Part(Part::Exercise(_)) => {
                Vec::from([PanelId::Polynomials, PanelId::Constants].map(Effect::Focus))
            }
            Page::Cover | Page::End => Vec::new(),
        }
    }

    /// The word for Enter on an empty prompt, unless the focused panel is to have it.
    /// `is_traced` says that the Tracer has come to its end.
    fn next_move(&self, is_traced: bool, context: &Context) -> Option<&'static str> {
        Some(match self.page(context) {
            _ if !self.is_open => return None,
            Page::Cover => "begin",
            Page::End => "explore the group",
            Page::Part(Part::Walkthrough(_)) if is_traced && context.focus == PanelId::Tracer => {
                "next part"
            }
            Page::Part(Part::Walkthrough(_)) => return None,
            Page::Part(Part::Exercise(_)) if self.is_right() || self.aid == Aid::Answer => {
                "next part"
            }
            Page::Part(Part::Exercise(_)) if context.focus.is_for_working() => return None,
            Page::Part(Part::Exercise(_)) if self.aid == Aid::None => "hint",
            Page::Part(Part::Exercise(_)) => "show the answer",
        })
    }

    pub fn enter(&mut self, is_traced: bool, context: &Context) -> Option<Effects> {
        self.next_move(is_traced, context)?;
        match self.page(context) {
            Page::End => self.is_open = false,
            Page::Part(Part::Exercise(_)) if !self.is_right() && self.aid != Aid::Answer => {
                self.aid = if self.aid == Aid::None {
                    Aid::Hint
                } else {
                    Aid::Answer
                };
            }
            page => {
                if let Page::Part(part @ Part::Walkthrough(_)) = page {
                    self.done.insert(part);
                }
                return Some(self.turn_to(self.place + 1, context));
            }
        }
        Some(Vec::new())
    }

    /// The page keys turn the pages, and the arrows scroll a page that covers the panels.
    pub fn travel(&mut self, motion: Motion, context: &Context) -> Option<Effects> {
        match motion {
            _ if !self.is_open => None,
            Motion::PageUp => Some(self.turn_to(self.place.saturating_sub(1), context)),
            Motion::PageDown => Some(self.turn_to(self.place + 1, context)),
            _ if self.is_a_whole_page(context) => {
                self.scroll.by(motion.lines());
                Some(Vec::new())
            }
            _ => None,
        }
    }

    pub fn reply(&mut self, text: String) {
        self.reply = Some(text);
    }

    /// The panel's own hints follow the first of these, unless the lesson has taken Enter.
    pub fn hints(&self, is_traced: bool, panel: Vec<Hint>, context: &Context) -> Vec<Hint> {
        let mut hints = self
            .next_move(is_traced, context)
            .map_or(panel, |word| vec![Hint::key(ENTER, word)]);
        hints.truncate(2);
        hints.extend([
            Hint::keys("PgUp/PgDn", "parts"),
            Hint::key(ESCAPE, "leave the lesson"),
        ]);
        hints
    }

    pub fn refresh(&mut self, pool: &mut JobPool, context: &Context) {
        let (document, revision) = (context.document, context.document.revision());
        // Other constants make a new sheet.
        if self.sheet.replace(revision) != Some(revision) {
            self.done
                .retain(|part| matches!(part, Part::Walkthrough(_)));
        }
        let (Some(place), Some(group)) =
            (self.exercise(context), context.analysis.verdict().group())
        else {
            self.judgement.rest();
            return self.solution.rest();
        };
        let exercise = &document.preset().exercises[place];
        // The student's own names play no part in the answer.
        let owned = || (exercise.clone(), document.preset().clone(), group.clone());
        self.solution.want(pool, (revision, exercise.clone()), || {
            let (exercise, preset, group) = owned();
            move |budget: &Budget| {
                let context = Environment::elements(&group, budget);
                exercise.solution(&preset.scope(context), context)
            }
        });
        let Some(reply) = self.reply.clone() else {
            return self.judgement.rest();
        };
        self.judgement
            .want(pool, (revision, exercise.clone(), reply.clone()), || {
                let (exercise, preset, group) = owned();
                move |budget: &Budget| {
                    let context = Environment::elements(&group, budget);
                    exercise.judge(&reply, &preset.scope(context), context)
                }
            });
        if self.is_right() && self.aid != Aid::Answer {
            self.done.insert(Part::Exercise(place));
        }
    }
}
