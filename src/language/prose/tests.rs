use super::*;

#[test]
fn formulas_are_unicode_in_a_terminal() {
    for (source, shown) in [
        (r"$g_2^2 g_1^{-3}$", "g₂² g₁⁻³"),
        (r"$\gamma_2$ and γ₂", "γ₂ and γ₂"),
        (r"$\langle a, b \rangle \le \mathbb{Z}^2$", "⟨a, b⟩ ≤ ℤ²"),
        (r"$g_i^{x+1}g_j^yh$", "g_i^(x+1) g_j^y h"),
        (
            r"$\frac{n(n-1)}{2} = \binom n2$",
            "(n(n−1))/2 = (n choose 2)",
        ),
        (
            r"$\frac{1}{2a}$, $2\frac12$, ${a^2}^3$",
            "1/(2a), 2 1/2, (a²)³",
        ),
        (r"$a\cdot b \not\equiv 1 \pmod{4}$", "a·b ≢ 1 (mod 4)"),
        (
            r"$\begin{pmatrix} 1 & a \\ 0 & 1 \end{pmatrix}$",
            "(1, a; 0, 1)",
        ),
        (r"$5 or $6, \$x\$", "$5 or $6, $x$"),
    ] {
        assert_eq!(paragraphs(source), [shown]);
    }
    assert_eq!(
        paragraphs_in(Dialect::Ascii, r"$\alpha^2 \in \mathbb Z$"),
        [r"alpha^2 \in Z"]
    );
}

#[test]
fn paragraphs_survive_both_styles_of_yaml() {
    for style in [">", "|"] {
        let yaml = format!(
            "{style}\n  The first paragraph is wrapped before\n  Hall's name.\n\n  The second.\n"
        );
        let text: String = serde_yaml::from_str(&yaml).unwrap();
        assert_eq!(
            paragraphs(&text),
            [
                "The first paragraph is wrapped before Hall's name.",
                "The second."
            ]
        );
        assert_eq!(html(&text).matches("<p>").count(), 2);
        assert!(latex(&text).contains(".\n\nThe") && markdown(&text).contains(".\n\nThe"));
    }
    assert_eq!(paragraphs("So\n$$\nx^2\n$$. Next"), ["So", "x².", "Next"]);
    assert_eq!(
        paragraphs("Do this\n- one\n- two"),
        ["Do this", "- one", "- two"]
    );
}

#[test]
fn each_format_has_real_mathematics() {
    assert_eq!(
        latex("$z^4$, γ₂, g₁⁻¹ ∈ ℤ, Erdős"),
        r"$z^4$, $\gamma_2$, $g_1^{-1}$ $\in$ $\mathbb{Z}$, Erd\H{o}s"
    );
    assert_eq!(
        markdown(r"γ₂: $|z^4|<a*b$"),
        r"γ₂: $\vert z^4\vert\lt a\ast b$"
    );
    assert!(html("$z^4$").contains("<msup><mi>z</mi><mn>4</mn></msup>"));
    assert!(html("$$z$$").contains("display=\"block\""));
    assert_eq!(
        Vec::from_iter(unset_characters(&latex(r"群 $\text{论}$ é"))),
        ["7FA4", "8BBA"]
    );
}

#[test]
fn every_listed_sign_has_mathml() {
    let without =
        symbols::all().filter(|(_, name)| !html(&format!("$a \\{name} b$")).contains("<math"));
    assert_eq!(Vec::from_iter(without), []);
}

#[test]
fn what_is_not_listed_stays_text() {
    let deep = format!("${}x{}$", "{".repeat(999), "}".repeat(999));
    for source in [
        r"\input{x}",
        r"$\input{x}$",
        r"$$\write18{x}$$",
        "$^^5cinput x$",
        r"$\text{\input x}$",
        r"$\def\a{\a}\a$",
        r"$\begin{document}\end{document}$",
        "$a^b^c$",
        "$a}$",
        "${a$",
        "$a%$",
        "$a&b$",
        r"$\left(a$",
        "a $ b",
        "$$",
        "$ $",
        "<script>x</script>",
        r"$\text{<script>}$",
        r"$\href{x}{y}$",
        &deep,
    ] {
        assert_eq!(paragraphs(source), [source]);
        assert_eq!(latex(source), latex_literal(source));
        assert_eq!(markdown(source), markdown_literal(source));
        assert_eq!(html_inline(source), html_literal(source));
    }
    assert_eq!(paragraphs("\u{1b}[2J $\u{202e}$"), ["?[2J ?"]);
}

#[test]
fn no_mixture_of_pieces_makes_a_command_or_a_tag() {
    let pieces: Vec<&str> = r"$ $ $ $$ \ { } ^ _ < > script input ^^5c \text{ \not \frac \left \right ( [ ] ' ² ₁ γ 群 & \\ \sqrt \mathbb \operatorname{ \begin{cases} \end{cases}".split(' ').chain([" ", "\n"]).collect();
    let mut random = fastrand::Rng::with_seed(24);
    for _ in 0..3000 {
        let inner: String = (0..random.usize(1..7))
            .map(|_| pieces[random.usize(..pieces.len())])
            .collect();
        let source = format!("${inner}$");
        let (code, page) = (latex(&source), html(&source));
        assert!(
            code.is_ascii() && !code.contains("\\input") && !code.contains("^^"),
            "{source}"
        );
        assert!(!markdown(&source).contains('<'), "{source}");
        let is_known = |tag: &str| tag.trim_start_matches('/').starts_with(['m', 'p']);
        assert!(page.split('<').skip(1).all(is_known), "{source}: {page}");
        assert!(!paragraphs(&source).concat().contains(char::is_control));
    }
}
