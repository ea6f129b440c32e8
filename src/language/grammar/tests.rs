//! The shape of the tree, for each way in which the formats differ.

use super::*;

const GAP: Syntax = Syntax {
    names: NameStyle::Gap,
    keywords: &["and", "or", "not", "mod", "in", "quit"],
    last_words: &["quit"],
    angles_compare: true,
    towers: Towers::Refused,
    ..Syntax::PROGRAM
};

const PYTHON: Syntax = Syntax {
    assignments: &["="],
    lines_end_statements: true,
    ..Syntax::PROGRAM
};

/// With brackets around every node that has parts.
fn shape(expr: &Expr) -> String {
    let all = |head: &str, parts: &mut dyn Iterator<Item = &Expr>| {
        format!(
            "({head}{})",
            String::from_iter(parts.map(|part| format!(" {}", shape(part))))
        )
    };
    match &expr.node {
        Node::Number(value) => value.to_string(),
        Node::Name(name) | Node::Text(name) => name.to_string(),
        Node::Negative(inner) => format!("-{}", shape(inner)),
        Node::Not(inner) => format!("(not {})", shape(inner)),
        Node::Sum(parts) => all("+", &mut parts.iter().map(|part| &part.expr)),
        Node::Product(parts) => all("*", &mut parts.iter().map(|part| &part.expr)),
        Node::Power(a, b) => all("^", &mut [&**a, b].into_iter()),
        Node::Member(a, b) => all(".", &mut [&**a, b].into_iter()),
        Node::Binary(operator, a, b) => all(&format!("{operator:?}"), &mut [&**a, b].into_iter()),
        Node::Tuple(parts) if parts.len() == 1 => shape(&parts[0]),
        Node::Tuple(parts) => all("tuple", &mut parts.iter()),
        Node::Chain(parts) => all("=", &mut parts.iter()),
        Node::Brackets(parts) | Node::Braces(parts) => all("list", &mut parts.iter()),
        Node::Entry(owner, parts) => all("at", &mut [&**owner].into_iter().chain(parts)),
        Node::Repeated(count, entry) => format!("({count} times {})", shape(entry)),
        Node::Lambda(name, body) => format!("({name} -> {})", shape(body)),
        Node::Range(range) => all(
            "..",
            &mut [&range.first]
                .into_iter()
                .chain(&range.second)
                .chain([&range.last]),
        ),
        Node::Call(call) => {
            let options = call.options.iter().map(|option| &option.value);
            all(&call.name, &mut call.arguments.iter().chain(options))
        }
        Node::Constructor(made) => {
            let parts = made
                .category
                .iter()
                .chain(&made.left)
                .chain(made.right.iter().flatten());
            all(
                &made.name,
                &mut parts.chain(made.options.iter().map(|option| &option.value)),
            )
        }
        other => format!("{other:?}"),
    }
}

fn read(text: &str, syntax: &Syntax) -> Result<String, String> {
    let parsed = tokens(text, syntax).and_then(|tokens| {
        let mut parser = Parser::new(text, tokens, syntax);
        let expr = parser.expression()?;
        parser.finish(shape(&expr))
    });
    parsed.map_err(|problem| problem.message)
}

#[test]
#[rustfmt::skip]
fn each_syntax_gives_the_tree_that_its_users_mean() {
    let nq = Syntax { towers: Towers::FromTheLeft, ..Syntax::PRINT };
    for (syntax, text, tree) in [
        (&Syntax::PRINT, "b^a^-1 = b c²", "(Equal (^ b (^ a -1)) (* b (^ c 2)))"),
        (&nq, "b^a^-1 =: c.1", "(Equal (^ (^ b a) -1) c.1)"),
        (&Syntax::PRINT, "[b,_2 a] = [b, 3 a] = [b,₂ a]", "(= (list b (2 times a)) (list b (3 times a)) (list b (2 times a)))"),
        (&Syntax::PRINT, r"\alpha_{1}' \cdot \mathrm{e} u₂", "(* alpha_1' e u2)"),
        (&Syntax::PRINT, r"\begin{pmatrix} 1 & \frac{1}{2} \\ 0 & 1 \\ \end{pmatrix}", "(list (list 1 (* 1 2)) (list 0 1))"),
        (&Syntax::CALCULATOR, r"g_{1}^{\binom{n}{2}} K.2", "(* (^ g1 (Binomial n 2)) (. K 2))"),
        (&GAP, "not 2x.1^-2 < 12\\\n34 and a mod 2 * 3 = 1", "(And (not (Less (^ (. 2x 1) -2) 1234)) (Equal (* (Mod a 2) 3) 1))"),
        (&GAP, "List([1,3..n], k -> L[k] : class := 4)", "(List (.. 1 3 n) (k -> (at L k)) 4)"),
        (&Syntax::PROGRAM, "quo< GrpGPC : F | b^a^-1 = (b,a), {} : Check := false >", "(quo GrpGPC F (Equal (^ b (^ a -1)) (tuple b a)) (list) false)"),
        (&PYTHON, "F.quotient([2 => 1,\n 3], name='x')", "(quotient F (list (Pair 2 1) 3) x)"),
    ] {
        assert_eq!(read(text, syntax).as_deref(), Ok(tree), "{text}");
    }
}

#[test]
fn what_has_no_meaning_is_refused() {
    for (syntax, text, cause) in [
        (&Syntax::PRINT, "a^b^c", "ambiguous"),
        (&Syntax::PRINT, r"a \rtimes b", r"`\rtimes` has no meaning"),
        (&Syntax::PRINT, r"\begin{pmatrix} 1", "never ends"),
        (&Syntax::PRINT, "a ? b", "no meaning"),
        (&GAP, "a b", "expected an operator"),
        (&GAP, "a < b < c", "expected an operator"),
        (&GAP, &"a.b".repeat(5000), "nesting"),
        (&GAP, &format!("{}a", "not ".repeat(5000)), "nesting"),
        (
            &Syntax::PROGRAM,
            &format!("{}a", "a^".repeat(5000)),
            "nesting",
        ),
    ] {
        assert!(
            read(text, syntax).is_err_and(|said| said.contains(cause)),
            "{text:.40}"
        );
    }
}
