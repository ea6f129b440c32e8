format: 3
name: "Course 3: Binomial coefficients"
description: |-
  In general $t_{ijk}$ is the exponent of $g_k$ in $[g_j, g_i]$. With four generators $g_3$ need not be central: what one crossing leaves is crossed in turn. So we count pairs, and meet $s_2(x) = x(x-1)/2$.

  When you are through, type course-4-consistency.
hirsch_length: 4
t:
  t123: 1
  t134: 1
  t234: 1
walkthroughs:
  - title: Counting pairs
    word: g2*g1^3
    note: Each $g_1$ makes a $g_3$, and has to cross those that were made before it.
    step_notes:
      1: The first $g_1$ has left a $g_3$ in the way of the second. Crossing it makes a $g_4$.
      6: The third $g_1$ finds two $g_3$ in its way, and so makes two more $g_4$.
      9: All crossings that leave anything are done. The rest is tidying up.
      15: There is one $g_4$ for each pair among the three $g_1$, and $s_2(3) = 3$.
  - title: Three terms of the fourth polynomial
    word: g2^a2*g1^b1*g2^b2
    steps: syllable
    note: A $g_3$ is made by one $g_2$ and one $g_1$. A third letter that crosses it makes a $g_4$.
    step_notes:
      1: That letter may be another of the $g_2$, in $s_2(a_2) b_1$ ways, or another $g_1$, in $a_2 s_2(b_1)$ ways.
      2: Or it is one of the $b_2$ letters on the right, each of which crosses all $a_2 b_1$ of the $g_3$.
      5: In $p_4$ the term $a_2 s_2(b_1)$ has the coefficient $t_{123} t_{134}$, and the other two have $t_{123} t_{234}$.
  - title: Your turn
    word: g2^2*g1
    practice: true
    note: You collected this word in the Heisenberg group. Now $g_3 g_2$ leaves something too.
exercises:
  - question: Bring $g_3^2 g_1^3$ to normal form.
    answer: g3^2*g1^3
    hint: Each crossing leaves $g_4^{t_{134}}$, which is central. Count as in the Heisenberg group.
  - question: Bring $g_2 g_1^4$ to normal form.
    answer: g2*g1^4
    hint: Each $g_1$ leaves $g_3^{t_{123}} g_4^{t_{124}}$, and each pair of them leaves $t_{123} t_{134}$ more $g_4$.
  - question: Bring $g_2^3 g_1$ to normal form.
    answer: g2^3*g1
    hint: Each $g_2$ leaves $g_3^{t_{123}} g_4^{t_{124}}$, and each pair of them leaves $t_{123} t_{234}$ more $g_4$.
  - question: Bring $g_2 g_1^y$ to normal form. You may type s2(y).
    answer: g2*g1^y
    hint: Do as for $g_2 g_1^4$. There are $y$ letters $g_1$, and $s_2(y)$ pairs of them.
  - question: The polynomials hold for negative exponents too. Bring $g_2 g_1^{-1}$ to normal form.
    answer: g2*g1^-1
    hint: Put $y = -1$ in your last answer, and mind that $s_2(-1) = 1$.
