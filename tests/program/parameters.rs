//! Reading families, their verdicts, and `--set`.

use crate::support::*;

fn code(arguments: &[&str]) -> String {
    let run = nilscope(&[&["export", "--format", "code"], arguments].concat());
    assert_eq!(run.status, Some(0), "{arguments:?}: {}", run.err);
    run.out.trim().into()
}

#[test]
fn the_conditions_vanish_where_gap_finds_consistency() {
    for row in rows(include_str!("../data/family-verdicts.tsv"))
        .skip(1)
        .filter(|row| row[1] == "k,m")
    {
        let run = nilscope(&["check", row[0], "--format", "json"]);
        let verdict: serde_json::Value = serde_json::from_str(&run.out).unwrap();
        let conditions = verdict["conditions"].as_array().unwrap();
        assert_eq!(run.status, Some(i32::from(!conditions.is_empty())));
        let conditions = conditions
            .iter()
            .map(|poly| format!("; ({})^2", poly.as_str().unwrap()));
        let (conditions, count) = (
            String::from_iter(conditions),
            verdict["conditions"].as_array().unwrap().len(),
        );
        let points = Vec::from_iter((-2..=2).flat_map(|k| (-2..=2).map(move |m| (k, m))));
        let lines = points
            .iter()
            .map(|(k, m)| format!("k = {k}; m = {m}; 0{conditions}\n"));
        let values =
            crate::support::run(&mut command(&["eval", "2:"]), &String::from_iter(lines)).ok();
        let values = Vec::from_iter(values.lines());
        let zeros = points
            .iter()
            .zip(values.chunks(count + 1))
            .filter(|(_, values)| values.iter().all(|value| *value == "0"));
        let zeros = Vec::from_iter(zeros.map(|((k, m), _)| format!("{k},{m}")));
        assert_eq!(zeros.join(" "), *row.get(2).unwrap_or(&""), "{}", row[0]);
    }
}

#[test]
fn a_family_survives_every_format_that_keeps_it() {
    for family in [
        "4:t123=x,t134=y,t234=-3*x*y",
        "4:t123=a1,t124=λ^2-1,t134=s2(λ)+3",
    ] {
        assert_eq!(code(&[family]), family);
        for format in ["yaml", "long-code"] {
            assert_eq!(
                code(&[&nilscope(&["export", family, "--format", format]).out]),
                family
            );
        }
    }
    assert_eq!(
        code(&["4:t123=k(k-1)/2,t124=Binomial(k,2),t134=2k"]),
        "4:t123=s2(k),t124=s2(k),t134=2*k"
    );
    assert_eq!(
        code(&["burde-grunewald", "--set", "s=0,u=1"]),
        reference("burde-grunewald-0-1").code
    );
}

#[test]
fn what_is_no_polynomial_is_refused() {
    for (constant, cause) in [
        ("two", "not an integer"),
        ("k/2", "at k = 1 it is 1/2"),
        ("k*(k-1)*m/4", "at k = 2, m = 1 it is 1/2"),
        ("0x10", "not an integer"),
        ("1e+3", "not an integer"),
        ("g1", "generator"),
        ("t124", "constant"),
        ("2^k", "natural number"),
        ("1/k", "polynomial"),
        ("k^33", "limit of 32"),
    ] {
        nilscope(&["check", &format!("4:t123={constant}")]).refused(&[cause]);
    }
}

#[test]
fn a_question_about_integers_says_its_values_or_asks_for_them() {
    nilscope(&["info", "3:t123=k"]).refused(&["--set k="]);
    nilscope(&["info", "3:t123=k", "--set", "m=1"]).refused(&["no parameter `m`"]);
    nilscope(&["info", "3:t123=k", "--set", "k=1,k=2"]).refused(&["twice"]);
    let preset = "hirsch_length: 3\nparameters: {depth: 6}\nt: {t123: depth}\n";
    let run = nilscope(&["info", preset]);
    assert_eq!(run.out, nilscope(&["info", "3:t123=6"]).ok());
    assert!(run.err.contains("depth = 6"));
    assert_eq!(
        nilscope(&["eval", preset, "[g2,g1]*g3^depth", "--set", "depth=2"]).ok(),
        "g3^4\n"
    );
    nilscope(&[
        "isomorphic",
        "3:t123=k",
        "heisenberg",
        "--set",
        "k=-1",
        "--exit-code",
    ])
    .ok();
    assert_eq!(
        nilscope(&["eval", "1:", "k = 3", "3:t123=k^2-1"]).ok(),
        "3:t123=8\n"
    );
}

#[test]
fn relations_with_a_parameter_agree_with_those_with_its_value() {
    for relations in [
        "< a, b, c | [b,a] = c^K, c is central >",
        "< a, b, c, d | [a,b] = c^K d, c^a = c d^(K^2), [c,b] = d^-K, d is central >",
        "generators: [a, b, c, d, f]\nrelations: ['[a,b] = c^K*d^(K+1)', '[d,c] = f^(2*K)']\n",
        "g2^g1 = g2 * g3^K\ng3^g1 = g3 * g4^Binomial(K,2)\n",
    ] {
        assert!(
            nilscope(&["check", relations])
                .err
                .contains("`K` is no generator")
        );
        let family = code(&[relations]);
        for value in [-2, 3] {
            let (typed, set) = (
                relations.replace('K', &format!("({value})")),
                format!("K={value}"),
            );
            assert_eq!(code(&[&family, "--set", &set]), code(&[&typed]));
            assert_eq!(code(&[relations, "--set", &set]), code(&[&typed]));
        }
    }
    let finite = "< a, b | [b,a,a]^k, [b,a,b] >";
    nilscope(&["check", finite]).refused(&["quotient", "--set k="]);
    assert_eq!(
        code(&[finite, "--set", "k=1"]),
        code(&[&finite.replace("^k", "")])
    );
}
