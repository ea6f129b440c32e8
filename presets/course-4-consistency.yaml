format: 3
name: "Course 4: Consistency"
description: |-
  A word must have one normal form, however it is collected. With five generators that holds exactly when $t_{123} t_{345} = 0$ and $t_{124} t_{345} + t_{145} t_{234} = t_{134} t_{245}$.

  To see it fail, type t123 = 2 and play the first part. Then type undo: the exercises need a consistent group.

  When you are through, type course-5-theorem.
hirsch_length: 5
t:
  t124: 1
  t134: 1
  t145: 1
  t234: 1
  t245: 2
  t345: 1
walkthroughs:
  - title: The first equation
    show: overlap
    word: g4*g2*g1
    note: >-
      Either pair may go first. If $g_2 g_1$ does, its $t_{123}$ letters $g_3$ land behind $g_4$ and must cross it.
      That leaves $t_{123} t_{345}$ more $g_5$ than the other way, so this product must be 0.
  - title: The second equation
    show: overlap
    word: g3*g2*g1
    note: >-
      Starting with $g_3 g_2$, new letters $g_4$ cross $g_1$ and $g_3$, and leave $t_{145} t_{234} + t_{124} t_{345}$
      letters $g_5$. Starting with $g_2 g_1$, they cross $g_2$ and leave $t_{134} t_{245}$.
  - title: Your turn
    word: g4*g3*g1
    practice: true
    note: This overlap holds whatever the constants are. Collect it from the left.
    step_notes:
      2: Both $g_3$ and $g_1$ have to cross this $g_4$, by either route.
      3: The $g_4$ that this crossing makes lands behind $g_3$, and so has nothing left to cross.
exercises:
  - question: Bring $g_3 g_2^2 g_1$ to normal form, by any route.
    answer: g3*g2^2*g1
    hint: Collect $g_3 g_2^2$ first. Then take $g_1$ to the front, and sort what it leaves.
  - question: >-
      Suppose that $t_{123}$ were greater by 2. Take the exponent of $g_5$ that $g_4 (g_2 g_1)$ would collect to, and
      subtract that of $(g_4 g_2) g_1$. What is left?
    answer: (t123 + 2)*t345
    hint: The difference is the left side of the first equation. That power of $g_5$ would have to be 1.
  - question: >-
      Suppose instead that $t_{245}$ were greater by 3. Take the exponent of $g_5$ that $g_3 (g_2 g_1)$ would collect to, and
      subtract that of $(g_3 g_2) g_1$. What is left?
    answer: t134*(t245 + 3) - t124*t345 - t145*t234
    hint: The second equation holds now. How much would its right side grow?
  - question: Suppose instead that $t_{124}$ were greater by 1 and $t_{145}$ less by 1. Would the presentation be consistent?
    answer: (t124 + 1)*t345 + (t145 - 1)*t234 == t134*t245
    hint: The first equation has neither constant. In the second, one product gains $t_{345}$ and one loses $t_{234}$.
