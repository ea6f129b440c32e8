//! The tracer panel: steps, the two sides of an overlap, the paper's program, or the comparison.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::Tracer;
use super::comparison::{self, steps};

use super::snapshot::{Side, Snapshot};
use super::steps;
use crate::base::index::Triple;
use crate::groups::collect::{Rule, StepSize, Strategy, Survey};

use crate::algebra::poly::Names;
use crate::base::text::{counted, escape_controls};
use crate::formats::preset::{Subject, Walkthrough};
use crate::language::notation::{Math, overlap_sides, word};
use crate::language::prose;
use crate::report::{Collection, IN_THE_COVER, Show};
use crate::tui::context::Context;
use crate::tui::document::marked;
use crate::tui::theme::{FAINT, STRONG};
use crate::tui::widgets::canvas::Canvas;
use crate::tui::widgets::flow::Flow;

pub fn draw(tracer: &Tracer, context: &Context, canvas: &mut Canvas, area: Rect) {
    let (theme, flow) = (canvas.theme, canvas.flow(area));
    let inner = canvas.lines(
        area,
        &introduction(tracer, context, flow, area.height.into()),
    );
    match (tracer.show.get(), tracer.snapshot.get()) {
        (Ok(Err(problem)), _) => {
            canvas.lines(
                inner,
                &flow
                    .styled(theme.bad())
                    .prose(&format!("No trace: {}.", problem.on_one_line())),
            );
        }
        (Ok(Ok(show)), Ok(snapshot)) => match &**show {
            Show::Word(..) if tracer.comparing => match tracer.surveys.get() {
                Ok(surveys) => comparison::draw(canvas, inner, surveys, tracer.what.strategy),
                Err(pending) => drop(canvas.lines(inner, &flow.pending(pending, "comparing"))),
            },
            Show::Word(collection, _) => {
                let inner = if tracer.shows_picture {
                    draw_picture(canvas, inner, &snapshot.sides[0])
                } else {
                    inner
                };
                let closing = closing(tracer, collection, &snapshot.sides[0], flow.at_most(3));
                steps::draw(canvas, inner, &snapshot.sides[0], closing, context.zoomed);
            }
            Show::Overlap(triple, _) => {
                draw_overlap(tracer, context, canvas, inner, *triple, snapshot)
            }
            Show::Stack { agrees, .. } => draw_stack(tracer, canvas, inner, snapshot, *agrees),
        },
        (Err(pending), _) | (_, Err(pending)) => {
            canvas.lines(inner, &flow.pending(pending, "collecting"));
        }
    }
}

pub fn progress(tracer: &Tracer) -> String {
    let (Ok(Ok(show)), Ok(snapshot)) = (tracer.show.get(), tracer.snapshot.get()) else {
        return String::new();
    };
    let surveys = tracer.surveys.get().map_or(&[][..], Vec::as_slice);
    let total = match &**show {
        Show::Word(..) if tracer.is_practising() => return counted(snapshot.step, "step"),
        Show::Word(..) => surveys.get(tracer.what.strategy as usize).map(steps),
        Show::Overlap(..) => surveys
            .iter()
            .max_by_key(|survey| survey.steps())
            .map(steps),
        Show::Stack { frames, .. } => Some((frames.len() - 1).to_string()),
    };
    let playing = tracer
        .due
        .map_or(String::new(), |_| format!("▸ {}/s  ", tracer.pace()));
    format!(
        "{playing}step {} of {}",
        snapshot.step,
        total.as_deref().unwrap_or("?")
    )
}

/// Room for all the steps, so that stepping moves no frame.
pub fn height(tracer: &Tracer, context: &Context, flow: Flow) -> Option<usize> {
    const RULE_AND_ENDING: usize = 4;
    let (surveys, snapshot) = (tracer.surveys.get().ok()?, tracer.snapshot.get().ok()?);
    let steps = surveys.iter().map(Survey::steps).max().unwrap_or(0);
    let picture = snapshot
        .sides
        .first()
        .and_then(|side| side.picture.as_ref());
    let body = match picture.filter(|_| tracer.shows_picture) {
        _ if tracer.comparing => 16,
        _ if tracer.what.subject == Subject::CollectSymbolic => 24,
        Some(picture) => picture.rows(false).len() + 3 + steps + RULE_AND_ENDING,
        None if tracer.collection().is_some_and(|it| it.word.is_symbolic()) => {
            3 * steps + RULE_AND_ENDING
        }
        None => steps + RULE_AND_ENDING,
    };
    Some(introduction(tracer, context, flow, 30).len() + body)
}

/// The opening note and the note on this step, marked if the constants have changed under them.
fn notes(tracer: &Tracer, context: &Context) -> [String; 2] {
    let (what, place) = (tracer.playing(context), tracer.place(context));
    let step = tracer
        .snapshot
        .get()
        .ok()
        .filter(|_| !tracer.is_practising());
    let step = step.map_or(usize::MAX, |snapshot| snapshot.step);
    let note = |text: &dyn Fn(&Walkthrough) -> Option<&String>| {
        let is_outdated = place.is_some()
            && context.document.is_outdated(|preset| {
                text(
                    preset
                        .walkthroughs
                        .iter()
                        .find(|own| own.title == what.title)?,
                )
            });
        marked(text(what).map_or("", String::as_str), is_outdated)
    };
    [
        note(&|own| Some(&own.note)),
        note(&|own| own.step_notes.get(&step)),
    ]
}

fn subject(tracer: &Tracer, what: &Walkthrough) -> String {
    let size = tracer
        .collection()
        .map_or(what.steps, |collection| collection.rules.size())
        .name();
    match what.subject {
        Subject::Word if tracer.is_practising() => {
            format!("Practice: collect {} by {size}s.", what.word)
        }
        Subject::Word if tracer.comparing => format!("Collecting {} by {size}s:", what.word),
        Subject::Word => format!(
            "Collecting {} by {size}s, {}:",
            what.word,
            what.strategy.phrase()
        ),
        Subject::Overlap => format!("The overlap {}, in two ways:", what.word),
        Subject::CollectSymbolic => "a·b, by a vector v and a stack:".into(),
    }
}

fn introduction(
    tracer: &Tracer,
    context: &Context,
    flow: Flow,
    height: usize,
) -> Vec<Line<'static>> {
    let (what, [note, step_note]) = (tracer.playing(context), notes(tracer, context));
    let mut lines = Vec::new();
    let mut add = |text: &str, least_height: usize, flow: Flow| match text {
        "" => {}
        _ if height < least_height => flow.note_a_cut(),
        _ => lines.extend(flow.paragraphs(text)),
    };
    add(&what.title, 6, flow.at_most(1).styled(STRONG));
    if !step_note.is_empty() {
        add(
            &step_note,
            5,
            flow.at_most(height / 3).styled(flow.theme.accent()),
        );
    } else if !tracer.shows_picture {
        add(&note, 8, flow.at_most(height / 3));
    }
    let is_the_covers = tracer.ignores_names || what.subject == Subject::CollectSymbolic;
    if is_the_covers && !context.document.preset().modulo.is_empty() {
        add(IN_THE_COVER, 0, flow.at_most(2).styled(FAINT));
    }
    add(
        &subject(tracer, what),
        0,
        flow.at_most(if height > 8 { 2 } else { 1 }),
    );
    lines
}

/// The notes, and each whole word with its rule.
pub fn in_full(tracer: &Tracer, context: &Context) -> Vec<Math> {
    let what = tracer.playing(context);
    let texts = [what.title.clone()]
        .into_iter()
        .chain(notes(tracer, context));
    let mut lines: Vec<Math> = texts
        .flat_map(|text| prose::paragraphs(&text))
        .chain([subject(tracer, what)])
        .flat_map(|text| [Math::text(escape_controls(&text)), Math::default()])
        .collect();
    let names = tracer
        .collection()
        .map_or(Names::NONE, |collection| &collection.names);
    let Ok(snapshot) = tracer.snapshot.get() else {
        return lines;
    };
    for side in &snapshot.sides {
        let row = side.rows.last();
        let step = Math::text(format!("Step {}: ", row.map_or(0, |row| row.step)));
        lines.push(step + word(side.word.syllables(), names));
        lines.extend(row.and_then(|row| Some(row.rule.clone()?.1)));
    }
    lines.extend(tracer.verdict.iter().map(|verdict| verdict.reason.clone()));
    lines.extend(snapshot.lines.iter().cloned());
    lines
}

fn closing(
    tracer: &Tracer,
    collection: &Collection,
    side: &Side,
    flow: Flow,
) -> Vec<Line<'static>> {
    let (good, bad) = (
        flow.styled(flow.theme.good()),
        flow.styled(flow.theme.bad()),
    );
    let mut lines = match (&side.ending, &collection.expected) {
        (Some(Ok(conclusion)), Some(_)) => good.prose(&format!("✓ {conclusion}")),
        (Some(Err(halt)), Some(_))
            if halt.is_a_long_collection() && collection.rules.size() == StepSize::Letter =>
        {
            bad.prose(&format!("Stopped: {halt}. Space l takes syllable steps."))
        }
        (Some(Err(halt)), _) => bad.prose(&format!("Stopped: {halt}.")),
        (_, None) => bad.prose("Inconsistent: the result depends on the route."),
        (None, Some(_)) => Vec::new(),
    };
    let surveys = tracer.surveys.get().map_or(&[][..], Vec::as_slice);
    if tracer.is_practising() {
        if let Some(verdict) = &tracer.verdict {
            lines.splice(
                ..0,
                if verdict.is_right { good } else { bad }
                    .at_most(5)
                    .math(&verdict.reason),
            );
        }
        if side.ending.is_none() {
            lines.extend(flow.styled(STRONG).prose(match tracer.asks_for_a_power() {
                true => "Which power is reduced next, or what does the word become?",
                false => "Which pair moves next, or what does the word become?",
            }));
            return lines;
        }
        let others = Strategy::ALL
            .iter()
            .zip(surveys)
            .map(|(strategy, survey)| format!(", {} {}", strategy.phrase(), steps(survey)));
        let yours = side.rows.last().map_or(0, |row| row.step);
        lines.extend(flow.prose(&format!("Steps: you {yours}{}", others.collect::<String>())));
    } else if let Some(Survey {
        outcome: Err(halt), ..
    }) = surveys.get(tracer.what.strategy as usize)
        && lines.is_empty()
        && collection.rules.size() == StepSize::Letter
    {
        lines.extend(bad.prose(&format!(
            "Further on, {halt}. Space l takes syllable steps."
        )));
    }
    lines
}

/// Gives the room that is left for the steps.
fn draw_picture(canvas: &mut Canvas, area: Rect, side: &Side) -> Rect {
    const ROOM_FOR_STEPS: usize = 3;
    let (theme, flow) = (canvas.theme, canvas.flow(area));
    let Some(picture) = &side.picture else {
        let is_reduced = side
            .rows
            .iter()
            .rev()
            .skip(1)
            .any(|row| matches!(row.rule, Some((Rule::Power, _))));
        let why = match is_reduced {
            true => "No picture: a power relation has been applied.",
            false => "The picture needs a short word in two generators: type one.",
        };
        return canvas.lines(area, &flow.styled(FAINT).prose(why));
    };
    let (rows, caption) = (
        picture.rows(theme.is_ascii()),
        flow.at_most(3).math(&picture.caption()),
    );
    if rows.len() + caption.len() + ROOM_FOR_STEPS > area.height.into()
        || rows[0].chars().count() > flow.width
    {
        return canvas.lines(
            area,
            &[
                caption,
                flow.styled(FAINT)
                    .prose("The picture needs more room: Space z zooms."),
            ]
            .concat(),
        );
    }
    let styled = |c: char| {
        theme.span(
            &c.to_string(),
            match c {
                '·' | '.' => FAINT,
                '▒' | '░' | '#' | '=' | '0'..='9' => theme.accent(),
                _ => STRONG,
            },
        )
    };
    let rest = canvas.lines(
        area,
        &rows
            .iter()
            .map(|row| row.chars().map(styled).collect())
            .collect::<Vec<Line>>(),
    );
    canvas.lines(rest, &caption)
}

fn draw_overlap(
    tracer: &Tracer,
    context: &Context,
    canvas: &mut Canvas,
    area: Rect,
    triple: Triple,
    snapshot: &Snapshot,
) {
    let (theme, flow) = (canvas.theme, canvas.flow(area).at_most(3));
    let outcomes: Vec<_> = tracer
        .surveys
        .get()
        .into_iter()
        .flatten()
        .map(|survey| &survey.outcome)
        .collect();
    let verdict = match outcomes[..] {
        [Ok(left), Ok(right)] if snapshot.at_end && left == right => flow
            .styled(theme.good())
            .prose("✓ One normal form: this overlap holds."),
        [Ok(_), Ok(_)] if snapshot.at_end => flow
            .styled(theme.bad())
            .prose("✗ One word, two normal forms: the presentation is inconsistent."),
        [Err(halt), _] | [_, Err(halt)] => flow.styled(theme.bad()).prose(&format!(
            "Further on, {halt}. Space i has both normal forms."
        )),
        _ => Vec::new(),
    };
    let area = canvas.last_lines(area, &verdict);
    let halves = [Constraint::Fill(1); 2];
    let layout = if area.width >= 56 || area.height < 10 {
        Layout::horizontal(halves).spacing(2)
    } else {
        Layout::vertical(halves)
    };
    for ((half, heading), side) in layout
        .split(area)
        .iter()
        .zip(overlap_sides(triple))
        .zip(&snapshot.sides)
    {
        let rest = canvas.lines(*half, &[flow.styled(STRONG).unbroken(&heading.0)]);
        steps::draw(canvas, rest, side, Vec::new(), context.zoomed);
    }
}

fn draw_stack(tracer: &Tracer, canvas: &mut Canvas, area: Rect, snapshot: &Snapshot, agrees: bool) {
    let flow = canvas.flow(area);
    let ending = match (snapshot.at_end, agrees) {
        (false, _) => Vec::new(),
        (true, true) => flow
            .styled(flow.theme.good())
            .prose("✓ The stack is empty, and v holds the Hall polynomials."),
        (true, false) => {
            flow.prose("The stack is empty. These are Hall polynomials too, in another form.")
        }
    };
    let area = canvas.last_lines(area, &ending);
    let lines: Vec<_> = snapshot
        .lines
        .iter()
        .flat_map(|line| flow.hanging(5).at_most(200).math(line))
        .collect();
    canvas.scrolled(area, &lines, &tracer.scroll);
}
