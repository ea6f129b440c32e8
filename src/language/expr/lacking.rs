//! The functions of GAP that are not available, each with the nearest that is.

use super::functions::Function;
use crate::base::problem::Problem;
use crate::base::text::{nearest, quoted};

const EXPORT: &str = "`export --format gap`, or Space y in the explorer, takes the group to GAP";

/// GAP's names, and what comes nearest here.
#[rustfmt::skip]
const LACKING: &[(&[&str], &str)] = &[
    (&["AllSubgroups", "ConjugacyClassesSubgroups", "MaximalSubgroups", "MaximalSubgroupClassesByIndex", "LowIndexSubgroups"], "SubgroupsOfIndex(G, n)"),
    (&["NormalSubgroups"], "LowIndexNormalSubgroups(G, n)"),
    (&["AutomorphismGroup", "InverseGeneralMapping", "CompositionMapping"], "GroupHomomorphismByImages, with f*g and Inverse(f)"),
    (&["ConjugacyClass", "ConjugacyClasses", "Orbit"], "IsConjugate or NrConjugacyClasses"),
    (&["Stabilizer"], "Centralizer or Normalizer"),
    (&["CosetTable", "DoubleCosets", "RightCosets", "RightCoset"], "RightTransversal(G, H)"),
    (&["FrattiniSubgroup"], "PRump(G, p)"),
    (&["FittingSubgroup", "IsSubnormal"], "IsNilpotentGroup(G), which is always true"),
    (&["SchurMultiplier", "SchurCover", "SchurExtension"], "AbelianInvariantsMultiplier(G)"),
    (&["StructureDescription", "IdGroup", "LowerCentralFactors", "RelativeOrders", "RelativeOrdersOfPcp"], "AbelianInvariants(H), or the command info"),
    (&["IsomorphismGroups"], "the command isomorphic"),
    (&["Random", "PcpElementByExponents"], "a vector of exponents in round brackets"),
    (&["Print", "Display", "View"], "the expression by itself"),
    (&["IgsParallel", "CgsParallel", "AddToIgsParallel"], "GroupHomomorphismByImages or Factorization"),
    (&["AddToIgs", "AddIgsToIgs"], "Cgs(ClosureGroup(H, K))"),
    (&["GeneratorsOfPcp", "NumeratorOfPcp", "DenominatorOfPcp", "GroupOfPcp", "OneOfPcp"], "Cgs(H)"),
    (&["ExponentsByPcp", "Depth", "LeadingExponent"], "Exponents(a), or a in H with its reason"),
    (&["PrintPcpPresentation"], "Presentation(H)"),
    (&["Factorial", "Factors", "Maximum", "Minimum", "Number", "Set", "Concatenation", "Reversed", "Position"], "List, Filtered, First, Sum and Product"),
];

/// These make a group, so a file that uses one may be about that group.
#[rustfmt::skip]
const CONSTRUCTIONS: &[(&[&str], &str)] = &[
    (&["FreeGroup", "NilpotentQuotient"], "opening < generators | relations > as the group"),
    (&["SemidirectProduct"], "DirectProduct"),
    (
        &[
            "PcpGroupByPcp", "PcpGroupBySeries", "RefinedPcpGroup", "IsomorphismPcpGroup", "IsomorphismPcpGroupFromFpGroupWithPcPres",
            "IsomorphismPcGroup", "IsomorphismFpGroup",
        ],
        "Presentation(H) or G/N",
    ),
];

fn nearest_in(table: &[(&[&str], &'static str)], name: &str) -> Option<&'static str> {
    table
        .iter()
        .find(|(names, _)| names.contains(&name))
        .map(|(_, nearest)| *nearest)
}

/// Whether it is one of GAP's functions that only asks, be it available or not.
pub fn only_asks(name: &str) -> bool {
    name != "DirectProduct" && Function::named(name).is_some()
        || nearest_in(LACKING, name).is_some()
}

pub(super) fn is_gaps(name: &str) -> bool {
    nearest_in(LACKING, name)
        .or(nearest_in(CONSTRUCTIONS, name))
        .is_some()
}

/// GAP's function of this name also takes other arguments than ours.
pub(super) fn other_form(name: &str, nearest: &str) -> Option<Problem> {
    let has_more = ["Pcp", "Igs", "Cgs", "Ngs", "SubgroupByIgs"].contains(&name);
    has_more.then(|| {
        Problem::new(format!("this form of {} is not available", quoted(name)))
            .help(format!("the nearest is {nearest}; {EXPORT}"))
    })
}

/// For a name that is GAP's, or looks like one of GAP's and like none of ours.
pub(super) fn lacking(name: &str, help_word: &str) -> Option<Problem> {
    let ours = Function::all().flat_map(|function| function.names).copied();
    let looks_like_gaps =
        name.starts_with(char::is_uppercase) && name.len() > 4 && name.contains(char::is_lowercase);
    let (lacks, way_on) = match nearest_in(LACKING, name).or(nearest_in(CONSTRUCTIONS, name)) {
        Some(nearest) => ("this function of GAP", format!("the nearest is {nearest}")),
        None if looks_like_gaps && nearest(name, ours).is_none() => (
            "a function or a value of that name",
            format!("`{help_word}` lists the functions"),
        ),
        None => return None,
    };
    Some(
        Problem::new(format!(
            "{} is not available: nilscope lacks {lacks}",
            quoted(name)
        ))
        .help(format!("{way_on}; {EXPORT}")),
    )
}
