//! The members of a family over ranges of its parameters or constants, one row for each.

mod axis;
mod write;

use ibig::IBig;

use crate::base::limits::{Budget, MAX_FILE_BYTES};
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::formats::preset::Preset;
use crate::groups::classify::{Census, Class};
use crate::groups::group::Group;
use crate::groups::parametric::{Parameter, Parametric};
use crate::groups::presentation::Presentation;
use crate::language::expr::{ElementStyle, Environment, Scope, Value, check_syntax};
use crate::language::notation::{Atom, Dialect, Math};

pub use axis::{Axis, Variable};
pub use write::{TableFormat, TableReport};

/// All that a table depends on. Where the current group lies among its points is no part of it.
#[derive(Clone, PartialEq)]
pub struct Sweep {
    /// Whatever is varied is 0 here.
    family: Parametric,
    /// It holds only the names that expressions may use, and the words to factor out.
    vocabulary: Preset,
    axes: Vec<Axis>,
    expressions: Vec<String>,
    is_rational: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Standing {
    Inconsistent,
    /// A group, whose class is not known.
    Undecided,
    In(Class),
}

/// What an expression comes to at one point.
#[derive(Clone, Debug)]
pub enum Entry {
    Value(Math),
    /// It needs a group, and the presentation is inconsistent.
    NoGroup,
    Failed(Problem),
}

#[derive(Clone, Debug)]
pub struct Row {
    /// A value for each axis.
    pub at: Vec<IBig>,
    pub standing: Standing,
    /// One for each expression.
    pub entries: Vec<Entry>,
}

impl Row {
    pub fn has_canonical_form(&self) -> bool {
        matches!(&self.standing, Standing::In(class) if class.canonical_form.is_some())
    }
}

impl Sweep {
    pub fn new(
        preset: &Preset,
        axes: Vec<Axis>,
        expressions: Vec<String>,
        is_rational: bool,
    ) -> Result<Self, Problem> {
        let mut family = preset.variables();
        for (place, Axis { variable, .. }) in axes.iter().enumerate() {
            let name = quoted(&variable.name(family.length()));
            if axes[..place].iter().any(|axis| axis.variable == *variable) {
                return Err(Problem::new(format!("{name} has two ranges")));
            } else if variable.value_in(&family).is_none() {
                return Err(Problem::new(format!("this group has no {name}")));
            }
            variable.set_in(&mut family, IBig::from(0));
        }
        axis::admit_points(
            &axes
                .iter()
                .fold(IBig::from(1), |all, axis| all * IBig::from(axis.count)),
        )?;
        for (number, text) in (1..).zip(&expressions) {
            check_syntax(text)
                .map_err(|problem| problem.located(&format!("expression {number}"), text, 1))?;
        }
        let mut vocabulary = Preset::bare(preset.presentation.cleared());
        vocabulary.modulo.clone_from(&preset.modulo);
        if !expressions.is_empty() || !preset.modulo.is_empty() {
            vocabulary.generators.clone_from(&preset.generators);
            vocabulary.elements.clone_from(&preset.elements);
            vocabulary
                .elements
                .retain(|own| family.place_of(&own.name).is_none());
        }
        // A constant with a range may have been the only one to hold some parameter.
        let family = match preset.modulo.is_empty() {
            true => family
                .clone()
                .pruned()
                .unwrap_or_else(|| Parametric::from(&family.current())),
            false => family,
        };
        if let Some(idle) = axes
            .iter()
            .find(|axis| axis.variable.value_in(&family).is_none())
        {
            let name = quoted(&idle.variable.name(family.length()));
            return Err(Problem::new(format!(
                "{name} occurs only in constants that have ranges of their own"
            )));
        }
        Ok(Sweep {
            family,
            vocabulary,
            axes,
            expressions,
            is_rational,
        })
    }

    /// The parameters that have no range, each with the value that it keeps.
    pub fn fixed(&self) -> impl Iterator<Item = &Parameter> {
        self.family.parameters().iter().filter(|own| {
            let variable = Variable::Parameter(own.name.clone());
            self.axes.iter().all(|axis| axis.variable != variable)
        })
    }

    pub fn axes(&self) -> &[Axis] {
        &self.axes
    }

    pub fn expressions(&self) -> &[String] {
        &self.expressions
    }

    pub fn points(&self) -> usize {
        self.axes.iter().map(|axis| axis.count).product()
    }

    /// The values in the row of this number, counted from 0. The last axis varies fastest.
    pub fn point(&self, mut row: usize) -> Vec<IBig> {
        let value = |axis: &Axis| {
            let place = row % axis.count;
            row /= axis.count;
            axis.value(place)
        };
        let mut point: Vec<IBig> = self.axes.iter().rev().map(value).collect();
        point.reverse();
        point
    }

    /// The family, with this point as its current member.
    pub fn moved_to(&self, point: &[IBig]) -> Parametric {
        let mut family = self.family.clone();
        for (axis, value) in self.axes.iter().zip(point) {
            axis.variable.set_in(&mut family, value.clone());
        }
        family
    }

    /// Such as `k = 2, m = -1`.
    pub fn written(&self, point: &[IBig]) -> Math {
        let equation = |(axis, value): (&Axis, _)| {
            axis.variable.written() + Atom::Equals + Math::integer(value)
        };
        Math::joined(self.axes.iter().zip(point).map(equation), Atom::Comma)
    }

    fn at(&self, point: &[IBig], problem: Problem) -> Problem {
        problem.during(format!("at {}", Dialect::Ascii.write(&self.written(point))))
    }

    /// Hands on the rows as they come. Each point has a budget of its own.
    pub fn run(&self, budget: &Budget, mut each: impl FnMut(Row)) -> Result<(), Problem> {
        let (mut census, scope) = (Census::default(), self.vocabulary.bare_scope());
        let mut bytes = 0;
        for number in 0..self.points() {
            budget.poll()?;
            budget.report(number, self.points());
            let point = self.point(number);
            let row = self
                .row(&point, &mut census, &scope, budget)
                .map_err(|problem| self.at(&point, problem))?;
            for entry in &row.entries {
                if let Entry::Value(value) = entry {
                    bytes += Dialect::Ascii.write(value).len();
                }
            }
            if bytes > MAX_FILE_BYTES {
                let limit = MAX_FILE_BYTES >> 20;
                return Err(Problem::new(format!(
                    "the table's values pass the limit of {limit} MiB"
                )));
            }
            each(row);
        }
        Ok(())
    }

    /// All the rows. An expression that fails in every group is taken for a mistake.
    pub fn rows(&self, budget: &Budget) -> Result<Vec<Row>, Problem> {
        let mut rows = Vec::new();
        self.run(budget, |row| rows.push(row))?;
        for (place, text) in self.expressions.iter().enumerate() {
            let has_value = |row: &Row| matches!(row.entries[place], Entry::Value(_));
            if let Some((row, problem)) = failures(&rows, place).next()
                && !rows.iter().any(has_value)
            {
                let source = format!("expression {}", place + 1);
                return Err(self.at(&row.at, problem.clone()).located(&source, text, 1));
            }
        }
        Ok(rows)
    }

    fn row(
        &self,
        point: &[IBig],
        census: &mut Census,
        scope: &Scope,
        budget: &Budget,
    ) -> Result<Row, Problem> {
        let family = self.moved_to(point);
        let t = family.current();
        let trial = &budget.for_a_trial();
        let quotient = |cover| {
            self.vocabulary
                .quotient_of(&cover, family.parameters(), trial)
        };
        let group = Group::check(&t, trial)?.ok().map(quotient).transpose()?;
        let class = |group: &Group| match group.has_kernel() {
            true => Ok(None),
            false => census.class_of(group, &budget.for_one_of(self.points())),
        };
        let standing = match group.as_ref().map(class) {
            None => Standing::Inconsistent,
            Some(Ok(Some(class))) => Standing::In(class),
            Some(Err(problem)) if !problem.is_limit() => return Err(problem),
            Some(_) => Standing::Undecided,
        };
        Ok(Row {
            at: point.to_vec(),
            standing,
            entries: self.entries(&family, &t, group.as_ref(), scope, &budget.for_a_trial())?,
        })
    }

    fn entries(
        &self,
        family: &Parametric,
        t: &Presentation,
        group: Option<&Group>,
        scope: &Scope,
        budget: &Budget,
    ) -> Result<Vec<Entry>, Problem> {
        if self.expressions.is_empty() {
            return Ok(Vec::new());
        }
        let context = match group {
            Some(group) => Environment::elements(group, budget).rational_if(self.is_rational),
            None => Environment::words(t, None, budget),
        };
        let mut scope = scope.clone();
        for parameter in family.parameters() {
            scope.define(&parameter.name, &parameter.value.to_string(), context);
        }
        for element in &self.vocabulary.elements {
            scope.define(&element.name, &element.expression, context);
        }
        let entry = |text: &String| {
            budget.restart();
            let mut scope = scope.clone();
            let result = scope.result(text, context);
            budget.poll()?;
            Ok(match (result, group) {
                // Arithmetic on the constants needs no group, and shows how an equation fails.
                (Ok(value @ Value::Number(_)), _) | (Ok(value), Some(_)) => {
                    Entry::Value(value.written(ElementStyle::Word, &scope.names))
                }
                (Err(problem), _) if problem.is_limit() => return Err(problem.spanning(None)),
                (_, None) => Entry::NoGroup,
                (Err(problem), _) => Entry::Failed(problem),
            })
        };
        self.expressions.iter().map(entry).collect()
    }
}

/// The rows in which the expression at this place failed.
fn failures(rows: &[Row], place: usize) -> impl Iterator<Item = (&Row, &Problem)> {
    rows.iter()
        .filter_map(move |row| match &row.entries[place] {
            Entry::Failed(problem) => Some((row, problem)),
            _ => None,
        })
}
