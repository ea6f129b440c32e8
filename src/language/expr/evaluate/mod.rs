//! From a tree to its value.

mod calls;
mod chains;
mod doubts;
mod family;
mod lists;
mod logic;
mod names;

use std::collections::BTreeSet;

use super::context::{Computed, Environment, Mode};
use super::elements::Member;
use super::explain::{self, Explanation};
use super::scope::{NameMeaning, Scope, check_name};
use super::sorts::Sort;
use super::value::Value;
use crate::algebra::poly::Scalar;
use crate::base::integer::Integer;
use crate::base::problem::{At, Problem};
use crate::base::text::quoted;
use crate::groups::group::Element;
use crate::groups::subgroup::{Membership, Subgroup};
use crate::language::grammar::{Expr, Node, Operator, Statement};
use crate::language::notation::{Dialect, Speller};

#[derive(Clone, Debug)]
pub struct Outcome {
    pub value: Value,
    /// The value was given a name, and is not for showing.
    pub assigned: bool,
    /// The two factors of the last multiplication, if the expression is a product of elements.
    pub factors: Option<[Element; 2]>,
    pub explanation: Option<Explanation>,
    /// Where the line could have been meant otherwise, how it was read.
    pub notes: Vec<String>,
}

/// What the surroundings of an expression expect it to be.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Expectation {
    Anywhere,
    /// Here `1` is the identity.
    Element,
    /// In an exponent or a vector, where an unbound name is an indeterminate.
    Exponent,
    /// In a multiple of a Lie element, where an unbound name other than e1, e2, … is one too.
    Coefficient,
}

pub(super) struct Evaluator<'e> {
    scope: &'e mut Scope,
    context: Environment<'e>,
    /// The explanation from the last step that gave one.
    explanation: Option<Explanation>,
    notes: Vec<String>,
    /// A computation in a whole family has met a question about one group.
    needs_integers: bool,
}

impl<'e> Evaluator<'e> {
    pub fn new(scope: &'e mut Scope, mut context: Environment<'e>) -> Self {
        context.free_letter = scope.free_letter();
        Evaluator {
            scope,
            context,
            explanation: None,
            notes: Vec::new(),
            needs_integers: false,
        }
    }

    fn carry_out(&mut self, statement: Statement) -> Computed<Outcome> {
        let mut factors = None;
        let (value, assigned) = match statement {
            Statement::Show(expr) => {
                let place = if self.scope.reads_as_element(&expr) {
                    Expectation::Element
                } else {
                    Expectation::Anywhere
                };
                let value = match &expr.node {
                    Node::Product(operands) => {
                        self.product(operands, place, &mut factors).at(&expr.span)?
                    }
                    _ => self.value(&expr, place)?,
                };
                self.scope.remember(&value);
                (value, false)
            }
            Statement::Assign {
                name,
                name_span,
                value,
            } => {
                if matches!(self.scope.meaning(&name), NameMeaning::Generator(_)) {
                    let problem =
                        Problem::at(&name_span, format!("{} is a generator", quoted(&name)));
                    return Err(problem.help("choose another name, or write == to compare"));
                }
                if self.scope.is_parameter(&name) {
                    let problem =
                        Problem::at(&name_span, format!("{} is a parameter", quoted(&name)));
                    return Err(
                        problem.help("choose another name, or give it a value with `--set`")
                    );
                }
                check_name(&name).map_err(Problem::new).at(&name_span)?;
                self.doubt_assignment(&name, &value);
                let is_ambiguous = self.scope.is_short_vector(&value);
                let is_bracketed = matches!(value.node, Node::Brackets(_));
                let value = self.value(
                    &value,
                    if is_ambiguous {
                        Expectation::Exponent
                    } else {
                        Expectation::Anywhere
                    },
                )?;
                self.scope
                    .bind(&name, value.clone(), is_ambiguous)
                    .at(&name_span)?;
                match is_bracketed && value.is_element() {
                    true => self.scope.commutators.insert(name.into()),
                    false => self.scope.commutators.remove(&*name),
                };
                (value, true)
            }
            Statement::Unpack { value, .. } => {
                return Err(Problem::at(&value.span, "only a name can be assigned to"));
            }
        };
        if let (Value::Element(member), None, true) = (
            &value,
            &self.explanation,
            self.context.explains && self.context.family().is_none(),
        ) {
            self.explanation =
                explain::in_commutators(member.word(&self.scope.names), self.context.presentation);
        } else if let (Value::Map(map), None, true) =
            (&value, &self.explanation, self.context.explains)
        {
            self.explanation = Some(explain::map(
                map,
                explain::phrase!("it is given by the images of the source's sequence"),
            ));
        } else if let Value::Subgroup(found) = &value {
            self.explanation = self.context.explains.then(|| explain::subgroup(found));
        }
        Ok(Outcome {
            value,
            assigned,
            factors,
            explanation: self.explanation.take(),
            notes: std::mem::take(&mut self.notes),
        })
    }

    fn value(&mut self, expr: &Expr, place: Expectation) -> Computed<Value> {
        if place == Expectation::Element && self.scope.is_short_vector(expr) {
            return self.vector(std::slice::from_ref(expr)).at(&expr.span);
        }
        let is_in_symbols = self.context.family().is_some();
        if is_in_symbols {
            self.admit_question(&expr.node).at(&expr.span)?;
        }
        let value = self.node(expr, place).at(&expr.span)?;
        if is_in_symbols {
            self.admit_value(&value).at(&expr.span)?;
        }
        match value {
            value if place != Expectation::Element || value.is_element() => Ok(value),
            one if one.is_one() => Ok(self.context.identity()),
            other => Err(other.not_an_element()).at(&expr.span),
        }
    }

    fn node(&mut self, expr: &Expr, place: Expectation) -> Computed<Value> {
        let context = self.context;
        let within = if place == Expectation::Element {
            Expectation::Anywhere
        } else {
            place
        };
        match &expr.node {
            Node::Number(value) => Ok(Value::integer(value.clone())),
            Node::Name(name) => self.named(name, &expr.span, place),
            Node::Negative(inner) => context.negated(self.value(inner, within)?),
            Node::Sum(operands) => self.sum(operands, within),
            Node::Product(operands) => self.product(operands, place, &mut None),
            Node::Power(base, exponent) => self.power(base, exponent, place),
            Node::Tuple(entries) if entries.len() == 1 => self.value(&entries[0], place),
            Node::Tuple(entries) => self.vector(entries),
            Node::Vector(entries) if context.mode == Mode::Words => {
                self.check_length(entries.len())?;
                context.completed(
                    entries
                        .iter()
                        .map(|&entry| ibig::IBig::from(entry).into())
                        .collect(),
                )
            }
            Node::Vector(entries) => self
                .check_length(entries.len())
                .and_then(|()| context.reduced(Member::Numeric(Element(entries.clone().into())))),
            Node::Brackets(entries) if self.scope.sort(expr) == Sort::Lie => {
                context.left_normed(self.list(entries, Expectation::Anywhere)?)
            }
            Node::Brackets(entries) => self.brackets(expr, entries, place),
            Node::Range(range) => self.range(range),
            Node::Entry(owner, places) if places.len() == 1 => self.entry(owner, &places[0]),
            Node::Not(inner) => Ok(Value::Truth(!self.truth(inner)?)),
            Node::Binary(operator @ (Operator::And | Operator::Or), left, right) => {
                self.connected(*operator, left, right)
            }
            Node::Binary(Operator::Mod, left, right) => self.remainder(left, right),
            Node::Binary(
                operator @ (Operator::Less
                | Operator::AtMost
                | Operator::Greater
                | Operator::AtLeast),
                left,
                right,
            ) => self.ordered(*operator, left, right),
            Node::Lambda(..) => Err(Problem::new(
                "a function is no value: it can only be an argument",
            )
            .help("as in List([1..5], k -> k^2)")),
            Node::Angles(entries) => {
                let generators = entries.iter().map(|entry| {
                    self.value(entry, Expectation::Element)?
                        .into_element(context)
                        .at(&entry.span)
                });
                Ok(Value::Subgroup(Subgroup::generated(
                    context.group()?,
                    &generators.collect::<Computed<Vec<_>>>()?,
                    context.budget,
                )?))
            }
            Node::Group(name) => self.scope.presentation(name, self.context.budget),
            Node::Binary(Operator::In, left, right) => self.membership(left, right),
            Node::Call(call) => self.call(call, within),
            Node::Member(owner, number) => self.numbered_generator(owner, number),
            Node::Binary(operator @ (Operator::Equal | Operator::Unequal), left, right) => {
                self.compare(*operator, left, right)
            }
            Node::Chain(_) => Err(Problem::new("compare two things at a time")),
            _ => Err(Problem::new("the calculator does not take this")),
        }
    }

    /// What is expected of operands that belong together: if one is an element, all must be.
    fn among(&self, sort: Sort, place: Expectation) -> Expectation {
        match sort {
            Sort::Element => Expectation::Element,
            Sort::Lie if place == Expectation::Anywhere => Expectation::Coefficient,
            _ => place,
        }
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, place: Expectation) -> Computed<Value> {
        let is_conjugate = self.scope.sort(exponent) == Sort::Element;
        self.doubt_power(base, exponent);
        let of_a_number = is_conjugate && self.scope.reads_as_element(base);
        let base = self.value(
            base,
            if of_a_number {
                Expectation::Element
            } else {
                place
            },
        )?;
        let above = match base {
            _ if is_conjugate => Expectation::Element,
            Value::Number(_) => place,
            Value::Subgroup(_) => Expectation::Anywhere,
            _ => Expectation::Exponent,
        };
        let exponent = self.value(exponent, above)?;
        let doubt = match &exponent {
            Value::Number(x) if base.is_element() && self.context.mode != Mode::Rational => {
                self.not_always_whole(x, "exponent")
            }
            _ => None,
        };
        self.context
            .raise(base, exponent)
            .map_err(|problem| doubt.filter(|_| !problem.is_limit()).unwrap_or(problem))
    }

    /// The error for a polynomial such as x/2, whose values are not all integers.
    fn not_always_whole(&self, x: &Scalar, role: &str) -> Option<Problem> {
        let vars: BTreeSet<_> = x
            .numerator
            .vars()
            .filter(|_| !x.denominator.is_one())
            .collect();
        let speller = Speller::naming(&self.scope.names);
        let names: Vec<_> = vars
            .into_iter()
            .map(|var| Dialect::Ascii.write(&speller.polynomial(&var.into())))
            .collect();
        (!names.is_empty()).then(|| {
            let written = Dialect::Ascii.write(&speller.fraction(x));
            Problem::new(format!(
                "the {role} {} is not an integer for every {}",
                quoted(&written),
                names.join(" and ")
            ))
        })
    }

    fn list(&mut self, entries: &[Expr], place: Expectation) -> Computed<Vec<Value>> {
        entries
            .iter()
            .map(|entry| self.value(entry, place))
            .collect()
    }

    fn check_length(&self, entries: usize) -> Computed<()> {
        match self.context.length() {
            length if length == entries => Ok(()),
            length => Err(Problem::new(format!(
                "this vector has {entries} entries, but the group has length {length}"
            ))),
        }
    }

    fn vector(&mut self, entries: &[Expr]) -> Computed<Value> {
        self.check_length(entries.len())?;
        if self.context.mode != Mode::Words
            && let Some(exponents) = entries.iter().map(Expr::literal).collect()
        {
            return self
                .context
                .reduced(Member::Numeric(Element::new(exponents)));
        }
        let exponents = entries.iter().map(|entry| {
            let number = self
                .value(entry, Expectation::Exponent)?
                .into_number()
                .at(&entry.span)?;
            if number.denominator.is_one() || self.context.mode == Mode::Rational {
                return Ok(number);
            }
            let problem = self
                .not_always_whole(&number, "entry")
                .unwrap_or_else(|| Problem::new("this must be an integer"));
            Err(problem.help(super::context::RATIONAL_SWITCH)).at(&entry.span)
        });
        let exponents = exponents.collect::<Computed<_>>()?;
        self.context.completed(exponents)
    }

    fn membership(&mut self, left: &Expr, right: &Expr) -> Computed<Value> {
        let subgroup = match self.as_list(right)? {
            Value::List(entries) => {
                let (sought, mut is_there) = (self.value(left, Expectation::Anywhere)?, false);
                for entry in entries {
                    is_there = is_there || self.context.equal(sought.clone(), entry)?;
                }
                self.explanation = None;
                return Ok(Value::Truth(is_there));
            }
            other => other.into_subgroup().at(&right.span)?,
        };
        let a = self
            .value(left, Expectation::Element)?
            .into_element(self.context)
            .at(&left.span)?;
        let found = subgroup.membership(&a, self.context.budget)?;
        self.explanation = self
            .context
            .explains
            .then(|| explain::membership(&found, &subgroup));
        Ok(Value::Truth(matches!(found, Membership::Member(_))))
    }

    fn compare(&mut self, comparison: Operator, left: &Expr, right: &Expr) -> Computed<Value> {
        let sorts = [left, right].map(|side| self.scope.sort(side));
        let are_elements = sorts.contains(&Sort::Element) && !sorts.contains(&Sort::Other)
            || [left, right]
                .iter()
                .all(|side| self.scope.reads_as_element(side))
                && [left, right].iter().any(|side| {
                    self.scope.is_short_vector(side) && matches!(side.node, Node::Name(_))
                });
        let place = if are_elements {
            Expectation::Element
        } else {
            Expectation::Anywhere
        };
        let a = self.value(left, place)?;
        let b = match a {
            Value::List(_) => self.as_list(right)?,
            _ => self.value(right, place)?,
        };
        let a = match (&left.node, &b) {
            (Node::Brackets(_), Value::List(_)) => self.as_list(left)?,
            _ => a,
        };
        self.explanation = None;
        if let (Value::Subgroup(h), Value::Subgroup(k), true) = (&a, &b, self.context.explains) {
            let stray = h
                .misses(k, self.context.budget)?
                .or(k.misses(h, self.context.budget)?);
            self.explanation =
                stray.map(|stray| explain::phrase!("only one of them holds ", &stray).into());
        }
        Ok(Value::Truth(
            self.context.equal(a, b)? == (comparison == Operator::Equal),
        ))
    }
}
