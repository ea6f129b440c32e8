//! What `+` and `-` turn: the selected constant, or a parameter.

use super::context::Context;
use super::document::Edit;
use crate::algebra::poly::{Name, Var};
use crate::base::index::Triple;
use crate::groups::parametric::Parametric;

#[derive(Clone, Copy)]
pub enum Knob<'c> {
    Constant(Triple),
    /// By its place in the family.
    Parameter(&'c Parametric, usize),
}

impl<'c> Knob<'c> {
    /// What the cursor is on.
    pub fn selected(context: &Context<'c>) -> Option<Self> {
        Knob::last_selected(context).filter(|_| context.document.selected_relator().is_none())
    }

    /// It can still be turned while the cursor is on a relation.
    fn last_selected(context: &Context<'c>) -> Option<Self> {
        let family = context.document.preset().family.as_ref();
        match family.zip(context.document.parameter) {
            Some((family, place)) => Some(Knob::Parameter(
                family,
                place.min(family.parameters().len() - 1),
            )),
            None => context.selected().map(Knob::Constant),
        }
    }

    /// A constant that holds a parameter is not turned itself. Its first parameter is.
    pub fn turned(context: &Context<'c>) -> Option<Self> {
        let (selected, family) = (
            Knob::last_selected(context)?,
            context.document.preset().family.as_ref(),
        );
        let (Knob::Constant(triple), Some(family)) = (selected, family) else {
            return Some(selected);
        };
        Some(match family.get(triple).vars().min() {
            Some(Var::Named(Name(place))) => Knob::Parameter(family, place.into()),
            _ => selected,
        })
    }

    /// As it is typed.
    pub fn name(self, context: &Context) -> String {
        match self {
            Knob::Constant(triple) => triple.key(context.t().length()),
            Knob::Parameter(family, place) => family.parameters()[place].name.clone(),
        }
    }

    pub fn stepped(self, by: i8, context: &Context) -> Edit {
        match self {
            Knob::Constant(triple) => {
                Edit::Constants(context.t().with(triple, context.t().get(triple) + by))
            }
            Knob::Parameter(family, place) => {
                let (mut turned, parameter) = (family.clone(), &family.parameters()[place]);
                turned.declare(&parameter.name, &parameter.value + by);
                Edit::Family(turned)
            }
        }
    }
}
