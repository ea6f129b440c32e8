format: 3
name: "Course 1: Collecting"
description: |-
  In the Heisenberg group $g_3$ commutes with everything, and $g_2 g_1 = g_1 g_2 g_3^{t_{123}}$. Every element has one normal form $g_1^{a_1} g_2^{a_2} g_3^{a_3}$. To collect a word is to sort its letters into that order.

  When you are through, type course-2-polynomials.
hirsch_length: 3
t:
  t123: 1
walkthroughs:
  - title: Each crossing leaves a letter
    word: g2^2*g1
    note: The $g_1$ belongs at the front, and two $g_2$ are in its way.
    step_notes:
      0: The relation moves $g_1$ past one $g_2$ at a time.
      1: The first crossing has left a $g_3$ behind. One more $g_2$ is to be crossed.
      2: Now $g_1$ is home. Moving a $g_3$ costs nothing, since it is central.
      5: Two crossings, and two $g_3$. This is the normal form.
  - title: A commutator
    word: "[g2, g1]"
    note: The commutator $[x, y] = x^{-1} y^{-1} x y$ is what $xy$ has more than $yx$.
    step_notes:
      0: Two inverses cross as the letters themselves do, since their signs cancel.
      2: The crossing has let $g_2^{-1}$ meet $g_2$.
      5: Only what the crossing left remains. So the relation says $[g_2, g_1] = g_3$.
  - title: Your turn
    word: g2*g1^2
    practice: true
    note: At each step, mark a pair that is out of order or can be merged. Only $g_2 g_1$ leaves anything behind.
exercises:
  - question: Bring $g_2 g_1 g_2$ to normal form.
    answer: g2*g1*g2
    hint: The $g_1$ crosses only the $g_2$ on its left, and that leaves $g_3^{t_{123}}$.
  - question: Bring $g_2^2 g_1^3$ to normal form.
    answer: g2^2*g1^3
    hint: Each $g_1$ crosses each $g_2$, and each crossing leaves $g_3^{t_{123}}$.
  - question: Bring $g_2^{-1} g_1^2$ to normal form.
    answer: g2^-1*g1^2
    hint: Crossing $g_2^{-1}$ must undo crossing $g_2$, so it leaves $g_3^{-t_{123}}$.
  - question: Find the normal form of the inverse of $g_1 g_2$.
    answer: (g1*g2)^-1
    hint: The inverse is $g_2^{-1} g_1^{-1}$, which is not in order yet.
  - question: Find the normal form of the commutator $[g_2^3, g_1^2]$.
    answer: "[g2^3, g1^2]"
    hint: Collect $g_2^3 g_1^2$, and see what it has more than $g_1^2 g_2^3$.
