use ibig::IBig;

use super::invariants::gap_invariants;
use super::{Call, Function, Sort, Topic};
use crate::base::integer::zeros;
use crate::base::problem::{At, Problem};
use crate::groups::group::Group;
use crate::groups::homology::{betti_numbers, homology_group};
use crate::groups::lie::LieRing;
use crate::groups::subgroup::AbelianGroup;
use crate::language::expr::context::Computed;
use crate::language::expr::explain::phrase;
use crate::language::expr::value::Value;
use crate::language::notation::{Atom, Math, abelian};

pub const TOPIC: Topic = Topic {
    title: "Homology",
    functions: &[
        Function {
            names: &["BettiNumbers"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "the ranks of its homology groups, from degree 0 to its Hirsch length",
            example: "BettiNumbers(<g1, g2>)",
            run: |call| {
                let numbers = match on_its_own(call)? {
                    Some(group) => betti_numbers(
                        &LieRing::of(&group, call.budget())?,
                        usize::MAX,
                        call.budget(),
                    )?,
                    None => vec![1],
                };
                call.explain(|| phrase!("by Nomizu's theorem they are those of its Lie algebra"));
                Ok(Value::List(
                    numbers.into_iter().map(Value::integer).collect(),
                ))
            },
        },
        Function {
            names: &["GroupHomology"],
            parameters: &["H", "k"],
            gives: Sort::Other,
            help: "its integral homology in degree k, as in HAP: the invariant factors, then a 0 for each Z",
            example: "GroupHomology(<g1^2, g2, g3>, 1)",
            run: |call| {
                let degree = call.natural(1)?;
                let found = in_degree(call, usize::try_from(degree).unwrap_or(usize::MAX))?;
                let numbers: Vec<IBig> = [found.torsion, zeros(found.rank)].concat();
                Ok(Value::List(
                    numbers.into_iter().map(Value::integer).collect(),
                ))
            },
        },
        Function {
            names: &["AbelianInvariantsMultiplier"],
            parameters: &["H"],
            gives: Sort::Other,
            help: "Schur's multiplier, the homology in degree 2, in the form of AbelianInvariants",
            example: "AbelianInvariantsMultiplier(<g1, g2>)",
            run: |call| gap_invariants(&in_degree(call, 2)?, "the multiplier", call.budget()),
        },
    ],
};

/// The first argument as a group of its own, unless it is trivial.
fn on_its_own(call: &Call) -> Computed<Option<Group>> {
    let subgroup = call.any_group(0)?;
    if !subgroup.torsion_subgroup(call.budget())?.is_trivial() {
        let problem = Problem::new("homology needs a torsion-free group, and this one has torsion");
        return Err(problem.help("G/TorsionSubgroup(G) has the same Betti numbers"))
            .at(&call.spans[0]);
    }
    subgroup.as_group(call.budget())
}

fn in_degree(call: &Call, degree: usize) -> Computed<AbelianGroup> {
    let found = match on_its_own(call)? {
        Some(group) => homology_group(&group, degree, call.budget())?,
        None => AbelianGroup {
            rank: usize::from(degree == 0),
            torsion: Vec::new(),
        },
    };
    call.budget()
        .spend_on_memory(found.rank.saturating_mul(16))?;
    call.explain(|| {
        phrase!(
            Math::from(Atom::Symbol("H", vec![degree])),
            " is ",
            abelian(&found),
            ", by Smith's forms of the boundaries from and to that degree"
        )
    });
    Ok(found)
}
