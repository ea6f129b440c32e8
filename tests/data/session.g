gap> LoadPackage("polycyclic");  # for loops; SetPower in a comment is nothing
true
gap> n := 4;;
gap> c := FromTheLeftCollector( n );
<<from the left collector with 4 generators>>
gap> SetConjugate( c, 2, 1, [ 2, 1, 3, 7 ] );
gap> SetConjugate( c, 2, 1,
>      [ 2, 1, 3, 2 ] );
gap> SetCommutator( c, 3, 1, [ 4, -1 ] ); SetRelativeOrder( c, 4, 0 );
gap> SetConjugate( c, 2, -1, [ 2, 1, 3, -2, 4, -2 ] );
gap> UpdatePolycyclicCollector( c );
gap> G := PcpGroupByCollector( c );
Pcp-group with orders [ 0, 0, 0, 0 ]
gap> Print( G.2 ^ (G.1 ^ -1), "\n" );
g2*g3^-2*g4^-2
