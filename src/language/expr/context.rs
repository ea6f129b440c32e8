//! Where an expression is evaluated.

use super::value::Value;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::group::Group;
use crate::groups::malcev::Completion;
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;

pub type Computed<T> = Result<T, Problem>;

pub const RATIONAL_SWITCH: &str =
    "`--rational`, or Space Q in the explorer, allows rational exponents";

/// How a product of generators is evaluated.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mode {
    /// Elements of the group, by the Hall polynomials.
    Elements,
    /// Elements of the rational completion.
    Rational,
    /// Words that are written out and not collected, for the tracer.
    Words,
}

#[derive(Clone, Copy)]
pub struct Environment<'c> {
    pub presentation: &'c Presentation,
    group: Option<&'c Group>,
    pub budget: &'c Budget,
    pub mode: Mode,
    /// Whether the reasons behind answers are wanted.
    pub explains: bool,
    /// A free name that hints can use as an indeterminate. The evaluator takes it from its scope.
    pub(super) free_letter: &'static str,
}

impl<'c> Environment<'c> {
    pub fn elements(group: &'c Group, budget: &'c Budget) -> Self {
        Environment {
            mode: Mode::Elements,
            ..Environment::words(group.presentation(), Some(group), budget)
        }
    }

    /// An inconsistent presentation has words, but no group.
    pub fn words(
        presentation: &'c Presentation,
        group: Option<&'c Group>,
        budget: &'c Budget,
    ) -> Self {
        Environment {
            presentation,
            group,
            budget,
            mode: Mode::Words,
            explains: false,
            free_letter: "x",
        }
    }

    pub fn explaining(self, explains: bool) -> Self {
        Environment { explains, ..self }
    }

    pub fn rational_if(self, is_rational: bool) -> Self {
        Environment {
            mode: if is_rational && self.mode == Mode::Elements {
                Mode::Rational
            } else {
                self.mode
            },
            ..self
        }
    }

    pub fn has_kernel(self) -> bool {
        self.group.is_some_and(Group::has_kernel)
    }

    /// Marks a value of `group`, if that is not the one that is open.
    pub(super) fn located(self, value: Value, group: &Group) -> Value {
        match self.group == Some(group) {
            true => value,
            false => Value::InOtherGroup(value.into()),
        }
    }

    pub fn completion(self) -> Computed<Completion<'c>> {
        self.group()?
            .require_torsion_free("the rational completion, with its Lie algebra,")?;
        Ok(Completion {
            group: self.group()?,
            budget: self.budget,
        })
    }

    pub fn group(self) -> Computed<&'c Group> {
        self.group.ok_or_else(|| {
            Problem::new(
                "this cannot be written out, and computing it needs a consistent presentation",
            )
        })
    }

    /// The family, if its parameters are kept as symbols here.
    pub(super) fn family(self) -> Option<&'c Parametric> {
        Some(&self.group?.family()?.constants)
    }

    /// The same surroundings in another group of the same presentation.
    pub(super) fn within(self, group: &'c Group) -> Self {
        Environment {
            group: Some(group),
            ..self
        }
    }

    pub fn length(self) -> usize {
        self.presentation.length()
    }
}
