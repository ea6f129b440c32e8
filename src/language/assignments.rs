//! Lines such as `t123 = 5`, `t123 = k - 1` and `k = 3`, which change a presentation.

use super::expr::{Environment, Scope, assigned_names};
use super::grammar::{Syntax, TokenKind, tokens};
use super::parameters::constant;
use crate::base::problem::Problem;
use crate::groups::parametric::Parametric;

/// The family after the line's assignments. A letter that has no meaning in `scope` becomes a parameter.
pub fn with_assignments(
    mut family: Parametric,
    line: &str,
    scope: &Scope,
    context: Environment,
) -> Result<Parametric, Problem> {
    let assignments = assigned_names(line);
    if assignments.len()
        < line
            .split(';')
            .filter(|part| !part.trim().is_empty())
            .count()
    {
        // The calculator knows best what is wrong with a line that is not well formed.
        scope.clone().run(line, context)?;
        return Err(Problem::new("set constants on a line of their own"));
    }
    for (name, text) in assignments {
        let integer = || {
            scope
                .integer(text, context)
                .map_err(|problem| problem.spanning(None))
        };
        let is_a_parameter = |kind: &TokenKind| matches!(kind, TokenKind::Name(name) if family.place_of(name).is_some());
        let has_symbols = scope.unknown_name(text).is_some()
            || tokens(text, &Syntax::CALCULATOR)?
                .iter()
                .any(|token| is_a_parameter(&token.kind));
        match scope.constant(&name) {
            _ if family.place_of(&name).is_some() => drop(family.declare(&name, integer()?)),
            Some(triple) if has_symbols => {
                let value = constant(text, &mut family, context.budget)
                    .map_err(|problem| problem.spanning(None))?;
                family.set(triple, value)
            }
            Some(triple) => family.set(triple, integer()?.into()),
            None => return Err(Problem::new("set constants on a line of their own")),
        }
    }
    Ok(family)
}
