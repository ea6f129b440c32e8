//! Lists, GAP's further functions, and the questions of a transcript.

use crate::support::*;

fn answers(group: &str, lines: &[&str]) -> Vec<String> {
    let out = nilscope(&[&["eval", group][..], lines].concat()).ok();
    out.lines().map(String::from).collect()
}

#[test]
fn gaps_stored_answers_are_reproduced() {
    let table: Vec<_> = rows(include_str!("../data/calculator.tsv")).collect();
    for same in table.chunk_by(|a, b| a[0] == b[0]) {
        let lines = Vec::from_iter(same.iter().map(|row| row[1]).chain(["--format", "vector"]));
        assert_eq!(
            answers(same[0][0], &lines),
            Vec::from_iter(same.iter().map(|row| row[2]))
        );
    }
}

#[test]
fn these_lines_are_true() {
    for (group, line) in [
        (
            "heisenberg",
            "[1, 3 .. 9] == [1, 3, 5, 7, 9] and [5 .. 1] == [] and [3, 2 .. 1][3] == 1",
        ),
        (
            "heisenberg",
            "(-7) mod 3 == 2 and 7 mod -3 == 1 and Gcd([12, -18]) == 6 and Lcm(4, 6) == 12",
        ),
        (
            "heisenberg",
            "1/2 < 2/3 and 2 <= 2 and 3>-1 and not 1 >= 2 and Index(G, <g1>) > 10^9",
        ),
        ("heisenberg", "true or 1/0 == 1"),
        ("heisenberg", "<g1> == <g1^-1> and Index(G, <g1, g2>) < 2"),
        (
            "heisenberg",
            "g1[g2, g1] == g1*g3 and [g2, g1][2] == g1 and g1^[2, 3][2] == g1^3",
        ),
        (
            "heisenberg",
            "L = List([g2, g1]); [L[1], L[2]] == g3 and L == [g2, g1] and g1 in L and not g3 in L",
        ),
        (
            "heisenberg",
            "List([1..2], i -> List([1..2], j -> i*j)) == [[1, 2], [2, 4]]",
        ),
        (
            "heisenberg",
            "Length([G, Centre(G)]) == 2 and Sum([]) == 0 and Sum([1..3], k -> k*e1) == 6*e1",
        ),
        ("heisenberg", "mod = 5; or = 2; mod*or == 10"),
        (
            "heisenberg-scaled",
            "List([2], x -> y^x)[1] == y^2 and x == g1",
        ),
        (
            "free:2,3",
            "H = <g1*g2, g2^2>; Factorization(H, [g1*g2, g2^2]^3*g2^2) == [g1*g2, g2^2]^3*g2^2",
        ),
        (
            "heisenberg",
            "f = InnerAutomorphism(G, g1); f^3*f^-3 == f^0 and <g2>^f == <g2*g3> and PreImage(f, g2*g3) == g2",
        ),
        (
            "heisenberg",
            "f = NaturalHomomorphismByNormalSubgroup(G, <g3>); PreImage(f, Image(f, <g1>)) == <g1, g3>",
        ),
        (
            "heisenberg",
            "Size(DirectProduct(\"quaternion\", G/<g1^3, g2, g3>)) == 24 and IsAbelian(G/Centre(G))",
        ),
        (
            "quaternion",
            "List([1, 2, 4, 8], n -> Length(SubgroupsOfIndex(G, n))) == [1, 3, 1, 1]",
        ),
        (
            "dihedral",
            "List([2, 4], n -> Length(LowIndexSubgroupClasses(G, n))) == [3, 3] and not IsConjugate(G, <s>, <t>)",
        ),
        ("3:t123=k", "List([1..2], n -> [g2^n, g1])[2] == g3^(2*k)"),
    ] {
        assert_eq!(answers(group, &[line]), ["true"], "{line}");
    }
}

#[test]
fn a_factorisation_and_a_list_of_subgroups_read_back() {
    let h = "H = <g1^2*g2, g2^3>";
    let [word, series] =
        ["Factorization(H, g1^2*g2^4*g3^6)", "LowerCentralSeries(H)"].map(|line| {
            let printed = answers("heisenberg", &[h, line]).remove(0);
            assert_eq!(
                answers("heisenberg", &[h, &format!("{printed} == {line}")]),
                ["true"]
            );
            printed
        });
    assert!(word.starts_with("H.1*H.2") && series.starts_with("[<"));
}

#[test]
fn slips_are_refused_or_noted() {
    for (line, mentions) in [
        ("[1..3][4]", &["length 3"][..]),
        ("[1, 3 .. 4]", &["range"]),
        ("[1..10^12]", &["limit"]),
        ("f = k -> k^2", &["only be an argument"]),
        ("Filtered([1..3], k -> k)", &["true or false"]),
        ("List([1, 0], k -> 1/k)", &["at 0", "division by zero"]),
        ("L = [g1, g2]; Length(L)", &["List([a, b])"]),
        ("RightTransversal(G, <g1>)", &["infinite index"]),
        (
            "NormalSubgroups(G)",
            &[
                "not available",
                "LowIndexNormalSubgroups",
                "export --format gap",
            ],
        ),
    ] {
        nilscope(&["eval", "heisenberg", line]).refused(mentions);
    }
    let run = nilscope(&["eval", "heisenberg", "gens := [g1,g2];; Subgroup(G, gens)"]);
    assert!(run.err.contains("`gens` is a commutator"));
    assert_eq!(run.ok(), "<g3>\n");
}

fn questions(transcript: &str) -> Run {
    run(&mut command(&["eval", "-", "--questions"]), transcript)
}

#[test]
fn a_transcript_brings_its_questions_and_a_different_reply_is_marked() {
    let transcript = include_str!("../data/transcript.g");
    let Run { out, err, .. } = questions(transcript);
    let replies = Vec::from_iter(out.lines().filter(|line| !line.starts_with('#')));
    assert_eq!(
        replies,
        ["3", "false", "[6, 3, 1, 0]", "true", "35", "g4^-1"]
    );
    assert!(
        out.contains("Size(Group((1,2)))  is not taken")
            && err.contains("`FrattiniSubgroup` is not available")
    );
    assert!(!err.contains("differs"));
    assert!(
        questions(&transcript.replace("\n35", "\n36"))
            .err
            .contains("differs from GAP's reply, 36")
    );
}

#[test]
fn a_transcript_keeps_the_meaning_of_its_generators() {
    let presented = "F := FreeGroup(\"a\", \"b\");; G := F / [Comm(Comm(F.2, F.1), F.1), Comm(Comm(F.2, F.1), F.2)];;
        a := G.2;; g1 := G.1*G.2;; g1/a = G.1; Length(GeneratorsOfGroup(G)); F.1 in G;";
    let out = questions(presented).ok();
    assert!(
        out.contains("\ntrue\n") && out.contains("\n2\n") && out.contains("F.1 in G  is not taken"),
        "{out}"
    );
    let numbered =
        questions("G := NilpotentQuotient(FreeGroup(2), 2);; Order(G.3); HirschLength(G);").ok();
    assert!(
        numbered.contains("in its own way") && numbered.ends_with("3\n"),
        "{numbered}"
    );
}

/// Each function of the chapter on basic methods in the manual of polycyclic, but for those below.
const ASKED: &str = "H := Subgroup(G, [G.1^2, G.2^3*G.3]);; N := NormalClosure(G, H);; K := ClosureGroup(H, Centre(G));;
    f := NaturalHomomorphismByNormalSubgroup(G, DerivedSubgroup(G));; e := GroupHomomorphismByImages(H, G, Igs(H), Igs(H));;";
const QUESTIONS: &str = "H = N; Size(H); Index(N, H); G.3^6 in H; Length(Elements(TrivialSubgroup(G))); HirschLength(K);
    HirschLength(CommutatorSubgroup(N, G)); Index(G, PRump(G, 3)); Subgroup(G, SmallGeneratingSet(N)) = N; IsSubgroup(N, K); IsNormal(G, K);
    IsNilpotentGroup(H); IsAbelian(H); IsElementaryAbelian(Centre(G)); IsFreeAbelian(Centre(G)); List(Cgs(N), Exponents); Length(Ngs(H));
    SubgroupByIgs(G, Igs(H)) = H; Length(Pcp(N)); Exponents(Pcp(G)[2]); Size(FactorGroup(G, PRump(G, 2))); Size(G/N);
    Kernel(f) = DerivedSubgroup(G); HirschLength(Image(f, H)); Index(G, PreImage(f, Image(f, H))); IsInjective(e);
    Exponents(PreImagesRepresentative(e, G.1^4)); Exponents(Image(e, G.1^2));";
const NOT_AVAILABLE: &str = "Random IgsParallel CgsParallel AddToIgs AddToIgsParallel AddIgsToIgs GeneratorsOfPcp RelativeOrdersOfPcp
    DenominatorOfPcp NumeratorOfPcp GroupOfPcp OneOfPcp ExponentsByPcp PcpGroupByPcp RefinedPcpGroup PcpGroupBySeries PrintPcpPresentation
    IsomorphismPcpGroup IsomorphismPcpGroupFromFpGroupWithPcPres IsomorphismPcGroup IsomorphismFpGroup";

#[test]
fn the_other_basic_methods_are_not_available() {
    for call in NOT_AVAILABLE
        .split_whitespace()
        .map(|name| format!("{name}(G)"))
        .chain(["Pcp(G, Centre(G))".into()])
    {
        nilscope(&["eval", "heisenberg", &call]).refused(&["not available", "the nearest is"]);
    }
}

#[test]
#[ignore = "needs GAP"]
fn the_basic_methods_of_polycyclic_give_gaps_answers() {
    for group in ["heisenberg", "ut:4"] {
        let start = nilscope(&["export", group, "--format", "gap"]).ok() + ASKED;
        let printing: String = QUESTIONS
            .split_terminator(';')
            .map(|asked| format!("Print({asked}, \"\\n\");\n"))
            .collect();
        let (ours, theirs) = (
            questions(&(start.clone() + &printing)).ok(),
            gap(&(start + &printing)),
        );
        let ours = ours.lines().filter(|line| !line.starts_with('#'));
        let plain = |line: &str| line.replace(' ', "");
        assert_eq!(
            Vec::from_iter(ours.map(plain)),
            Vec::from_iter(theirs.lines().map(plain))
        );
    }
}
