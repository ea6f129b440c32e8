//! Seeded groups and elements for the tests.

use fastrand::Rng;
use ibig::IBig;

use super::{Element, Group, random_consistent};
use crate::base::limits::Budget;
use crate::groups::presentation::{Family, Presentation};

pub fn group_of(t: &Presentation) -> Group {
    Group::check(t, &Budget::default()).unwrap().unwrap()
}

pub fn family(name: &str) -> Group {
    group_of(&name.parse::<Family>().unwrap().presentation().unwrap())
}

pub fn random_group(length: usize, rng: &mut Rng) -> Group {
    let like = Presentation::abelian(length).unwrap();
    group_of(&random_consistent(&like, rng, &Budget::default()).unwrap())
}

pub fn random_element(group: &Group, bound: i64, rng: &mut Rng) -> Element {
    Element::new(
        (0..group.length())
            .map(|_| IBig::from(rng.i64(-bound..=bound)))
            .collect(),
    )
}
