//! Expressions: integers, lists and words.

use ibig::IBig;
use ibig::ops::{Abs, RemEuclid};

use super::groups::GroupId;
use super::quotients::Recipe;
use super::value::Value;
use super::{Followed, Script};
use crate::algebra::poly::Scalar;
use crate::base::integer::Integer;
use crate::base::problem::{At, Problem, Span};
use crate::groups::quotient::FreeWord;
use crate::language::grammar::{Expr, Node, Operand, Operator, Range};

/// Julia writes the type of a list's entries before it, and may give it to `collector`.
pub const TYPES: [&str; 6] = ["Pair", "Int", "Int64", "BigInt", "ZZRingElem", "ZZ"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Sign {
    Plus,
    Minus,
    Times,
    Over,
    Power,
    Mod,
    Commutator,
}

impl Script<'_> {
    pub(super) fn evaluate(&mut self, expr: &Expr) -> Followed {
        self.value_of(&expr.node, &expr.span).at(&expr.span)
    }

    pub(super) fn evaluate_all(&mut self, list: &[Expr]) -> Followed<Vec<Value>> {
        list.iter().map(|expr| self.evaluate(expr)).collect()
    }

    fn value_of(&mut self, node: &Node, span: &Span) -> Followed {
        let has_relations = self.language.has_relations;
        Ok(match node {
            Node::Number(value) => Value::Integer(value.clone()),
            Node::Text(text) => Value::Text(text.to_string()),
            Node::Literal => Value::Unknown,
            Node::Name(name) => self.variable(name)?,
            Node::Negative(inner) => {
                let inner = self.evaluate(inner)?;
                self.operate(Value::Integer(0.into()), Sign::Minus, inner, span)?
            }
            Node::Not(inner) => self.evaluate(inner).map(|_| Value::Unknown)?,
            Node::Sum(operands) => self.fold(operands, [Sign::Plus, Sign::Minus], span)?,
            Node::Product(operands) => self.fold(operands, [Sign::Times, Sign::Over], span)?,
            Node::Power(base, exponent) => {
                let (base, exponent) = (self.evaluate(base)?, self.evaluate(exponent)?);
                self.operate(base, Sign::Power, exponent, span)?
            }
            Node::Binary(operator, left, right) => {
                let (left, right) = (self.evaluate(left)?, self.evaluate(right)?);
                match operator {
                    Operator::Mod => self.operate(left, Sign::Mod, right, span)?,
                    Operator::Pair => Value::List(vec![left, right]),
                    Operator::Equal if has_relations => {
                        Value::Equation(vec![left, right], span.clone())
                    }
                    _ => Value::Unknown,
                }
            }
            Node::Chain(sides) if has_relations => {
                Value::Equation(self.evaluate_all(sides)?, span.clone())
            }
            Node::Tuple(entries) if entries.len() == 1 => self.evaluate(&entries[0])?,
            Node::Tuple(entries) if has_relations => {
                let entries = self.evaluate_all(entries)?;
                self.left_normed(&entries, span)?
            }
            Node::Tuple(entries) | Node::Brackets(entries) | Node::Braces(entries) => {
                Value::List(self.evaluate_all(entries)?)
            }
            Node::Range(range) => self.range(range)?,
            Node::Member(owner, member) => match (self.evaluate(owner)?, &member.node) {
                (Value::Group(id), Node::Number(number)) => self.generator(id, number)?,
                (Value::Group(id), Node::Name(name)) => {
                    let names = self.groups[id].names();
                    let letter = names.iter().position(|own| own == name.as_str());
                    letter.map_or(Value::Unknown, |letter| self.letter(id, letter))
                }
                (unbound @ Value::Unbound(_), _) => unbound,
                _ => Value::Unknown,
            },
            Node::Entry(owner, places) => {
                let (owner, places) = (self.evaluate(owner)?, self.evaluate_all(places)?);
                self.entry(owner, places)?
            }
            Node::Call(call) => self.call(call, span, false)?,
            Node::Constructor(constructor) => self.construct(constructor, span)?,
            Node::Lambda(..) => return Err(self.language.cannot_follow("a function")),
            _ => return Err(self.language.cannot_follow("this expression")),
        })
    }

    pub(super) fn variable(&mut self, name: &str) -> Followed {
        let Some(variable) = self.variables.get(name) else {
            return match name {
                "last" | "last2" | "last3" | "ans" | "_" => {
                    Err(self.language.cannot_follow(&format!("`{name}`")))
                }
                _ => Ok(Value::Unbound(name.into())),
            };
        };
        self.budget.spend_on_memory(variable.value.size())?;
        self.step.reads.push(variable.step);
        Ok(variable.value.clone())
    }

    fn fold(&mut self, operands: &[Operand], signs: [Sign; 2], span: &Span) -> Followed {
        let mut result = None;
        for Operand { inverted, expr } in operands {
            let right = self.evaluate(expr)?;
            result = Some(match result {
                Some(left) => self.operate(left, signs[usize::from(*inverted)], right, span)?,
                None => right,
            });
        }
        Ok(result.unwrap_or(Value::Unknown))
    }

    pub(super) fn left_normed(&mut self, entries: &[Value], span: &Span) -> Followed {
        let [first, rest @ ..] = entries else {
            return Ok(Value::Unknown);
        };
        rest.iter().try_fold(first.clone(), |left, right| {
            self.operate(left, Sign::Commutator, right.clone(), span)?
                .bounded()
        })
    }

    fn range(&mut self, range: &Range) -> Followed {
        let mut integer = |expr| self.evaluate(expr).and_then(|value| self.integer(&value));
        let (mut next, last) = (integer(&range.first)?, integer(&range.last)?);
        let step = match &range.second {
            Some(second) => integer(second)? - &next,
            None => 1.into(),
        };
        if step.is_zero() {
            return Err(Problem::new("the step of a range cannot be 0"));
        }
        let mut entries = Vec::new();
        while !((&last - &next) * step.signum()).is_negative() {
            self.budget.spend_on_memory(64 + next.bits())?;
            entries.push(Value::Integer(next.clone()));
            next += &step;
        }
        Ok(Value::List(entries))
    }

    fn place(&self, number: &IBig) -> Option<usize> {
        usize::try_from(number - self.language.first_index).ok()
    }

    pub(super) fn generator(&self, id: GroupId, number: &IBig) -> Followed {
        let rank = self.groups[id].rank().unwrap_or(usize::MAX);
        match self.place(number).filter(|letter| *letter < rank) {
            Some(letter) => Ok(self.letter(id, letter)),
            None => Err(Problem::new(format!(
                "there is no generator {:.20}",
                number.to_string()
            ))),
        }
    }

    pub(super) fn letter(&self, id: GroupId, letter: usize) -> Value {
        Value::Word(id, FreeWord::Letter(letter))
    }

    pub(super) fn generators(&self, id: GroupId) -> Value {
        let letters = |rank| (0..rank).map(|letter| self.letter(id, letter)).collect();
        self.groups[id]
            .rank()
            .map_or(Value::Unknown, |rank| Value::List(letters(rank)))
    }

    fn entry(&mut self, owner: Value, places: Vec<Value>) -> Followed {
        Ok(match (owner, &places[..]) {
            (Value::Unbound(name), _) if TYPES.contains(&&*name) => match &*name {
                "Pair" if matches!(places.first(), Some(Value::Unbound(_))) => Value::Unbound(name),
                _ => Value::List(places),
            },
            (unbound @ Value::Unbound(_), _) => unbound,
            (Value::List(entries), [Value::Integer(number)]) => self
                .place(number)
                .and_then(|place| entries.into_iter().nth(place))
                .unwrap_or(Value::Unknown),
            (Value::Group(id), [Value::Integer(number)]) => self.generator(id, number)?,
            (Value::Series(id, of), [Value::Integer(number)]) => {
                let term = self
                    .place(number)
                    .map(|place| Recipe::Lower(of.into(), place));
                Value::Subgroup(id, term.unwrap_or(Recipe::Unknown))
            }
            (Value::Series(id, _), _) => Value::Subgroup(id, Recipe::Unknown),
            _ => Value::Unknown,
        })
    }

    pub(super) fn operate(
        &mut self,
        left: Value,
        sign: Sign,
        right: Value,
        span: &Span,
    ) -> Followed {
        use Sign::*;
        use Value::{Group, Integer, Subgroup, Unbound, Unknown, Word};
        let budget = self.budget;
        let number = |result: Scalar| result.as_integer().map_or(Unknown, Integer);
        Ok(match (left, sign, right) {
            (Integer(a), Plus, Integer(b)) => Integer(a + b),
            (Integer(a), Minus, Integer(b)) => Integer(a - b),
            (Integer(a), Times, Integer(b)) => number(Scalar::from(a).times(&b.into(), budget)?),
            (Integer(a), Over, Integer(b)) => {
                number(Scalar::from(a).times(&Scalar::from(b).reciprocal()?, budget)?)
            }
            (Integer(a), Power, Integer(b)) => number(Scalar::from(a).power(&b.into(), budget)?),
            (Integer(a), Mod, Integer(b)) if !b.is_zero() => {
                // Only GAP's remainder is never negative, and the others agree for a positive modulus.
                match b.is_negative() && self.language.has_relations {
                    true => Unknown,
                    false => Integer(a.rem_euclid(b.abs())),
                }
            }
            (Word(own, _), _, Word(other, _)) if own != other => {
                return Err(Problem::new("these words are from different groups"));
            }
            (Word(id, a), Times, Word(_, b)) => Word(id, a.times(b)),
            (Word(id, a), Over, Word(_, b)) => Word(id, a.times(b.power(-1))),
            (Word(id, a), Power, Word(_, b)) => Word(id, a.conjugate(b)),
            (Word(id, a), Commutator, Word(_, b)) => Word(id, a.commutator(b)),
            (Word(id, a), Power, Integer(b)) => Word(id, a.power(b)),
            (top @ (Group(_) | Subgroup(..)), Over, bottom) => {
                self.quotient(&top, &bottom, span)?
            }
            (Subgroup(id, _), Power, _) => Subgroup(id, Recipe::Unknown),
            (Group(_), ..) | (.., Group(_) | Subgroup(..)) => {
                return Err(self.language.cannot_follow("this operation on a group"));
            }
            (Unbound(name), ..) | (.., Unbound(name)) => Unbound(name),
            _ => Unknown,
        })
    }
}
