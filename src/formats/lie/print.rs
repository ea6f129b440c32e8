//! Lie algebras as they are printed: Salamon's tuples, structure equations, and lists of brackets.

use super::linear::{Summand, summands};
use super::{Given, numbered};
use crate::algebra::poly::Scalar;
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;
use crate::formats::formula::leading_tokens;
use crate::language::grammar::{Expr, Node, Operator, Parser, Syntax, Token, TokenKind, tokens};

const SYNTAX: Syntax = Syntax {
    line_comments: &["#", "%"],
    engel_counts: false,
    lines_end_statements: true,
    ..Syntax::PRINT
};

const DUAL: &str = "with the sign for which (0,0,12) has [e1, e2] = -e3";

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Spelling {
    Tuple,
    Differentials,
    Brackets,
}

pub fn spelling(text: &str) -> Option<Spelling> {
    use TokenKind::*;
    let tokens = leading_tokens(text, &SYNTAX);
    let kinds: Vec<&TokenKind> = tokens.iter().map(|token| &token.kind).collect();
    let is_form = |name: &str| name.chars().filter(|c| c.is_alphabetic()).count() == 2;
    match kinds[..] {
        [Open('('), Number(_) | Minus | Fraction, ..] | [Open('('), Name(_), Caret | Wedge, ..]
            if !kinds
                .iter()
                .any(|kind| matches!(kind, Equal | Bar | Open('['))) =>
        {
            Some(Spelling::Tuple)
        }
        [Open('['), Name(_), Comma, Name(_), Close(']'), Equal, ..] => Some(Spelling::Brackets),
        [Name(d), Name(_), Caret | Equal, ..] if d == "d" => Some(Spelling::Differentials),
        [Name(d), Caret, ..] if d.starts_with('d') && is_form(d) => Some(Spelling::Differentials),
        [Name(d), Equal, ..] if d.starts_with('d') && is_form(d) && numbered(d).is_some() => {
            Some(Spelling::Differentials)
        }
        _ => None,
    }
}

/// In a tuple without letters, the number that ends a term is a pair of indices.
fn name_the_indices(tokens: &mut [Token]) {
    use TokenKind::*;
    for place in 1..tokens.len() - 1 {
        let [before, own, after] = [place - 1, place, place + 1].map(|at| &tokens[at].kind);
        let goes_on = tokens
            .get(place + 2)
            .is_some_and(|next| matches!(next.kind, Times | Number(_)));
        let ends =
            matches!(after, Plus | Minus | Comma | Wedge) || *after == Close(')') && !goes_on;
        if let Number(digits) = own
            && ends
            && !matches!(before, Slash | Caret)
            && (*digits != 0.into() || *before == Wedge || *after == Wedge)
        {
            tokens[place].kind = Name(format!("e{digits}").into());
        }
    }
}

/// The statements of the text. A wedge multiplies, and a `d` joins the name after it.
fn parsed(text: &str, spelling: Spelling) -> Result<Vec<Expr>, Problem> {
    use TokenKind::*;
    let mut all = tokens(text, &SYNTAX)?;
    if spelling == Spelling::Tuple && !all.iter().any(|token| matches!(token.kind, Name(_))) {
        name_the_indices(&mut all);
    }
    all.dedup_by(|next, first| match (&first.kind, &next.kind) {
        (Name(d), Name(name)) if d == "d" && spelling == Spelling::Differentials => {
            (first.kind, first.span.end) = (Name(format!("d{name}").into()), next.span.end);
            true
        }
        _ => false,
    });
    all.iter_mut()
        .filter(|token| token.kind == Wedge && spelling != Spelling::Brackets)
        .for_each(|token| token.kind = Times);
    if let [.., stop, _] = &mut all[..]
        && stop.kind == Dot
    {
        stop.kind = Semicolon;
    }
    let (mut parser, mut statements) = (Parser::new(text, all, &SYNTAX), Vec::new());
    while parser.peek().kind != End {
        statements.push(parser.expression()?);
        if !matches!(parser.peek().kind, Comma | Semicolon) {
            break;
        }
        while parser.eat(&Comma) || parser.eat(&Semicolon) {}
    }
    parser.finish(statements)
}

/// Each left side of an equation or of a chain of them, with the last side.
fn equations(statements: &[Expr]) -> Result<Vec<[&Expr; 2]>, Problem> {
    let mut found = Vec::new();
    for statement in statements {
        match &statement.node {
            Node::Binary(Operator::Equal, left, right) => found.push([&**left, &**right]),
            Node::Chain(sides) => found.extend(
                sides[..sides.len() - 1]
                    .iter()
                    .map(|left| [left, &sides[sides.len() - 1]]),
            ),
            _ => return Err(Problem::at(&statement.span, "expected an equation")),
        }
    }
    Ok(found)
}

pub fn read(text: &str, spelling: Spelling, budget: &Budget) -> Result<Given, Problem> {
    let statements = parsed(text, spelling)?;
    match (spelling, &statements[..]) {
        (Spelling::Brackets, _) => of_brackets(&equations(&statements)?, budget),
        (Spelling::Differentials, _) => of_equations(&equations(&statements)?, budget),
        (
            Spelling::Tuple,
            [
                Expr {
                    node: Node::Tuple(entries),
                    ..
                },
            ],
        ) => of_tuple(entries, budget),
        (Spelling::Tuple, _) => Err(Problem::new("expected one tuple, such as (0,0,12,13)")),
    }
}

/// A multiple of ea ∧ eb, with the indices as they were written.
struct Wedge {
    coefficient: Scalar,
    indices: [usize; 2],
    span: Span,
}

/// All forms of one text share a letter, which `stem` remembers.
fn two_form(
    expr: &Expr,
    stem: &mut Option<String>,
    budget: &Budget,
) -> Result<Vec<Wedge>, Problem> {
    let wedge = |Summand {
                     coefficient,
                     factors,
                     span,
                 }| {
        let mut index = |name: &String| {
            let (own, index) = numbered(name)
                .filter(|(own, _)| stem.get_or_insert_with(|| own.to_string()) == own)?;
            (!own.is_empty()).then_some(index)
        };
        let indices = match factors
            .iter()
            .map(&mut index)
            .collect::<Option<Vec<usize>>>()
            .as_deref()
        {
            Some(&[a, b]) => [a, b],
            Some(&[both @ 10..100]) => [both / 10, both % 10],
            _ => {
                let problem = Problem::at(&span, "expected a rational multiple of two basis forms");
                return Err(
                    problem.help("write 12, -2*13, 1/2*e^{14}, or with larger indices e^1 ∧ e^10")
                );
            }
        };
        Ok(Wedge {
            coefficient,
            indices,
            span,
        })
    };
    summands(expr, budget)?.into_iter().map(wedge).collect()
}

fn of_differentials(
    differentials: Vec<Vec<Wedge>>,
    more: &str,
    budget: &Budget,
) -> Result<Given, Problem> {
    let n = differentials.len();
    let mut given = Given::new(
        (1..=n).map(|k| format!("e{k}")).collect(),
        format!("{DUAL}{more}"),
    )?;
    let zero = given.zero();
    for (k, wedges) in differentials.into_iter().enumerate() {
        for Wedge {
            coefficient,
            indices,
            span,
        } in wedges
        {
            let [Some(a), Some(b)] = indices.map(|index| Gen::numbered(index, n)) else {
                return Err(Problem::at(
                    &span,
                    format!("the indices must be from 1 to the dimension, {n}"),
                ));
            };
            if a == b {
                return Err(Problem::at(&span, "the two indices of a term must differ"));
            }
            let entry = &mut given
                .brackets
                .entry(Pair {
                    i: a.min(b),
                    j: a.max(b),
                })
                .or_insert_with(|| zero.clone())[k];
            *entry = entry.plus(
                &if a < b {
                    coefficient
                } else {
                    coefficient.negated()
                },
                budget,
            )?;
        }
    }
    Ok(given)
}

fn of_tuple(entries: &[Expr], budget: &Budget) -> Result<Given, Problem> {
    let (mut differentials, mut stem) = (Vec::new(), None);
    for entry in entries {
        match &entry.node {
            // 0^3 is three zeros.
            Node::Power(base, count) if base.literal() == Some(0.into()) => {
                let count =
                    super::linear::index(count).filter(|count| (1..=MAX_LENGTH).contains(count));
                let count = count.ok_or_else(|| {
                    Problem::at(&entry.span, "expected a number of zeros, as in 0^3")
                })?;
                differentials.extend((0..count).map(|_| Vec::new()));
            }
            _ => differentials.push(two_form(entry, &mut stem, budget)?),
        }
    }
    of_differentials(differentials, "", budget)
}

fn of_equations(equations: &[[&Expr; 2]], budget: &Budget) -> Result<Given, Problem> {
    let (mut stated, mut stem) = (std::collections::BTreeMap::new(), None);
    for [left, right] in equations {
        let name = match &summands(left, budget)?[..] {
            [only] if only.coefficient == Scalar::unit_fraction(1) && only.factors.len() == 1 => {
                only.factors[0].clone()
            }
            _ => String::new(),
        };
        let form = name.strip_prefix('d').and_then(numbered);
        let form = form.filter(|(own, k)| {
            (1..=MAX_LENGTH).contains(k) && stem.get_or_insert_with(|| own.to_string()) == own
        });
        let (_, k) = form.ok_or_else(|| {
            Problem::at(
                &left.span,
                "expected the differential of a basis form, such as de^3",
            )
        })?;
        if stated
            .insert(k, two_form(right, &mut stem, budget)?)
            .is_some()
        {
            return Err(Problem::at(&left.span, "this differential is given twice"));
        }
    }
    let indices = stated.values().flatten().flat_map(|wedge| wedge.indices);
    let n = indices
        .chain(stated.keys().copied())
        .max()
        .unwrap_or(0)
        .min(MAX_LENGTH);
    let differentials = (1..=n)
        .map(|k| stated.remove(&k).unwrap_or_default())
        .collect();
    of_differentials(
        differentials,
        &format!("; the largest index, {n}, is its dimension, and other differentials are 0"),
        budget,
    )
}

/// x1 to xn if all names are of that kind, and otherwise the names as they first occur.
fn basis_of(names: &[&str]) -> Vec<String> {
    let stem = names
        .first()
        .and_then(|name| numbered(name))
        .map(|(stem, _)| stem);
    let index = |name: &&str| {
        numbered(name)
            .filter(|(own, k)| Some(*own) == stem && (1..=MAX_LENGTH).contains(k))
            .map(|(_, k)| k)
    };
    if let (Some(stem), Some(indices)) = (stem, names.iter().map(index).collect::<Option<Vec<_>>>())
    {
        return (1..=indices.into_iter().max().unwrap_or(0))
            .map(|k| format!("{stem}{k}"))
            .collect();
    }
    let mut seen = std::collections::HashSet::new();
    names
        .iter()
        .map(|name| name.replace('_', ""))
        .filter(|name| seen.insert(name.clone()))
        .collect()
}

fn of_brackets(equations: &[[&Expr; 2]], budget: &Budget) -> Result<Given, Problem> {
    const GROUP: &str = "for the relations of a group, write < generators | relations >";
    let mut stated = Vec::new();
    for [left, right] in equations {
        let pair = match &left.node {
            Node::Brackets(two) if two.len() == 2 => two[0].name().zip(two[1].name()),
            _ => None,
        };
        let (x, y) = pair.ok_or_else(|| {
            Problem::at(&left.span, "expected the bracket of two basis elements").help(GROUP)
        })?;
        let value = summands(right, budget)?;
        if let Some(other) = value
            .iter()
            .find(|own| own.factors.len() != 1)
            .map(|own| &own.span)
            .or(super::linear::power_in(right))
        {
            return Err(Problem::at(
                other,
                "expected a rational multiple of a basis element of the Lie algebra",
            )
            .help(GROUP));
        }
        stated.push(([x, y], value, &left.span));
    }
    let on_the_right = stated
        .iter()
        .flat_map(|(_, value, _)| value)
        .map(|own| own.factors[0].as_str());
    let basis = basis_of(&Vec::from_iter(
        stated
            .iter()
            .flat_map(|(pair, ..)| *pair)
            .chain(on_the_right),
    ));
    let convention = format!(
        "of dimension {} and with all other brackets 0, and not as the relations of a group",
        basis.len()
    );
    let mut given = Given::new(basis.clone(), convention)?;
    for (pair, value, span) in &stated {
        let place = |name: &str| {
            let found = basis
                .iter()
                .position(|own| own.replace('_', "") == name.replace('_', ""));
            found
                .map(Gen::at)
                .ok_or_else(|| Problem::at(span, format!("{} is not in the basis", quoted(name))))
        };
        let mut sum = given.zero();
        for Summand {
            coefficient,
            factors,
            ..
        } in value
        {
            let entry = &mut sum[place(&factors[0])?.index()];
            *entry = entry.plus(coefficient, budget)?;
        }
        given.state([place(pair[0])?, place(pair[1])?], sum, span)?;
    }
    Ok(given)
}
