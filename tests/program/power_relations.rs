//! Presentations with power relations: reading them, refusing them, and writing them.

use crate::support::*;

const FACTS: [&str; 4] = [
    "Size(G)",
    "NilpotencyClassOfGroup(G)",
    "Size(Centre(G))",
    "NrConjugacyClasses(G)",
];

fn ask(text: &str, flags: &[&str], questions: &[&str]) -> Run {
    run(
        &mut command(&[&["eval", "-"], flags, questions].concat()),
        text,
    )
}

fn facts(text: &str, flags: &[&str]) -> String {
    ask(text, flags, &FACTS).ok()
}

#[test]
fn the_quaternion_group_opens_on_its_own_generators_in_every_format() {
    for text in [
        "g1^2 = g3\ng2^2 = g3\ng3^2 = id\ng2 ^ g1 = g2 * g3\n",
        "hirsch_length: 3\nrelations: [g1^2 = g3, g2^2 = g3, g3^2 = 1, '[g2,g1] = g3']",
        "G := PolycyclicGroup< g1, g2, g3 | g1^2 = g3, g2^2 = g3, g3^2, g2^g1 = g2*g3 >;",
        "c := FromTheLeftCollector(3); SetRelativeOrder(c,1,2); SetRelativeOrder(c,2,2); SetRelativeOrder(c,3,2);
         SetPower(c,1,[3,1]); SetPower(c,2,[3,1]); SetConjugate(c,2,1,[2,1,3,1]);",
        "c = collector(3)\nset_relative_orders!(c, [2,2,2])\nset_power!(c, 1, [3 => 1])\nset_power!(c, 2, [3 => 1])
         set_conjugate!(c, 2, 1, [2 => 1, 3 => 1])\nG = pc_group(c)",
    ] {
        assert_eq!(facts(text, &[]), "8\n2\n2\n5\n", "{text}");
        assert_eq!(ask(text, &[], &["g2*g1", "g1^2"]).ok(), "g1*g2*g3\ng3\n");
    }
    let nq = "# The nilpotent quotient :\n< A, B, C | A^2 = C, B^2 = C, C^2, B^A =: B*C >\n# x |---> A*B";
    assert_eq!(ask(nq, &[], &["Size(G)", "Order(x)"]).ok(), "8\n4\n");
}

#[test]
fn a_cover_is_built_where_the_commutator_relations_are_none() {
    // The dihedral group of order 2^k has class k - 1 and 2^(k-2) + 3 conjugacy classes.
    let dihedral = "G := PolycyclicGroup< a, b | a^2, b^32, b^a = b^31 >;";
    assert_eq!(facts(dihedral, &[]), "64\n5\n2\n19\n");
    assert_eq!(
        ask(dihedral, &[], &["Order(b)", "b^a == b^-1"]).ok(),
        "32\ntrue\n"
    );
    let infinite = "G := PolycyclicGroup< a, b | b^8, b^a = b^3, b^(a^-1) = b^3 >;";
    assert_eq!(
        ask(
            infinite,
            &[],
            &["HirschLength(G)", "Size(TorsionSubgroup(G))"]
        )
        .ok(),
        "1\n8\n"
    );
    let reversed = "generators: [a, b]\nrelations: [a^4 = 1, b^2 = 1, a^b = a^-1]";
    assert_eq!(facts(reversed, &[]), "8\n2\n2\n5\n");
}

#[test]
fn what_is_inconsistent_or_not_nilpotent_is_refused_with_the_cause() {
    for (relations, mentions) in [
        (
            "a^2, b^a = b*c",
            &["b*(a^2) collects to b,", "(b*a)*a to b*c^2"][..],
        ),
        (
            "b^2, b^a = b*c",
            &["(b^2)*a collects to a,", "b*(b*a) to a*c^2"],
        ),
        (
            "a^2 = b, b^2, c^2, b^a = b*c",
            &["(a^2)*a collects to a*b*c,", "a*(a^2) to a*b"],
        ),
        ("a^2, b^3, c^2, b^a = b^2", &["not nilpotent", "with a"]),
        ("a^2, b^a = b^-1", &["not nilpotent", "with a"]),
        ("b^4, b^a = b^2", &["not invertible"]),
        ("c^5, b^a = b*c, b^(a^-1) = b*c", &["contradicts"]),
        ("a^6, b^2, a^b = a^-1", &["not nilpotent", "a has order 2"]),
    ] {
        let text = format!("G := PolycyclicGroup< a, b, c | {relations} >;");
        ask(&text, &[], &["1"]).refused(mentions);
    }
}

#[test]
fn a_finite_presentation_keeps_its_torsion_when_asked() {
    let text = "< a, b | a^4, [b,a,a], [b,a,b] >";
    assert!(ask(text, &[], &["1"]).err.contains("--torsion"));
    assert_eq!(
        ask(text, &["--torsion"], &["Size(TorsionSubgroup(G))"]).ok(),
        "16\n"
    );
    // Burnside's group B(3, 3) has order 3^7 and class 3, and B(2, 4) has order 2^12 and class 5.
    let burnside = "< a, b, c; x | x^3 >";
    ask(burnside, &[], &["1"]).refused(&["trivial", "--torsion"]);
    assert_eq!(ask(burnside, &["--torsion"], &FACTS[..2]).ok(), "2187\n3\n");
    assert_eq!(
        ask("< a, b; x | x^4 >", &["--torsion"], &FACTS[..2]).ok(),
        "4096\n5\n"
    );
}

#[test]
fn a_quotient_in_a_gap_file_opens_whatever_its_torsion() {
    let text =
        "H := HeisenbergPcpGroup(1);; G := H / NormalClosure(H, Subgroup(H, [H.1^3, H.2^3]));;";
    assert_eq!(facts(text, &[]), "27\n2\n3\n11\n");
    assert_eq!(
        facts(&format!("{text} Q := G / Centre(G);;"), &[]),
        "9\n1\n9\n9\n"
    );
}

/// With their orders. The second and the last two have generators of relative order 1.
const FINITE: [(&str, &str); 5] = [
    ("3:t123=1/<g1^5, g2^5>", "125"),
    ("5:t123=1,t134=1,t235=1/<g1^2, g2^2, g3^2>", "8"),
    ("ut:4/<g1^3, g2^3, g3^3, g4^3, g5^3, g6^3>", "729"),
    ("3:t123=1/<g1*g2^2*g3, g2^6>", "6"),
    ("3:t123=1/<g1, g2>", "1"),
];

fn export(group: &str, format: &str) -> String {
    nilscope(&["export", group, "--format", format]).ok()
}

#[test]
fn exports_with_power_relations_are_read_back() {
    for (group, _) in &FINITE[..4] {
        let wanted = nilscope(&[&["eval", group], &FACTS[..]].concat()).ok();
        for format in ["gap", "magma", "oscar", "nq"] {
            let flags = &["--torsion"][..usize::from(format == "nq")];
            assert_eq!(
                facts(&export(group, format), flags),
                wanted,
                "{group} for {format}"
            );
        }
    }
    for format in ["gap", "magma", "oscar"] {
        assert_eq!(
            ask(&export(FINITE[4].0, format), &[], &["Size(G)"]).ok(),
            "1\n"
        );
        let infinite = export("3:t123=1/<g3^4>", format);
        assert_eq!(
            ask(&infinite, &[], &["HirschLength(G)", "Order(g3)"]).ok(),
            "2\n4\n"
        );
    }
}

#[test]
#[ignore = "needs GAP"]
fn gap_reads_exports_back_to_the_same_order() {
    let script = FINITE
        .map(|(group, _)| export(group, "gap") + "Print(IsConfluent(coll), Size(G), \"\\n\");\n");
    let wanted = FINITE.map(|(_, order)| format!("true{order}\n"));
    assert_eq!(gap(&script.concat()), wanted.concat());
}

#[test]
#[ignore = "needs GAP with its small groups"]
fn every_group_of_order_32_and_81_agrees_with_gap() {
    for (order, count) in [(32, 51), (81, 15)] {
        let groups = small_groups(order);
        assert_eq!(groups.len(), count);
        for (wanted, text) in groups {
            assert_eq!(facts(&text, &[]), wanted, "{text}");
        }
    }
}
