//! What the explorer's structure view says: which group this is, and what its named subgroups are.

use super::isomorphism::{reason, type_name};
use crate::base::index::Gen;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::classify::{Comparison, Rebased, classify, compare};
use crate::groups::group::{Element, Group};
use crate::groups::presentation::Presentation;
use crate::groups::subgroup::Subgroup;
use crate::language::expr::Scope;
use crate::language::expr::explain::{extent, index_in_the_group, phrase};
use crate::language::notation::{Atom, Math, abelian};

/// A presentation to compare with, and what to call it.
#[derive(Clone)]
pub struct Known {
    pub name: String,
    pub presentation: Presentation,
}

pub struct Identity {
    /// How the group compares with the one before the last edit, and with the presets.
    pub relatives: Vec<Math>,
    /// The type, and the canonical form.
    pub form: Vec<Math>,
}

/// `None` if the other presentation is inconsistent, or too much work.
fn compared(group: &Group, other: &Presentation, budget: &Budget) -> Option<Comparison> {
    let budget = &budget.brief();
    compare(&Group::check(other, budget).ok()?.ok()?, group, budget).ok()
}

impl Identity {
    pub fn of(
        group: &Group,
        before: Option<&Presentation>,
        presets: &[Known],
        budget: &Budget,
    ) -> Result<Self, Problem> {
        if group.has_kernel() {
            let form = format!(
                "{:<18}only for a torsion-free group, such as G/TorsionSubgroup(G)",
                "Canonical form"
            );
            return Ok(Identity {
                relatives: Vec::new(),
                form: vec![Math::text(form)],
            });
        }
        let found = classify(group, budget)?;
        let code = match found.is_canonical {
            true if found.form.presentation == *group.presentation() => {
                format!("{}, as it stands", found.form.presentation)
            }
            true => found.form.presentation.to_string(),
            false => "none is known for this type".into(),
        };
        let mut relatives = Vec::from_iter(match before.and_then(|t| compared(group, t, budget)) {
            Some(Comparison::Isomorphic(_)) => Some(Math::text(
                "The last edit left the same group in another basis.",
            )),
            Some(Comparison::Different(difference)) => Some(phrase!(
                "The last edit changed the group: ",
                reason(&difference),
                "."
            )),
            Some(Comparison::Undecided(_)) => Some(Math::text(
                "Whether the last edit changed the group is undecided.",
            )),
            None => None,
        });
        let is_twin = |known: &&Known| {
            known.presentation.length() == group.length()
                && matches!(
                    compared(group, &known.presentation, budget),
                    Some(Comparison::Isomorphic(_))
                )
        };
        let twins: Vec<&str> = presets
            .iter()
            .filter(is_twin)
            .map(|known| &*known.name)
            .collect();
        budget.poll()?;
        if !twins.is_empty() {
            relatives.push(Math::text(format!(
                "Isomorphic to the preset {}.",
                twins.join(" and to ")
            )));
        }
        let form = [
            format!("{:<18}{}", "Type", type_name(&found.ranks)),
            format!("{:<18}{code}", "Canonical form"),
        ];
        Ok(Identity {
            relatives,
            form: form.map(Math::text).into(),
        })
    }
}

/// A line for each subgroup with a name, and under it what is known of it.
pub fn subgroup_lines(scope: &Scope, budget: &Budget) -> Result<Vec<[Math; 2]>, Problem> {
    let describe = |(name, subgroup): (&str, &Subgroup)| {
        budget.refill();
        let whole = Subgroup::whole(subgroup.group());
        let index = index_in_the_group(subgroup);
        let normal = if subgroup.escape(&whole, budget)?.is_none() {
            "normal"
        } else {
            "not normal"
        };

        let facts = phrase!(
            index,
            ", ",
            normal,
            ", ",
            extent(subgroup),
            ", abelianisation ",
            abelian(&subgroup.abelianisation(budget)?)
        );
        Ok([phrase!(name, " = ", subgroup), facts])
    };
    scope.subgroups().map(describe).collect()
}

/// A change of basis in both directions. `old` holds the old generators in the new ones.
pub fn basis_lines(new: &Rebased, old: &[Element], generators: &[String]) -> Vec<Math> {
    let generator = |g: Gen| Math::from(Atom::Generator(g));
    let before = |math: Math| math.named(generators).numbered();
    let mut lines = vec![
        Math::text(format!("The constants are now {}", new.presentation)),
        Math::default(),
    ];
    lines.push(Math::text("The new generators, in the old ones"));
    lines.extend(
        Gen::all(old.len())
            .zip(&new.basis)
            .map(|(g, h)| phrase!("  ", generator(g).numbered(), " ← ", before(phrase!(h)))),
    );
    lines.extend([
        Math::default(),
        Math::text("The old generators, in the new ones"),
    ]);
    lines.extend(
        Gen::all(old.len())
            .zip(old)
            .map(|(g, h)| phrase!("  ", before(generator(g)), " → ", phrase!(h).numbered())),
    );
    lines
}
