//! What the tracer collects, and where in the collection it stands.

mod actions;
mod comparison;
mod practice;
mod snapshot;
mod steps;
mod view;

use std::cell::Cell;
use std::sync::Arc;
use std::time::{Duration, Instant};

use ratatui::layout::Rect;

use crate::base::problem::Problem;
use crate::formats::preset::{Preset, Subject, Walkthrough};
use crate::groups::collect::Survey;
use crate::groups::hall::Overlap;
use crate::language::expr::check_syntax;
use crate::language::notation::{Dialect, Math, is_a_polynomials_variable, word};
use crate::report::{Collection, Replay, Show, TraceFormat, TraceStyle};
use crate::tui::analysis::Status;
use crate::tui::component::{Component, Edge, Effects, Exports, Panel, Request, WordUse};
use crate::tui::context::Context;
use crate::tui::document::{Document, Revision};
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::{ENTER, ESCAPE, Hint, Motion};
use crate::tui::widgets::canvas::{Canvas, Scroll, Target};
use crate::tui::widgets::flow::Flow;

use snapshot::{Moment, Snapshot};

/// Steps in a second.
const PACES: [f32; 8] = [0.5, 1.0, 2.0, 4.0, 8.0, 16.0, 32.0, 60.0];

const MOST_SAMPLE_STEPS: usize = 30;

/// The state of the constants, and of what is traced.
type ShowKey = (Revision, u64);

pub struct Tracer {
    what: Walkthrough,
    /// The calculator's lines when the word was given.
    lines: Vec<String>,
    edition: u64,
    moment: Moment,
    /// Until the first refresh, which knows the size of the screen.
    is_new: bool,
    comparing: bool,
    /// It was begun as one of the preset's walkthroughs.
    is_a_walkthrough: bool,
    /// The word's letters are indeterminates, even if the preset gives them a meaning.
    ignores_names: bool,
    shows_picture: bool,
    /// In practice, what there is to say about the last answer.
    verdict: Option<practice::Feedback>,
    /// While playing, when the next step is due.
    due: Option<Instant>,
    pace: usize,
    /// For the paper's program, whose frames can be taller than the panel.
    scroll: Scroll,
    /// The last that was known, which stands while a collection is under way.
    height: Cell<usize>,
    show: Job<ShowKey, Result<Arc<Show>, Problem>>,
    surveys: Job<ShowKey, Vec<Survey>>,
    snapshot: Job<(ShowKey, Moment), Snapshot>,
}

impl Tracer {
    /// Starts one step into the preset's first walkthrough, or into a sample.
    pub fn new(context: &Context) -> Self {
        let preset = context.document.preset();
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
                step_notes: Default::default(),
                ..first
            },
            lines: context.document.lines().to_vec(),
            edition: 0,
            moment: Moment::Step(1),
            is_new: true,
            comparing: false,
            is_a_walkthrough: false,
            ignores_names: false,
            shows_picture: false,
            verdict: None,
            due: None,
            pace: 2,
            scroll: Scroll::default(),
            height: Cell::new(6),
            show: Job::default(),
            surveys: Job::default(),
            snapshot: Job::default(),
        }
    }

    fn begin(&mut self, what: Walkthrough, lines: &[String]) {
        (self.what, self.lines, self.comparing) = (what, lines.to_vec(), false);
        (self.is_a_walkthrough, self.ignores_names, self.is_new) = (false, false, false);
        self.restart(false);
    }

    /// Traces a word in the current manner.
    fn begin_word(&mut self, word: &str, lines: &[String]) {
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
            lines,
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
        (self.edition, self.due, self.verdict) = (self.edition + 1, None, None);
        self.scroll.by(isize::MIN);
    }

    fn collection(&self) -> Option<&Collection> {
        if let Show::Word(collection, _) = &**self.show.get().ok()?.as_ref().ok()? {
            Some(collection)
        } else {
            None
        }
    }

    fn is_practising(&self) -> bool {
        matches!(self.moment, Moment::Practice { .. })
    }

    fn pace(&self) -> f32 {
        PACES[self.pace]
    }

    fn go_to(&mut self, step: usize) {
        match &mut self.moment {
            Moment::Practice { moves, .. } => moves.truncate(step),
            Moment::Step(wanted) => (*wanted, self.comparing) = (step, false),
        }
    }

    /// The place in the preset of the walkthrough that is being played, which edits may have moved.
    fn place(&self, context: &Context) -> Option<usize> {
        let all = &context.document.preset().walkthroughs;
        let same = |own: &Walkthrough| {
            (own.subject, &own.word, own.steps, own.strategy)
                == (
                    self.what.subject,
                    &self.what.word,
                    self.what.steps,
                    self.what.strategy,
                )
        };
        let titled = all
            .iter()
            .position(|own| same(own) && own.title == self.what.title);
        titled
            .or_else(|| all.iter().rposition(same))
            .filter(|_| !self.what.title.is_empty() || self.is_a_walkthrough)
    }

    /// What is traced, with its title and notes as the preset has them now.
    fn playing<'a>(&'a self, context: &Context<'a>) -> &'a Walkthrough {
        self.place(context).map_or(&self.what, |place| {
            &context.document.preset().walkthroughs[place]
        })
    }

    /// The current trace, as a preset can hold it.
    fn as_walkthrough(&self) -> Result<Walkthrough, Problem> {
        let mut walkthrough = Walkthrough {
            title: String::new(),
            note: String::new(),
            step_notes: Default::default(),
            ..self.what.clone()
        };
        if walkthrough.subject == Subject::Word {
            let collection = self
                .collection()
                .ok_or_else(|| Problem::new("The tracer has no word that it can collect."))?;
            // A calculator line may be an assignment or use an earlier result, and a preset can hold neither.
            if check_syntax(&walkthrough.word).is_err()
                || ["ans", "last"]
                    .iter()
                    .any(|name| walkthrough.word.contains(name))
            {
                walkthrough.word =
                    Dialect::Ascii.write(&word(collection.word.syllables(), &collection.names));
            }
            walkthrough.steps = collection.rules.size();
            walkthrough.practice = self.is_practising();
        }
        Ok(walkthrough)
    }

    /// The overlap in view, if it fails.
    fn failing_overlap<'c>(&self, context: &Context<'c>) -> Option<&'c Overlap> {
        match (
            &**self.show.get().ok()?.as_ref().ok()?,
            context.analysis.verdict(),
        ) {
            (Show::Overlap(triple, _), Status::Inconsistent(found)) => found
                .overlaps
                .iter()
                .find(|overlap| overlap.triple == *triple),
            _ => None,
        }
    }

    /// The first failing overlap, or the next if one is in view.
    fn begin_overlap(&mut self, context: &Context) {
        let Status::Inconsistent(found) = context.analysis.verdict() else {
            return;
        };
        let words: Vec<_> = found
            .overlaps
            .iter()
            .map(|o| format!("{}*{}*{}", o.triple.k, o.triple.j, o.triple.i))
            .collect();
        let shown = words
            .iter()
            .position(|word| *word == self.what.word)
            .filter(|_| self.what.subject == Subject::Overlap && context.is_visible);
        let word = words[shown.map_or(0, |place| (place + 1) % words.len())].clone();
        self.begin(
            Walkthrough {
                subject: Subject::Overlap,
                word,
                ..Walkthrough::default()
            },
            &[],
        );
        self.go_to(usize::MAX);
    }

    /// The parameters' values, if the word is collected in one member of a family.
    fn values(&self) -> Option<&str> {
        match &**self.show.get().ok()?.as_ref().ok()? {
            Show::Word(collection, _) => collection.values.as_deref(),
            _ => None,
        }
    }

    fn schedule(&mut self) {
        self.due = Some(Instant::now() + Duration::from_secs_f32(1.0 / self.pace()));
    }

    fn advance(&mut self, pool: &mut JobPool, document: &Document, verdict: Status) {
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
                let (what, lines) = (self.what.clone(), self.lines.clone());
                let preset = match self.ignores_names {
                    true => Arc::new(Preset::bare(document.t().clone())),
                    false => document.preset().clone(),
                };
                // A term of the polynomials arises in the cover.
                let group = verdict.group().map(|group| match self.ignores_names {
                    true => group.cover(),
                    false => group.clone(),
                });
                if let Moment::Practice { moves, .. } = &mut self.moment {
                    // Under other constants the same positions would be other pairs.
                    moves.clear();
                }
                let is_meaningless = matches!(verdict, Status::Meaningless(_));
                move |budget| {
                    if is_meaningless {
                        return Err(Problem::new(
                            "a relation has no meaning, so there is no group",
                        ));
                    }
                    Show::new(&what, &preset, &lines, group.as_ref(), &budget.brief()).map(Arc::new)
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
            move |budget| Snapshot::of(&show, &moment, budget)
        });
        self.surveys.want(pool, key, || {
            let show = show.clone();
            move |budget| show.surveys(budget)
        });
    }
}

impl Component for Tracer {
    fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) {
        let own = canvas.generators;
        if self.ignores_names && own.iter().any(|name| is_a_polynomials_variable(name)) {
            canvas.generators = &[];
        }
        view::draw(self, context, canvas, area);
        canvas.generators = own;
    }

    fn hints(&self, _: &Context) -> Vec<Hint> {
        let at_end = self.snapshot.get().is_ok_and(|snapshot| snapshot.at_end);
        match (self.is_practising(), at_end) {
            (true, false) => vec![
                Hint::key(
                    ENTER,
                    if self.asks_for_a_power() {
                        "this power"
                    } else {
                        "this pair"
                    },
                ),
                Hint::keys("←/→", "choose"),
                Hint::key(ESCAPE, "stop"),
            ],
            (true, true) => vec![Hint::key(ESCAPE, "stop practising")],
            (false, true) => vec![
                Hint::key(ENTER, "start again"),
                Hint::keys("←", "step back"),
            ],
            (false, false) => vec![
                Hint::key(ENTER, "next step"),
                Hint::keys("←", "back"),
                Hint::keys("End", "last step"),
            ],
        }
    }

    fn travel(&mut self, motion: Motion, _: &Context) -> Effects {
        self.due = None;
        match (&mut self.moment, motion, self.snapshot.get().ok()) {
            (_, Motion::Up | Motion::Down, _) if self.what.subject == Subject::CollectSymbolic => {
                self.scroll.by(motion.lines())
            }
            (Moment::Practice { cursor, .. }, _, snapshot) => {
                if let Some(Snapshot {
                    sides,
                    cursor: Some(chosen),
                    ..
                }) = snapshot
                {
                    *cursor = motion.from(
                        chosen.position(),
                        sides[0].word.syllables().len() + 1 - chosen.width(),
                    );
                }
            }
            (Moment::Step(wanted), _, snapshot) => {
                let step = snapshot.map_or(*wanted, |snapshot| snapshot.step);
                self.go_to(motion.from(step, usize::MAX));
            }
        }
        Vec::new()
    }

    fn enter(&mut self, context: &Context) -> Effects {
        if !self.is_practising() {
            let at_end = self.snapshot.get().is_ok_and(|snapshot| snapshot.at_end);
            return self.travel(if at_end { Motion::Start } else { Motion::Right }, context);
        }
        self.answer_with_the_pair();
        Vec::new()
    }

    fn refresh(&mut self, pool: &mut JobPool, context: &Context) -> Effects {
        // Where there is room, the sample is shown whole.
        if std::mem::take(&mut self.is_new) && context.is_roomy {
            self.go_to(MOST_SAMPLE_STEPS);
        }
        self.advance(pool, context.document, context.analysis.verdict());
        Vec::new()
    }

    fn click(&mut self, target: Target, _: &Context) -> Effects {
        if let Target::Item(step) = target {
            self.go_to(step);
        }
        Vec::new()
    }
}

impl Panel for Tracer {
    fn height(&self, flow: Flow, context: &Context) -> usize {
        view::height(self, context, flow).inspect(|height| self.height.set(*height));
        self.height.get()
    }

    fn in_full(&self, context: &Context) -> Vec<Math> {
        view::in_full(self, context)
    }

    fn edge(&self, _: &Context) -> Edge {
        Edge {
            remark: match self.values() {
                Some(values) => format!("at {values}  {}", view::progress(self)),
                None => view::progress(self),
            },
            ..Edge::default()
        }
    }

    fn is_finished(&self) -> bool {
        self.snapshot.get().is_ok_and(|snapshot| snapshot.at_end)
            || matches!(self.show.get(), Ok(Err(_)))
    }

    fn word_use(&self) -> WordUse {
        if self.is_practising() {
            WordUse::Answer
        } else {
            WordUse::Collect
        }
    }

    fn receive(&mut self, request: &Request, context: &Context) -> Option<Effects> {
        let lines = context.document.lines();
        match request {
            Request::Play(walkthrough) => {
                self.begin(walkthrough.clone(), lines);
                self.is_a_walkthrough = true;
                self.restart(walkthrough.practice && walkthrough.subject == Subject::Word);
            }
            Request::Replay(Replay { walkthrough, step }) => {
                self.begin(walkthrough.clone(), &[]);
                self.ignores_names = true;
                self.go_to(*step);
            }
            Request::Answer(text) => return Some(self.answer_in_writing(text, context)),
            Request::Trace { line } => self.begin_word(lines.get(*line)?, &lines[..*line]),
            Request::TraceWord(word) => self.begin_word(word, lines),
            Request::Overlap => self.begin_overlap(context),
            Request::GoToStep(step) => self.go_to(*step),
            _ => return None,
        }
        Some(Vec::new())
    }

    fn escape(&mut self) -> bool {
        self.due.take().is_some()
            || std::mem::take(&mut self.comparing)
            || self.is_practising().then(|| self.restart(false)).is_some()
    }

    fn exports(&self, context: &Context) -> Result<Option<Exports>, Problem> {
        let show = self
            .show
            .get()
            .map_err(|pending| Problem::new(pending.describe("collecting")))?
            .clone()?;
        let (what, generators) = (
            self.playing(context).clone(),
            context.document.generators().to_vec(),
        );
        Ok(Some(Exports::of(
            "trace",
            move |format: TraceFormat, budget| {
                show.write(
                    &what,
                    TraceStyle {
                        format,
                        dialect: Dialect::Ascii,
                        generators: &generators,
                    },
                    budget,
                )
            },
        )))
    }

    fn due(&self) -> Option<Instant> {
        self.due
    }
}
