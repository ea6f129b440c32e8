//! What the tracer collects, and where in the collection it stands.

use std::sync::Arc;
use std::time::{Duration, Instant};

use super::cycled;
use super::playback::{Moment, Show, Snapshot};
use crate::collect::{StepSize, Strategy, Survey};
use crate::preset::{Preset, Subject, Walkthrough};
use crate::problem::Problem;
use crate::report::Collection;
use crate::tui::analysis::Verdict;
use crate::tui::canvas::Scroll;
use crate::tui::command::{Motion, Tracing};
use crate::tui::document::{Document, Revision};
use crate::tui::jobs::{Job, JobPool};

/// Steps in a second.
const PACES: [f32; 8] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 60.0];

/// The state of the constants, and of what is traced.
type ShowKey = (Revision, u64);

pub struct Tracer {
    pub what: Walkthrough,
    /// The calculator's lines when the word was given.
    context: Vec<String>,
    edition: u64,
    pub moment: Moment,
    pub comparing: bool,
    /// While playing, when the next step is due.
    pub due: Option<Instant>,
    pace: usize,
    /// For the paper's program, whose frames can be taller than the panel.
    pub scroll: Scroll,
    pub show: Job<ShowKey, Result<Arc<Show>, Problem>>,
    pub surveys: Job<ShowKey, Vec<Survey>>,
    pub snapshot: Job<(ShowKey, Moment), Snapshot>,
}

impl Tracer {
    /// Starts one step into the preset's first walkthrough, or into a sample.
    pub fn new(preset: &Preset, context: &[String]) -> Self {
        let t = &preset.presentation;
        let word = match t.non_commuting().first() {
            Some(pair) => format!("{}^2*{}", pair.j, pair.i),
            None => format!("g{}^2*g1^-1*g{0}", t.length().min(2)),
        };
        let first = preset.walkthroughs.first().cloned().unwrap_or(Walkthrough {
            word,
            ..Walkthrough::default()
        });
        Tracer {
            what: Walkthrough {
                title: String::new(),
                note: String::new(),
                ..first
            },
            context: context.to_vec(),
            edition: 0,
            moment: Moment::Step(1),
            comparing: false,
            due: None,
            pace: 2,
            scroll: Scroll::default(),
            show: Job::default(),
            surveys: Job::default(),
            snapshot: Job::default(),
        }
    }

    pub fn begin(&mut self, what: Walkthrough, context: &[String]) {
        (self.what, self.context, self.comparing) = (what, context.to_vec(), false);
        self.restart(false);
    }

    /// Traces a word in the current manner.
    pub fn begin_word(&mut self, word: &str, context: &[String]) {
        let (
            practising,
            Walkthrough {
                steps, strategy, ..
            },
        ) = (self.is_practising(), self.what.clone());
        self.begin(
            Walkthrough {
                word: word.into(),
                steps,
                strategy,
                ..Walkthrough::default()
            },
            context,
        );
        self.restart(practising);
    }

    fn restart(&mut self, practising: bool) {
        self.moment = if practising {
            Moment::Practice {
                moves: Vec::new(),
                cursor: 0,
            }
        } else {
            Moment::Step(0)
        };
        (self.edition, self.due) = (self.edition + 1, None);
        self.scroll.by(isize::MIN);
    }

    pub fn collection(&self) -> Option<&Collection> {
        if let Show::Word(collection, _) = &**self.show.get().ok()?.as_ref().ok()? {
            Some(collection)
        } else {
            None
        }
    }

    pub fn is_practising(&self) -> bool {
        matches!(self.moment, Moment::Practice { .. })
    }

    pub fn pace(&self) -> f32 {
        PACES[self.pace]
    }

    pub fn go_to(&mut self, step: usize) {
        match &mut self.moment {
            Moment::Practice { moves, .. } => moves.truncate(step),
            Moment::Step(wanted) => (*wanted, self.comparing) = (step, false),
        }
    }

    pub fn travel(&mut self, motion: Motion) {
        let snapshot = self.snapshot.get().ok();
        self.due = None;
        match (&mut self.moment, motion) {
            (_, Motion::Up | Motion::Down) if self.what.subject == Subject::CollectSymbolic => {
                self.scroll.by(motion.lines())
            }
            (Moment::Practice { cursor, .. }, _) => {
                let Some(Snapshot {
                    choices,
                    cursor: Some(chosen),
                    ..
                }) = snapshot
                else {
                    return;
                };
                *cursor =
                    choices[motion.from(choices.binary_search(chosen).unwrap_or(0), choices.len())];
            }
            (Moment::Step(wanted), _) => {
                let step = snapshot.map_or(*wanted, |snapshot| snapshot.step);
                self.go_to(motion.from(step, usize::MAX));
            }
        }
    }

    /// The commands that need no dialog.
    pub fn obey(&mut self, command: Tracing) {
        let (snapshot, practising) = (self.snapshot.get().ok(), self.is_practising());
        match (command, &mut self.moment) {
            (Tracing::Play, _) if self.due.is_some() => self.due = None,
            (Tracing::Play, _) => {
                let step = snapshot.map_or(0, |snapshot| {
                    if snapshot.at_end {
                        0
                    } else {
                        snapshot.step + 1
                    }
                });
                self.go_to(step);
                self.schedule();
            }
            (Tracing::Faster, _) => self.pace = Motion::Down.from(self.pace, PACES.len()),
            (Tracing::Slower, _) => self.pace = Motion::Up.from(self.pace, PACES.len()),
            (Tracing::StepSize, _) => {
                self.what.steps = cycled(&StepSize::ALL, self.what.steps, 1);
                self.restart(practising);
            }
            (Tracing::Strategy, _) => {
                self.what.strategy = cycled(&Strategy::ALL, self.what.strategy, 1);
                self.restart(practising);
            }
            (Tracing::Compare, _) => (self.comparing, self.due) = (!self.comparing, None),
            (Tracing::Practise, _) => {
                self.comparing = false;
                self.restart(!practising);
            }
            (Tracing::Rewrite, Moment::Practice { moves, cursor }) => {
                if let Some(chosen) = snapshot
                    .filter(|snapshot| !snapshot.at_end)
                    .and_then(|snapshot| snapshot.cursor)
                {
                    moves.push(chosen);
                    *cursor = chosen;
                }
            }
            (Tracing::TakeBack, Moment::Practice { moves, cursor }) => {
                *cursor = moves.pop().unwrap_or(*cursor)
            }
            (Tracing::Hint, Moment::Practice { cursor, .. }) => {
                *cursor = snapshot
                    .and_then(|snapshot| snapshot.hint)
                    .unwrap_or(*cursor)
            }
            _ => {}
        }
    }

    fn schedule(&mut self) {
        self.due = Some(Instant::now() + Duration::from_secs_f32(1.0 / self.pace()));
    }

    pub fn refresh(&mut self, pool: &mut JobPool, document: &Document, verdict: Verdict) {
        if self.due.is_some_and(|due| due <= Instant::now()) {
            self.schedule();
            match self.snapshot.get() {
                Ok(snapshot) if !snapshot.at_end => self.go_to(snapshot.step + 1),
                Err(_) if matches!(self.show.get(), Ok(Ok(_))) => {}
                _ => self.due = None,
            }
        }
        let key = (document.revision(), self.edition);
        if verdict.is_known() {
            self.show.want(pool, key, || {
                let (what, context) = (self.what.clone(), self.context.clone());
                let (preset, group) = (document.preset().clone(), verdict.group().cloned());
                if let Moment::Practice { moves, .. } = &mut self.moment {
                    // Under other constants the same positions would be other pairs.
                    moves.clear();
                }
                move |budget| {
                    Show::new(&what, &preset, &context, group.as_ref(), budget).map(Arc::new)
                }
            });
        } else {
            self.show.rest();
        }
        let Ok(Ok(show)) = self.show.get() else {
            self.surveys.rest();
            return self.snapshot.rest();
        };
        self.snapshot.want(pool, (key, self.moment.clone()), || {
            let (show, moment) = (show.clone(), self.moment.clone());
            move |budget| show.snapshot(&moment, budget)
        });
        self.surveys.want(pool, key, || {
            let show = show.clone();
            move |budget| show.surveys(budget)
        });
    }
}
