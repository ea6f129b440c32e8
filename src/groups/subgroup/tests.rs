use fastrand::Rng;

use super::*;
use crate::groups::group::testing::*;

fn random_subgroup(group: &Group, bound: i64, rng: &mut Rng) -> Subgroup {
    let element = |_| {
        let skipped = rng.usize(..group.length() / 2);
        let exponents = random_element(group, bound, rng).exponents().to_vec();
        Element::new(
            [
                crate::base::integer::zeros(skipped),
                exponents[skipped..].to_vec(),
            ]
            .concat(),
        )
    };
    Subgroup::generated(
        group,
        &(0..3).map(element).collect::<Vec<_>>(),
        &Budget::default(),
    )
    .unwrap()
}

fn cases(
    seed: u64,
    mut check: impl FnMut(&BudgetedGroup, [Subgroup; 2], &mut Rng) -> Result<(), Halt>,
) {
    let mut rng = Rng::with_seed(seed);
    for round in 0..40 {
        let group = &if round % 8 == 7 {
            family("ut:5")
        } else {
            random_group(3 + round % 5, &mut rng)
        };
        let pair = [(); 2]
            .map(|_| random_subgroup(group, if round % 5 == 4 { i64::MAX } else { 3 }, &mut rng));
        check(
            &BudgetedGroup {
                group,
                budget: &Budget::default(),
            },
            pair,
            &mut rng,
        )
        .unwrap();
    }
}

fn short_word(on: &BudgetedGroup, subgroup: &Subgroup, rng: &mut Rng) -> Result<Element, Halt> {
    let letters: Vec<_> = subgroup.sequence().cloned().collect();
    on.word(
        &letters,
        &letters
            .iter()
            .map(|_| rng.i8(-2..=2).into())
            .collect::<Vec<_>>(),
    )
}

#[test]
fn the_printed_form_does_not_depend_on_the_generators() {
    cases(1, |on, [h, _], rng| {
        let mut others = vec![short_word(on, &h, rng)?];
        for row in h.sequence() {
            others.push(on.multiply(&others[0], row)?);
        }
        assert_eq!(Subgroup::generated(on.group, &others, on.budget)?, h);
        Ok(())
    });
}

#[test]
fn indices_multiply_and_the_intersection_holds_what_lies_in_both() {
    cases(2, |on, [h, k], rng| {
        let (meet, join) = (h.intersection(&k, on.budget)?, h.join(&k, on.budget)?);
        assert!(h.misses(&meet, on.budget)?.is_none() && k.misses(&meet, on.budget)?.is_none());
        assert_eq!(meet, k.intersection(&h, on.budget)?);
        assert_eq!(
            join.index(&meet),
            join.index(&h).zip(h.index(&meet)).map(|(a, b)| a * b)
        );
        for _ in 0..50 {
            let word = short_word(on, &h, rng)?;
            assert_eq!(
                meet.contains(&word, on.budget)?,
                k.contains(&word, on.budget)?
            );
        }
        Ok(())
    });
}

#[test]
fn normalisers_and_centralisers_hold_exactly_what_they_should() {
    cases(3, |on, [h, k], rng| {
        let (whole, a) = (Subgroup::whole(on.group), short_word(on, &k, rng)?);
        let (normaliser, centraliser) = (
            whole.normaliser(&h, on.budget)?,
            whole.centraliser(std::slice::from_ref(&a), on.budget)?,
        );
        assert!(
            normaliser.misses(&h, on.budget)?.is_none() && centraliser.contains(&a, on.budget)?
        );
        for among in [&whole, &normaliser, &centraliser].repeat(4) {
            let x = short_word(on, among, rng)?;
            assert_eq!(
                normaliser.contains(&x, on.budget)?,
                h.conjugated(&x, on.budget)? == h
            );
            assert_eq!(
                centraliser.contains(&x, on.budget)?,
                on.commutator(&a, &x)?.is_identity()
            );
        }
        Ok(())
    });
}

#[test]
fn conjugates_are_found_conjugate() {
    cases(4, |on, [h, k], rng| {
        let a = short_word(on, &k, rng)?;
        let b = on.conjugate(&a, &short_word(on, &h, rng)?)?;
        let Conjugacy::By(x) = h.conjugacy(&a, &b, on.budget)? else {
            panic!("not conjugate")
        };
        assert!(on.conjugate(&a, &x)? == b && h.contains(&x, on.budget)?);
        Ok(())
    });
}

#[test]
fn a_quotient_is_torsion_free_exactly_when_its_subgroup_is_isolated() {
    cases(5, |on, [h, k], rng| {
        let one = Subgroup::generated(on.group, &[short_word(on, &k, rng)?], on.budget)?;
        let whole = h.join(&k, on.budget)?;
        let normal = whole.normal_closure(&one, on.budget)?;
        let isolator = whole.isolator(&normal, on.budget)?;
        if let Err(NoSection::Torsion { element, order }) = whole.section(&normal, on.budget)? {
            assert!(
                !normal.contains(&element, on.budget)?
                    && normal.contains(&on.power(&element, &order)?, on.budget)?
            );
        } else {
            assert_eq!(isolator, normal);
        }
        if let Ok(Section {
            presentation,
            basis,
        }) = whole.section(&isolator, on.budget)?
        {
            let quotient = Subgroup::whole(&group_of(&presentation));
            let killed = isolator
                .sequence()
                .map(|n| [n.clone(), quotient.group().identity()]);
            let pairs: Vec<_> = basis
                .into_iter()
                .zip(quotient.sequence().cloned())
                .map(<[Element; 2]>::from)
                .chain(killed)
                .collect();
            assert_eq!(
                Homomorphism::new(&whole, &quotient, &pairs, on.budget)?
                    .ok()
                    .unwrap()
                    .kernel(on.budget)?,
                isolator
            );
        }
        Ok(())
    });
}
