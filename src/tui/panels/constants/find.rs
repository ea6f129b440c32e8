//! Going to a constant or to a generator.

use crate::base::index::{Gen, Triple};
use crate::base::problem::Problem;
use crate::base::text::quoted;
use crate::groups::presentation::Presentation;
use crate::tui::component::{Effect, Effects, Request};
use crate::tui::dialogs::form::Form;

pub fn ask() -> Effects {
    let form = Form::single("Go to", "", |text, context| {
        let found = constants(text, context.t(), &context.document.preset().generators)?;
        Ok(vec![Effect::Request(Request::Show(found))])
    });
    Effect::open(form.hinting("A constant such as t123 or t2_5_11, or a generator such as g5"))
}

/// For a generator, the constants of its relations that are not zero, or else any one of them.
fn constants(text: &str, t: &Presentation, generators: &[String]) -> Result<Vec<Triple>, Problem> {
    let n = t.length();
    let own = generators.iter().position(|name| name == text).map(Gen::at);
    if let Some(g) = own.or_else(|| Gen::all(n).find(|g| g.to_string() == text)) {
        let has_it = |triple: &Triple| [triple.i, triple.j, triple.k].contains(&g);
        let live: Vec<_> = t
            .non_zero()
            .map(|(triple, _)| triple)
            .filter(has_it)
            .collect();
        return Ok(if live.is_empty() {
            Vec::from_iter(Triple::all(n).find(has_it))
        } else {
            live
        });
    }
    let triple = Triple::indices_in(text.trim_start_matches('t'))
        .and_then(|numbers| Triple::numbered(numbers, n));
    let triple = triple.ok_or_else(|| {
        Problem::new(format!("{} is no generator or constant here", quoted(text)))
            .help(format!("t_ijk needs i < j < k, up to {n}"))
    })?;
    Ok(vec![triple])
}
