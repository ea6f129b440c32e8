//! The one reader of relations, which all formats share.
//!
//! ```text
//! relation = word { ("=" | "==" | "=:" | ":=") word }
//! word     = factor { [ "*" | "/" ] factor }
//! factor   = atom { "^" [ "-" ] ( INTEGER | atom ) }
//! atom     = NAME | IDENTITY | "(" list ")" | "[" list "]" | "{" word "}" | COMMUTATOR "(" list ")"
//! list     = word { "," [ INTEGER ] word }
//! ```

use ibig::IBig;

use super::system::Relation;
use crate::base::limits::{Budget, MAX_NESTING};
use crate::base::problem::{At, Problem, Span};
use crate::base::text::{SUBSCRIPTS, SUPERSCRIPTS, digit_in, is_minus, nearest, quoted};
use crate::formats::cut::{span_in, split_outside};
use crate::groups::presentation::Presentation;
use crate::groups::quotient::FreeWord;
use crate::language::expr::{Environment, Scope};

/// How `b^a^-1` is meant.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum TowerRule {
    /// As (b^a)^-1, since nq takes every tower from the left.
    Nq,
    /// As b^(a^-1), which is how GAP prints it. Other towers are refused.
    Usual,
}

pub struct RelationReader<'r> {
    /// The whole text, in which places are counted.
    text: &'r str,
    rest: &'r str,
    names: &'r [String],
    style: TowerRule,
    depth: usize,
    budget: &'r Budget,
}

type Read<T> = Result<T, Problem>;

impl<'r> RelationReader<'r> {
    pub fn new(text: &'r str, names: &'r [String], style: TowerRule, budget: &'r Budget) -> Self {
        RelationReader {
            text,
            rest: text,
            names,
            style,
            depth: 0,
            budget,
        }
    }

    /// The relations in a slice of the text, which these signs separate.
    pub fn relations(&mut self, part: &'r str, separators: &[char]) -> Read<Vec<Relation>> {
        let mut relations = Vec::new();
        for chain in split_outside(part, separators) {
            self.rest = chain;
            let mut sides = vec![self.word()?];
            while ["==", "=:", ":=", "="].iter().any(|sign| self.eat(sign)) {
                sides.push(self.word()?);
            }
            if self.peek().is_some() {
                return Err(self.unexpected("the end of the relation"));
            }
            let right =
                if sides.len() > 1 { sides.pop() } else { None }.unwrap_or(FreeWord::IDENTITY);
            self.budget.spend(sides.len() * right.size())?;
            relations.extend(sides.into_iter().map(|left| Relation {
                left,
                right: right.clone(),
                span: span_in(self.text, chain),
            }));
        }
        Ok(relations)
    }

    fn peek(&mut self) -> Option<char> {
        self.rest = self.rest.trim_start();
        self.rest.chars().next()
    }

    fn eat(&mut self, sign: &str) -> bool {
        self.peek();
        self.rest
            .strip_prefix(sign)
            .map(|rest| self.rest = rest)
            .is_some()
    }

    fn take_while(&mut self, test: impl Fn(char) -> bool) -> &'r str {
        let taken;
        (taken, self.rest) = self
            .rest
            .split_at(self.rest.find(|c| !test(c)).unwrap_or(self.rest.len()));
        taken
    }

    fn here(&self) -> Span {
        span_in(
            self.text,
            &self.rest[..self.rest.chars().next().map_or(0, char::len_utf8)],
        )
    }

    fn unexpected(&mut self, wanted: &str) -> Problem {
        let found = self
            .peek()
            .map_or("the end".into(), |c| quoted(&c.to_string()));
        Problem::at(
            &self.here(),
            format!("expected {wanted}, but found {found}"),
        )
    }

    fn too_deep(&self) -> Problem {
        Problem::at(
            &self.here(),
            format!("nesting passes the limit of {MAX_NESTING} levels"),
        )
    }

    fn bounded(&self, term: FreeWord) -> Read<FreeWord> {
        if term.depth() > MAX_NESTING {
            Err(self.too_deep())
        } else {
            Ok(term)
        }
    }

    fn word(&mut self) -> Read<FreeWord> {
        let mut word = self.factor()?;
        loop {
            if self.eat("/") {
                word = word.times(self.factor()?.power(-1));
            } else if ["*", "·", "⋅", "×"].iter().any(|sign| self.eat(sign))
                || self
                    .peek()
                    .is_some_and(|c| c.is_alphabetic() || "([{".contains(c))
            {
                word = word.times(self.factor()?);
            } else {
                return Ok(word);
            }
        }
    }

    fn factor(&mut self) -> Read<FreeWord> {
        let mut base = self.atom()?;
        for storey in 0.. {
            let raised = self.take_while(|c| c == '⁻' || SUPERSCRIPTS.contains(&c));
            if raised.is_empty() && !self.eat("^") && !self.eat("**") {
                break;
            }
            if storey > 0 && self.style != TowerRule::Nq {
                return Err(
                    Problem::at(&self.here(), "a tower of exponents is ambiguous")
                        .help("write (a^b)^c or a^(b^c)"),
                );
            }
            let digits: String = raised
                .chars()
                .map(|c| digit_in(&SUPERSCRIPTS, c).unwrap_or('-'))
                .collect();
            base = if raised.is_empty() {
                self.raised(base)?
            } else {
                base.power(self.integer(&digits, raised)?)
            };
            base = self.bounded(base)?;
        }
        Ok(base)
    }

    fn raised(&mut self, base: FreeWord) -> Read<FreeWord> {
        self.peek();
        let signs = self.take_while(|c| is_minus(c) || c == '+' || c == ' ');
        let sign = if signs.matches(is_minus).count() % 2 == 1 {
            -1
        } else {
            1
        };
        let mut depth = 0;
        let arithmetic = self.rest.find(|c: char| {
            depth += i32::from("({".contains(c)) - i32::from(")}".contains(c));
            depth == 0 || c.is_alphabetic()
        });
        let number =
            match arithmetic.filter(|end| *end > 0 && self.rest[*end..].starts_with([')', '}'])) {
                Some(end) => {
                    let taken;
                    (taken, self.rest) = self.rest.split_at(end + 1);
                    taken
                }
                None => self.take_while(|c| c.is_ascii_digit() || c == '_'),
            };
        if !number.is_empty() {
            return Ok(base.power(self.integer(number, number)? * sign));
        }
        let by = self.atom()?;
        let is_inverse = self.style == TowerRule::Usual
            && self
                .rest
                .strip_prefix("^-1")
                .filter(|rest| !rest.starts_with(|c: char| c.is_ascii_digit()))
                .map(|rest| self.rest = rest)
                .is_some();
        Ok(base
            .power(sign)
            .conjugate(by.power(if is_inverse { -1 } else { 1 })))
    }

    fn integer(&self, text: &str, place: &str) -> Read<IBig> {
        if let (..=18, Ok(value)) = (text.len(), text.parse::<i64>()) {
            return Ok(value.into());
        }
        let trivial = Presentation::TRIVIAL;
        let context = Environment::words(&trivial, None, self.budget);
        Scope::default()
            .integer(text, context)
            .map_err(|problem| problem.spanning(None))
            .at(&span_in(self.text, place))
    }

    fn atom(&mut self) -> Read<FreeWord> {
        self.budget.spend(1)?;
        for (opening, closing) in [("[", "]"), ("(", ")"), ("{", "}")] {
            if self.eat(opening) {
                return self.list(closing);
            }
        }
        let word = &self.rest[..self
            .rest
            .find(|c: char| !c.is_alphanumeric() && c != '_')
            .unwrap_or(self.rest.len())];
        let (after, is_generator) = (
            &self.rest[word.len()..],
            self.names.iter().any(|name| name == word),
        );
        let call = after
            .trim_start()
            .strip_prefix('(')
            .filter(|_| !is_generator);
        match (word, call) {
            ("Comm" | "comm" | "LeftNormedComm", Some(inside)) => {
                self.rest = inside;
                self.list(")")
            }
            ("Id" | "One" | "Identity" | "one", Some(inside)) => {
                self.rest = inside.split_once(')').map_or(inside, |(_, rest)| rest);
                Ok(FreeWord::IDENTITY)
            }
            ("1" | "id" | "e" | "Id", _) if self.generator().is_none() => {
                self.rest = after;
                Ok(FreeWord::IDENTITY)
            }
            _ => {
                let Some((letter, length)) = self.generator() else {
                    return Err(self.unknown(word));
                };
                self.rest = &self.rest[length..];
                Ok(FreeWord::Letter(letter))
            }
        }
    }

    fn unknown(&mut self, word: &str) -> Problem {
        if !word.starts_with(char::is_alphabetic) {
            return self.unexpected("a generator");
        }
        let problem = Problem::at(
            &span_in(self.text, word),
            format!("{} is not one of the generators", quoted(word)),
        );
        problem.suggest(nearest(word, self.names.iter().map(String::as_str)))
    }

    /// The longest name that stands here, and its length. `G.2` is the second generator.
    fn generator(&self) -> Option<(usize, usize)> {
        let spelt = self
            .names
            .iter()
            .enumerate()
            .filter_map(|(letter, name)| Some((letter, spelling(self.rest, name)?)));
        let by_number = || {
            let (group, digits) = self
                .rest
                .split_at(self.rest.find(|c: char| !c.is_alphabetic())?);
            let digits = &digits.strip_prefix('.')?
                [..digits[1..].bytes().take_while(u8::is_ascii_digit).count()];
            let letter = digits
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
                .filter(|letter| *letter < self.names.len())?;
            Some((letter, group.len() + 1 + digits.len()))
        };
        let longest = spelt
            .max_by_key(|(letter, length)| (*length, self.rest.starts_with(&self.names[*letter])));
        longest
            .into_iter()
            .chain(by_number())
            .min_by_key(|(_, length)| std::cmp::Reverse(*length))
    }

    /// Several entries are a left-normed commutator. As in nq, `[b, 2 a]` is `[b, a, a]`.
    fn list(&mut self, closing: &str) -> Read<FreeWord> {
        if self.depth == MAX_NESTING {
            return Err(self.too_deep());
        }
        self.depth += 1;
        let mut term = self.word()?;
        while self.eat(",") {
            self.peek();
            let before = self.rest;
            let times = self
                .take_while(|c| c.is_ascii_digit())
                .parse::<usize>()
                .ok();
            let times = times.filter(|_| {
                self.peek()
                    .is_some_and(|c| c.is_alphabetic() || "([".contains(c))
            });
            self.rest = if times.is_some() { self.rest } else { before };
            let entry = self.word()?;
            for _ in 0..times.unwrap_or(1) {
                self.budget.spend(entry.size())?;
                term = self.bounded(term.commutator(entry.clone()))?;
            }
        }
        self.depth -= 1;
        if self.eat(closing) {
            Ok(term)
        } else {
            Err(self.unexpected(&quoted(closing)))
        }
    }
}

/// How long this name is at the start of the text, where its index may be `1`, `_1`, `_{1}` or `₁`.
fn spelling(text: &str, name: &str) -> Option<usize> {
    let mut rest = text.strip_prefix(name).or_else(|| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        let (index, after) = (
            &name[stem.len()..],
            text.strip_prefix(stem.trim_end_matches('_'))?,
        );
        let lowered: String = index
            .bytes()
            .map(|digit| SUBSCRIPTS[usize::from(digit - b'0')])
            .collect();
        let forms = [format!("_{index}"), format!("_{{{index}}}"), lowered];
        forms
            .iter()
            .filter(|_| !index.is_empty())
            .find_map(|form| after.strip_prefix(form))
    });
    rest.take_if(|rest| {
        rest.starts_with(|c: char| c.is_ascii_digit() || c == '_' || SUBSCRIPTS.contains(&c))
    });
    Some(text.len() - rest?.len())
}
