//! `help` and `?Name`.

use super::context::Computed;
use super::functions::{Function, TOPICS};
use super::lacking::lacking;
use super::scope::Scope;
use crate::base::problem::Problem;
use crate::base::text::{nearest, quoted};

/// The syntax in brief, for three generators and no bound name. [`Scope::syntax`] fits it to a scope.
pub const SYNTAX: &[(&str, &str); 10] = &[
    ("g1  id", "elements; also a vector such as (1, 0, -2)"),
    ("a*b  a b  a/b", "products"),
    ("a^-3  a^(1/2)", "powers and roots; a^b is a conjugate"),
    ("[a, b, c]", "commutators, taken from the left"),
    (
        "c = a*b",
        "names a result; last is the one before, and == compares",
    ),
    (
        "(g1*g2)^x",
        "an unknown name in an exponent is an indeterminate",
    ),
    (
        "G  <a, b>",
        "the group and a subgroup; also a in H, H^a and G/N",
    ),
    (
        "e1 + 2/3*e2",
        "elements of the Lie algebra, where e1 is Log(g1)",
    ),
    (
        "[1..5]  L[2]",
        "lists; functions such as List take k -> k^2",
    ),
    ("help  ?Name", "all the functions, or one"),
];

/// With an empty topic, everything in brief.
pub fn help(topic: &str, scope: &Scope) -> Computed<Vec<String>> {
    if topic.is_empty() {
        let mut lines: Vec<String> = scope
            .syntax()
            .iter()
            .map(|(form, meaning)| format!("{form:<14}  {meaning}"))
            .collect();
        for topic in TOPICS {
            lines.extend([String::new(), topic.title.into()]);
            lines.extend(
                topic
                    .functions
                    .iter()
                    .map(|function| format!("  {}: {}", function.signature(), function.help)),
            );
        }
        return Ok(lines);
    }
    let is_meant = |function: &&Function| {
        function
            .names
            .iter()
            .any(|name| name.eq_ignore_ascii_case(topic))
    };
    let Some(function) = Function::named(topic).or_else(|| Function::all().find(is_meant)) else {
        let unknown = Problem::new(format!("there is no function {}", quoted(topic)));
        return Err(
            lacking(topic, scope.help_word()).unwrap_or(unknown.suggest(nearest(
                topic,
                Function::all().map(|function| function.names[0]),
            ))),
        );
    };
    let others = (function.names.len() > 1)
        .then(|| format!("Also called {}.", function.names[1..].join(", ")));
    let name = function.names[0];
    let hidden = (!scope.is_function(name)).then(|| {
        format!(
            "Here {} has another meaning, which hides this function.",
            quoted(name)
        )
    });
    Ok([
        format!("{}: {}", function.signature(), function.help),
        format!("Example: {}", scope.fitted(function.example)),
    ]
    .into_iter()
    .chain(others)
    .chain(hidden)
    .collect())
}
