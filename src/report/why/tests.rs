use fastrand::Rng;

use super::*;
use crate::algebra::poly::Var;
use crate::formats::preset::Preset;
use crate::groups::collect::Rule;
use crate::groups::collect::origin::Source;
use crate::groups::group::testing::random_group;
use crate::groups::hall::{Operation, formulas, generic_formulas};
use crate::language::notation::{Dialect, Mark};
use crate::report::Show;

const BASES: [Expansion; 3] = [Expansion::Binomial, Expansion::Mixed, Expansion::Powers];

fn group(name: &str) -> Group {
    let t = Presentation::load(name).unwrap();
    Group::check(&t, &Budget::default()).unwrap().ok().unwrap()
}

fn table(length: usize, own: Option<&Group>, kind: Operation, basis: Expansion) -> Table {
    let budget = Budget::default();
    let formulas = match own {
        Some(group) => formulas(group.tower(), kind, &budget).unwrap().into(),
        None => generic_formulas(length, kind, &budget).unwrap(),
    };
    Table::new(kind, &formulas, basis, &budget).unwrap()
}

fn places(table: &Table) -> impl Iterator<Item = (usize, usize)> {
    let rows = table.rows.iter().enumerate();
    rows.flat_map(|(r, row)| (0..row.terms.len()).map(move |term| (r, term)))
}

/// The shares are found by collecting, and the table by the tower's conjugation maps.
fn assert_shares_add_up(tower: &Tower, known: Option<&[Formula]>, table: &Table, every: usize) {
    for (row, term) in places(table).step_by(every) {
        let (budget, row) = (Budget::default(), &table.rows[row]);
        let term = &row.terms[term];
        let target = Target {
            kind: table.kind,
            pair: row.pair,
            k: row.k,
            monomial: term.monomial.clone(),
            in_powers: table.basis == Expansion::Powers,
        };
        let accounts = target
            .accounts(tower, known, Method::Equation, &budget)
            .unwrap();
        let shares: Vec<_> = accounts.iter().flat_map(|a| &a.shares).collect();
        let sum = total(shares.iter().copied(), &budget).unwrap();
        let found = as_terms(&sum, table.basis, &budget).unwrap();
        assert_eq!(found, std::slice::from_ref(term), "{:?}", row.name);
        if table.kind == Operation::Product {
            let merges = shares
                .iter()
                .any(|s| matches!(s.source, Source::Syllable(_)));
            assert_eq!(merges, term.monomial.degree() == 1);
        }
    }
}

#[test]
fn the_shares_add_up_to_every_generic_term() {
    for (length, kind) in (1..=5).flat_map(|n| Operation::ALL.map(|kind| (n, kind))) {
        let tower = generic_tower(length, &Budget::default()).unwrap();
        let known = generic_formulas(length, kind, &Budget::default()).unwrap();
        for basis in BASES {
            assert_shares_add_up(tower, Some(&known), &table(length, None, kind, basis), 1);
        }
    }
}

#[test]
fn the_shares_add_up_where_the_conditions_for_consistency_matter() {
    let longer = Operation::ALL.map(|kind| (6, kind, 7));
    for (length, kind, every) in longer.into_iter().chain([(7, Operation::Product, 97)]) {
        let tower = generic_tower(length, &Budget::default()).unwrap();
        let known = generic_formulas(length, kind, &Budget::default()).unwrap();
        assert_shares_add_up(
            tower,
            Some(&known),
            &table(length, None, kind, Expansion::Mixed),
            every,
        );
    }
}

#[test]
fn the_shares_add_up_in_longer_groups() {
    for (name, kinds) in [("free:2,4", 5), ("ut:5", 5), ("free:2,5", 1), ("ut:8", 1)] {
        let g = group(name);
        for kind in Operation::ALL.into_iter().take(kinds) {
            let table = table(g.length(), Some(&g), kind, Expansion::Mixed);
            assert_shares_add_up(g.tower(), None, &table, 1);
        }
    }
}

#[test]
fn a_replay_stands_before_a_swap_that_writes_the_generator() {
    let mut rng = Rng::with_seed(21);
    for g in [group("free:2,3"), random_group(5, &mut rng)] {
        let t = g.presentation();
        let preset = Preset::bare(t.clone());
        for (own, kind) in Operation::ALL
            .into_iter()
            .flat_map(|k| [(None, k), (Some(&g), k)])
        {
            let table = table(5, own, kind, Expansion::Mixed);
            for (row, term) in places(&table) {
                let budget = Budget::default();
                let origin = why_this_term(t, own, &table, row, term, &budget).unwrap();
                let (k, term) = (table.rows[row].k, &table.rows[row].terms[term]);
                let only_merges = [Var::A(k), Var::B(k)]
                    .iter()
                    .any(|v| term.monomial.contains(*v));
                let has_none = only_merges || term.vanishes_under(t, table.basis);
                assert_eq!(origin.replay.is_none(), has_none, "{kind:?} {term:?}");
                let Some(Replay { walkthrough, step }) = origin.replay else {
                    continue;
                };
                let show = Show::new(&walkthrough, &preset, &[], Some(&g), &budget).unwrap();
                let Show::Word(collection, _) = show else {
                    panic!("not a word");
                };
                let mut trace = collection.trace();
                (0..step).for_each(|_| assert!(trace.forward(&budget).unwrap()));
                let next = trace.next_step(&budget).unwrap().unwrap();
                assert_eq!(next.rule, Rule::Swap, "{}", walkthrough.word);
                assert!(
                    next.right_side.syllables()[2..]
                        .iter()
                        .any(|s| s.generator == k)
                );
            }
        }
    }
}

#[test]
fn a_deeper_term_shows_its_chain_even_where_the_constants_are_inconsistent() {
    let t = Presentation::load("5:t123=1,t234=1,t345=1").unwrap();
    let table = table(5, None, Operation::Product, Expansion::Mixed);
    let (row, term) = find_term(&table, "p4: b2 * a2*b1").unwrap();
    let origin = why_this_term(&t, None, &table, row, term, &Budget::default()).unwrap();
    let marked = |mark| -> Vec<String> {
        let part = |line: &Math| Math(line.0.iter().filter(|p| p.mark == mark).cloned().collect());
        let parts = origin.lines[1..]
            .iter()
            .map(part)
            .filter(|part| !part.is_empty());
        parts.map(|part| Dialect::Ascii.write(&part)).collect()
    };
    assert_eq!(marked(Mark::Pair), ["g2^a2*g1^b1", "g3^(t123*a2*b1)*g2^b2"]);
    assert_eq!(
        marked(Mark::Fresh),
        ["g3^(t123*a2*b1)", "g4^(t123*t234*a2*b1*b2)"]
    );
    assert_eq!(origin.replay, None);
}

#[test]
fn a_term_that_is_not_there_is_refused_with_those_that_are() {
    let table = table(3, None, Operation::Product, Expansion::Mixed);
    let refusal = |wanted| find_term(&table, wanted).unwrap_err().on_one_line();
    assert!(refusal("p3:a1*b2").ends_with("a3, b3, a2*b1"));
    assert!(refusal("p3:2*a2*b1").ends_with("a3, b3, a2*b1"));
    assert!(refusal("k3:a3").ends_with("p1, p2, p3"));
    assert!(refusal("a2*b1").contains("a colon"));
    assert_eq!(find_term(&table, "p3:t123*a2*b1"), Ok((2, 2)));
}
