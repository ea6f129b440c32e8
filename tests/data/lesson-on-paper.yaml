format: 3
name: Collecting in $H_3(\mathbb{Z})$, where γ₂ is central
description: >
  Here $[g_2, g_1] = g_3^4$, so γ₂ = ⟨g₃⁴⟩ ≅ ℤ and G/γ₂ → ℤ² has a kernel of order 4. Mal’cev, Erdős,
  Schröder and Ważewski would say "50% of it & more" for $5.

  The second paragraph speaks of 群, and of the matrices
  $$\begin{pmatrix} 1 & a & \frac{c}{4} \\ 0 & 1 & b \\ 0 & 0 & 1 \end{pmatrix}, \quad a, b, c \in \mathbb{Z}.$$

  A stranger's $\input{x}$ and <script> stay text.
hirsch_length: 3
t: {t123: 4}
elements:
  H: <g1^2, g2>
walkthroughs:
  - title: Two crossings of $g_2$
    word: g2^2*g1
    note: Each crossing leaves $g_3^4$ behind.
    step_notes:
      1: The first $g_3^4$ has appeared.
  - title: A power in symbols
    word: (g1*g2)^x*g1
  - title: The overlap
    word: g3*g2*g1
    show: overlap
exercises:
  - question: Bring $g_2^2 g_1^3$ to normal form.
    answer: g2^2*g1^3
    hint: Count the crossings.
  - question: What is the index $|G:H|$?
    answer: Index(G, H)
