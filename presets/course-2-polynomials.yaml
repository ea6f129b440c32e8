format: 3
name: "Course 2: Hall polynomials"
description: |-
  Write $(a_1, a_2, a_3)$ for $g_1^{a_1} g_2^{a_2} g_3^{a_3}$. Crossings can be counted without making them, so the exponents of a product are polynomials in those of its factors: the Hall polynomials. Each crossing leaves $g_3^{t_{123}}$; mind that constant.

  When you are through, type course-3-binomials.
hirsch_length: 3
t:
  t123: 2
walkthroughs:
  - title: Many crossings at once
    word: g2^3*g1^4
    steps: syllable
    note: A syllable is a power of one generator. Two syllables swap in a single step.
    step_notes:
      0: Each of four $g_1$ has to cross each of three $g_2$.
      1: That makes 12 crossings, and each has left $g_3^2$.
  - title: Every product at once
    word: (a1,a2,a3)*(b1,b2,b3)
    steps: syllable
    note: The same steps work with symbols for exponents.
    step_notes:
      1: This is the only swap that leaves anything. It stands for $a_2 b_1$ crossings.
      2: The rest is free. Central letters move, and powers of one generator merge.
      7: The exponents are the Hall polynomials. The last is $p_3 = a_3 + b_3 + t_{123} a_2 b_1$.
  - title: Your turn
    word: g1*g2^2*g1^3*g2
    steps: syllable
    practice: true
    note: This is $(1, 2, 0)(3, 1, 0)$. Mark the pair to rewrite. Each step moves a whole syllable.
exercises:
  - question: Multiply $(1, 2, 3)$ by $(4, 5, 6)$, in this order.
    answer: (1,2,3)*(4,5,6)
    hint: Add the vectors, and then add $t_{123} a_2 b_1$ to the last entry.
  - question: Bring $g_2^x g_1^y$ to normal form, for all integers $x$ and $y$.
    answer: g2^x*g1^y
    hint: There are $xy$ crossings. Put a longer exponent in brackets, as in g3^(5*x*y).
  - question: Find the inverse of $(2, 3, 1)$.
    answer: (2,3,1)^-1
    hint: Solve $(2, 3, 1)(b_1, b_2, b_3) = (0, 0, 0)$ for $b_1$, then $b_2$, then $b_3$.
  - question: Bring $(g_1 g_2)^4$ to normal form.
    answer: (g1*g2)^4
    hint: Write it out. The second $g_1$ crosses one $g_2$, the third two, and the fourth three.
  - question: Bring $(g_1 g_2)^x$ to normal form. You may type s2(x) for $x(x-1)/2$.
    answer: (g1*g2)^x
    hint: Each pair among the $x$ factors makes one crossing, and there are $s_2(x)$ pairs.
