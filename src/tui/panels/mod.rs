//! The panels. Each is a folder with its state, its actions and its view, and none knows another.

mod calculator;
mod constants;
mod polynomials;
mod structure;
mod tracer;

use super::component::Panel;
use super::context::Context;

pub fn constants_width(context: &Context) -> u16 {
    constants::Constants::width(context)
}

/// In the order of `PanelId::ALL`.
pub fn all(context: &Context) -> Vec<Box<dyn Panel>> {
    vec![
        Box::new(constants::Constants::default()),
        Box::new(polynomials::Polynomials::default()),
        Box::new(tracer::Tracer::new(context)),
        Box::new(calculator::Calculator::default()),
        Box::new(structure::Structure::default()),
    ]
}
