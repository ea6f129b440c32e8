use fastrand::Rng;
use ibig::IBig;

use super::*;
use crate::algebra::poly::Scalar;
use crate::base::limits::{Budget, Halt};
use crate::groups::classify::{Comparison, compare};
use crate::groups::group::Element;
use crate::groups::group::testing::*;
use crate::groups::subgroup::{Homomorphism, Subgroup};

fn scalars(a: &Element) -> Vector {
    a.exponents().iter().cloned().map(Scalar::from).collect()
}

#[test]
fn exp_undoes_log_and_the_jacobi_identity_holds() -> Result<(), Halt> {
    let mut rng = Rng::with_seed(1);
    for length in [3, 4, 5, 5, 6, 7] {
        let (group, budget) = (&random_group(length, &mut rng), &Budget::default());
        let within = Completion { group, budget };
        let elements = [(); 3].map(|_| scalars(&random_element(group, 9, &mut rng)));
        let [x, y, z] = elements.each_ref().map(|a| within.log(a).unwrap());
        assert_eq!(within.exp(&x)?, elements[0]);
        let mut sum = within.zero();
        for [a, b, c] in [[&x, &y, &z], [&y, &z, &x], [&z, &x, &y]] {
            within.add_multiple(
                &mut sum,
                &bracket(within, &bracket(within, a, b)?, c)?,
                &IBig::from(1).into(),
            )?;
        }
        assert_eq!(sum, within.zero());
    }
    Ok(())
}

#[test]
fn matrices_multiply_as_elements_do_and_read_back_as_the_same_group() -> Result<(), Halt> {
    let mut rng = Rng::with_seed(2);
    for length in [1, 2, 3, 4, 5, 5, 5, 6, 7] {
        let (group, budget) = (&random_group(length, &mut rng), &Budget::default());
        let found = Representation::of(group, budget).unwrap();
        let [a, b] = [(); 2].map(|_| random_element(group, 9, &mut rng));
        let rows = |a: &Element| {
            let rows = found.of_element(&scalars(a), budget).unwrap();
            rows.iter()
                .map(|row| {
                    row.iter()
                        .map(|entry| entry.as_integer().unwrap())
                        .collect()
                })
                .collect::<Vec<_>>()
        };
        assert_eq!(
            crate::algebra::lattice::product(&rows(&a), &rows(&b)),
            rows(&group.multiply(&a, &b)?)
        );

        let generated =
            unitriangular::generated_by(&found.generators, found.dimension, budget).unwrap();
        let (t, images) = (generated.presentation, generated.generators);
        let (source, target) = (Subgroup::whole(group), Subgroup::whole(&group_of(&t)));
        let pairs: Vec<_> = source
            .sequence()
            .cloned()
            .zip(images)
            .map(<[Element; 2]>::from)
            .collect();
        let map = Homomorphism::new(&source, &target, &pairs, budget)?
            .ok()
            .unwrap();
        assert!(t.length() == length && map.image(budget)?.is_whole());
        assert!(
            length > 5
                || matches!(
                    compare(group, target.group(), budget),
                    Ok(Comparison::Isomorphic(_))
                )
        );
    }
    Ok(())
}

#[test]
fn unitriangular_groups_get_their_own_size() {
    for (name, dimension) in [
        ("heisenberg:1", 3),
        ("heisenberg:3", 5),
        ("ut:4", 4),
        ("ut:6", 6),
        ("ut:9", 9),
        ("filiform:7", 7),
    ] {
        assert_eq!(
            Representation::of(&family(name), &Budget::default())
                .unwrap()
                .dimension,
            dimension,
            "{name}"
        );
    }
}
