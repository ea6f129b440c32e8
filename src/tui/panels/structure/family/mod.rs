//! The groups around this one: a table over one parameter or constant, or a map over two.

mod form;
mod legend;
mod map;
mod view;

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use ibig::IBig;

use crate::base::problem::Problem;
use crate::groups::parametric::Parametric;
use crate::language::notation::Dialect;
use crate::report::table::{Axis, Row, Sweep, TableFormat, TableReport, Variable};
use crate::tui::component::{Effect, Effects, Exports};
use crate::tui::context::Context;
use crate::tui::document::Edit;
use crate::tui::jobs::{Job, JobPool};
use crate::tui::keys::{ENTER, ESCAPE, Hint, Motion};
use crate::tui::widgets::canvas::Scroll;
use legend::Colouring;

/// How far a range that nobody chose reaches to either side, in a table and on a map. Both fit 80×24.
const REACH: [usize; 2] = [6, 5];

#[derive(Default)]
pub struct Family {
    /// None, until the user chooses some.
    chosen: Vec<Axis>,
    expression: Option<String>,
    colouring: Colouring,
    sweep: Option<Sweep>,
    job: Job<Sweep, Result<(), Problem>>,
    /// The job adds to them as it goes.
    rows: Arc<Mutex<Vec<Row>>>,
    /// Whether ← and → move on the map. Until ↑, ↓ or a click, they pass on to the other views.
    is_steering: bool,
    across: Scroll,
    down: Scroll,
}

impl Family {
    fn rows(&self) -> MutexGuard<'_, Vec<Row>> {
        self.rows.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn axes(&self) -> &[Axis] {
        self.sweep.as_ref().map_or(&[], Sweep::axes)
    }

    /// The first two parameters, or else the selected constant. A range stays while the group is in it.
    fn usual_axes(&self, family: &Parametric, context: &Context) -> Vec<Axis> {
        let parameters = family.parameters().iter().take(2);
        let mut variables =
            Vec::from_iter(parameters.map(|own| Variable::Parameter(own.name.clone())));
        if variables.is_empty() {
            variables.extend(context.selected().map(Variable::Constant));
        }
        let axis = |variable: &Variable| {
            let value = variable.value_in(family)?;
            let fresh = Axis::around(variable.clone(), &value, REACH[variables.len() - 1]);
            let serves = |axis: &&Axis| {
                axis.variable == *variable
                    && axis.count == fresh.count
                    && axis.place_of(&value).is_some()
            };
            Some(self.axes().iter().find(serves).cloned().unwrap_or(fresh))
        };
        variables.iter().filter_map(axis).collect()
    }

    fn wanted(&self, context: &Context) -> Option<Sweep> {
        let (preset, is_rational) = (context.document.preset(), context.document.is_rational());
        let over = |axes: Vec<Axis>| {
            let axes = Some(axes).filter(|axes| !axes.is_empty())?;
            Sweep::new(
                preset,
                axes,
                Vec::from_iter(self.expression.clone()),
                is_rational,
            )
            .ok()
        };
        // An edit may have taken a chosen variable away, and undoing it brings the choice back.
        over(self.chosen.clone()).or_else(|| over(self.usual_axes(&preset.parametric(), context)))
    }

    pub fn refresh(&mut self, is_in_view: bool, pool: &mut JobPool, context: &Context) {
        self.is_steering &= is_in_view && context.focused;
        if !is_in_view {
            // A finished table is kept for the next look.
            if self.job.get().is_err() {
                self.job.rest();
            }
            return;
        }
        let wanted = self.wanted(context);
        if wanted != self.sweep {
            (self.sweep, self.rows) = (wanted, Arc::default());
        }
        let Some(sweep) = &self.sweep else {
            return self.job.rest();
        };
        self.job.want(pool, sweep.clone(), || {
            self.rows = Arc::default();
            let (sweep, rows) = (sweep.clone(), self.rows.clone());
            move |budget| {
                sweep.run(budget, |row| {
                    rows.lock()
                        .unwrap_or_else(PoisonError::into_inner)
                        .push(row)
                })
            }
        });
    }

    pub fn choose(&mut self, axes: &[Axis], expression: Option<&String>) {
        if self.expression.as_ref() != expression {
            self.colouring = expression.map_or(Colouring::Class, |_| Colouring::Value);
        }
        (self.chosen, self.expression) = (axes.to_vec(), expression.cloned());
    }

    pub fn next_colouring(&mut self) {
        self.colouring = match self.colouring {
            Colouring::Class => Colouring::Consistency,
            Colouring::Consistency if self.expression.is_some() => Colouring::Value,
            _ => Colouring::Class,
        };
    }

    /// The current group's value on each axis.
    fn point(&self, context: &Context) -> Vec<IBig> {
        let family = context.document.preset().parametric();
        let value = |axis: &Axis| axis.variable.value_in(&family).unwrap_or_default();
        self.axes().iter().map(value).collect()
    }

    /// The number of the row of this point, unless it lies outside the ranges.
    fn row_of(&self, point: &[IBig]) -> Option<usize> {
        let mut pairs = self.axes().iter().zip(point);
        pairs.try_fold(0, |row, (axis, value)| {
            Some(row * axis.count + axis.place_of(value)?)
        })
    }

    fn go_to(&mut self, point: &[IBig], context: &Context) -> Effects {
        self.is_steering = self.axes().len() == 2;
        let Some(sweep) = self.sweep.as_ref().filter(|_| point != self.point(context)) else {
            return Vec::new();
        };
        let family = sweep.moved_to(point);
        vec![Effect::Edit(match context.document.preset().family {
            Some(_) => Edit::Family(family),
            None => Edit::Constants(family.current()),
        })]
    }

    /// `None` if the motion is not this view's to take.
    pub fn travel(&mut self, motion: Motion, context: &Context) -> Option<Effects> {
        let (moved, steps) = match (motion, self.axes().len()) {
            (Motion::Left | Motion::Right, _) if !self.is_steering => return None,
            (_, 0) => return None,
            // The wheel over another panel than the one with the keys must not edit.
            _ if !context.focused => return Some(Vec::new()),
            (_, 1) => (0, motion.lines()),
            _ if motion.is_along_a_line() => (0, motion.lines()),
            _ => (1, -motion.lines()),
        };
        let mut point = self.point(context);
        let is_inside = self.row_of(&point).is_some();
        if is_inside {
            point[moved] += IBig::from(steps);
        }
        for (axis, value) in self.axes().iter().zip(&mut point) {
            *value = value
                .clone()
                .clamp(axis.value(0), axis.value(axis.count - 1));
        }
        Some(self.go_to(&point, context))
    }

    pub fn click(&mut self, row: usize, context: &Context) -> Effects {
        let point = self.sweep.as_ref().map(|sweep| sweep.point(row));
        point.map_or_else(Vec::new, |point| self.go_to(&point, context))
    }

    /// Gives ← and → back to the views, and says whether the map had them.
    pub fn release(&mut self) -> bool {
        std::mem::take(&mut self.is_steering)
    }

    pub fn hints(&self) -> Vec<Hint> {
        let arrows = if self.is_steering {
            "Arrows"
        } else {
            "↑/↓"
        };
        let moving = self
            .sweep
            .as_ref()
            .map(|_| Hint::warning(arrows, "change the group"));
        let leaving = self.is_steering.then(|| Hint::key(ESCAPE, "let go"));
        moving
            .into_iter()
            .chain([Hint::key(ENTER, "next view")])
            .chain(leaving)
            .collect()
    }

    pub fn exports(&self, context: &Context) -> Option<Exports> {
        let (sweep, generators) = (self.sweep.clone()?, context.document.generators().to_vec());
        let finished =
            matches!(self.job.get_for(&sweep), Some(Ok(()))).then(|| self.rows().clone());
        Some(Exports::of("table", move |format: TableFormat, budget| {
            let rows = finished.clone().map_or_else(|| sweep.rows(budget), Ok)?;
            let report = TableReport {
                sweep: &sweep,
                rows: &rows,
                generators: &generators,
            };
            Ok(report.write(format, Dialect::Ascii))
        }))
    }
}
