format: 2
name: Subgroups of the Heisenberg group
description: >-
  Structure lists the named subgroups in its second view. Hold + there to watch their indices grow with t123.
  Try z^3 in H, IsConjugate(G, x, x*z) and Presentation(H).
hirsch_length: 3
generators: [x, y, z]
t:
  t123: 1
elements:
  H: <x^2, y^3>
  N: Normalizer(G, H)
  K: NormalClosure(G, H)
  C: Centralizer(G, x*y)
  M: Intersection(H, <x^3*y, y^2>)
walkthroughs:
  - title: Why H holds z^6
    word: "[y^3, x^2]"
    note: >-
      Each of two x crosses each of three y. So H holds z^6, and its index is 2·3·6.
