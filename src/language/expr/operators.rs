//! What the signs `*`, `/`, `^`, `+`, `[ , ]` and `==` do to each kind of value.

use super::context::{Computed, Environment, Mode};
use super::elements::{Elements, Member};
use super::value::Value;
use super::words::WordArithmetic;
use crate::algebra::poly::{Poly, Scalar};
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::base::problem::Problem;
use crate::groups::collect::{Syllable, Word};
use crate::groups::hall::GroupLaw;
use crate::groups::malcev::{Completion, Vector, bracket};

fn not_additive(value: &Value, x: &str) -> Problem {
    if !value.is_element() {
        return value.is_not("a number");
    }
    Problem::new("elements cannot be added or negated").help(format!(
        "write a*b for a product, a^-1 for an inverse and a^({x}+1) for a sum in an exponent"
    ))
}

impl Environment<'_> {
    fn vector(self, exponents: Vec<Poly>) -> Value {
        match self.mode {
            Mode::Elements | Mode::Rational => Value::Element(Member::of(exponents)),
            Mode::Words => Value::Word(Word::normal(&exponents)),
        }
    }

    /// An element that was given by its exponents, which need not be reduced.
    pub(super) fn reduced(self, member: Member) -> Computed<Value> {
        Ok(Value::Element(if self.has_kernel() {
            Elements::of(self)?.reduced(member)?
        } else {
            member
        }))
    }

    /// An element of the completion, which must lie in the group unless fractions are allowed.
    pub(super) fn completed(self, exponents: Vector) -> Computed<Value> {
        match exponents.iter().position(|x| !x.denominator.is_one()) {
            None => match self.vector(exponents.into_iter().map(|x| x.numerator).collect()) {
                Value::Element(member) => self.reduced(member),
                word => Ok(word),
            },
            Some(_) if self.mode == Mode::Rational => {
                self.completion().map(|_| Value::Fractional(exponents))
            }
            Some(place) => Err(Problem::new(format!(
                "this is not in the group: the exponent of {} would not be an integer",
                Gen::at(place)
            ))
            .help(super::context::RATIONAL_SWITCH)),
        }
    }

    fn scaled(self, x: &[Scalar], factor: &Scalar) -> Computed<Value> {
        let mut scaled = self.completion()?.zero();
        self.completion()?.add_multiple(&mut scaled, x, factor)?;
        Ok(Value::Lie(scaled))
    }

    pub(super) fn identity(self) -> Value {
        self.vector(vec![Poly::ZERO; self.length()])
    }

    pub(super) fn generator(self, g: Gen) -> Computed<Value> {
        Ok(match self.mode {
            Mode::Elements | Mode::Rational => {
                Value::Element(Member::Numeric(self.group()?.generator(g)))
            }
            Mode::Words => Value::Word(Word::from_iter([Syllable::letter(g)])),
        })
    }

    /// Copies a variable's value, and charges the budget as for any other result.
    pub(super) fn copy(self, value: &Value) -> Computed<Value> {
        Ok(match value {
            Value::Number(number) => Value::Number(number.copy(self.budget)?),
            Value::Element(member) => Value::Element(Elements::of(self)?.paid_for(member.clone())?),
            Value::Word(word) => {
                // A copy is kept, so it pays for the memory of its syllables too.
                self.budget.spend_on_memory(4 * word.syllables().len())?;
                Value::Word(WordArithmetic(self).joined(&[word])?)
            }
            Value::List(entries) => {
                self.budget.spend_on_memory(entries.len() * Value::WORDS)?;
                Value::List(
                    entries
                        .iter()
                        .map(|entry| self.copy(entry))
                        .collect::<Computed<_>>()?,
                )
            }
            other => {
                self.budget.spend_on_memory(self.length().pow(2))?;
                other.clone()
            }
        })
    }

    /// Applies an operation to two elements, as the current mode requires.
    fn on_elements(
        self,
        [a, b]: [Value; 2],
        fractional: impl FnOnce(
            &Completion<'_>,
            &[Scalar],
            &[Scalar],
        ) -> Result<Vector, crate::base::limits::Halt>,
        collected: impl FnOnce(&Elements, &Member, &Member) -> Computed<Member>,
        written: impl FnOnce(&WordArithmetic, Word, &Word) -> Computed<Word>,
    ) -> Computed<Value> {
        match self.mode {
            _ if matches!(a, Value::Fractional(_)) || matches!(b, Value::Fractional(_)) => self
                .completed(fractional(
                    &self.completion()?,
                    &a.into_scalars(self)?,
                    &b.into_scalars(self)?,
                )?),
            Mode::Elements | Mode::Rational => {
                let (a, b) = (a.into_member(self)?, b.into_member(self)?);
                collected(&Elements::of(self)?, &a, &b).map(Value::Element)
            }
            Mode::Words => {
                written(&WordArithmetic(self), a.into_word()?, &b.into_word()?).map(Value::Word)
            }
        }
    }

    pub(super) fn multiply(self, a: Value, b: Value) -> Computed<Value> {
        match (a, b) {
            (Value::Number(x), Value::Number(y)) => Ok(Value::Number(x.times(&y, self.budget)?)),
            (Value::Number(factor), Value::Lie(x)) | (Value::Lie(x), Value::Number(factor)) => {
                self.scaled(&x, &factor)
            }
            (Value::Map(f), Value::Map(g)) => {
                let problem = || {
                    Problem::new(
                        "the image of the first map is not within the source of the second",
                    )
                    .help("f*g applies f first, as in GAP")
                };
                Ok(Value::Map(
                    f.then(&g, self.budget)?.ok_or_else(problem)?.into(),
                ))
            }
            (Value::Lie(_), Value::Lie(_)) => {
                Err(Problem::new("elements of the Lie algebra have no product")
                    .help("write [X, Y] for their bracket"))
            }
            (a, b) => self.on_elements(
                [a, b],
                |on, a, b| on.law().multiply(a, b),
                |on, a, b| on.multiply(a, b),
                |on, a, b| on.multiply(a, b),
            ),
        }
    }

    pub(super) fn inverse(self, a: Value) -> Computed<Value> {
        match a {
            Value::Number(x) => Ok(Value::Number(x.reciprocal()?)),
            Value::Map(f) => Ok(f
                .inverse(self.budget)?
                .map_or(Value::Fail, |f| Value::Map(f.into()))),
            Value::Word(word) => Ok(Value::Word(word.inverse())),
            Value::Fractional(a) => self.completed(self.completion()?.law().inverse(&a)?),
            a => Elements::of(self)?
                .inverse(&a.into_member(self)?)
                .map(Value::Element),
        }
    }

    /// A power, or a conjugate if the exponent is an element.
    pub(super) fn raise(self, base: Value, exponent: Value) -> Computed<Value> {
        match (base, exponent) {
            (Value::Number(x), Value::Number(y)) => Ok(Value::Number(x.power(&y, self.budget)?)),
            (Value::Word(word), Value::Number(x)) => {
                WordArithmetic(self).power(&word, x).map(Value::Word)
            }
            (Value::Map(f), Value::Number(x)) => {
                let x = x
                    .as_integer()
                    .ok_or_else(|| Problem::new("the exponent of a map must be an integer"))?;
                let problem = || {
                    Problem::new(
                        "a power needs a map of a group to itself, and a negative one needs it bijective",
                    )
                };
                Ok(Value::Map(
                    f.power(&x, self.budget)?.ok_or_else(problem)?.into(),
                ))
            }
            (a, Value::Map(map)) => super::functions::image(self, &map, a),
            (Value::Subgroup(h), by) => Ok(Value::Subgroup(
                h.conjugated(&by.into_element(self)?, self.budget)?,
            )),
            (a, Value::Number(x))
                if self.mode == Mode::Rational
                    && (matches!(a, Value::Fractional(_)) || !x.denominator.is_one()) =>
            {
                self.completed(self.completion()?.law().power(&a.into_scalars(self)?, &x)?)
            }
            (a, Value::Number(x)) => Elements::of(self)?
                .power(&a.into_member(self)?, x)
                .map(Value::Element),
            (a, b) => self.on_elements(
                [a, b],
                |on, a, b| on.law().conjugate(a, b),
                |on, a, b| on.conjugate(a, b),
                |on, a, b| on.joined(&[&b.inverse(), &a, b]),
            ),
        }
    }

    pub(super) fn commutator(self, a: Value, b: Value) -> Computed<Value> {
        if let Value::Lie(x) = &a {
            return Ok(Value::Lie(bracket(
                self.completion()?,
                x,
                &b.into_lie(self)?,
            )?));
        }
        self.on_elements(
            [a, b],
            |on, a, b| on.law().commutator(a, b),
            |on, a, b| on.commutator(a, b),
            |on, a, b| on.joined(&[&a.inverse(), &b.inverse(), &a, b]),
        )
    }

    /// [a, b, c] = [[a, b], c].
    pub(super) fn left_normed(self, entries: Vec<Value>) -> Computed<Value> {
        let mut entries = entries.into_iter();
        let first = entries
            .next()
            .ok_or_else(|| Problem::new("this list is empty"))?;
        entries.try_fold(first, |left, entry| self.commutator(left, entry))
    }

    pub(super) fn negated(self, a: Value) -> Computed<Value> {
        match a {
            Value::Number(x) => Ok(Value::Number(x.negated())),
            Value::Lie(x) => Ok(Value::Lie(x.iter().map(Scalar::negated).collect())),
            other => Err(not_additive(&other, self.free_letter)),
        }
    }

    pub(super) fn add(self, a: Value, b: Value) -> Computed<Value> {
        match (a, b) {
            (Value::Number(x), Value::Number(y)) => Ok(Value::Number(x.plus(&y, self.budget)?)),
            (Value::Lie(mut x), y) | (y, Value::Lie(mut x)) => {
                self.completion()?
                    .add_multiple(&mut x, &y.into_lie(self)?, &Poly::one().into())?;
                Ok(Value::Lie(x))
            }
            (Value::Number(_), other) | (other, _) => Err(not_additive(&other, self.free_letter)),
        }
    }

    pub(super) fn equal(self, a: Value, b: Value) -> Computed<bool> {
        Ok(match (a, b) {
            (a @ (Value::Fail | Value::Infinity), b) | (b, a @ (Value::Fail | Value::Infinity)) => {
                a == b
            }
            (a @ Value::Fractional(_), b) | (b, a @ Value::Fractional(_)) if b.is_element() => {
                a == b
            }
            (Value::Lie(x), y) | (y, Value::Lie(x)) => x == y.into_lie(self)?,
            (a, b) | (b, a) if a.is_element() && (b.is_element() || b.is_one()) => {
                a.into_member(self)? == b.into_member(self)?
            }
            (Value::List(a), Value::List(b)) => {
                let mut is_equal = a.len() == b.len();
                for (a, b) in a.into_iter().zip(b) {
                    is_equal = is_equal && self.equal(a, b)?;
                }
                is_equal
            }
            (a, b) if a.noun() == b.noun() => a == b,
            (a, b) => {
                return Err(Problem::new(format!(
                    "{} cannot be compared with {}",
                    a.noun(),
                    b.noun()
                )));
            }
        })
    }
}
