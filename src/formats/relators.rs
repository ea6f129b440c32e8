//! Writing a group by its conjugate relations, for nq and for Magma.

use ibig::IBig;

use super::identifiers::Target;
use super::named::{NamedGroup, power, product};
use crate::base::index::Pair;
use crate::base::text::ascii;

/// Without the signs by which a file is known as nq's output.
pub(super) fn nq_title(group: &NamedGroup) -> String {
    group
        .comment()
        .replace("|--->", "|->")
        .replace("Nilpotent Quotient Program", "nilpotent quotient program")
}

pub(super) fn magma_title(group: &NamedGroup) -> String {
    group.comment().replace("/*", "/ *")
}

/// nq assumes nothing, so the pairs that commute are listed too.
pub fn for_nq(group: &NamedGroup) -> String {
    let (t, own) = (group.presentation, group.names(Target::Nq));
    let title = nq_title(group);
    let mut comments = format!("# {title}\n{}", own.comment("#"));
    let is_large = |pair| t.commutator(pair).any(|(_, e)| !nq_reads(e));
    if t.non_commuting().into_iter().any(is_large) {
        comments += "# nq reads no exponent from 2^31 on, so those below 2^63 are powers of powers.\n\
                     # It is slow with them, and may still find them too large.\n";
    }
    let relation = |pair: Pair| {
        let [j, i] = [pair.j, pair.i].map(|g| &own.names[g.index()]);
        let word = product(&own.names, &group.conjugate(pair), nq_power);
        format!("\n  {j}^{i} = {word}")
    };
    let relations = Vec::from_iter(Pair::all(t.length()).map(relation)).join(",");
    format!("{comments}< {} |{relations}\n>\n", own.names.join(", "))
}

fn nq_reads(exponent: &IBig) -> bool {
    i32::try_from(exponent).is_ok_and(|exponent| exponent != i32::MIN)
}

pub(super) fn nq_power(base: &str, exponent: &IBig) -> String {
    const STEP: i64 = 1_000_000_000;
    match i64::try_from(exponent) {
        Ok(large) if !nq_reads(exponent) => {
            let high = nq_power(&format!("({base}^{STEP})"), &(large / STEP).into());
            match large % STEP {
                0 => high,
                low => format!("{high}*{}", power(base, &low.into())),
            }
        }
        _ => power(base, exponent),
    }
}

/// Magma takes a conjugate by an inverse as trivial unless it is listed.
pub fn for_magma(group: &NamedGroup) -> String {
    let (title, own) = (magma_title(group), group.names(Target::Magma));
    let mut comments = format!("// {title}\n{}", own.comment("//"));
    let relation = |pair: Pair, by_inverse: bool, exponents: &[IBig]| {
        let [j, i] = [pair.j, pair.i].map(|g| &own.names[g.index()]);
        let by = if by_inverse { &format!("({i}^-1)") } else { i };
        format!("\n  {j}^{by} = {}", product(&own.names, exponents, power))
    };
    let pairs = group.presentation.non_commuting().into_iter();
    let mut relations = Vec::from_iter(pairs.map(|p| relation(p, false, &group.conjugate(p))));
    match group.conjugates_by_inverses() {
        Ok(found) => relations.extend(found.iter().map(|(p, word)| relation(*p, true, word))),
        Err(problem) => {
            let cause = ascii(&problem.message);
            comments +=
                &format!("// Magma needs the conjugates by inverses, which are missing: {cause}\n");
        }
    }
    let (names, relations) = (own.names.join(", "), relations.join(","));
    format!("{comments}G<{names}> := PolycyclicGroup< {names} |{relations}\n>;\n")
}
