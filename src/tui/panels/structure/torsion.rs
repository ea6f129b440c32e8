//! What needs a torsion-free group says so, and offers the quotient by the torsion.

use crate::base::problem::Problem;
use crate::formats::preset::Loaded;
use crate::language::expr::{Environment, Scope, Value};
use crate::report::preset_of;
use crate::tui::component::{Effect, Effects};
use crate::tui::context::Context;
use crate::tui::dialogs::question::Question;

const QUOTIENT: &str = "G/TorsionSubgroup(G)";
const NOTHING_IS_LEFT: &str = "This group is finite, so its quotient by the torsion is trivial.";

fn is_finite(context: &Context) -> bool {
    context
        .analysis
        .quotient()
        .is_some_and(|quotient| quotient.is_finite)
}

fn need(what: &str) -> String {
    format!("{what} needs a torsion-free group, and this one has power relations.")
}

/// For a view that stays empty.
pub fn refusal(what: &str, context: &Context) -> Option<String> {
    let offer = match is_finite(context) {
        true => NOTHING_IS_LEFT.into(),
        false => format!("Ctrl-K finds \"open the torsion-free quotient\", which is {QUOTIENT}."),
    };
    context
        .analysis
        .has_kernel()
        .then(|| format!("{} {offer}", need(what)))
}

/// In the place of an action.
pub fn offer(what: &str, context: &Context) -> Effects {
    if is_finite(context) {
        return Effect::complain(format!("{} {NOTHING_IS_LEFT}", need(what)));
    }
    let question = Question::new("A group with torsion", need(what));
    Effect::open(
        question
            .answer(
                'y',
                "open the quotient by the torsion",
                open_the_quotient(context),
            )
            .answer('n', "stay here", Vec::new()),
    )
}

pub fn open_the_quotient(context: &Context) -> Effects {
    let (Ok(group), false) = (context.analysis.group().cloned(), is_finite(context)) else {
        return Effect::complain(NOTHING_IS_LEFT);
    };
    let name = format!("Torsion-free quotient of {}", context.document.title());
    let generators = context.document.generators().to_vec();
    Effect::begin(Some(context.document.revision()), move |budget| {
        let value = Scope::new(group.length(), &[])
            .result(QUOTIENT, Environment::elements(&group, budget))?;
        let Value::Presentation(new) = value else {
            return Err(Problem::new("this is no group"));
        };
        let preset = preset_of(&new, name.clone(), &generators);
        Ok(vec![Effect::Visit(Loaded::unsaved(preset).into())])
    })
}
