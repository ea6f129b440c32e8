//! The open dialog: a list that filters as you type, and a preview of the selection.

mod choices;
mod view;

use ratatui::layout::Rect;

use super::form::Form;
use super::page::Page;
use super::question::Question;
use super::{WIDE, list_hints, window};
use crate::base::problem::{Problem, Remedy};
use crate::formats::Options;
use crate::formats::preset::{Loaded, Store};
use crate::groups::presentation::parse_integer;
use crate::groups::subgroup::Subgroup;
use crate::report::{Likeness, size_line};
use crate::tui::component::{Component, Dialog, Effect, Effects, Intent};
use crate::tui::context::Context;
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::{Hint, Motion};
use crate::tui::widgets::canvas::{Canvas, Target};
use crate::tui::widgets::field::Field;
use crate::tui::widgets::selection::Selection;
pub use choices::{Choice, listing};
use choices::{Source, load};

#[derive(Clone, Copy, Default)]
pub enum Purpose {
    #[default]
    Open,
    /// Say whether the chosen group is isomorphic to the one that is open.
    Compare,
}

#[derive(Default)]
pub struct Browser {
    purpose: Purpose,
    /// Pasted text, or a choice for which something has been allowed. It stands alone until a key is typed.
    given: Option<(Choice, Options)>,
    filter: Field,
    selection: Selection,
    /// Enter was pressed, and the group is still loading.
    accepted: bool,
    listing: Job<(), Vec<Choice>>,
    loaded: Job<Source, Result<Loaded, Problem>>,
    /// The size of the group, unless it is inconsistent.
    verdict: Job<Source, Result<Option<String>, Problem>>,
}

impl Browser {
    pub fn new(purpose: Purpose) -> Self {
        Browser {
            purpose,
            ..Browser::default()
        }
    }

    /// Opens the group that this text names as soon as it is read, or shows why it cannot.
    pub fn opening(text: &str) -> Self {
        let mut browser = Browser::new(Purpose::Open);
        browser.paste(text);
        let given = || {
            (
                Choice::of_text(text.trim(), text.trim()),
                Options::default(),
            )
        };
        browser.given.get_or_insert_with(given);
        browser.accepted = true;
        browser
    }

    /// Closes this dialog, and opens the choice with other options.
    fn again(&self, choice: Choice) -> impl Fn(Options) -> Effects + use<> {
        let purpose = self.purpose;
        move |options| {
            let browser = Browser {
                given: Some((choice.clone(), options)),
                accepted: true,
                ..Browser::new(purpose)
            };
            [Effect::Close]
                .into_iter()
                .chain(Effect::open(browser))
                .collect()
        }
    }

    /// `without` is the other answer, with its effects.
    fn ask_about_torsion(
        &self,
        text: &str,
        choice: Choice,
        without: (&'static str, Effects),
    ) -> Effects {
        let keep = self.again(choice)(Options {
            torsion: true,
            ..self.options()
        });
        let question = Question::new("Keep the torsion?", text.into())
            .answer('n', without.0, without.1)
            .answer('y', "keep the torsion", keep);
        Effect::open(question)
    }

    /// Asks for what the chosen text needs, and then tries it again.
    fn ask_for(&self, problem: &Problem, choice: Choice) -> Option<Effects> {
        let (again, options) = (self.again(choice.clone()), self.options());
        let cause = problem.message.clone();
        match problem.remedy? {
            Remedy::Budget => None,
            Remedy::Torsion => {
                let text =
                    "Without its torsion, the largest nilpotent quotient of this group is trivial.";
                Some(self.ask_about_torsion(text, choice, ("leave it", Vec::new())))
            }
            Remedy::ClassBound => {
                let form = Form::single("Bound on the class", "", move |text, _| {
                    let class = usize::try_from(parse_integer(text)?)
                        .ok()
                        .filter(|class| *class > 0);
                    let class =
                        class.ok_or_else(|| Problem::new("the class must be at least 1"))?;
                    Ok(again(Options {
                        class: Some(class),
                        ..options
                    }))
                });
                Some(Effect::open(form.remarking(move |_, _| cause.clone())))
            }
            Remedy::RunGap => {
                let text = format!(
                    "GAP would run this as a program, with all your rights, so do it only if you trust it. It is needed because of {cause}"
                );
                let question = Question::new("Run it in GAP?", text)
                    .answer('n', "leave it", Vec::new())
                    .answer(
                        'y',
                        "run it",
                        again(Options {
                            run_gap: true,
                            ..options
                        }),
                    );
                Some(Effect::open(question))
            }
        }
    }

    /// Never those of the command line: leave to run one file is no leave to run another.
    fn options(&self) -> Options {
        self.given
            .as_ref()
            .map_or_else(Options::default, |(_, options)| *options)
    }

    fn conclude(&self, loaded: Loaded, context: &Context) -> Effects {
        let (Purpose::Compare, Ok(group)) = (self.purpose, context.analysis.group().cloned())
        else {
            return vec![Effect::Intend(Intent::Open(loaded.into()))];
        };
        let (own, other) = (context.document.generators().to_vec(), loaded.preset);
        Effect::begin(Some(context.document.revision()), move |budget| {
            let theirs = other
                .group(budget)?
                .map_err(|_| Problem::new(format!("{} is inconsistent", other.title())))?;
            let lines = Likeness::of(&group, &theirs, budget)?.lines([&own, &other.generators]);
            Ok(Effect::open(Page::new(
                &format!("This group and {:.50}", other.title()),
                lines,
            )))
        })
    }

    /// Matches in the name come first. What is typed is a choice too, if it can name a group.
    fn choices(&self) -> Vec<Choice> {
        if let Some((choice, _)) = &self.given {
            return vec![choice.clone()];
        }
        let typed = self.filter.text().trim();
        let (wanted, all) = (
            typed.to_lowercase(),
            self.listing.get().map_or(&[][..], Vec::as_slice),
        );
        let matches = |choice: &&Choice| {
            wanted
                .split_whitespace()
                .all(|word| choice.searchable.contains(word))
        };
        let mut choices: Vec<Choice> = all.iter().filter(matches).cloned().collect();
        choices.sort_by_key(|choice| {
            (
                choice.name != typed,
                !choice.name.to_lowercase().contains(&wanted),
            )
        });
        let is_listed = choices.first().is_some_and(|choice| choice.name == typed);
        if !typed.is_empty()
            && !is_listed
            && (choices.is_empty() || typed.contains([':', '/', '.', '\\']))
        {
            choices.insert(0, Choice::of_text(typed, typed));
        }
        choices
    }
}

impl Component for Browser {
    fn draw(&self, canvas: &mut Canvas, area: Rect, _: &Context) {
        let title = match self.purpose {
            Purpose::Open => "Open",
            Purpose::Compare => "Compare with",
        };
        let inner = window(canvas, area, title, WIDE, 24);
        self.draw_inside(canvas, inner);
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        list_hints(match self.purpose {
            Purpose::Open => "open",
            Purpose::Compare => "compare",
        })
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.selection.travel(motion, self.choices().len());
        self.accepted = false;
        Vec::new()
    }

    fn enter(&mut self, _: &Context) -> Effects {
        self.accepted = true;
        Vec::new()
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        self.accepted = self.selection.click(target);
        Vec::new()
    }

    fn refresh(&mut self, pool: &mut JobPool, context: &Context) -> Effects {
        self.listing.want(pool, (), || {
            let store = context.store.clone();
            move |budget| listing(&store, budget)
        });
        let chosen = self.choices().into_iter().nth(self.selection.place);
        let Some(choice) = chosen.filter(|_| self.listing.get().is_ok()) else {
            return Vec::new();
        };
        let (source, options) = (choice.source.clone(), self.options());
        self.loaded.want(pool, source.clone(), || {
            let (store, source) = (
                Store {
                    options,
                    ..context.store.clone()
                },
                source.clone(),
            );
            move |budget| load(&source, &store, budget).map(Loaded::with_own_names)
        });
        match self.loaded.get() {
            Ok(Ok(loaded)) if self.accepted => {
                let concluded = self.conclude(loaded.clone(), context);
                let effects = [Effect::Close].into_iter().chain(concluded).collect();
                if !loaded.dropped_torsion || matches!(self.purpose, Purpose::Compare) {
                    return effects;
                }
                self.accepted = false;
                let text = "The nilpotent quotient of this group may have elements of finite order. It can open with them, or modulo them.";
                return self.ask_about_torsion(text, choice, ("open it torsion-free", effects));
            }
            Ok(Err(problem)) if self.accepted => {
                self.accepted = false;
                return self.ask_for(problem, choice).unwrap_or_default();
            }
            Ok(Ok(loaded)) => {
                self.verdict.want(pool, source, || {
                    let preset = loaded.preset.clone();
                    move |budget| {
                        Ok(match preset.group(budget)? {
                            Ok(group) if group.has_kernel() => {
                                Some(size_line(&Subgroup::whole(&group), budget)?)
                            }
                            Ok(group) => Some(format!("n = {}", group.length())),
                            Err(_) => None,
                        })
                    }
                });
            }
            _ => self.verdict.rest(),
        }
        Vec::new()
    }
}

impl Dialog for Browser {
    fn has_field(&self) -> bool {
        true
    }

    fn field(&mut self) -> Option<&mut Field> {
        (self.given, self.selection.place, self.accepted) = (None, 0, false);
        Some(&mut self.filter)
    }

    /// Line breaks end comments, so several lines are kept as they are.
    fn paste(&mut self, text: &str) {
        self.field();
        if text.trim().contains(['\n', '\r']) {
            let text = text.replace("\r\n", "\n").replace('\r', "\n");
            (self.filter, self.given) = (
                Field::default(),
                Some((Choice::of_text("pasted text", &text), Options::default())),
            );
        } else {
            self.filter.insert(text.trim());
        }
    }
}
