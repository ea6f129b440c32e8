//! Files of GAP, Magma, OSCAR and Sage. The Hirsch lengths follow from Witt's formula and the
//! central series of the unitriangular groups.

use crate::files::{code_of, with_file};

#[test]
#[rustfmt::skip]
fn a_file_means_the_last_group_that_it_constructs() {
    for (text, length, note) in [
        ("U := UnitriangularPcpGroup(5,0);; Q := U / Centre(U);;", 9, "`Q`"),
        ("G := UnitriangularPcpGroup(5,0);; G := DerivedSubgroup(G);;", 6, "`G`"),
        ("U := UnitriangularPcpGroup(5,0);; L := LowerCentralSeries(U);; Q := U / L[3];;", 7, "`Q`"),
        ("G := HeisenbergPcpGroup(2);; Z1 := Centre(G);; HirschLength(G / Z1);", 5, "`HirschLength(G / Z1)` on line 1"),
        ("G := NilpotentQuotient(FreeGroup(2), 4);; Q := G / Centre(G);;", 5, "`Q`"),
        ("G := NilpotentQuotient(: group := FreeGroup(3), class := 2);;", 6, "number"),
        ("G := NilpotentEngelQuotient(FreeGroup(3), 2);;", 6, "number"),
        ("F := FreeGroup(2);; e := NqEpimorphismNilpotentQuotient(F, 3);; H := Image(e);;", 5, "number"),
        ("LoadPackage(\"nq\"); t := ExpressionTrees(3);; r := rec(generators := t, relations := [Comm(t[1], t[3])]);;
          G := NilpotentQuotient(r, [t[3]], 3);;", 2, "number"),
        ("A<x,y,z> := FreeGroup(3); B := FreeGroup(2); Q := quo<A | (x,y), (x,z), (y,z)>;", 3, "`Q`"),
        ("F<x,y> := FreeGroup(2); R := {(y,x,x) = (y,x,y) = 1}; Q := quo<F | R>; Q := AddRelation(Q, (Q.1,Q.2));", 2, "`Q`"),
        ("P<x,y,z> := PolycyclicGroup<x,y,z | y^x = y*z>; Q, f := quo<P | z>; print Q;", 2, "`print Q`"),
        ("F = @free_group(:x, :y)\nG, _ = quo(F, [comm(x, y)])\nis_finite(G)", 2, "line 3"),
        ("c = collector(3)\nset_commutator!(c, 2, 1, [3 => 1])\nG = pc_group(c)\nQ, _ = quo(G, center(G)[1])", 2, "`Q`"),
        ("sage: F = FreeGroup('x,y')\nsage: G = F.quotient([F([1,2,-1,-2])]); G\nFinitely presented group", 2, "`G`"),
    ] {
        let run = with_file("group.txt", text, &["eval", "HirschLength(G)"]);
        assert!(run.err.contains(note), "{text}\n{}", run.err);
        assert_eq!(run.ok().trim(), length.to_string(), "{text}");
    }
}

#[test]
fn the_lower_of_two_bounds_on_the_class_holds() {
    let text = "F<x,y> := FreeGroup(2); N := NilpotentQuotient(F, 3);";
    for (class, length) in [("2", "3\n"), ("4", "5\n")] {
        let run = with_file("a.m", text, &["eval", "HirschLength(G)", "--class", class]);
        assert_eq!(run.ok(), length);
    }
}

#[test]
fn oscars_large_integers_are_read() {
    let large = "123456789".repeat(4);
    let word = format!("Pair{{Int, ZZRingElem}}[3 => ZZ(big\"-{large}\")]");
    let text = format!("c = Oscar.collector(3)\nset_commutator!(c, 2, 1, {word})");
    assert_eq!(code_of("a.jl", text).ok(), format!("3:t123=-{large}\n"));
}

#[test]
#[rustfmt::skip]
fn what_could_change_the_group_is_never_skipped() {
    for (text, cause) in [
        ("G := HeisenbergPcpGroup(1);\nQ := G / TorsionSubgroup(G);", "--run-gap"),
        ("F := FreeGroup(2);; G := F / [F.1^2];\nQ := G / Centre(G);", "--run-gap"),
        ("F<x,y> := FreeGroup(2);\nG := Simplify(F);", "`Simplify`"),
        ("F<x,y> := FreeGroup(2); E<u,v> := FreeGroup(2);\nG := quo<F | (u,v)>;", "another group"),
        ("F.<x,y> = FreeGroup()\nG = F.direct_product(F)", "`direct_product`"),
    ] {
        code_of("group.txt", text).refused(&["line 2,", cause]);
    }
}
