format: 1
name: Every field
description: "Two lines,\nand a colon: here."
hirsch_length: 3
generators: [x, y, g3]
t:
  t123: -123456789012345678901234567890123456789012345
elements:
  n: "10^6"
  w: x^n*y
walkthroughs:
  - title: A word
    word: "[y, x]"
    steps: syllable
    strategy: to-left
    note: A note.
  - title: An overlap
    show: overlap
    word: g3*g2*g1
    steps: letter
    strategy: from-left
  - title: The program
    show: collect-symbolic
    steps: letter
    strategy: from-right
