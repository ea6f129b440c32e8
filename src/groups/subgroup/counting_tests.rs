//! Subgroups of a given index, words in generators, and maps, against formulas and group laws.

use fastrand::Rng;

use super::*;
use crate::groups::group::testing::*;

fn count(of: &Subgroup, index: u32, sought: Sought) -> IBig {
    let parts = of
        .count_of_index(&index.into(), sought, &Budget::default())
        .unwrap();
    parts
        .into_iter()
        .fold(IBig::from(1), |product, (_, count)| product * count)
}

/// Multiplies a Dirichlet series by ζ(a s − b), or divides it.
fn times_zeta(series: &[i64], (a, b): (u32, u32), divides: bool) -> Vec<i64> {
    let mut result = series.to_vec();
    for n in 1..series.len() {
        for d in (2..n + 1).filter(|d| n % d.pow(a) == 0) {
            let weight = (d as i64).pow(b);
            result[n] += if divides {
                -weight * result[n / d.pow(a)]
            } else {
                weight * series[n / d.pow(a)]
            };
        }
    }
    result
}

/// By Grunewald, Segal and Smith.
#[test]
fn the_heisenberg_group_has_the_known_zeta_functions() {
    let (whole, one) = (
        Subgroup::whole(&family("heisenberg:1")),
        Vec::from_iter((0..37).map(|n| i64::from(n == 1))),
    );
    let product = |factors: &[(u32, u32)]| {
        factors.iter().fold(one.clone(), |series, factor| {
            times_zeta(&series, *factor, false)
        })
    };
    let all = times_zeta(&product(&[(1, 0), (1, 1), (2, 2), (2, 3)]), (3, 3), true);
    let normal = product(&[(1, 0), (1, 1), (3, 2)]);
    for n in 1..37 {
        assert_eq!(count(&whole, n, Sought::All), all[n as usize].into());
        assert_eq!(count(&whole, n, Sought::Normal), normal[n as usize].into());
    }
}

/// Torsion-free groups, and quotients of them.
fn cases(seed: u64, mut check: impl FnMut(&Group, &mut Rng, &Budget) -> Result<(), Halt>) {
    let mut rng = Rng::with_seed(seed);
    for round in 0..16 {
        let (cover, budget) = (random_group(3 + round % 3, &mut rng), &Budget::default());
        let power = |_| {
            cover
                .power(&random_element(&cover, 1, &mut rng), &4.into())
                .unwrap()
        };
        let group = cover
            .modulo(&Vec::from_iter((0..round % 4).map(power)), budget)
            .unwrap();
        check(&group, &mut rng, budget).unwrap();
    }
}

fn member(group: &Group, rng: &mut Rng) -> Element {
    group.reduced(&random_element(group, 3, rng)).unwrap()
}

#[test]
fn the_classes_are_apart_and_add_up_to_all_the_subgroups() {
    cases(1, |group, rng, budget| {
        let (whole, index) = (Subgroup::whole(group), [4_u32, 6][rng.usize(..2)]);
        let [all, normal, classes] = [Sought::All, Sought::Normal, Sought::Classes].map(|sought| {
            let found = whole.of_index(&index.into(), sought, budget).unwrap();
            assert_eq!(count(&whole, index, sought), found.len().into());
            found
        });
        assert!(all.iter().all(|h| whole.index(h) == Some(index.into())));
        assert_eq!(
            all.iter()
                .filter(|h| whole.core(h, budget).as_ref() == Ok(*h))
                .count(),
            normal.len()
        );
        let size = |h: &Subgroup| whole.index(&whole.normaliser(h, budget).unwrap()).unwrap();
        assert_eq!(
            classes
                .iter()
                .map(size)
                .fold(IBig::from(0), |sum, size| sum + size),
            all.len().into()
        );
        for h in all.iter().rev().take(4) {
            let is_conjugate = |k: &&Subgroup| match whole.subgroup_conjugacy(h, k, budget).unwrap()
            {
                SubgroupConjugacy::By(x) => h.conjugated(&x, budget).unwrap() == **k,
                _ => false,
            };
            assert_eq!(classes.iter().filter(is_conjugate).count(), 1);
        }
        Ok(())
    });
}

#[test]
fn a_factorisation_multiplies_out_and_least_generators_generate() {
    cases(2, |group, rng, budget| {
        let (on, given) = (
            BudgetedGroup { group, budget },
            [(); 3].map(|_| member(group, rng)),
        );
        let h = Subgroup::generated(group, &given, budget)?;
        let a = on.word(
            &Vec::from_iter(h.sequence().cloned()),
            random_element(group, 5, rng).exponents(),
        )?;
        let mut product = group.identity();
        for CommutatorPower { letters, exponent } in h.factorisation(&a, budget)?.unwrap() {
            let value = letters[1..]
                .iter()
                .try_fold(given[letters[0]].clone(), |left, x| {
                    on.commutator(&left, &given[*x])
                })?;
            product = on.multiply(&product, &on.power(&value, &exponent)?)?;
        }
        assert_eq!(product, a);
        let least = h.minimal_generating_set(budget)?;
        assert_eq!(
            least.len(),
            h.abelianisation(budget)?.invariant_factors().count()
        );
        assert_eq!(Subgroup::generated(group, &least, budget)?, h);
        let conjugate = h.conjugated(&member(group, rng), budget)?;
        assert!(
            matches!(Subgroup::whole(group).subgroup_conjugacy(&h, &conjugate, budget)?, SubgroupConjugacy::By(x) if h.conjugated(&x, budget)? == conjugate)
        );
        Ok(())
    });
}

#[test]
fn inner_automorphisms_behave_as_their_elements_do() {
    cases(3, |group, rng, budget| {
        let (whole, [a, b]) = (Subgroup::whole(group), [(); 2].map(|_| member(group, rng)));
        let by = |x: &Element| Homomorphism::conjugation(&whole, x, budget).unwrap();
        assert_eq!(
            by(&a).then(&by(&b), budget)?,
            Some(by(&group.multiply(&a, &b)?))
        );
        assert_eq!(
            by(&a).power(&(-5).into(), budget)?,
            Some(by(&group.power(&a, &(-5).into())?))
        );
        assert_eq!(
            by(&a).fixed_points(budget)?,
            whole.centraliser(std::slice::from_ref(&a), budget)?
        );
        assert_eq!(
            by(&a).representative(&group.conjugate(&b, &a)?, budget)?,
            Some(b)
        );
        assert!(matches!(by(&a).inner(budget)?, Inner::By(x) if by(&x) == by(&a)));
        Ok(())
    });
}
