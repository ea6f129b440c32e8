//! What is said of a group that is a quotient of its cover.

use crate::algebra::poly::Names;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::{Element, Group};
use crate::groups::subgroup::Subgroup;
use crate::language::notation::{Atom, Equation, Math, normal_form};

pub(super) const POWER_RELATIONS: &str = "There are also these power relations:";
pub(super) const FACTORED_OUT: &str = "The normal closure of these words is to be factored out:";

/// "order 125", "n = 2, torsion of order 5", or "n = 3" without torsion.
pub fn size_line(whole: &Subgroup, budget: &Budget) -> Result<String, Halt> {
    let torsion = whole.torsion_subgroup(budget)?.size();
    Ok(match (whole.hirsch_length(), torsion) {
        (0, Some(order)) => format!("order {order}"),
        (length, Some(order)) if !order.is_one() => {
            format!("n = {length}, torsion of order {order}")
        }
        (length, _) => format!("n = {length}"),
    })
}

/// gk^m = a reduced word in later generators, for each generator of finite relative order.
pub fn power_relations(group: &Group) -> Result<Vec<Equation>, Halt> {
    let (cover, mut relations) = (group.cover(), Vec::new());
    let word = |a: &Element| normal_form(a.exponents(), Names::NONE);
    for row in group.kernel() {
        if let Some(g) = row.depth() {
            let power = cover.syllable(g, row.exponent(g));
            relations.push(Equation {
                left: word(&power),
                right: Atom::Equals + word(&group.reduced(&power)?),
            });
        }
    }
    Ok(relations)
}

/// What has to be said with the polynomials of a group that has a kernel.
pub fn reduction_note(group: &Group) -> Result<Option<Math>, Halt> {
    let relations = power_relations(group)?
        .into_iter()
        .map(|Equation { left, right }| left + right);
    Ok(group.has_kernel().then(|| {
        Math::text("These are the polynomials of the torsion-free cover. Afterwards the exponents are reduced, from the first to the last, by ")
            + Math::joined(relations, Atom::Comma)
            + Math::text(".")
    }))
}

/// What a handout says where the presentation is consistent.
pub(super) fn normal_forms(group: &Group) -> &'static str {
    match group.has_kernel() {
        false => "The presentation is consistent: every element has exactly one normal form.",
        true => {
            "The presentation is consistent: every element has exactly one normal form whose exponents are reduced by the power relations."
        }
    }
}

pub fn consistent_quotient_json(whole: &Subgroup, budget: &Budget) -> Result<String, Halt> {
    let group = whole.group();
    let order = |of: &Subgroup| of.size().map(|order| order.to_string());
    Ok(super::pretty(&serde_json::json!({
        "consistent": true,
        "length": group.length(),
        "overlaps": [],
        "kernel": super::vectors(group.kernel()),
        "hirsch_length": whole.hirsch_length(),
        "order": order(whole),
        "torsion_order": order(&whole.torsion_subgroup(budget)?),
    })))
}
