//! The prompt's line. What it has to say stands beside the text, or above it if it is long.

use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Meaning, Preview, Prompt};
use crate::base::index::Gen;
use crate::base::problem::{Problem, Span};
use crate::base::text::{counted, escape_controls};
use crate::language::expr::assigned_names;
use crate::language::notation::{Atom, Math};
use crate::language::worksheet::Answer;
use crate::tui::analysis::Status;
use crate::tui::change;
use crate::tui::component::WordUse;
use crate::tui::context::Context;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, below, cells, shifted};
use crate::tui::widgets::flow::Flow;

type Lines = Vec<Line<'static>>;

/// It stays until the next key.
pub struct Notice {
    pub text: Math,
    pub is_error: bool,
}

/// The least room between the text and what stands beside it.
const GAP: usize = 4;
/// The column at which it ends, if it can.
const NEAR: usize = 79;
const MOST_LINES: usize = 3;

impl Prompt {
    /// Draws at the bottom of `area`, and gives the room that is left above.
    pub fn draw(&self, canvas: &mut Canvas, area: Rect, has_keys: bool, context: &Context) -> Rect {
        let (theme, height) = (canvas.theme, usize::from(area.height));
        let padded = Rect {
            width: area.width - 2,
            ..shifted(area, 1)
        };
        let (line, flow) = (below(padded, height - 1), canvas.flow(padded));
        let label = self.meaning.label() + Math::text(" › ");
        let label = canvas.line(line, &flow.styled(theme.key()).unbroken(&label.0));
        let room = shifted(line, label.width.into());
        let mut rest = shifted(room, self.draw_text(canvas, room, has_keys, context));
        rest = shifted(rest, GAP);

        let most = if self.is_refused {
            height / 2
        } else {
            MOST_LINES
        };
        let mut said = self.said(flow.at_most(most), context);
        said.retain(|line| line.width() > 0);
        if matches!(&said[..], [only] if only.width() <= rest.width.into()) {
            // On a wide screen it stays near the text.
            let only = said.remove(0);
            let near = NEAR.saturating_sub(rest.x.into()).max(only.width());
            canvas.right_aligned(
                Rect {
                    width: rest.width.min(cells(near)),
                    ..rest
                },
                &only,
            );
        } else if self.is_empty() && has_keys {
            let example = flow.styled(FAINT).unbroken(&self.example(context).0);
            canvas.line(room, &example);
        }
        let above = canvas.last_lines(
            Rect {
                height: padded.height - 1,
                ..padded
            },
            &said,
        );
        Rect {
            height: above.height,
            ..area
        }
    }

    /// Gives the cells that the text covers.
    fn draw_text(
        &self,
        canvas: &mut Canvas,
        room: Rect,
        has_keys: bool,
        context: &Context,
    ) -> usize {
        let theme = canvas.theme;
        if let Some(text) = &self.pasted {
            let lines = counted(text.trim().lines().count(), "pasted line");
            let shown = theme.span(&format!("({lines})"), PLAIN);
            return canvas.line(room, &shown.into()).width.into();
        }
        let completion = self.completion(context);
        let wrong = self.problem().filter(|_| completion.is_none());
        let wrong = wrong
            .and_then(|problem| problem.span.clone())
            .unwrap_or(0..0);
        let style_at = |at| match wrong.contains(&at) {
            true => theme.bad().underlined(),
            false => PLAIN,
        };
        let typed = usize::from(self.field.draw(canvas, room, has_keys, style_at).width);
        let rest = theme.span(&completion.unwrap_or_default(), FAINT);
        typed + usize::from(canvas.line(shifted(room, typed), &rest.into()).width)
    }

    fn problem(&self) -> Option<&Problem> {
        self.preview.get().ok()?.as_ref().err()
    }

    /// What an empty prompt suggests.
    fn example(&self, context: &Context) -> Math {
        let t = context.t();
        let name = |g: Gen| {
            let own = context.document.generators().get(g.index());
            own.cloned().unwrap_or_else(|| g.to_string())
        };
        let word = match t.non_commuting().first() {
            Some(pair) => format!("{}^2*{}", name(pair.j), name(pair.i)),
            None => format!("{}^2", name(Gen::FIRST)),
        };
        Math::text(match (&self.meaning, context.selected()) {
            (Meaning::Use(WordUse::Answer), _) => "type what the word becomes in one step".into(),
            (Meaning::Use(WordUse::Reply), _) => "type your answer".into(),
            (Meaning::Use(WordUse::Collect), _) => format!("type a word such as {word}"),
            (_, Some(triple)) => {
                format!("type {word}, Centre(G) or {} = 2", triple.key(t.length()))
            }
            (_, None) => format!("type {word} or Centre(G)"),
        })
    }

    fn said(&self, flow: Flow, context: &Context) -> Lines {
        let (theme, faint) = (flow.theme, flow.styled(FAINT));
        if let Some(Notice { text, is_error }) = &self.notice {
            let style = if *is_error { theme.bad() } else { theme.good() };
            return flow.styled(style.patch(STRONG)).math(text);
        }
        if self.text().trim().is_empty() {
            return self.kept_result(flow, context).unwrap_or_default();
        }
        let is_unfinished = |problem: &Problem| {
            let at_the_end = |span: &Span| span.start >= self.text().trim_end().len();
            !self.is_refused && problem.span.as_ref().is_some_and(at_the_end)
        };
        match self.preview.get() {
            Ok(Ok(Preview::Answer(answer))) => answer_lines(Math::default(), answer, flow),
            Ok(Ok(Preview::Word(word))) => faint.math(word),
            Ok(Ok(Preview::Constants(after))) => {
                match change::of_constants(&context.document.preset().parametric(), after) {
                    Some(change) => flow.styled(theme.accent()).math(&change),
                    None => faint.prose("no change"),
                }
            }
            Ok(Ok(Preview::Relators(_, outcome))) => flow.styled(theme.accent()).math(outcome),
            Ok(Ok(Preview::Group(loaded))) => {
                let (title, length) = (loaded.preset.title(), loaded.preset.presentation.length());
                let cover = if loaded.preset.modulo.is_empty() {
                    ""
                } else {
                    "cover "
                };
                flow.styled(STRONG)
                    .prose(&format!("{title}, {cover}n = {length}"))
            }
            Ok(Ok(Preview::Nothing))
                if matches!(self.meaning, Meaning::Use(_) | Meaning::Compare(_)) =>
            {
                no_answer(flow, context)
            }
            Ok(Ok(Preview::Nothing)) => Vec::new(),
            Ok(Err(_)) if !self.is_refused && self.completion(context).is_some() => {
                faint.prose(&theme.key_name("→ completes the name"))
            }
            Ok(Err(problem)) if is_unfinished(problem) => faint.prose("…"),
            Ok(Err(problem)) => {
                let lead = if self.is_refused { "Not done: " } else { "" };
                flow.styled(theme.bad())
                    .prose(&format!("{lead}{}", problem.on_one_line()))
            }
            Err(pending) => flow.pending(pending, "computing"),
        }
    }

    /// The last line that was entered, with the value that it has now.
    fn kept_result(&self, flow: Flow, context: &Context) -> Option<Lines> {
        let place = self.kept?;
        let line: String = context
            .document
            .lines()
            .get(place)?
            .chars()
            .take(60)
            .collect();
        let cut = if line.len() < context.document.lines()[place].len() {
            "…"
        } else {
            ""
        };
        let named = assigned_names(&context.document.lines()[place]).pop();
        let line = match named.filter(|_| !line.contains(';')) {
            Some((name, _)) => Math::text(name),
            None => Math::text(escape_controls(&line) + cut),
        };
        Some(match context.analysis.answer(place) {
            Ok(Some(Ok(answer))) => answer_lines(line, answer, flow),
            Ok(Some(Err(problem))) => flow
                .styled(flow.theme.bad())
                .math(&(line + Math::text(format!(": {}", problem.on_one_line())))),
            Ok(None) => no_answer(flow, context),
            Err(pending) => flow.pending(pending, "computing"),
        })
    }
}

fn no_answer(flow: Flow, context: &Context) -> Lines {
    flow.styled(flow.theme.bad())
        .prose(match context.analysis.verdict() {
            Status::Meaningless(_) => "no answer while a relation has no meaning",
            _ => "no answer while the presentation is inconsistent",
        })
}

/// The result, and its reason if there is room for that too.
fn answer_lines(line: Math, answer: &Answer, flow: Flow) -> Lines {
    let sign: Math = if line.is_empty() {
        Math::text("= ")
    } else {
        Atom::Equals.into()
    };
    let is_cut = std::cell::Cell::new(false);
    let flow = Flow {
        cut: Some(&is_cut),
        ..flow
    };
    let mut lines = flow
        .styled(STRONG)
        .math(&(line + sign + answer.folded.as_ref().unwrap_or(&answer.written).clone()));
    if !answer.notes.is_empty() {
        lines.extend(flow.at_most(2).notes(&answer.notes));
    } else if is_cut.get() {
        lines.extend(
            flow.styled(FAINT)
                .prose("In the Calculator, Enter shows it in full."),
        );
    } else if let Some(now) = &answer.at_values {
        lines.extend(flow.at_most(1).styled(FAINT).math(now));
    } else if let Some(reason) = answer
        .explanation
        .as_ref()
        .filter(|_| lines.len() < flow.most_lines)
    {
        lines.extend(
            flow.at_most(flow.most_lines - lines.len())
                .styled(FAINT)
                .math(&reason.line),
        );
    }
    lines
}
