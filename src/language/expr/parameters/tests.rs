use ibig::IBig;

use crate::algebra::poly::Poly;
use crate::base::index::Triple;
use crate::base::limits::Budget;
use crate::groups::group::Group;
use crate::groups::parametric::Parametric;
use crate::groups::presentation::Presentation;
use crate::language::expr::{ElementStyle, Environment, Outcome, Scope};
use crate::language::notation::Dialect;

/// Each constant is c + p·q for a pair of parameters p and q, or c + p.
fn family(length: usize, names: [&str; 2], random: &mut fastrand::Rng) -> Parametric {
    let blank = Presentation::from_share_code(&format!("{length}:")).unwrap();
    let mut family = Parametric::from(&blank);
    let vars = names.map(|name| Poly::from(family.declare(name, random.i32(-4..=4).into())));
    // Without these constants the paper's two equations hold at length 5.
    let is_free = |t: &Triple| !matches!(t.numbers(), [3, 4, 5] | [1, 4, 5] | [2, 4, 5]);
    for triple in Triple::all(length).filter(is_free) {
        let mut constant = vars[random.usize(..2)].clone();
        if random.bool() {
            constant = constant
                .times(&vars[random.usize(..2)], &Budget::default())
                .unwrap();
        }
        constant += Poly::from(IBig::from(random.i32(-2..=2)));
        family.set(triple, constant);
    }
    family
}

fn opened(family: &Parametric) -> (Group, Scope) {
    let budget = Budget::default();
    let member = Group::consistent(&family.current(), &budget).unwrap();
    let group = member.in_family(family, &budget).unwrap();
    assert!(group.family().is_some());
    (
        group,
        Scope::new(family.length(), &[]).with_parameters(family),
    )
}

#[test]
fn substituting_and_computing_commute() {
    let mut random = fastrand::Rng::with_seed(25);
    for round in 0..12 {
        let (length, budget) = (3 + round % 3, &Budget::default());
        let names @ [p, q] = [["k", "m"], ["x", "y"], ["a1", "b2"], ["y", "a2"]][round % 4];
        let family = family(length, names, &mut random);
        let (group, mut scope) = opened(&family);
        // This side knows nothing of families: its parameters are ordinary variables.
        let (member, mut plain) = (group.member(), Scope::new(length, &[]));
        let [in_symbols, in_integers] =
            [&group, &member].map(|group| Environment::elements(group, budget).rational_if(true));
        for parameter in family.parameters() {
            plain.define(
                &parameter.name,
                &format!("0 + {}", parameter.value).replace("+ -", "- "),
                in_integers,
            );
        }
        let mut vector = || {
            let entries = Vec::from_iter((0..length).map(|_| random.i32(-3..=3).to_string()));
            format!("({})", entries.join(", "))
        };
        let (a, b) = (vector(), vector());
        for line in [
            format!("{a}*{b}*{a}*{b}"),
            format!("{a}^-1*{b}^7"),
            format!("[{a}, {b}*g1^{p}]"),
            format!("{a}^({p} - {q})"),
            format!("{a}^{b}*g2^t123"),
            format!("{a}^(1/2)"),
            format!("Log({a}*{b})"),
            format!("Exp([e2, e1 + {q}*e2] + e1)"),
        ] {
            let general = scope.run(&line, in_symbols).unwrap().unwrap();
            assert_eq!(general.notes, [""; 0], "{line}");
            let substituted = scope.at_current_values(general.value, budget).unwrap();
            assert_eq!(
                substituted,
                plain.result(&line, in_integers).unwrap(),
                "{line}"
            );
        }
    }
}

#[test]
fn identities_are_for_all_values_and_subgroups_for_one() {
    let mut family = Parametric::from(&Presentation::from_share_code("3:").unwrap());
    let k = family.declare("k", 3.into());
    family.set(Triple::FIRST, k.into());
    let ((group, mut scope), budget) = (opened(&family), Budget::default());
    let context = Environment::elements(&group, &budget);
    for (line, expected, is_at_3) in [
        ("[g2, g1] == g3^k", "true", false),
        ("[g2, g1] == g3^3", "false", false),
        ("a = [g2, g1]; t123", "k", false),
        ("Index(G, <g1, g2>)", "3", true),
        ("a in <g3^3>", "true", true),
        ("2^k", "8", true),
        ("a", "g3^k", false),
    ] {
        let Outcome { value, notes, .. } = scope.run(line, context).unwrap().unwrap();
        let written = Dialect::Ascii.write(&value.written(ElementStyle::Word, &scope.names));
        assert_eq!(
            (&*written, notes.concat().contains("k = 3")),
            (expected, is_at_3),
            "{line}"
        );
    }
    assert!(scope.run("k = 2", context).is_err());
    scope.lacks_values = true;
    for line in ["Index(G, <g1>)", "2^k"] {
        assert!(
            scope
                .run(line, context)
                .unwrap_err()
                .on_one_line()
                .contains("--set k=")
        );
    }
}
