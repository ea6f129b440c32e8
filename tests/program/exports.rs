//! Awkward names, titles and exponents, in the programs that have to read them.

use std::fs;
use std::process::Command;

use crate::files::with_file;
use crate::other_programs::python;
use crate::support::*;

const AWKWARD: &str = "name: 'a |---> b'\nhirsch_length: 10\nt: {t123: 2}\n\
    generators: [α, a, break, Size, div, alpha, u_1, u1, E, time]\n";

fn export(format: &str) -> String {
    let arguments = ["export", "--names", "--format", format];
    with_file("awkward.yaml", AWKWARD, &arguments).ok()
}

fn matrix(format: &str, element: &str) -> String {
    nilscope(&[
        "matrices",
        "3:t123=1",
        "--format",
        format,
        "--element",
        element,
    ])
    .ok()
}

#[test]
fn an_export_says_what_it_renamed_and_reads_back() {
    for format in ["gap", "nq", "magma"] {
        let text = export(format);
        assert!(text.contains("alpha (U+03B1) is alpha_"), "{text}");
        let read = with_file("read.txt", text, &["eval", "[g2,g1]"]);
        assert_eq!(read.ok(), "g3^2\n");
    }
    assert!(export("magma").contains("div is div_"));
    assert!(export("latex").contains("[a, \\alpha]"));
    let product = with_file("awkward.yaml", AWKWARD, &["eval", "--names", "g1*g2"]);
    assert!(product.err.contains("look alike"));
    let greek = "hirsch_length: 2\ngenerators: [α, a]\n";
    let product = with_file("greek.yaml", greek, &["eval", "--names", "g1*g2"]);
    assert_eq!(product.ok(), "alpha*a\n");
}

#[test]
fn magma_gets_the_conjugates_by_inverses() {
    // Conjugating g2*g3^-1*g4 by g1 gives (g2*g3)*(g3*g4)^-1*g4, which is g2.
    let text = nilscope(&["export", "4:t123=1,t134=1", "--format", "magma"]).ok();
    assert!(text.contains("g2^(g1^-1) = g2*g3^-1*g4,"), "{text}");
    let text = nilscope(&["export", "fails-first", "--format", "magma"]).ok();
    assert!(text.contains("missing"), "{text}");
}

#[test]
fn large_exponents_for_nq_keep_their_value() {
    for value in ["2147483648", "-2147483648", "-9000000000000000001"] {
        let text = nilscope(&["export", &format!("3:t123={value}"), "--format", "nq"]).ok();
        assert!(!text.contains(value), "{text}");
        let read = with_file("large.nq", text, &["eval", "[g2,g1]"]);
        assert_eq!(read.ok(), format!("g3^{value}\n"));
    }
}

#[test]
#[ignore = "needs GAP"]
fn gap_accepts_awkward_names() {
    let script = export("gap")
        + "Print(Comm(a, alpha_) = break_^2, Size_ = G.4);\n"
        + &matrix("gap", "(g1*g2)^od*g3^(fi-2*a)")
        + "m := matrix;;\n"
        + &matrix("gap", "(g1*g2)^5*g3^(3-2*7)")
        + "Print(m(7, 3, 5) = matrix, \"\\n\");";
    assert_eq!(gap(&script), "truetruetrue\n");
}

#[test]
#[ignore = "needs nq"]
fn nq_accepts_awkward_names_and_large_exponents() {
    let large = "4:t124=1,t134=5000000003";
    let large = nilscope(&["export", large, "--format", "nq"]).ok();
    // Beyond class 1, nq takes a time that grows with the exponent.
    for (text, class, length) in [(export("nq"), "2", 10), (large, "1", 3)] {
        let output = run(Command::new("anu-nq").arg(class), &text);
        assert_eq!(output.status, Some(0), "{}{}", output.out, output.err);
        let info = with_file("output.txt", output.out, &["info", "--format", "json"]).json();
        assert_eq!(info["hirsch_length"], length);
    }
}

#[test]
#[ignore = "needs Python"]
fn python_accepts_awkward_names() {
    let script = matrix("python", "(g1*g2)^lambda*g3^(pass-2*a+lambda_)")
        + "m = matrix\n"
        + &matrix("python", "(g1*g2)^5*g3^(3-2*7+100)")
        + "print(m(a=7, pass_=3, lambda__=5, lambda_=100) == matrix)";
    assert_eq!(python(&script), "True\n");
}

#[test]
#[ignore = "needs pdflatex"]
fn pdflatex_accepts_awkward_names() {
    let folder = tempfile::tempdir().unwrap();
    let body = export("latex") + &matrix("latex", "(g1*g2)^(lambda*a)*g3^(u_1*my_name)");
    let greek = "hirsch_length: 6\nt: {t123: 2}\ngenerators: [ο, Α, Ω2, ς, é, e]\n";
    let arguments = ["export", "--names", "--format", "latex"];
    let body = body + &with_file("greek.yaml", greek, &arguments).ok();
    let start = "\\documentclass{article}\\usepackage{amsmath}\\begin{document}";
    let document = format!("{start}\n{body}\\end{{document}}");
    fs::write(folder.path().join("names.tex"), document).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "names.tex"];
    let log = run(
        Command::new("pdflatex")
            .args(arguments)
            .current_dir(&folder),
        "",
    );
    assert_eq!(log.status, Some(0), "{}", log.out);
}
