gap> LoadPackage("polycyclic");;
gap> U := UnitriangularPcpGroup(4, 0);
Pcp-group with orders [ 0, 0, 0, 0, 0, 0 ]
gap> a := U.1;; b := U.2;;
gap> gens := [a^2, b];;
gap> H := Subgroup(U, gens);
Pcp-group with orders [ 0, 0, 0 ]
gap> HirschLength(H);
3
gap> IsAbelian(H) or H = U;
false
gap> List(LowerCentralSeries(U), HirschLength);
[ 6, 3, 1, 0 ]
gap> ForAll(GeneratorsOfGroup(H), x -> not x in Centre(U)  # no generator
>    and x^2 <> One(U));
true
gap> Length(LowIndexNormalSubgroups(U, 4));
35
gap> Print(Comm(b, a), "\n");
g4^-1
gap> FrattiniSubgroup(U);;
gap> Size(Group((1,2)));
2
