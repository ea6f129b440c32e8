format: 3
name: "Course 5: The theorem"
description: |-
  Eick and Engel's theorem gives Hall polynomials $p_1, \ldots, p_5$ for all constants that satisfy the two equations. Its proof finds what each swap of syllables leaves, and then collects in symbols. Triples count now too: $s_3(x) = x(x-1)(x-2)/6$.

  This ends the course. To explore on your own, type maximal-class-5.
hirsch_length: 5
t:
  t123: 1
  t134: 1
  t145: 1
  t234: 1
  t245: 1
walkthroughs:
  - title: The hardest swap
    word: g2^x*g1^y
    steps: syllable
    note: The proof begins with a formula for each swap. Here each term counts ways to choose letters.
    step_notes:
      0: Two letters make a $g_3$, three make a $g_4$, and four make a $g_5$.
      1: For $g_5$ take one $g_2$ and three $g_1$, or two of each, or three $g_2$ and one $g_1$.
  - title: The proof, as a program
    show: collect-symbolic
    note: The paper's program multiplies $a$ by $b$ with the constants as symbols, and so in all groups at once.
    step_notes:
      0: The vector starts as $a$, and the syllables of $b$ wait on the stack. The central $b_5$ is added at once.
      1: To reach its place, $g_1^{b_1}$ has crossed the later syllables. They go on the stack, with what the swaps left.
      3: Here $p_3$ gains the term $t_{123} a_2 b_1$, which you know from the Heisenberg group.
      9: Now $g_2^{b_2}$ has done the same. When the stack is empty, the vector holds the theorem's polynomials.
  - title: Your turn
    word: g4^2*g3*g1^2
    steps: syllable
    practice: true
    note: Swap whole syllables. For $g_3 g_1^2$, count the pairs of $g_1$ as you did for $g_2 g_1^3$.
exercises:
  - question: Bring $g_2 g_1^5$ to normal form.
    answer: g2*g1^5
    hint: Only $a_2 = 1$ and $b_1 = 5$ are not 0. The term $t_{123} t_{134} t_{145} a_2 s_3(b_1)$ of $p_5$ counts triples of $g_1$.
  - question: Bring $g_2^3 g_1$ to normal form.
    answer: g2^3*g1
    hint: Only $a_2 = 3$ and $b_1 = 1$ are not 0, so every term with $s_2(b_1)$ or $s_3(b_1)$ vanishes.
  - question: Bring $g_3^x g_1^y$ to normal form. This is one of the swaps in the proof.
    answer: g3^x*g1^y
    hint: The exponent of $g_5$ is $t_{135} x y + t_{134} t_{145} x s_2(y) + t_{134} t_{345} s_2(x) y$. Find that of $g_4$.
  - question: Use the theorem to multiply $(0, 1, 0, 0, 0)$ by $(2, 3, 0, 0, 0)$.
    answer: (0,1,0,0,0)*(2,3,0,0,0)
    hint: Put $a_2 = 1$, $b_1 = 2$ and $b_2 = 3$ into the Polynomials panel's formulas. Since $s_2(1) = 0$, few terms are left.
