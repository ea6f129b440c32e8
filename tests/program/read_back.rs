//! Two properties of all readers: a group reads back as itself, and no token goes unnoticed.

use fastrand::Rng;

use crate::files::{code_of, with_file};

/// For each pair `[j, i]`, the generators and exponents of its commutator.
type Tails = Vec<([usize; 2], Vec<(usize, i32)>)>;

/// Every presentation of length 4 is consistent.
fn random_group(format: Format, rng: &mut Rng) -> (Tails, String) {
    // Matrices and laws are written by hand, for the groups of length 3.
    if matches!(format, GapMatrices | LatexMatrices | Law) {
        let t = rng.i32(-9..0);
        return (vec![([2, 1], vec![(3, t)])], format!("3:t123={t}\n"));
    }
    let (mut tails, mut constants) = (Tails::new(), Vec::new());
    for (i, j) in [(1, 2), (1, 3), (1, 4), (2, 3), (2, 4), (3, 4)] {
        let tail: Vec<_> = (j + 1..=4)
            .map(|k| (k, [-3, -2, -1, 1, 2, 3][rng.usize(..6)]))
            .collect();
        constants.extend(tail.iter().map(|(k, t)| format!("t{i}{j}{k}={t}")));
        tails.push(([j, i], tail));
    }
    (tails, format!("4:{}\n", constants.join(",")))
}

#[derive(Clone, Copy, Debug, PartialEq)]
enum Format {
    Plain,
    Unicode,
    Latex,
    NqOutput,
    GapPrinted,
    Preset,
    MagmaFinite,
    MagmaPolycyclic,
    GapFinite,
    GapCollector,
    Oscar,
    Sage,
    GapMatrices,
    LatexMatrices,
    Law,
}
use Format::*;

const FORMATS: [Format; 15] = [
    Plain,
    Unicode,
    Latex,
    NqOutput,
    GapPrinted,
    Preset,
    MagmaFinite,
    MagmaPolycyclic,
    GapFinite,
    GapCollector,
    Oscar,
    Sage,
    GapMatrices,
    LatexMatrices,
    Law,
];

/// The group with [g2, g1] = g3^t, in which g2 g1 = g1 g2 g3^t.
fn modelled(t: i32, format: Format, rng: &mut Rng) -> String {
    if format == Law {
        let [x, y, z] = [["x'", "y'", "z'"], ["u", "v", "w"]][rng.usize(..2)];
        let times = ["", "*", "∘"][rng.usize(..3)];
        return format!(
            " ( x , y , z ) {times} ( {x} , {y} , {z} ) = ( x + {x} , y + {y} , z + {z} {t} * y * {x} ) "
        );
    }
    let matrix = |(name, [a, b, c]): (&str, [i32; 3])| match format {
        GapMatrices => {
            format!(" {name} := [ [ 1 , {a} , {c} ] , [ 0 , 1 , {b} ] , [ 0 , 0 , 1 ] ] ; ")
        }
        _ => format!(
            r" {name} = \begin{{pmatrix}} 1 & {a} & {c} \\ 0 & 1 & {b} \\ 0 & 0 & 1 \end{{pmatrix}} "
        ),
    };
    let factor = rng.i32(1..4);
    [
        ("A", [factor, 0, 0]),
        ("B", [0, -t, 0]),
        ("C", [0, 0, factor]),
    ]
    .map(matrix)
    .join("\n")
}

/// A token may be inserted at each space of the text.
fn written(tails: &Tails, format: Format, rng: &mut Rng) -> String {
    let is_print = matches!(format, Plain | Unicode | Latex);
    let names = match format {
        NqOutput => ["A", "B", "C", "D"],
        GapPrinted => ["g1", "g2", "g3", "g4"],
        GapFinite => ["F.1", "F.2", "F.3", "F.4"],
        Unicode if rng.bool() => ["α", "β", "γ₁", "γ₂"],
        Latex if rng.bool() => [r"\alpha", "u'", "v_{1}", "v_2"],
        _ => [["a", "b", "c", "d"], ["y", "x", "u1", "u2"]][rng.usize(..2)],
    };
    let times = match format {
        Unicode => [" ", " · "][rng.usize(..2)],
        Latex => [" ", r" \cdot "][rng.usize(..2)],
        _ => " * ",
    };
    let says_central = is_print && rng.bool();
    let mut relations = Vec::new();
    for ([j, i], tail) in tails {
        let (b, a) = (names[j - 1], names[i - 1]);
        let each = |write: &dyn Fn(usize, i32) -> String, between| {
            tail.iter()
                .map(|(k, t)| write(*k, *t))
                .collect::<Vec<_>>()
                .join(between)
        };
        let power = |k: usize, t| match format {
            Latex => format!("{} ^ {{ {t} }}", names[k - 1]),
            _ => format!("{} ^ {t}", names[k - 1]),
        };
        let word = each(&power, times);
        let commutator = match format {
            MagmaFinite => format!("( {b} , {a} )"),
            GapFinite => format!("Comm( {b} , {a} )"),
            Sage => format!("{b} ^ -1 * {a} ^ -1 * {b} * {a}"),
            _ => format!("[ {b} , {a} ]"),
        };
        relations.push(match (format, rng.usize(..3)) {
            (Plain | Unicode | Latex | MagmaFinite | GapFinite | Sage, _)
                if tail.is_empty() && !says_central =>
            {
                commutator
            }
            _ if tail.is_empty() => continue,
            (GapCollector, 0) => format!(
                "SetCommutator( c , {j} , {i} , [ {} ] ) ;",
                each(&|k, t| format!("{k} , {t}"), " , ")
            ),
            (GapCollector, _) => format!(
                "SetConjugate( c , {j} , {i} , [ {j} , 1 , {} ] ) ;",
                each(&|k, t| format!("{k} , {t}"), " , ")
            ),
            (Oscar, _) => format!(
                "set_conjugate!( c , {j} , {i} , [ {j} => 1 , {} ] )",
                each(&|k, t| format!("{k} => {t}"), " , ")
            ),
            (GapFinite | Sage, _) => format!("{commutator} / ( {word} )"),
            (NqOutput | GapPrinted | MagmaPolycyclic, _) | (_, 0) => {
                format!("{b} ^ {a} = {b}{times}{word}")
            }
            (_, 1) => format!("{b}{times}{a} = {a}{times}{b}{times}{word}"),
            _ => format!("{commutator} = {word}"),
        });
    }
    if says_central {
        relations.push(if rng.bool() {
            format!("{} central", names[3])
        } else {
            "all other commutators trivial".into()
        });
    }
    rng.shuffle(&mut relations);
    let (generators, list, lines) = (
        names.join(" , "),
        relations.join(" , "),
        relations.join(" \n "),
    );
    match format {
        Plain => format!(
            " < {generators} {} {list} > ",
            ["|", ":", ";"][rng.usize(..3)]
        ),
        Unicode => format!(" G = ⟨ {generators} ∣ {list} ⟩ . "),
        Latex => format!(r"\[ \Gamma = \left\langle {generators} \mid {list} \right\rangle \]"),
        NqOutput => format!("#\tu\t|--->\tA\n < {generators} | {list} > "),
        GapPrinted => format!(" {lines} "),
        Preset => format!(
            "generators:\n\t[{}]\nrelations:\n\t[\" {list} \"]\n",
            names.join(",")
        )
        .replace('\t', "  "),
        MagmaFinite => format!(" G := Group< {generators} | {list} > ; "),
        MagmaPolycyclic => format!(" G := PolycyclicGroup< {generators} | {list} > ; "),
        GapFinite => format!(" F := FreeGroup( 4 ) ; G := F / [ {list} ] ; "),
        GapCollector => {
            format!(" c := FromTheLeftCollector( 4 ) ; {lines} G := PcpGroupByCollector( c ) ; ")
        }
        Oscar => format!(" c = collector( 4 , Int ) \n {lines} \n G = pc_group( c ) "),
        Sage => format!(" F.< {generators} > = FreeGroup( ) \n G = F / [ {list} ] "),
        GapMatrices | LatexMatrices | Law => modelled(tails[0].1[0].1, format, rng),
    }
}

#[test]
fn a_group_in_any_style_reads_back_as_itself() {
    let mut rng = Rng::with_seed(1);
    for format in FORMATS.repeat(6) {
        let (tails, code) = random_group(format, &mut rng);
        let text = written(&tails, format, &mut rng);
        let run = with_file("group.txt", &text, &["export", "--format", "code"]);
        assert_eq!(run.out, code, "{text}\n{}", run.err);
    }
}

/// None of these can leave the meaning as it was, as a second `;` or a factor 1 would.
const STRAYS: [&str; 9] = ["q", "* q", "17 *", "(", "]", "^ q", "× Z", "/ q", "= q"];

#[test]
fn no_inserted_token_goes_unnoticed() {
    let mut rng = Rng::with_seed(2);
    let mut unnoticed = Vec::new();
    for format in FORMATS {
        let text = written(&random_group(format, &mut rng).0, format, &mut rng);
        // A bound on the class keeps the work small if a relation is weakened.
        let result = |text: &str| {
            let run = with_file(
                "group.txt",
                text,
                &["export", "--class", "4", "--format", "yaml"],
            );
            assert!(matches!(run.status, Some(0..=2)), "{text}\n{}", run.err);
            (run.status, run.out, run.err)
        };
        let before = result(&text);
        assert_eq!(before.0, Some(0), "{text}\n{}", before.2);
        let gaps: Vec<usize> = text.match_indices(' ').map(|(place, _)| place).collect();
        let ends = [gaps[0], gaps[gaps.len() - 1]];
        for place in ends.into_iter().chain(rng.choose_multiple(gaps, 18)) {
            let changed = format!(
                "{} {}{}",
                &text[..place],
                STRAYS[rng.usize(..STRAYS.len())],
                &text[place..]
            );
            if result(&changed) == before {
                unnoticed.push(changed);
            }
        }
    }
    assert!(unnoticed.is_empty(), "{unnoticed:#?}");
}

#[test]
fn no_comment_or_string_decides_the_format() {
    let signs = "x := 1; G := Group< a | a >; F = FreeGroup(2); collector(3) gap>";
    for text in [
        format!("c := FromTheLeftCollector(2);\nG := PcpGroupByCollector(c);\nPrint(\"{signs}\");"),
        format!("/* {signs} */ Group< a, b | (a, b) >; // {signs}"),
        format!("c = collector(2, Int)\nG = pc_group(c)\nprintln(\"{signs}\")"),
        format!("F.<a,b> = FreeGroup()\nG = F / [a*b/a/b]\nprint('{signs}')"),
    ] {
        let run = code_of("group.txt", &text);
        assert_eq!(run.out, "2:\n", "{text}\n{}", run.err);
    }
}

#[test]
fn an_unclosed_presentation_is_refused_at_its_bracket() {
    for text in ["G = < a, b | [b,a]", "⟨ a | ⟩ × ⟨ a, b | [b,a]"] {
        code_of("group.txt", text).refused(&["never closed", "^"]);
    }
}

#[test]
fn a_quotient_that_is_only_printed_is_the_group_unless_another_has_a_name() {
    let length = |end: &str| {
        let text = format!("F := FreeGroup(2); P := F / [LeftNormedComm([F.2, F.1, F.2])]; {end}");
        code_of("group.g", text).out.chars().next()
    };
    assert_eq!(length("Print(NilpotentQuotient(P, 3));"), Some('4'));
    let named = "G := NilpotentQuotient(P, 2); Print(NilpotentQuotient(P, 3));";
    assert_eq!(length(named), Some('3'));
}
