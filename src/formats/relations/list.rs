//! A list of relations as it is printed: formulas, sentences, and abbreviations after "where".

use std::cell::{Cell, RefCell};

use super::clauses::{Claim, Clause, clauses, span_of};
use super::pairs::spoken_of;
use super::spelling::{letters, respelt};
use super::system::Relation;
use super::words::Alphabet;
use crate::base::limits::{Budget, MAX_LENGTH};
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;
use crate::groups::parametric::Parametric;
use crate::groups::quotient::FreeWord;
use crate::language::grammar::{Expr, Parser, Syntax, Token, TokenKind, Towers, tokens};

#[derive(Default)]
pub struct RelationList {
    pub relations: Vec<Relation>,
    /// Where it is said that all other commutators are trivial.
    pub others_commute: Option<Span>,
    pub notes: Vec<String>,
}

type Read<T> = Result<T, Problem>;

impl RelationList {
    /// A text that holds relations and nothing else.
    pub fn from_text(
        text: &str,
        names: &[String],
        parameters: Option<&RefCell<Parametric>>,
        budget: &Budget,
    ) -> Read<Self> {
        let syntax = &Syntax::PRINT;
        let mut tokens = tokens(text, syntax)?;
        tokens.pop();
        ListReader {
            parameters,
            ..ListReader::new(text, syntax, names, budget)
        }
        .read(&tokens, names.len())
    }

    /// Writes out "all other commutators trivial" for so many generators.
    pub fn completed(mut self, count: usize, budget: &Budget) -> Read<Self> {
        if let Some(span) = self.others_commute.take() {
            let spoken = spoken_of(&self.relations, budget)?;
            let pairs = (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b]));
            let unlisted = pairs.filter(|pair| !spoken.contains(pair));
            self.relations.extend(
                unlisted.map(|[a, b]| commuting(FreeWord::Letter(a), FreeWord::Letter(b), &span)),
            );
        }
        Ok(self)
    }
}

/// The later generator comes first, as in a polycyclic presentation.
pub fn commuting(a: FreeWord, b: FreeWord, span: &Span) -> Relation {
    let left = match (&a, &b) {
        (FreeWord::Letter(i), FreeWord::Letter(j)) if i < j => b.commutator(a),
        _ => a.commutator(b),
    };
    Relation {
        left,
        right: FreeWord::IDENTITY,
        span: span.clone(),
    }
}

struct Abbreviation {
    name: String,
    word: FreeWord,
    is_used: Cell<bool>,
}

pub struct ListReader<'r> {
    text: &'r str,
    syntax: &'r Syntax,
    letters: &'r [String],
    /// The letters, and then the names of the abbreviations.
    names: Vec<String>,
    abbreviations: Vec<Abbreviation>,
    list: RelationList,
    parameters: Option<&'r RefCell<Parametric>>,
    budget: &'r Budget,
}

impl<'r> ListReader<'r> {
    pub fn new(
        text: &'r str,
        syntax: &'r Syntax,
        letters: &'r [String],
        budget: &'r Budget,
    ) -> Self {
        let (names, abbreviations, list) = (letters.to_vec(), Vec::new(), RelationList::default());
        ListReader {
            text,
            syntax,
            letters,
            names,
            abbreviations,
            list,
            parameters: None,
            budget,
        }
    }

    /// Lets exponents hold parameters. New ones are added to these.
    pub fn with_parameters(self, parameters: &'r RefCell<Parametric>) -> Self {
        ListReader {
            parameters: Some(parameters),
            ..self
        }
    }

    /// The first `count` letters are generators, and the others are the variables of laws.
    pub fn read(mut self, tokens: &[Token], count: usize) -> Read<RelationList> {
        self.budget.spend(tokens.len())?;
        let clauses = self.without_definitions(clauses(tokens, self.letters)?)?;
        // In `x, y and z commute` the first subjects look like relators, until the verb comes.
        let (mut waiting, mut rest) = (Vec::new(), &clauses[..]);
        while let [clause, later @ ..] = rest {
            rest = later;
            let own = match clause.claim {
                Claim::OthersCommute => {
                    self.list.others_commute = Some(clause.span.clone());
                    self.list.relations.append(&mut waiting);
                    continue;
                }
                _ => self.relations(clause.tokens)?,
            };
            let is_an_equation = clause
                .tokens
                .iter()
                .any(|token| token.kind == TokenKind::Equal);
            if is_an_equation {
                self.list.relations.append(&mut waiting);
                self.list.relations.extend(own.iter().cloned());
            } else if clause.claim == Claim::Formula {
                waiting.extend(own);
                continue;
            }
            let Some(last) = own
                .into_iter()
                .next()
                .filter(|_| clause.claim != Claim::Formula)
            else {
                continue;
            };
            let subjects = self.subjects(clause, last.left, &mut waiting)?;
            let others = match clause.claim {
                Claim::CommutesWith(first) => {
                    let more = rest.iter().take_while(|next| self.is_a_name(next)).count();
                    let objects = rest[..more].iter().map(|next| next.tokens);
                    rest = &rest[more..];
                    [first]
                        .into_iter()
                        .chain(objects)
                        .map(|object| self.word(object))
                        .collect::<Read<_>>()?
                }
                Claim::Commute => subjects.clone(),
                _ => (0..count).map(FreeWord::Letter).collect(),
            };
            for (place, subject) in subjects.iter().enumerate() {
                let done = &subjects[..=place];
                let is_done = |other: &&FreeWord| {
                    done.contains(other) && others.contains(subject) || *other == subject
                };
                for other in others.iter().filter(|other| !is_done(other)) {
                    self.budget.spend(subject.size() + other.size())?;
                    self.list.relations.push(commuting(
                        subject.clone(),
                        other.clone(),
                        &clause.span,
                    ));
                }
            }
        }
        self.list.relations.append(&mut waiting);
        let unused = self
            .abbreviations
            .iter()
            .filter(|known| !known.is_used.get());
        self.list.notes.extend(unused.map(|known| {
            format!(
                "{} is defined, but no relation uses it",
                quoted(&known.name)
            )
        }));
        Ok(self.list)
    }

    /// The generators that are listed before a verb belong to it. Longer words are relators.
    fn subjects(
        &mut self,
        clause: &Clause,
        last: FreeWord,
        waiting: &mut Vec<Relation>,
    ) -> Read<Vec<FreeWord>> {
        let is_a_subject = |word: &FreeWord| {
            matches!(word, FreeWord::Letter(_))
                || self.abbreviations.iter().any(|known| known.word == *word)
        };
        let relators = waiting
            .iter()
            .rposition(|relation| !is_a_subject(&relation.left))
            .map_or(0, |place| place + 1);
        let is_named = is_a_subject(&last);
        let subjects: Vec<FreeWord> = waiting
            .drain(relators..)
            .map(|relation| relation.left)
            .chain([last])
            .collect();
        if subjects.len() == 1
            && matches!(
                clause.claim,
                Claim::Commute | Claim::Central { is_plural: true }
            )
        {
            return Err(Problem::at(
                &clause.span,
                "it is not clear which elements this speaks of",
            )
            .help("list generators before the verb, or write the commutators out"));
        }
        if let Some(relator) = waiting.last().filter(|_| !is_named) {
            let [relator, clause] =
                [&relator.span, &clause.span].map(|span| quoted(&self.text[span.clone()]));
            self.list.notes.push(format!(
                "{relator} is read as a relator, and not as a part of {clause}"
            ));
        }
        self.list.relations.append(waiting);
        Ok(subjects)
    }

    fn is_a_name(&self, clause: &Clause) -> bool {
        clause.claim == Claim::Formula && self.spells_one_name(clause.tokens)
    }

    fn spells_one_name(&self, tokens: &[Token]) -> bool {
        matches!(tokens, [Token { kind: TokenKind::Name(name), .. }] if letters(name, &self.names).is_some_and(|letters| letters.len() == 1))
    }

    /// Takes out each `k = word` after "where" whose name is new. It may use the earlier ones.
    fn without_definitions<'t>(&mut self, clauses: Vec<Clause<'t>>) -> Read<Vec<Clause<'t>>> {
        let mut others = Vec::new();
        for clause in clauses {
            let is_equal = |token: &Token| token.kind == TokenKind::Equal;
            match clause.tokens {
                _ if !clause.follows_where || clause.claim != Claim::Formula => {}
                [
                    Token {
                        kind: TokenKind::Name(name),
                        span,
                    },
                    sign,
                    value @ ..,
                ] if is_equal(sign)
                    && !value.is_empty()
                    && letters(name, &self.names).is_none() =>
                {
                    if self.abbreviations.len() == MAX_LENGTH {
                        return Err(Problem::at(
                            span,
                            format!("this passes the limit of {MAX_LENGTH} abbreviations"),
                        ));
                    }
                    let (name, word) = (name.to_string(), self.word(value)?);
                    self.names.push(name.clone());
                    self.abbreviations.push(Abbreviation {
                        name,
                        word,
                        is_used: false.into(),
                    });
                    continue;
                }
                // `where [x,y] = x y x^-1 y^-1` states a convention, and must not become a relation.
                tokens
                    if !tokens
                        .split(is_equal)
                        .any(|side| self.spells_one_name(side)) =>
                {
                    return Err(Problem::at(
                        &clause.span,
                        "after `where`, an equation must define a name",
                    )
                    .help("[x,y] is always x^-1 y^-1 x y; write other commutators out"));
                }
                _ => {}
            }
            others.push(clause);
        }
        Ok(others)
    }

    fn relations(&mut self, tokens: &[Token]) -> Read<Vec<Relation>> {
        let expr = self.parsed(tokens)?;
        self.with_alphabet(|alphabet| alphabet.relations(&expr))
    }

    pub fn word(&mut self, tokens: &[Token]) -> Read<FreeWord> {
        let expr = self.parsed(tokens)?;
        self.with_alphabet(|alphabet| alphabet.word(&expr))
    }

    fn with_alphabet<T>(&self, read: impl FnOnce(Alphabet) -> T) -> T {
        let abbreviated = |expr: &Expr| {
            let known = self
                .abbreviations
                .iter()
                .find(|known| expr.name() == Some(&known.name))?;
            known.is_used.set(true);
            Some(known.word.clone())
        };
        read(
            Alphabet::new(self.letters, self.budget)
                .knowing(&abbreviated)
                .with_parameters(self.parameters),
        )
    }

    /// Print gives no meaning to a tower, so nq's reading of one comes with a note.
    fn parsed(&mut self, tokens: &[Token]) -> Read<Expr> {
        let span = span_of(tokens);
        let parse = |syntax: &Syntax| {
            let mut tokens = respelt(tokens, &self.names);
            tokens.push(Token {
                kind: TokenKind::End,
                span: span.end..span.end,
            });
            let mut parser = Parser::new(self.text, tokens, syntax);
            parser.expression().and_then(|expr| parser.finish(expr))
        };
        if self.syntax.towers != Towers::FromTheLeft {
            return parse(self.syntax);
        }
        parse(&Syntax {
            towers: Towers::Refused,
            ..*self.syntax
        })
        .or_else(|_| {
            let expr = parse(self.syntax)?;
            let written = quoted(&self.text[span.clone()]);
            self.list.notes.push(format!(
                "in {written}, a^b^c is read as nq reads it, as (a^b)^c"
            ));
            Ok(expr)
        })
    }
}
