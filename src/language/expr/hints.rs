//! Examples that work as they stand, whatever the group's length and whichever names are bound.

use super::help::SYNTAX;
use super::run::tokens;
use super::scope::Scope;
use super::value::Value;
use crate::base::index::Gen;
use crate::language::grammar::{Token, TokenKind, generator_number};

/// Names for indeterminates in examples. The last two are used when the single letters are taken.
#[rustfmt::skip]
const INDETERMINATES: &[&str] = &[
    "x", "y", "z", "n", "m", "k", "r", "s", "u", "v", "w", "p", "q", "j", "i", "X", "Y", "Z", "x_free", "y_free",
];

impl Scope {
    fn free_letters(&self) -> impl Iterator<Item = &'static str> {
        let letters = INDETERMINATES.iter().copied();
        letters.filter(|letter| self.is_unbound(letter))
    }

    /// A name that is an indeterminate in an exponent: x, unless that has a meaning.
    pub fn free_letter(&self) -> &'static str {
        self.free_letters().next().unwrap_or("z_free")
    }

    /// The letter, or else the letter with a number, so that assigning to it loses nothing.
    fn name_for(&self, letter: &str, may_hold: impl Fn(&Value) -> bool) -> String {
        let numbered = (1..).map(|number| format!("{letter}{number}"));
        std::iter::once(letter.to_string())
            .chain(numbered)
            .find(|name| self.is_unbound(name) || self.value(name).is_some_and(&may_hold))
            .unwrap_or_default()
    }

    /// An example that was written for three generators and no bound name, as it must be typed here.
    pub fn fitted(&self, example: &str) -> String {
        let mut fitted = example.to_string();
        for Token { kind, span } in tokens(example).unwrap_or_default().into_iter().rev() {
            if let TokenKind::Name(name) = kind
                && let Some(other) = self.stand_in(&name)
            {
                fitted.replace_range(span, &other);
            }
        }
        fitted
    }

    fn stand_in(&self, name: &str) -> Option<String> {
        let clamped = |number: usize| number.min(self.length());
        Some(match name {
            "x" => self.free_letter().into(),
            "y" => self.free_letters().nth(1).unwrap_or("w_free").into(),
            "f" => self.name_for("f", |value| matches!(value, Value::Map(_))),
            "G" if !self.is_unbound("G") => {
                let all: Vec<_> = Gen::all(self.length()).map(|g| g.to_string()).collect();
                format!("<{}>", all.join(", "))
            }
            "e1" | "e2" => {
                let number = clamped(name[1..].parse().ok()?);
                Some(format!("e{number}"))
                    .filter(|name| self.is_unbound(name))
                    .unwrap_or_else(|| format!("Log(g{number})"))
            }
            _ => format!("g{}", clamped(generator_number(name)?)),
        })
    }

    /// A power with an indeterminate, such as `(g1*g2)^x`.
    pub fn symbolic_example(&self) -> String {
        let base = if self.length() > 1 { "(g1*g2)" } else { "g1" };
        format!("{base}^{}", self.free_letter())
    }

    /// The line that the user can type to list the functions.
    pub fn help_word(&self) -> &'static str {
        if self.is_unbound("help") { "help" } else { "?" }
    }

    /// The rows of [`SYNTAX`], each a form and its meaning, as they hold here.
    pub fn syntax(&self) -> Vec<(String, String)> {
        let mut rows = SYNTAX.map(|(form, meaning)| (form.to_string(), meaning.to_string()));
        let [elements, _, _, _, naming, symbolic, subgroups, lie, _, help] = &mut rows;
        elements.1 = match ["1", "0", "-2", "0", "3", "0"].get(..self.length()) {
            Some([_]) => "elements".into(),
            Some(entries) => format!("elements; also a vector such as ({})", entries.join(", ")),
            None => format!(
                "elements; also a vector of {} exponents in ( )",
                self.length()
            ),
        };
        naming.0 = format!("{} = a*b", self.name_for("c", |_| false));
        if !self.is_unbound("last") {
            naming.1 = naming.1.replace("last", "ans");
        }
        symbolic.0 = self.symbolic_example();
        if !self.is_unbound("G") {
            *subgroups = (
                "<a, b>".into(),
                "a subgroup; also a in H, H^a and H/N".into(),
            );
        }
        lie.0 = self.fitted(if self.length() > 1 { &lie.0 } else { "2/3*e1" });
        if !self.is_unbound("e1") {
            lie.1 = "elements of the Lie algebra".into();
        }
        help.0 = format!("{}  ?Name", self.help_word());
        rows.into()
    }
}

#[cfg(test)]
mod tests {
    use crate::base::limits::Budget;
    use crate::groups::group::testing::family;
    use crate::language::expr::functions::Function;
    use crate::language::expr::{Environment, Member, Scope, Value};

    fn scope(length: usize, names: &str) -> Scope {
        Scope::new(
            length,
            &Vec::from_iter(names.split_whitespace().map(String::from)),
        )
    }

    #[test]
    fn every_example_runs_in_every_scope() {
        let alphabet = String::from_iter(('a'..='z').chain('A'..='Z').flat_map(|c| [c, ' ']));
        for (name, names) in [
            ("abelian:1", ""),
            ("abelian:1", "x"),
            ("abelian:2", "e1 e2"),
            ("heisenberg:1", "x y z"),
            ("ut:4", "f G c help last e2"),
            ("abelian:52", &alphabet),
        ] {
            let (group, budget) = (family(name), Budget::default());
            let context = Environment::elements(&group, &budget);
            let mut scope = scope(group.length(), names);
            let mut run = |line: &str| {
                let value = scope.result(line, context);
                value.unwrap_or_else(|problem| panic!("{line} in {name}: {problem:?}"))
            };
            // Coordinates exist only in a group that was opened from a law, and are tested in one.
            for function in Function::all().filter(|f| !f.names[0].ends_with("Coordinates")) {
                let Value::Text(lines) = run(&format!("?{}", function.names[0])) else {
                    panic!("no help");
                };
                run(lines[1].strip_prefix("Example: ").unwrap());
            }
            let rows = scope.syntax();
            let mut run = |line: &str| scope.result(line, context).unwrap();
            if let Some((_, vector)) = rows[0].1.split_once("such as ") {
                assert!(run(vector).is_element());
            }
            run(&rows[4].0.replace("a*b", "g1"));
            assert!(matches!(
                run(&rows[5].0),
                Value::Element(Member::Symbolic(_))
            ));
            assert!(matches!(run(&rows[7].0), Value::Lie(_)));
            assert!(matches!(
                run(rows[9].0.split(' ').next().unwrap()),
                Value::Text(_)
            ));
        }
    }

    #[test]
    fn errors_suggest_only_free_names() {
        let (group, budget) = (family("heisenberg:1"), Budget::default());
        let context = Environment::elements(&group, &budget);
        assert_eq!(scope(3, "").free_letter(), "x");
        for (line, hint) in [
            ("g1^(x+1)", "a^(y+1)"),
            ("y = 2; g1^(x+1)", "a^(z+1)"),
            ("g1^Binomial(2)", "g1^Binomial(y, 2)"),
            ("g1^Binomial(2, -1)", "s2(y)"),
            ("help = 1; Size1234(G)", "`?` lists"),
        ] {
            let problem = scope(3, "x").result(line, context).unwrap_err();
            assert!(problem.on_one_line().contains(hint), "{problem:?}");
        }
    }

    #[test]
    fn help_says_when_a_function_is_hidden() {
        let lines = scope(1, "Centre").help("?Centre").unwrap().unwrap();
        assert!(
            lines
                .last()
                .unwrap()
                .contains("`Centre` has another meaning")
        );
    }
}
