//! Names that another program accepts, no two of them alike.

use std::collections::HashSet;

use crate::language::notation::{ascii_name, latex_name};

/// The program that will read the names.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    Gap,
    Latex,
    Magma,
    Nq,
    Python,
}

/// Keywords, the read-only names that do not look like `Size`, and the variables of our export.
const GAP: &str = "and atomic break continue do elif else end false fi for function if in local \
    mod not od or quit readonly readwrite rec repeat return then true until while \
    fail infinity last last2 last3 memory_allocated time E X Z G coll";

const MAGMA: &str = "adj and assert assert2 assert3 assigned break by case cat catch clear cmpeq \
    cmpne continue declare default delete diff div do elif else end eq error eval exists exit \
    false for forall forward fprintf freeze function ge gt if iload import in intrinsic is join \
    le load local lt meet mod ne not notadj notin notsubset or print printf procedure quit random \
    read readi repeat require requirege requirerange restore return save sdiff select subset then \
    time to true try until vprint vprintf vtime when where while xor G Id PolycyclicGroup";

const PYTHON: &str = "False None True and as assert async await break class continue def del elif \
    else except finally for from global if import in is lambda nonlocal not or pass raise return \
    try while with yield";

impl Target {
    fn title(self) -> &'static str {
        match self {
            Target::Gap => "GAP",
            Target::Latex => "LaTeX",
            Target::Magma => "Magma",
            Target::Nq => "nq",
            Target::Python => "Python",
        }
    }

    /// No name that ends in `_` is reserved, so adding that sign always finds a free one.
    fn reserves(self, name: &str) -> bool {
        let among = |words: &str| words.split(' ').any(|word| word == name);
        // GAP and its packages protect over ten thousand names, nearly all of them capitalised.
        let is_capitalised_word = name.starts_with(|c: char| c.is_ascii_uppercase())
            && !name[1..].bytes().all(|byte| byte.is_ascii_digit())
            && !name.ends_with('_');
        match self {
            Target::Gap => among(GAP) || is_capitalised_word,
            Target::Magma => among(MAGMA),
            Target::Python => among(PYTHON),
            Target::Latex | Target::Nq => false,
        }
    }

    /// The name in the characters that the target allows.
    fn spelling(self, name: &str) -> String {
        if self == Target::Latex {
            return name.into();
        }
        let plain = ascii_name(name)
            .replace('\'', "_prime")
            .replace(|c: char| !c.is_ascii_alphanumeric(), "_");
        if plain.starts_with(|c: char| c.is_ascii_alphabetic()) {
            plain
        } else {
            format!("x{plain}")
        }
    }

    /// Two names are one to the target if they agree in this.
    fn appearance(self, name: &str) -> String {
        match self {
            Target::Latex => latex_name(name),
            // When such a file is opened again, u_1 is another spelling of u1.
            Target::Magma | Target::Nq => match name.rsplit_once('_') {
                Some((stem, index)) if index.parse::<u64>().is_ok() => [stem, index].concat(),
                _ => name.into(),
            },
            Target::Gap | Target::Python => name.into(),
        }
    }
}

pub struct Identifiers {
    /// One for each given name, in their order.
    pub names: Vec<String>,
    /// A sentence that lists the names that had to change.
    renaming: Option<String>,
}

impl Identifiers {
    /// `own_use` holds the names that the export itself defines beside these.
    pub fn new(given: &[String], target: Target, own_use: &[String]) -> Self {
        let mut taken: HashSet<String> = own_use.iter().cloned().collect();
        let mut claim =
            |name: &str| !target.reserves(name) && taken.insert(target.appearance(name));
        // Names that can stay choose first, so that a new name never displaces one of them.
        let stays = given
            .iter()
            .map(|name| target.spelling(name) == *name && claim(name));
        let stays = Vec::from_iter(stays);
        let (mut names, mut changes) = (Vec::new(), Vec::new());
        for (old, stays) in given.iter().zip(stays) {
            let mut name = target.spelling(old);
            if !stays {
                while !claim(&name) {
                    name.push(if target == Target::Latex { '\'' } else { '_' });
                }
                changes.push(format!("{} is {}", described(old), described(&name)));
            }
            names.push(name);
        }
        let renaming = (!changes.is_empty())
            .then(|| format!("Renamed for {}: {}.", target.title(), changes.join(", ")));
        Identifiers { names, renaming }
    }

    /// A comment line that starts with `sign` and lists the changes, if there were any.
    pub fn comment(&self, sign: &str) -> String {
        String::from_iter(self.renaming.iter().map(|line| format!("{sign} {line}\n")))
    }
}

/// Exports are ASCII, so other letters are told apart by their code points.
fn described(name: &str) -> String {
    let foreign = name.chars().filter(|c| !c.is_ascii());
    let points = Vec::from_iter(foreign.map(|c| format!("U+{:04X}", u32::from(c))));
    match &points[..] {
        [] => name.into(),
        _ => format!("{} ({})", ascii_name(name), points.join(" ")),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn renamed(given: &str, target: Target) -> Identifiers {
        Identifiers::new(
            &Vec::from_iter(given.split(' ').map(String::from)),
            target,
            &[],
        )
    }

    #[test]
    fn only_the_names_that_the_target_refuses_change() {
        let given = "lambda break Size div A1 u_1 x'";
        for (target, expected) in [
            (Target::Gap, "lambda break_ Size_ div A1 u_1 x_prime"),
            (Target::Magma, "lambda break_ Size div_ A1 u_1 x_prime"),
            (Target::Python, "lambda_ break_ Size div A1 u_1 x_prime"),
            (Target::Nq, "lambda break Size div A1 u_1 x_prime"),
            (Target::Latex, given),
        ] {
            assert_eq!(renamed(given, target).names.join(" "), expected);
        }
    }

    #[test]
    fn names_stay_distinct_and_a_change_is_said() {
        let found = renamed("α a alpha if if_", Target::Gap);
        assert_eq!(found.names.join(" "), "alpha_ a alpha if__ if_");
        assert_eq!(
            found.comment("#"),
            "# Renamed for GAP: alpha (U+03B1) is alpha_, if is if__.\n"
        );
        assert_eq!(renamed("a b", Target::Gap).comment("#"), "");
        assert_eq!(renamed("u1 u_1", Target::Latex).names, ["u1", "u_1'"]);
    }
}
