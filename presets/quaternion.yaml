format: 3
name: Quaternion group of order 8
description: >-
  The Heisenberg group modulo i² = j² = z, where z = [j, i] is the quaternion -1. It has a single
  element of order 2. The preset dihedral has the same cover, and so the same polynomials.
  Try i*j*k and j*i.
hirsch_length: 3
generators: [i, j, z]
t:
  t123: 1
modulo: [i^2*z^-1, j^2*z^-1]
elements:
  k: i*j
