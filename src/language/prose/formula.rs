//! Reading a formula. One that has anything unlisted in it, or that TeX would refuse, is not read at all.

use super::symbols::{self, ACCENTS, CLOSING, FONTS, FUNCTIONS, GRIDS, OPENING, SPACES};

const LONGEST: usize = 4000;
const DEEPEST: usize = 12;
/// The limit of amsmath.
const MOST_COLUMNS: usize = 10;

pub type Formula = Vec<Node>;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Node {
    Sign(char),
    /// A blank in the source, which only a terminal shows.
    Blank,
    Space(&'static (&'static str, &'static str)),
    Group(Formula),
    Scripts {
        base: Box<Node>,
        lower: Option<Formula>,
        upper: Option<Formula>,
    },
    Function(String),
    Text(String),
    Font(&'static str, Formula),
    Accent(&'static (&'static str, char), Formula),
    Negated(char),
    Fraction([Formula; 2]),
    Binomial([Formula; 2]),
    Root(Option<Formula>, Formula),
    /// `\bmod`, or `\pmod` with its argument.
    Modulo(Option<Formula>),
    /// Between `\left` and `\right`. A full stop is no bracket.
    Fenced([char; 2], Formula),
    Grid(
        &'static (&'static str, [&'static str; 2]),
        Vec<Vec<Formula>>,
    ),
}

pub fn read(source: &str) -> Option<Formula> {
    let mut source = Source {
        rest: Some(source.trim()).filter(|source| source.len() <= LONGEST)?,
        depth: 0,
    };
    let formula = source.row()?;
    (source.rest.is_empty() && !formula.is_empty()).then_some(formula)
}

struct Source<'s> {
    rest: &'s str,
    depth: usize,
}

impl<'s> Source<'s> {
    fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    fn take(&mut self, start: &str) -> bool {
        let rest = self.rest.trim_start().strip_prefix(start);
        rest.map(|rest| self.rest = rest).is_some()
    }

    /// The name of the command that comes next.
    fn command(&self) -> Option<&'s str> {
        let rest = self.rest.strip_prefix('\\')?;
        let letters = rest.bytes().take_while(u8::is_ascii_alphabetic).count();
        rest.get(..letters.max(1))
    }

    /// Up to whatever closes a group or a cell.
    fn row(&mut self) -> Option<Formula> {
        let mut row = Vec::new();
        while let Some(c) = self.peek() {
            match c {
                '}' | '&' => break,
                '\\' if matches!(self.command()?, "\\" | "right" | "end") => break,
                ' ' => {
                    self.rest = self.rest.trim_start();
                    row.push(Node::Blank);
                }
                '^' | '_' => {
                    self.rest = &self.rest[1..];
                    attach(&mut row, c == '^', self.argument()?)?;
                }
                _ if symbols::raised(c).is_some() => {
                    attach(&mut row, true, self.script(symbols::raised))?
                }
                _ if symbols::lowered(c).is_some() => {
                    attach(&mut row, false, self.script(symbols::lowered))?
                }
                _ => {
                    let (is_command, node) = (c == '\\', self.node()?);
                    // The blank in `a\cdot b` only ends the command's name.
                    let next = self.rest.trim_start();
                    if let (Node::Sign(sign), true) = (&node, is_command)
                        && row.last() != Some(&Node::Blank)
                        && (!sign.is_alphabetic() && !CLOSING.contains(*sign)
                            || next.starts_with(char::is_alphanumeric))
                    {
                        self.rest = next;
                    }
                    row.push(node);
                }
            }
        }
        Some(row)
    }

    fn script(&mut self, meaning: fn(char) -> Option<char>) -> Formula {
        let script = self
            .rest
            .chars()
            .map_while(meaning)
            .map(Node::Sign)
            .collect();
        self.rest = self.rest.trim_start_matches(|c| meaning(c).is_some());
        script
    }

    fn argument(&mut self) -> Option<Formula> {
        self.rest = self.rest.trim_start();
        Some(match self.node()? {
            Node::Group(inner) => inner,
            single => vec![single],
        })
    }

    /// An argument that is words and not mathematics.
    fn words(&mut self) -> Option<&'s str> {
        self.take("{").then_some(())?;
        let (words, rest) = self.rest.split_once('}')?;
        self.rest = rest;
        let is_plain = |c: char| c.is_alphanumeric() || " .,;:!?'’-–()/=+".contains(c);
        words.chars().all(is_plain).then_some(words)
    }

    fn bracket(&mut self) -> Option<char> {
        match self.argument()?[..] {
            [Node::Sign(c)]
                if [OPENING, CLOSING, ".|‖/"]
                    .iter()
                    .any(|some| some.contains(c)) =>
            {
                Some(c)
            }
            _ => None,
        }
    }

    fn node(&mut self) -> Option<Node> {
        self.depth = Some(self.depth + 1).filter(|depth| *depth <= DEEPEST)?;
        let (c, command) = (self.peek()?, self.command());
        self.rest = &self.rest[c.len_utf8() + command.map_or(0, str::len)..];
        let node = match c {
            '\\' => self.after_command(command?)?,
            '{' => Node::Group(self.row().filter(|_| self.take("}"))?),
            '~' => Node::Space(&SPACES[3]),
            _ if c.is_ascii_alphanumeric() || "+-*/=<>()[]|,.;:!?'".contains(c) => Node::Sign(c),
            _ if c.is_ascii() => return None,
            _ if symbols::command_of(c).is_some() || symbols::lookalike(c).is_some() => {
                Node::Sign(c)
            }
            _ => match symbols::font_of(c) {
                Some((font, letter)) => Node::Font(font, vec![Node::Sign(letter)]),
                None => Node::Text(c.into()),
            },
        };
        self.depth -= 1;
        Some(node)
    }

    fn after_command(&mut self, name: &str) -> Option<Node> {
        Some(match name {
            "{" | "}" | "#" | "%" => Node::Sign(name.chars().next()?),
            "|" => Node::Sign('‖'),
            "frac" | "tfrac" | "dfrac" => Node::Fraction([self.argument()?, self.argument()?]),
            "binom" | "tbinom" | "dbinom" => Node::Binomial([self.argument()?, self.argument()?]),
            "sqrt" if self.take("[") => {
                let (degree, rest) = self.rest.split_once(']')?;
                self.rest = rest;
                let sign = |c: char| c.is_ascii_alphanumeric().then_some(Node::Sign(c));
                Node::Root(
                    Some(degree.chars().map(sign).collect::<Option<_>>()?),
                    self.argument()?,
                )
            }
            "sqrt" => Node::Root(None, self.argument()?),
            "bmod" | "mod" => Node::Modulo(None),
            "pmod" => Node::Modulo(Some(self.argument()?)),
            "text" | "textrm" | "mbox" => Node::Text(self.words()?.into()),
            "operatorname" => {
                let is_name = |name: &&str| name.bytes().all(|c| c.is_ascii_alphanumeric());
                Node::Function(self.words().filter(is_name)?.into())
            }
            "not" => match self.argument()?[..] {
                [Node::Sign(sign)] => Node::Negated(sign),
                _ => return None,
            },
            "big" | "bigl" | "bigr" | "Big" | "Bigl" | "Bigr" => Node::Sign(self.bracket()?),
            "left" => {
                let (left, inner) = (self.bracket()?, self.row()?);
                self.take("\\right").then_some(())?;
                Node::Fenced([left, self.bracket()?], inner)
            }
            "begin" => self.grid()?,
            _ if FUNCTIONS.contains(&name) => Node::Function(name.into()),
            _ => {
                if let Some(font) = FONTS.iter().find(|font| **font == name) {
                    Node::Font(font, self.argument()?)
                } else if let Some(accent) = ACCENTS.iter().find(|accent| accent.0 == name) {
                    Node::Accent(accent, self.argument()?)
                } else if let Some(space) = SPACES.iter().find(|space| space.0 == name) {
                    Node::Space(space)
                } else {
                    Node::Sign(symbols::sign_of(name)?)
                }
            }
        })
    }

    fn grid(&mut self) -> Option<Node> {
        let name = self.words()?;
        let kind = GRIDS.iter().find(|kind| kind.0 == name)?;
        let most = if name == "cases" { 2 } else { MOST_COLUMNS };
        let mut rows = Vec::new();
        while !self.take("\\end") {
            let mut cells = vec![self.row()?];
            while self.take("&") {
                cells.push(self.row()?);
            }
            let is_ended = self.take("\\\\") || self.command() == Some("end");
            rows.push(Some(cells).filter(|cells| is_ended && cells.len() <= most)?);
        }
        (self.words()? == name).then_some(Node::Grid(kind, rows))
    }
}

/// Gives the row's last node a script, unless it has such a one already.
fn attach(row: &mut Formula, is_upper: bool, script: Formula) -> Option<()> {
    row.pop_if(|last| *last == Node::Blank);
    let (base, mut lower, mut upper) = match row.pop() {
        Some(Node::Scripts { base, lower, upper }) => (base, lower, upper),
        last => (Box::new(last.unwrap_or(Node::Group(vec![]))), None, None),
    };
    let place = if is_upper { &mut upper } else { &mut lower };
    place.replace(script).is_none().then_some(())?;
    row.push(Node::Scripts { base, lower, upper });
    Some(())
}
