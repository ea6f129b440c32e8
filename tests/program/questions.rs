//! Subgroups, isomorphism, the Lie algebra and matrices, against stored answers.

use std::collections::BTreeMap;

use nilscope::{Comparison, Group};

use crate::support::*;

/// `read` turns a line of output into the form of the table.
fn agrees(table: &str, flags: &[&str], read: fn(&str) -> String) {
    let rows: Vec<_> = rows(table).collect();
    for own in rows.chunk_by(|a, b| a[0] == b[0]) {
        let column = |which: usize| {
            own.iter()
                .map(|row| format!("{}\n", row[which]))
                .collect::<String>()
        };
        let arguments = [&["eval", reference(own[0][0]).code], flags].concat();
        let printed = run(&mut command(&arguments), &column(1)).ok();
        assert_eq!(
            printed
                .lines()
                .map(|line| read(line) + "\n")
                .collect::<String>(),
            column(2),
            "{}",
            own[0][0]
        );
    }
}

#[test]
fn subgroups_agree_with_gap() {
    agrees(
        include_str!("../data/subgroups.tsv"),
        &["--format", "vector"],
        str::to_string,
    );
}

/// Neither normalises the other. GAP gives H ∩ ⟨g4⟩ = ⟨g4²⟩ and K ∩ ⟨g4⟩ = ⟨g4⁵⟩.
#[test]
fn an_intersection_holds_what_gap_finds_in_both() {
    let lines = "H = <(2, 2, 0, -2, 2), (0, -1, -2, -1, 0), (-6, -3, -3, -12, -49)>
                 K = <(0, -4, 2, 6, -22), (-1, 2, 1, 0, -1), (0, -1, -2, -21, -160)>
                 Intersection(Intersection(H, K), <g4>)";
    assert_eq!(
        run(&mut command(&["eval", reference("random-5-2").code]), lines).ok(),
        "<g4^10>\n"
    );
}

#[test]
fn the_malcev_correspondence_agrees_with_gap() {
    agrees(
        include_str!("../data/lie.tsv"),
        &["--rational", "--format", "json"],
        |line| {
            let value: serde_json::Value = serde_json::from_str(line).unwrap();
            let entries: Vec<_> = value["vector"]
                .as_array()
                .unwrap()
                .iter()
                .filter_map(|entry| entry.as_str())
                .collect();
            format!("({})", entries.join(", "))
        },
    );
}

#[test]
fn canonical_forms_are_equal_exactly_within_a_class() {
    let (mut forms, mut classes) = (BTreeMap::new(), BTreeMap::new());
    for row in rows(include_str!("../data/isomorphism.tsv")) {
        let group = Group::new(&row[2].parse().unwrap()).unwrap();
        let form = group.canonical().unwrap().presentation.to_string();
        assert_eq!(
            *classes.entry(form.clone()).or_insert(row[0]),
            row[0],
            "{}",
            row[2]
        );
        let (first, known) = forms.entry(row[0]).or_insert((group.clone(), form.clone()));
        assert_eq!(*known, form);
        assert!(matches!(
            group.compare(first).unwrap(),
            Comparison::Isomorphic(_)
        ));
    }
}

#[test]
fn beyond_length_5_nothing_is_guessed() {
    let verdict =
        |a, b| nilscope(&["isomorphic", a, b, "--format", "json"]).json()["isomorphic"].to_string();
    assert_eq!(verdict("ut:4", "filiform:6"), "false");
    assert_eq!(
        verdict("7:t127=1,t347=1,t567=1", "7:t147=-1,t257=1,t367=1"),
        "true"
    );
    assert_ne!(verdict("ut:6", reference("columns-ut6").code), "false");
}

#[test]
fn matrices_are_no_larger_than_gaps() {
    for row in rows(include_str!("../data/matrices.tsv")) {
        let found = nilscope(&["matrices", reference(row[0]).code, "--format", "json"]).json();
        assert!(
            found["dimension"].as_u64() <= row[1].parse().ok(),
            "{}",
            row[0]
        );
    }
}

#[test]
fn what_has_no_answer_is_refused_with_the_reason() {
    for (expression, mentions) in [
        ("Elements(G)", &["infinite", "TorsionSubgroup"][..]),
        ("G/<g1>", &["not normal", "g1*g3^-1"]),
        ("Index(G, g1)", &["an element, where a subgroup is needed"]),
        ("<g1^x>", &["indeterminate"]),
        ("Exp(e1/2)", &["--rational"]),
        ("AutomorphismGroup(G)", &["lacks"]),
    ] {
        nilscope(&["eval", "heisenberg", expression]).refused(mentions);
    }
    nilscope(&["eval", "heisenberg", "--rational", "<g1^(1/2)>"]).refused(&["outside the group"]);
}

#[test]
fn answers_come_with_their_reasons() {
    let why = |expression| nilscope(&["eval", "3:t123=4", "--explain", expression]).ok();
    assert!(why("g3^2 in <g1, g2>").contains("no multiple of 4"));
    assert!(why("IsConjugate(G, g1, g1*g3^2)").contains("4*x = 2"));
    assert!(why("GroupHomomorphismByImages(G, G, [g1, g2, g3], [g2, g1, g3])").starts_with("fail"));
}

#[test]
fn exponents_of_100_digits_work() {
    let lines = "k = 10^100 + 7\nIndex(G, <g1^k, g2^k>) == k^4\na = (k, -k^2, 3)\nIsConjugate(G, a, a^(k, k+1, 0))";
    assert_eq!(
        run(&mut command(&["eval", "heisenberg"]), lines).ok(),
        "true\ntrue\n"
    );
}

/// In the Heisenberg group, g2^b g1^a = g1^a g2^b g3^(ab).
#[test]
fn the_calculator_reads_print_and_notes_what_could_be_meant_otherwise() {
    let named = "<p,q,r | [q,p]=r, [r,p], [r,q]>";
    for (group, line, value, note) in [
        (named, "p^iq^jr^k", "g1^i*g2^j*g3^k", ""),
        (named, "q^np", "g2^np", "write n*p"),
        ("3:t123=1", "g1; g2^last", "g2^last", "`ans`"),
        (
            "3:t123=1",
            "S := <g2>; G = S; HirschLength(G)",
            "1",
            "write ==",
        ),
        ("heisenberg", "g2^a", "g2*g3", "conjugate"),
        ("3:t123=1", "K := G; K.2*K.1", "g1*g2*g3", ""),
        ("3:t123=1", "K := <g2^3, g1*g2>; K.2", "g1*g2", ""),
        (
            "3:t123=1",
            r"(g1 \cdot g2)^n == g1^n g2^n g3^{\binom{n}{2}}",
            "true",
            "",
        ),
        (
            "3:t123=1",
            "(a,b,c)*(a',b',c') == (a+a', b+b', c+c'+b*a')",
            "true",
            "",
        ),
        (
            "<u_1,u_2,u_3 | [u_2,u_1]=u_3, [u_3,u_1]=[u_3,u_2]=1>",
            "u_2*u₁",
            "g1*g2*g3",
            "",
        ),
    ] {
        let run = nilscope(&["eval", group, line]);
        assert_eq!(run.out.lines().last(), Some(value), "{line}: {}", run.err);
        assert!(
            run.err.contains(note) && run.err.is_empty() == note.is_empty(),
            "{line}: {}",
            run.err
        );
    }
}
