//! The list of choices, and beside it a preview.

use ratatui::layout::{Constraint, Layout, Rect};
use ratatui::text::Line;

use super::choices::{Choice, Tag};
use crate::base::problem::{Problem, Remedy};
use crate::formats::preset::Loaded;
use crate::language::notation::{Math, relation};
use crate::tui::dialogs::search_line;
use crate::tui::relators;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, below};
use crate::tui::widgets::flow::Flow;

use super::Browser;

const PREVIEWED_RELATIONS: usize = 40;

impl Browser {
    pub(super) fn draw_inside(&self, canvas: &mut Canvas, area: Rect) {
        let theme = canvas.theme;
        search_line(
            canvas,
            area,
            &self.filter,
            "type to filter, or give a path, a family, a code or < a, b | relations >",
        );
        let [list, preview] = Layout::horizontal([Constraint::Length(26), Constraint::Fill(1)])
            .spacing(3)
            .areas(below(area, 2));
        let choices = self.choices();
        let line = |choice: &Choice| {
            let (tag, style) = (
                choice.tag.name(),
                if choice.tag == Tag::Broken {
                    theme.bad()
                } else {
                    FAINT
                },
            );
            let room = 24 - tag.len();
            Line::from(vec![
                theme.span(&format!(" {:<room$.room$} ", choice.name), PLAIN),
                theme.span(tag, style),
            ])
        };
        self.selection
            .draw(canvas, list, choices.len(), |place| line(&choices[place]));
        canvas.lines(
            preview,
            &self.preview(canvas.flow(preview).at_most(preview.height.into())),
        );
    }

    fn preview(&self, flow: Flow) -> Vec<Line<'static>> {
        let Loaded { preset, notes, .. } = match self.loaded.get() {
            Ok(Ok(loaded)) => loaded,
            Ok(Err(Problem {
                message,
                remedy: Some(remedy @ (Remedy::ClassBound | Remedy::RunGap)),
                ..
            })) => {
                let offer = if *remedy == Remedy::RunGap {
                    "Enter offers to run it in GAP."
                } else {
                    "Enter asks for a bound on the class."
                };
                return [flow.styled(STRONG).prose(offer), flow.prose(message)].concat();
            }
            Ok(Err(problem)) => {
                return problem
                    .to_string()
                    .lines()
                    .flat_map(|line| flow.styled(flow.theme.bad()).prose(line))
                    .collect();
            }
            Err(pending) => return flow.pending(pending, "reading"),
        };
        let (t, flow) = (
            &preset.presentation,
            Flow {
                generators: &preset.generators,
                ..flow
            },
        );
        let (verdict, style) = match self.verdict.get() {
            Ok(Ok(Some(_))) => ("✓ consistent".into(), flow.theme.good()),
            Ok(Ok(None)) => ("✗ inconsistent".into(), flow.theme.bad()),
            Ok(Err(problem)) if problem.halt.is_some() => {
                ("too large to check".into(), flow.theme.bad())
            }
            Ok(Err(problem)) => (format!("✗ {}", problem.message), flow.theme.bad()),
            Err(pending) => (pending.describe("checking"), FAINT),
        };
        let size = match self.verdict.get() {
            Ok(Ok(Some(size))) => size.clone(),
            _ if preset.modulo.is_empty() => format!("n = {}", t.length()),
            _ => format!("cover n = {}", t.length()),
        };
        let mut lines = flow.at_most(2).styled(STRONG).paragraphs(&preset.title());
        lines.extend(flow.styled(style).prose(&format!("{size}  {verdict}")));
        let notes: Vec<String> = notes.iter().map(|note| format!("Note: {note}.")).collect();
        lines.extend(flow.notes(&notes));
        if !preset.description.is_empty() {
            lines.extend(
                flow.at_most(flow.most_lines / 2)
                    .paragraphs(&preset.description),
            );
        }
        lines.push(Line::default());
        let mut relations: Vec<_> = t
            .non_commuting()
            .into_iter()
            .take(PREVIEWED_RELATIONS)
            .map(|pair| relation(t, pair))
            .collect();
        relations.resize(
            relations.len().max(1),
            Math::text("All generators commute."),
        );
        // They come first, since they are few and change the group most.
        relations.splice(
            ..0,
            relators::equations(preset.modulo.iter().take(PREVIEWED_RELATIONS), preset),
        );
        lines.extend(
            relations
                .iter()
                .flat_map(|relation| flow.at_most(1).math(relation)),
        );
        lines
    }
}
