//! GAP files and pasted sessions. They are read and not run: a statement that could change the
//! group is either understood, or refused with its line.

mod child;
mod lexer;
pub(super) mod printed;
mod run;
mod state;
mod value;
pub mod write;

use crate::base::limits::{Budget, MAX_NESTING};
use crate::base::problem::{At, Problem, Remedy};
use crate::base::text::quoted;
use crate::formats::cut::blanked;
use crate::formats::matrices;
use crate::formats::relations::{Imported, Options};
use lexer::{Lexer, Symbol, Token};
use state::State;
use value::{Object, cannot_follow};

pub fn recognises(text: &str) -> bool {
    let code = blanked(text, "#", "\n");
    let is_printed = code.contains("PrintPcpPresentation") && !code.contains(":=");
    code.contains(';')
        && !is_printed
        && [
            "Collector",
            "Group(",
            "Group (",
            "PcpGroup",
            "Read(",
            "LoadPackage",
            "function",
        ]
        .iter()
        .any(|sign| code.contains(sign))
}

pub fn read(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    match parse(source, options, budget) {
        Err(problem) if problem.remedy == Some(Remedy::RunGap) && options.run_gap => {
            let found = run::group_of(&lexer::for_gap_itself(source)?, budget)?;
            // GAP has written the group out, as matrices or as statements that `parse` follows.
            let read = if matrices::recognises(&found.source) {
                matrices::read
            } else {
                parse
            };
            let mut imported =
                read(&found.source, options, budget).map_err(|problem| problem.spanning(None))?;
            imported.notes.insert(
                0,
                format!(
                    "GAP ran the file, and the group is its variable {}",
                    quoted(&found.variable)
                ),
            );
            Ok(imported)
        }
        parsed => parsed,
    }
}

fn parse(source: &str, options: Options, budget: &Budget) -> Result<Imported, Problem> {
    let code = lexer::without_session(source)?;
    let mut lexer = Lexer::new(&code);
    let mut parser = Parser {
        next: lexer.next_token()?,
        lexer,
        previous_end: 0,
        statement_start: 0,
        depth: 0,
        state: State::default(),
        budget,
    };
    while !matches!(
        parser.next.symbol,
        Symbol::End | Symbol::Keyword("quit" | "QUIT")
    ) {
        parser.statement()?;
    }
    parser.state.finish(options, budget)
}

struct Parser<'p> {
    lexer: Lexer<'p>,
    next: Token,
    previous_end: usize,
    statement_start: usize,
    depth: usize,
    state: State,
    budget: &'p Budget,
}

type Parsed<T = Object> = Result<T, Problem>;

/// The operators, from the loosest binding to the tightest. Powers bind tighter still.
const LEVELS: [&[&str]; 3] = [
    &["=", "<>", "<", "<=", ">", ">=", "in"],
    &["+", "-"],
    &["*", "/", "mod"],
];

impl Parser<'_> {
    fn take(&mut self) -> Parsed<Token> {
        self.previous_end = self.next.span.end;
        self.budget.spend(1)?;
        Ok(std::mem::replace(&mut self.next, self.lexer.next_token()?))
    }

    fn eat(&mut self, signs: &[&str]) -> Parsed<Option<&'static str>> {
        match self.next.symbol {
            Symbol::Sign(sign) | Symbol::Keyword(sign) if signs.contains(&sign) => {
                self.take().map(|_| Some(sign))
            }
            _ => Ok(None),
        }
    }

    fn unexpected(&self, wanted: &str) -> Problem {
        let problem = match self.next.symbol {
            Symbol::Keyword(word @ ("for" | "while" | "repeat")) => {
                cannot_follow(&format!("the `{word}` loop"))
            }
            Symbol::Keyword(word) => cannot_follow(&format!("the `{word}` statement")),
            Symbol::Sign(sign @ (":=" | "->" | "!." | "![" | "!{" | "{" | ":" | "~" | ",")) => {
                cannot_follow(&format!("`{sign}` here"))
            }
            _ => Problem::new(format!("expected {wanted} here")),
        };
        problem.spanning(Some(self.next.span.clone()))
    }

    fn expect(&mut self, sign: &str) -> Parsed<()> {
        self.eat(&[sign])?
            .map(drop)
            .ok_or_else(|| self.unexpected(&format!("`{sign}`")))
    }

    fn statement(&mut self) -> Parsed<()> {
        if self.eat(&[";"])?.is_some() {
            return Ok(());
        }
        let first = self.next.clone();
        self.statement_start = first.span.start;
        self.expression(0)?;
        if let Symbol::Name(name) = first.symbol
            && self.previous_end == first.span.end
            && self.eat(&[":="])?.is_some()
        {
            let value = self.expression(0)?.bounded().at(&first.span)?;
            self.state
                .assign(name, value)
                .at(&(first.span.start..self.previous_end))?;
        }

        if self.next.symbol == Symbol::End {
            Ok(())
        } else {
            self.expect(";")
        }
    }

    fn expression(&mut self, level: usize) -> Parsed {
        let Some(signs) = LEVELS.get(level) else {
            return self.signed(true);
        };
        let (start, mut left) = (self.next.span.start, self.expression(level + 1)?);
        while let Some(sign) = self.eat(signs)? {
            let (right, span) = (self.expression(level + 1)?, start..self.previous_end);
            left = match (left, sign, right) {
                (Object::FreeGroup, "/", relators) => relators
                    .list()
                    .and_then(|relators| self.state.factor_group(relators, &span)),
                (left, sign, right) => left.operate(sign, right, self.budget),
            }
            .at(&span)?;
        }
        Ok(left)
    }

    fn signed(&mut self, may_be_raised: bool) -> Parsed {
        let (start, mut is_negative) = (self.next.span.start, false);
        while let Some(sign) = self.eat(&["+", "-"])? {
            is_negative ^= sign == "-";
        }
        let mut value = self.selected()?;
        if may_be_raised && self.eat(&["^"])?.is_some() {
            value = value
                .operate("^", self.signed(false)?, self.budget)
                .at(&(start..self.previous_end))?;
        }
        if is_negative {
            Object::Integer(0.into()).operate("-", value, self.budget)
        } else {
            Ok(value)
        }
    }

    /// An atom with its components and entries, as in `F.1` and `gens[2]`.
    fn selected(&mut self) -> Parsed {
        let mut value = self.atom()?;
        while let Some(sign) = self.eat(&[".", "["])? {
            value = match (sign, value) {
                (".", owner) => match (self.take()?.symbol, owner) {
                    (Symbol::Integer(number), Object::FreeGroup) => {
                        self.state.generator(&number.to_string())
                    }
                    (Symbol::Name(name), Object::FreeGroup) => self.state.generator(&name),
                    (Symbol::Integer(_) | Symbol::Name(_), _) => Object::Unknown,
                    _ => return Err(cannot_follow("this component")).at(&self.next.span),
                },
                (_, owner) => match (&self.list("]")?[..], owner.list()) {
                    ([Object::Integer(number)], Ok(entries)) => usize::try_from(number - 1)
                        .ok()
                        .and_then(|place| entries.get(place).cloned())
                        .unwrap_or(Object::Unknown),
                    _ => Object::Unknown,
                },
            };
        }
        Ok(value)
    }

    fn atom(&mut self) -> Parsed {
        if !matches!(
            self.next.symbol,
            Symbol::Integer(_)
                | Symbol::Text(_)
                | Symbol::Literal
                | Symbol::Name(_)
                | Symbol::Sign("(" | "[")
        ) {
            return Err(self.unexpected("a value"));
        }
        let Token { symbol, span } = self.take()?;
        Ok(match symbol {
            Symbol::Integer(value) => Object::Integer(value),
            Symbol::Text(text) => Object::Text(text),
            Symbol::Name(function) if self.eat(&["("])?.is_some() => {
                let (arguments, whole) = (self.list(")")?, span.start..self.previous_end);
                self.state
                    .call(
                        &function,
                        &arguments,
                        span.start == self.statement_start,
                        &whole,
                    )
                    .at(&whole)?
            }
            Symbol::Name(name) if name == "last" => return Err(cannot_follow("`last`")).at(&span),
            Symbol::Name(name) => {
                let value = self
                    .state
                    .variables
                    .get(&name)
                    .cloned()
                    .unwrap_or(Object::Unbound(name));
                self.budget.spend(value.size()).at(&span)?;
                value
            }
            Symbol::Sign("[") => Object::List(self.list("]")?),
            Symbol::Sign(_) => {
                <[Object; 1]>::try_from(self.list(")")?).map_or(Object::Unknown, |[inner]| inner)
            }
            _ => Object::Unknown,
        })
    }

    fn list(&mut self, closing: &str) -> Parsed<Vec<Object>> {
        if self.depth == MAX_NESTING {
            return Err(Problem::at(
                &self.next.span,
                format!("nesting passes the limit of {MAX_NESTING} levels"),
            ));
        }
        self.depth += 1;
        let mut entries = Vec::new();
        while self.eat(&[closing])?.is_none() {
            entries.push(self.expression(0)?);
            if self.next.symbol == Symbol::Sign("..") {
                return Err(cannot_follow("a range")).at(&self.next.span);
            }
            if self.eat(&[","])?.is_none() {
                self.expect(closing)?;
                break;
            }
        }
        self.depth -= 1;
        Ok(entries)
    }
}
