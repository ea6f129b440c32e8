//! Groups that are given by matrices or by a law on tuples. The expected values are products of
//! those matrices, and values of those laws.

use serde_json::json;

use crate::support::nilscope;

const HEISENBERG: &str = "(x,y,z)(x',y',z') = (x+x', y+y', z+z'+xy')";
const LOWER: &str = "A = [[1,0,0],[1/2,1,0],[0,0,1]]\nB = [[1,0,0],[0,1,0],[0,-2/3,1]]";

fn matrix_of(group: &str, element: &str) -> serde_json::Value {
    nilscope(&["matrices", group, "--element", element, "--format", "json"]).json()["element"]
        .clone()
}

fn product_in(group: &str, a: &str, b: &str) -> String {
    let product = format!("Coordinates(FromCoordinates({a})*FromCoordinates({b}))");
    nilscope(&["eval", group, &product]).ok().trim().into()
}

#[test]
fn matrices_are_read_and_shown_as_they_are_printed() {
    for (text, product) in [
        (
            "[[[1,-2,0],[0,1,0],[0,0,1]], [[1,0,0],[0,1,3],[0,0,1]]]",
            "m1*m2",
        ),
        (
            "[ 1 -2  0]\n[0 1 0]\n[0 0 1]\n\n[1 0 0]\n[0 1 3]\n[0 0 1]",
            "m1*m2",
        ),
        (
            "[\n[1 -2 0]  [1 0 0]\n[0 1 0]  [0 1 3]\n[0 0 1], [0 0 1]\n]",
            "m1*m2",
        ),
        (
            "P = [1 -2 0; 0 1 0; 0 0 1]; Q = matrix(ZZ, 3, [[1,0,0],[0,1,3],[0,0,1]])",
            "P*Q",
        ),
        (
            r"P = \begin{pmatrix} 1&-2&0 \\ &1& \\ &&1 \end{pmatrix}, \quad Q = \begin{bmatrix} 1&0&0 \\ 0&1&\frac{6}{2} \\ 0&0&1 \end{bmatrix}.",
            "P*Q",
        ),
    ] {
        let expected = json!([["1", "-2", "-6"], ["0", "1", "3"], ["0", "0", "1"]]);
        assert_eq!(matrix_of(text, product), expected, "{text}");
    }
    let expected = json!([["1", "0", "0"], ["1/2", "1", "0"], ["-1/3", "-2/3", "1"]]);
    assert_eq!(matrix_of(LOWER, "B*A"), expected);
    assert_eq!(
        matrix_of(&nilscope(&["export", LOWER]).ok(), "B*A"),
        expected
    );
    let python = nilscope(&["matrices", LOWER, "--format", "python"]).ok();
    assert!(python.contains("Fraction(1, 2)"), "{python}");
}

#[test]
fn a_matrix_that_is_left_out_is_named() {
    let text = "a := [[1,2],[0,1]];; b := [[1,1],[0,1]];; G := Group(a);";
    let run = nilscope(&["matrices", text, "--format", "json"]);
    assert!(run.err.contains("left out: `b`"), "{}", run.err);
    assert_eq!(run.json()["generators"], json!([[["1", "2"], ["0", "1"]]]));
}

#[test]
fn a_law_gives_the_products_of_tuples() {
    for (law, product) in [
        (HEISENBERG, "[5, 7, 14]"),
        (
            r"(x_1,y_1,z_1) \cdot (x_2,y_2,z_2) = (x_1+x_2, y_1+y_2, z_1+z_2+3x_1y_2).",
            "[5, 7, 24]",
        ),
        ("(c,a,b) ∘ (w,u,v) = (c+w+av-bu, a+u, b+v)", "[2, 7, 9]"),
        (
            "(u,y,z)*(p,q,r) = (u+p+(u-z)q, y+q, z+r+(u-z)q)",
            "[-5, 7, -1]",
        ),
        (
            "(x,y,z)(a,b,c) = (x+a, y+b, z+c+(xa^2+x^2a)/2)",
            "[5, 7, 19]",
        ),
    ] {
        assert_eq!(product_in(law, "1,2,3", "[4,5,6]"), product, "{law}");
    }
    let law = r"(x,y,z,w)(a,b,c,d) = (x+a, y+b, z+c+xb, w+d+xc+\binom{x}{2}b)";
    assert_eq!(product_in(law, "3,2,3,1", "4,5,6,7"), "[7, 7, 24, 41]");
    assert_eq!(product_in(HEISENBERG, "x,0,0", "0,y,0"), "[x, y, x*y]");
    let saved = nilscope(&["export", HEISENBERG]).ok();
    assert!(saved.starts_with("format: 3"));
    assert_eq!(product_in(&saved, "1,2,3", "4,5,6"), "[5, 7, 14]");
    let edited = saved.replace("t123: -1", "t123: 5");
    nilscope(&["eval", &edited, "Coordinates(g1)"]).refused(&["was dropped", "law on tuples"]);
}

#[test]
fn what_is_no_group_is_refused_with_the_cause() {
    for (text, mention) in [
        ("(x,y)(a,b) = (x+a, y+b+x^2a)", "not associative"),
        ("(x,y)(a,b) = (x+a, y+b+x)", "(1, 0)(0, 0) = (1, 1)"),
        ("(x,y)(a,b) = (x+a, y+b+xa/2)", "in (1, 0)(1, 0)"),
        ("(x,y)(a,b) = (x+a, y+b+yb)", "(0, 1) has no inverse"),
        ("(x,y)(a,b) = (x+a, y+(-1)^x b)", "polynomial"),
        ("(x,y)(a,b) = (x+a, y+b+kxa)", "`kxa`"),
        ("(x,y)(a,b) = (x+a, y+b) mod 5", "`mod`"),
        ("[1 1 - 2]\n[0 1 0]\n[0 0 1]", "subtraction"),
        ("[[[1,1],[0,1]]^2]", "cannot follow"),
        ("[[[1,1],[0,2]]]", "row 2, column 2"),
    ] {
        nilscope(&["info", text]).refused(&[mention]);
    }
}
