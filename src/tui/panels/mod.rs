//! The panels. Each is a folder with its state, its keys and its view, and none knows another.

mod calculator;
mod constants;
mod polynomials;
mod structure;
mod tracer;

use super::component::Panel;
use super::context::Context;

/// In the order of the Tab key. The constants come first.
pub fn all(context: &Context) -> Vec<Box<dyn Panel>> {
    vec![
        Box::new(constants::Constants::default()),
        Box::new(polynomials::Polynomials::default()),
        Box::new(tracer::Tracer::new(context)),
        Box::new(calculator::Calculator::new(context)),
        Box::new(structure::Structure::default()),
    ]
}
