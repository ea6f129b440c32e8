//! Statements and assignments.

use super::groups::Source;
use super::quotients::Recipe;
use super::value::Value;
use super::{Followed, Script, Variable};
use crate::base::problem::{At, Problem};
use crate::base::text::quoted;
use crate::language::grammar::{Expr, Node, Parser, Statement, TokenKind};

impl Script<'_> {
    /// Follows the next statement. False at the end of the text.
    pub(super) fn follow_statement(&mut self, parser: &mut Parser) -> Followed<bool> {
        while parser.eat(&TokenKind::Semicolon) {}
        let (start, first_new) = (parser.peek().span.start, self.groups.len());
        match parser.peek().kind {
            TokenKind::End => return Ok(false),
            TokenKind::Keyword(word) if self.language.syntax.last_words.contains(&word) => {
                return Ok(false);
            }
            TokenKind::Keyword("using" | "import" | "from") => {
                while !matches!(parser.peek().kind, TokenKind::Semicolon | TokenKind::End) {
                    parser.take();
                }
                self.step.is_used = self.groups.is_empty();
            }
            TokenKind::Keyword("print") => {
                let mut is_due = parser.eat(&TokenKind::Keyword("print"));
                while is_due {
                    let shown = parser.expression();
                    self.evaluate(&shown.map_err(|fault| self.unparsed(fault, parser))?)?;
                    is_due = parser.eat(&TokenKind::Comma);
                }
            }
            _ => {
                parser.eat(&TokenKind::Keyword("time"));
                let statement = parser.statement();
                let statement = statement.map_err(|fault| self.unparsed(fault, parser))?;
                self.expect_the_end(parser)?;
                self.execute_or_ask(statement)
                    .at(&parser.span_from(start))?;
            }
        }
        self.expect_the_end(parser)?;
        self.propose_a_shown_quotient(first_new);
        self.step.span = parser.span_from(start);
        self.steps.push(std::mem::take(&mut self.step));
        Ok(true)
    }

    /// `Print(NilpotentQuotient(P, 3))` says which quotient of P is meant, unless one has a name.
    fn propose_a_shown_quotient(&mut self, first_new: usize) {
        let is_a_quotient = |id: &usize| {
            matches!(
                self.groups[*id].source,
                Source::Presented {
                    nilpotent: Some(_),
                    ..
                } | Source::Quoted(..)
            )
        };
        let gives_way = |id: &usize| {
            self.groups[*id].finite().is_some()
                || is_a_quotient(id) && self.groups[*id].variable.is_none()
        };
        if self.candidates.last().is_none_or(gives_way)
            && let Some(id) = (first_new..self.groups.len()).rfind(is_a_quotient)
        {
            self.propose(id);
        }
    }

    fn expect_the_end(&self, parser: &Parser) -> Followed<()> {
        match parser.peek().kind {
            TokenKind::Semicolon | TokenKind::End => Ok(()),
            _ => Err(self.unparsed(parser.unexpected("the end of the statement"), parser)),
        }
    }

    /// The language has more than our grammar, so the text may well be right.
    fn unparsed(&self, mut fault: Problem, parser: &Parser) -> Problem {
        let TokenKind::Keyword(word) = parser.peek().kind else {
            fault.remedy = self.language.remedy;
            return fault;
        };
        let kind = match word {
            "for" | "while" | "repeat" => "loop",
            _ => "statement",
        };
        let problem = self.language.cannot_follow(&format!("the `{word}` {kind}"));
        problem.spanning(Some(parser.peek().span.clone()))
    }

    /// A question is kept for the calculator, even if it cannot be followed here.
    fn execute_or_ask(&mut self, statement: Statement) -> Followed<()> {
        if !self.language.has_questions {
            return self.execute(&statement);
        }
        let (asked, name) = (self.asked(statement.clone()), statement.assigned());
        if let Err(problem) = self.execute(&statement) {
            if problem.halt.is_some()
                || self.may_run && name.is_some()
                || !self.is_a_question(&asked)
            {
                return Err(problem);
            }
            name.into_iter()
                .try_for_each(|name| self.assign(name, Value::Unknown))?;
        }
        self.step.value = name
            .and_then(|name| self.variables.get(name))
            .map(|own| own.value.clone());
        self.step.asked = Some(asked).filter(|_| name.is_some() || !self.step.is_used);
        Ok(())
    }

    fn execute(&mut self, statement: &Statement) -> Followed<()> {
        let first_new = self.groups.len();
        let (Statement::Show(expr)
        | Statement::Assign { value: expr, .. }
        | Statement::Unpack { value: expr, .. }) = statement;
        let value = match &expr.node {
            Node::Call(call) => self.call(call, &expr.span, true).at(&expr.span)?,
            _ => self.evaluate(expr)?,
        };
        let value = value.bounded()?;
        match statement {
            Statement::Assign { name, .. } => self.assign(name, value),
            Statement::Unpack { targets, .. } => self.unpack(targets, value, first_new),
            Statement::Show(_) => {
                // `G / Centre(G);` only asks, while `NilpotentQuotient(F, 3);` is what a file is for.
                let is_built = |id: &usize| {
                    *id >= first_new && !matches!(self.groups[*id].source, Source::Section { .. })
                };
                if let Some(id) = value.group().filter(is_built) {
                    self.propose(id);
                }
                Ok(())
            }
        }
    }

    pub(super) fn propose(&mut self, id: usize) {
        self.step.is_used = true;
        if !std::mem::replace(&mut self.groups[id].is_a_candidate, true) {
            self.candidates.push(id);
        }
    }

    pub(super) fn assign(&mut self, name: &str, mut value: Value) -> Followed<()> {
        match (self.variables.get(name).map(|old| &old.value), &value) {
            // After `G := DerivedSubgroup(G)` the subgroup is not only asked about.
            (Some(Value::Group(old)), Value::Subgroup(parent, recipe)) if old == parent => {
                let span = self.groups[*old].span.clone();
                value = self.section(*parent, recipe.clone(), Recipe::TRIVIAL, &span)?;
            }
            (Some(Value::Collector(old)), Value::Collector(new))
                if old != new && self.groups[*old].is_open() =>
            {
                let cause = "this second collector replaces one of which no group was made";
                return Err(Problem::new(cause).help("keep one of them"));
            }
            (Some(Value::Group(old) | Value::Collector(old)), new)
                if new.group().is_none_or(|new| self.groups[new].is_free())
                    && self.candidates.last() == Some(old)
                    && !self.groups[*old].is_free() =>
            {
                let what = format!("this statement, which gives {} another value", quoted(name));
                return Err(self.language.cannot_follow(&what));
            }
            _ => {}
        }
        if let Some(id) = value.group() {
            let is_new = !self.groups[id].is_a_candidate;
            if is_new || self.groups[id].awaits_its_name && matches!(value, Value::Group(_)) {
                self.groups[id].variable = Some(name.into());
                self.groups[id].awaits_its_name = !matches!(value, Value::Group(_));
                self.propose(id);
            }
        }
        let step = self.steps.len();
        self.variables.insert(name.into(), Variable { value, step });
        Ok(())
    }

    /// `a, b = gens(F)`, `G, map := quo<…>` and `F<a,b> := …`.
    fn unpack(&mut self, targets: &[Expr], value: Value, first_new: usize) -> Followed<()> {
        let values = match value {
            _ if targets.len() == 1 => vec![value],
            Value::List(entries) if entries.len() == targets.len() => entries,
            Value::List(entries) => {
                let (names, values) = (targets.len(), entries.len());
                return Err(Problem::new(format!("{names} names get {values} values")));
            }
            Value::Group(id) if self.language.returns_maps => vec![value, self.generators(id)],
            _ => vec![value],
        };
        let values = values.into_iter().chain(std::iter::repeat(Value::Unknown));
        for (target, value) in targets.iter().zip(values) {
            match &target.node {
                Node::Name(name) => self.assign(name, value)?,
                Node::Tuple(inner) | Node::Brackets(inner) => {
                    self.unpack(inner, value, first_new)?
                }
                Node::Constructor(named) if named.right.is_none() && named.options.is_empty() => {
                    let names = self.declared_names(&named.left)?;
                    self.assign(&named.name, value.clone())?;
                    self.name_generators(&value, names, first_new)
                        .at(&target.span)?;
                }
                _ => return Err(self.language.cannot_follow("this assignment")).at(&target.span),
            }
        }
        Ok(())
    }

    pub(super) fn declared_names(&self, list: &[Expr]) -> Followed<Vec<String>> {
        let mut names = Vec::<String>::new();
        for entry in list {
            self.budget.spend(names.len())?;
            match entry.name() {
                Some(name) if !names.iter().any(|own| own == name) => names.push(name.into()),
                _ => {
                    return Err(Problem::at(
                        &entry.span,
                        "expected a new name for a generator",
                    ));
                }
            }
        }
        Ok(names)
    }

    fn name_generators(
        &mut self,
        of: &Value,
        names: Vec<String>,
        first_new: usize,
    ) -> Followed<()> {
        let Value::Group(id) = *of else {
            return names
                .iter()
                .try_for_each(|name| self.assign(name, Value::Unknown));
        };
        let group = &mut self.groups[id];
        match &mut group.source {
            Source::Presented {
                system,
                nilpotent: None,
            } if id >= first_new => {
                // Sage's `F.<a,b> = FreeGroup()` takes its rank from the names.
                if !system.names.is_empty() && system.names.len() != names.len() {
                    let (given, rank) = (names.len(), system.names.len());
                    return Err(Problem::new(format!("{given} names for {rank} generators")));
                }
                system.names = names.clone();
            }
            _ => group.unused_names = names.clone(),
        }
        self.bind_generators(id, &names)
    }

    pub(super) fn bind_generators(&mut self, id: usize, names: &[String]) -> Followed<()> {
        for (letter, name) in names.iter().enumerate() {
            self.assign(name, self.letter(id, letter))?;
        }
        Ok(())
    }
}
