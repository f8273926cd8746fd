# Sectors s and t are sector r with the propagators relabelled, each keeping its
# mass, power and twist. An entry "X: Y" says <<X>>_s(1,2,3) = <<Y>>_r(order).
#
# The paper writes lr → -lt in (4.35). Without twists the sum over lt hides that sign;
# with them the winding is +lt, as (4.5) defines it.
format: 1

# The finite-volume correction is a sum of sectors. In r, s and t one line is wound round the box: the first,
# the second or the third. All other windings make rs. Without its term in λ0, sector r is its parts G and H.
sunset-parts:
  4.4:
    finite-volume: r + s + t + rs
  ours:
    r: rG + rH

sector-s:
  4.34:
    order: 2,1,3
    1: 1
    r[mu]: s[mu]
    r[mu]*r[nu]: s[mu]*s[nu]
    r[mu]*s[nu]: s[mu]*r[nu]
  ours:
    s[mu]: r[mu]
    s[mu]*s[nu]: r[mu]*r[nu]

sector-t:
  4.35:
    order: 3,2,1
    1: 1
    r[mu]: -r[mu] - s[mu] + p[mu]
    r[mu]*r[nu]: (r + s - p)[mu]*(r + s - p)[nu]
    r[mu]*s[nu]: -r[mu]*s[nu] - s[mu]*s[nu] + p[mu]*s[nu]
  ours:
    s[mu]: s[mu]
    s[mu]*s[nu]: s[mu]*s[nu]
