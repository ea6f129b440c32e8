//! The calculator's lines, evaluated from the top.

use std::collections::HashSet;

use crate::algebra::poly::Names;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::{BudgetedGroup, Subgroup};
use crate::language::expr::{
    ElementStyle, Environment, Member, Outcome, Scope, Value, assigned_names, check_name,
};
use crate::language::notation::{Atom, Dialect, Math, Speller};

/// A name, with the expression that defines it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedElement {
    pub name: String,
    pub expression: String,
}

#[derive(Clone, Debug, Default)]
pub struct Answer {
    pub value: Option<Value>,
    pub written: Math,
    /// For a long list, its first entries and its length.
    pub folded: Option<Math>,
    /// For a long list, a numbered line for each entry, as far as a page holds them.
    pub entries: Vec<Math>,
    pub explanation: Option<crate::language::expr::Explanation>,
    pub notes: Vec<String>,
    /// For an element, its exponents.
    pub vector: Option<Math>,
    /// For an element of a group that was opened from a law, its tuple.
    pub coordinates: Option<Math>,
    /// In a family, what the value comes to for the current member, if that differs.
    pub at_values: Option<Math>,
    /// For a product of two elements with integer exponents: a, b and a b.
    pub product: Option<[Element; 3]>,
}

pub struct Worksheet {
    /// One for each line, or none at all if the presentation is inconsistent.
    pub answers: Vec<Result<Answer, Problem>>,
    pub scope: Scope,
    /// The assigned names with their definitions, in the form that a preset saves.
    pub elements: Vec<NamedElement>,
}

/// Runs the lines in `scope`. If a line fails, the names that it assigns are left without a value.
pub fn replay(
    mut scope: Scope,
    lines: &[String],
    context: Environment,
    mut each: impl FnMut(Result<Option<Outcome>, Problem>, &Names),
) -> Scope {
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

/// A list that would fill more than a line or two, in brief and opened.
fn fold(value: &Value, names: &Names) -> Option<(Math, Vec<Math>)> {
    const PIECES: usize = 60;
    const LINES: usize = 1000;
    let Value::List(all) = value else { return None };
    let written: Vec<Math> = all
        .iter()
        .take(LINES)
        .map(|entry| entry.written(ElementStyle::Word, names))
        .collect();
    let fitting = written.iter().scan(0, |pieces, entry| {
        *pieces += entry.0.len() + 1;
        (*pieces <= PIECES).then_some(entry)
    });
    let (count, first) = (all.len(), Vec::from_iter(fitting.cloned()));
    if first.len() == count {
        return None;
    }
    let brief = Math::joined(
        first[..first.len().div_ceil(2)]
            .iter()
            .cloned()
            .chain([Atom::Ellipsis.into()]),
        Atom::Comma,
    );
    let folded =
        Atom::Bracket('[') + brief + Atom::Bracket(']') + Math::text(format!(" of length {count}"));
    let width = written.len().to_string().len();
    let lines = (1..)
        .zip(written)
        .map(|(number, entry)| Math::text(format!("{number:>width$}  ")) + entry);
    let more = (count > LINES).then(|| {
        Math::text(format!(
            "and {} more, which a copy of the result holds",
            count - LINES
        ))
    });
    Some((folded, lines.chain(more).collect()))
}

impl Answer {
    pub fn of(outcome: Option<Outcome>, names: &Names) -> Answer {
        let Some(Outcome {
            value,
            factors,
            explanation,
            notes,
            ..
        }) = outcome
        else {
            return Answer::default();
        };
        let product = match (factors, &value) {
            (Some([a, b]), Value::Element(Member::Numeric(ab))) => Some([a, b, ab.clone()]),
            _ => None,
        };
        let (folded, entries) = fold(&value, names).unzip();
        Answer {
            folded,
            entries: entries.unwrap_or_default(),
            written: value.written(ElementStyle::Word, names),
            vector: value
                .is_element()
                .then(|| value.written(ElementStyle::Vector, names)),
            coordinates: None,
            at_values: None,
            product,
            notes,
            explanation,
            value: Some(value),
        }
    }

    fn with_current_values(mut self, scope: &Scope, names: &Names, budget: &Budget) -> Answer {
        let is_wanted = |value: &&Value| {
            scope.has_parameters() && (value.is_element() || matches!(value, Value::Number(_)))
        };
        self.at_values = (self.value.as_ref().filter(is_wanted))
            .and_then(|value| scope.at_current_values(value.clone(), budget).ok())
            .map(|value| value.written(ElementStyle::Word, names))
            .filter(|now| *now != self.written)
            .map(|now| Math::text("for the current values: ") + now);
        self
    }

    fn with_coordinates(mut self, scope: &Scope, names: &Names, context: Environment) -> Answer {
        let element = self.value.as_ref().filter(|value| value.is_element());
        let (Some(tuples), Some(element)) = (&scope.tuples, element) else {
            return self;
        };
        let exponents = element.clone().into_scalars(context);
        match exponents.and_then(|exponents| Ok(tuples.coordinates(&exponents, context.budget)?)) {
            Ok(tuple) => {
                let entries = tuple.iter().map(|x| Speller::naming(names).fraction(x));
                let tuple = Math::joined(entries, Atom::Comma).bracketed();
                self.coordinates = Some(Math::text("coordinates ") + tuple);
            }
            Err(problem) => self
                .notes
                .push(format!("no coordinates: {}", problem.message)),
        }
        self
    }
}

impl Worksheet {
    /// `start` holds the names of the generators. `group` is `None` if `presentation` is inconsistent.
    pub fn of(
        start: Scope,
        presentation: &Presentation,
        lines: &[String],
        group: Option<&Group>,
        is_rational: bool,
        budget: &Budget,
    ) -> Self {
        let words = Environment::words(presentation, None, budget);
        let context = group.map_or(words, |group| {
            Environment::elements(group, budget)
                .explaining(true)
                .rational_if(is_rational)
        });
        let mut answers = Vec::new();
        let scope = replay(start.clone(), lines, context, |outcome, names| {
            answers.extend(group.map(|_| {
                outcome.map(|outcome| {
                    Answer::of(outcome, names)
                        .with_coordinates(&start, names, context)
                        .with_current_values(&start, names, budget)
                })
            }));
        });
        Worksheet {
            answers,
            elements: definitions(start, lines, &scope, context),
            scope,
        }
    }

    /// The lines after a change of basis, where `old` holds the old generators in the new `group`.
    /// The generators' own names, and named elements and subgroups, go on meaning what they meant.
    pub fn carried(
        &self,
        lines: &[String],
        group: &Group,
        old: &[Element],
        budget: &Budget,
    ) -> Result<Vec<String>, Problem> {
        let image = |a: &Element| BudgetedGroup { group, budget }.word(old, a.exponents());
        let line = |name: &str, value: Value| {
            format!(
                "{name} = {}",
                Dialect::Ascii.write(&value.written(ElementStyle::Word, Names::NONE))
            )
        };
        let own = self
            .scope
            .generator_names()
            .iter()
            .zip(old)
            .filter(|(name, _)| check_name(name).is_ok());
        let mut carried: Vec<String> = own
            .map(|(name, g)| line(name, Value::element(g.clone())))
            .collect();
        for NamedElement { name, expression } in &self.elements {
            let value = self.scope.value(name).cloned();
            let value = value.map(|value| self.scope.at_current_values(value, budget));
            carried.push(match &value.transpose()? {
                Some(Value::Element(Member::Numeric(a))) => line(name, Value::element(image(a)?)),
                Some(Value::Subgroup(subgroup)) => {
                    let images: Vec<_> =
                        subgroup.sequence().map(image).collect::<Result<_, _>>()?;
                    line(
                        name,
                        Value::Subgroup(Subgroup::generated(group, &images, budget)?),
                    )
                }
                _ => format!("{name} = {expression}"),
            });
        }
        carried.extend(
            lines
                .iter()
                .filter(|line| assigned_names(line).is_empty())
                .cloned(),
        );
        Ok(carried)
    }
}

/// Each name keeps the text of its last definition, so that it follows the constants. Where that
/// text would no longer give its value, as with `a = a*b` or `c = ans`, the value is written out.
fn definitions(
    mut fresh: Scope,
    lines: &[String],
    scope: &Scope,
    context: Environment,
) -> Vec<NamedElement> {
    let mut seen = HashSet::new();
    let mut last: Vec<_> = lines
        .iter()
        .flat_map(|line| assigned_names(line))
        .rev()
        .collect();
    last.retain(|(name, _)| seen.insert(name.clone()) && !fresh.generator_names().contains(name));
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
            Some(value) => Dialect::Ascii.write(&value.as_definition(&scope.names)),
        };
        fresh.define(&name, &expression, context);
        NamedElement { name, expression }
    };
    last.into_iter().rev().map(definition).collect()
}
