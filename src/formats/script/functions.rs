//! What the functions do. Each language has a table of its names for them.

use super::evaluate::{Sign, TYPES};
use super::groups::{GroupId, Source};
use super::quotients::Recipe;
use super::value::Value;
use super::{Followed, Script};
use crate::base::problem::{Problem, Span};
use crate::base::text::quoted;
use crate::formats::relations::collector::{Collector, SetterKind};
use crate::groups::presentation::Family;
use crate::groups::quotient::FreeWord;
use crate::language::grammar::{Call, NamedArgument};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Function {
    /// It prepares the program or a collector, and we need no such thing.
    Prepare,
    /// It gives an integer another type.
    Convert,
    Record,
    NewCollector,
    SetPair(SetterKind),
    SetPower,
    SetOrder,
    SetOrders,
    GroupOfCollector,
    FreeGroup,
    /// A free group whose generators become variables.
    BoundFreeGroup,
    /// The generators of a new free group.
    FreeLetters,
    Generators,
    Generator,
    BindGenerators,
    Identity,
    Inverse,
    Commutator,
    Quotient,
    NilpotentQuotient,
    EngelQuotient,
    NilpotentEpimorphism,
    Image,
    Heisenberg,
    Unitriangular,
    Abelian,
    Generated,
    NormalClosure,
    Centre,
    Derived,
    CommutatorSubgroup,
    LowerSeries,
    OtherSeries,
}

pub type Named = Vec<(String, Value)>;

impl Script<'_> {
    pub(super) fn named(&mut self, options: &[NamedArgument]) -> Followed<Named> {
        let named = |o: &NamedArgument| Ok((o.name.to_string(), self.evaluate(&o.value)?));
        options.iter().map(named).collect()
    }

    /// A call such as `SetConjugate` is understood only when it `is_a_statement` of its own.
    pub(super) fn call(&mut self, call: &Call, span: &Span, is_a_statement: bool) -> Followed {
        use Function::*;
        let (language, name) = (self.language, call.name.as_str());
        let unknown = || language.cannot_follow(&format!("the call of {}", quoted(name)));
        let plain = name.strip_suffix("NC").unwrap_or(name);
        let function = language.functions.iter().find(|(own, _)| *own == plain);
        let is_a_query = language.queries.contains(&plain) || language.subgroups.contains(&plain);
        if function.is_none() && !is_a_query && !self.variables.contains_key(name) {
            return Err(unknown());
        }
        let (arguments, options) = (
            self.evaluate_all(&call.arguments)?,
            self.named(&call.options)?,
        );
        match (self.variable(name)?, &arguments[..]) {
            (Value::Unbound(_), _) => {}
            (Value::Group(id), [Value::List(letters)]) if language.first_index == 0 => {
                return self.tietze_word(id, letters);
            }
            _ => return Err(unknown()),
        }
        let Some(&(_, function)) = function else {
            return Ok(match arguments.first().and_then(Value::subgroup) {
                Some((id, _)) if language.subgroups.contains(&plain) => {
                    self.with_its_map(Value::Subgroup(id, Recipe::Unknown))
                }
                _ => Value::Unknown,
            });
        };
        let value = match function {
            Record if arguments.is_empty() => Some(Value::Record(options)),
            NilpotentQuotient | EngelQuotient | NilpotentEpimorphism => {
                self.nilpotent_quotient(function, &arguments, options, span)?
            }
            Prepare => {
                self.step.is_used |= is_a_statement;
                Some(Value::Unknown)
            }
            _ if !options.is_empty() => None,
            SetPair(_) | SetPower | SetOrder | SetOrders if is_a_statement => {
                self.set(function, name, &arguments, span)?;
                Some(Value::Unknown)
            }
            _ => self.apply(function, &arguments, span)?,
        };
        value.ok_or_else(unknown)
    }

    fn with_its_map(&self, value: Value) -> Value {
        match self.language.returns_maps {
            true => Value::List(vec![value, Value::Unknown]),
            false => value,
        }
    }

    /// Sage's `F([1, -2])`, in which generators count from 1 and a sign inverts.
    fn tietze_word(&self, id: GroupId, letters: &[Value]) -> Followed {
        let syllable = |letter| {
            let number = self.integer(letter)?;
            let generator = self.generator(id, &(&number * number.signum() - 1))?;
            Ok(self.word(&generator, id)?.power(number.signum()))
        };
        let syllables = letters.iter().map(syllable).collect::<Followed<_>>()?;
        Ok(Value::Word(id, FreeWord::Product(syllables)))
    }

    /// `None` if we do not know the function with such arguments.
    fn apply(
        &mut self,
        function: Function,
        arguments: &[Value],
        span: &Span,
    ) -> Followed<Option<Value>> {
        use Function::*;
        use Value::{Group, Integer, List, Onto, Unbound, Unknown, Word};
        let is_zero = |value: &Value| matches!(value, Integer(zero) if *zero == 0.into());
        let is_a_type = |value: &Value| matches!(value, Unbound(name) if TYPES.contains(&&**name));
        Ok(Some(match (function, arguments) {
            (Convert, [value]) => Integer(self.integer(value)?),
            (NewCollector, [length, kind @ ..]) if kind.iter().all(is_a_type) => {
                let collector = Collector::new(&self.integer(length)?)?;
                Value::Collector(self.add(
                    Source::Collector {
                        collector,
                        is_open: true,
                    },
                    span,
                ))
            }
            (GroupOfCollector, [Value::Collector(id)]) => {
                if let Source::Collector { is_open, .. } = &mut self.groups[*id].source {
                    *is_open = false;
                }
                self.propose(*id);
                Group(*id)
            }
            (FreeGroup | BoundFreeGroup | FreeLetters, _) => {
                let Some(id) = self.free_group(arguments, span)? else {
                    return Ok(None);
                };
                if function == BoundFreeGroup {
                    self.bind_generators(id, &self.groups[id].names())?;
                }
                match function {
                    FreeLetters => self.generators(id),
                    _ => Group(id),
                }
            }
            (Generators, [Group(id)]) => self.generators(*id),
            (Generator, [Group(id), number]) => self.generator(*id, &self.integer(number)?)?,
            (BindGenerators, [Group(id)]) if !self.groups[*id].names().is_empty() => {
                self.bind_generators(*id, &self.groups[*id].names())?;
                Unknown
            }
            (Identity, [Group(id) | Word(id, _)]) => Word(*id, FreeWord::IDENTITY),
            (Inverse, [a]) => self.operate(a.clone(), Sign::Power, Integer((-1).into()), span)?,
            (Commutator, [List(entries)]) => self.left_normed(entries, span)?,
            (Commutator, [_, _, ..]) => self.left_normed(arguments, span)?,
            (Generators | Identity, [_]) => Unknown,
            (Quotient, [top, bottom]) => {
                let quotient = self.quotient(top, bottom, span)?;
                self.with_its_map(quotient)
            }
            (Image, [Onto(id)]) => Group(*id),
            (Image, [Onto(_), Word(..)]) => Unknown,
            (Heisenberg, [Integer(pairs)]) => self.family(&format!("heisenberg:{pairs}"), span)?,
            (Unitriangular, [Integer(size), prime]) if is_zero(prime) => {
                self.family(&format!("ut:{size}"), span)?
            }
            (Abelian, [Integer(rank)]) => self.family(&format!("abelian:{rank}"), span)?,
            (Abelian, [Integer(rank), List(orders)]) if orders.iter().all(is_zero) => {
                self.family(&format!("abelian:{rank}"), span)?
            }
            (_, [first, rest @ ..]) => return Ok(self.subgroup(function, first, rest)),
            _ => return Ok(None),
        }))
    }

    fn subgroup(&self, function: Function, first: &Value, rest: &[Value]) -> Option<Value> {
        use Function::*;
        let (id, of) = first.subgroup()?;
        let recipe = match (function, rest) {
            (LowerSeries, []) => return Some(Value::Series(id, of)),
            (OtherSeries, []) => return Some(Value::Series(id, Recipe::Unknown)),
            (Centre, []) => Recipe::Centre(of.into()),
            (Derived, []) => Recipe::Lower(of.into(), 1),
            (Generated, [words]) => Recipe::of(words, id),
            (NormalClosure, [inner]) => Recipe::Closure([of, Recipe::of(inner, id)].into()),
            (CommutatorSubgroup, [other]) => Recipe::Commutator([of, Recipe::of(other, id)].into()),
            _ => return None,
        };
        Some(self.with_its_map(Value::Subgroup(id, recipe)))
    }

    fn family(&mut self, name: &str, span: &Span) -> Followed {
        let family = name.parse::<Family>().map_err(Problem::new)?;
        let presentation = family.presentation().map_err(Problem::new)?;
        self.budget.spend(presentation.length().pow(2))?;
        Ok(Value::Group(self.add(Source::Known(presentation), span)))
    }

    /// The integers of `[2,1, 3,1]` or `[2 => 1, 3 => 1]`.
    fn integers(&self, list: &Value) -> Followed<Vec<ibig::IBig>> {
        let entries = self.list(list)?.iter().flat_map(|entry| match entry {
            Value::List(pair) if pair.len() == 2 => &pair[..],
            _ => std::slice::from_ref(entry),
        });
        entries.map(|entry| self.integer(entry)).collect()
    }

    fn set(
        &mut self,
        setter: Function,
        name: &str,
        arguments: &[Value],
        span: &Span,
    ) -> Followed<()> {
        let [Value::Collector(id), arguments @ ..] = arguments else {
            return Err(Problem::new("the first argument is not the collector"));
        };
        let word = |value: &Value| match value {
            Value::Word(own, word) if self.groups[*own].is_free() => Ok(word.clone()),
            list => Collector::word(&self.integers(list)?),
        };
        let (numbers, right) = match (setter, arguments) {
            (Function::SetPair(_), [j, i, right]) => {
                (vec![self.integer(j)?, self.integer(i)?], word(right)?)
            }
            (Function::SetPower, [i, right]) => (vec![self.integer(i)?], word(right)?),
            (Function::SetOrder, [i, order]) => (
                vec![self.integer(i)?, self.integer(order)?],
                FreeWord::IDENTITY,
            ),
            (Function::SetOrders, [orders]) => (self.integers(orders)?, FreeWord::IDENTITY),
            _ => {
                return Err(Problem::new(format!(
                    "{} takes other arguments",
                    quoted(name)
                )));
            }
        };
        let Source::Collector {
            collector,
            is_open: true,
        } = &mut self.groups[*id].source
        else {
            let what = "a change to the collector after its group was made";
            return Err(self.language.cannot_follow(what));
        };
        self.step.is_used = true;
        match (setter, &numbers[..]) {
            (Function::SetPair(kind), [j, i]) => {
                collector.set_pair(kind, [j.clone(), i.clone()], right, span.clone())
            }
            (Function::SetPower, [i]) => collector.set_power(i, right),
            (Function::SetOrder, [i, order]) => collector.set_order(i, order.clone(), span.clone()),
            _ => (1usize..)
                .zip(numbers)
                .try_for_each(|(i, order)| collector.set_order(&i.into(), order, span.clone())),
        }
    }
}
