//! Replacing some relations of a presentation by ones that the user has typed.

use std::cell::RefCell;

use super::direct::Refusal;
use super::pairs::spoken_of;
use super::{Relation, RelationList, System};
use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::groups::parametric::Parametric;

/// The family with these relations in place of those for the same pairs. They may use the generators'
/// own names, or else g1, g2, …. A new letter in an exponent becomes a parameter, with the value 1.
pub fn amended_family(
    family: &Parametric,
    generators: &[String],
    text: &str,
    budget: &Budget,
) -> Result<Parametric, Problem> {
    let family = RefCell::new(family.clone());
    let length = family.borrow().length();
    let relations = read(text, length, generators, Some(&family), budget)?;
    let spoken = spoken_of(&relations, budget)?;
    super::family::solve(family.into_inner(), &relations, &spoken, budget).map_err(refused)
}

fn read(
    text: &str,
    length: usize,
    generators: &[String],
    parameters: Option<&RefCell<Parametric>>,
    budget: &Budget,
) -> Result<Vec<Relation>, Problem> {
    let read = |names: &[String]| {
        let found = parameters.cloned();
        let list = RelationList::from_text(text, names, found.as_ref(), budget)?
            .completed(length, budget)?;
        // There is no room for a note here, so what would need one is refused.
        if let Some(note) = list.notes.first() {
            return Err(Problem::new(note));
        }
        if let Some((parameters, found)) = parameters.zip(found) {
            if let Some(name) = generators
                .iter()
                .find(|name| found.borrow().place_of(name).is_some())
            {
                return Err(Problem::new(format!(
                    "`{name}` is a generator, and cannot be a parameter"
                )));
            }
            parameters.swap(&found);
        }
        Ok(list.relations)
    };
    let numbered = || read(&System::numbered_names(length));
    match generators {
        [] => numbered(),
        _ => read(generators).or_else(|problem| numbered().map_err(|_| problem)),
    }
}

fn refused(refusal: Refusal) -> Problem {
    match refusal {
        Refusal::Contradiction(problem) | Refusal::Failed(problem) => problem,
        Refusal::Shape => {
            Problem::new("give a commutator of two generators as a word in later ones")
                .help("for example [g2,g1] = g3^2*g4, or [g2,g1] = 1")
        }
    }
}
