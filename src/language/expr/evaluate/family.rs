//! In a family, a statement is computed for all values at once if it can be, and otherwise at the
//! current values. The two are never mixed within one statement.

use super::{Evaluator, Outcome};
use crate::base::problem::Problem;
use crate::language::expr::context::Computed;
use crate::language::expr::functions::Function;
use crate::language::expr::value::Value;
use crate::language::grammar::{Node, Statement};
use crate::language::parameters::assignments;

impl Evaluator<'_> {
    pub fn statement(&mut self, statement: Statement) -> Computed<Outcome> {
        if self.context.family().is_none() {
            if self.context.explains && !self.scope.parameters.is_empty() {
                self.notes
                    .push(format!("at {}", assignments(&self.scope.parameters)));
            }
            return self.carry_out(statement);
        }
        let in_symbols = match self.carry_out(statement.clone()) {
            Err(problem) if !problem.is_limit() => problem,
            settled => return settled,
        };
        let member = self.context.group()?.member();
        let mut scope = self.scope.clone();
        let outcome = Evaluator::new(&mut scope, self.context.within(&member)).carry_out(statement);
        match (outcome, self.needs_integers, self.scope.lacks_values) {
            (Err(_), false, _) => Err(in_symbols),
            (Ok(_), _, true) | (_, true, true) => {
                let first = &self.scope.parameters[0].name;
                Err(in_symbols.help(format!(
                    "give each parameter a value, as in `--set {first}=2`"
                )))
            }
            (outcome, ..) => {
                let values = assignments(&self.scope.parameters);
                let mut outcome =
                    outcome.map_err(|problem| problem.during(format!("at {values}")))?;
                *self.scope = scope;
                outcome
                    .notes
                    .push(format!("at {values}, since this needs integers"));
                Ok(outcome)
            }
        }
    }

    /// Stops a computation in symbols at a question about one group.
    pub(super) fn admit_question(&mut self, node: &Node) -> Computed<()> {
        match node {
            Node::Angles(_) | Node::Group(_) => self.ask_for_integers(),
            Node::Call(call) if Function::needs_integers(&call.name) => self.ask_for_integers(),
            _ => Ok(()),
        }
    }

    /// The same for a value that belongs to one group.
    pub(super) fn admit_value(&mut self, value: &Value) -> Computed<()> {
        match value {
            Value::Subgroup(_) | Value::Map(_) | Value::InOtherGroup(_) => self.ask_for_integers(),
            Value::List(entries) => entries.iter().try_for_each(|entry| self.admit_value(entry)),
            _ => Ok(()),
        }
    }

    fn ask_for_integers(&mut self) -> Computed<()> {
        self.needs_integers = true;
        Err(Problem::new(
            "this is a question about one group, and not about a whole family",
        ))
    }

    /// A stored value, in which the parameters are symbols only if they are so here.
    pub(super) fn recalled(&self, value: &Value) -> Computed<Value> {
        let copy = self.context.copy(value)?;
        match self.context.family() {
            Some(_) => Ok(copy),
            None => self.scope.at_current_values(copy, self.context.budget),
        }
    }
}
