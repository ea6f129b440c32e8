//! Reading constants that are polynomials in parameters.

mod write;

use ibig::IBig;
use ibig::ops::Abs;

use super::expr::check_name;
use super::grammar::{Expr, Node, Parser, Syntax, Token, TokenKind, tokens};
use crate::algebra::poly::{Poly, Scalar, Var};
use crate::base::index::Triple;
use crate::base::integer::{Integer, gcd};
use crate::base::limits::{Budget, MAX_PARAMETER_DEGREE, MAX_PARAMETER_DIGITS, MAX_PARAMETERS};
use crate::base::problem::{At, Problem};
use crate::base::text::{is_minus, quoted};
use crate::groups::parametric::{Parameter, Parametric};
use crate::groups::presentation::{parse_integer, read_share_code};

pub use write::written;
pub use write::{assignments, condition, letters, share_code, spelt};

type Read<T> = Result<T, Problem>;

/// The name of a parameter that needs no declaration: a Latin or Greek letter, with or without digits.
pub fn as_letter(name: &str) -> Option<String> {
    let mut rest = name.chars();
    let letter = rest
        .next()
        .filter(|c| c.is_ascii_alphabetic() || matches!(c, 'α'..='ω' | 'Α'..='Ω'))?;
    let index = rest
        .as_str()
        .strip_prefix('_')
        .filter(|index| !index.is_empty())
        .unwrap_or(rest.as_str());
    let plain = format!("{letter}{index}");
    (index.bytes().all(|b| b.is_ascii_digit()) && check_parameter(&plain).is_ok()).then_some(plain)
}

fn check_parameter(name: &str) -> Read<()> {
    if name
        .strip_prefix('t')
        .and_then(Triple::indices_in)
        .is_some()
    {
        return Err(Problem::new(format!(
            "{} is kept for a constant",
            quoted(name)
        )));
    }
    check_name(name).map_err(Problem::new)
}

pub fn declare(family: &mut Parametric, name: &str, value: IBig) -> Read<Var> {
    check_parameter(name)?;
    if family.place_of(name).is_none() && family.parameters().len() >= MAX_PARAMETERS {
        return Err(Problem::new(format!(
            "this passes the limit of {MAX_PARAMETERS} parameters"
        )));
    }
    Ok(family.declare(name, admitted(value)?))
}

/// The value, if a parameter may have it.
pub fn admitted(value: IBig) -> Read<IBig> {
    if (&value).abs() >= IBig::from(10).pow(MAX_PARAMETER_DIGITS) {
        return Err(Problem::new(format!(
            "this passes the limit of {MAX_PARAMETER_DIGITS} digits for a parameter's value"
        )));
    }
    Ok(value)
}

/// An integer-valued polynomial. A new letter in it becomes a parameter, with the value 1.
pub fn constant(text: &str, family: &mut Parametric, budget: &Budget) -> Read<Poly> {
    let mut tokens = tokens(text, &Syntax::CALCULATOR)?;
    mark_binomials(&mut tokens);
    let mut parser = Parser::new(text, tokens, &Syntax::CALCULATOR);
    let expr = parser.expression()?;
    polynomial(&parser.finish(expr)?, family, budget)
}

/// The same in a file or a code, where `0x1f`, `1e+3` and `1.0` must not pass for polynomials.
pub fn stated_constant(text: &str, family: &mut Parametric, budget: &Budget) -> Read<Poly> {
    let no_integer = match parse_integer(text) {
        Ok(value) => return Ok(value.into()),
        Err(problem) => problem,
    };
    let is_a_numeral = |pair: &[Token]| {
        let (own, after) = (&text[pair[0].span.clone()], &text[pair[0].span.end..]);
        let has_an_exponent =
            after.starts_with(['e', 'E']) && after[1..].starts_with(|c| c == '+' || is_minus(c));
        let is_padded =
            own.starts_with('0') && (own.len() > 1 || after.starts_with(char::is_alphabetic));
        matches!(pair[0].kind, TokenKind::Number(_))
            && (has_an_exponent || is_padded || matches!(pair[1].kind, TokenKind::Number(_)))
    };
    let tokens = tokens(text, &Syntax::CALCULATOR).unwrap_or_default();
    let has_a_name = tokens
        .iter()
        .any(|token| matches!(token.kind, TokenKind::Name(_)));
    if !has_a_name || text.contains('#') || tokens.windows(2).any(is_a_numeral) {
        return Err(no_integer);
    }
    constant(text, family, budget)
}

/// A code such as `4:t123=k,t234=k-m`. It gives no values, so each parameter has the value 1.
pub fn from_share_code(code: &str, budget: &Budget) -> Read<Parametric> {
    read_share_code(
        code,
        |blank| Parametric::from(&blank),
        |family, triple, text| {
            stated_constant(text, family, budget).map(|poly| family.set(triple, poly))
        },
    )
}

fn binomial_degree(name: &str) -> Option<usize> {
    name.strip_prefix('s')?.parse().ok()
}

pub fn is_a_binomial(function: &str) -> bool {
    function == "Binomial" || binomial_degree(function).is_some()
}

/// `s2(k)` and `Binomial(k, 2)` are calls, while `k(k - 1)` is a product.
fn mark_binomials(tokens: &mut [Token]) {
    for place in 1..tokens.len() {
        if let (TokenKind::Name(name), TokenKind::Open('(')) =
            (&tokens[place - 1].kind, &tokens[place].kind)
            && is_a_binomial(name)
        {
            tokens[place - 1].kind = TokenKind::Function(name.clone());
        }
    }
}

/// [`constant`], for a text that has been parsed. After a refusal the family is as it was.
pub fn polynomial(expr: &Expr, family: &mut Parametric, budget: &Budget) -> Read<Poly> {
    let mut reader = Reader {
        family: family.without_constants(),
        budget,
    };
    let poly = reader.whole(expr)?;
    for Parameter { name, value } in &reader.family.parameters()[family.parameters().len()..] {
        family.declare(name, value.clone());
    }
    Ok(poly)
}

fn degree(poly: &Poly) -> usize {
    poly.terms()
        .iter()
        .map(|term| term.monomial.degree())
        .max()
        .unwrap_or(0)
}

fn admit_degree(degree: usize) -> Read<()> {
    if degree > MAX_PARAMETER_DEGREE {
        return Err(Problem::new(format!(
            "the degree in the parameters passes the limit of {MAX_PARAMETER_DEGREE}"
        )));
    }
    Ok(())
}

/// For constants that were computed, and not read.
pub fn admit_degrees(family: &Parametric) -> Read<()> {
    family
        .non_zero()
        .try_for_each(|(_, poly)| admit_degree(degree(poly)))
}

struct Reader<'r> {
    family: Parametric,
    budget: &'r Budget,
}

impl Reader<'_> {
    fn whole(&mut self, expr: &Expr) -> Read<Poly> {
        let Scalar {
            numerator,
            denominator,
        } = self.value(expr)?;
        // At the degrees of the lowest term with a fraction, every other term is whole or zero.
        let fractional = numerator
            .terms()
            .iter()
            .filter(|term| !(&term.coefficient % &denominator).is_zero());
        let Some(lowest) = fractional.min_by_key(|term| term.monomial.degree()) else {
            return Ok(numerator);
        };
        let at = |var| IBig::from(lowest.monomial.degree_in(var));
        let parameters = self
            .family
            .parameters()
            .iter()
            .zip((0..).map(Parametric::var));
        let point = parameters
            .filter(|(_, var)| numerator.contains(*var))
            .map(|(own, var)| format!("{} = {}", own.name, at(var)));
        let (point, value) = (Vec::from_iter(point).join(", "), numerator.evaluate(&at));
        let common = gcd(&value, &denominator);
        let fraction = format!("{}/{}", value / &common, denominator / common);
        let cause = match point.is_empty() {
            true => format!("this is {fraction}, which is not an integer"),
            false => format!("this is not an integer for all values: at {point} it is {fraction}"),
        };
        Err(Problem::at(&expr.span, cause))
    }

    fn value(&mut self, expr: &Expr) -> Read<Scalar> {
        self.budget.spend(1)?;
        let value = self.of_node(&expr.node).at(&expr.span)?;
        admit_degree(degree(&value.numerator)).at(&expr.span)?;
        Ok(value)
    }

    fn of_node(&mut self, node: &Node) -> Read<Scalar> {
        let budget = self.budget;
        match node {
            Node::Number(value) => Ok(value.clone().into()),
            Node::Name(name) => self.named(name).map(Scalar::from),
            Node::Negative(inner) => Ok(self.value(inner)?.negated()),
            Node::Tuple(entries) if entries.len() == 1 => self.value(&entries[0]),
            Node::Sum(operands) => operands.iter().try_fold(Scalar::zero(), |sum, operand| {
                let value = self.value(&operand.expr)?;
                Ok(sum.plus(
                    &if operand.inverted {
                        value.negated()
                    } else {
                        value
                    },
                    budget,
                )?)
            }),
            Node::Product(operands) => {
                operands
                    .iter()
                    .try_fold(Scalar::from(Poly::one()), |product, operand| {
                        let value = self.value(&operand.expr)?;
                        admit_degree(degree(&product.numerator) + degree(&value.numerator))?;
                        Ok(product.times(
                            &if operand.inverted {
                                value.reciprocal()?
                            } else {
                                value
                            },
                            budget,
                        )?)
                    })
            }
            Node::Power(base, exponent) => {
                let is_a_run =
                    |name: &str| self.family.place_of(name).is_none() && as_letter(name).is_none();
                if base.name().is_some_and(is_a_run) && self.value(base).is_ok() {
                    return Err(Problem::new("it is not clear what this raises")
                        .help("write a product with `*`, as in k*m^2"));
                }
                let (base, count) = (self.value(base)?, self.count(exponent)?);
                admit_degree(degree(&base.numerator).saturating_mul(count))?;
                Ok(base.power(&IBig::from(count).into(), budget)?)
            }
            Node::Call(call) => {
                let (upper, count) = match (binomial_degree(&call.name), &call.arguments[..]) {
                    (Some(count), [upper]) => (upper, count),
                    (None, [upper, lower]) if call.name == "Binomial" => {
                        (upper, self.count(lower)?)
                    }
                    _ => {
                        return Err(Problem::new(
                            "write a binomial coefficient as s2(k) or Binomial(k, 2)",
                        ));
                    }
                };
                let upper = self.whole(upper)?;
                admit_degree(degree(&upper).saturating_mul(count))?;
                Ok(upper.binomial(count, budget)?.into())
            }
            _ => Err(Problem::new(
                "this is not an integer or a polynomial in parameters",
            )),
        }
    }

    fn count(&mut self, expr: &Expr) -> Read<usize> {
        let count = self
            .value(expr)?
            .as_integer()
            .and_then(|count| count.try_into().ok());
        count.ok_or_else(|| {
            Problem::at(
                &expr.span,
                "in a polynomial this must be a natural number, and not a huge one",
            )
        })
    }

    /// Once k and m are parameters, `km` is their product.
    fn named(&mut self, name: &str) -> Read<Poly> {
        let known = |name: &str| self.family.place_of(name).map(Parametric::var);
        let letter = as_letter(name);
        if let Some(var) = known(name).or_else(|| known(letter.as_ref()?)) {
            return Ok(var.into());
        } else if let Some(letter) = letter {
            return declare(&mut self.family, &letter, IBig::from(1)).map(Poly::from);
        }
        let Some(run) = name
            .chars()
            .map(|c| known(&c.to_string()))
            .collect::<Option<Vec<_>>>()
        else {
            let help = "a parameter is one letter with optional digits, unless a preset's `parameters` declare it";
            let help =
                check_parameter(name).map_or_else(|problem| problem.message, |()| help.into());
            return Err(
                Problem::new(format!("{} is not an integer or a parameter", quoted(name)))
                    .help(help),
            );
        };
        admit_degree(run.len())?;
        Ok(run.into_iter().try_fold(Poly::one(), |product, var| {
            product.times(&var.into(), self.budget)
        })?)
    }
}
