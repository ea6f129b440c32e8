//! The commands that say what group this is.

use super::arguments::{InfoFormat, ReportFormat};
use super::commands::{Commands, Done, with_verdict};
use super::{Failure, source};
use crate::base::problem::{At, Problem};
use crate::groups::classify::{Comparison, classify};
use crate::groups::homology::Homology;
use crate::groups::lie::LieName;
use crate::groups::malcev::MatrixGroup;
use crate::groups::presentation::Family;
use crate::groups::subgroup::Subgroup;
use crate::language::expr::{Environment, Value};
use crate::language::notation::Math;
use crate::report::{self, HandoutFormat, LieFormat, MatrixFormat, MatrixReport};

impl Commands<'_> {
    pub fn info(&mut self, name: &str, format: InfoFormat) -> Done {
        let (preset, group) = self.consistent(name)?;
        let (structure, generators) = (
            Subgroup::whole(&group).structure(&self.budget)?,
            self.generators(&preset),
        );
        let algebra = LieName::of_group(&group, &self.budget.renewed())?;
        let algebra = algebra.as_ref();
        match format {
            InfoFormat::Text => {
                let lines = report::structure_lines(&structure, algebra, &preset.presentation, 22)
                    .into_iter()
                    .map(|line| line.named(generators));
                // A family has no file in which to look up what its generators are.
                let basis = name
                    .parse()
                    .ok()
                    .map(Family::description)
                    .filter(|basis| *basis == preset.description);
                let heading = [self.prose(&preset.title())]
                    .into_iter()
                    .chain(basis)
                    .map(Math::text);
                self.print_lines(heading.chain(lines))
            }
            InfoFormat::Latex => self.print(&report::structure_latex(
                &structure,
                algebra,
                &preset.presentation,
                generators,
            )),
            InfoFormat::Json => {
                self.print(&report::structure_json(&structure, algebra, generators))
            }
        }
    }

    pub fn canonical(&mut self, name: &str, format: ReportFormat) -> Done {
        let (preset, group) = self.consistent(name)?;
        let (found, generators) = (classify(&group, &self.budget)?, self.generators(&preset));
        match format {
            _ if !found.is_canonical => Err(report::no_canonical_form(&found).into()),
            ReportFormat::Text => self.print_lines(
                report::canonical_lines(&found)
                    .into_iter()
                    .map(|line| line.named(generators)),
            ),
            ReportFormat::Json => self.print(&report::canonical_json(&found)),
        }
    }

    pub fn isomorphic(
        &mut self,
        [first, second]: [&str; 2],
        format: ReportFormat,
        exit_code: bool,
    ) -> Done {
        if first == source::STANDARD_INPUT {
            source::keep_input_for("the second group", second, "give one of them as a file")?;
        }
        let (mut first, mut second) = (self.read(first)?, self.read(second)?);
        super::parameters::set(self.store.options.values, &mut [&mut first, &mut second])?;
        let (source, a) = self.torsion_free(self.integers(first)?, "the test for isomorphism")?;
        let (target, b) = self.torsion_free(self.integers(second)?, "the test for isomorphism")?;
        let likeness = report::Likeness::of(&a, &b, &self.budget)?;
        let printed = match format {
            ReportFormat::Text => self
                .print_lines(likeness.lines([self.generators(&source), self.generators(&target)])),
            ReportFormat::Json => self.print(&likeness.json()),
        };
        match likeness.comparison {
            Comparison::Different(_) if exit_code => with_verdict(printed, Failure::Answer(3)),
            Comparison::Undecided(_) if exit_code => with_verdict(printed, Failure::Answer(4)),
            _ => printed,
        }
    }

    pub fn matrices(&mut self, name: &str, expression: Option<&str>, format: MatrixFormat) -> Done {
        let (preset, group) =
            self.torsion_free(self.preset(name)?, "a representation by integer matrices")?;
        let context = Environment::elements(&group, &self.budget);
        let mut scope = preset.scope(context);
        let mut exponents = |text: &str| {
            let value = scope
                .result(text, context)
                .and_then(|value: Value| value.into_scalars(context));
            value
                .at(&(0..text.len()))
                .map_err(|problem: Problem| problem.located("the element", text, 1))
        };
        let exponents = expression.map(&mut exponents).transpose()?;
        let representation = &MatrixGroup::of(&group, preset.model(), &self.budget.renewed())?;
        let element = exponents
            .map(|exponents| representation.of_element(&exponents, &self.budget.renewed()))
            .transpose()?;
        let report = MatrixReport {
            preset: &preset,
            generators: self.generators(&preset),
            representation,
            element: element.as_deref(),
            names: &scope.names,
        };
        self.print(&report.write(format, self.dialect, &self.budget.renewed())?)
    }

    pub fn lie(&mut self, name: &str, format: LieFormat) -> Done {
        let (preset, group) = self.in_symbols(self.loaded(name)?)?;
        group.require_torsion_free("a Lie algebra")?;
        self.print(&report::LieReport::of(&group, &self.budget)?.write(
            &preset,
            format,
            self.dialect,
        ))
    }

    pub fn homology(&mut self, name: &str, format: InfoFormat) -> Done {
        let (_, group) = self.consistent(name)?;
        let homology = Homology::of(&group, &self.budget)?;
        if homology.halt.is_some() {
            let factor = self.budget.factor().saturating_mul(10);
            super::parameters::note(&format!(
                "some degrees were not reached; `--budget {factor}` allows ten times the work"
            ));
        }
        match format {
            InfoFormat::Text => self.print_lines(report::homology_lines(&homology)),
            InfoFormat::Latex => self.print(&report::homology_latex(&homology)),
            InfoFormat::Json => self.print(&report::homology_json(&homology)),
        }
    }

    pub fn handout(&mut self, name: &str, format: HandoutFormat, blanks: bool) -> Done {
        let preset = self.preset(name)?;
        self.print(&report::handout(
            &preset,
            self.generators(&preset),
            format,
            blanks,
            &self.budget,
        )?)
    }
}
