//! The place in a real trace at which a term's swap is taken.

use super::story::Story;
use crate::algebra::poly::{Names, Poly, Term, Var};
use crate::base::limits::{Budget, Halt};
use crate::formats::preset::Walkthrough;
use crate::groups::collect::origin::{Account, Source, Target};
use crate::groups::collect::{Rules, StepSize, Strategy, Syllable, Trace, Word};
use crate::groups::group::Group;
use crate::groups::presentation::Presentation;
use crate::language::notation::{Dialect, word};

/// No replay is offered beyond these limits, since the trace would be too long to follow.
const MOST_STEPS: usize = 2000;
const MOST_CHARACTERS: usize = 2000;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Replay {
    pub walkthrough: Walkthrough,
    /// The number of steps that come before the swap.
    pub step: usize,
}

/// With the values of the constants in place of their symbols.
fn under(t: &Presentation, poly: &Poly) -> Poly {
    let valued = |term: &Term| {
        let constants = Term {
            monomial: term.monomial.part(Var::is_constant),
            coefficient: term.coefficient.clone(),
        };
        Term {
            monomial: term.monomial.part(|var| !var.is_constant()),
            coefficient: constants.evaluate(&|var| t.value_of(var)),
        }
    };
    poly.terms().iter().map(valued).collect()
}

/// The replay of the first swap whose contribution is not zero in this group.
pub(super) fn replay(
    story: &Story,
    target: &Target,
    own: Option<&Group>,
    accounts: &[Account],
    budget: &Budget,
) -> Result<Option<Replay>, Halt> {
    let t = story.t;
    let live = accounts.iter().find_map(|account| {
        account.shares.iter().find_map(|share| match share.source {
            Source::Swap(place) if !under(t, &share.written).is_zero() => Some((account, place)),
            _ => None,
        })
    });
    let Some((account, place)) = live else {
        return Ok(None);
    };
    let rules = match own {
        Some(group) => Rules::syllables(group),
        None => match Group::check(t, budget)? {
            Ok(group) => Rules::syllables(&group),
            Err(_) => return Ok(None),
        },
    };
    let (pair, [x, y]) = account.ledger.swapped(place);
    // The ledger may have dropped what cannot matter to the term.
    let wanted =
        [(pair.j, x), (pair.i, y)].map(|(g, poly)| (g, target.relevant_part(under(t, poly))));
    let relevant = |s: &Syllable| (s.generator, target.relevant_part(s.exponent.to_poly()));
    let start: Word = (account.stage.word.syllables().iter())
        .map(|s| Syllable::new(s.generator, under(t, &s.exponent.to_poly())))
        .collect();
    let text = Dialect::Ascii.write(&word(start.syllables(), Names::NONE));
    if text.len() > MOST_CHARACTERS {
        return Ok(None);
    }
    let mut trace = Trace::new(&start, rules, Strategy::FromLeft);
    while trace.steps_done() < MOST_STEPS
        && let Some(next) = trace.next_step(budget)?
    {
        if Vec::from_iter(next.replaced.iter().map(relevant)) == wanted {
            let step = trace.steps_done();
            let [name, term] = [&story.row.name, &story.spelt()].map(|m| Dialect::Ascii.write(m));
            let note = format!("This swap leads to the term {term} of {name}.");
            let walkthrough = Walkthrough {
                title: format!("A term of {name}"),
                word: text,
                steps: StepSize::Syllable,
                strategy: Strategy::FromLeft,
                step_notes: [(step, note)].into(),
                ..Walkthrough::default()
            };
            return Ok(Some(Replay { walkthrough, step }));
        }
        trace.forward(budget)?;
    }
    Ok(None)
}
