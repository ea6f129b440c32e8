//! From a tree to its value.

use std::collections::BTreeSet;

use super::context::{Computed, Context, Mode};
use super::elements::Member;
use super::explain::{self, Explanation};
use super::functions::{self, Call, Function, Parameter};
use super::lexer::generator_number;
use super::scope::{Meaning, Scope, check_name};
use super::sorts::Sort;
use super::syntax::{self, Comparison, Expr, Node, Operand, Statement};
use super::value::Value;
use crate::group::Element;
use crate::integer::Integer;
use crate::limits::MAX_INDETERMINATES;
use crate::notation::{Dialect, Speller};
use crate::poly::{Poly, Scalar};
use crate::problem::{At, Problem, Span};
use crate::subgroup::{Membership, Subgroup};
use crate::text::quoted;

#[derive(Clone, Debug)]
pub struct Outcome {
    pub value: Value,
    /// The value was given a name, and is not for showing.
    pub assigned: bool,
    /// The two factors of the last multiplication, if the expression is a product of elements.
    pub factors: Option<[Element; 2]>,
    pub explanation: Option<Explanation>,
}

/// What the place of an expression says about it.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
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
    context: Context<'e>,
    /// Of the last step that had a reason to give.
    explanation: Option<Explanation>,
}

impl<'e> Evaluator<'e> {
    pub fn new(scope: &'e mut Scope, context: Context<'e>) -> Self {
        Evaluator {
            scope,
            context,
            explanation: None,
        }
    }

    pub fn statement(&mut self, statement: Statement) -> Computed<Outcome> {
        let mut factors = None;
        let (value, assigned) = match statement {
            Statement::Show(expr) => {
                let place = if self.scope.reads_as_element(&expr) {
                    Place::Element
                } else {
                    Place::Anywhere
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
                if matches!(self.scope.meaning(&name), Meaning::Generator(_)) {
                    let problem =
                        Problem::at(&name_span, format!("{} is a generator", quoted(&name)));
                    return Err(problem.help("choose another name, or write == to compare"));
                }
                check_name(&name).map_err(Problem::new).at(&name_span)?;
                let is_ambiguous = self.scope.is_short_vector(&value);
                let value = self.value(
                    &value,
                    if is_ambiguous {
                        Place::Exponent
                    } else {
                        Place::Anywhere
                    },
                )?;
                self.scope
                    .bind(&name, value.clone(), is_ambiguous)
                    .at(&name_span)?;
                (value, true)
            }
        };
        if let (Value::Element(member), None, true) =
            (&value, &self.explanation, self.context.explains)
        {
            self.explanation =
                explain::in_commutators(member.word(&self.scope.names), self.context.presentation);
        } else if let Value::Subgroup(found) = &value {
            self.explanation = self.context.explains.then(|| explain::subgroup(found));
        }
        Ok(Outcome {
            value,
            assigned,
            factors,
            explanation: self.explanation.take(),
        })
    }

    fn value(&mut self, expr: &Expr, place: Place) -> Computed<Value> {
        if place == Place::Element && self.scope.is_short_vector(expr) {
            return self.vector(std::slice::from_ref(expr)).at(&expr.span);
        }
        match self.node(expr, place).at(&expr.span)? {
            value if place != Place::Element || value.is_element() => Ok(value),
            one if one.is_one() => Ok(self.context.identity()),
            other => Err(other.not_an_element()).at(&expr.span),
        }
    }

    fn node(&mut self, expr: &Expr, place: Place) -> Computed<Value> {
        let context = self.context;
        let within = if place == Place::Element {
            Place::Anywhere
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
                .map(|()| Value::element(Element(entries.clone().into()))),
            Node::Brackets(entries) if self.scope.sort(expr) == Sort::Lie => {
                context.left_normed(self.list(entries, Place::Anywhere)?)
            }
            Node::Brackets(entries) => self.brackets(entries),
            Node::Angles(entries) => {
                let generators = entries.iter().map(|entry| {
                    self.value(entry, Place::Element)?
                        .into_element(context)
                        .at(&entry.span)
                });
                Ok(Value::Subgroup(Subgroup::generated(
                    context.group()?,
                    &generators.collect::<Computed<Vec<_>>>()?,
                    context.budget,
                )?))
            }
            Node::Group(name) => self.scope.presentation(name),
            Node::Compare(Comparison::In, left, right) => self.membership(left, right),
            Node::Call(call) => self.call(call, within),
            Node::Compare(comparison, left, right) => self.compare(*comparison, left, right),
        }
    }

    /// The place of things that stand together: if one is an element, all must be.
    fn among(&self, sort: Sort, place: Place) -> Place {
        match sort {
            Sort::Element => Place::Element,
            Sort::Lie if place == Place::Anywhere => Place::Coefficient,
            _ => place,
        }
    }

    fn sum(&mut self, operands: &[Operand], place: Place) -> Computed<Value> {
        let mut sum = self.value(&operands[0].expr, place)?;
        for Operand { inverted, expr } in &operands[1..] {
            let term = self.value(expr, place)?;
            let term = if *inverted {
                self.context.negated(term)?
            } else {
                term
            };
            sum = self.context.add(sum, term)?;
        }
        Ok(sum)
    }

    fn product(
        &mut self,
        operands: &[Operand],
        place: Place,
        factors: &mut Option<[Element; 2]>,
    ) -> Computed<Value> {
        let (context, place) = (
            self.context,
            self.among(self.scope.sort_of_operands(operands), place),
        );
        let mut product = self.value(&operands[0].expr, place)?;
        let mut rest = &operands[1..];
        while !rest.is_empty() {
            if let Value::Element(Member::Numeric(product)) = &mut product
                && context.mode != Mode::Words
            {
                rest = &rest[self.multiply_at_hand(product, &rest[..rest.len() - 1])?..];
            }
            let Operand { inverted, expr } = &rest[0];
            rest = &rest[1..];
            let factor = self.value(expr, place)?;
            if let (true, Value::Subgroup(above)) = (inverted, &product) {
                (product, self.explanation) =
                    functions::section(context, above, &factor.into_subgroup().at(&expr.span)?)?;
                continue;
            }
            let factor = if *inverted {
                context.inverse(factor).at(&expr.span)?
            } else {
                factor
            };
            if rest.is_empty()
                && let (Value::Element(Member::Numeric(a)), Value::Element(Member::Numeric(b))) =
                    (&product, &factor)
            {
                *factors = Some([a.clone(), b.clone()]);
            }
            product = context.multiply(product, factor)?;
        }
        Ok(product)
    }

    fn power(&mut self, base: &Expr, exponent: &Expr, place: Place) -> Computed<Value> {
        let is_conjugate = self.scope.sort(exponent) == Sort::Element;
        let of_a_number = is_conjugate && self.scope.reads_as_element(base);
        let base = self.value(base, if of_a_number { Place::Element } else { place })?;
        let above = match base {
            _ if is_conjugate => Place::Element,
            Value::Number(_) => place,
            Value::Subgroup(_) => Place::Anywhere,
            _ => Place::Exponent,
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

    /// The complaint about a polynomial such as x/2, if this is one.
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

    fn brackets(&mut self, entries: &[Expr]) -> Computed<Value> {
        if entries.iter().all(|entry| entry.literal().is_some()) {
            return self.list(entries, Place::Anywhere).map(Value::List);
        }
        if entries.len() < 2 {
            return Err(Problem::new("a commutator needs at least two elements"));
        }
        let entries = self.list(entries, Place::Element)?;
        self.context.left_normed(entries)
    }

    fn list(&mut self, entries: &[Expr], place: Place) -> Computed<Vec<Value>> {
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

    /// Multiplies by as many of these factors as are elements at hand, and says how many. Their
    /// products need none of the general case's copying.
    fn multiply_at_hand(&self, product: &mut Element, operands: &[Operand]) -> Computed<usize> {
        let (group, mut written) = (self.context.group()?, None);
        for (count, Operand { inverted, expr }) in operands.iter().enumerate() {
            let factor = match &expr.node {
                _ if *inverted => return Ok(count),
                Node::Vector(entries) if entries.len() == group.length() => {
                    written.insert(Element(crate::hall::Words::from_slice(entries).into()))
                }
                Node::Name(name) => match self.scope.meaning(name) {
                    Meaning::Variable(Value::Element(Member::Numeric(factor))) => factor,
                    _ => return Ok(count),
                },
                _ => return Ok(count),
            };
            *product = group.multiply(product, factor)?;
            super::elements::pay_for(product, self.context.budget)?;
        }
        Ok(operands.len())
    }

    fn vector(&mut self, entries: &[Expr]) -> Computed<Value> {
        self.check_length(entries.len())?;
        if self.context.mode != Mode::Words
            && let Some(exponents) = entries.iter().map(Expr::literal).collect()
        {
            return Ok(Value::Element(Member::Numeric(Element::new(exponents))));
        }
        let exponents = entries.iter().map(|entry| {
            let number = self
                .value(entry, Place::Exponent)?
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
        let a = self
            .value(left, Place::Element)?
            .into_element(self.context)
            .at(&left.span)?;
        let subgroup = self
            .value(right, Place::Anywhere)?
            .into_subgroup()
            .at(&right.span)?;
        let found = subgroup.membership(&a, self.context.budget)?;
        self.explanation = self
            .context
            .explains
            .then(|| explain::membership(&found, &subgroup));
        Ok(Value::Truth(matches!(found, Membership::Member(_))))
    }

    fn compare(&mut self, comparison: Comparison, left: &Expr, right: &Expr) -> Computed<Value> {
        let sorts = [left, right].map(|side| self.scope.sort(side));
        let are_elements = sorts.contains(&Sort::Element) && !sorts.contains(&Sort::Other)
            || [left, right]
                .iter()
                .all(|side| self.scope.reads_as_element(side))
                && [left, right].iter().any(|side| {
                    self.scope.is_short_vector(side) && matches!(side.node, Node::Name(_))
                });
        let place = if are_elements {
            Place::Element
        } else {
            Place::Anywhere
        };
        let (a, b) = (self.value(left, place)?, self.value(right, place)?);
        self.explanation = None;
        if let (Value::Subgroup(h), Value::Subgroup(k), true) = (&a, &b, self.context.explains) {
            let stray = h
                .misses(k, self.context.budget)?
                .or(k.misses(h, self.context.budget)?);
            self.explanation =
                stray.map(|stray| explain::phrase!("only one of them holds ", &stray).into());
        }
        Ok(Value::Truth(
            self.context.equal(a, b)? == (comparison == Comparison::Equal),
        ))
    }

    fn call(
        &mut self,
        syntax::Call { name, arguments }: &syntax::Call,
        place: Place,
    ) -> Computed<Value> {
        let function =
            Function::named(name).ok_or_else(|| Problem::new("there is no such function"))?;
        let mut values = Vec::new();
        for (parameter, argument) in function
            .parameters_for(arguments.len())?
            .into_iter()
            .zip(arguments)
        {
            values.push(match (parameter, &argument.node) {
                (Parameter::Number, _) => self.value(argument, place)?,
                (Parameter::Element, _) => self.value(argument, Place::Element)?,
                (Parameter::Images, Node::Brackets(entries)) => self.images(entries, &values[1])?,
                (Parameter::List, Node::Brackets(entries))
                    if self.scope.sort(argument) == Sort::Lie =>
                {
                    Value::List(self.list(entries, Place::Anywhere)?)
                }
                (Parameter::Any, _) if self.scope.is_short_vector(argument) => {
                    self.value(argument, Place::Element)?
                }
                (Parameter::List, Node::Brackets(entries)) => {
                    Value::List(self.list(entries, Place::Element)?)
                }
                _ => self.value(argument, Place::Anywhere)?,
            });
        }
        let spans = arguments
            .iter()
            .map(|argument| argument.span.clone())
            .collect();
        let call = Call {
            name,
            values,
            spans,
            context: self.context,
            explanation: Default::default(),
        };
        let value = (function.run)(&call);
        self.explanation = call.explanation.take();
        value
    }

    /// The images under a map are read in its target, where g1, g2, … are that group's generators.
    fn images(&mut self, entries: &[Expr], target: &Value) -> Computed<Value> {
        let Value::Presentation(target) = target else {
            return self.list(entries, Place::Element).map(Value::List);
        };
        let group = crate::group::Group::consistent(&target.presentation, self.context.budget)?;
        let (mut scope, context) = (
            self.scope.numbers_only(group.length()),
            Context::elements(&group, self.context.budget),
        );
        Evaluator::new(&mut scope, context)
            .list(entries, Place::Element)
            .map(Value::List)
    }

    fn named(&mut self, name: &str, span: &Span, place: Place) -> Computed<Value> {
        let context = self.context;
        match self.scope.meaning(name) {
            Meaning::Generator(g) => context.generator(g),
            Meaning::Identity => Ok(context.identity()),
            Meaning::Variable(value) => context.copy(value),
            Meaning::Constant(triple) => {
                context.copy(&Value::integer(context.presentation.get(triple)))
            }
            Meaning::Unbound if place == Place::Exponent => self.indeterminate(name, span),
            Meaning::Unbound => match self.built_in(name)? {
                Some(value) => Ok(value),
                None if place == Place::Coefficient => self.indeterminate(name, span),
                None => Err(self.scope.unknown(name, span)),
            },
        }
    }

    /// The names that give way to the user's own, and to an indeterminate in an exponent.
    fn built_in(&self, name: &str) -> Computed<Option<Value>> {
        Ok(match name {
            _ if self.scope.has_failed(name) => None,
            "G" => Some(Value::Subgroup(Subgroup::whole(self.context.group()?))),
            "last" => self
                .scope
                .last
                .as_ref()
                .or(self.scope.value("ans"))
                .map(|value| self.context.copy(value))
                .transpose()?,
            "infinity" => Some(Value::Infinity),
            "fail" => Some(Value::Fail),
            "true" | "false" => Some(Value::Truth(name == "true")),
            _ => self.scope.lie_generator(name).map(|g| {
                Value::Lie(
                    (0..self.context.length())
                        .map(|place| ibig::IBig::from(place == g.index()).into())
                        .collect(),
                )
            }),
        })
    }

    fn indeterminate(&mut self, name: &str, span: &Span) -> Computed<Value> {
        // In g1^g9 or g1^xg2 the writer meant a generator, not a new indeterminate.
        let means_more = name
            .rfind('g')
            .and_then(|g| generator_number(&name[g..]))
            .is_some();
        if means_more || self.scope.has_failed(name) || check_name(name).is_err() {
            return Err(self.scope.unknown(name, span));
        }
        if !name.is_ascii() {
            return Err(Problem::new(
                "an indeterminate needs an ASCII name, so that results can be read back",
            ));
        }
        let too_many = || {
            Problem::new(format!(
                "this passes the limit of {MAX_INDETERMINATES} indeterminates"
            ))
        };
        let var = self.scope.names.var(name).ok_or_else(too_many)?;
        Ok(Value::Number(Poly::from(var).into()))
    }
}
