//! The few kinds of object that the interpreter follows.

use ibig::IBig;

use super::groups::GroupId;
use super::quotients::Recipe;
use super::{Followed, Script};
use crate::base::limits::MAX_NESTING;
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;
use crate::groups::quotient::FreeWord;

#[derive(Clone, Debug)]
pub enum Value {
    Integer(IBig),
    Text(String),
    List(Vec<Value>),
    Record(Vec<(String, Value)>),
    /// A word in the generators of this group.
    Word(GroupId, FreeWord),
    /// Magma's relation: sides that are said to be equal.
    Equation(Vec<Value>, Span),
    Collector(GroupId),
    Group(GroupId),
    /// An epimorphism onto this group.
    Onto(GroupId),
    Subgroup(GroupId, Recipe),
    /// The lower central series of this subgroup.
    Series(GroupId, Recipe),
    /// Something that is passed over, such as the answer to a query.
    Unknown,
    Unbound(String),
}

impl Value {
    fn parts(&self) -> Vec<&Value> {
        match self {
            Value::List(entries) | Value::Equation(entries, _) => entries.iter().collect(),
            Value::Record(fields) => fields.iter().map(|(_, value)| value).collect(),
            _ => Vec::new(),
        }
    }

    fn depth(&self) -> usize {
        match self {
            Value::Word(_, word) => word.depth(),
            Value::Subgroup(_, recipe) | Value::Series(_, recipe) => recipe.depth(),
            _ => 1 + self.parts().iter().map(|v| v.depth()).max().unwrap_or(0),
        }
    }

    /// The cost of copying this value, which is charged to the budget.
    pub fn size(&self) -> usize {
        use crate::base::integer::Integer;
        match self {
            Value::Integer(value) => 1 + value.bits() / 64,
            Value::Text(text) | Value::Unbound(text) => 1 + text.len() / 8,
            Value::Word(_, word) => 8 * word.size(),
            Value::Subgroup(_, recipe) | Value::Series(_, recipe) => 8 * recipe.size(),
            _ => 8 + self.parts().iter().map(|part| part.size()).sum::<usize>(),
        }
    }

    pub fn bounded(self) -> Followed {
        if self.depth() > MAX_NESTING {
            return Err(too_deep());
        }
        Ok(self)
    }

    /// The group that this is, or has a map onto, or that stands first in it.
    pub fn group(&self) -> Option<GroupId> {
        match self {
            Value::Group(id) | Value::Onto(id) | Value::Collector(id) => Some(*id),
            Value::List(entries) => entries.first()?.group(),
            _ => None,
        }
    }

    pub fn speaks_of_a_group(&self) -> bool {
        match self {
            Value::List(entries) => entries.iter().any(Value::speaks_of_a_group),
            other => matches!(
                other,
                Value::Word(..)
                    | Value::Group(_)
                    | Value::Subgroup(..)
                    | Value::Series(..)
                    | Value::Unknown
            ),
        }
    }

    pub fn subgroup(&self) -> Option<(GroupId, Recipe)> {
        match self {
            Value::Group(id) => Some((*id, Recipe::Whole)),
            Value::Subgroup(id, recipe) => Some((*id, recipe.clone())),
            _ => None,
        }
    }
}

pub fn too_deep() -> Problem {
    Problem::new(format!("nesting passes the limit of {MAX_NESTING} levels"))
}

impl Script<'_> {
    pub(super) fn is_not(&self, value: &Value, wanted: &str) -> Problem {
        match value {
            Value::Unbound(name) => Problem::new(format!(
                "{} has no value, and {wanted} is needed here",
                quoted(name)
            )),
            _ => self
                .language
                .cannot_follow(&format!("this, where {wanted} is needed")),
        }
    }

    pub(super) fn integer(&self, value: &Value) -> Followed<IBig> {
        match value {
            Value::Integer(value) => Ok(value.clone()),
            _ => Err(self.is_not(value, "an integer")),
        }
    }

    pub(super) fn list<'v>(&self, value: &'v Value) -> Followed<&'v [Value]> {
        match value {
            Value::List(entries) => Ok(entries),
            _ => Err(self.is_not(value, "a list")),
        }
    }

    pub(super) fn word(&self, value: &Value, group: GroupId) -> Followed<FreeWord> {
        match value {
            Value::Word(own, word) if *own == group => Ok(word.clone()),
            Value::Word(..) => Err(Problem::new("this has a word from another group")),
            Value::Integer(one) if self.language.has_relations && *one == 1.into() => {
                Ok(FreeWord::IDENTITY)
            }
            _ => Err(self.is_not(value, "a word in the generators")),
        }
    }
}
