//! The calculator's lines, evaluated from the top.

use std::collections::HashSet;

use crate::expr::{Context, Form, Member, Outcome, Scope, Value, assigned_names};
use crate::group::{Element, Group};
use crate::limits::Budget;
use crate::notation::{Dialect, Math};
use crate::poly::Names;
use crate::preset::{NamedElement, Preset};
use crate::problem::Problem;

#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub value: Option<Value>,
    pub written: Math,
    pub explanation: Option<crate::expr::Explanation>,
    /// For an element, its exponents.
    pub vector: Option<Math>,
    /// For a product of two elements with integer exponents: a, b and a b.
    pub product: Option<[Element; 3]>,
}

pub struct Worksheet {
    /// One for each line, or none at all if the presentation is inconsistent.
    pub answers: Vec<Result<Answer, Problem>>,
    pub scope: Scope,
    /// The names as a preset can hold them.
    pub elements: Vec<NamedElement>,
}

/// Runs the lines in a fresh scope. A line that fails leaves the names it would assign without value.
pub fn replay(
    preset: &Preset,
    lines: &[String],
    context: Context,
    mut each: impl FnMut(Result<Option<Outcome>, Problem>, &Names),
) -> Scope {
    let mut scope = preset.bare_scope();
    for line in lines {
        context.budget.refill();
        let outcome = scope.run(line, context);
        if let Err(problem) = &outcome {
            let names = assigned_names(line);
            names
                .iter()
                .for_each(|(name, _)| scope.mark_failed(name, problem));
            if names.is_empty() {
                scope.mark_failed("ans", problem);
            }
        }
        each(outcome, &scope.names);
    }
    scope
}

impl Answer {
    pub fn of(outcome: Option<Outcome>, names: &Names) -> Answer {
        let Some(Outcome {
            value,
            factors,
            explanation,
            ..
        }) = outcome
        else {
            return Answer::default();
        };
        let product = match (factors, &value) {
            (Some([a, b]), Value::Element(Member::Numeric(ab))) => Some([a, b, ab.clone()]),
            _ => None,
        };
        Answer {
            written: value.written(Form::Word, names),
            vector: value
                .is_element()
                .then(|| value.written(Form::Vector, names)),
            product,
            explanation,
            value: Some(value),
        }
    }
}

impl Worksheet {
    pub fn of(
        preset: &Preset,
        lines: &[String],
        group: Option<&Group>,
        is_rational: bool,
        budget: &Budget,
    ) -> Self {
        let words = Context::words(&preset.presentation, None, budget);
        let context = group.map_or(words, |group| {
            Context::elements(group, budget)
                .explaining(true)
                .rational_if(is_rational)
        });
        let mut answers = Vec::new();
        let scope = replay(preset, lines, context, |outcome, names| {
            answers.extend(group.map(|_| outcome.map(|outcome| Answer::of(outcome, names))));
        });
        Worksheet {
            answers,
            elements: definitions(preset, lines, &scope, context),
            scope,
        }
    }
}

/// Each name keeps the text of its last definition, so that it follows the constants. Where that
/// text would no longer give its value, as with `a = a*b` or `c = ans`, the value is written out.
fn definitions(
    preset: &Preset,
    lines: &[String],
    scope: &Scope,
    context: Context,
) -> Vec<NamedElement> {
    let mut seen = HashSet::new();
    let mut last: Vec<_> = lines
        .iter()
        .flat_map(|line| assigned_names(line))
        .rev()
        .collect();
    last.retain(|(name, _)| seen.insert(name.clone()) && !preset.generators.contains(name));
    let mut fresh = preset.bare_scope();
    fresh.names = scope.names.clone();
    let definition = |(name, text): (String, &str)| {
        context.budget.refill();
        fresh.define(&name, text, context);
        let expression = match scope
            .value(&name)
            .filter(|value| fresh.value(&name) != Some(value))
        {
            None => {
                return NamedElement {
                    name,
                    expression: text.into(),
                };
            }
            Some(value) => Dialect::Ascii.write(&value.written(Form::Word, &scope.names)),
        };
        fresh.define(&name, &expression, context);
        NamedElement { name, expression }
    };
    last.into_iter().rev().map(definition).collect()
}
