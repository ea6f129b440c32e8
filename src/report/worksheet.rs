//! The calculator's lines, evaluated from the top.

use crate::collect::Word;
use crate::expr::{Algebra, Elements, Member, Outcome, Scope, Value, Words, assigned_names};
use crate::group::{Element, Group};
use crate::limits::Budget;
use crate::notation::{Dialect, Math, word};
use crate::poly::Names;
use crate::preset::{NamedElement, Preset};
use crate::problem::Problem;

#[derive(Clone, Debug)]
pub struct Answer {
    pub value: Math,
    /// For an element, its exponents.
    pub vector: Option<Math>,
    /// For a product of two elements with integer exponents: a, b and a b.
    pub product: Option<[Element; 3]>,
}

pub struct Worksheet {
    /// One for each line, or none at all if the presentation is inconsistent.
    pub answers: Vec<Result<Answer, Problem>>,
    pub scope: Scope<Member>,
    /// The names as a preset can hold them.
    pub elements: Vec<NamedElement>,
}

/// Runs the lines in a fresh scope. A line that fails leaves the names it would assign without value.
pub fn replay<A: Algebra>(
    preset: &Preset,
    lines: &[String],
    algebra: &A,
    mut each: impl FnMut(Result<Vec<Outcome<A::Item>>, Problem>, &Names),
) -> Scope<A::Item> {
    let mut scope = Scope::new(preset.presentation.length(), &preset.generators);
    for line in lines {
        algebra.budget().refill();
        let outcomes = scope.run(line, algebra);
        if let Err(problem) = &outcomes {
            let names = assigned_names(line);
            names
                .iter()
                .for_each(|(name, _)| scope.mark_failed(name, problem));
            if names.is_empty() {
                scope.mark_failed("ans", problem);
            }
        }
        each(outcomes, &scope.names);
    }
    scope
}

impl Answer {
    /// Of the last statement of a line.
    pub fn of(mut outcomes: Vec<Outcome<Member>>, names: &Names) -> Answer {
        let plain = |value| Answer {
            value,
            vector: None,
            product: None,
        };
        let element = |member: &Member| Answer {
            vector: Some(member.vector(names)),
            ..plain(member.word(names))
        };
        match outcomes.pop() {
            None => plain(Math::default()),
            Some(Outcome::Truth(truth)) => plain(Math::text(truth.to_string())),
            Some(Outcome::Assigned(Value::Number(number))) => plain(number.written(names)),
            Some(Outcome::Assigned(Value::Element(member))) => element(&member),
            Some(Outcome::Element { value, factors }) => {
                let answer = element(&value);
                match (factors, value) {
                    (Some([Member::Numeric(a), Member::Numeric(b)]), Member::Numeric(ab)) => {
                        Answer {
                            product: Some([a, b, ab]),
                            ..answer
                        }
                    }
                    _ => answer,
                }
            }
        }
    }
}

impl Worksheet {
    pub fn of(preset: &Preset, lines: &[String], group: Option<&Group>, budget: &Budget) -> Self {
        let budget = &budget.brief();
        let Some(group) = group else {
            let words = Words {
                presentation: &preset.presentation,
                group: None,
                budget,
            };
            let scope = replay(preset, lines, &words, |_, _| {});
            let elements = definitions(preset, lines, &scope, &words, |item: &Word, names| {
                word(item.syllables(), names)
            });
            let scope = Scope::new(preset.presentation.length(), &preset.generators);
            return Worksheet {
                answers: Vec::new(),
                scope,
                elements,
            };
        };
        let (algebra, mut answers) = (Elements { group, budget }, Vec::new());
        let scope = replay(preset, lines, &algebra, |outcomes, names| {
            answers.push(outcomes.map(|o| Answer::of(o, names)))
        });
        Worksheet {
            answers,
            elements: definitions(preset, lines, &scope, &algebra, Member::word),
            scope,
        }
    }
}

/// Each name keeps the text of its last definition, so that it follows the constants. Where that
/// text would no longer give its value, as with `a = a*b` or `c = ans`, the value is written out.
fn definitions<A: Algebra<Item: PartialEq>>(
    preset: &Preset,
    lines: &[String],
    scope: &Scope<A::Item>,
    algebra: &A,
    write: impl Fn(&A::Item, &Names) -> Math,
) -> Vec<NamedElement> {
    let mut seen = std::collections::HashSet::new();
    let mut last: Vec<_> = lines
        .iter()
        .flat_map(|line| assigned_names(line))
        .rev()
        .collect();
    last.retain(|(name, _)| seen.insert(name.clone()) && !preset.generators.contains(name));
    let mut fresh = Scope::new(preset.presentation.length(), &preset.generators);
    fresh.names = scope.names.clone();
    let definition = |(name, text): (String, &str)| {
        algebra.budget().refill();
        fresh.define(&name, text, algebra);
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
            Some(Value::Element(item)) => Dialect::Ascii.write(&write(item, &scope.names)),
            Some(Value::Number(number)) => Dialect::Ascii.write(&number.written(&scope.names)),
        };
        fresh.define(&name, &expression, algebra);
        NamedElement { name, expression }
    };
    last.into_iter().rev().map(definition).collect()
}
