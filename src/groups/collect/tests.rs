use std::sync::Arc;

use fastrand::Rng;
use ibig::IBig;

use super::*;
use crate::base::index::{Gen, Pair, Triple};
use crate::base::integer::zeros;
use crate::base::limits::{Budget, Halt};
use crate::groups::group::testing::*;
use crate::groups::group::{Element, Group};
use crate::groups::hall::{Operation, generic_formulas, generic_tower};
use crate::groups::presentation::Presentation;

fn letters(t: &Presentation) -> Rules {
    Rules::letters(Arc::new(t.clone()))
}

fn value(g: &Group, syllables: &[Syllable]) -> Element {
    syllables.iter().fold(g.identity(), |product, s| {
        let factor = g.syllable(s.generator, s.exponent.as_integer().unwrap().clone());
        g.multiply(&product, &factor).unwrap()
    })
}

fn assert_rule_is_as_named(g: &Group, step: &Step) {
    let [left, right]: [Syllable; 2] = step.left_side().try_into().unwrap();
    let result = step.right_side.syllables();
    assert_eq!(value(g, &step.left_side()), value(g, result));
    let pair = Pair {
        i: right.generator,
        j: left.generator,
    };
    let tail = || Word::normal(&g.presentation().commutator_vector(pair));
    match step.rule {
        Rule::Merge | Rule::Cancel => assert!(pair.i == pair.j && result.len() <= 1),
        Rule::Commute => assert!(tail().syllables().is_empty() && result == [right, left]),
        Rule::Relation => assert_eq!(result, [&[right, left], tail().syllables()].concat()),
        Rule::InverseRelation | Rule::Swap => assert_eq!(result[..2], [right, left]),
        Rule::Power => panic!("a torsion-free group has no power relation"),
    }
}

/// The strategies as their definitions state them, without the shortcuts.
fn defined_position(strategy: Strategy, word: &[Syllable]) -> Option<usize> {
    let mut pairs = (1..word.len()).filter(|&p| word[p - 1].generator >= word[p].generator);
    let second = match strategy {
        Strategy::FromLeft => pairs.next(),
        Strategy::FromRight => pairs.next_back(),
        Strategy::ToLeft => pairs.min_by_key(|&p| word[p].generator),
    };
    second.map(|p| p - 1)
}

#[test]
fn every_step_follows_by_its_rule_and_the_last_is_the_polynomials_answer() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    let (mut finished, mut runs) = (0, 0);
    for round in 0..42 {
        let g = random_group(2 + round % 7, &mut rng);
        let syllable =
            |_| Syllable::new(Gen::at(rng.usize(..g.length())), IBig::from(rng.i8(-2..=2)));
        let word: Word = (0..5).map(syllable).collect();
        for (rules, strategy) in Strategy::ALL
            .iter()
            .flat_map(|s| [(letters(g.presentation()), *s), (Rules::syllables(&g), *s)])
        {
            let mut trace = Trace::new(&word, rules, strategy);
            runs += 1;
            while trace.steps_done() < 600 {
                let mut expected = trace.word().syllables().to_vec();
                let step = trace.next_step(&budget).unwrap().cloned();
                assert_eq!(
                    step.as_ref().map(|s| s.position),
                    defined_position(strategy, &expected)
                );
                let Some(step) = step else {
                    assert_eq!(
                        trace.word(),
                        Word::normal(value(&g, word.syllables()).exponents())
                    );
                    finished += 1;
                    break;
                };
                assert_rule_is_as_named(&g, &step);
                assert_eq!(
                    value(&g, &step.replaced),
                    value(&g, step.replacement().syllables())
                );
                expected.splice(
                    step.position..step.position + 2,
                    step.replacement().syllables().to_vec(),
                );
                trace.forward(&budget).unwrap();
                assert_eq!(trace.word().syllables(), expected);
            }
            while trace.back() {}
            assert_eq!(trace.word(), word);
        }
    }
    assert!(
        finished * 10 >= runs * 8,
        "only {finished} of {runs} collections ended"
    );
}

#[test]
fn in_a_quotient_every_step_holds_and_the_last_word_is_the_reduced_product() {
    let (mut rng, budget) = (Rng::with_seed(4), Budget::default());
    let (mut finished, mut runs, mut carried) = (0, 0, 0);
    for round in 0..30 {
        let cover = random_group(2 + round % 4, &mut rng);
        let relator = |_| {
            let late = cover.syllable(Gen::at(rng.usize(..cover.length())), rng.i8(2..=6).into());
            cover
                .multiply(
                    &late,
                    &cover.syllable(Gen::at(cover.length() - 1), rng.i8(-1..=1).into()),
                )
                .unwrap()
        };
        let g = cover
            .modulo(&Vec::from_iter((0..2).map(relator)), &budget)
            .unwrap();
        let reduced = |syllables: &[Syllable]| g.reduced(&value(&cover, syllables)).unwrap();
        let syllable =
            |_| Syllable::new(Gen::at(rng.usize(..g.length())), IBig::from(rng.i8(-3..=3)));
        let word: Word = (0..4).map(syllable).collect();
        for strategy in Strategy::ALL {
            for rules in [letters(g.presentation()), Rules::syllables(&g)] {
                let mut trace = Trace::new(&word, rules.reducing_in(Some(&g)).unwrap(), strategy);
                while trace.steps_done() < 600 && trace.forward(&budget).unwrap() {
                    let step = trace.last_step().unwrap();
                    let after = step.replacement();
                    assert_eq!(reduced(&step.replaced), reduced(after.syllables()));
                    let holds_in_the_cover =
                        value(&cover, &step.replaced) == value(&cover, after.syllables());
                    assert_eq!(holds_in_the_cover, step.rule != Rule::Power);
                    carried += usize::from(step.rule == Rule::Power && after.syllables().len() > 1);
                }
                runs += 1;
                if trace.suggestion().is_none() {
                    assert_eq!(
                        trace.word(),
                        Word::normal(reduced(word.syllables()).exponents())
                    );
                    finished += 1;
                }
                while trace.back() {}
                assert_eq!(trace.word(), word);
            }
        }
    }
    assert!(
        finished * 10 >= runs * 8 && carried > 5,
        "{finished} of {runs} ended, {carried} carried"
    );
}

#[test]
fn the_relations_alone_give_the_polynomials_products() {
    let mut rng = Rng::with_seed(2);
    for length in [3, 4, 5, 5, 6, 6, 7] {
        let g = random_group(length, &mut rng);
        let mut relations = Relations::new(Arc::new(g.presentation().clone()));
        let [a, b] = [(); 2].map(|_| random_element(&g, 6, &mut rng));
        let mut product = zeros(length);
        for element in [&a, &b] {
            for (generator, exponent) in Gen::all(length).zip(element.exponents()) {
                relations
                    .append(&mut product, generator, exponent, &Budget::default())
                    .unwrap();
            }
        }
        assert_eq!(product, g.multiply(&a, &b).unwrap().exponents());
    }
}

#[test]
fn both_sides_of_a_failing_overlap_collect_to_the_verdicts_normal_forms() {
    let (mut rng, budget) = (Rng::with_seed(3), Budget::default());
    let mut seen = 0;
    for length in [5, 5, 5, 6, 6, 7, 7] {
        let mut t = Presentation::abelian(length).unwrap();
        Triple::all(length).for_each(|triple| t.set(triple, rng.i8(-1..=1).into()));
        let Err(inconsistency) = Group::check(&t, &budget).unwrap() else {
            continue;
        };
        for overlap in inconsistency.overlaps {
            let sides = Trace::of_overlap(overlap.triple, &letters(&t), &budget).unwrap();
            let results = sides.map(|side| Survey::of(side, &budget).outcome.unwrap());
            assert_eq!(
                results,
                [Word::normal(&overlap.left), Word::normal(&overlap.right)]
            );
            seen += 1;
        }
    }
    assert!(seen >= 5);
}

#[test]
fn a_million_letters_reach_the_budget_and_syllables_take_one_step() {
    let g = family("heisenberg:1");
    let word =
        Word::from_iter([1, 0].map(|index| Syllable::new(Gen::at(index), IBig::from(1_000_000))));
    for strategy in Strategy::ALL {
        let by_letters = Survey::of(
            Trace::new(&word, letters(g.presentation()), strategy),
            &Budget::default(),
        );
        assert!(
            by_letters
                .outcome
                .as_ref()
                .is_err_and(Halt::is_a_long_collection)
        );
        let by_syllables = Survey::of(
            Trace::new(&word, Rules::syllables(&g), strategy),
            &Budget::default(),
        );
        assert_eq!(by_syllables.steps(), 1);
    }
}

#[test]
fn the_papers_program_ends_in_the_product_polynomials() {
    let budget = Budget::default();
    let frames = collect_symbolic(generic_tower(5, &budget).unwrap(), &budget).unwrap();
    let last = frames.last().unwrap();
    assert!(last.stack.is_empty());
    for (exponent, formula) in last
        .vector
        .iter()
        .zip(&*generic_formulas(5, Operation::Product, &budget).unwrap())
    {
        assert_eq!(**exponent, formula.poly);
    }
}
