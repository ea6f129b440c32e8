//! Known groups, with their relations rewritten at random.

use fastrand::Rng;

use super::{Imported, Options, Relation, System, Unlisted};
use crate::base::index::Pair;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::classify::classify;
use crate::groups::group::testing::{group_of, random_group};
use crate::groups::presentation::Presentation;
use crate::groups::quotient::FreeWord::{self, Letter, Product};

fn solved(
    count: usize,
    unlisted: Unlisted,
    class: Option<usize>,
    sides: impl IntoIterator<Item = [FreeWord; 2]>,
) -> Result<Imported, Problem> {
    let mut system = System::new(System::numbered_names(count), unlisted);
    let relation = |[left, right]: [FreeWord; 2]| Relation {
        left,
        right,
        span: 0..0,
    };
    system.relations.extend(sides.into_iter().map(relation));
    system.solve(
        Options {
            class,
            ..Options::default()
        },
        &Budget::default(),
    )
}

/// `a^t = image`, rotated, perhaps inverted, and cut in two anywhere.
fn rewritten(a: usize, t: usize, image: Vec<FreeWord>, rng: &mut Rng) -> [FreeWord; 2] {
    let inverse = |word: &[FreeWord]| word.iter().rev().map(|s| s.clone().power(-1)).collect();
    let conjugate = vec![Letter(t).power(-1), Letter(a), Letter(t)];
    let mut relator: Vec<FreeWord> = [conjugate, inverse(&image)].concat();
    if rng.bool() {
        relator = inverse(&relator);
    }
    let (turn, cut) = (rng.usize(..relator.len()), rng.usize(1..=relator.len()));
    relator.rotate_left(turn);
    [
        Product(relator[..cut].to_vec()),
        Product(inverse(&relator[cut..])),
    ]
}

fn shuffled(count: usize, rng: &mut Rng) -> Vec<usize> {
    let mut places: Vec<usize> = (0..count).collect();
    rng.shuffle(&mut places);
    places
}

fn canonical(t: &Presentation) -> Presentation {
    classify(&group_of(t), &Budget::default())
        .unwrap()
        .form
        .presentation
}

#[test]
fn rewritten_relations_give_the_same_group() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..60 {
        let group = random_group(rng.usize(3..=5), rng);
        let (t, place) = (group.presentation(), shuffled(group.length(), rng));
        let mut sides = Vec::new();
        for pair @ Pair { i, j } in t.non_commuting() {
            let tail = t
                .commutator(pair)
                .map(|(k, e)| Letter(place[k.index()]).power(e.clone()));
            let image = [Letter(place[j.index()])].into_iter().chain(tail).collect();
            sides.push(rewritten(place[j.index()], place[i.index()], image, rng));
        }
        let opened = solved(t.length(), Unlisted::Commute, None, sides.clone());
        let opened = opened.unwrap_or_else(|problem| panic!("{problem}: {sides:?}"));
        assert_eq!(canonical(&opened.presentation), canonical(t), "{sides:?}");
    }
}

/// Z² extended by a matrix is nilpotent exactly if the trace is 2 and the determinant 1.
#[test]
fn an_extension_of_the_plane_opens_exactly_if_it_is_nilpotent() {
    let rng = &mut Rng::with_seed(2);
    for code in 0..625 {
        let [p, q, r, s] = [1, 5, 25, 125].map(|unit| code / unit % 5 - 2);
        if p * s == q * r {
            continue;
        }
        let [t, a, b] = shuffled(3, rng)[..] else {
            unreachable!()
        };
        let image = |x: i32, y: i32| {
            let syllables = [(a, x), (b, y)].into_iter().filter(|(_, e)| *e != 0);
            syllables
                .map(|(letter, e)| Letter(letter).power(e))
                .collect()
        };
        let sides = [
            rewritten(a, t, image(p, q), rng),
            rewritten(b, t, image(r, s), rng),
        ];
        let length = solved(3, Unlisted::Commute, None, sides).map(|g| g.presentation.length());
        let is_nilpotent = p + s == 2 && p * s - q * r == 1;
        assert_eq!(length.ok(), is_nilpotent.then_some(3), "{p} {q} {r} {s}");
    }
}

#[test]
fn a_pair_that_only_a_right_side_speaks_of_is_not_cut_off_at_some_class() {
    let rng = &mut Rng::with_seed(3);
    for _ in 0..6 {
        let [t, a, b] = shuffled(3, rng)[..] else {
            unreachable!()
        };
        let image = vec![Letter(a).power(-1), Letter(b), Letter(a)];
        let plain = [Letter(b).conjugate(Letter(t)), Product(image.clone())];
        for sides in [plain, rewritten(b, t, image, rng)] {
            let problem = solved(3, Unlisted::Commute, None, [sides]).unwrap_err();
            assert!(problem.to_string().contains("not nilpotent"), "{problem}");
        }
    }
}

#[test]
fn free_nilpotent_groups_lose_no_torsion() {
    for (rank, class) in [(2, 3), (2, 6), (3, 4)] {
        let notes = solved(rank, Unlisted::Free, Some(class), []).unwrap().notes;
        assert!(!notes.concat().contains("dropped"), "{notes:?}");
    }
}
