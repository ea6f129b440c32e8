//! The account of a term in words.

use ibig::IBig;

use super::formulas::{Writer, abridged, raised};
use crate::algebra::poly::{Poly, Var};
use crate::base::index::{Gen, Pair};
use crate::base::limits::{Budget, Halt};
use crate::groups::collect::origin::{Account, Link, Purpose, Share, Source, total};
use crate::groups::collect::{Syllable, Word};
use crate::groups::hall::{Operation, Tower};
use crate::groups::presentation::Presentation;
use crate::language::notation::{
    Atom, Expansion, GroupedTerm, Mark, Math, Speller, Table, TableRow, commutator_of,
};

/// The swaps shown for a term with one share, and for each of a few shares.
const LONG_CHAIN: usize = 5;
const SHORT_CHAIN: usize = 3;
const FEW_SHARES: usize = 3;
/// Further shares of one collection are given as their sum.
const LISTED_SHARES: usize = 12;

/// A sentence in which each `{}` stands for the next formula.
fn say<const N: usize>(sentence: &str, formulas: [Math; N]) -> Math {
    let mut formulas = formulas.into_iter();
    let mut line = Math::default();
    for words in sentence.split("{}") {
        if !words.is_empty() {
            line += Math::text(words);
        }
        line += formulas.next().unwrap_or_default();
    }
    line
}

fn symbol(letter: &'static str) -> Math {
    Atom::Symbol(letter, Vec::new()).into()
}

fn generator(g: Gen) -> Math {
    Atom::Generator(g).into()
}

fn inverse(letter: &'static str) -> Math {
    symbol(letter) + Atom::Exponent(Math::integer(&IBig::from(-1)))
}

fn dotted<const N: usize>(factors: [Math; N]) -> Math {
    Math::joined(factors, Atom::Dot)
}

pub(super) struct Story<'s> {
    pub t: &'s Presentation,
    pub is_generic: bool,
    pub tower: &'s Tower,
    pub table: &'s Table,
    pub row: &'s TableRow,
    pub term: &'s GroupedTerm,
    pub budget: &'s Budget,
}

impl Story<'_> {
    fn writer(&self) -> Writer<'_> {
        Writer {
            basis: self.table.basis,
            budget: self.budget,
        }
    }

    fn speller(&self) -> Speller<'_> {
        Speller {
            basis: self.table.basis,
            ..Speller::PLAIN
        }
    }

    pub fn spelt(&self) -> Math {
        abridged(self.term, self.table.basis, true)
    }

    pub fn lines(&self, accounts: &[Account]) -> Result<Vec<Math>, Halt> {
        let (name, term) = (self.row.name.clone(), self.spelt().marked(Mark::Fresh));
        let mut lines = vec![say(
            "{}, the exponent of {} in {}, has the term {}.",
            [name, generator(self.row.k), self.subject(), term.clone()],
        )];
        if self.term.vanishes_under(self.t, self.table.basis) {
            let reason = self.speller().reason(self.term, self.t);
            lines.push(say("With these constants it is 0, as {}.", [reason]));
        }
        let count: usize = accounts.iter().map(|account| account.shares.len()).sum();
        for account in accounts {
            lines.push(Math::default());
            lines.extend(self.setting(account.stage.purpose));
            match &account.shares[..] {
                [share] if count == 1 => lines.extend(self.sole_share(account, share)?),
                _ => lines.extend(self.several_shares(account, count)?),
            }
        }
        if count > 1 {
            let sentence = format!("The {count} shares add up to {{}}.");
            lines.push(say(&sentence, [term]));
        }
        Ok(lines)
    }

    fn subject(&self) -> Math {
        let (a, b) = (symbol("a"), symbol("b"));
        match (self.row.pair, self.table.kind) {
            (Some(Pair { i, j }), _) => {
                raised(j, symbol("x")) + Atom::Then + raised(i, symbol("y"))
            }
            (None, Operation::Product | Operation::Swap) => dotted([a, b]),
            (None, Operation::Power) => a + Atom::Exponent(symbol("x")),
            (None, Operation::Inverse) => inverse("a"),
            (None, Operation::Commutator) => {
                Atom::Bracket('[') + a + Atom::Comma + b + Atom::Bracket(']')
            }
        }
    }

    /// g1^a1 … gn^an, or its inverse.
    fn general(&self, var: fn(Gen) -> Var, inverted: bool) -> Math {
        let word = Word::normal(&self.tower.general(var));
        let word = if inverted { word.inverse() } else { word };
        let spelt = |part: &[Syllable]| crate::language::notation::word(part, Speller::PLAIN.names);
        match word.syllables() {
            [first, _, _, .., last] => Math::joined(
                [
                    spelt(std::slice::from_ref(first)),
                    Atom::Ellipsis.into(),
                    spelt(std::slice::from_ref(last)),
                ],
                Atom::Then,
            ),
            all => spelt(all),
        }
    }

    /// Which word is collected, and why.
    fn setting(&self, purpose: Purpose) -> Vec<Math> {
        let [a, b, c, q, x, y] = ["a", "b", "c", "q", "x", "y"].map(symbol);
        let next = |var: &Math| var.clone() + Atom::Plus + Math::integer(&IBig::from(1));
        let collect = |word: Math| say("Collect {}.", [self.subject() + Atom::Equals + word]);
        let (ab, name) = (dotted([a.clone(), b.clone()]), self.row.name.clone());
        let bac = dotted([b.clone(), a.clone(), c.clone()]);
        let summing = |var: Math| {
            let s2 = Atom::Symbol("s", vec![2]) + var.clone().bracketed();
            say(
                "Sum what that adds over {}: 1 sums to {}, {} to {}, and so on.",
                [var.clone(), var.clone(), var, s2],
            )
        };
        match purpose {
            Purpose::Product => {
                let factors = [Var::A, Var::B].map(|var| self.general(var, false).bracketed());
                vec![collect(Math::joined(factors, Atom::Then))]
            }
            Purpose::Inverse => vec![collect(self.general(Var::A, true))],
            Purpose::Commutator => vec![collect(dotted([inverse("a"), inverse("b"), a, b]))],
            Purpose::InverseEquation => vec![say(
                "The inverse solves {}, so {} undoes what collecting that adds.",
                [dotted([a, q]) + Atom::Equals + Atom::Identity, name],
            )],
            Purpose::CommutatorRight => vec![say(
                "The commutator solves {}. Collecting {} adds to {}.",
                [bac + Atom::Equals + ab.clone(), ab, name],
            )],
            Purpose::CommutatorLeft => vec![say(
                "The commutator solves {}. Collecting {} takes from {}.",
                [bac.clone() + Atom::Equals + ab, bac, name],
            )],
            Purpose::NextPower => {
                let power = a.clone() + Atom::Exponent(next(&x));
                let step = power + Atom::Equals + dotted([self.subject(), a]);
                vec![say("Collect {}, one factor more.", [step]), summing(x)]
            }
            Purpose::NextY(Pair { i, j }) => {
                let before = generator(j) + Atom::Then + raised(i, y.clone());
                vec![
                    say(
                        "Each of the {} letters {} is crossed by {}, one letter at a time.",
                        [x, generator(j), raised(i, y.clone())],
                    ),
                    say(
                        "So collect the normal form of {}, times one more {}.",
                        [before, generator(i)],
                    ),
                    summing(y),
                ]
            }
            Purpose::NextX(Pair { i, j }) => vec![
                say(
                    "In {}, {} crosses the last {} and then {}.",
                    [
                        raised(j, next(&x)) + Atom::Then + raised(i, y.clone()),
                        raised(i, y),
                        generator(j),
                        raised(j, x.clone()),
                    ],
                ),
                Math::text("Collect what the two crossings leave behind."),
                summing(x),
            ],
        }
    }

    /// The word, without the exponents that the term does not contain.
    fn word(&self, account: &Account) -> Result<Vec<Math>, Halt> {
        let kept: Vec<Math> = (self.term.monomial.factors().iter())
            .filter(|factor| matches!(factor.var(), Var::A(_) | Var::B(_)))
            .map(|factor| Speller::PLAIN.polynomial(&factor.var().into()))
            .collect();
        let word = self.writer().word(account.stage.word.syllables())?;
        let lead = if kept.is_empty() {
            Math::text("The word is")
        } else {
            let kept = Math::joined(kept, Atom::Comma);
            say(
                "The term holds only {}, so put the other exponents to 0:",
                [kept],
            )
        };
        Ok(vec![lead, say("    {}", [word])])
    }

    fn chain(
        &self,
        account: &Account,
        share: &Share,
        most: usize,
    ) -> Result<(Vec<Link>, bool), Halt> {
        let Source::Swap(place) = share.source else {
            return Ok((Vec::new(), true));
        };
        let made = (self.row.k, &share.written);
        (account.ledger).chain(place, made, most, self.tower, self.budget)
    }

    fn sole_share(&self, account: &Account, share: &Share) -> Result<Vec<Math>, Halt> {
        let (writer, k) = (self.writer(), self.row.k);
        let (links, is_whole) = self.chain(account, share, LONG_CHAIN)?;
        let written = writer.exponent(&share.written)?;
        let mut lines = Vec::new();
        match links.last() {
            None => lines.push(say(
                "No swap is needed: {} stands in the word from the start.",
                [raised(k, written.clone()).marked(Mark::Fresh)],
            )),
            Some(_) => lines.extend(self.word(account)?),
        }
        for (place, link) in links.iter().enumerate() {
            let sentence = match (place, links.len()) {
                (0, _) if !is_whole => "After some earlier swaps, {} has to cross {}:",
                (0, 1) => "To reach its place, {} has to cross {}:",
                (0, _) => "First {} has to cross {}:",
                _ => "Then {} has to cross {}:",
            };
            lines.push(say(sentence, writer.crossing(link)?));
            lines.push(say("    {}", [writer.swap(link)?]));
        }
        if let Some(link) = links.last() {
            lines.push(say("They do not commute: {}.", [self.relation(link.pair)?]));
        }
        if self.table.kind == Operation::Product && links.is_empty() {
            let [a, b] = [Var::A(k), Var::B(k)].map(|v| Speller::PLAIN.polynomial(&v.into()));
            let sum = raised(k, a.clone() + Atom::Plus + b.clone());
            let pair = (raised(k, a) + Atom::Then + raised(k, b)).marked(Mark::Pair);
            lines.push(say(
                "Syllables merge when they meet: {}.",
                [pair + Atom::Equals + sum],
            ));
            return Ok(lines);
        }
        let (name, term, purpose) = (self.row.name.clone(), self.spelt(), account.stage.purpose);
        lines.push(say(
            "All powers of {} merge in the end, and their exponents add up to {}.",
            [generator(k), name],
        ));
        let changes = [
            (!purpose.summed_over().is_empty(), "summed"),
            (purpose.is_subtracted(), "subtracted"),
            (self.table.basis == Expansion::Powers, "written in powers"),
        ];
        let changes: Vec<_> = changes
            .iter()
            .filter(|(made, _)| *made)
            .map(|(_, how)| *how)
            .collect();
        if !changes.is_empty() && written != term {
            let sentence = format!("When {}, {{}} gives {{}}.", changes.join(" and "));
            lines.push(say(&sentence, [written, term]));
        }
        Ok(lines)
    }

    fn several_shares(&self, account: &Account, count: usize) -> Result<Vec<Math>, Halt> {
        let writer = self.writer();
        let most = if count <= FEW_SHARES { SHORT_CHAIN } else { 1 };
        let (listed, others) = account
            .shares
            .split_at(account.shares.len().min(LISTED_SHARES));
        let (mut lines, mut shown) = (self.word(account)?, Vec::new());
        for share in listed {
            let (mut links, is_whole) = self.chain(account, share, most)?;
            let amount = writer.amount(&share.amount)?;
            let Some(last) = links.pop() else {
                lines.push(say("A syllable of the word gives {}.", [amount]));
                continue;
            };
            let [i, j] = [last.pair.i, last.pair.j].map(generator);
            lines.push(say("A swap of {} past {} gives {}:", [i, j, amount]));
            links.retain(|link| !shown.contains(link));
            let mut lead = if is_whole || most == 1 { "" } else { "later " };
            for link in links.into_iter().chain([last]) {
                lines.push(say(&format!("    {lead}{{}}"), [writer.swap(&link)?]));
                shown.push(link);
                lead = "then ";
            }
        }
        if !others.is_empty() {
            let sentence = match others.len() {
                1 => "One more swap gives {}.".into(),
                more => format!("{more} more swaps together give {{}}."),
            };
            lines.push(say(
                &sentence,
                [writer.amount(&total(others, self.budget)?)?],
            ));
        }
        Ok(lines)
    }

    fn relation(&self, pair: Pair) -> Result<Math, Halt> {
        let exponent = |k| match self.is_generic {
            true => Poly::from(Var::T(pair.with(k))),
            false => self.t.get(pair.with(k)).into(),
        };
        let later = pair.j.later(self.t.length());
        let tail: Word = later.map(|k| Syllable::new(k, exponent(k))).collect();
        Ok(commutator_of(pair) + Atom::Equals + self.writer().word(tail.syllables())?)
    }
}
