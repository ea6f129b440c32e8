use fastrand::Rng;
use ibig::IBig;

use super::names::signature;
use super::table::{LARGEST, representatives};
use super::*;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::classify::scrambled;
use crate::groups::group::testing::{family, group_of, random_group};

#[test]
fn the_invariants_tell_all_listed_algebras_apart() {
    let names: Vec<_> = (1..=LARGEST).flat_map(representatives).collect();
    let of = |name: &LieName| signature(&name.ring(), &Budget::default()).unwrap();
    let signatures: Vec<_> = names.iter().map(of).collect();
    for (place, own) in signatures.iter().enumerate() {
        let twin = signatures[..place].iter().position(|other| other == own);
        assert_eq!(twin.map(|twin| &names[twin]), None, "{}", names[place]);
    }
}

#[test]
fn each_listed_algebra_gives_a_group_that_has_its_name_on_any_basis() -> Result<(), Problem> {
    let mut rng = Rng::with_seed(1);
    for mut name in (1..=LARGEST).flat_map(representatives) {
        let budget = &Budget::default();
        name.epsilon = name
            .epsilon
            .map(|epsilon| epsilon * IBig::from(rng.choice([-1, 2, -15]).unwrap()));
        let algebra = LieAlgebra {
            ring: name.ring(),
            denominator: rng.u8(1..4).into(),
        };
        let group = group_of(&algebra.group(budget)?.unwrap().presentation);
        let other = group_of(&scrambled(&group, 2, &mut rng, budget)?.presentation);
        assert_eq!(
            LieName::of(&LieRing::of(&other, budget)?, budget)?,
            Some(name)
        );
    }
    Ok(())
}

#[test]
fn the_logarithms_of_a_basis_generate_the_group_again() -> Result<(), Problem> {
    let (mut rng, budget) = (Rng::with_seed(2), &Budget::default());
    let random = [4, 5, 6, 7].map(|length| random_group(length, &mut rng));
    for group in random
        .into_iter()
        .chain(["filiform:9", "free:2,4"].map(family))
    {
        let table = crate::groups::malcev::brackets(crate::groups::malcev::Completion {
            group: &group,
            budget,
        })?;
        let found = LieAlgebra::new(group.length(), &table)
            .group(budget)?
            .unwrap();
        let again = group_of(&found.presentation);
        let on = crate::groups::subgroup::BudgetedGroup {
            group: &again,
            budget,
        };
        assert_eq!(
            on.rebased(&found.generators)?.as_ref(),
            Some(group.presentation())
        );
    }
    Ok(())
}
