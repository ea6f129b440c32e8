//! The lesson's card: a whole page for the cover and the end, and a strip above the prompt for a part.

use ratatui::layout::{Margin, Rect};
use ratatui::text::Line;

use super::{Aid, Lesson, Page};
use crate::base::text::counted;
use crate::formats::preset::{Part, Store};
use crate::language::exercise::Judgement;
use crate::language::notation::Math;
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, below, row};
use crate::tui::widgets::flow::Flow;

type Lines = Vec<Line<'static>>;

/// Longer lines of prose are hard to read.
const MEASURE: u16 = 96;
/// Beyond this many parts, the row of marks gives way to the count alone.
const MOST_MARKS: usize = 16;

impl Lesson {
    /// Draws at the bottom of `area`, and gives the room that is left for the panels.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, context: &Context) -> Rect {
        let flow = canvas.flow(Rect {
            width: area.width.saturating_sub(4).min(MEASURE),
            ..area
        });
        let (lines, height) = match self.page(context) {
            Page::Part(Part::Walkthrough(_)) => {
                let strip = below(area, usize::from(area.height).saturating_sub(1));
                canvas.line(strip, &self.heading(flow, context));
                return Rect {
                    height: area.height - strip.height,
                    ..area
                };
            }
            Page::Part(Part::Exercise(place)) => {
                let lines = self.exercise_lines(place, flow, context);
                let height = lines.len() + 2;
                (lines, height)
            }
            Page::Cover => (self.cover(flow, context), area.height.into()),
            Page::End => (self.end(flow, context), area.height.into()),
        };
        let card = below(area, usize::from(area.height).saturating_sub(height));
        let inner = canvas.frame(card, true);
        canvas.line(
            row(card, 0).inner(Margin::new(1, 0)),
            &self.heading(flow, context),
        );
        // What was said last stands last, and must be seen.
        if self.exercise(context).is_some() {
            self.scroll.by(isize::MAX);
        }
        canvas.scrolled(inner, &lines, &self.scroll);
        Rect {
            height: area.height - card.height,
            ..area
        }
    }

    /// "Lesson, part 2 of 5", and a mark for each part.
    fn heading(&self, flow: Flow, context: &Context) -> Line<'static> {
        let (theme, parts) = (flow.theme, context.document.preset().parts());
        let Page::Part(here) = self.page(context) else {
            return theme.span(" Lesson ", theme.key()).into();
        };
        let kind = match here {
            Part::Exercise(_) => "an exercise",
            Part::Walkthrough(place) if context.document.preset().walkthroughs[place].practice => {
                "practice"
            }
            Part::Walkthrough(_) => "a walkthrough",
        };
        let title = format!(" Lesson, part {} of {}: {kind} ", self.place, parts.len());
        let mut line = Line::from(theme.span(&title, theme.key()));
        for part in parts.iter().filter(|_| parts.len() <= MOST_MARKS) {
            let [done, present, to_come] = if theme.is_ascii() {
                ["# ", "> ", ". "]
            } else {
                ["● ", "▸ ", "○ "]
            };
            line.push_span(match self.done.contains(part) {
                true => theme.span(done, theme.good()),
                false if *part == here => theme.span(present, STRONG),
                false => theme.span(to_come, FAINT),
            });
        }
        line
    }

    fn contents(&self, flow: Flow, context: &Context) -> Lines {
        let preset = context.document.preset();
        let entry = |(number, part): (usize, Part)| {
            let (kind, text) = match part {
                Part::Walkthrough(place) => {
                    let own = &preset.walkthroughs[place];
                    let title = if own.title.is_empty() {
                        &own.word
                    } else {
                        &own.title
                    };
                    (
                        if own.practice {
                            "practice"
                        } else {
                            "walkthrough"
                        },
                        title,
                    )
                }
                Part::Exercise(place) => ("exercise", &preset.exercises[place].question),
            };
            let mark = if self.done.contains(&part) {
                "✓"
            } else {
                " "
            };
            let lead = flow
                .theme
                .dialect
                .prose(&format!("{mark}{number:>2}  {kind:<12} "));
            let mut line = flow
                .at_most(1)
                .math_after(&lead, &flow.text(text))
                .remove(0);
            line.spans[0].style = FAINT;
            line
        };
        (1..).zip(preset.parts()).map(entry).collect()
    }

    fn cover(&self, flow: Flow, context: &Context) -> Lines {
        let (document, preset) = (context.document, context.document.preset());
        let counts = [
            (preset.walkthroughs.len(), "walkthrough"),
            (preset.exercises.len(), "exercise"),
        ];
        let counts: Vec<String> = counts
            .iter()
            .filter(|(count, _)| *count > 0)
            .map(|(count, noun)| counted(*count, noun))
            .collect();
        let invitation = format!(
            "This lesson has {}. Press Enter to begin.",
            counts.join(" and ")
        );
        let blocks = [
            flow.styled(STRONG).paragraphs(&document.title()),
            flow.paragraphs(&document.description()),
            [
                flow.styled(flow.theme.accent()).prose(&invitation),
                self.contents(flow, context),
            ]
            .concat(),
            flow.notes(&document.notes()),
        ];
        Vec::from_iter(blocks.into_iter().filter(|block| !block.is_empty())).join(&Line::default())
    }

    fn end(&self, flow: Flow, context: &Context) -> Lines {
        let total = context.document.preset().exercises.len();
        let solved = self
            .done
            .iter()
            .filter(|part| matches!(part, Part::Exercise(_)))
            .count();
        let mut said = flow.styled(STRONG).prose("That is the end of the lesson.");
        if total > 0 {
            said.extend(flow.prose(&format!(
                "You solved {solved} of {}. PgUp goes back. With other constants, the same questions have new answers.",
                counted(total, "exercise")
            )));
        }
        if let Some(next) = next_lesson(&context.document.preset().description) {
            said.extend(
                flow.styled(flow.theme.accent())
                    .prose(&format!("To go on, type {next}.")),
            );
        }
        said.extend(flow.prose("Ctrl-O lists other lessons, with a course of five at the top."));
        [said, self.contents(flow, context)].join(&Line::default())
    }

    fn exercise_lines(&self, place: usize, flow: Flow, context: &Context) -> Lines {
        let (theme, exercise) = (flow.theme, &context.document.preset().exercises[place]);
        let (good, bad) = (
            flow.styled(theme.good()).at_most(4),
            flow.styled(theme.bad()).at_most(4),
        );
        let mut lines = flow.styled(PLAIN).paragraphs(&exercise.question);
        if let Some(obstacle) = context
            .analysis
            .verdict()
            .obstacle()
            .filter(|_| context.analysis.verdict().is_known())
        {
            lines.extend(bad.prose(&obstacle));
        }
        if self.aid == Aid::Hint && exercise.hint.is_empty() {
            lines.extend(
                flow.styled(theme.accent())
                    .prose("There is no hint. Enter again shows the answer."),
            );
        } else if self.aid != Aid::None && !exercise.hint.is_empty() {
            lines.extend(
                flow.styled(theme.accent())
                    .paragraphs(&format!("Hint: {}", exercise.hint)),
            );
        }
        let reply = self.reply.as_deref().unwrap_or("");
        let about = |sign: &str| Math::text(format!("{sign} {reply:.60}: "));
        lines.extend(match self.judgement.get() {
            Ok(Ok(Judgement::Right)) => {
                good.math(&(about("✓") + Math::text("right. Enter goes on.")))
            }
            Ok(Ok(Judgement::Wrong(place))) => bad.math(&(about("✗") + place.clone())),
            Ok(Ok(Judgement::Unfinished(wish))) => bad.math(&(about("✗") + Math::text(*wish))),
            Ok(Err(problem)) => bad.math(&(about("✗") + Math::text(problem.on_one_line()))),
            Err(_) => Vec::new(),
        });
        match self.solution.get() {
            Ok(Ok(solution)) if self.aid == Aid::Answer => lines.extend(
                flow.at_most(6)
                    .styled(STRONG)
                    .math(&(Math::text("The answer is ") + solution.clone())),
            ),
            Ok(Err(problem)) if self.reply.is_none() => lines.extend(bad.prose(&format!(
                "This exercise has no answer: {}",
                problem.on_one_line()
            ))),
            _ => {}
        }
        lines
    }
}

/// The built-in preset that a description tells its reader to type.
fn next_lesson(description: &str) -> Option<&str> {
    let (_, rest) = description.rsplit_once("type ")?;
    let name = rest
        .split(|c: char| !c.is_alphanumeric() && c != '-')
        .next()?;
    Store::is_built_in(name).then_some(name)
}
