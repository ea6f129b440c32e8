use std::collections::BTreeMap;

use fastrand::Rng;
use ibig::IBig;

use super::*;
use crate::base::index::{Pair, Triple};
use crate::groups::group::testing::*;
use crate::groups::subgroup::Filtered;

/// For each type of length at most 5, its constants.
const SHAPES: [&[usize]; 7] = [
    &[123],
    &[125, 135, 145, 235, 245, 345],
    &[124, 125, 134, 135, 234, 235],
    &[123, 134, 124],
    &[124, 145, 235, 135, 125],
    &[123, 134, 145, 235, 124, 135, 125],
    &[123, 134, 235, 124, 125],
];

fn shaped(shape: &[usize], mut value: impl FnMut() -> IBig) -> Group {
    let mut t = Presentation::abelian(shape.iter().map(|ijk| ijk % 10).max().unwrap()).unwrap();
    shape
        .iter()
        .for_each(|ijk| t.set(Triple::digits(*ijk), value()));
    group_of(&t)
}

fn form(group: &Group) -> Presentation {
    let found = classify(group, &Budget::default()).unwrap();
    assert!(found.is_canonical);
    found.form.presentation
}

#[test]
fn a_change_of_basis_keeps_the_form_at_every_size() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    for round in 0..280 {
        // Constants with common factors leave the most to be decided.
        let primes = [
            IBig::from(2),
            IBig::from(5),
            if round % 2 == 0 {
                IBig::from(3)
            } else {
                IBig::from(10).pow(30) + 57
            },
        ];
        let group = shaped(SHAPES[(round % 10).min(6)], || {
            primes.iter().fold(IBig::from(rng.i8(1..8)), |value, p| {
                value * p.pow(rng.usize(..4))
            })
        });
        let (canonical, other) = (
            form(&group),
            group_of(
                &scrambled(&group, 9, &mut rng, &budget.renewed())
                    .unwrap()
                    .presentation,
            ),
        );
        assert_eq!(form(&other), canonical, "{}", group.presentation());
        assert_eq!(form(&group_of(&canonical)), canonical);
        assert!(matches!(
            compare(&group, &other, &budget.renewed()),
            Ok(Comparison::Isomorphic(_))
        ));
    }
    let long = family("heisenberg:6");
    assert_eq!(
        form(&group_of(
            &scrambled(&long, 3, &mut rng, &budget).unwrap().presentation
        )),
        form(&long)
    );
}

#[test]
fn a_unit_tells_groups_of_type_2_1_2_apart() {
    let of = |t125| {
        form(&group_of(
            &format!("5:t123=25,t124=1,t125={t125},t134=5,t235=125")
                .parse()
                .unwrap(),
        ))
    };
    assert_ne!(of(5), of(10));
    assert_eq!((of(5), of(10)), (of(20), of(15)));
}

/// Every basis that short words give has constants of the same form, so none joins two forms.
#[test]
fn a_search_for_maps_joins_no_two_forms() {
    let (mut rng, budget) = (Rng::with_seed(2), Budget::default());
    let mut owners = BTreeMap::new();
    for round in 0..140 {
        let group = shaped(SHAPES[round % 7], || rng.i8(1..=3).into());
        let (on, code) = (
            BudgetedGroup {
                group: &group,
                budget: &budget.renewed(),
            },
            form(&group).to_string(),
        );
        for _ in 0..60 {
            let mut basis: Vec<_> = Subgroup::whole(&group).sequence().cloned().collect();
            for Pair { i, j } in Pair::all(group.length()) {
                let (a, b) = if rng.u8(..8) > 0 {
                    (i.index(), j.index())
                } else {
                    (j.index(), i.index())
                };
                basis[a] = on
                    .combine(
                        &basis[a],
                        &[1, -1][rng.usize(..2)].into(),
                        &basis[b],
                        &(rng.i8(-2..=2) / 2).into(),
                    )
                    .unwrap();
            }
            if let Some(t) = on.rebased(&basis).unwrap() {
                assert_eq!(*owners.entry(t.to_string()).or_insert(code.clone()), code);
            }
        }
    }
    assert!(owners.len() > 1000);
}

/// Frobenius' form has the gcd of the constants, and the Pfaffian over that.
#[test]
fn an_alternating_form_with_a_thousand_digits_is_within_the_budget() {
    let mut rng = Rng::with_seed(4);
    let digits = |_| {
        (0..1000)
            .map(|_| rng.digit(10))
            .collect::<String>()
            .parse()
            .unwrap()
    };
    let t: [IBig; 6] = std::array::from_fn(digits);
    let mut values = t.iter().cloned();
    let group = shaped(SHAPES[1], || values.next().unwrap());
    let form = classify(&group, &Budget::default())
        .unwrap()
        .form
        .presentation;
    let pfaffian = &t[0] * &t[5] - &t[1] * &t[4] + &t[2] * &t[3];
    let divisor = t.iter().fold(IBig::from(0), |d, value| {
        crate::base::integer::gcd(&d, value)
    });
    let constants: Vec<IBig> = form.non_zero().map(|(_, value)| value.clone()).collect();
    assert_eq!(
        constants,
        [divisor.clone(), pfaffian.signum() * pfaffian / divisor]
    );
}

#[test]
fn past_length_5_another_basis_is_found_again() {
    let mut rng = Rng::with_seed(21);
    let random = [6, 6, 6, 7, 7, 8].map(|length| random_group(length, &mut rng));
    let named = ["filiform:8", "ut:4", "free:3,2", "free:2,4", "lie:6,19,2"].map(family);
    for group in random.into_iter().chain(named) {
        let budget = &Budget::default();
        let other = group_of(&scrambled(&group, 1, &mut rng, budget).unwrap().presentation);
        let found = compare(&group, &other, budget);
        assert!(
            matches!(found, Ok(Comparison::Isomorphic(_))),
            "{}",
            group.presentation()
        );
    }
}
