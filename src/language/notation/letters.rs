//! The letters of the polynomials' own variables, which give way to a family's parameters.

use crate::groups::hall::Operation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Letters {
    pub a: &'static str,
    pub b: &'static str,
    pub x: &'static str,
    pub y: &'static str,
    /// The numbers of the two generators, in a program for swaps.
    pub i: &'static str,
    pub j: &'static str,
    /// Of the polynomials themselves.
    pub result: &'static str,
}

/// None of these has another use in a formula or in a program.
const SPARE: &str = "uvwzfhdlABCDFHJKLMNPQRSUVWY";

impl Letters {
    pub const PAPER: Letters = Letters {
        a: "a",
        b: "b",
        x: "x",
        y: "y",
        i: "i",
        j: "j",
        result: "p",
    };

    /// The usual letters, except those that one of these parameters is written with.
    pub fn avoiding(parameters: &[String], kind: Operation) -> Letters {
        let is_index = |rest: &str| rest.chars().all(|c| c.is_ascii_digit() || c == '_');
        let is_taken = |letter: &str| {
            parameters
                .iter()
                .any(|name| name.strip_prefix(letter).is_some_and(is_index))
        };
        let mut spare = (0..SPARE.len())
            .map(|at| &SPARE[at..=at])
            .filter(|letter| !is_taken(letter));
        let mut free = |usual| {
            if is_taken(usual) {
                spare.next().unwrap_or(usual)
            } else {
                usual
            }
        };
        let [a, b, x, y, i, j] = ["a", "b", "x", "y", "i", "j"].map(&mut free);
        // k is the commonest parameter, and nobody takes it for k3. But a program has a list r.
        let usual = kind.letter();
        let clashes =
            |name: &String| name.starts_with(usual) && (name != usual || kind == Operation::Swap);
        let result = if parameters.iter().any(clashes) {
            free(usual)
        } else {
            usual
        };
        Letters {
            a,
            b,
            x,
            y,
            i,
            j,
            result,
        }
    }
}
