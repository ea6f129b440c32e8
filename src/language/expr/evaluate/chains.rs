//! Sums and products, which may be very long.

use crate::base::problem::At;
use crate::groups::group::Element;
use crate::language::expr::context::{Computed, Mode};
use crate::language::expr::elements::Member;
use crate::language::expr::functions::{self};
use crate::language::expr::scope::NameMeaning;
use crate::language::expr::value::Value;
use crate::language::grammar::{Node, Operand};

use super::{Evaluator, Expectation};

impl Evaluator<'_> {
    pub(super) fn sum(&mut self, operands: &[Operand], place: Expectation) -> Computed<Value> {
        let mut sum = self.value(&operands[0].expr, place)?;
        for Operand { inverted, expr } in &operands[1..] {
            let term = self.value(expr, place)?;
            let term = if *inverted {
                self.context.negated(term)?
            } else {
                term
            };
            sum = self.context.add(sum, term)?;
        }
        Ok(sum)
    }

    pub(super) fn product(
        &mut self,
        operands: &[Operand],
        place: Expectation,
        factors: &mut Option<[Element; 2]>,
    ) -> Computed<Value> {
        let (context, place) = (
            self.context,
            self.among(self.scope.sort_of_operands(operands), place),
        );
        let mut product = self.value(&operands[0].expr, place)?;
        let mut rest = &operands[1..];
        while !rest.is_empty() {
            if let Value::Element(Member::Numeric(product)) = &mut product
                && context.mode != Mode::Words
                && context.family().is_none()
            {
                rest = &rest[self.multiply_at_hand(product, &rest[..rest.len() - 1])?..];
            }
            let Operand { inverted, expr } = &rest[0];
            rest = &rest[1..];
            let factor = self.value(expr, place)?;
            if let (true, Value::Subgroup(above)) = (inverted, &product) {
                (product, self.explanation) =
                    functions::section(context, above, &factor.into_subgroup().at(&expr.span)?)?;
                continue;
            }
            let factor = if *inverted {
                context.inverse(factor).at(&expr.span)?
            } else {
                factor
            };
            if rest.is_empty()
                && let (Value::Element(Member::Numeric(a)), Value::Element(Member::Numeric(b))) =
                    (&product, &factor)
            {
                *factors = Some([a.clone(), b.clone()]);
            }
            self.explanation
                .take_if(|_| matches!(product, Value::Map(_)));
            product = context.multiply(product, factor)?;
        }
        Ok(product)
    }

    /// Multiplies by as many of these factors as are elements at hand, and says how many. Their
    /// products need none of the general case's copying.
    fn multiply_at_hand(&self, product: &mut Element, operands: &[Operand]) -> Computed<usize> {
        let (group, mut written) = (self.context.group()?, None);
        for (count, Operand { inverted, expr }) in operands.iter().enumerate() {
            let factor = match &expr.node {
                _ if *inverted => return Ok(count),
                Node::Vector(entries) if entries.len() == group.length() => written.insert(
                    Element(crate::groups::arithmetic::SmallExponents::from_slice(entries).into()),
                ),
                Node::Name(name) => match self.scope.meaning(name) {
                    NameMeaning::Variable(Value::Element(Member::Numeric(factor))) => factor,
                    _ => return Ok(count),
                },
                _ => return Ok(count),
            };
            *product = group.multiply(product, factor)?;
            crate::language::expr::elements::pay_for(product, self.context.budget)?;
        }
        Ok(operands.len())
    }
}
