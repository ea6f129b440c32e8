name: The integers
description: >-
  The infinite cyclic group, where multiplying is adding exponents. Try big^(1/5), then
  big^(1/7), which is not in the group.
hirsch_length: 1
elements:
  big: g1^(10^30)
