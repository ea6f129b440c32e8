//! Giving the parameters of an opened group their values.

use ibig::IBig;

use super::{Loaded, NamedElement, Preset};
use crate::base::problem::Problem;
use crate::groups::parametric::Parameter;
use crate::language::expr::with_modulo;
use crate::language::notation::ascii_name;
use crate::language::parameters::{self, assignments};

impl Preset {
    /// With the parameters as symbols, and without their values.
    pub fn share_code(&self) -> String {
        let cover = self
            .family
            .as_ref()
            .map_or_else(|| self.presentation.share_code(), parameters::share_code);
        with_modulo(cover, &self.plain_modulo())
    }

    pub fn parameters(&self) -> &[Parameter] {
        self.family
            .as_ref()
            .map_or(&[], |family| family.parameters())
    }
}

impl Loaded {
    /// Substitutes the value, and says whether there is such a parameter. It leaves the family, and
    /// stays as a named number for the expressions that speak of it.
    pub fn set(&mut self, name: &str, value: &IBig) -> bool {
        let mut parameters = self.preset.parameters().iter();
        let Some(place) = parameters.position(|own| own.is_called(name)) else {
            return self.settled.iter().any(|own| own.is_called(name));
        };
        let family = self.preset.parametric();
        self.settle(Parameter {
            name: family.parameters()[place].name.clone(),
            value: value.clone(),
        });
        self.preset.set_family(family.substituted(place, value));
        true
    }

    pub(super) fn settle(&mut self, parameter: Parameter) {
        let (name, expression) = (parameter.name.clone(), parameter.value.to_string());
        self.unvalued.retain(|other| *other != name);
        self.preset
            .elements
            .insert(self.settled.len(), NamedElement { name, expression });
        self.settled.push(parameter);
    }

    /// Takes the preset's values for a question about integers, and returns a note that says so.
    pub fn take_values(&mut self) -> Result<Option<String>, Problem> {
        if !self.unvalued.is_empty() {
            let flags = self.unvalued.iter().map(|name| format!("--set {name}=2"));
            let problem = Problem::new(format!(
                "this needs integers, and no value is given for {}",
                self.unvalued.join(", ")
            ));
            return Err(problem.help(format!(
                "give values, as in `{}`",
                Vec::from_iter(flags).join(" ")
            )));
        }
        let parameters = self.preset.parameters().to_vec();
        for Parameter { name, value } in &parameters {
            self.set(name, value);
        }
        Ok((!parameters.is_empty()).then(|| {
            format!(
                "this is for {}, as the preset has it",
                assignments(&parameters)
            )
        }))
    }
}

impl Parameter {
    /// λ answers to `lambda` too, and k1 to `k_1`.
    pub fn is_called(&self, name: &str) -> bool {
        self.name == name
            || ascii_name(&self.name) == name
            || parameters::as_letter(name).is_some_and(|letter| letter == self.name)
    }
}
