//! Against GAP's stored answers.

use nilscope::{Group, Presentation};

use crate::support::*;

#[test]
fn arithmetic_agrees_with_gap() {
    let mut checked = 0;
    for group in references() {
        let values = group.values();
        let column = |which: usize| {
            values
                .iter()
                .map(|row| format!("{}\n", row[which]))
                .collect::<String>()
        };
        let ours = run(
            &mut command(&["eval", group.code, "--format", "vector"]),
            &column(0),
        )
        .ok();
        assert_eq!(ours, column(1), "{}", group.name);
        checked += values.len();
    }
    assert!(checked > 900);
}

#[test]
fn verdicts_agree_with_gap() {
    for row in rows(include_str!("../data/verdicts.tsv")) {
        let inconsistent =
            Group::new(&row[0].parse().unwrap()).is_err_and(|error| error.is_inconsistency());
        assert_eq!(inconsistent, row[1] == "inconsistent", "{}", row[0]);
    }
}

#[test]
fn invariants_agree_with_gap() {
    for group in references().filter(|group| !group.invariants[0].is_empty()) {
        let info = nilscope(&["info", group.code, "--format", "json"]).json();
        let ours =
            ["class", "centre_rank", "lower_central_factors"].map(|field| info[field].to_string());
        assert_eq!(ours, group.invariants, "{}", group.name);
    }
}

#[test]
fn the_unitriangular_family_has_gaps_constants() {
    for (family, name) in [("ut:6", "ut6"), ("ut:8", "ut8"), ("ut:12", "ut12")] {
        assert_eq!(Presentation::load(family), reference(name).code.parse());
    }
}

#[test]
fn each_violated_equation_is_violated_and_each_repair_is_consistent() {
    let inconsistent =
        rows(include_str!("../data/verdicts.tsv")).filter(|row| row[1] == "inconsistent");
    for row in inconsistent
        .filter(|row| row[0].starts_with(['5', '6', '7']))
        .step_by(3)
    {
        let verdict = nilscope(&["check", row[0], "--format", "json"]).json();
        let violated = verdict["violated"].as_array().unwrap();
        assert!(
            !violated.is_empty() && !verdict["repairs"].as_array().unwrap().is_empty(),
            "{}",
            row[0]
        );
        for condition in violated {
            // `eval` gives t123 its value, so the equation can be tried on any consistent group.
            let equation = condition["equation"].as_str().unwrap().replace('=', "==");
            for consistent in ["random-7-1", "random-7-2", "skew-free-2-4-cut-7"] {
                assert_eq!(
                    nilscope(&["eval", reference(consistent).code, &equation]).ok(),
                    "true\n"
                );
            }
            assert_eq!(
                nilscope(&["eval", "1:", condition["with_numbers"].as_str().unwrap()]).ok(),
                "true\n"
            );
            assert!(condition["with_numbers"].as_str().unwrap().contains("!="));
        }
        for repair in verdict["repairs"].as_array().unwrap() {
            assert!(Group::new(&repair["code"].as_str().unwrap().parse().unwrap()).is_ok());
        }
    }
}
