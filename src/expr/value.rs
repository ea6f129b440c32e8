//! What an expression comes to.

use ibig::IBig;

use super::context::{Computed, Context};
use super::elements::{Elements, Member};
use crate::collect::Word;
use crate::integer::Integer;
use crate::notation::{Atom, Math, Speller, word};
use crate::poly::{Names, Scalar};
use crate::problem::Problem;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(Scalar),
    Truth(bool),
    Element(Member),
    /// An element that has not been collected.
    Word(Word),
    List(Vec<Value>),
}

/// How elements are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Word,
    Vector,
}

impl Value {
    pub fn integer(value: impl Into<IBig>) -> Value {
        Value::Number(value.into().into())
    }

    pub fn is_element(&self) -> bool {
        matches!(self, Value::Element(_) | Value::Word(_))
    }

    /// The number 1 stands for the identity wherever an element is wanted.
    pub fn is_one(&self) -> bool {
        matches!(self, Value::Number(n) if n.as_integer().is_some_and(|n| n.is_one()))
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Value::Number(_) => "a number",
            Value::Truth(_) => "a truth value",
            Value::Element(_) | Value::Word(_) => "an element",
            Value::List(_) => "a list",
        }
    }

    /// The complaint when something else is needed here.
    pub fn is_not(&self, needed: &str) -> Problem {
        Problem::new(format!("this is {}, where {needed} is needed", self.noun()))
    }

    pub fn not_an_element(&self) -> Problem {
        let problem = self.is_not("an element");
        match self {
            Value::Number(_) => problem.help("write a power as g1^2 and a root as g1^(1/2)"),
            Value::List(_) => problem.help("write a vector in round brackets"),
            _ => problem,
        }
    }

    pub fn into_number(self) -> Computed<Scalar> {
        match self {
            Value::Number(number) => Ok(number),
            other => Err(other.is_not("a number")),
        }
    }

    pub fn into_member(self, context: Context) -> Computed<Member> {
        match self {
            Value::Element(member) => Ok(member),
            Value::Word(word) => Elements::of(context)?.value_of(&word),
            one if one.is_one() => Ok(Member::Numeric(context.group()?.identity())),
            other => Err(other.not_an_element()),
        }
    }

    pub fn into_word(self) -> Computed<Word> {
        match self {
            Value::Word(word) => Ok(word),
            Value::Element(member) => Ok(Word::normal(&member.exponents())),
            one if one.is_one() => Ok(Word::default()),
            other => Err(other.not_an_element()),
        }
    }

    /// In the syntax of expressions, so that it reads back.
    pub fn written(&self, form: Form, names: &Names) -> Math {
        match self {
            Value::Number(number) => Speller::naming(names).fraction(number),
            Value::Truth(truth) => Math::text(truth.to_string()),
            Value::Element(member) if form == Form::Word => member.word(names),
            Value::Element(member) => member.vector(names),
            Value::Word(written) => word(written.syllables(), names),
            Value::List(entries) => {
                let entries = entries.iter().map(|entry| entry.written(form, names));
                Atom::Bracket('[') + Math::joined(entries, Atom::Comma) + Atom::Bracket(']')
            }
        }
    }
}
