//! GAP's syntax, and its names for the functions that we follow.

use super::session::KEYWORDS;
use crate::base::problem::Remedy;
use crate::formats::relations::collector::SetterKind;
use crate::formats::script::{Function::*, Language};
use crate::language::grammar::{NameStyle, Syntax, Towers};

#[rustfmt::skip]
pub const GAP: Language = Language {
    name: "GAP",
    syntax: Syntax {
        names: NameStyle::Gap,
        keywords: &KEYWORDS,
        last_words: &["quit", "QUIT"],
        angles_compare: true,
        towers: Towers::Refused,
        ..Syntax::PROGRAM
    },
    functions: &[
        ("LoadPackage", Prepare), ("RequirePackage", Prepare), ("UpdatePolycyclicCollector", Prepare), ("rec", Record),
        ("FromTheLeftCollector", NewCollector), ("SetConjugate", SetPair(SetterKind::Conjugate)),
        ("SetCommutator", SetPair(SetterKind::Commutator)), ("SetPower", SetPower), ("SetRelativeOrder", SetOrder),
        ("PcpGroupByCollector", GroupOfCollector), ("FreeGroup", FreeGroup), ("ExpressionTrees", FreeLetters),
        ("GeneratorsOfGroup", Generators), ("AssignGeneratorVariables", BindGenerators), ("One", Identity), ("Identity", Identity),
        ("Inverse", Inverse), ("Comm", Commutator), ("LeftNormedComm", Commutator), ("FactorGroup", Quotient),
        ("NilpotentQuotient", NilpotentQuotient), ("NilpotentEngelQuotient", EngelQuotient),
        ("NqEpimorphismNilpotentQuotient", NilpotentEpimorphism), ("Image", Image), ("Range", Image), ("ImagesSource", Image),
        ("HeisenbergPcpGroup", Heisenberg), ("UnitriangularPcpGroup", Unitriangular), ("AbelianPcpGroup", Abelian),
        ("Subgroup", Generated), ("NormalClosure", NormalClosure), ("Centre", Centre), ("Center", Centre), ("DerivedSubgroup", Derived),
        ("CommutatorSubgroup", CommutatorSubgroup), ("LowerCentralSeries", LowerSeries), ("LowerCentralSeriesOfGroup", LowerSeries),
        ("UpperCentralSeries", OtherSeries), ("UpperCentralSeriesOfGroup", OtherSeries), ("DerivedSeries", OtherSeries),
        ("DerivedSeriesOfGroup", OtherSeries),
    ],
    queries: &[
        "IsConfluent", "AddHallPolynomials", "IsWeightedCollector", "Print", "Display", "View", "Pcp", "Igs", "Cgs", "HirschLength",
        "NilpotencyClassOfGroup", "IsNilpotent", "IsNilpotentGroup", "IsTorsionFree", "AbelianInvariants", "Exponents",
        "PcpElementByExponents", "PrintPcpPresentation", "Size", "Order", "Length", "IsAbelian", "RelativeOrders", "RelatorsOfFpGroup",
        "SetInfoLevel", "SetName", "SizeScreen", "LowerCentralFactors", "Index", "IsNormal", "IsSubgroup", "IsSubset", "IsConjugate",
        "IsCentral", "IsCyclic", "IsTrivial", "IsFinite", "IsOne", "RepresentativeAction", "MinimalGeneratingSet", "DerivedLength",
        "ExponentsByPcp", "RelativeOrdersOfPcp", "AbelianInvariantsMultiplier", "LowIndexNormalSubgroups", "LowIndexSubgroupClasses",
        "Depth", "LeadingExponent", "Random", "String", "Runtime",
    ],
    subgroups: &[
        "TorsionSubgroup", "Centralizer", "Normalizer", "Intersection", "NormalIntersection", "ClosureGroup", "Core", "FittingSubgroup",
        "ConjugateSubgroup", "TrivialSubgroup",
    ],
    respell: std::convert::identity,
    first_index: 1,
    stem: "f",
    has_relations: false,
    returns_maps: false,
    has_questions: true,
    remedy: Some(Remedy::RunGap),
};
