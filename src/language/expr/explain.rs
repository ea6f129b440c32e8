//! The reasons behind answers.

use ibig::IBig;

use super::value::{ElementStyle, Value};
use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::base::problem::Problem;
use crate::groups::group::Element;
use crate::groups::subgroup::{
    Conjugacy, Defect, Escape, Homomorphism, Membership, NoSection, Subgroup,
};
use crate::language::notation::{Atom, Math, normal_form};

#[derive(Clone, Debug, Default)]
pub struct Explanation {
    pub line: Math,
    pub details: Vec<Math>,
}

/// A part of a sentence, which is either text or mathematics.
macro_rules! phrase {
    ($($part:expr),*) => { $crate::language::notation::Math::default() $(+ $crate::language::expr::explain::Phrase::written($part))* };
}

pub(crate) use phrase;

pub trait Phrase {
    fn written(self) -> Math;
}

impl Phrase for &str {
    fn written(self) -> Math {
        Math::text(self)
    }
}

impl Phrase for Math {
    fn written(self) -> Math {
        self
    }
}

impl Phrase for &Element {
    fn written(self) -> Math {
        normal_form(self.exponents(), Names::NONE)
    }
}

impl Phrase for &Subgroup {
    fn written(self) -> Math {
        Value::Subgroup(self.clone()).written(ElementStyle::Word, Names::NONE)
    }
}

impl Phrase for &IBig {
    fn written(self) -> Math {
        Math::integer(self)
    }
}

impl Phrase for Gen {
    fn written(self) -> Math {
        Atom::Generator(self).into()
    }
}

impl From<Math> for Explanation {
    fn from(line: Math) -> Self {
        Explanation {
            line,
            details: Vec::new(),
        }
    }
}

/// h1 = …, h2 = ….
pub fn legend<'e>(letter: &'static str, elements: impl Iterator<Item = &'e Element>) -> Vec<Math> {
    (1..)
        .zip(elements)
        .map(|(number, element)| {
            Atom::Symbol(letter, vec![number]) + Atom::Equals + element.written()
        })
        .collect()
}

pub fn membership(found: &Membership, subgroup: &Subgroup) -> Explanation {
    let mut details = legend("h", subgroup.sequence());
    let line = match found {
        Membership::Member(exponents) => {
            let power = |(h, x): (&Element, &IBig)| {
                let base = if h.as_generator().is_some() {
                    h.written()
                } else {
                    h.written().bracketed()
                };
                if x.is_one() {
                    base
                } else {
                    base + Atom::Exponent(Math::integer(x))
                }
            };
            let factors = subgroup
                .sequence()
                .zip(exponents)
                .filter(|(_, x)| !x.is_zero())
                .map(power);
            details.push(phrase!(
                "its exponents in that sequence are ",
                crate::language::notation::vector(exponents, Names::NONE)
            ));
            phrase!(
                "in the subgroup's sequence it is ",
                Math::joined(factors, Atom::Then).or(Atom::Identity)
            )
        }
        Membership::Outside { rest, depth, lead } => {
            details.push(phrase!("dividing by these from the left leaves ", rest));
            let cause = match lead {
                Some(lead) => phrase!("is no multiple of ", lead),
                None => phrase!("is not 0, and no member starts there"),
            };
            phrase!(
                "sifting fails at ",
                *depth,
                ": the exponent ",
                &rest.exponent(*depth),
                " ",
                cause
            )
        }
    };
    Explanation { line, details }
}

pub fn conjugacy(found: &Conjugacy) -> Explanation {
    match found {
        Conjugacy::By(x) => phrase!(
            "conjugating the first by ",
            x,
            " gives the second, as was checked"
        )
        .into(),
        Conjugacy::Apart {
            nearest,
            depth,
            gap,
            modulus,
        } => Explanation {
            line: match modulus.is_zero() {
                true => phrase!(
                    "at ",
                    *depth,
                    " the exponent has to change by ",
                    gap,
                    ", but conjugation cannot change it"
                ),
                false => phrase!(
                    "at ",
                    *depth,
                    " the exponent has to change by ",
                    gap,
                    ", but conjugation keeps it modulo ",
                    modulus
                ),
            },
            details: vec![
                phrase!(
                    "the conjugate ",
                    nearest,
                    " of the first agrees with the second before ",
                    *depth
                ),
                phrase!(
                    "to agree there too, an integer x would have to solve ",
                    modulus,
                    "·x = ",
                    gap
                ),
            ],
        },
    }
}

pub fn escape(
    Escape {
        member,
        conjugator,
        conjugate,
    }: &Escape,
) -> Math {
    phrase!(
        "conjugating its member ",
        member,
        " by ",
        conjugator,
        " gives ",
        conjugate,
        ", which is outside"
    )
}

pub fn index(above: &Subgroup, below: &Subgroup) -> Explanation {
    let orders = above.relative_orders(below);
    let line = match orders.iter().find(|(_, order)| order.is_none()) {
        Some((depth, _)) => phrase!("no member of the smaller one starts at ", *depth),
        None => phrase!(
            "the leading exponents give ",
            Math::joined(
                orders
                    .iter()
                    .flat_map(|(_, order)| order)
                    .map(Math::integer),
                Atom::Dot
            )
            .or(Math::text("1"))
        ),
    };
    Explanation {
        line,
        details: vec![
            phrase!("the larger: ", above),
            phrase!("the smaller: ", below),
        ],
    }
}

pub fn index_in_the_group(subgroup: &Subgroup) -> Math {
    let index = Subgroup::whole(subgroup.group()).index(subgroup);
    index.map_or(Math::text("infinite index"), |index| {
        phrase!("index ", &index)
    })
}

/// The order as a product, or the Hirsch length.
pub fn size(subgroup: &Subgroup) -> Math {
    let orders = subgroup.relative_orders(&Subgroup::trivial(subgroup.group()));
    let finite = orders
        .iter()
        .flat_map(|(_, order)| order)
        .filter(|order| !order.is_one());
    match subgroup.hirsch_length() {
        0 => phrase!(
            "the relative orders of its sequence give ",
            Math::joined(finite.map(Math::integer), Atom::Dot).or(Math::text("1"))
        ),
        length => phrase!("it has Hirsch length ", &IBig::from(length)),
    }
}

/// "order 25" or "Hirsch length 2".
pub fn extent(subgroup: &Subgroup) -> Math {
    match subgroup.size().filter(|_| subgroup.group().has_kernel()) {
        Some(order) => phrase!("order ", &order),
        None => phrase!("Hirsch length ", &IBig::from(subgroup.hirsch_length())),
    }
}

/// What a new subgroup is like.
pub fn subgroup(found: &Subgroup) -> Explanation {
    Explanation {
        line: phrase!(extent(found), ", ", index_in_the_group(found), " in G"),
        details: legend("h", found.sequence()),
    }
}

/// A line about a map, and under it the image of each generator.
pub fn map(map: &Homomorphism, line: Math) -> Explanation {
    let arrow = |(a, image): (&Element, &Element)| phrase!(a, " → ", phrase!(image).numbered());
    Explanation {
        line,
        details: map.source.sequence().zip(&map.images).map(arrow).collect(),
    }
}

pub fn defect(found: &Defect) -> Explanation {
    let there = |image: &Element| image.written().numbered();
    match found {
        Defect::NotGenerated(stray) => phrase!(
            "the listed elements do not generate exactly the source: consider ",
            stray
        ),
        Defect::ImageOutside(image) => phrase!("the image ", there(image), " is not in the target"),
        Defect::Relation {
            pair: [a, b],
            commutator,
            sides: [left, right],
        } => {
            phrase!(
                "the relation [",
                a,
                ", ",
                b,
                "] = ",
                commutator,
                " fails: its sides go to ",
                there(left),
                " and ",
                there(right)
            )
        }
        Defect::Power {
            generator,
            order,
            power,
            sides: [left, right],
        } => phrase!(
            "the relation (",
            generator,
            ")^",
            order,
            " = ",
            power,
            " fails: its sides go to ",
            there(left),
            " and ",
            there(right)
        ),
        Defect::Dependent {
            generator,
            given,
            forced,
        } => {
            phrase!(
                "the relations send ",
                generator,
                " to ",
                there(forced),
                ", and not to ",
                there(given)
            )
        }
    }
    .into()
}

pub fn no_section(cause: &NoSection) -> Problem {
    let said = |math: Math| Problem::new(crate::language::notation::Dialect::Ascii.write(&math));
    match cause {
        NoSection::Trivial => {
            Problem::new("this group is trivial, and a presentation needs a generator")
        }
        NoSection::NotContained(stray) => said(phrase!(
            "the second is no subgroup of the first, which lacks ",
            stray
        )),
        NoSection::NotNormal(found) => said(phrase!("the subgroup is not normal: ", escape(found)))
            .help("NormalClosure(G, N) is the least normal subgroup that holds it"),
        NoSection::Torsion { element, order } => said(phrase!(
            "the quotient has torsion: ",
            element,
            " has order ",
            order,
            " in it"
        ))
        .help("G/Isolator(G, N) is its largest torsion-free quotient"),
    }
}

/// In a free nilpotent group of class 3 or more, a word in the commutators that its generators are.
pub fn in_commutators(
    word: Math,
    t: &crate::groups::presentation::Presentation,
) -> Option<Explanation> {
    let commutators = crate::language::notation::basic_commutators(t).filter(|_| t.length() > 3)?;
    let spelt = crate::language::notation::in_commutators(word.clone(), &commutators);
    (spelt != word).then(|| phrase!("that is ", spelt).into())
}
