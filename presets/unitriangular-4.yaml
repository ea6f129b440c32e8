name: Unitriangular 4×4 matrices
description: >-
  Class 3. The generators are the elementary matrices e12, e23, e34, e13, e24 and e14, and go by
  those names too. Try [e12, e23, e34], and m^x.
hirsch_length: 6
generators: [e12, e23, e34, e13, e24, e14]
relations:
  - "[e12, e23] = e13"
  - "[e23, e34] = e24"
  - "[e12, e24] = e14"
  - "[e13, e34] = e14"
elements:
  m: e34*e23*e12
walkthroughs:
  - title: A Jordan block in normal form
    word: m
    note: >-
      This matrix has ones only on the diagonal and just above it. In its normal form the
      inverses of g4 and g5 clear the entries that g1 g2 g3 has further up.
