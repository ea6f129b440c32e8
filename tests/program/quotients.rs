//! Quotients with torsion on the command line. The values are the known ones of the groups of order p³.

use crate::support::*;

const MOD_5: &str = "3:t123=1/<g1^5, g2^5>";

#[track_caller]
fn answers(group: &str, cases: &[(&str, &str)]) {
    for (line, value) in cases {
        assert_eq!(
            nilscope(&["eval", group, line]).ok().trim(),
            *value,
            "{line} in {group}"
        );
    }
}

#[test]
fn any_group_may_be_followed_by_words() {
    for (group, order) in [
        (MOD_5, "125"),
        ("heisenberg/<g1^3, g2^3>", "27"),
        ("heisenberg-scaled / ⟨x^3, y^3, z^3⟩", "27"),
        ("ut:3/<g1^7>/<(0, 1, 0)^7>", "343"),
        ("heisenberg-mod-p", "125"),
        ("quaternion/<z>", "4"),
        ("3:t123=1/<g1, g2>", "1"),
        ("3:t123=1/<>", "infinity"),
    ] {
        answers(group, &[("Size(G)", order)]);
        for format in ["code", "long-code", "yaml"] {
            let text = nilscope(&["export", group, "--format", format]).ok();
            let read = run(&mut command(&["eval", "-", "Size(G)"]), &text);
            assert_eq!(read.ok().trim(), order, "{text}");
        }
        for format in ["text", "json", "latex"] {
            nilscope(&["info", group, "--format", format]).ok();
        }
    }
    for (group, mention) in [
        ("3:t123=1/<g1^5", "not closed"),
        ("3:t123=1/<g1^5> g2", "nothing may follow"),
        ("3:t123=1/<g1,>", "column"),
        ("3:t123=1/<g4>", "no generator"),
        ("3:t123=1/<g1^p>", "--set"),
        ("3:t123=1/<G>", "subgroup"),
    ] {
        nilscope(&["info", group]).refused(&[mention]);
    }
}

#[test]
fn words_follow_the_parameters() {
    let size =
        |group, set| nilscope(&["eval", group, "--set", set, "Size(TorsionSubgroup(G))"]).ok();
    assert_eq!(size("heisenberg-mod-p", "p=7"), "343\n");
    assert_eq!(size("3:t123=1/<g3^m>", "m=4"), "4\n");
    assert_eq!(size("3:t123=k/<g3^(2*k)>", "k=3"), "6\n");
    nilscope(&["eval", "3:t123=k/<g3^2>", "g3^2"]).refused(&["--set"]);
    let code = nilscope(&["export", "3:t123=k/<g3^k>", "--format", "code"]);
    assert_eq!(code.ok(), "3:t123=k/<g3^k>\n");
    let table = nilscope(&[
        "table",
        "3:t123=k/<g3^k>",
        "--for",
        "k=2..3",
        "Order(g3)",
        "--format",
        "json",
    ])
    .json();
    assert_eq!(table["rows"][1]["values"][0], "3");
    assert!(table["rows"][1]["isomorphism_class"].is_null());
}

#[test]
fn the_calculator_works_in_the_quotient() {
    answers(
        MOD_5,
        &[
            ("(7, -1, 5)", "g1^2*g2^4"),
            ("g1^5 == id", "true"),
            ("Order(g1*g2)", "5"),
            ("Exponent(G)", "5"),
            ("IsFinite(G)", "true"),
            ("IsTorsionFree(G)", "false"),
            ("((g1*g2)^(1/2))^2", "g1*g2"),
            ("Size(G/Centre(G))", "25"),
            ("Size(G/G)", "1"),
            ("Size(Presentation(<g1, g3>))", "25"),
            (
                "IsInjective(GroupHomomorphismByImages(G, G, [g1, g2], [g1, id]))",
                "false",
            ),
        ],
    );
    answers(
        "quaternion",
        &[
            ("Order(k)", "4"),
            ("i^2 == k^2", "true"),
            ("Size(G)", "8"),
            ("Elements(Centre(G))", "[id, g3]"),
        ],
    );
    answers(
        "dihedral",
        &[
            ("Order(s*r)", "2"),
            ("Order(r)", "4"),
            ("Size(G)", "8"),
            ("NrConjugacyClasses(G)", "5"),
        ],
    );
    answers(
        "3:t123=1/<g1^6, g2^6>",
        &[("Size(SylowSubgroup(G, 3))", "27")],
    );
    answers(
        "3:t123=1/<g3^2>",
        &[("G/TorsionSubgroup(G)", "2:"), ("Order(g1)", "infinity")],
    );
    answers(
        "heisenberg",
        &[
            ("G/<g3^2> == 3:t123=1/<g3^4, g3^6>", "true"),
            ("Size(\"quaternion\")", "8"),
            ("Size(\"ut:3/<g1^3, g2^3>\")", "27"),
            (
                "Index(G, Kernel(GroupHomomorphismByImages(G, 3:t123=1/<g1^3, g2^3>, [g1, g2], [g1, g2])))",
                "27",
            ),
        ],
    );
    for (line, mention) in [
        ("g1^x", "cover"),
        ("(x, 0, 0)", "cover"),
        ("g1^(1/5)", "root"),
        ("Log(g1)", "TorsionSubgroup"),
        ("e1", "TorsionSubgroup"),
        ("SylowSubgroup(G, 4)", "prime"),
    ] {
        nilscope(&["eval", MOD_5, line]).refused(&[mention]);
    }
}

#[test]
fn no_command_answers_for_the_cover_in_silence() {
    for command in ["canonical", "matrices", "lie"] {
        nilscope(&[command, MOD_5]).refused(&["G/TorsionSubgroup(G)"]);
    }
    nilscope(&["isomorphic", "heisenberg", MOD_5]).refused(&["G/TorsionSubgroup(G)"]);
    for format in ["text", "latex", "gap", "python", "json"] {
        let text = nilscope(&["polys", MOD_5, "--format", format]).ok();
        assert!(text.contains("cover") && text.contains("g3^5 = "), "{text}");
    }
    for format in ["markdown", "latex", "html"] {
        let text = nilscope(&["handout", MOD_5, "--format", format]).ok();
        assert!(
            text.contains("power relations") && text.contains("cover") && text.contains("125"),
            "{text}"
        );
    }
    let info = nilscope(&["info", "3:t123=1/<g3^5>", "--format", "json"]).json();
    assert_eq!(
        (&info["hirsch_length"], &info["centre_rank"]),
        (&2.into(), &2.into())
    );
    assert!(info["order"].is_null() && info["torsion_order"] == "5");
}
