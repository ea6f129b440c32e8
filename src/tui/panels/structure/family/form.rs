//! Choosing the axes, their ranges and an expression.

use super::{Family, REACH};
use crate::base::problem::Problem;
use crate::report::table::{Axis, Sweep, Variable};
use crate::tui::component::{Effect, Effects, Request};
use crate::tui::context::Context;
use crate::tui::dialogs::form::Form;

const HINT: &str = "One range, such as t124=0..6 or just k, gives a table, and two give a map. An expression, such as Index(G, <g1, g2>), colours it.";

impl Family {
    pub fn form(&self, context: &Context) -> Effects {
        let (sweep, length) = (self.wanted(context), context.t().length());
        let range = |place: usize| {
            let axis = sweep.as_ref().and_then(|sweep| sweep.axes().get(place));
            axis.map(|axis| axis.text(length)).unwrap_or_default()
        };
        let fields = [
            ("first range", &*range(0)),
            ("second range", &*range(1)),
            ("expression", self.expression.as_deref().unwrap_or_default()),
        ];
        Effect::open(Form::new("Table or map", &fields, submit).hinting(HINT))
    }
}

fn submit(texts: &[&str], context: &Context) -> Result<Effects, Problem> {
    let preset = context.document.preset();
    let family = preset.parametric();
    let ranges = Vec::from_iter(texts[..2].iter().filter(|text| !text.is_empty()));
    let axis = |text: &&&str| {
        if text.contains(['=', '.']) {
            return Axis::read(text, &family);
        }
        let variable = Variable::read(text, &family)?;
        let value = variable.value_in(&family).unwrap_or_default();
        Ok(Axis::around(variable, &value, REACH[ranges.len() - 1]))
    };
    let axes: Vec<Axis> = ranges.iter().map(axis).collect::<Result<_, _>>()?;
    let expression = (!texts[2].is_empty()).then(|| texts[2].to_string());
    Sweep::new(
        preset,
        axes.clone(),
        Vec::from_iter(expression.clone()),
        false,
    )?;
    Ok(vec![Effect::Request(Request::Tabulate {
        axes,
        expression,
    })])
}
