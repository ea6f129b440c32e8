use ibig::IBig;

use super::*;
use crate::base::integer::Integer;
use crate::base::limits::Budget;
use crate::groups::group::Group;
use crate::language::parameters::{constant, from_share_code, share_code};

fn random_family(rng: &mut fastrand::Rng) -> Parametric {
    const CONSTANTS: [&str; 12] = [
        "1", "-2", "k", "m", "k-1", "m+1", "k*m", "k-m", "s2(k)", "m^2-1", "2*k+m", "k^2",
    ];
    let length = rng.usize(5..=7);
    let mut family = Parametric::from(&Presentation::abelian(length).unwrap());
    for name in ["k", "m"] {
        family.declare(name, 1.into());
    }
    let triples = Vec::from_iter(Triple::all(length));
    for _ in 0..rng.usize(3..=8) {
        let poly = constant(
            rng.choice(CONSTANTS).unwrap(),
            &mut family,
            &Budget::default(),
        );
        family.set(*rng.choice(&triples).unwrap(), poly.unwrap());
    }
    family
}

fn grid() -> impl Iterator<Item = [IBig; 2]> {
    (-2..=2).flat_map(|k| (-2..=2).map(move |m| [k.into(), m.into()]))
}

#[test]
fn the_conditions_vanish_exactly_where_the_member_is_consistent() {
    let (rng, mut kinds) = (&mut fastrand::Rng::with_seed(25), [0; 3]);
    for _ in 0..120 {
        let (family, budget) = (random_family(rng), Budget::default());
        let (kind, conditions) = match family.verdict(&budget).unwrap() {
            FamilyVerdict::Always(_) => (0, Vec::new()),
            FamilyVerdict::Never => (1, vec![Poly::one()]),
            FamilyVerdict::When(conditions) => (2, conditions),
        };
        kinds[kind] += 1;
        for point in grid() {
            let value = |var| point[usize::from(var == Parametric::var(1))].clone();
            let vanish = conditions
                .iter()
                .all(|poly| poly.evaluate(&value).is_zero());
            let is_consistent = Group::check(&family.at(&point), &budget).unwrap().is_ok();
            assert_eq!(
                vanish,
                is_consistent,
                "{} at {point:?}",
                share_code(&family)
            );
        }
    }
    assert!(kinds.iter().all(|count| *count > 0), "{kinds:?}");
}

#[test]
fn substituting_one_at_a_time_and_writing_a_code_keep_the_members() {
    let rng = &mut fastrand::Rng::with_seed(7);
    for _ in 0..40 {
        let family = random_family(rng);
        let reread = from_share_code(&share_code(&family), &Budget::default()).unwrap();
        for point in grid() {
            let member = family.at(&point);
            assert_eq!(
                family
                    .substituted(1, &point[1])
                    .substituted(0, &point[0])
                    .current(),
                member
            );
            let value = |own: &Parameter| point[family.place_of(&own.name).unwrap()].clone();
            assert_eq!(
                reread.at(&Vec::from_iter(reread.parameters().iter().map(value))),
                member
            );
        }
    }
}

#[test]
fn conditions_lose_content_repeats_and_multiples() {
    let budget = Budget::default();
    let mut family = from_share_code("3:t123=k+m", &budget).unwrap();
    let mut read = |texts: &[&str]| {
        Vec::from_iter(
            texts
                .iter()
                .map(|text| constant(text, &mut family, &budget).unwrap()),
        )
    };
    let cases: [(&[&str], Option<&[&str]>); 9] = [
        (&["-6k^2*m^3"], Some(&["k*m"])),
        (&["k-m", "2m-2k", "k^3-m^3"], Some(&["k-m"])),
        (&["(k-1)^3*(k+2)"], Some(&["(k-1)(k+2)"])),
        (&["k^2-1", "s2(k)"], Some(&["k-1"])),
        (&["k-2", "k*m-6"], Some(&["k-2", "m-3"])),
        (&["k", "k-1"], None),
        (&["2k+4m+1"], None),
        (&["k^2+k+1"], None),
        (&["k^2+m^2+1"], None),
    ];
    for (given, simplest) in cases {
        assert_eq!(
            conditions::simplified(&read(given), &budget).unwrap(),
            simplest.map(&mut read),
            "{given:?}"
        );
    }
}
