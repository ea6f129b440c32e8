//! Presentations as papers print them. Each is compared with the same group written out in full.

use crate::files::{code_of, with_file};

#[track_caller]
fn opens_as(text: &str, code: &str) -> String {
    let run = code_of("group.txt", text);
    let notes = run.err.clone();
    assert_eq!(run.ok().trim(), code, "{text}");
    notes
}

const H: &str = "<x,y,w | [y,x] = w^2, [w,x], [w,y]>";

#[test]
fn direct_factors_are_kept() {
    for (text, code) in [
        (
            r"\Gamma = \langle x,y,w \mid [y,x]=w^2, [w,x]=[w,y]=1 \rangle \times \mathbb{Z}."
                .into(),
            "4:t123=2",
        ),
        (format!("{H} × Z^2"), "5:t123=2"),
        (format!("{H} x ℤ² × <u>"), "6:t123=2"),
        (format!("N := Z × {H};"), "4:t234=2"),
        (format!("{H} × {H}"), "6:t123=2,t456=2"),
    ] {
        opens_as(&text, code);
    }
}

#[test]
fn other_text_outside_is_noted_or_refused() {
    assert_eq!(opens_as(&format!("H_3(Z) = {H}."), "3:t123=2"), "");
    let notes = opens_as(&format!("Let G = {H} be our group."), "3:t123=2");
    assert!(
        notes.contains("Let G") && notes.contains("be our group"),
        "{notes}"
    );
    for (before, after) in [
        ("", "* Z"),
        ("", "/ N"),
        ("", "× Z_2"),
        ("", "⋊ Z"),
        ("", "^2"),
        ("A ×", ""),
        ("Z *", ""),
        ("", H),
    ] {
        code_of("group.txt", format!("{before} {H} {after}")).refused(&["column"]);
    }
}

#[test]
fn relations_in_words_and_other_spellings() {
    for text in [
        "<x,y,w | [y,x] = w^2, w central>",
        "<x,y,w | [y,x] = w^2 and w is central>",
        "<x,y,w | [y,x] = w^2> with w central.",
        "<x,y,w | [y,x] = w^2, w commutes with x and y>",
        "<x,y,w | [y,x] = w^2, x and w commute, y, w commute>",
        "<x,y,w | [y,x] = w^2, all other commutators are trivial>",
        "<x,y,w | [y,x] = w^2, all other pairs of generators commute>",
        r"\langle x,y,w \mid [y,x] = w^{\binom{2}{1}}, \text{ other commutators} = \mathrm{e} \rangle",
        "<a,n,d | na = and^2, ad = da, nd = dn>",
        "<x,y,w | k = w^2, wx = xw, wy = yw, where k = y^-1x^-1yx>",
        "< x,y,w ; [y,x] = w^(2*3-4), [w,_1 x], [w,{}_1 y] >",
        "⟨x_1, …, x_3 ∣ x₂x₁ = x_1x_{2}·x_3^2, x_3 central⟩",
        "⟨x, x', x'' ∣ x'x = xx'x''^2, x'' central⟩",
        "⟨x, y, w ∣ y^x^-1 = y w^-2, w central⟩",
        "generators: [x, y, w]\nrelations: ['[y,x] = w^2', w central]",
    ] {
        opens_as(text, "3:t123=2");
    }
    opens_as(
        "<a,b,c,d | [b,a] = c*d^3, c and d are central>",
        "4:t123=1,t124=3",
    );
}

#[test]
fn what_could_mean_two_things_is_refused_or_noted() {
    for (text, mention) in [
        ("<x,y,w | y^x^-1 = y*w, [w,x], [w,y]>", "ambiguous"),
        ("<x,y,w | [y,x] = w, w is not central>", "not understood"),
        (
            "<x,y,w | [y,x] = w, all other generators trivial>",
            "not understood",
        ),
        ("<x,y | [y,x,x], [y,x] and x^2 commute>", "which elements"),
        (
            "<x,y,w | [y,x] = w, w central, where [x,y] = x y x^-1 y^-1>",
            "define a name",
        ),
        ("<x1, x2, ... | [x2,x1]>", "range"),
    ] {
        code_of("group.txt", text).refused(&[mention]);
    }
    assert!(opens_as("<x,y,w | [y,x] = w^2^3, [w,x], [w,y]>", "3:t123=6").contains("as nq"));
}

#[test]
fn a_comment_chooses_no_format() {
    let length =
        |text: String| with_file("g.txt", text, &["eval", "--class", "2", "HirschLength(G)"]).ok();
    let group = "< A, B, C | [C,A] >";
    for comment in [
        "The nilpotent quotient is wanted",
        "we send A and B |---> C",
        "G := Group<a | a>; FreeGroup(2);",
    ] {
        // Three generators, and two of their three commutators.
        assert_eq!(length(format!("# {comment}\n{group}")), "5\n", "{comment}");
    }
    assert_eq!(
        length(format!("#    The nilpotent quotient :\n{group}")),
        "3\n"
    );
    let output = "#    u |---> A*B^2\n<A,B,C | B^A =: B*C>";
    assert_eq!(with_file("g.txt", output, &["eval", "u"]).ok(), "g1*g2^2\n");
}
