//! Free groups, finite presentations and their nilpotent quotients.

use super::functions::{Function, Named};
use super::groups::{GroupId, Nilpotent, Source};
use super::quotients::Recipe;
use super::value::Value;
use super::{Followed, Script, Variable};
use crate::base::limits::{MAX_LENGTH, MAX_NESTING};
use crate::base::problem::{At, Problem, Span};
use crate::base::text::quoted;
use crate::formats::relations::{Relation, System, Unlisted};
use crate::groups::quotient::FreeWord;
use crate::language::grammar::{Constructor, Expr, Node};

impl Script<'_> {
    fn presented(
        &mut self,
        system: System,
        nilpotent: Option<Nilpotent>,
        span: &Span,
    ) -> Followed<GroupId> {
        let sizes = system
            .relations
            .iter()
            .map(|r| r.left.size() + r.right.size());
        self.budget
            .spend(8 * (system.names.len() + sizes.sum::<usize>()))?;
        Ok(self.add(Source::Presented { system, nilpotent }, span))
    }

    pub(super) fn free_group(
        &mut self,
        arguments: &[Value],
        span: &Span,
    ) -> Followed<Option<GroupId>> {
        let system = self
            .free_names(arguments)
            .map(|names| System::new(names, Unlisted::Free));
        system
            .map(|system| self.presented(system, None, span))
            .transpose()
    }

    /// A rank with an optional stem, or the names themselves. GAP may put a filter first.
    fn free_names(&self, arguments: &[Value]) -> Option<Vec<String>> {
        let first = self.language.first_index;
        let numbered = |rank, stem: &str| {
            let rank = usize::try_from(rank).ok()?.min(MAX_LENGTH + 1);
            Some(
                (first..first + rank)
                    .map(|number| format!("{stem}{number}"))
                    .collect(),
            )
        };
        let text = |name: &Value| match name {
            Value::Text(name) => Some(name.clone()),
            _ => None,
        };
        match arguments {
            [Value::Unbound(filter), rest @ ..] if filter.ends_with("WordsFamily") => {
                self.free_names(rest)
            }
            // Sage has all the names in one string.
            [Value::Text(names)] if first == 0 => {
                Some(names.split(',').map(|name| name.trim().into()).collect())
            }
            [Value::Integer(rank), names @ Value::Text(list)]
                if first == 0 && list.contains(',') =>
            {
                self.free_names(std::slice::from_ref(names))
                    .filter(|names| *rank == names.len().into())
            }
            [Value::Integer(rank)] => numbered(rank, self.language.stem),
            [Value::Integer(rank), Value::Text(stem)] => numbered(rank, stem),
            [Value::List(names)] => names.iter().map(text).collect(),
            names => names.iter().map(text).collect(),
        }
    }

    /// A relator, a relation, or a list of these. In a list, a pair of words is a relation too,
    /// but for Magma, whose lists may hold lists.
    fn relations(&self, value: &Value, of: GroupId, span: &Span) -> Followed<Vec<Relation>> {
        let relation = |left, right: Option<&Value>, span: &Span| {
            let right = right.map_or(Ok(FreeWord::IDENTITY), |right| self.word(right, of));
            let (left, right) = (self.word(left, of).at(span)?, right.at(span)?);
            self.budget.spend(right.size())?;
            Ok::<_, Problem>(Relation {
                left,
                right,
                span: span.clone(),
            })
        };
        let mut relations = Vec::new();
        match value {
            Value::List(entries) => {
                for entry in entries {
                    match entry {
                        _ if self.language.has_relations => {
                            relations.extend(self.relations(entry, of, span)?)
                        }
                        Value::List(sides) if sides.len() == 2 => {
                            relations.push(relation(&sides[0], sides.last(), span)?)
                        }
                        _ => relations.push(relation(entry, None, span)?),
                    }
                }
            }
            Value::Equation(sides, span) => {
                for left in &sides[..sides.len() - 1] {
                    relations.push(relation(left, sides.last(), span)?);
                }
            }
            _ if self.language.has_relations => relations.push(relation(value, None, span)?),
            _ => return Err(self.is_not(value, "a list of relators")),
        }
        Ok(relations)
    }

    /// `F / […]`, `G / N` and `quo(G, …)`.
    pub(super) fn quotient(&mut self, top: &Value, bottom: &Value, span: &Span) -> Followed {
        let (parent, top) = top.subgroup().ok_or_else(|| self.is_not(top, "a group"))?;
        let relations = match bottom.subgroup() {
            Some((id, bottom)) if id == parent => return self.section(parent, top, bottom, span),
            Some(_) => return Err(Problem::new("this divides by a subgroup of another group")),
            None => self.relations(bottom, parent, span)?,
        };
        self.with_relations(parent, top, relations, span)
    }

    fn with_relations(
        &mut self,
        parent: GroupId,
        top: Recipe,
        relations: Vec<Relation>,
        span: &Span,
    ) -> Followed {
        if let (Some(system), Recipe::Whole) = (self.groups[parent].finite(), &top) {
            let mut system = system.clone();
            system.relations.extend(relations);
            return self.presented(system, None, span).map(Value::Group);
        }
        let relators = Recipe::Generated(relations.iter().map(Relation::relator).collect());
        self.section(
            parent,
            top.clone(),
            Recipe::Closure([top, relators].into()),
            span,
        )
    }

    /// Magma's `Group<…>`, `PolycyclicGroup<…>`, `quo<…>`, `sub<…>` and `ncl<…>`.
    pub(super) fn construct(&mut self, made: &Constructor, span: &Span) -> Followed {
        let (language, name) = (self.language, made.name.as_str());
        let unknown = || language.cannot_follow(&format!("this use of {}", quoted(name)));
        let right = made
            .right
            .as_deref()
            .filter(|_| language.has_relations)
            .ok_or_else(unknown)?;
        let is_harmless = |name: &str| ["Check", "Class"].contains(&name);
        if !self
            .named(&made.options)?
            .iter()
            .all(|(name, _)| is_harmless(name))
        {
            return Err(unknown());
        }
        let is_polycyclic = match made.category.as_ref().and_then(Expr::name) {
            None | Some("GrpFP") => name == "PolycyclicGroup",
            Some("GrpGPC" | "GrpPC") => true,
            Some(_) => return Err(unknown()),
        };
        let (parent, relations) = match (name, &made.left[..]) {
            ("Group" | "FPGroup" | "PolycyclicGroup", names) => {
                self.local_relations(names, right, span)?
            }
            ("quo" | "sub" | "ncl", [parent]) => {
                let value = self.evaluate(parent)?;
                let (id, top) = value
                    .subgroup()
                    .ok_or_else(|| self.is_not(&value, "a group"))?;
                let entries = self.evaluate_all(right)?;
                let recipe = || Recipe::of(&Value::List(entries.clone()), id);
                match (name, &entries[..]) {
                    ("sub", _) => return Ok(Value::Subgroup(id, recipe())),
                    ("ncl", _) => {
                        return Ok(Value::Subgroup(id, Recipe::Closure([top, recipe()].into())));
                    }
                    (_, [inner @ Value::Subgroup(..)]) => {
                        let closure = Recipe::Closure([top.clone(), Recipe::of(inner, id)].into());
                        return self.section(id, top, closure, span);
                    }
                    _ => {}
                }
                let relations = self.listed_relations(&entries, right, id)?;
                if !is_polycyclic || !matches!(top, Recipe::Whole) {
                    return self.with_relations(id, top, relations, span);
                }
                (id, relations)
            }
            _ => return Err(unknown()),
        };
        if !self.groups[parent].is_free() {
            return Err(unknown());
        }
        let unlisted = if is_polycyclic {
            Unlisted::Commute
        } else {
            Unlisted::Free
        };
        let mut system = System::new(self.groups[parent].names(), unlisted);
        system.relations = relations;
        self.presented(system, None, span).map(Value::Group)
    }

    fn listed_relations(
        &self,
        entries: &[Value],
        written: &[Expr],
        of: GroupId,
    ) -> Followed<Vec<Relation>> {
        let mut relations = Vec::new();
        for (entry, expr) in entries.iter().zip(written) {
            relations.extend(self.relations(entry, of, &expr.span).at(&expr.span)?);
        }
        Ok(relations)
    }

    /// The names before the bar hold only as far as the closing bracket.
    fn local_relations(
        &mut self,
        names: &[Expr],
        written: &[Expr],
        span: &Span,
    ) -> Followed<(GroupId, Vec<Relation>)> {
        if let Some(list) = written
            .iter()
            .find(|expr| matches!(expr.node, Node::Brackets(_)))
        {
            let problem = Problem::at(&list.span, "in Magma, square brackets make a sequence");
            return Err(problem.help("write a commutator as (a, b)"));
        }
        let names = self.declared_names(names)?;
        let id = self.presented(System::new(names.clone(), Unlisted::Free), None, span)?;
        let mut hidden = Vec::new();
        for (letter, name) in names.iter().enumerate() {
            let (value, step) = (self.letter(id, letter), self.steps.len());
            hidden.push(
                self.variables
                    .insert(name.clone(), Variable { value, step }),
            );
        }
        let entries = self.evaluate_all(written)?;
        for (name, outer) in names.into_iter().zip(hidden) {
            self.variables.remove(&name);
            self.variables.extend(outer.map(|outer| (name, outer)));
        }
        Ok((id, self.listed_relations(&entries, written, id)?))
    }

    /// nq takes a group, the letters that stand for every element, the n of an Engel law and a
    /// class: in this order, or as options.
    pub(super) fn nilpotent_quotient(
        &mut self,
        function: Function,
        arguments: &[Value],
        options: Named,
        span: &Span,
    ) -> Followed<Option<Value>> {
        let (mut group, mut laws, mut engel, mut class, mut text) = (None, None, None, None, None);
        let by_name = options.iter().map(|(name, value)| (name.as_str(), value));
        for (name, value) in arguments.iter().map(|value| ("", value)).chain(by_name) {
            let wants_engel = function == Function::EngelQuotient && engel.is_none();
            let slot = match (name, value) {
                ("", Value::Integer(_)) if wants_engel => &mut engel,
                ("" | "class", Value::Integer(_)) => &mut class,
                ("" | "idgens", Value::List(_)) => &mut laws,
                ("" | "group" | "exptrees", Value::Group(_) | Value::Record(_)) => &mut group,
                ("input_string", Value::Text(_)) => &mut text,
                (_, Value::Unbound(_)) => return Err(self.is_not(value, "a group or a class")),
                _ => return Ok(None),
            };
            if slot.replace(value).is_some() {
                return Ok(None);
            }
        }
        let class = match class
            .map(|class| self.integer(class))
            .transpose()?
            .map(usize::try_from)
        {
            // For Magma, class 0 is no bound.
            Some(Ok(0)) if self.language.has_relations => None,
            Some(Ok(0) | Err(_)) => return Ok(None),
            class => class.and_then(Result::ok),
        };
        let is_plain = laws.is_none() && engel.is_none();
        let parent = match (group, text) {
            (None, Some(Value::Text(text))) if is_plain => {
                let id = self.add(Source::Quoted(text.clone(), Nilpotent { class }), span);
                return Ok(Some(wrapped(function, id)));
            }
            (Some(Value::Group(id)), None) => *id,
            (Some(Value::Record(fields)), None) => self.recorded(fields, span)?,
            _ => return Ok(None),
        };
        let (mut system, class) = match &self.groups[parent].source {
            Source::Presented { system, nilpotent }
                if system.unlisted == Unlisted::Free && (is_plain || nilpotent.is_none()) =>
            {
                let own = nilpotent.and_then(|own| own.class);
                (system.clone(), class.into_iter().chain(own).min())
            }
            _ if is_plain => {
                let bottom = class.map_or(Recipe::TRIVIAL, |class| {
                    Recipe::Lower(Recipe::Whole.into(), class)
                });
                let section = self.section(parent, Recipe::Whole, bottom, span)?;
                return Ok(section.group().map(|id| wrapped(function, id)));
            }
            _ => return Ok(None),
        };
        if let Some(laws) = laws {
            let letters = self.list(laws)?.iter().map(|entry| match entry {
                Value::Word(own, FreeWord::Letter(letter))
                    if self.groups[*own].names() == system.names =>
                {
                    Some(*letter)
                }
                _ => None,
            });
            let Some(letters) = letters.collect::<Option<Vec<_>>>() else {
                return Ok(None);
            };
            make_laws(&mut system, &letters);
        }
        match engel
            .map(|n| self.integer(n))
            .transpose()?
            .map(usize::try_from)
        {
            Some(Ok(n @ 1..=MAX_NESTING)) => add_engel_law(&mut system, n, span),
            None if function != Function::EngelQuotient => {}
            _ => return Ok(None),
        }
        let id = self.presented(system, Some(Nilpotent { class }), span)?;
        Ok(Some(wrapped(function, id)))
    }

    /// nq's `rec(generators := …, relations := …)`.
    fn recorded(&mut self, fields: &Named, span: &Span) -> Followed<GroupId> {
        let field = |name| {
            fields
                .iter()
                .find(|(own, _)| own == name)
                .map(|(_, value)| value)
        };
        if let (2, Some(Value::List(letters)), Some(relators)) =
            (fields.len(), field("generators"), field("relations"))
            && let Some(&Value::Word(id, _)) = letters.first()
            && self.groups[id].is_free()
            && self.groups[id].rank() == Some(letters.len())
            && (0..)
                .zip(letters)
                .all(|(letter, own)| self.word(own, id) == Ok(FreeWord::Letter(letter)))
            && let Some(group) = self.quotient(&Value::Group(id), relators, span)?.group()
        {
            return Ok(group);
        }
        Err(self.language.cannot_follow("this record"))
    }
}

fn wrapped(function: Function, id: GroupId) -> Value {
    match function {
        Function::NilpotentEpimorphism => Value::Onto(id),
        _ => Value::Group(id),
    }
}

/// These generators become variables that stand for every element.
fn make_laws(system: &mut System, laws: &[usize]) {
    let mut order: Vec<usize> = (0..system.names.len()).collect();
    order.sort_by_key(|letter| laws.contains(letter));
    let place = |letter| {
        order
            .iter()
            .position(|own| *own == letter)
            .unwrap_or(letter)
    };
    for Relation { left, right, .. } in &mut system.relations {
        (*left, *right) = (left.renumbered(&place), right.renumbered(&place));
    }
    let kept = order.iter().filter(|letter| !laws.contains(letter));
    system.names = kept.map(|letter| system.names[*letter].clone()).collect();
    system.laws = order.len() - system.names.len();
}

fn add_engel_law(system: &mut System, n: usize, span: &Span) {
    let x = system.names.len();
    system.laws = system.laws.max(2);
    system.relations.push(Relation {
        left: (0..n).fold(FreeWord::Letter(x), |left, _| {
            left.commutator(FreeWord::Letter(x + 1))
        }),
        right: FreeWord::IDENTITY,
        span: span.clone(),
    });
}
