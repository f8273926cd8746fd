# The numerators X of each integral, and the names of their components at rest.
# t[mu,nu] = diag(0,1,1,1). Outside the periodic cube at rest the components
# without t remain, as in (4.36), and Cartesian ones take the place of the others.
format: 1

tadpole:
  3.32:
    1: A
    r[mu]: 0
    r[mu]*r[nu]: delta[mu,nu]*A22 + t[mu,nu]*A23
    r[mu]*r[nu]*r[alpha]: 0

bubble:
  3.33:
    1: B
    r[mu]: p[mu]*B1
    r[mu]*r[nu]: p[mu]*p[nu]*B21 + delta[mu,nu]*B22 + t[mu,nu]*B23
    r[mu]*r[nu]*r[alpha]: >-
      p[mu]*p[nu]*p[alpha]*B31
      + (delta[mu,nu]*p[alpha] + delta[mu,alpha]*p[nu] + delta[nu,alpha]*p[mu])*B32
      + (t[mu,nu]*p[alpha] + t[mu,alpha]*p[nu] + t[nu,alpha]*p[mu])*B33

sunset:
  4.37:
    1: H
    r[mu]: H1*p[mu]
    s[mu]: H2*p[mu]
    r[mu]*r[nu]: H21*p[mu]*p[nu] + H22*delta[mu,nu] + H27*t[mu,nu]
    r[mu]*s[nu]: H23*p[mu]*p[nu] + H24*delta[mu,nu] + H28*t[mu,nu]
    s[mu]*s[nu]:
      printed: H24*p[mu]*p[nu] + H25*delta[mu,nu] + H29*t[mu,nu]
      correct: H25*p[mu]*p[nu] + H26*delta[mu,nu] + H29*t[mu,nu]
      reason: H24 already belongs to the line above. (4.36) and all later tables use H25 and H26.
      changes: never
