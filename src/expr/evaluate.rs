//! The evaluator. Where an expression stands decides whether it is an element or a number, and
//! after `^` its own parts decide: so `a^b` is a conjugate or a power.

use ibig::IBig;

use super::algebra::{Algebra, Computed};
use super::lexer::generator_number;
use super::scalar::Scalar;
use super::scope::{Meaning, Scope, check_name};
use super::syntax::{Expr, Function, Node, Operand, Statement};
use crate::integer::Integer;
use crate::limits::MAX_INDETERMINATES;
use crate::poly::Poly;
use crate::problem::{At, Problem, Span};
use crate::text::quoted;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value<T> {
    Element(T),
    Number(Scalar),
}

#[derive(Clone, Debug)]
pub enum Outcome<T> {
    /// With the two factors of the last multiplication, if the expression is a product.
    Element {
        value: T,
        factors: Option<[T; 2]>,
    },
    Truth(bool),
    Assigned(Value<T>),
}

pub(super) struct Evaluator<'e, A: Algebra> {
    scope: &'e mut Scope<A::Item>,
    algebra: &'e A,
    /// Within an exponent or a vector, an unbound name is an indeterminate.
    symbols_allowed: bool,
}

fn placed<T>(result: Computed<T>, span: &Span) -> Computed<T> {
    result.map_err(|mut problem| {
        problem.span.get_or_insert(span.clone());
        problem
    })
}

impl<'e, A: Algebra> Evaluator<'e, A> {
    pub fn new(scope: &'e mut Scope<A::Item>, algebra: &'e A) -> Self {
        Evaluator {
            scope,
            algebra,
            symbols_allowed: false,
        }
    }

    pub fn statement(&mut self, statement: Statement) -> Computed<Outcome<A::Item>> {
        match statement {
            Statement::Show(expr) => {
                let (value, factors) = match &expr.node {
                    Node::Product(operands) => {
                        let (front, last) = operands.split_at(operands.len() - 1);
                        let (a, b) = (self.product(front)?, self.product(last)?);
                        (
                            placed(self.algebra.multiply(a.clone(), &b), &expr.span)?,
                            Some([a, b]),
                        )
                    }
                    _ => (self.element(&expr)?, None),
                };
                self.scope
                    .variables
                    .insert("ans".into(), Value::Element(value.clone()));
                Ok(Outcome::Element { value, factors })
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
                check_name(&name).at(&name_span)?;
                let value = if self.is_element(&value) || self.is_short_vector(&value) {
                    Value::Element(self.element(&value)?)
                } else {
                    Value::Number(self.scalar(&value)?)
                };
                self.scope.variables.insert(name, value.clone());
                Ok(Outcome::Assigned(value))
            }
            Statement::Compare { left, right, equal } => {
                let same = if self.is_element(&left) || self.is_element(&right) {
                    let (a, b) = (self.element(&left)?, self.element(&right)?);
                    placed(
                        self.algebra.equal(&a, &b),
                        &(left.span.start..right.span.end),
                    )?
                } else {
                    self.scalar(&left)? == self.scalar(&right)?
                };
                Ok(Outcome::Truth(same == equal))
            }
        }
    }

    fn is_element(&self, expr: &Expr) -> bool {
        match &expr.node {
            Node::Number(_) | Node::Call(Function::Binomial | Function::S(_), _) => false,
            Node::Name(name) => self.scope.is_element(name),
            Node::Negative(inner) | Node::Power(inner, _) => self.is_element(inner),
            Node::Sum(operands) | Node::Product(operands) => {
                operands.iter().any(|o| self.is_element(&o.expr))
            }
            Node::Tuple(entries) => entries.len() > 1 || self.is_element(&entries[0]),
            Node::Commutator(_) | Node::Call(..) => true,
        }
    }

    /// In a group of length 1, `(5)` is a vector wherever an element may stand.
    fn is_short_vector(&self, expr: &Expr) -> bool {
        self.algebra.presentation().length() == 1
            && matches!(&expr.node, Node::Tuple(entries) if !self.is_element(expr) && !matches!(entries[0].node, Node::Tuple(_)))
    }

    fn element(&mut self, expr: &Expr) -> Computed<A::Item> {
        let Expr { node, span } = expr;
        let algebra = self.algebra;
        let not_an_element = || {
            Problem::at(span, "this is a number, where an element is needed")
                .help("write a power as g1^2 and a root as g1^(1/2)")
        };
        let result = match node {
            Node::Number(value) if value.is_one() => Ok(algebra.identity()),
            Node::Name(name) => match self.scope.meaning(name) {
                Meaning::Generator(g) => Ok(algebra.generator(g)),
                Meaning::Identity => Ok(algebra.identity()),
                Meaning::Variable(Value::Element(value)) => algebra.copy(value),
                Meaning::Variable(Value::Number(n))
                    if n.as_integer().is_some_and(|n| n.is_one()) =>
                {
                    Ok(algebra.identity())
                }
                Meaning::Variable(_) | Meaning::Constant(_) => Err(not_an_element()),
                Meaning::Unbound => Err(self.scope.unknown(name, span)),
            },
            Node::Negative(_) | Node::Sum(_) if self.is_element(expr) => Err(Problem::new(
                "elements cannot be added or negated",
            )
            .help(
                "write a*b for a product, a^-1 for an inverse and a^(x+1) for a sum in an exponent",
            )),
            Node::Product(operands) => self.product(operands),
            Node::Power(base, exponent) => {
                let base = self.element(base)?;
                if self.is_element(exponent) {
                    algebra.conjugate(&base, &self.element(exponent)?)
                } else {
                    algebra.power(&base, self.exponent(exponent)?)
                }
            }
            Node::Tuple(entries) if entries.len() == 1 && !self.is_short_vector(expr) => {
                self.element(&entries[0])
            }
            Node::Tuple(entries) => self.vector(entries),
            Node::Commutator(entries) | Node::Call(Function::Comm, entries) => {
                self.commutator(entries)
            }
            Node::Call(Function::Inverse, entries) => match &entries[..] {
                [entry] => algebra.inverse(&self.element(entry)?),
                _ => Err(Problem::new("`Inverse` takes one element")),
            },
            Node::Number(_) | Node::Negative(_) | Node::Sum(_) | Node::Call(..) => {
                Err(not_an_element())
            }
        };
        placed(result, span)
    }

    fn product(&mut self, operands: &[Operand]) -> Computed<A::Item> {
        let mut product = None;
        for Operand { inverted, expr } in operands {
            let factor = self.element(expr)?;
            let factor = if *inverted {
                placed(self.algebra.inverse(&factor), &expr.span)?
            } else {
                factor
            };
            product = Some(match product {
                Some(product) => placed(self.algebra.multiply(product, &factor), &expr.span)?,
                None => factor,
            });
        }
        Ok(product.unwrap_or_else(|| self.algebra.identity()))
    }

    fn commutator(&mut self, entries: &[Expr]) -> Computed<A::Item> {
        if entries
            .iter()
            .all(|entry| matches!(entry.node, Node::Number(_) | Node::Negative(_)))
        {
            return Err(Problem::new("square brackets make a commutator")
                .help("write a vector in round brackets"));
        }
        if entries.len() < 2 {
            return Err(Problem::new("a commutator needs at least two elements"));
        }
        let first = self.element(&entries[0])?;
        entries[1..].iter().try_fold(first, |left, entry| {
            self.algebra.commutator(&left, &self.element(entry)?)
        })
    }

    fn vector(&mut self, entries: &[Expr]) -> Computed<A::Item> {
        let length = self.algebra.presentation().length();
        if entries.len() != length {
            return Err(Problem::new(format!(
                "this vector has {} entries, but the group has length {length}",
                entries.len()
            )));
        }
        let exponents = entries
            .iter()
            .map(|entry| whole(self.exponent(entry)?, &entry.span));
        let exponents = exponents.collect::<Computed<_>>()?;
        Ok(self.algebra.vector(exponents))
    }

    fn exponent(&mut self, expr: &Expr) -> Computed<Scalar> {
        self.symbols_allowed = true;
        let scalar = self.scalar(expr);
        self.symbols_allowed = false;
        scalar
    }

    pub fn scalar(&mut self, expr: &Expr) -> Computed<Scalar> {
        let Expr { node, span } = expr;
        let budget = self.algebra.budget();
        match node {
            Node::Number(value) => Ok(value.clone().into()),
            Node::Name(name) => self.named_scalar(name, span),
            Node::Negative(inner) => Ok(self.scalar(inner)?.negated()),
            Node::Sum(operands) => {
                operands
                    .iter()
                    .try_fold(Scalar::from(Poly::ZERO), |sum, operand| {
                        let term = self.scalar(&operand.expr)?;
                        sum.plus(
                            &if operand.inverted {
                                term.negated()
                            } else {
                                term
                            },
                            budget,
                        )
                        .at(span)
                    })
            }
            Node::Product(operands) => {
                operands
                    .iter()
                    .try_fold(Scalar::from(Poly::one()), |product, operand| {
                        let factor = self.scalar(&operand.expr)?;
                        let factor = if operand.inverted {
                            factor.reciprocal().at(&operand.expr.span)?
                        } else {
                            factor
                        };
                        product.times(&factor, budget).at(span)
                    })
            }
            Node::Power(base, exponent) => self
                .scalar(base)?
                .power(&self.scalar(exponent)?, budget)
                .at(span),
            Node::Tuple(entries) if entries.len() == 1 => self.scalar(&entries[0]),
            Node::Call(function @ (Function::S(_) | Function::Binomial), entries) => {
                let k = match (function, &entries[..]) {
                    (Function::S(k), [_]) => Some(*k),
                    (Function::Binomial, [_, k]) => self
                        .scalar(k)?
                        .as_integer()
                        .and_then(|k: IBig| usize::try_from(k).ok()),
                    _ => None,
                };
                let k = k.ok_or_else(|| {
                    Problem::at(
                        span,
                        "write s2(x) or Binomial(x, 2), with a natural number for the 2",
                    )
                })?;
                Ok(whole(self.scalar(&entries[0])?, span)?
                    .binomial(k, budget)
                    .at(span)?
                    .into())
            }
            Node::Tuple(_) | Node::Commutator(_) | Node::Call(..) => Err(not_a_number(span)),
        }
    }

    fn named_scalar(&mut self, name: &str, span: &Span) -> Computed<Scalar> {
        // In g1^g9 or g1^xg2 the writer meant a generator, not a new indeterminate.
        let means_more = self.scope.is_broken(name)
            || name
                .rfind('g')
                .and_then(|g| generator_number(&name[g..]))
                .is_some();
        match self.scope.meaning(name) {
            Meaning::Variable(Value::Number(value)) => value.copy(self.algebra.budget()).at(span),
            Meaning::Constant(triple) => Scalar::from(self.algebra.presentation().get(triple))
                .copy(self.algebra.budget())
                .at(span),
            Meaning::Unbound if self.symbols_allowed && !means_more && check_name(name).is_ok() => {
                if !name.is_ascii() {
                    return Err(Problem::at(
                        span,
                        "an indeterminate needs an ASCII name, so that results can be read back",
                    ));
                }
                let var = self.scope.names.var(name);
                let too_many = || {
                    Problem::at(
                        span,
                        format!("this passes the limit of {MAX_INDETERMINATES} indeterminates"),
                    )
                };
                Ok(Poly::from(var.ok_or_else(too_many)?).into())
            }
            Meaning::Unbound => Err(self.scope.unknown(name, span)),
            _ => Err(not_a_number(span)),
        }
    }
}

fn not_a_number(span: &Span) -> Problem {
    Problem::at(span, "this is an element, where a number is needed")
}

fn whole(scalar: Scalar, span: &Span) -> Computed<Poly> {
    scalar
        .whole()
        .ok_or_else(|| Problem::at(span, "this must be an integer"))
}
