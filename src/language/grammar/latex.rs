//! LaTeX's commands as tokens. One that is not listed here is refused.

use super::lexer::{Lexed, Lexer};
use super::token::TokenKind;
use crate::base::problem::{Problem, Span};

#[rustfmt::skip]
const SIGNS: [(&[&str], TokenKind); 19] = {
    use TokenKind::*;
    [
        (&["langle", "lang"], Open('<')), (&["rangle", "rang"], Close('>')),
        (&["lbrack"], Open('[')), (&["rbrack"], Close(']')),
        (&["{", "lbrace"], Open('{')), (&["}", "rbrace"], Close('}')),
        (&["mid", "vert", "|"], Bar), (&["colon"], Colon), (&["cdot", "ast", "circ", "star"], Times), (&["times", "oplus"], Cross),
        (&["ldots", "dots", "cdots", "dotsc", "dotsb"], Ellipsis), (&["in"], In), (&["ne", "neq"], Unequal),
        (&["le", "leq"], AtMost), (&["ge", "geq"], AtLeast), (&["coloneqq", "cong", "simeq"], Equal),
        (&["binom", "tbinom", "dbinom"], Binomial), (&["frac", "tfrac", "dfrac"], Fraction), (&["wedge", "land"], Wedge),
    ]
};

/// These only place or size what follows.
#[rustfmt::skip]
const LAYOUT: &[&str] = &[
    "left", "right", "middle", "big", "Big", "bigg", "Bigg", "bigl", "bigr", "bigm", "Bigl", "Bigr", "Bigm", "biggl", "biggr",
    "quad", "qquad", ",", ";", ":", "!", " ", "\n", "[", "]", "(", ")", "nonumber", "notag", "displaystyle", "textstyle",
];

/// These only choose a font for what stands in their braces.
#[rustfmt::skip]
const FONTS: &[&str] = &[
    "mathrm", "mathit", "mathbf", "mathsf", "mathtt", "mathcal", "mathfrak", "mathbb", "boldsymbol", "operatorname",
    "text", "textrm", "textit", "mbox",
];

#[rustfmt::skip]
const LETTERS: &[&str] = &[
    "alpha", "beta", "gamma", "delta", "epsilon", "varepsilon", "zeta", "eta", "theta", "vartheta", "iota", "kappa", "lambda",
    "mu", "nu", "xi", "pi", "rho", "varrho", "sigma", "tau", "upsilon", "phi", "varphi", "chi", "psi", "omega",
    "Gamma", "Delta", "Theta", "Lambda", "Xi", "Pi", "Sigma", "Upsilon", "Phi", "Psi", "Omega", "ell", "Z", "ZZ",
];

const MATRICES: &[&str] = &[
    "pmatrix",
    "bmatrix",
    "matrix",
    "smallmatrix",
    "psmallmatrix",
    "array",
];

#[rustfmt::skip]
const DISPLAYS: &[&str] = &[
    "equation", "align", "aligned", "gather", "gathered", "multline", "split", "eqnarray", "displaymath", "math",
];

/// What the tokenizer has to remember of LaTeX's braces and environments.
#[derive(Default)]
pub(super) struct Layout {
    /// For each open brace, whether it belongs to a font.
    braces: Vec<bool>,
    /// Where the matrix that is being read began.
    matrix: Option<Span>,
}

impl Layout {
    pub fn open(&mut self, bracket: char) {
        if bracket == '{' {
            self.braces.push(false);
        }
    }
}

impl<'t> Lexer<'t> {
    pub(super) fn closes_a_font(&mut self) -> bool {
        self.layout.braces.pop() == Some(true)
    }

    pub(super) fn finish_latex(&self) -> Lexed {
        match &self.layout.matrix {
            Some(opening) => Err(Problem::at(opening, "this matrix never ends")),
            None => Ok(()),
        }
    }

    /// A command, or one of `&`, `$` and `~`.
    pub(super) fn latex(&mut self, first: char) -> Lexed {
        let (start, in_a_matrix) = (self.at, self.layout.matrix.is_some());
        self.at += 1;
        if first != '\\' {
            if first == '&' && in_a_matrix {
                self.push(TokenKind::Comma, start);
            }
            return Ok(());
        }
        let letters = self
            .rest()
            .bytes()
            .take_while(u8::is_ascii_alphabetic)
            .count();
        let command =
            &self.rest()[..letters.max(self.rest().chars().next().map_or(0, char::len_utf8))];
        self.at += command.len();
        match command {
            "\\" if in_a_matrix && self.rest().trim_start().starts_with("\\end") => {}
            "\\" if in_a_matrix => self.push_all(
                [
                    TokenKind::Close(']'),
                    TokenKind::Comma,
                    TokenKind::Open('['),
                ],
                start,
            ),
            "\\" => self.line_of_a_display(start),
            "begin" | "end" => self.environment(command == "begin", start)?,
            "label" | "tag" if self.argument().is_some() => {}
            // `\right.` is a bracket that is not drawn.
            "left" | "right" if self.eat(".") => {}
            _ if LAYOUT.contains(&command) => {}
            _ if FONTS.contains(&command) => {
                self.take_while(char::is_whitespace);
                if self.eat("{") {
                    self.layout.braces.push(true);
                }
            }
            _ if LETTERS.contains(&command) => {
                let name = self.printed_name(command);
                self.push_word(name, start);
            }
            _ => match SIGNS
                .iter()
                .find(|(commands, _)| commands.contains(&command))
            {
                Some((_, kind)) => self.push(kind.clone(), start),
                None => return Err(self.meaningless(start)),
            },
        }
        Ok(())
    }

    fn push_all<const N: usize>(&mut self, kinds: [TokenKind; N], start: usize) {
        kinds.into_iter().for_each(|kind| self.push(kind, start));
    }

    /// `\\` parts two relations, unless a comma or an operator stands beside it.
    fn line_of_a_display(&mut self, start: usize) {
        let next = self
            .rest()
            .trim_start_matches(|c: char| c.is_whitespace() || c == '&');
        let goes_on = next.starts_with(['=', ',', '>', '*'])
            || ["\\end", "\\right", "\\rangle"]
                .iter()
                .any(|end| next.starts_with(end));
        if self.last().ends_an_operand() && !goes_on && !next.is_empty() {
            self.push(TokenKind::Comma, start);
        }
    }

    /// The text in the braces that follow.
    fn argument(&mut self) -> Option<&'t str> {
        let (inside, _) = self.rest().strip_prefix('{')?.split_once('}')?;
        self.at += inside.len() + "{}".len();
        Some(inside)
    }

    /// A matrix becomes a list of its rows.
    fn environment(&mut self, begins: bool, start: usize) -> Lexed {
        let name = self.argument().unwrap_or("").trim_end_matches('*');
        if MATRICES.contains(&name) && begins == self.layout.matrix.is_none() {
            if name == "array" && begins {
                self.argument();
            }
            self.layout.matrix = begins.then_some(start..self.at);
            let bracket = if begins {
                TokenKind::Open('[')
            } else {
                TokenKind::Close(']')
            };
            self.push_all([bracket.clone(), bracket], start);
        } else if !DISPLAYS.contains(&name) {
            return Err(self.meaningless(start));
        }
        Ok(())
    }
}
