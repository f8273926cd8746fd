# Pole configurations: the powers (n1, n2, n3) of the propagators.
format: 1

pole-index:
  Table 4:
    1: 1,1,1
    2: 2,1,1
    3: 1,2,1
    4: 1,1,2
    5: 2,2,1
    6: 2,1,2
    7: 1,2,2
    8: 2,2,2

# What to generate. The paper has tables for n2, n3 up to 2; the rest is derived.
# A mass derivative needs the next higher power of that propagator.
generate:
  ours:
    tadpole: 1 2 3 4 5
    bubble: >-
      1,1  1,2  1,3
      2,1  2,2  2,3
      3,1  3,2  3,3
    sunset: >-
      1,1,1  1,1,2  1,1,3  1,2,1  1,2,2  1,2,3  1,3,1  1,3,2  1,3,3
      2,1,1  2,1,2  2,1,3  2,2,1  2,2,2  2,2,3  2,3,1  2,3,2  2,3,3
      3,1,1  3,1,2  3,1,3  3,2,1  3,2,2  3,2,3  3,3,1  3,3,2  3,3,3
