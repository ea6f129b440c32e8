format: 3
name: Dihedral group of order 8
description: >-
  The Heisenberg group modulo s² = r⁴ = 1 and r² = z: the symmetries of a square, with a reflection s and a
  quarter turn r. The preset quaternion has the same cover, and so the same polynomials.
  Try Order(t), and IsConjugate(G, s, t) for the two kinds of reflection.
hirsch_length: 3
generators: [s, r, z]
t:
  t123: 1
modulo: [s^2, r^2*z^-1]
elements:
  t: s*r
