use fastrand::Rng;
use ibig::IBig;

use super::testing::*;
use super::*;
use crate::base::index::Triple;
use crate::groups::subgroup::{Structure, Subgroup};

fn groups(rng: &mut Rng) -> Vec<Group> {
    let families = ["ut:5", "free:2,5", "free:3,3", "filiform:9", "heisenberg:3"].map(family);
    (1..=12)
        .map(|length| random_group(length, rng))
        .chain(families)
        .collect()
}

#[test]
fn the_group_laws_hold() -> Result<(), Halt> {
    let mut rng = Rng::with_seed(1);
    for g in groups(&mut rng) {
        for bound in [3, 1000, i64::MAX] {
            let [a, b, c] = [(); 3].map(|_| random_element(&g, bound, &mut rng));
            assert_eq!(
                g.multiply(&g.multiply(&a, &b)?, &c)?,
                g.multiply(&a, &g.multiply(&b, &c)?)?
            );
            assert!(g.multiply(&g.inverse(&a)?, &a)?.is_identity());
            assert_eq!(
                g.multiply(&a, &g.commutator(&a, &b)?)?,
                g.conjugate(&a, &b)?
            );
            let [x, y] = [(); 2].map(|_| IBig::from(rng.i64(-bound..=bound)));
            assert_eq!(
                g.multiply(&g.power(&a, &x)?, &g.power(&a, &y)?)?,
                g.power(&a, &(&x + &y))?
            );
            let q = IBig::from(rng.i64(1..=bound));
            assert_eq!(g.root(&g.power(&a, &q)?, &q).unwrap(), Ok(a));
        }
    }
    Ok(())
}

#[test]
fn the_defining_relations_hold() -> Result<(), Halt> {
    for g in groups(&mut Rng::with_seed(2)) {
        for pair in Pair::all(g.length()) {
            let commutator = g.commutator(&g.generator(pair.j), &g.generator(pair.i))?;
            assert_eq!(
                commutator.exponents(),
                g.presentation().commutator_vector(pair)
            );
        }
    }
    Ok(())
}

/// The tower computes in plain big integers, with none of the machine's code.
#[test]
fn fast_paths_are_exact_around_every_word_boundary() -> Result<(), Halt> {
    let mut rng = Rng::with_seed(3);
    let boundaries = [
        0, 1, 12, 15, 16, 21, 31, 32, 42, 61, 62, 63, 64, 84, 85, 86, 126, 127, 128, 192, 256,
        1535, 1536,
    ];
    for g in [
        family("abelian:2"),
        family("heisenberg:1"),
        family("filiform:4"),
        random_group(5, &mut rng),
        random_group(5, &mut rng),
        family("free:2,3"),
        family("filiform:6"),
        random_group(6, &mut rng),
    ] {
        for _ in 0..1500 {
            let top = rng.usize(..boundaries.len());
            let mut near_boundary = || {
                let power =
                    IBig::from(1) << boundaries[if rng.bool() { top } else { rng.usize(..=top) }];
                power * rng.i8(-1..=1) + rng.i8(-1..=1)
            };
            let [a, b] =
                [(); 2].map(|_| Element::new((0..g.length()).map(|_| near_boundary()).collect()));
            let (tower, budget) = (g.tower(), Budget::default());
            assert_eq!(
                g.multiply(&a, &b)?.to_polys(),
                tower.law(&budget).multiply(&a.to_polys(), &b.to_polys())?
            );
            assert_eq!(
                g.left_quotient(&a, &b)?.to_polys(),
                tower
                    .law(&budget)
                    .left_quotient(&a.to_polys(), &b.to_polys())?
            );
        }
    }
    Ok(())
}

/// The same group on the basis hi = gi^±1 · (a random word in the later generators).
fn rebased(g: &Group, rng: &mut Rng) -> Result<Group, Halt> {
    let basis: Vec<Element> = Gen::all(g.length())
        .map(|i| {
            let mut h = random_element(g, 1, rng).exponents().to_vec();
            h[..i.index()].fill(IBig::from(0));
            h[i.index()] = IBig::from(if rng.bool() { 1 } else { -1 });
            Element::new(h)
        })
        .collect();
    let mut t = g.presentation().cleared();
    for pair in Pair::all(g.length()) {
        let mut rest = g.commutator(&basis[pair.j.index()], &basis[pair.i.index()])?;
        while let Some(k) = rest.depth() {
            let exponent = rest.exponent(k) * basis[k.index()].exponent(k);
            rest = g.left_quotient(&g.power(&basis[k.index()], &exponent)?, &rest)?;
            t.set(pair.with(k), exponent);
        }
    }
    Ok(group_of(&t))
}

#[test]
fn invariants_do_not_depend_on_the_basis() -> Result<(), Halt> {
    let mut rng = Rng::with_seed(4);
    let factors = |g: &Group| {
        let Structure { lower, upper, .. } =
            Subgroup::whole(g).structure(&Budget::default()).unwrap();
        [lower, upper].map(|series| {
            series
                .into_iter()
                .map(|term| term.factor)
                .collect::<Vec<_>>()
        })
    };
    for round in 0..24 {
        let g = if round == 0 {
            family("ut:4")
        } else {
            random_group(3 + round % 6, &mut rng)
        };
        let [lower, upper] = factors(&g);
        assert_eq!(lower.len(), upper.len());
        assert_eq!(factors(&rebased(&g, &mut rng)?), [lower, upper]);
    }
    Ok(())
}

#[test]
fn free_groups_have_the_ranks_of_witts_formula() {
    let structure = Subgroup::whole(&family("free:2,6"))
        .structure(&Budget::default())
        .unwrap();
    let ranks: Vec<_> = structure
        .lower
        .iter()
        .map(|term| term.factor.rank)
        .collect();
    assert_eq!(ranks, [2, 1, 2, 3, 6, 9]);
    assert!(
        structure
            .lower
            .iter()
            .all(|term| term.factor.torsion.is_empty())
    );
}

#[test]
fn random_groups_have_plenty_of_constants() {
    let mut rng = Rng::with_seed(5);
    for (length, least) in [(5, 5), (7, 12), (20, 30)] {
        assert!(
            random_group(length, &mut rng)
                .presentation()
                .non_zero()
                .count()
                >= least
        );
    }
}

#[test]
fn one_wrong_constant_has_a_repair_of_one_constant() -> Result<(), Halt> {
    let (mut rng, budget) = (Rng::with_seed(6), Budget::default());
    let mut broken = 0;
    for round in 0..40 {
        let g = if round % 4 == 0 {
            family("ut:5")
        } else {
            random_group(4 + round % 4, &mut rng)
        };
        let mut t = g.presentation().clone();
        let triples: Vec<Triple> = Triple::all(t.length()).collect();
        let triple = triples[rng.usize(..triples.len())];
        t.set(triple, t.get(triple) + rng.i8(1..=3));
        let Err(inconsistency) = Group::check(&t, &budget)? else {
            continue;
        };
        let found = repairs(&t, &inconsistency, &budget)?;
        assert_eq!(found[0].changes.len(), 1, "{t:?}");
        for repair in found {
            assert!(Group::check(&repair.applied_to(&t), &budget)?.is_ok());
        }
        broken += 1;
    }
    assert!(broken >= 10);
    Ok(())
}
