//! The values that an expression can have.

use std::sync::Arc;

use ibig::IBig;

use super::context::{Computed, Environment};
use super::elements::{Elements, Member};
use super::new_group::NewGroup;
use crate::algebra::poly::{Names, Scalar};
use crate::base::integer::Integer;
use crate::base::problem::Problem;
use crate::groups::collect::Word;
use crate::groups::group::Element;
use crate::groups::malcev::Vector;

use crate::groups::subgroup::{Homomorphism, Subgroup};
use crate::language::notation::{Atom, Math, Speller, fractional_word, lie_element, word};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    Number(Scalar),
    Truth(bool),
    Element(Member),
    /// An element that has not been collected.
    Word(Word),
    /// An element, with a word for it in other generators.
    Spelt(Arc<Spelling>),
    /// An element of the rational completion that lies outside the group.
    Fractional(Vector),
    Lie(Vector),
    List(Vec<Value>),
    Subgroup(Subgroup),
    Presentation(Arc<NewGroup>),
    Map(Arc<Homomorphism>),
    /// An element or a subgroup of another group than the one that is open.
    InOtherGroup(Box<Value>),
    Infinity,
    Fail,
    /// Lines of help.
    Text(Vec<String>),
}

#[derive(Debug, PartialEq, Eq)]
pub struct Spelling {
    pub written: Math,
    pub element: Element,
}

/// How elements are written.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ElementStyle {
    Word,
    Vector,
}

impl Value {
    /// About what an entry of a list takes in memory.
    pub const WORDS: usize = 24;

    /// How deeply its lists are nested.
    pub fn depth(&self) -> usize {
        match self {
            Value::List(entries) => 1 + entries.iter().map(Value::depth).max().unwrap_or(0),
            _ => 0,
        }
    }

    pub fn not_a_list(&self) -> Problem {
        match self.is_element() {
            true => self.is_not("a list").help("[a, b] is a commutator unless a function takes it as a list; to name a list, write L = List([a, b])"),
            false => self.is_not("a list"),
        }
    }

    pub fn into_truth(self) -> Computed<bool> {
        match self {
            Value::Truth(truth) => Ok(truth),
            other => Err(other.is_not("true or false")),
        }
    }

    /// An expression that has this value wherever it stands. A bare list of elements would be
    /// their commutator.
    pub fn as_definition(&self, names: &Names) -> Math {
        match self {
            Value::List(entries) => {
                let list = listed(
                    '[',
                    entries.iter().map(|entry| entry.as_definition(names)),
                    ']',
                );
                if entries.iter().any(Value::is_element) {
                    Math::text("List") + list.bracketed()
                } else {
                    list
                }
            }
            other => other.written(ElementStyle::Word, names),
        }
    }

    pub fn integer(value: impl Into<IBig>) -> Value {
        Value::Number(value.into().into())
    }

    pub fn is_element(&self) -> bool {
        matches!(
            self,
            Value::Element(_) | Value::Word(_) | Value::Spelt(_) | Value::Fractional(_)
        )
    }

    /// The number 1 stands for the identity wherever an element is wanted.
    pub fn is_one(&self) -> bool {
        matches!(self, Value::Number(n) if n.as_integer().is_some_and(|n| n.is_one()))
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Value::Number(_) => "a number",
            Value::Truth(_) => "a truth value",
            Value::Element(_) | Value::Word(_) | Value::Spelt(_) => "an element",
            Value::Fractional(_) => "an element outside the group",
            Value::Lie(_) => "an element of the Lie algebra",
            Value::List(_) => "a list",
            Value::Subgroup(_) => "a subgroup",
            Value::Presentation(_) => "a presentation",
            Value::Map(_) => "a homomorphism",
            Value::InOtherGroup(_) => "a value in another group",
            Value::Infinity => "infinity",
            Value::Fail => "`fail`",
            Value::Text(_) => "text",
        }
    }

    /// The error to report when a value of another kind was needed.
    pub fn is_not(&self, needed: &str) -> Problem {
        Problem::new(format!("this is {}, where {needed} is needed", self.noun()))
    }

    pub fn not_an_element(&self) -> Problem {
        let problem = self.is_not("an element");
        match self {
            Value::Number(_) => problem.help("write a power as g1^2 and a root as g1^(1/2)"),
            Value::Lie(_) => problem.help("Exp(X) is the element of X"),
            Value::Fractional(_) => self.is_not("an element of the group"),
            Value::List(_) => problem.help("write a vector in round brackets"),
            _ => problem,
        }
    }

    pub fn into_number(self) -> Computed<Scalar> {
        match self {
            Value::Number(number) => Ok(number),
            other => Err(other.is_not("a number")),
        }
    }

    pub fn into_member(self, context: Environment) -> Computed<Member> {
        match self {
            Value::Element(member) => Ok(member),
            Value::Spelt(spelling) => Ok(Member::Numeric(spelling.element.clone())),
            Value::Word(word) => Elements::of(context)?.value_of(&word),
            one if one.is_one() => Ok(Member::Numeric(context.group()?.identity())),
            other => Err(other.not_an_element()),
        }
    }

    /// An element of the group whose exponents are numbers.
    pub fn into_element(self, context: Environment) -> Computed<Element> {
        match self.into_member(context)? {
            Member::Numeric(element) => Ok(element),
            Member::Symbolic(_) => Err(Problem::new(
                "this element has an indeterminate in it, but subgroups and maps need integer exponents",
            )),
        }
    }

    /// The exponents of an element of the completion.
    pub fn into_scalars(self, context: Environment) -> Computed<Vector> {
        match self {
            Value::Fractional(exponents) => Ok(exponents),
            other => Ok(other
                .into_member(context)?
                .exponents()
                .iter()
                .cloned()
                .map(Scalar::from)
                .collect()),
        }
    }

    pub fn into_lie(self, context: Environment) -> Computed<Vector> {
        match self {
            Value::Lie(x) => Ok(x),
            Value::Number(x) if x.is_zero() => Ok(context.completion()?.zero()),
            other => Err(other
                .is_not("an element of the Lie algebra")
                .help("Log(a) is that of an element a")),
        }
    }

    pub fn into_subgroup(self) -> Computed<Subgroup> {
        match self {
            Value::Subgroup(subgroup) => Ok(subgroup),
            element if element.is_element() => Err(element
                .is_not("a subgroup")
                .help("write <a> for the subgroup that a generates")),
            other => Err(other.is_not("a subgroup")),
        }
    }

    pub fn element(element: Element) -> Value {
        Value::Element(Member::Numeric(element))
    }

    pub fn into_word(self) -> Computed<Word> {
        match self {
            Value::Word(word) => Ok(word),
            Value::Spelt(spelling) => Ok(Word::normal(spelling.element.exponents())),
            Value::Element(member) => Ok(Word::normal(&member.exponents())),
            one if one.is_one() => Ok(Word::default()),
            other => Err(other.not_an_element()),
        }
    }

    /// Writes the value in the syntax of expressions, so that it can be read back.
    pub fn written(&self, form: ElementStyle, names: &Names) -> Math {
        let element = |a: &Element| Value::element(a.clone()).written(form, names);
        match self {
            Value::Number(number) => Speller::naming(names).fraction(number),
            Value::Truth(truth) => Math::text(truth.to_string()),
            Value::Element(member) if form == ElementStyle::Word => member.word(names),
            Value::Element(member) => member.vector(names),
            Value::Spelt(spelling) if form == ElementStyle::Word => spelling.written.clone(),
            Value::Spelt(spelling) => element(&spelling.element),
            Value::Word(written) => word(written.syllables(), names),
            Value::Fractional(exponents) if form == ElementStyle::Word => {
                fractional_word(exponents, names)
            }
            Value::Fractional(entries) => Math::joined(
                entries.iter().map(|x| Speller::naming(names).fraction(x)),
                Atom::Comma,
            )
            .bracketed(),
            Value::Lie(x) => lie_element(x, names),
            Value::List(entries) => listed(
                '[',
                entries.iter().map(|entry| entry.written(form, names)),
                ']',
            ),
            Value::Subgroup(subgroup) => listed('⟨', subgroup.sequence().map(element), '⟩'),
            Value::Presentation(group) => Math::text(group.share_code()),
            Value::Map(map) => {
                let target = match map.target.group() {
                    other if other == map.source.group() => {
                        listed('⟨', map.target.sequence().map(element), '⟩')
                    }
                    other => Math::text(NewGroup::from(other).share_code()),
                };
                let source = || map.source.sequence().map(element);
                let arguments = [
                    listed('⟨', source(), '⟩'),
                    target,
                    listed('[', source(), ']'),
                    listed('[', map.images.iter().map(element), ']'),
                ];
                Math::text("GroupHomomorphismByImages") + listed('(', arguments.into_iter(), ')')
            }
            Value::InOtherGroup(value) => value.written(form, names).numbered(),
            Value::Infinity => Math::text("infinity"),
            Value::Fail => Math::text("fail"),
            Value::Text(lines) => Math::text(lines.first().cloned().unwrap_or_default()),
        }
    }
}

fn listed(opening: char, entries: impl Iterator<Item = Math>, closing: char) -> Math {
    Atom::Bracket(opening) + Math::joined(entries, Atom::Comma) + Atom::Bracket(closing)
}
