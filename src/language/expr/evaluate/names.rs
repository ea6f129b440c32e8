//! What a name stands for.

use crate::algebra::poly::Poly;
use crate::base::limits::MAX_INDETERMINATES;
use crate::base::problem::{At, Problem, Span};
use crate::base::text::counted;
use crate::groups::subgroup::Subgroup;
use crate::language::expr::context::Computed;
use crate::language::expr::scope::{NameMeaning, check_name};
use crate::language::expr::value::Value;
use crate::language::grammar::{Expr, generator_number};

use super::{Evaluator, Expectation};

impl Evaluator<'_> {
    /// `K.2`, for a subgroup K: its second generator as it was given.
    pub(super) fn numbered_generator(&mut self, owner: &Expr, number: &Expr) -> Computed<Value> {
        let subgroup = self
            .value(owner, Expectation::Anywhere)?
            .into_subgroup()
            .at(&owner.span)?;
        // G.k is gk, even where the kernel has made an earlier generator trivial.
        let group = subgroup.group();
        let generators = match owner.name() {
            Some("G") if self.scope.is_unbound("G") => group.generators(),
            _ => subgroup.given_generators(),
        };
        let place = number
            .literal()
            .and_then(|k| usize::try_from(k).ok()?.checked_sub(1));
        let missing = || {
            Problem::new(format!(
                "this group has {}",
                counted(generators.len(), "generator")
            ))
        };
        let generator = place
            .and_then(|place| generators.get(place))
            .ok_or_else(missing)?;
        self.context.copy(&Value::element(generator.clone()))
    }

    pub(super) fn named(&mut self, name: &str, span: &Span, place: Expectation) -> Computed<Value> {
        let context = self.context;
        match self.scope.meaning(name) {
            NameMeaning::Generator(g) => context.generator(g),
            NameMeaning::Identity => Ok(context.identity()),
            NameMeaning::Variable(value) => self.recalled(value),
            NameMeaning::Constant(triple) => context.copy(&match context.family() {
                Some(family) => Value::Number(family.get(triple).into()),
                None => Value::integer(context.presentation.get(triple)),
            }),
            NameMeaning::Unbound if place == Expectation::Exponent => {
                self.indeterminate(name, span)
            }
            NameMeaning::Unbound => match self.built_in(name)? {
                Some(value) => Ok(value),
                None if place == Expectation::Coefficient => self.indeterminate(name, span),
                None => Err(self.scope.unknown(name, span)),
            },
        }
    }

    /// Built-in names that are hidden by a user's name, or by an indeterminate in an exponent.
    fn built_in(&self, name: &str) -> Computed<Option<Value>> {
        Ok(match name {
            _ if self.scope.has_failed(name) => None,
            "G" => Some(Value::Subgroup(Subgroup::whole(self.context.group()?))),
            "last" => self
                .scope
                .last
                .as_ref()
                .or(self.scope.value("ans"))
                .map(|value| self.recalled(value))
                .transpose()?,
            "infinity" => Some(Value::Infinity),
            "fail" => Some(Value::Fail),
            "true" | "false" => Some(Value::Truth(name == "true")),
            _ if self.context.has_kernel() && self.scope.lie_generator(name).is_some() => {
                self.context.completion().map(|_| None)?
            }
            _ => self.scope.lie_generator(name).map(|g| {
                Value::Lie(
                    (0..self.context.length())
                        .map(|place| ibig::IBig::from(place == g.index()).into())
                        .collect(),
                )
            }),
        })
    }

    fn indeterminate(&mut self, name: &str, span: &Span) -> Computed<Value> {
        // In g1^g9 or g1^xg2 the writer meant a generator, not a new indeterminate.
        let means_more = name
            .rfind('g')
            .and_then(|g| generator_number(&name[g..]))
            .is_some();
        if means_more || self.scope.has_failed(name) || check_name(name).is_err() {
            return Err(self.scope.unknown(name, span));
        }
        if !name.is_ascii() {
            return Err(Problem::new(
                "an indeterminate needs an ASCII name, so that results can be read back",
            ));
        }
        self.doubt_indeterminate(name);
        let too_many = || {
            Problem::new(format!(
                "this passes the limit of {MAX_INDETERMINATES} indeterminates"
            ))
        };
        let var = self.scope.names.var(name).ok_or_else(too_many)?;
        Ok(Value::Number(Poly::from(var).into()))
    }
}
