//! The few of GAP's objects that the reader follows, and their arithmetic.

use ibig::IBig;
use ibig::ops::{Abs, RemEuclid};

use crate::algebra::poly::Scalar;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, MAX_NESTING};
use crate::base::problem::{Problem, Remedy};
use crate::groups::quotient::FreeWord;

#[derive(Clone, Debug)]
pub enum Object {
    Integer(IBig),
    Text(String),
    List(Vec<Object>),
    /// An element of the free group.
    Word(FreeWord),
    FreeGroup,
    Collector,
    /// The group that the file is about.
    Group,
    /// Something that is passed over, such as the answer to a query.
    Unknown,
    Unbound(String),
}

pub fn cannot_follow(what: &str) -> Problem {
    Problem::new(format!("cannot follow {what}: GAP files are read, not run"))
        .remedy(Remedy::RunGap)
}

impl Object {
    fn is_not(&self, wanted: &str) -> Problem {
        match self {
            Object::Unbound(name) => Problem::new(format!(
                "{} has no value, and {wanted} is needed here",
                crate::base::text::quoted(name)
            )),
            _ => cannot_follow(&format!("this, where {wanted} is needed")),
        }
    }

    pub fn integer(&self) -> Result<IBig, Problem> {
        if let Object::Integer(value) = self {
            Ok(value.clone())
        } else {
            Err(self.is_not("an integer"))
        }
    }

    pub fn list(&self) -> Result<&[Object], Problem> {
        if let Object::List(entries) = self {
            Ok(entries)
        } else {
            Err(self.is_not("a list"))
        }
    }

    pub fn word(&self) -> Result<FreeWord, Problem> {
        if let Object::Word(word) = self {
            Ok(word.clone())
        } else {
            Err(self.is_not("a word in the free group"))
        }
    }

    fn depth(&self) -> usize {
        match self {
            Object::List(entries) => 1 + entries.iter().map(Object::depth).max().unwrap_or(0),
            Object::Word(word) => word.depth(),
            _ => 0,
        }
    }

    /// The cost of copying this object, which is charged to the budget.
    pub fn size(&self) -> usize {
        match self {
            Object::Integer(value) => 1 + value.bits() / 64,
            Object::Text(text) => 1 + text.len() / 8,
            Object::List(entries) => 1 + entries.iter().map(Object::size).sum::<usize>(),
            Object::Word(word) => 8 * word.size(),
            _ => 1,
        }
    }

    pub fn bounded(self) -> Result<Object, Problem> {
        if self.depth() > MAX_NESTING {
            Err(Problem::new(format!(
                "nesting passes the limit of {MAX_NESTING} levels"
            )))
        } else {
            Ok(self)
        }
    }

    pub fn operate(self, sign: &str, other: Object, budget: &Budget) -> Result<Object, Problem> {
        use Object::{Integer, Unbound, Unknown, Word};
        let number = |result: Scalar| result.as_integer().map_or(Unknown, Integer);
        Ok(match (self, sign, other) {
            (Integer(a), "+", Integer(b)) => Integer(a + b),
            (Integer(a), "-", Integer(b)) => Integer(a - b),
            (Integer(a), "*", Integer(b)) => number(Scalar::from(a).times(&b.into(), budget)?),
            (Integer(a), "/", Integer(b)) => {
                number(Scalar::from(a).times(&Scalar::from(b).reciprocal()?, budget)?)
            }
            (Integer(a), "^", Integer(b)) => number(Scalar::from(a).power(&b.into(), budget)?),
            (Integer(a), "mod", Integer(b)) if !b.is_zero() => Integer(a.rem_euclid(b.abs())),
            (Word(a), "*", Word(b)) => Word(a.times(b)),
            (Word(a), "/", Word(b)) => Word(a.times(b.power(-1))),
            (Word(a), "^", Word(b)) => Word(a.conjugate(b)),
            (Word(a), "^", Integer(b)) => Word(a.power(b)),
            (Unbound(name), ..) | (.., Unbound(name)) => Unbound(name),
            _ => Unknown,
        })
    }
}
