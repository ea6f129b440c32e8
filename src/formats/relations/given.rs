//! The author's generators, where they are not the basis.

use super::Imported;
use crate::algebra::poly::Names;
use crate::base::index::Gen;
use crate::base::integer::Integer;
use crate::groups::group::Element;
use crate::groups::presentation::Presentation;
use crate::language::notation::{Dialect, normal_form};
use crate::language::worksheet::NamedElement;

/// A generator of the author's that has become a named element.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GivenGenerator {
    pub name: String,
    /// The generator of the basis that it equals, and that could go by its name.
    pub generator: Option<Gen>,
    pub value: Element,
}

fn as_generator(element: &Element) -> Option<Gen> {
    let exponents = element.exponents();
    let mut used = exponents.iter().enumerate().filter(|(_, e)| !e.is_zero());
    let (index, exponent) = used.next()?;
    (*exponent == 1.into() && used.next().is_none()).then(|| Gen::at(index))
}

impl Imported {
    /// A group in a basis of our choice, with the author's generators as named elements.
    pub fn in_new_basis(
        presentation: Presentation,
        names: Vec<String>,
        images: &[Element],
    ) -> Self {
        let mut imported = Imported::from(presentation);
        for (name, image) in names.into_iter().zip(images) {
            imported.elements.push(NamedElement {
                name: name.clone(),
                expression: Dialect::Ascii.write(&normal_form(image.exponents(), Names::NONE)),
            });
            let generator = as_generator(image);
            imported.given.push(GivenGenerator {
                name,
                generator,
                value: image.clone(),
            });
        }
        imported
    }
}

pub fn named_elements_note(given: &[GivenGenerator]) -> String {
    let names: Vec<&str> = given.iter().map(|given| &*given.name).collect();
    let listed = match names[..] {
        [first, .., last] if names.len() > 6 => format!("{first} to {last}"),
        _ => names.join(", "),
    };
    format!(
        "the given generators are not a basis as they stand, so they are the named elements {listed}"
    )
}
