use fastrand::Rng;

use super::*;
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::group::Group;
use crate::groups::group::testing::*;
use crate::language::notation::{Dialect, normal_form, vector};

fn run(group: &Group, line: &str) -> Result<Value, Problem> {
    let mut scope = Scope::new(group.length(), &["u".into(), "v".into()]);
    Ok(scope
        .run(
            line,
            Environment::elements(group, &Budget::default().brief()),
        )?
        .unwrap()
        .value)
}

fn holds(group: &Group, line: &str) -> bool {
    run(group, line).unwrap() == Value::Truth(true)
}

#[test]
fn every_spelling_means_the_same() {
    let group = family("free:2,3");
    for spellings in [
        &[
            "g1",
            "g_1",
            "g_{1}",
            "G.1",
            "g₁",
            "u",
            "(1,0,0,0,0)",
            "1*g1",
            "id g1",
            "g1^t123",
        ][..],
        &[
            "g2*g1^2",
            "g2 g1^2",
            "g2g1^2",
            "vu^2",
            "g₂·g₁²",
            "g2/g1^-2",
            "g2 g1**2",
            "(g2)(g1)(g1)",
        ],
        &[
            "g1^-3",
            "g1^{-3}",
            "g1⁻³",
            "g1^(−3)",
            "g1^(1-2^2)",
            "Inverse(g1^3)",
            "(g1^6)^(-1/2)",
        ],
        &[
            "[g2,g1,g1]",
            "Comm(Comm(g2,g1),g1)",
            "[g2^-1*g2^g1, g1]",
            "g4",
        ],
        &["g1^(x(x-1)/2)", "g1^s2(x)", "g1^Binomial(x, 2)"],
    ] {
        for spelling in spellings {
            assert!(
                holds(&group, &format!("{} == {spelling}", spellings[0])),
                "{spelling}"
            );
        }
    }
    assert!(holds(
        &group,
        "c := g2*g1;; n = 10^3; c^n; ans == c^1000 # a comment"
    ));
    assert!(holds(&group, "g1*g2 != g2*g1"));
    assert!(holds(
        &group,
        "g1^(s99999999999(0) + Binomial(5, 10^15)) == id"
    ));
}

#[test]
fn identities_are_decided_exactly() {
    assert!(holds(&family("heisenberg:1"), "[g2^x,g1] == [g2,g1]^x"));
    assert!(holds(
        &family("heisenberg:1"),
        "(g1*g2)^x == g1^x*g2^x*[g2,g1]^s2(x)"
    ));
    assert!(!holds(&family("free:2,3"), "[g2^x,g1] == [g2,g1]^x"));
    assert!(holds(
        &family("ut:4"),
        "a = (p,q,r,s,m,n); a^x*a^y == a^(x+y)"
    ));
}

#[test]
fn mistakes_are_named_and_placed() {
    let group = family("heisenberg:1");
    for (line, place, cause) in [
        ("g1*g4", "g4", "no generator"),
        ("g1^g9", "g9", "no generator"),
        ("g1^2^3", "^", "(g1^2)^3 or g1^(2^3)"),
        ("Com(g1,g2)", "Com", "`Comm`"),
        ("(g1*g2)^(1/2)", "(g1*g2)^(1/2)", "g1 would be 1/2"),
        ("(g1^2*g2^2)^(1/2)", "(g1^2*g2^2)^(1/2)", "g3 would be -1/2"),
        ("(1,2)", "(1,2)", "length 3"),
        ("g1*(g2", "(", "never closed"),
        ("g1^1.5", "1.5", "integers"),
        ("g1^1e6", "1e6", "integers"),
        ("g1^s99999999999(-1)", "s99999999999(-1)", "limit"),
        ("g1^(3^900000/7^500000)", "3^900000/7^500000", "limit"),
        (
            "(g1^(3^900000))^(1/7^500000)",
            "(g1^(3^900000))^(1/7^500000)",
            "a long fraction",
        ),
        ("g1^(1/0)", "0", "zero"),
        ("g1^1/2", "2", "number"),
        ("g1 + g2", "g1 + g2", "added"),
        ("g1*g2 = g3", "=", "=="),
        ("g1^(9^(9^9))", "9^(9^9)", "1000000 digits"),
        (
            "g2^(10^600000)*g1^(10^600000)",
            "g2^(10^600000)*g1^(10^600000)",
            "1000000 digits",
        ),
        ("g1^((x+y+z+w)^500)", "(x+y+z+w)^500", "too many terms"),
    ] {
        let problem = run(&group, line).unwrap_err();
        assert_eq!(&line[problem.span.clone().unwrap()], place, "{problem}");
        assert!(problem.to_string().contains(cause), "{line}: {problem}");
    }
}

#[test]
fn depth_is_limited_and_length_is_not() {
    let group = family("heisenberg:1");
    let nested = |depth| format!("{}g1{} == g1", "(".repeat(depth), ")".repeat(depth));
    assert!(holds(&group, &nested(200)));
    assert!(
        run(&group, &nested(50_000))
            .unwrap_err()
            .message
            .contains("200")
    );
    assert!(holds(
        &group,
        &format!("{} == (g2*g1)^50000", ["g2*g1"; 50_000].join("*"))
    ));
}

#[test]
fn whatever_is_printed_parses_back() {
    let (mut rng, budget) = (Rng::with_seed(1), Budget::default());
    for length in [1, 2, 4, 5, 11] {
        let group = random_group(length, &mut rng);
        let (elements, mut scope) = (
            Environment::elements(&group, &budget),
            Scope::new(length, &[]),
        );
        for tail in ["^0", "^1", "^-7", "^x*g1^(2-k*y)", "^(-n)"] {
            let a = vector(
                random_element(&group, 2, &mut rng).exponents(),
                &scope.names,
            );
            let value = scope
                .element(&(Dialect::Ascii.write(&a) + tail), elements)
                .unwrap();
            for math in [
                normal_form(&value.exponents(), &scope.names),
                vector(&value.exponents(), &scope.names),
            ] {
                for text in [Dialect::Ascii.write(&math), Dialect::Unicode.write(&math)] {
                    assert_eq!(
                        scope.element(&text, elements).as_ref(),
                        Ok(&value),
                        "{text}"
                    );
                }
            }
        }
    }
}

/// `UPDATE_MANUAL=1 cargo test` writes the page anew.
#[test]
fn the_manual_lists_every_function_with_an_example_that_runs() {
    let (group, budget) = (
        crate::groups::group::testing::family("heisenberg:1"),
        crate::base::limits::Budget::default(),
    );
    let mut page = String::from(
        "# Functions\n\nThe names are GAP's, and wherever `G` stands any subgroup may. `a` and `b` are elements, `H` and `K` subgroups, and `f` a\nhomomorphism. The examples run in the preset `heisenberg`, or for coordinates in its law. In the calculator,\n`help` and `?Name` show the same.\n",
    );
    let mut scope = super::Scope::new(3, &[]);
    let law = "(x,y,z)(u,v,w) = (x+u, y+v, z+w+yu)";
    let opened = crate::formats::preset::Store::default().load(law, &budget);
    scope.tuples = opened.unwrap().preset.bare_scope().tuples;
    for topic in super::TOPICS {
        page += &format!(
            "\n## {}\n\n| Function | Gives | Example |\n|---|---|---|\n",
            topic.title
        );
        for function in topic.functions {
            let (example, context) = (
                function.example,
                super::Environment::elements(&group, &budget),
            );
            let value = scope.result(example, context);
            assert!(
                value.is_ok_and(|value| value != super::Value::Fail),
                "{example}"
            );
            let others: String = function.names[1..]
                .iter()
                .map(|name| format!(", `{name}`"))
                .collect();
            let help = function.help.replace('*', "\\*").replace('<', "\\<");
            page += &format!(
                "| `{}`{others} | {help} | `{example}` |\n",
                function.signature()
            );
        }
    }
    let path = concat!(env!("CARGO_MANIFEST_DIR"), "/docs/functions.md");
    if std::env::var_os("UPDATE_MANUAL").is_some() {
        std::fs::write(path, &page).unwrap();
    }
    assert_eq!(std::fs::read_to_string(path).unwrap(), page);
}
