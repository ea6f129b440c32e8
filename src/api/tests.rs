//! The library as a program sees it. Collection by the relations checks the polynomials.

use std::panic::{RefUnwindSafe, UnwindSafe};

use crate::*;

fn group(name: &str) -> Group {
    Group::new(&Presentation::load(name).unwrap()).unwrap()
}

fn kind<T: std::fmt::Debug>(result: Result<T, Error>) -> ErrorKind {
    result.unwrap_err().kind()
}

/// The normal form, reached by applying the reported steps to a list of our own.
fn collected(t: &Presentation, word: &str, strategy: Strategy, size: StepSize) -> Vec<IBig> {
    let trace = t.trace(word, strategy, size, &Budget::new()).unwrap();
    let mut syllables = trace.word().syllables();
    for step in trace.map(Result::unwrap) {
        let pair = step.position..step.position + 2;
        let removed: Vec<_> = syllables
            .splice(pair, step.replacement.syllables())
            .collect();
        assert_eq!(removed, step.replaced.syllables());
    }
    assert!(syllables.is_sorted_by(|a, b| a.generator < b.generator));
    let mut exponents = vec![IBig::from(0); t.length()];
    for syllable in syllables {
        exponents[syllable.generator - 1] = syllable.exponent;
    }
    exponents
}

fn sum_of_terms(polynomial: &Polynomial, at: impl Fn(&Variable) -> IBig) -> IBig {
    let choose = |v: IBig, k: usize| (0..k).fold(IBig::from(1), |c, m| c * (&v - m) / (m + 1));
    polynomial.terms().fold(IBig::from(0), |sum, term| {
        sum + term
            .binomials
            .iter()
            .fold(term.coefficient, |product, (v, k)| {
                product * choose(at(v), *k)
            })
    })
}

#[test]
fn every_kind_of_polynomial_agrees_with_collection() {
    let group = group("free:2,3");
    let t = group.presentation();
    let (a, b) = ([2, -1, 1, 0, 3], [-1, 2, -2, 1, 1]);
    let at = |variable: &Variable| match *variable {
        Variable::T(i, j, k) => t.constant(i, j, k).unwrap(),
        Variable::A(i) => a[i - 1].into(),
        Variable::B(i) => b[i - 1].into(),
        Variable::X => IBig::from(-3),
        Variable::Y => IBig::from(2),
    };
    let [a, b] = [a, b].map(|exponents| group.element(exponents).unwrap());
    for (operation, word) in [
        (Operation::Product, format!("{a}*{b}")),
        (Operation::Power, format!("({a})^-3")),
        (Operation::Inverse, format!("({a})^-1")),
        (Operation::Commutator, format!("[{a}, {b}]")),
        (Operation::Swap, "g2^-3*g1^2".into()),
    ] {
        let expected = collected(t, &word, Strategy::FromLeft, StepSize::Letter);
        for strategy in [Strategy::FromLeft, Strategy::FromRight, Strategy::ToLeft] {
            assert_eq!(collected(t, &word, strategy, StepSize::Syllable), expected);
        }
        for list in [
            group.polynomials(operation),
            group.generic_polynomials(operation),
        ] {
            let list = list.unwrap();
            let rows: Vec<_> = list
                .iter()
                .filter(|row| matches!(row.swapped, None | Some((1, 2))))
                .collect();
            assert_eq!(rows.len(), if operation == Operation::Swap { 3 } else { 5 });
            for row in rows {
                assert_eq!(row.polynomial.evaluate(at), expected[row.generator - 1]);
                assert_eq!(
                    sum_of_terms(&row.polynomial, at),
                    expected[row.generator - 1]
                );
            }
        }
    }
}

#[test]
fn an_overlap_has_the_normal_forms_that_the_relations_give() {
    let t: Presentation = "5:t123=2,t345=3".parse().unwrap();
    let Ok(Verdict::Inconsistent(evidence)) = t.verdict(&Budget::new()) else {
        panic!()
    };
    // g4 commutes with g1 and g2. In g4 (g2 g1) it must also pass g3^2, which gives [g4, g3]^2.
    let overlap = &evidence.overlaps()[0];
    assert_eq!(overlap.left.to_string(), "g1*g2*g3^2*g4");
    assert_eq!(overlap.right.to_string(), "g1*g2*g3^2*g4*g5^6");
    let trace = |size| t.trace("g4*g2*g1", Strategy::FromLeft, size, &Budget::new());
    assert!(trace(StepSize::Letter).is_ok());
    assert_eq!(kind(trace(StepSize::Syllable)), ErrorKind::Inconsistent);
}

#[test]
fn exported_groups_open_again() {
    let t = Presentation::load("free:2,3").unwrap();
    let folder = tempfile::tempdir().unwrap();
    for (format, file) in [
        (GroupFormat::Yaml, "a.yaml"),
        (GroupFormat::Gap, "a.g"),
        (GroupFormat::Magma, "a.m"),
        (GroupFormat::Oscar, "a.jl"),
        (GroupFormat::Nq, "a.nq"),
    ] {
        let path = folder.path().join(file);
        std::fs::write(&path, t.export(format).unwrap()).unwrap();
        assert_eq!(
            Presentation::load(path.to_str().unwrap()).unwrap(),
            t,
            "{file}"
        );
    }
    assert!(
        t.export(GroupFormat::Latex)
            .unwrap()
            .contains("\\begin{align")
    );
}

#[test]
fn each_failure_has_its_kind() {
    let g = group("3:t123=1");
    let a = g.evaluate("g1*g2").unwrap();
    assert_eq!(kind(g.evaluate("g4")), ErrorKind::Input);
    assert_eq!(kind(g.exp(&[])), ErrorKind::Input);
    assert_eq!(kind(Fraction::new(1, 0)), ErrorKind::Input);
    let symbolic = g.presentation().trace(
        "g2^x*g1",
        Strategy::FromLeft,
        StepSize::Letter,
        &Budget::new(),
    );
    assert_eq!(kind(symbolic), ErrorKind::Input);
    // The free group of rank 23 passes the limit on length at class 2.
    let generators: Vec<_> = (1..=23).map(|k| format!("x{k}")).collect();
    let free = format!("< {} | >", generators.join(", "));
    assert_eq!(kind(Presentation::load(&free)), ErrorKind::NeedsClass);
    assert_eq!(kind(g.root(&a, &2.into())), ErrorKind::NoSolution);
    assert_eq!(kind(g.evaluate("g1^(2^(10^9))")), ErrorKind::TooLarge);
    assert_eq!(
        kind(group("8:").generic_polynomials(Operation::Product)),
        ErrorKind::Unsupported
    );
    assert_eq!(
        kind(g.with_budget(&Budget::times(0)).whole().class()),
        ErrorKind::OverBudget
    );
}

#[test]
fn cancelling_reaches_whatever_was_made_with_the_budget() {
    let budget = Budget::new();
    let g = group("3:t123=1").with_budget(&budget);
    let derived = g.whole().commutator(&g.whole()).unwrap();
    let mut trace = g
        .presentation()
        .trace("g2*g1", Strategy::FromLeft, StepSize::Letter, &budget)
        .unwrap();
    budget.cancel();
    assert_eq!(kind(derived.class()), ErrorKind::Cancelled);
    assert_eq!(kind(g.evaluate("g1")), ErrorKind::Cancelled);
    assert_eq!(
        kind(OpenOptions::new().budget(&budget).open("ut:3")),
        ErrorKind::Cancelled
    );
    assert_eq!(kind(trace.next().unwrap()), ErrorKind::Cancelled);
    assert!(trace.next().is_none());
    let renewed = g.with_budget(&Budget::new());
    assert_eq!(renewed.whole().class(), Ok(2));
    assert_eq!(renewed.whole(), g.whole());
}

#[test]
fn values_can_be_shared_between_threads() {
    fn shared<T: Send + Sync + UnwindSafe + RefUnwindSafe>() {}
    fn sent<T: Send>() {}
    shared::<(
        Budget,
        Error,
        Group,
        Subgroup,
        Homomorphism,
        Verdict,
        HallPolynomials,
        Opened,
    )>();
    sent::<Trace>();
}
