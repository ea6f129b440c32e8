use std::collections::HashSet;
use std::io::Write;

use unicode_width::UnicodeWidthStr;

use super::Failure;
use super::arguments::{PolysArguments, ReportFormat, TraceArguments};
use crate::groups::collect::StepSize;
use crate::groups::subgroup::Subgroup;

use crate::base::limits::Budget;
use crate::base::problem::Problem;
use crate::formats::preset::{Preset, Store, Subject, Walkthrough};
use crate::groups::group::Group;
use crate::groups::hall::{Inconsistency, formulas, generic_formulas};
use crate::groups::presentation::FAMILIES;
use crate::language::notation::{Dialect, Expansion, Math, Table, ascii_name, latex_name};
use crate::report::{
    self, Diagnosis, GroupFormat, GroupReport, PolyReport, Replay, Show, TermOrigin, TraceStyle,
};

pub(super) struct Commands<'o> {
    pub store: Store,
    pub dialect: Dialect,
    /// Whether words use the preset's own names.
    pub names: bool,
    pub out: &'o mut dyn Write,
    pub budget: Budget,
}

pub(super) type Done = Result<(), Failure>;

fn needs_consistency(inconsistency: &Inconsistency) -> Failure {
    Failure::Inconsistent(Some(
        Diagnosis::in_brief(inconsistency).help("`nilscope check` explains, and offers repairs"),
    ))
}

/// The verdict is the exit status, even if the reader has stopped listening.
pub(super) fn with_verdict(printed: Done, verdict: Failure) -> Done {
    match printed {
        Err(Failure::Output(error)) if error.kind() != std::io::ErrorKind::BrokenPipe => {
            Err(error.into())
        }
        _ => Err(verdict),
    }
}

/// Whether no two names look alike in ASCII or in LaTeX.
fn stay_distinct(names: &[String]) -> bool {
    [ascii_name, latex_name].iter().all(|spelling| {
        let spelt: HashSet<_> = names.iter().map(|name| spelling(name)).collect();
        spelt.len() == names.len()
    })
}

impl Commands<'_> {
    /// The group with integer constants. [`Self::loaded`] keeps its parameters.
    pub fn preset(&self, name: &str) -> Result<Preset, Problem> {
        self.integers(self.loaded(name)?)
    }

    pub fn consistent(&self, name: &str) -> Result<(Preset, Group), Failure> {
        self.with_group(self.preset(name)?)
    }

    /// `what` names the thing that is wanted, for the refusal.
    pub fn torsion_free(&self, preset: Preset, what: &str) -> Result<(Preset, Group), Failure> {
        let (preset, group) = self.with_group(preset)?;
        group.require_torsion_free(what)?;
        Ok((preset, group))
    }

    pub fn with_group(&self, preset: Preset) -> Result<(Preset, Group), Failure> {
        let checked = preset.group(&self.budget.renewed())?;
        Ok((
            preset,
            checked.map_err(|inconsistency| needs_consistency(&inconsistency))?,
        ))
    }

    pub fn generators<'p>(&self, preset: &'p Preset) -> &'p [String] {
        if self.names && !stay_distinct(&preset.generators) {
            let note = "two names look alike in ASCII or LaTeX, so the generators are g1, g2, ...";
            let _ = writeln!(std::io::stderr(), "note: {note}");
            return &[];
        }
        if self.names { &preset.generators } else { &[] }
    }

    pub fn print(&mut self, text: &str) -> Done {
        Ok(self.out.write_all(text.as_bytes())?)
    }

    /// An author's text on one line.
    pub fn prose(&self, text: &str) -> String {
        crate::language::prose::paragraphs_in(self.dialect, text).join(" ")
    }

    pub fn print_lines(&mut self, lines: impl IntoIterator<Item = Math>) -> Done {
        lines
            .into_iter()
            .try_for_each(|line| self.print(&(self.dialect.write(&line) + "\n")))
    }

    fn size_of(&self, preset: &Preset) -> String {
        if preset.modulo.is_empty() {
            return format!("n = {}", preset.presentation.length());
        }
        let budget = &self.budget.brief();
        let group = preset.group(budget).ok().and_then(Result::ok);
        let size = group.and_then(|group| report::size_line(&Subgroup::whole(&group), budget).ok());
        size.unwrap_or_else(|| "a quotient".into())
    }

    pub fn list(&mut self) -> Done {
        let entries = self.store.entries(&self.budget);
        let shown = |name: &str| {
            self.dialect
                .prose(&crate::base::text::escape_controls(name))
        };
        let names = entries.iter().map(|entry| shown(&entry.name).width());
        let forms = FAMILIES.iter().map(|family| family.form.width());
        let width = names.chain(forms).max().unwrap_or(0);
        let padded = |name: &str| shown(name) + &" ".repeat(width - shown(name).width());
        let mut lines = Vec::new();
        for section in entries.chunk_by(|a, b| a.path.is_some() == b.path.is_some()) {
            lines.push(
                match self
                    .store
                    .personal
                    .as_ref()
                    .filter(|_| section[0].path.is_some())
                {
                    Some(folder) => {
                        format!(
                            "Your presets, in {}",
                            crate::base::text::escape_controls(&folder.to_string_lossy())
                        )
                    }
                    None => "Presets".into(),
                },
            );
            lines.extend(section.iter().map(|entry| match &entry.content {
                Ok(loaded) => format!(
                    "  {}  {:<7} {}",
                    padded(&entry.name),
                    self.size_of(&loaded.preset),
                    self.prose(&loaded.preset.title())
                ),
                Err(problem) => format!("  {}  broken: {}", padded(&entry.name), problem.message),
            }));
            lines.push(String::new());
        }
        lines.push("Families".into());
        lines.extend(FAMILIES.iter().map(|family| {
            format!(
                "  {}  {}, as in {}",
                padded(family.form),
                family.meaning,
                family.example
            )
        }));
        self.print_lines(lines.into_iter().map(Math::text))
    }

    pub fn check(&mut self, name: &str, format: ReportFormat) -> Done {
        let preset = self.loaded(name)?.preset;
        if !preset.modulo.is_empty() {
            let checked = preset
                .family
                .is_none()
                .then(|| preset.group(&self.budget.renewed()))
                .transpose()?;
            if let Some(Ok(group)) = checked {
                let whole = Subgroup::whole(&group);
                return self.print(&match format {
                    ReportFormat::Text => {
                        format!("consistent, {}\n", report::size_line(&whole, &self.budget)?)
                    }
                    ReportFormat::Json => report::consistent_quotient_json(&whole, &self.budget)?,
                });
            }
            super::parameters::note(
                "this verdict is on the cover, before its words are factored out",
            );
        }
        if let Some(family) = &preset.family {
            return self.check_family(family, format);
        }
        let (generators, t) = (self.generators(&preset), preset.presentation.clone());
        let Err(inconsistency) = Group::check(&t, &self.budget)? else {
            return self.print(&match format {
                ReportFormat::Text => format!("consistent, of Hirsch length {}\n", t.length()),
                ReportFormat::Json => report::consistent_json(&t),
            });
        };
        let diagnosis = Diagnosis::of(&t, &inconsistency, &self.budget.renewed())?;
        let printed = match format {
            ReportFormat::Json => self.print(&diagnosis.json(&t)),
            ReportFormat::Text => {
                let repairs = diagnosis
                    .repairs
                    .iter()
                    .map(|repair| Math::text("  ") + report::repair_line(repair, "now"));
                let heading = [Math::text(diagnosis.repairs_heading())];
                self.print_lines(
                    [Math::text("inconsistent")]
                        .into_iter()
                        .chain(
                            diagnosis
                                .lines(&t)
                                .into_iter()
                                .map(|line| line.named(generators)),
                        )
                        .chain(heading)
                        .chain(repairs),
                )
            }
        };
        with_verdict(printed, Failure::Inconsistent(None))
    }

    pub fn polys(&mut self, arguments: &PolysArguments) -> Done {
        let &PolysArguments {
            kind,
            generic,
            live,
            expanded,
            format,
            ..
        } = arguments;
        if format.is_program() && (live || expanded) {
            return Err(Problem::new(
                "--live and --expanded are for the text, latex and json formats",
            )
            .into());
        }
        let (preset, group) = match arguments.why {
            Some(_) => self.consistent(&arguments.group.name)?,
            None => self.in_symbols(self.loaded(&arguments.group.name)?)?,
        };
        let too_large = |cause: Problem| {
            cause.during(format!("cannot write out the {} polynomials", kind.name()))
        };
        let formulas = if generic {
            generic_formulas(group.length(), kind, &self.budget)
                .map_err(|e| too_large(e.into()).help("leave out --generic for this group's own"))?
        } else {
            let expansion = formulas(group.tower_in_symbols(), kind, &self.budget);
            expansion
                .map_err(|e| {
                    too_large(e.into()).help("`nilscope eval` computes without expanding them")
                })?
                .into()
        };
        let basis = if expanded {
            Expansion::Powers
        } else {
            format.basis()
        };
        let table =
            Table::new(kind, &formulas, basis, &self.budget).map_err(|e| too_large(e.into()))?;
        let table = if generic {
            table
        } else {
            table.in_parameters_of(&group)
        };
        if let Some(wanted) = &arguments.why {
            let (row, term) = report::find_term(&table, wanted)?;
            let (t, own) = (&preset.presentation, (!generic).then_some(&group));
            let origin = report::why_this_term(t, own, &table, row, term, &self.budget.renewed())?;
            return self.print_origin(origin, &preset);
        }
        self.print(
            &PolyReport {
                preset: &preset,
                table: &table,
                generic,
                hide_vanishing: live,
            }
            .write(format, self.dialect),
        )
    }

    fn print_origin(&mut self, origin: TermOrigin, preset: &Preset) -> Done {
        let generators = self.generators(preset);
        let pointer = origin.replay.map(|Replay { walkthrough, step }| {
            let word = walkthrough.word;
            Math::text(format!("See step {step} of: nilscope trace GROUP '{word}'"))
        });
        let lines = origin.lines.into_iter().map(|line| line.named(generators));
        self.print_lines(lines.chain(pointer))
    }

    pub fn trace(&mut self, arguments: &TraceArguments) -> Done {
        let loaded = self.loaded(&arguments.group.name)?;
        let mut what = match &arguments.walkthrough {
            Some(wanted) => loaded.preset.walkthrough(wanted)?.clone(),
            None => Walkthrough {
                word: arguments.word.clone().unwrap_or_default(),
                subject: arguments.show.unwrap_or_default(),
                ..Walkthrough::default()
            },
        };
        (what.steps, what.strategy) = (
            arguments.steps.unwrap_or(what.steps),
            arguments.strategy.unwrap_or(what.strategy),
        );
        // Only syllable steps keep parameters as symbols, so in a family they are the default.
        let is_open = arguments.steps.is_none() && arguments.walkthrough.is_none();
        let wants_symbols =
            what.subject == Subject::default() && (is_open || what.steps == StepSize::Syllable);
        let family = if wants_symbols {
            self.whole_family(&loaded)?
        } else {
            None
        };
        let (checked, preset) = match family {
            Some(group) => {
                what.steps = StepSize::Syllable;
                (Ok(group), loaded.preset)
            }
            None => {
                let preset = self.integers(loaded)?;
                (preset.group(&self.budget)?, preset)
            }
        };
        let lines = preset.definitions();
        let show = Show::new(&what, &preset, &lines, checked.as_ref().ok(), &self.budget).map_err(
            |problem| match (&checked, &problem.span) {
                (Err(inconsistency), None) if problem.remedy.is_none() => {
                    needs_consistency(inconsistency)
                }
                (_, Some(_)) => problem.located("the word", &what.word, 1).into(),
                _ => problem.into(),
            },
        )?;
        if let (Show::Word(collection, _), Some(StepSize::Letter)) = (&show, arguments.steps)
            && collection.word.is_symbolic()
        {
            return Err(
                Problem::new("a symbolic exponent is not a number of letters")
                    .help("take syllable steps")
                    .into(),
            );
        }
        let style = TraceStyle {
            format: arguments.format,
            dialect: self.dialect,
            generators: self.generators(&preset),
        };
        self.print(&show.write(&what, style, &self.budget)?)
    }

    pub fn export(&mut self, name: &str, format: GroupFormat) -> Done {
        let (loaded, in_ascii) = (self.loaded(name)?, self.dialect == Dialect::Ascii);
        let preset = &match format.keeps_parameters() {
            true => super::parameters::exported(loaded, format),
            false => self.integers(loaded)?,
        };
        self.print(&format.written(
            &GroupReport {
                preset,
                in_ascii,
                // Each writer makes the names distinct for its own program.
                generators: if self.names { &preset.generators } else { &[] },
            },
            &self.budget,
        )?)
    }
}
