//! A group law on tuples of integers, such as `(x,y,z)(x',y',z') = (x+x', y+y', z+z'+xy')`.

use std::sync::Arc;

use ibig::IBig;

use super::formula::{Formulas, leading_tokens};
use super::relations::{Imported, Options};
use crate::algebra::poly::{Poly, Scalar, Var};
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::groups::malcev::{
    AxiomFailure, Model, ModelElements, NonZeroPoint, TupleGroup, TupleLaw,
};
use crate::language::grammar::{Expr, Node, Parser, Syntax, Token, TokenKind, tokens};

const SYNTAX: Syntax = Syntax {
    line_comments: &["#", "%"],
    engel_counts: false,
    ..Syntax::PRINT
};

/// What follows a bracketed list of names and perhaps a sign of multiplication.
fn after_a_factor(tokens: &[Token]) -> Option<&[Token]> {
    use TokenKind::*;
    let (opening, rest) = tokens.split_first()?;
    let is_inside = |token: &Token| matches!(token.kind, Name(_) | Comma | Semicolon | Ellipsis);
    let (closing, rest) = rest[rest.iter().position(|token| !is_inside(token))?..].split_first()?;
    let has_a_sign = matches!(rest.first()?.kind, Times | Cross | Plus);
    (opening.kind == Open('(') && closing.kind == Close(')'))
        .then(|| &rest[usize::from(has_a_sign)..])
}

/// Whether the text begins with two tuples of names and `=`. With `==` it is a calculation.
pub fn recognises(text: &str) -> bool {
    let tokens = leading_tokens(text, &SYNTAX);
    let next = after_a_factor(&tokens)
        .and_then(after_a_factor)
        .and_then(<[_]>::first);
    next.is_some_and(|sign| sign.kind == TokenKind::Equal && &text[sign.span.clone()] != "==")
}

/// The two factors and their product.
fn parsed(text: &str) -> Result<[Expr; 3], Problem> {
    use TokenKind::*;
    let mut tokens = tokens(text, &SYNTAX)?;
    for place in 1..tokens.len() {
        let is_called = tokens[place].kind == Open('(');
        let kind = &mut tokens[place - 1].kind;
        match &*kind {
            // Some authors set the central coordinates apart, as in (x, y; z).
            Semicolon => *kind = Comma,
            Name(name)
                if is_called && ["Binomial", "binomial", "binom"].contains(&name.as_str()) =>
            {
                *kind = Function(name.clone())
            }
            _ => {}
        }
    }
    let mut parser = Parser::new(text, tokens, &SYNTAX);
    let left = parser.power()?;
    let _ = parser.eat(&Times) || parser.eat(&Cross) || parser.eat(&Plus);
    let right = parser.power()?;
    if !parser.eat(&Equal) {
        return Err(parser.unexpected("`=`"));
    }
    let product = parser.power()?;
    while parser.eat(&Dot) || parser.eat(&Comma) {}
    match parser.peek().kind {
        End => Ok([left, right, product]),
        _ => Err(parser.unexpected("the end of the law")),
    }
}

fn entries(tuple: &Expr, length: Option<usize>) -> Result<&[Expr], Problem> {
    let cause = match (&tuple.node, length) {
        (Node::Tuple(entries), Some(length)) if entries.len() != length => {
            format!(
                "the first factor has length {length}, but this has length {}",
                entries.len()
            )
        }
        (Node::Tuple(entries), _) if entries.len() > MAX_LENGTH => {
            format!("this passes the limit of {MAX_LENGTH} coordinates")
        }
        (Node::Tuple(entries), _) => return Ok(entries),
        _ => "expected a tuple in round brackets".into(),
    };
    Err(Problem::at(&tuple.span, cause))
}

fn variables(left: &[Expr], right: &[Expr]) -> Result<Vec<(String, Var)>, Problem> {
    let vars = Gen::all(left.len())
        .map(Var::A)
        .chain(Gen::all(left.len()).map(Var::B));
    let mut variables = Vec::new();
    for (entry, var) in left.iter().chain(right).zip(vars) {
        let unnamed = || Problem::at(&entry.span, "expected a name: write out every coordinate");
        let name = entry.name().ok_or_else(unnamed)?;
        let plain = name.replace('_', "");
        if variables.iter().any(|(own, _)| *own == plain) {
            let cause = format!("{} is the name of two coordinates", quoted(name));
            return Err(Problem::at(&entry.span, cause));
        }
        variables.push((plain, var));
    }
    Ok(variables)
}

fn shown(tuple: &[IBig]) -> String {
    format!(
        "({})",
        Vec::from_iter(tuple.iter().map(IBig::to_string)).join(", ")
    )
}

fn integer_valued(value: Scalar, entry: &Expr, n: usize) -> Result<Poly, Problem> {
    let Some(point) = NonZeroPoint::modulo(&value.numerator, &value.denominator) else {
        return Ok(value.numerator);
    };
    let [a, b] = [Var::A, Var::B].map(|var| shown(&point.tuple(var, n)));
    let cause =
        format!("this is no law on tuples of integers: in {a}{b} this coordinate is a fraction");
    Err(Problem::at(&entry.span, cause)
        .help("rescale the coordinate, so that its values are integers"))
}

fn check_axioms(law: &TupleLaw, product: &[Expr], budget: &Budget) -> Result<(), Problem> {
    let Some(found) = law.counterexample(budget)? else {
        return Ok(());
    };
    let cause = match found.failure {
        AxiomFailure::Identity { factors, product } => {
            let [a, b] = factors.map(|tuple| shown(&tuple));
            format!(
                "the tuple of zeros must be the identity, but {a}{b} = {}",
                shown(&product)
            )
        }
        AxiomFailure::Associativity { factors, products } => {
            let [a, b, c] = factors.map(|tuple| shown(&tuple));
            let [left, right] = products.map(|tuple| shown(&tuple));
            format!(
                "this law is not associative: for a = {a}, b = {b} and c = {c}, (ab)c = {left} but a(bc) = {right}"
            )
        }
    };
    Err(Problem::at(&product[found.coordinate].span, cause))
}

fn not_triangular(law: &TupleLaw, product: &[Expr], stuck: usize, budget: &Budget) -> Problem {
    match law.without_inverse(budget) {
        Err(halt) => halt.into(),
        Ok(Some((tuple, k, modulus))) => {
            let reason = match modulus.is_zero() {
                true => "0".into(),
                false => format!("a multiple of {modulus}"),
            };
            let tuple = shown(&tuple);
            let cause = format!("this is no group law: {tuple} has no inverse, since this coordinate of its products is never {reason}");
            Problem::at(&product[k].span, cause)
        }
        Ok(None) => Problem::at(
            &product[stuck].span,
            "cannot show that this law is a nilpotent group: no linear change of coordinates makes it triangular",
        )
        .help("each coordinate should be the sum of the factors' own, plus a polynomial in earlier ones"),
    }
}

fn correspondence(tuples: &TupleGroup, names: &[&str]) -> String {
    const LISTED: usize = 8;
    let generators = Gen::all(names.len()).zip(tuples.generators()).take(LISTED);
    let listed = Vec::from_iter(generators.map(|(g, tuple)| format!("{g} = {}", shown(tuple))));
    let (more, names) = (
        if names.len() > LISTED {
            " and so on"
        } else {
            ""
        },
        names.join(", "),
    );
    format!(
        "in the law's coordinates, {}{more}; Coordinates(g) gives an element's tuple and FromCoordinates({names}) a tuple's element, while a bare vector holds exponents",
        listed.join(", ")
    )
}

pub fn read(text: &str, _: Options, budget: &Budget) -> Result<Imported, Problem> {
    let [left, right, product] = &parsed(text)?;
    let left = entries(left, None)?;
    let n = left.len();
    let variables = &variables(left, entries(right, Some(n))?)?;
    let (formulas, product) = (Formulas { variables, budget }, entries(product, Some(n))?);
    let polys = product
        .iter()
        .map(|entry| integer_valued(formulas.value(entry)?, entry, n));
    let law = TupleLaw(polys.collect::<Result<_, _>>()?);
    check_axioms(&law, product, budget)?;
    let (presentation, tuples) = TupleGroup::of(law.clone(), budget)?
        .map_err(|stuck| not_triangular(&law, product, stuck, budget))?;
    let mut imported = Imported::from(presentation.clone());
    let names = Vec::from_iter(left.iter().filter_map(Expr::name));
    imported.notes.push(correspondence(&tuples, &names));
    imported.model = Some(Arc::new(Model {
        presentation,
        source: text.trim().into(),
        elements: ModelElements::Tuples(tuples.into()),
    }));
    Ok(imported)
}
