//! Why a presentation is inconsistent, and what would mend it.

use std::collections::BTreeSet;

use ibig::IBig;
use ibig::ops::Abs;
use serde_json::json;

use super::{pretty, strings};
use crate::algebra::poly::{Names, Term};
use crate::base::index::Triple;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::base::problem::Problem;
use crate::base::text::counted;
use crate::groups::group::{Repair, repairs};
use crate::groups::hall::{
    Condition, Inconsistency, Overlap, collapse, paper_conditions, violated_condition,
};
use crate::groups::presentation::Presentation;
use crate::language::notation::{Atom, Dialect, Math, Speller, normal_form, overlap_sides};

/// The text lists no more overlaps than this; JSON has them all.
const LISTED_OVERLAPS: usize = 12;

#[derive(Clone, Debug)]
pub struct Diagnosis {
    pub inconsistency: Inconsistency,
    pub violated: Vec<Condition>,
    /// The constants that upset those equations.
    pub at_fault: BTreeSet<Triple>,
    pub repairs: Vec<Repair>,
}

/// The equation in symbols, and the same with the current numbers in it.
pub fn condition_lines(condition: &Condition, t: &Presentation) -> [Math; 2] {
    let side = |negative: bool| -> Vec<Term> {
        let terms = condition
            .poly
            .terms()
            .iter()
            .filter(|term| term.coefficient.is_negative() == negative);
        terms
            .map(|term| Term {
                coefficient: (&term.coefficient).abs(),
                ..term.clone()
            })
            .collect()
    };
    let (left, right, zero) = (side(false), side(true), || Math::integer(&IBig::from(0)));
    let relation = if condition.value(t).is_zero() {
        Atom::Equals
    } else {
        Atom::Differs
    };
    let speller = Speller::PLAIN;
    [
        speller.in_symbols(&left) + Atom::Equals + speller.in_symbols(&right).or(zero()),
        speller.with_numbers(&left, t) + relation + speller.with_numbers(&right, t).or(zero()),
    ]
}

/// What an inconsistent presentation of length 5 really defines.
pub fn collapse_line(t: &Presentation) -> Option<Math> {
    let order = collapse(t)?;
    let fate = if order.is_one() {
        Math::text(" is trivial (order 1)")
    } else {
        Math::text(" has order ") + Math::integer(&order)
    };
    Some(Atom::Symbol("g", vec![5]) + fate + Math::text(", so the Hirsch length is 4"))
}

/// `tense` is the word before the other value: "now", or "was" once the repair is made.
pub fn repair_line(repair: &Repair, tense: &str) -> Math {
    let changes = repair.changes.iter().map(|change| {
        Atom::Constant(change.triple)
            + Atom::Equals
            + Math::integer(&change.to)
            + Math::text(format!(" ({tense} "))
            + Math::integer(&change.from)
            + Math::text(")")
    });
    Math::joined(changes, Atom::Text(" and ".into()))
}

pub fn consistent_json(t: &Presentation) -> String {
    pretty(&json!({ "consistent": true, "length": t.length(), "overlaps": [] }))
}

impl Diagnosis {
    pub fn of(
        t: &Presentation,
        inconsistency: &Inconsistency,
        budget: &Budget,
    ) -> Result<Self, Halt> {
        let violated: Vec<Condition> = if t.length() == 5 {
            paper_conditions()
                .iter()
                .filter(|condition| !condition.value(t).is_zero())
                .cloned()
                .collect()
        } else {
            let overlaps = inconsistency.overlaps.iter().take(LISTED_OVERLAPS);
            let conditions =
                overlaps.filter_map(|overlap| violated_condition(overlap, t, budget).transpose());
            conditions.collect::<Result<_, _>>()?
        };
        Ok(Diagnosis {
            inconsistency: inconsistency.clone(),
            at_fault: violated
                .iter()
                .flat_map(|condition| condition.constants_at_fault(t))
                .collect(),
            violated,
            repairs: repairs(t, inconsistency, budget)?,
        })
    }

    pub fn overlap_lines(overlap: &Overlap) -> [Math; 2] {
        let [left, right] = overlap_sides(overlap.triple);
        [(left, &overlap.left), (right, &overlap.right)]
            .map(|(side, result)| side + Atom::Equals + normal_form(result, Names::NONE))
    }

    pub fn in_brief(inconsistency: &Inconsistency) -> Problem {
        let [left, right] = Diagnosis::overlap_lines(&inconsistency.overlaps[0])
            .map(|side| Dialect::Ascii.write(&side));
        Problem::new(format!(
            "the presentation is inconsistent: {left}, but {right}"
        ))
    }

    /// What heads the list of repairs.
    pub fn repairs_heading(&self) -> &'static str {
        match self.repairs.first().map(|repair| repair.changes.len()) {
            None => "No repair was found.",
            Some(1) => "Repairs, each verified:",
            Some(_) => "No repair of one constant was found. Verified repairs of several:",
        }
    }

    /// Everything but the repairs.
    pub fn lines(&self, t: &Presentation) -> Vec<Math> {
        let overlaps = &self.inconsistency.overlaps;
        let indented = |line: Math| Math::text("  ") + line;
        let mut lines = Vec::from_iter(collapse_line(t).map(|line| line + Math::text(".")));
        for overlap in overlaps.iter().take(LISTED_OVERLAPS) {
            let [i, j, k] = overlap.triple.numbers();
            lines.push(
                Math::text(format!(
                    "Overlap {k} {j} {i} has two normal forms, which differ at "
                )) + Atom::Generator(overlap.first_difference())
                    + Math::text(":"),
            );
            lines.extend(Diagnosis::overlap_lines(overlap).map(indented));
        }
        if overlaps.len() > LISTED_OVERLAPS {
            lines.push(Math::text(format!(
                "And {}.",
                counted(overlaps.len() - LISTED_OVERLAPS, "more failing overlap")
            )));
        }
        if overlaps[0].triple.i.index() > 0 {
            lines.push(
                Math::text("Overlaps with generators before ")
                    + Atom::Generator(overlaps[0].triple.i)
                    + Math::text(" can be checked once these hold."),
            );
        }
        for condition in &self.violated {
            let [symbols, numbers] = condition_lines(condition, t);
            lines.extend([
                Math::text("Consistency needs ") + symbols + Math::text(", but"),
                indented(numbers),
            ]);
        }
        lines
    }

    pub fn json(&self, t: &Presentation) -> String {
        let ascii = |math: &Math| Dialect::Ascii.write(math);
        let overlap = |overlap: &Overlap| {
            let [i, j, k] = overlap.triple.numbers();
            let [left, right] =
                [&overlap.left, &overlap.right].map(|side| ascii(&normal_form(side, Names::NONE)));
            json!({
                "i": i, "j": j, "k": k, "left": left, "right": right,
                "left_vector": strings(&overlap.left), "right_vector": strings(&overlap.right),
            })
        };
        let condition = |condition: &Condition| {
            let [symbols, numbers] = condition_lines(condition, t);
            json!({ "equation": ascii(&symbols), "with_numbers": ascii(&numbers) })
        };
        let repair = |repair: &Repair| {
            let changes = repair.changes.iter().map(|change| {
                json!({ "constant": change.triple.key(t.length()), "from": change.from.to_string(), "to": change.to.to_string() })
            });
            json!({ "changes": changes.collect::<Vec<_>>(), "code": repair.applied_to(t).share_code() })
        };
        pretty(&json!({
            "consistent": false,
            "length": t.length(),
            "overlaps": self.inconsistency.overlaps.iter().map(overlap).collect::<Vec<_>>(),
            "order_of_g5": collapse(t).map(|order| order.to_string()),
            "violated": self.violated.iter().map(condition).collect::<Vec<_>>(),
            "repairs": self.repairs.iter().map(repair).collect::<Vec<_>>(),
        }))
    }
}
