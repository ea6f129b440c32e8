//! The matrix of the last result, or of a generator.

use std::cell::Cell;
use std::sync::Arc;

use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::problem::Problem;
use crate::groups::group::Group;
use crate::groups::malcev::{MatrixGroup, Vector};
use crate::language::expr::{self, Value};
use crate::language::notation::{Atom, Dialect, Math, Speller};
use crate::report::{MatrixFormat, MatrixReport};
use crate::tui::component::Exports;
use crate::tui::context::Context;
use crate::tui::document::Revision;
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::Motion;
use crate::tui::theme::{FAINT, PLAIN, STRONG};
use crate::tui::widgets::canvas::{Canvas, Scroll, below, row, shifted};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Subject {
    /// A line of the calculator.
    Line(usize),
    Generator(Gen),
}

struct Shown {
    rows: Arc<[Vector]>,
    names: Names,
    cells: Vec<Vec<Math>>,
}

#[derive(Default)]
pub struct Matrices {
    /// Without one, the last result that is an element.
    chosen: Option<Gen>,
    columns: Scroll,
    /// Whether columns were out of view on the right, at the last drawing.
    has_more: Cell<bool>,
    representation: Job<Revision, Result<Arc<MatrixGroup>, Problem>>,
    shown: Job<(Revision, Subject), Result<Shown, Problem>>,
}

fn element_on<'c>(line: usize, context: &Context<'c>) -> Option<&'c Value> {
    let answer = context.analysis.answer(line).ok()??.as_ref().ok()?;
    answer.value.as_ref().filter(|value| value.is_element())
}

impl Matrices {
    fn subject(&self, context: &Context) -> Subject {
        let last = || {
            (0..context.document.lines().len()).rfind(|line| element_on(*line, context).is_some())
        };
        match self.chosen.filter(|g| g.index() < context.t().length()) {
            Some(g) => Subject::Generator(g),
            None => last().map_or(Subject::Generator(Gen::FIRST), Subject::Line),
        }
    }

    pub fn turn(&mut self, by: isize, context: &Context) {
        let all: Vec<_> = [None]
            .into_iter()
            .chain(Gen::all(context.t().length()).map(Some))
            .collect();
        self.chosen = crate::tui::keys::cycled(&all, self.chosen, by);
    }

    /// Scrolls sideways, and says whether there was anything to scroll to.
    pub fn shift(&self, motion: Motion) -> bool {
        let can = if motion == Motion::Left {
            self.columns.get() > 0
        } else {
            self.has_more.get()
        };
        can.then(|| self.columns.by(motion.lines())).is_some()
    }

    pub fn size(&self) -> Option<usize> {
        Some(self.ready().ok()?.1.cells.len())
    }

    pub fn rows(&self) -> Vec<Math> {
        let rows = self.ready().into_iter().flat_map(|(_, shown)| &shown.cells);
        rows.map(|row| Math::joined(row.iter().cloned(), Atom::Comma).bracketed())
            .collect()
    }

    pub fn refresh(&mut self, group: Option<&Group>, pool: &mut JobPool, context: &Context) {
        let Some(group) = group else {
            self.representation.rest();
            return self.shown.rest();
        };
        self.representation
            .want(pool, context.document.revision(), || {
                let (group, preset) = (group.clone(), context.document.preset().clone());
                move |budget| MatrixGroup::of(&group, preset.model(), budget)
            });
        let (Ok(Ok(representation)), Ok(worksheet)) =
            (self.representation.get(), context.analysis.worksheet.get())
        else {
            return self.shown.rest();
        };
        let subject = self.subject(context);
        self.shown
            .want(pool, (context.document.edition(), subject), || {
                let (group, representation, names) = (
                    group.clone(),
                    representation.clone(),
                    worksheet.scope.names.clone(),
                );
                let value = match subject {
                    Subject::Line(line) => {
                        element_on(line, context).cloned().unwrap_or(Value::Fail)
                    }
                    Subject::Generator(g) => Value::element(group.generator(g)),
                };
                let worksheet = worksheet.clone();
                move |budget| {
                    let value = worksheet.scope.at_current_values(value, budget)?;
                    let exponents =
                        value.into_scalars(expr::Environment::elements(&group, budget))?;
                    let rows: Arc<[Vector]> = representation.of_element(&exponents, budget)?.into();
                    let written = |row: &Vector| {
                        row.iter()
                            .map(|entry| Speller::naming(&names).in_powers(entry))
                            .collect()
                    };
                    Ok(Shown {
                        cells: rows.iter().map(written).collect(),
                        rows,
                        names,
                    })
                }
            });
    }

    fn ready(&self) -> Result<(&Arc<MatrixGroup>, &Shown), Problem> {
        let waiting =
            |pending: crate::tui::jobs::Pending| Problem::new(pending.describe("finding matrices"));
        let representation = self
            .representation
            .get()
            .map_err(waiting)?
            .as_ref()
            .map_err(Problem::clone)?;
        Ok((
            representation,
            self.shown
                .get()
                .map_err(waiting)?
                .as_ref()
                .map_err(Problem::clone)?,
        ))
    }

    /// The one matrix of a result, or those of all the generators.
    pub fn exports(&self, context: &Context) -> Result<Exports, Problem> {
        let (representation, shown) = self.ready()?;
        let (representation, names) = (representation.clone(), shown.names.clone());
        let rows = matches!(self.subject(context), Subject::Line(_)).then(|| shown.rows.clone());
        let (preset, generators) = (
            context.document.truthful_preset(),
            context.document.generators().to_vec(),
        );
        let subject = if rows.is_some() { "matrix" } else { "matrices" };
        Ok(Exports::of(subject, move |format: MatrixFormat, budget| {
            let report = MatrixReport {
                preset: &preset,
                generators: &generators,
                representation: &representation,
                element: rows.as_deref(),
                names: &names,
            };
            Ok(report.write(format, Dialect::Ascii, budget)?)
        }))
    }

    pub fn draw(&self, canvas: &mut Canvas, area: Rect, rows: &Scroll, context: &Context) {
        let flow = canvas.flow(area).in_full(context.zoomed);
        let shown = match self.ready() {
            Ok((_, shown)) => shown,
            Err(problem) => {
                canvas.lines(area, &flow.styled(FAINT).prose(&problem.on_one_line()));
                return;
            }
        };
        let size = shown.cells.len();
        let name = match self.subject(context) {
            Subject::Line(line) => Math::text(crate::base::text::escape_controls(
                &context.document.lines()[line],
            )),
            Subject::Generator(g) => Atom::Generator(g).into(),
        };
        let heading = Math::text(format!("{size} by {size}, for ")) + name;
        let body = below(
            canvas.lines(area, &flow.at_most(1).styled(STRONG).math(&heading)),
            1,
        );
        let top = rows.within(size, body.height.into());
        canvas.more(body, top, size);
        let visible = top..size.min(top + usize::from(body.height));
        let cell = |r: usize, c: usize| {
            let style = if shown.rows[r][c].is_zero() {
                FAINT
            } else {
                PLAIN
            };
            flow.styled(style).unbroken(&shown.cells[r][c].0)
        };
        let width = |c: usize| {
            visible
                .clone()
                .map(|r| cell(r, c).width())
                .max()
                .unwrap_or(0)
                + 2
        };
        let mut room = usize::from(body.width);
        let last_in_view = (0..size)
            .rev()
            .map_while(|c| room.checked_sub(width(c)).map(|left| room = left))
            .count();
        let (first, mut rest) = (self.columns.within(size, last_in_view.max(1)), body);
        let mut end = first;
        while end < size && (end == first || width(end) <= rest.width.into()) {
            let column = width(end);
            for (y, r) in visible.clone().enumerate() {
                let mut line = cell(r, end);
                line.spans
                    .insert(0, Span::raw(" ".repeat(column - line.width())));
                canvas.line(row(rest, y), &line);
            }
            (rest, end) = (shifted(rest, column), end + 1);
        }
        self.has_more.set(end < size);
        if first > 0 || end < size {
            let place = canvas
                .theme
                .span(&format!("columns {} to {end}: ← →", first + 1), FAINT);
            canvas.right_aligned(row(area, 1), &Line::from(place));
        }
    }
}
