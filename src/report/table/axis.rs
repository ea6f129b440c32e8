//! What a table varies, and over which integers.

use ibig::IBig;

use crate::base::index::Triple;
use crate::base::limits::{MAX_POINTS, MAX_RANGE_DIGITS};
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::groups::parametric::Parametric;
use crate::groups::presentation::{Keys, parse_integer};
use crate::language::notation::{Atom, Math, ascii_name};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Variable {
    Parameter(String),
    Constant(Triple),
}

impl Variable {
    pub fn read(name: &str, family: &Parametric) -> Result<Self, Problem> {
        let names = || family.parameters().iter().map(|own| &*own.name);
        let name = name.trim();
        let own = names().find(|own| *own == name);
        if let Some(own) = own.or_else(|| names().find(|own| ascii_name(own) == name)) {
            return Ok(Variable::Parameter(own.into()));
        }
        if name.starts_with(['t', 'T']) && name.contains(char::is_numeric) {
            return Keys::new(family.length())
                .read(name)
                .map(Variable::Constant);
        }
        let problem = format!("{} is no parameter or constant of this group", quoted(name));
        Err(
            Problem::new(problem).help(match Vec::from_iter(names()).join(", ") {
                none if none.is_empty() => {
                    "it has no parameters, so name a constant such as t123".into()
                }
                all => format!("name a constant such as t123, or one of {all}"),
            }),
        )
    }

    /// As it is typed.
    pub fn name(&self, length: usize) -> String {
        match self {
            Variable::Parameter(name) => name.clone(),
            Variable::Constant(triple) => triple.key(length),
        }
    }

    pub fn written(&self) -> Math {
        match self {
            Variable::Parameter(name) => Atom::Name(name.clone()).into(),
            Variable::Constant(triple) => Atom::Constant(*triple).into(),
        }
    }

    /// Its current value, or `None` if the family has no such parameter or constant.
    pub fn value_in(&self, family: &Parametric) -> Option<IBig> {
        match self {
            Variable::Parameter(name) => {
                Some(family.parameters()[family.place_of(name)?].value.clone())
            }
            Variable::Constant(triple) => {
                (triple.k.index() < family.length()).then(|| family.current().get(*triple))
            }
        }
    }

    pub fn set_in(&self, family: &mut Parametric, value: IBig) {
        match self {
            Variable::Parameter(name) => drop(family.declare(name, value)),
            Variable::Constant(triple) => family.set(*triple, value.into()),
        }
    }
}

/// A variable, and `count` integers in a row for it to take.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Axis {
    pub variable: Variable,
    pub first: IBig,
    pub count: usize,
}

impl Axis {
    /// Reads `k=-3..3`, which includes both ends, or `k=2`.
    pub fn read(text: &str, family: &Parametric) -> Result<Self, Problem> {
        let Some((name, range)) = text.split_once('=') else {
            let problem = Problem::new(format!("{} has no range", quoted(text)));
            return Err(problem.help("write it as in k=-3..3 or t124=0..6"));
        };
        let variable = Variable::read(name, family)?;
        let (first, last) = range.split_once("..").unwrap_or((range, range));
        let in_the_range = |problem: Problem| problem.during(format!("the range {}", quoted(text)));
        let end = |end: &str| match end.matches(char::is_numeric).count() {
            ..=MAX_RANGE_DIGITS => parse_integer(end)
                .map_err(|problem| in_the_range(problem.help("write two integers, as in -3..3"))),
            _ => Err(in_the_range(Problem::new(format!(
                "an end passes the limit of {MAX_RANGE_DIGITS} digits"
            )))),
        };
        let (first, last) = (end(first)?, end(last)?);
        if last < first {
            let problem = Problem::new(format!("the range {} is empty", quoted(text)));
            return Err(problem.help(format!("the smaller end comes first: {last}..{first}")));
        }
        let count = last - &first + IBig::from(1);
        Ok(Axis {
            count: admit_points(&count)?,
            variable,
            first,
        })
    }

    /// `reach` steps to either side of 0, or of `value` if that lies further out.
    pub fn around(variable: Variable, value: &IBig, reach: usize) -> Self {
        let mut axis = Axis {
            variable,
            first: -IBig::from(reach),
            count: 2 * reach + 1,
        };
        if axis.place_of(value).is_none() {
            axis.first += value;
        }
        axis
    }

    pub fn value(&self, place: usize) -> IBig {
        &self.first + IBig::from(place)
    }

    pub fn place_of(&self, value: &IBig) -> Option<usize> {
        let place = usize::try_from(value - &self.first).ok();
        place.filter(|place| *place < self.count)
    }

    /// As [`Axis::read`] reads it.
    pub fn text(&self, length: usize) -> String {
        let (name, last) = (self.variable.name(length), self.value(self.count - 1));
        format!("{name}={}..{last}", self.first)
    }
}

pub(super) fn admit_points(count: &IBig) -> Result<usize, Problem> {
    let admitted = usize::try_from(count)
        .ok()
        .filter(|count| *count <= MAX_POINTS);
    admitted.ok_or_else(|| {
        Problem::new(format!(
            "a table of {count} points passes the limit of {MAX_POINTS}"
        ))
        .help("take shorter ranges")
    })
}
