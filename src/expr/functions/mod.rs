//! The one table of functions. Evaluation, completion, help and the manual all read it.

mod elements;
mod numbers;

use super::context::{Computed, Context};
use super::value::Value;
use crate::poly::Scalar;
use crate::problem::{At, Problem, Span};

pub struct Topic {
    pub title: &'static str,
    pub functions: &'static [Function],
}

pub const TOPICS: &[Topic] = &[elements::TOPIC, numbers::TOPIC];

pub struct Function {
    /// GAP's name, and then other spellings.
    pub names: &'static [&'static str],
    /// The parameters as the help shows them. Their letters say what they are: see [`Parameter`].
    /// A last `…` repeats the one before.
    pub parameters: &'static [&'static str],
    pub gives: Sort,
    pub help: &'static str,
    /// It runs in the preset `heisenberg`.
    pub example: &'static str,
    pub run: fn(&Call) -> Computed<Value>,
}

/// The kinds of value that change how their neighbours are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Number,
    Element,
    Other,
}

/// How an argument is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// `x` and `k`
    Number,
    /// `a` and `b`
    Element,
    /// In square brackets, which are then no commutator.
    List,
    Any,
}

impl Parameter {
    fn written_as(letters: &str) -> Parameter {
        match letters {
            "x" | "k" => Parameter::Number,
            "a" | "b" => Parameter::Element,
            _ if letters.starts_with('[') => Parameter::List,
            _ => Parameter::Any,
        }
    }
}

impl Function {
    pub fn all() -> impl Iterator<Item = &'static Function> {
        TOPICS.iter().flat_map(|topic| topic.functions)
    }

    pub fn named(name: &str) -> Option<&'static Function> {
        let name = if numbers::binomial_degree(name).is_some() {
            "s2"
        } else {
            name
        };
        Function::all().find(|function| function.names.contains(&name))
    }

    /// Such as `Binomial(x, k)`.
    pub fn signature(&self) -> String {
        format!("{}({})", self.names[0], self.parameters.join(", "))
    }

    pub fn parameters_for(&self, count: usize) -> Computed<Vec<Parameter>> {
        let fixed = self
            .parameters
            .strip_suffix(&["…"])
            .unwrap_or(self.parameters);
        let repeats = fixed.len() < self.parameters.len();
        if count < fixed.len() || count > fixed.len() && !repeats {
            let problem = Problem::new(format!("write this as {}", self.signature()));
            return Err(problem.help(format!("as in {}", self.example)));
        }
        Ok((0..count)
            .map(|place| Parameter::written_as(fixed[place.min(fixed.len() - 1)]))
            .collect())
    }
}

/// The arguments of a call. Each way of reading one blames its place if it is of another kind.
pub struct Call<'c> {
    pub name: &'c str,
    pub values: Vec<Value>,
    pub spans: Vec<Span>,
    pub context: Context<'c>,
}

impl Call<'_> {
    fn read<T>(&self, place: usize, read: impl FnOnce(Value) -> Computed<T>) -> Computed<T> {
        read(self.values[place].clone()).at(&self.spans[place])
    }

    fn number(&self, place: usize) -> Computed<Scalar> {
        self.read(place, Value::into_number)
    }
}
