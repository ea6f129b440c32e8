//! The one table of functions. Evaluation, completion, help and the manual all read it.

mod coordinates;
mod elements;
mod endomorphisms;
mod generators;
mod homology;
mod index;
mod invariants;
mod lists;
mod malcev;
mod maps;
mod numbers;
mod properties;
mod series;
mod subgroups;
mod torsion;

use std::cell::{Cell, RefCell};

use ibig::IBig;

use super::context::{Computed, Environment};
use super::explain::Explanation;
use super::scope::Scope;
use super::value::Value;
use crate::algebra::poly::{Names, Scalar};
use crate::base::integer::Integer;
use crate::base::limits::Budget;
use crate::groups::group::Element;
use crate::groups::malcev::TupleGroup;
use crate::groups::subgroup::Subgroup;

use crate::base::problem::{At, Problem, Span};
pub use index::counts;
pub use maps::image;
pub use subgroups::section;

pub struct Topic {
    pub title: &'static str,
    pub functions: &'static [Function],
}

pub const TOPICS: &[Topic] = &[
    elements::TOPIC,
    numbers::TOPIC,
    lists::TOPIC,
    subgroups::TOPIC,
    generators::TOPIC,
    invariants::TOPIC,
    properties::TOPIC,
    series::TOPIC,
    index::TOPIC,
    torsion::TOPIC,
    maps::TOPIC,
    endomorphisms::TOPIC,
    homology::TOPIC,
    malcev::TOPIC,
    coordinates::TOPIC,
];

pub struct Function {
    /// GAP's name, and then other spellings.
    pub names: &'static [&'static str],
    /// The parameters as the help shows them. Their letters say what they are: see [`Parameter`].
    /// A last `…` repeats the one before, and a last `?` marks one that may be left out.
    pub parameters: &'static [&'static str],
    pub gives: Sort,
    pub help: &'static str,
    /// It runs in the preset `heisenberg`, and in any other group after [`Scope::fitted`].
    pub example: &'static str,
    pub run: fn(&Call) -> Computed<Value>,
}

/// The kinds of value that change how their neighbours are read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Sort {
    Number,
    Element,
    Lie,
    Other,
}

/// How an argument is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Parameter {
    /// `x` and `k`
    Number,
    /// `x1`, which may have indeterminates in it like an exponent, or a list of those.
    Coordinate,
    /// `a` and `b`
    Element,
    /// In square brackets, which are then no commutator.
    List,
    /// `[L]`, a list of any values.
    AnyList,
    /// `F`, which is `k -> …` or a function's name. The call applies it.
    Rule,
    /// Such as `a or f`: an element, unless it has the shape of something else.
    ElementOrOther,
    /// `[images]`, a list that is read in the group that the second argument names.
    Images,
    Any,
}

impl Parameter {
    fn written_as(letters: &str) -> Parameter {
        match letters {
            "x" | "k" => Parameter::Number,
            "x1" => Parameter::Coordinate,
            "a" | "b" => Parameter::Element,
            "[L]" => Parameter::AnyList,
            "F" | "F?" => Parameter::Rule,
            "a or f" | "a or K" | "b or L" | "c" => Parameter::ElementOrOther,
            "[images]" => Parameter::Images,
            _ if letters.contains('[') => Parameter::List,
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

    /// Whether it asks about one group, and has no answer for a whole family.
    pub fn needs_integers(name: &str) -> bool {
        const IN_SYMBOLS: [Topic; 5] = [
            elements::TOPIC,
            numbers::TOPIC,
            lists::TOPIC,
            malcev::TOPIC,
            coordinates::TOPIC,
        ];
        let mut functions = IN_SYMBOLS.iter().flat_map(|topic| topic.functions);
        numbers::binomial_degree(name).is_none()
            && Function::named(name).is_some()
            && !functions.any(|function| function.names.contains(&name))
    }

    /// Whether square brackets are a list as this argument, which is counted from 0.
    pub fn takes_a_list_at(&self, place: usize) -> bool {
        self.parameters
            .get(place)
            .is_some_and(|letters| letters.contains('['))
    }

    /// Such as `Binomial(x, k)`.
    pub fn signature(&self) -> String {
        format!(
            "{}({})",
            self.names[0],
            self.parameters
                .join(", ")
                .replace('?', "")
                .replace("[L]", "L")
                .replace("], …", "]")
        )
    }

    pub fn parameters_for(&self, count: usize, scope: &Scope) -> Computed<Vec<Parameter>> {
        let fixed = self
            .parameters
            .strip_suffix(&["…"])
            .unwrap_or(self.parameters);
        let repeats = fixed.len() < self.parameters.len();
        if count
            < fixed
                .iter()
                .filter(|letters| !letters.ends_with('?'))
                .count()
            || count > fixed.len() && !repeats
        {
            let problem = Problem::new(format!("write this as {}", self.signature()));
            return Err(problem.help(format!("as in {}", scope.fitted(self.example))));
        }
        Ok((0..count)
            .map(|place| Parameter::written_as(fixed[place.min(fixed.len() - 1)]))
            .collect())
    }
}

/// A function that the user has written.
pub trait Rule {
    fn apply(&mut self, argument: Value) -> Computed<Value>;
    /// That of its last value.
    fn reason(&mut self) -> Option<Explanation>;
    fn names(&self) -> &Names;
}

/// The arguments of a call. Reading one as the wrong kind gives an error that points at it.
pub struct Call<'c> {
    pub name: &'c str,
    pub values: Vec<Value>,
    pub spans: Vec<Span>,
    pub context: Environment<'c>,
    pub tuples: Option<&'c TupleGroup>,
    /// The last argument, for the functions that take it as a function.
    pub rule: &'c RefCell<dyn Rule + 'c>,
    /// The first argument, if it is a variable.
    pub first_name: Option<&'c str>,
    /// Only the length of the result is asked for. See [`counts`].
    pub wants_length: bool,
    pub explanation: Cell<Option<Explanation>>,
}

impl Call<'_> {
    fn read<T>(&self, place: usize, read: impl FnOnce(Value) -> Computed<T>) -> Computed<T> {
        read(self.values[place].clone()).at(&self.spans[place])
    }

    fn budget(&self) -> &Budget {
        self.context.budget
    }

    fn explain<E: Into<Explanation>>(&self, reason: impl FnOnce() -> E) {
        self.explanation
            .set(self.context.explains.then(|| reason().into()));
    }

    fn element(&self, place: usize) -> Computed<Element> {
        self.read(place, |value| value.into_element(self.context))
    }

    /// A list of elements, or one.
    fn elements(&self, place: usize) -> Computed<Vec<Element>> {
        self.read(place, |value| match value {
            Value::List(entries) => entries
                .into_iter()
                .map(|entry| entry.into_element(self.context))
                .collect(),
            one => Ok(vec![one.into_element(self.context)?]),
        })
    }

    fn subgroup(&self, place: usize) -> Computed<Subgroup> {
        self.read(place, Value::into_subgroup)
    }

    /// A subgroup of this group or of another, or the whole of a new group.
    fn any_group(&self, place: usize) -> Computed<Subgroup> {
        self.read(place, |value| match value {
            Value::Presentation(new) => Ok(Subgroup::whole(&new.group(self.budget())?)),
            Value::InOtherGroup(value) => value.into_subgroup(),
            value => value.into_subgroup(),
        })
    }

    /// An element, or the generators of a subgroup.
    fn generators(&self, place: usize) -> Computed<Vec<Element>> {
        match self.values[place].is_element() || self.values[place].is_one() {
            true => self.elements(place),
            false => Ok(self.subgroup(place)?.generators()),
        }
    }

    /// A subgroup as a value, which is marked if it is not one of the open group.
    fn located(&self, subgroup: Subgroup) -> Value {
        let group = subgroup.group().clone();
        self.context.located(Value::Subgroup(subgroup), &group)
    }

    fn number(&self, place: usize) -> Computed<Scalar> {
        self.read(place, Value::into_number)
    }

    fn natural(&self, place: usize) -> Computed<IBig> {
        let found = self
            .number(place)?
            .as_integer()
            .filter(|x| !x.is_negative());
        found.ok_or_else(|| Problem::at(&self.spans[place], "this must be a natural number"))
    }
}
