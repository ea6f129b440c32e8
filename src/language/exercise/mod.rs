//! Exercises. The answer is an expression, so it follows the constants, and a reply is judged by its value.

mod written_out;

use super::expr::{ElementStyle, Elements, Environment, Scope, Value};
use super::notation::{Atom, Math};
use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::problem::Problem;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Exercise {
    pub question: String,
    /// An expression, whose value is the answer.
    pub answer: String,
    pub hint: String,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    Right,
    /// The reply leaves work undone. This says what is wanted, and nothing of whether it is right.
    Unfinished(&'static str),
    /// With the first place where it goes wrong.
    Wrong(Math),
}

impl Exercise {
    /// The answer as it is printed. `scope` holds the preset's names.
    pub fn solution(&self, scope: &Scope, context: Environment) -> Result<Math, Problem> {
        let mut scope = scope.clone();
        let value = scope.result(&self.answer, context)?;
        Ok(value.written(ElementStyle::Word, &scope.names))
    }

    pub fn judge(
        &self,
        reply: &str,
        scope: &Scope,
        context: Environment,
    ) -> Result<Judgement, Problem> {
        let mut scope = scope.clone();
        let wanted = scope
            .result(&self.answer, context)
            .map_err(|problem| problem.spanning(None).during("this exercise has no answer"))?;
        let reply = match (&wanted, &*reply.trim().to_lowercase()) {
            (Value::Truth(_), "yes" | "true") => "true",
            (Value::Truth(_), "no" | "false") => "false",
            (Value::Subgroup(_), "1" | "id") => "<>",
            _ => reply.trim_end_matches([';', ' ']),
        };
        // Generators without their brackets can only mean the subgroup.
        let bracketed = format!("<{reply}>");
        let is_bare =
            matches!(wanted, Value::Subgroup(_)) && !reply.starts_with(['<', '⟨']) && reply != "G";
        let reply = if is_bare { &bracketed } else { reply };
        if let Some(wish) = written_out::lack(
            &scope
                .expression(reply)
                .map_err(|problem| problem.spanning(None))?,
            &wanted,
            &scope,
        ) {
            return Ok(Judgement::Unfinished(wish));
        }
        if wanted.is_element() && context.has_kernel() {
            let cover = context.group()?.cover();
            let as_written = scope
                .clone()
                .element(reply, Environment::elements(&cover, context.budget))?;
            if Elements::of(context)?.reduced(as_written.clone())? != as_written {
                return Ok(Judgement::Unfinished(
                    "Reduce the exponents by the power relations, so that none is negative or too large.",
                ));
            }
        }
        // A lone 1 is the identity, unless a number is asked for.
        let given = match &wanted {
            Value::Number(_) => scope.result(&format!("0 + ({reply})"), context)?,
            _ => scope.result(reply, context)?,
        };
        Ok(difference(given, wanted, context)?.map_or(Judgement::Right, Judgement::Wrong))
    }
}

/// Where the given value first differs, told without giving the answer away.
fn difference(given: Value, wanted: Value, context: Environment) -> Result<Option<Math>, Problem> {
    Ok(match (given, wanted) {
        (given, wanted) if wanted.is_element() => {
            let (given, wanted) = (given.into_scalars(context)?, wanted.into_scalars(context)?);
            let place = given.iter().zip(&wanted).position(|(x, y)| x != y);
            place.map(|place| {
                first_wrong_exponent(Gen::at(place), given[place] == wanted[place].negated())
            })
        }
        (Value::Subgroup(given), Value::Subgroup(wanted)) => {
            let written = |a| Value::element(a).written(ElementStyle::Word, Names::NONE);
            match (wanted.misses(&given, context.budget)?, given == wanted) {
                (Some(stray), _) => Some(
                    Math::text("Yours is too large: it should not hold ")
                        + written(stray)
                        + Math::text("."),
                ),
                (None, false) => Some(Math::text("All of yours belongs to it, but there is more.")),
                (None, true) => None,
            }
        }
        (Value::List(given), Value::List(wanted)) => {
            match given.iter().zip(&wanted).position(|(x, y)| x != y) {
                Some(place) => Some(Math::text(format!("Look at entry {} again.", place + 1))),
                None if given.len() < wanted.len() => {
                    Some(Math::text("Those are right, but there are more."))
                }
                None => {
                    (given.len() > wanted.len()).then(|| Math::text("There are too many entries."))
                }
            }
        }
        (Value::Number(given), Value::Number(wanted))
            if given != wanted && given == wanted.negated() =>
        {
            Some(Math::text("Look at the sign."))
        }
        (given, wanted) => (given != wanted).then(|| Math::text("That is not it.")),
    })
}

/// "g1 and g2 are right; count g3 again."
fn first_wrong_exponent(wrong: Gen, is_the_sign: bool) -> Math {
    let name = |index| Math::from(Atom::Generator(Gen::at(index)));
    let right = match wrong.index() {
        0 => Math::text("Start with the first generator: "),
        1 => name(0) + Math::text(" is right; "),
        2 => name(0) + Math::text(" and ") + name(1) + Math::text(" are right; "),
        count => name(0) + Math::text(" to ") + name(count - 1) + Math::text(" are right; "),
    };
    let [before, after] = if is_the_sign {
        ["look at the sign at ", "."]
    } else {
        ["count ", " again."]
    };
    right + Math::text(before) + name(wrong.index()) + Math::text(after)
}

#[cfg(test)]
mod tests;
