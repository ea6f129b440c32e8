//! "Why this term": the swaps of a symbolic collection that produce one term of a polynomial.

mod find;
mod formulas;
mod replay;
mod story;

pub use find::find_term;
pub use replay::Replay;

use crate::algebra::poly::Scalar;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::groups::collect::origin::{Account, Method, Target, total};
use crate::groups::group::Group;
use crate::groups::hall::{Formula, Tower, generic_formulas, generic_tower};
use crate::groups::presentation::Presentation;
use crate::language::notation::{Expansion, GroupedTerm, Math, Table};
use story::Story;

#[derive(Clone, Debug)]
pub struct TermOrigin {
    pub lines: Vec<Math>,
    pub replay: Option<Replay>,
}

/// `table` holds the polynomials of `own`, or else the generic ones of the length of `t`.
pub fn why_this_term(
    t: &Presentation,
    own: Option<&Group>,
    table: &Table,
    row: usize,
    term: usize,
    budget: &Budget,
) -> Result<TermOrigin, Problem> {
    let (row, term) = (table.rows.get(row))
        .and_then(|row| Some((row, row.terms.get(term)?)))
        .ok_or_else(|| Problem::new("there is no term here"))?;
    let (tower, known) = match own {
        Some(group) => (group.tower(), None),
        None => (
            generic_tower(t.length(), budget)?,
            Some(generic_formulas(t.length(), table.kind, budget)?),
        ),
    };
    let target = Target {
        kind: table.kind,
        pair: row.pair,
        k: row.k,
        monomial: term.monomial.clone(),
        in_powers: table.basis == Expansion::Powers,
    };
    let accounts = accounts_for(term, table.basis, &target, tower, known.as_deref(), budget)?;
    let story = Story {
        t,
        is_generic: own.is_none(),
        tower,
        table,
        row,
        term,
        budget,
    };
    let lines = story.lines(&accounts)?;
    if term.vanishes_under(t, table.basis) {
        return Ok(TermOrigin {
            lines,
            replay: None,
        });
    }
    // The explanation is useful without a replay, so every error but a cancellation is ignored.
    let replay = replay::replay(&story, &target, own, &accounts, &budget.brief()).unwrap_or(None);
    budget.poll()?;
    Ok(TermOrigin { lines, replay })
}

/// Uses the simplest method whose contributions add up to the term.
fn accounts_for(
    term: &GroupedTerm,
    basis: Expansion,
    target: &Target,
    tower: &Tower,
    known: Option<&[Formula]>,
    budget: &Budget,
) -> Result<Vec<Account>, Problem> {
    for method in [Method::Word, Method::Equation] {
        let accounts = target.accounts(tower, known, method, budget)?;
        let sum = total(accounts.iter().flat_map(|account| &account.shares), budget)?;
        if as_terms(&sum, basis, budget)? == std::slice::from_ref(term) {
            return Ok(accounts);
        }
    }
    Err(Problem::new("the swaps do not add up to this term").help("please report this"))
}

/// The terms, grouped as they are in a table with this basis.
fn as_terms(amount: &Scalar, basis: Expansion, budget: &Budget) -> Result<Vec<GroupedTerm>, Halt> {
    let terms = GroupedTerm::all(&amount.numerator, &amount.denominator).into_iter();
    terms
        .map(|term| match basis {
            Expansion::Mixed => term.with_constants_in_powers(budget),
            Expansion::Binomial | Expansion::Powers => Ok(term),
        })
        .collect()
}

#[cfg(test)]
mod tests;
