//! From the grammar's trees to words and relations. Every node is used, or refused with its place.

use std::cell::RefCell;

use ibig::IBig;

use super::system::Relation;
use crate::base::limits::{Budget, MAX_NESTING};
use crate::base::problem::{Problem, Span};
use crate::base::text::{nearest, quoted};
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;
use crate::groups::quotient::FreeWord;
use crate::language::expr::{Environment, Scope};
use crate::language::grammar::{Expr, Node, Operator};
use crate::language::parameters::{as_letter, is_a_binomial, polynomial};

pub const IDENTITIES: [&str; 3] = ["id", "e", "Id"];
pub const COMMUTATOR_FUNCTIONS: [&str; 3] = ["Comm", "comm", "LeftNormedComm"];
pub const IDENTITY_FUNCTIONS: [&str; 4] = ["Id", "One", "Identity", "one"];

/// What the names in a word stand for.
#[derive(Clone, Copy)]
pub struct Alphabet<'a> {
    names: &'a [String],
    known: &'a dyn Fn(&Expr) -> Option<FreeWord>,
    parameters: Option<&'a RefCell<Parametric>>,
    budget: &'a Budget,
}

type Read<T> = Result<T, Problem>;

impl<'a> Alphabet<'a> {
    pub fn new(names: &'a [String], budget: &'a Budget) -> Self {
        Alphabet {
            names,
            known: &|_| None,
            parameters: None,
            budget,
        }
    }

    /// `known` is asked first about each node. It gives a format's variables, and forms like `F.1`.
    pub fn knowing(self, known: &'a dyn Fn(&Expr) -> Option<FreeWord>) -> Self {
        Alphabet { known, ..self }
    }

    /// In an exponent, a letter that is no generator is then a parameter, and joins these.
    pub fn with_parameters(self, parameters: Option<&'a RefCell<Parametric>>) -> Self {
        Alphabet { parameters, ..self }
    }

    /// Whether this is a name that can only be a parameter, or a product of parameters.
    fn is_a_parameter(&self, expr: &Expr, family: &Parametric) -> bool {
        let is_known = |name: &str| family.place_of(name).is_some();
        expr.name().is_some_and(|name| {
            let is_new = as_letter(name).is_some() && !IDENTITIES.contains(&name);
            (is_new || is_known(name) || name.chars().all(|c| is_known(&c.to_string())))
                && !self.names.iter().any(|own| own == name)
                && (self.known)(expr).is_none()
        })
    }

    /// A relator or an equation gives one relation. In a chain, each side equals the last.
    pub fn relations(&self, expr: &Expr) -> Read<Vec<Relation>> {
        let sides = match &expr.node {
            Node::Binary(Operator::Equal, left, right) => vec![&**left, right],
            Node::Chain(sides) => sides.iter().collect(),
            _ => vec![expr],
        };
        let mut sides = sides
            .into_iter()
            .map(|side| self.word(side))
            .collect::<Read<Vec<_>>>()?;
        let right = if sides.len() > 1 { sides.pop() } else { None }.unwrap_or(FreeWord::IDENTITY);
        self.budget.spend(sides.len() * right.size())?;
        let relation = |left| Relation {
            left,
            right: right.clone(),
            span: expr.span.clone(),
        };
        Ok(sides.into_iter().map(relation).collect())
    }

    pub fn word(&self, expr: &Expr) -> Read<FreeWord> {
        self.budget.spend(1)?;
        if let Some(word) = (self.known)(expr) {
            self.budget.spend(word.size())?;
            return bounded(word, &expr.span);
        }
        match &expr.node {
            Node::Name(name) => self.letter(name, &expr.span),
            Node::Number(value) if *value == IBig::from(1) => Ok(FreeWord::IDENTITY),
            Node::Product(factors) => {
                let mut product: Option<FreeWord> = None;
                for factor in factors {
                    let word = self
                        .word(&factor.expr)?
                        .power(if factor.inverted { -1 } else { 1 });
                    product = Some(match product {
                        Some(product) => product.times(word),
                        None => word,
                    });
                }
                Ok(product.unwrap_or(FreeWord::IDENTITY))
            }
            Node::Power(base, exponent) => {
                bounded(self.raised(self.word(base)?, exponent)?, &expr.span)
            }
            Node::Tuple(entries) | Node::Brackets(entries) => self.commutator(entries, &expr.span),
            Node::Call(call) if call.options.is_empty() => match (&*call.name, &call.arguments[..])
            {
                (
                    name,
                    entries @ ([_, _, ..]
                    | [
                        Expr {
                            node: Node::Brackets(_),
                            ..
                        },
                    ]),
                ) if COMMUTATOR_FUNCTIONS.contains(&name) => self.commutator(entries, &expr.span),
                (name, [group]) if IDENTITY_FUNCTIONS.contains(&name) && group.name().is_some() => {
                    Ok(FreeWord::IDENTITY)
                }
                _ => Err(not_a_word(&expr.span)),
            },
            _ => Err(not_a_word(&expr.span)),
        }
    }

    fn letter(&self, name: &str, span: &Span) -> Read<FreeWord> {
        match self.names.iter().position(|known| known == name) {
            Some(letter) => Ok(FreeWord::Letter(letter)),
            None if IDENTITIES.contains(&name) => Ok(FreeWord::IDENTITY),
            None => Err(unknown_generator(name, span, self.names)),
        }
    }

    /// A power or a conjugate. `b^-a` is the conjugate of the inverse.
    fn raised(&self, base: FreeWord, exponent: &Expr) -> Read<FreeWord> {
        if let Some(family) = self.parameters
            && !is_arithmetic(exponent, &|_| false)
            && is_arithmetic(exponent, &|name| {
                self.is_a_parameter(name, &family.borrow())
            })
        {
            return Ok(base.raised(polynomial(exponent, &mut family.borrow_mut(), self.budget)?));
        }
        match &exponent.node {
            _ if is_arithmetic(exponent, &|_| false) => Ok(base.power(self.integer(exponent)?)),
            Node::Negative(by) => self.raised(base.power(-1), by),
            Node::Tuple(entries) if entries.len() == 1 => self.raised(base, &entries[0]),
            _ => Ok(base.conjugate(self.word(exponent)?)),
        }
    }

    /// The value of arithmetic on integers.
    pub fn integer(&self, expr: &Expr) -> Read<IBig> {
        let trivial = Presentation::TRIVIAL;
        expr.literal().map_or_else(
            || {
                Scope::default().integer_of(
                    expr.clone(),
                    Environment::words(&trivial, None, self.budget),
                )
            },
            Ok,
        )
    }

    /// Several entries are a left-normed commutator, and one is only bracketed.
    fn commutator(&self, entries: &[Expr], span: &Span) -> Read<FreeWord> {
        let (first, others) = entries.split_first().ok_or_else(|| not_a_word(span))?;
        let mut word = self.word(first)?;
        for entry in others {
            let (count, with) = match &entry.node {
                Node::Repeated(count, with) => (
                    usize::try_from(count).unwrap_or(usize::MAX),
                    self.word(with)?,
                ),
                _ => (1, self.word(entry)?),
            };
            for _ in 0..count {
                self.budget.spend(with.size())?;
                word = bounded(word.commutator(with.clone()), &entry.span)?;
            }
        }
        Ok(word)
    }
}

pub fn unknown_generator(name: &str, span: &Span, names: &[String]) -> Problem {
    Problem::at(
        span,
        format!("{} is not one of the generators", quoted(name)),
    )
    .suggest(nearest(name, names.iter().map(String::as_str)))
}

fn not_a_word(span: &Span) -> Problem {
    Problem::at(span, "expected a word in the generators here")
}

fn bounded(word: FreeWord, span: &Span) -> Read<FreeWord> {
    if word.depth() > MAX_NESTING {
        return Err(Problem::at(
            span,
            format!("nesting passes the limit of {MAX_NESTING} levels"),
        ));
    }
    Ok(word)
}

/// Whether it is made of numbers alone, and of the names that count as numbers.
fn is_arithmetic(expr: &Expr, is_a_number: &dyn Fn(&Expr) -> bool) -> bool {
    let holds = |part: &Expr| is_arithmetic(part, is_a_number);
    match &expr.node {
        Node::Number(_) => true,
        Node::Name(_) => is_a_number(expr),
        Node::Negative(inner) => holds(inner),
        Node::Sum(operands) | Node::Product(operands) => {
            operands.iter().all(|operand| holds(&operand.expr))
        }
        Node::Power(base, exponent) => holds(base) && holds(exponent),
        Node::Tuple(entries) => matches!(&entries[..], [entry] if holds(entry)),
        Node::Call(call) => is_a_binomial(&call.name) && call.arguments.iter().all(holds),
        _ => false,
    }
}
