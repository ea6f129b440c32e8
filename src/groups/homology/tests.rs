use fastrand::Rng;

use super::*;
use crate::algebra::sparse::{SparseRow, gathered};
use crate::groups::classify::scrambled;
use crate::groups::group::testing::{family, group_of, random_group};

fn groups() -> Vec<Group> {
    let mut rng = Rng::with_seed(11);
    let random = [3, 4, 5, 5, 5, 6, 6, 6, 7].map(|length| random_group(length, &mut rng));
    let named = ["ut:4", "filiform:6", "heisenberg:2", "abelian:1"].map(family);
    random.into_iter().chain(named).collect()
}

fn composes_to_zero(above: &[SparseRow], below: &[SparseRow]) -> bool {
    above.iter().all(|row| {
        let terms = row
            .iter()
            .flat_map(|(face, x)| below[*face].iter().map(move |(at, y)| (*at, x * y)));
        gathered(terms.collect()).is_empty()
    })
}

#[test]
fn both_complexes_are_complexes_and_agree_in_every_degree_without_duality() -> Result<(), Problem> {
    for group in groups() {
        let budget = &Budget::default();
        let (n, t) = (group.length(), lightest(&group, budget)?);
        let (mut resolution, ring) = (Resolution::new(&t, budget), LieRing::of(&group, budget)?);
        let (homology, mut below) = (Homology::of(&group, budget)?, [Vec::new(), Vec::new()]);
        let mut rank_below = 0;
        for degree in 1..=n {
            let matrices = [
                resolution.matrix(degree)?,
                rational::matrix(&ring, degree, budget)?,
            ];
            assert!(
                (0..2).all(|side| composes_to_zero(&matrices[side], &below[side])),
                "{t}"
            );
            let found = divisors(matrices[0].clone(), budget)?;
            assert_eq!(found.rank, rank(matrices[1].clone(), budget)?, "{t}");
            let direct = AbelianGroup {
                rank: count(n, degree - 1) - rank_below - found.rank,
                torsion: found.torsion,
            };
            assert_eq!(homology.group(degree - 1).as_ref(), Some(&direct), "{t}");
            assert_eq!(homology_group(&group, degree - 1, budget)?, direct, "{t}");
            (below, rank_below) = (matrices, found.rank);
        }
    }
    Ok(())
}

#[test]
fn a_change_of_basis_keeps_the_homology() -> Result<(), Problem> {
    let mut rng = Rng::with_seed(12);
    for group in groups() {
        let budget = &Budget::default();
        let other = group_of(&scrambled(&group, 3, &mut rng, budget)?.presentation);
        assert_eq!(Homology::of(&group, budget)?, Homology::of(&other, budget)?);
    }
    Ok(())
}

#[test]
fn a_long_group_has_its_low_degrees_and_says_that_the_rest_is_missing() -> Result<(), Problem> {
    // The multiplier of a free nilpotent group is the next factor: by Witt's formula, of rank 18.
    let found = Homology::of(&family("free:2,6"), &Budget::default().brief())?;
    assert_eq!(
        found.group(2),
        Some(AbelianGroup {
            rank: 18,
            torsion: Vec::new()
        })
    );
    assert!(found.halt.is_some() && found.group(11).is_none());
    assert_eq!(found.betti[21..], [Some(18), Some(2), Some(1)]);
    Ok(())
}
