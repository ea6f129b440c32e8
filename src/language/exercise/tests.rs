//! In the group with [g2, g1] = g3^t, g2^b g1^a = g1^a g2^b g3^(abt).

use super::*;
use crate::base::limits::Budget;
use crate::groups::group::Group;
use crate::groups::presentation::Presentation;
use crate::language::notation::Dialect;

fn verdict(code: &str, answer: &str, reply: &str) -> String {
    let (t, budget) = (
        Presentation::from_share_code(code).unwrap(),
        Budget::default(),
    );
    let group = Group::consistent(&t, &budget).unwrap();
    let exercise = Exercise {
        answer: answer.into(),
        ..Exercise::default()
    };
    match exercise.judge(
        reply,
        &Scope::new(3, &[]),
        Environment::elements(&group, &budget),
    ) {
        Ok(Judgement::Right) => "right!".into(),
        Ok(Judgement::Unfinished(wish)) => wish.into(),
        Ok(Judgement::Wrong(place)) => Dialect::Ascii.write(&place),
        Err(problem) => problem.message,
    }
}

#[test]
fn a_reply_is_right_if_it_has_the_value_and_is_written_out() {
    for (answer, reply, said) in [
        ("g2^2*g1^3", "g1^3*g2^2*g3^6", "right!"),
        ("g2^2*g1^3", "g₁³ g₂² g₃⁶", "right!"),
        ("g2^2*g1^3", "(3, 2, 6)", "right!"),
        ("g2^2*g1^3", "g2^2*g1^3", "Write a normal form"),
        ("g2^2*g1^3", "g1^3*g2^2*g3^(2*3)", "Write a normal form"),
        (
            "g2^2*g1^3",
            "g1^3*g2^2*g3^5",
            "g1 and g2 are right; count g3 again.",
        ),
        ("g2^2*g1^3", "g1^3*g2^2*g3^-6", "look at the sign at g3"),
        ("g2^2*g1^3", "g1^3*g3^6", "g1 is right; count g2 again."),
        ("[g3, g1]", "1", "right!"),
        ("g2^y*g1^x", "g1^x*g2^y*g3^(y*x)", "right!"),
        ("(g1*g2)^n", "g1^n*g2^n*g3^(n*(n-1)/2)", "right!"),
        ("Index(G, <g1^2, g2^3>)", "36", "right!"),
        (
            "Index(G, <g1^2, g2^3>)",
            "Index(G, <g1^2, g2^3>)",
            "Give the number",
        ),
        ("Index(G, G)", "1", "right!"),
        ("Index(G, <g1>)", "infinity", "right!"),
        ("g1*g2 == g2*g1", "No", "right!"),
        ("g1*g2 == g2*g1", "yes", "That is not it."),
        ("Centre(G)", "<g3^-1>", "right!"),
        ("Centre(G)", "Centre(G)", "Give generators"),
        ("Centre(G)", "g3", "right!"),
        ("Centre(G)", "<g3^2>", "there is more"),
        ("Centre(G)", "<g2, g3>", "should not hold g2"),
    ] {
        let found = verdict("3:t123=1", answer, reply);
        assert!(found.contains(said), "{reply} for {answer}: {found}");
    }
    assert_eq!(
        verdict("3:t123=2", "g2^2*g1^3", "g1^3*g2^2*g3^12"),
        "right!"
    );
}

#[test]
fn a_reply_in_a_quotient_must_be_reduced() {
    let (budget, scope) = (&Budget::default(), Scope::new(3, &[]));
    let cover =
        Group::consistent(&Presentation::from_share_code("3:t123=1").unwrap(), budget).unwrap();
    let group = scope
        .clone()
        .quotient(&cover, &["g3^5".into()], budget)
        .unwrap();
    let exercise = Exercise {
        answer: "g2^2*g1^3".into(),
        ..Exercise::default()
    };
    let judge = |reply| {
        exercise
            .judge(reply, &scope, Environment::elements(&group, budget))
            .unwrap()
    };
    assert_eq!(judge("g1^3*g2^2*g3"), Judgement::Right);
    assert!(matches!(judge("g1^3*g2^2*g3^2"), Judgement::Wrong(_)));
    for reply in ["g1^3*g2^2*g3^6", "(3, 2, -4)"] {
        assert!(matches!(judge(reply), Judgement::Unfinished(_)));
    }
}
