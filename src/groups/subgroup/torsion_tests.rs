//! Groups with a kernel, against brute force and against GAP.

// An element's only cell is a cache, which its hash does not read.
#![allow(clippy::mutable_key_type)]

use std::collections::HashSet;

use fastrand::Rng;

use super::*;
use crate::groups::classify::{classify, compare};
use crate::groups::group::testing::*;
use crate::groups::malcev::Representation;

type Set = HashSet<Element>;

fn budget() -> Budget {
    Budget::default()
}

fn modulo_powers(cover: &Group, m: i64) -> Group {
    let powers: Vec<_> = Gen::all(cover.length())
        .map(|g| cover.syllable(g, m.into()))
        .collect();
    cover.modulo(&powers, &budget()).unwrap()
}

fn element(exponents: &[i64]) -> Element {
    Element::new(exponents.iter().map(|&e| e.into()).collect())
}

fn member(group: &Group, rng: &mut Rng) -> Element {
    group.reduced(&random_element(group, 9, rng)).unwrap()
}

/// By multiplying until nothing new appears.
fn span(group: &Group, generators: &[Element]) -> Set {
    let (mut found, mut waiting) = (Set::new(), vec![group.identity()]);
    while let Some(a) = waiting.pop() {
        if found.insert(a.clone()) {
            waiting.extend(generators.iter().map(|g| group.multiply(&a, g).unwrap()));
        }
    }
    found
}

fn listed(subgroup: &Subgroup) -> Set {
    let members = subgroup.elements(&budget()).unwrap().unwrap();
    assert_eq!(subgroup.size(), Some(members.len().into()));
    assert_eq!(
        span(subgroup.group(), &subgroup.generators()).len(),
        members.len()
    );
    members.into_iter().collect()
}

fn those(set: &Set, holds: impl Fn(&Element) -> bool) -> Set {
    set.iter().filter(|a| holds(a)).cloned().collect()
}

/// Finite groups of order 8 to 260, most with power relations that carry.
fn finite_cases(seed: u64, mut check: impl FnMut(&Group, &mut Rng) -> Result<(), Halt>) {
    let (mut rng, mut done) = (Rng::with_seed(seed), 0);
    while done < 30 {
        let cover = match rng.usize(..4) {
            0 => family("free:2,3"),
            1 => family("ut:4"),
            _ => random_group(rng.usize(3..6), &mut rng),
        };
        let m = [2, 3, 4, 6, 8, 9][rng.usize(..6)];
        let words: Vec<_> = Gen::all(cover.length())
            .map(|g| {
                let exponent = |k: Gen| match k.cmp(&g) {
                    std::cmp::Ordering::Less => 0,
                    std::cmp::Ordering::Equal => m,
                    _ => rng.i64(-2..3) * i64::from(rng.usize(..4) == 0),
                };
                element(&Gen::all(cover.length()).map(exponent).collect::<Vec<_>>())
            })
            .collect();
        let group = cover.modulo(&words, &budget()).unwrap();
        let whole = Subgroup::whole(&group);
        let is_abelian = whole.commutator(&whole, &budget()).unwrap().is_trivial();
        if (IBig::from(8)..=IBig::from(260)).contains(&whole.size().unwrap())
            && (!is_abelian || done % 10 == 0)
        {
            check(&group, &mut rng).unwrap();
            done += 1;
        }
    }
}

fn random_subgroup(group: &Group, rng: &mut Rng) -> (Subgroup, Set) {
    let generators: Vec<_> = (0..rng.usize(1..4)).map(|_| member(group, rng)).collect();
    let subgroup = Subgroup::generated(group, &generators, &budget()).unwrap();
    (subgroup, span(group, &generators))
}

#[test]
fn reduction_is_a_homomorphism_with_the_kernel_n() {
    let mut rng = Rng::with_seed(1);
    for round in 0..40 {
        let cover = random_group(3 + round % 5, &mut rng);
        let bound = if round % 4 == 3 { i64::MAX } else { 20 };
        let words = [(); 2].map(|_| random_element(&cover, bound.min(1 << 40), &mut rng));
        let words = words.map(|word| cover.power(&word, &6.into()).unwrap());
        let group = cover.modulo(&words[..1 + round % 2], &budget()).unwrap();
        let n = Subgroup::generated(&cover, group.kernel(), &budget()).unwrap();
        let [a, b] = [(); 2].map(|_| random_element(&cover, bound, &mut rng));
        let x = IBig::from(rng.i64(-bound..=bound));
        let [c, d] = [&a, &b].map(|a| group.reduced(a).unwrap());
        assert!(
            n.contains(&cover.left_quotient(&a, &c).unwrap(), &budget())
                .unwrap()
        );
        for (above, below) in [
            (cover.multiply(&a, &b), group.multiply(&c, &d)),
            (cover.commutator(&a, &b), group.commutator(&c, &d)),
            (cover.inverse(&a), group.inverse(&c)),
            (cover.power(&a, &x), group.power(&c, &x)),
        ] {
            assert_eq!(group.reduced(&above.unwrap()), below);
        }
    }
}

#[test]
fn subgroups_agree_with_brute_force() {
    finite_cases(2, |g, rng| {
        let budget = &budget();
        let ((h, in_h), (k, in_k)) = (random_subgroup(g, rng), random_subgroup(g, rng));
        let (a, b) = (member(g, rng), member(g, rng));
        let conjugate = |a: &Element, x: &Element| g.conjugate(a, x).unwrap();
        assert_eq!(listed(&h), in_h);
        assert_eq!(h.contains(&a, budget)?, in_h.contains(&a));
        assert_eq!(listed(&h.intersection(&k, budget)?), &in_h & &in_k);
        assert_eq!(
            listed(&h.centraliser(std::slice::from_ref(&a), budget)?),
            those(&in_h, |x| conjugate(&a, x) == a)
        );
        assert_eq!(
            listed(&h.normaliser(&k, budget)?),
            those(&in_h, |x| k
                .sequence()
                .all(|y| in_k.contains(&conjugate(y, x))))
        );
        assert_eq!(
            listed(&h.conjugated(&a, budget)?),
            in_h.iter().map(|y| conjugate(y, &a)).collect()
        );
        let commutators: Set = in_h
            .iter()
            .flat_map(|x| k.sequence().map(move |y| g.commutator(x, y).unwrap()))
            .flat_map(|c| in_k.iter().map(move |y| g.conjugate(&c, y).unwrap()))
            .collect();
        assert_eq!(
            listed(&h.commutator(&k, budget)?),
            span(g, &Vec::from_iter(commutators))
        );
        for b in [
            conjugate(&a, &b),
            g.multiply(&a, &g.commutator(&b, &member(g, rng))?)?,
            b,
        ] {
            match h.conjugacy(&a, &b, budget)? {
                Conjugacy::By(x) => assert!(in_h.contains(&x) && conjugate(&a, &x) == b),
                Conjugacy::Apart { .. } => assert!(in_h.iter().all(|x| conjugate(&a, x) != b)),
            }
        }
        let sequence: Vec<_> = h.sequence().cloned().collect();
        for y in &in_h {
            let Membership::Member(exponents) = h.membership(y, budget)? else {
                panic!("{y} is a member")
            };
            assert_eq!(h.on(budget).word(&sequence, &exponents)?, *y);
        }
        Ok(())
    });
}

#[test]
fn invariants_agree_with_brute_force() {
    finite_cases(3, |g, rng| {
        let budget = &budget();
        for h in [Subgroup::whole(g), random_subgroup(g, rng).0] {
            let (members, mut exponent) = (listed(&h), IBig::from(1));
            let order = |a: &Element| span(g, std::slice::from_ref(a)).len();
            let (mut seen, mut classes) = (Set::new(), 0);
            for a in &members {
                assert_eq!(g.order(a, budget)?, Some(order(a).into()));
                exponent = crate::base::integer::lcm([&exponent, &order(a).into()]);
                if !seen.contains(a) {
                    seen.extend(members.iter().map(|x| g.conjugate(a, x).unwrap()));
                    classes += 1;
                }
            }
            assert_eq!(h.exponent(budget)?, Some(exponent));
            assert_eq!(h.nr_conjugacy_classes(budget)?, Some(IBig::from(classes)));
            assert_eq!(
                listed(&h.sylow_subgroup(&2.into(), budget).unwrap()),
                those(&members, |a| order(a).is_power_of_two())
            );
            let structure = h.structure(budget)?;
            assert_eq!(structure.lower.len(), structure.upper.len());
            for series in [&structure.lower, &structure.upper] {
                let orders = series
                    .iter()
                    .flat_map(|term| term.factor.invariant_factors());
                assert_eq!(
                    Some(orders.fold(IBig::from(1), |all, order| all * order)),
                    h.size()
                );
            }
            let is_central = |a: &Element| h.sequence().all(|x| g.conjugate(a, x).unwrap() == *a);
            assert_eq!(span(g, structure.centre()), those(&members, is_central));
        }
        Ok(())
    });
}

#[test]
fn a_section_is_the_image_of_a_map_with_that_kernel() {
    finite_cases(4, |g, rng| {
        let budget = &budget();
        let h = random_subgroup(g, rng).0;
        let n = h.commutator(&random_subgroup(g, rng).0.intersection(&h, budget)?, budget)?;
        let Ok(super::CoveredSection {
            cover:
                super::Section {
                    presentation: t,
                    basis,
                },
            kernel: words,
        }) = h.quotient_with_torsion(&n, budget)?
        else {
            assert!(h.is_trivial());
            return Ok(());
        };
        let section = group_of(&t).modulo(&words, budget)?;
        let images = Gen::all(t.length()).map(|g| section.generator(g));
        let pairs: Vec<_> = basis.into_iter().zip(images).map(Into::into).collect();
        let whole = Subgroup::whole(&section);
        let map = Homomorphism::new(&h, &whole, &pairs, budget)?.ok().unwrap();
        assert_eq!((map.kernel(budget)?, map.image(budget)?), (n, whole));
        Ok(())
    });
}

#[test]
fn a_map_must_respect_the_power_relations() {
    let cover = family("free:2,2");
    let [small, large] = [3, 9].map(|m| Subgroup::whole(&modulo_powers(&cover, m)));
    let pairs = [[1, 0, 0], [0, 1, 0]].map(|a| [element(&a), element(&a)]);
    let map = |from, to| Homomorphism::new(from, to, &pairs, &budget());
    assert!(matches!(map(&small, &large), Ok(Err(Defect::Power { .. }))));
    let kernel = map(&large, &small)
        .unwrap()
        .ok()
        .unwrap()
        .kernel(&budget())
        .unwrap();
    assert_eq!(kernel.size(), Some(27.into()));
}

/// The class numbers are p² + p − 1 for the Heisenberg group, and Higman's polynomials for ut:n.
#[test]
fn known_sizes_and_class_numbers() {
    for (name, m, size, classes) in [
        ("free:2,3", 2, 8u64, 5),
        ("free:2,2", 101, 101u64.pow(3), 10_301),
        ("ut:4", 5, 5u64.pow(6), 265),
        ("ut:5", 3, 3u64.pow(10), 361),
        ("ut:6", 2, 1 << 15, 275),
    ] {
        let whole = Subgroup::whole(&modulo_powers(&family(name), m));
        assert_eq!(whole.size(), Some(size.into()));
        assert_eq!(
            whole.nr_conjugacy_classes(&budget()),
            Ok(Some(IBig::from(classes)))
        );
    }
}

/// GAP gives < a, b | a^4, [b,a,a], [b,a,b] > the Hirsch length 1 and a torsion subgroup of order 16.
#[test]
fn an_infinite_group_with_torsion() -> Result<(), Halt> {
    let budget = &budget();
    let group = family("free:2,2").modulo(&[element(&[4, 0, 0])], budget)?;
    let whole = Subgroup::whole(&group);
    let torsion = whole.torsion_subgroup(budget)?;
    assert_eq!((whole.hirsch_length(), whole.size()), (1, None));
    assert_eq!(torsion.size(), Some(16.into()));
    assert_eq!(group.order(&element(&[1, 1, 0]), budget)?, None);
    assert_eq!(
        whole
            .section(&torsion, budget)?
            .ok()
            .unwrap()
            .presentation
            .length(),
        1
    );
    let centre = whole.centraliser(&whole.generators(), budget)?;
    assert!(
        centre
            .sequence()
            .eq(&[element(&[0, 4, 0]), element(&[0, 0, 1])])
    );
    Ok(())
}

#[test]
fn nothing_answers_for_the_cover() {
    let (cover, budget) = (family("free:2,2"), &budget());
    let group = modulo_powers(&cover, 5);
    assert!(group.root(&group.identity(), &2.into()).is_err());
    assert!(classify(&group, budget).is_err() && compare(&cover, &group, budget).is_err());
    assert!(Representation::of(&group, budget).is_err());
    assert_ne!(Subgroup::whole(&group), Subgroup::whole(&cover));
    let large = Subgroup::whole(&modulo_powers(&cover, 1 << 40));
    assert!(large.elements(budget).is_err());
    let trivial = Subgroup::whole(&modulo_powers(&cover, 1));
    assert_eq!(trivial.structure(budget).unwrap().least_generators(), 0);
}
