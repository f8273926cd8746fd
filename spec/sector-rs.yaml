# The sunset with two wound momenta, at d = 4:
#
#   <<X>>_rs = sum over lr, ls, ln != 0 of  ∫ ∏_a dλ_a λ_a^(n_a - 1)/Γ(n_a)  measure  ⟦X⟧  exp(exponent)
format: 1

rs-definitions:
  4.19:
    lambdaTilde: lambda1*lambda2 + lambda2*lambda3 + lambda3*lambda1
  4.26:
    ln: lr - ls

rs-gaussian:
  4.82:
    measure: 1/((4*pi)^4*lambdaTilde^2)
  4.24:
    exponent: >-
      -(lambda1*m1^2 + lambda2*m2^2 + lambda3*m3^2 + lambda1*lambda2*lambda3/lambdaTilde*p^2
      + lambda2/lambdaTilde*lr^2/4 + lambda1/lambdaTilde*ls^2/4 + lambda3/lambdaTilde*(lr - ls)^2/4
      - i*lambda2*lambda3/lambdaTilde*lr.p - i*lambda1*lambda3/lambdaTilde*ls.p)

# ⟦X⟧_rs
rs:
  4.83:
    1: 1
    r[mu]: 1/lambdaTilde*(lambda2*lambda3*p[mu] + i/2*lambda2*lr[mu] + i/2*lambda3*ln[mu])
    s[mu]: 1/lambdaTilde*(lambda1*lambda3*p[mu] + i/2*lambda1*ls[mu] - i/2*lambda3*ln[mu])
    r[mu]*r[nu]: >-
      lambda2^2*lambda3^2/lambdaTilde^2*p[mu]*p[nu] + (lambda2 + lambda3)/(2*lambdaTilde)*delta[mu,nu]
      + i*lambda2^2*lambda3/(2*lambdaTilde^2)*{p,lr}[mu,nu] + i*lambda2*lambda3^2/(2*lambdaTilde^2)*{p,ln}[mu,nu]
      - 1/(4*lambdaTilde^2)*(lambda2^2*lr[mu]*lr[nu] + lambda2*lambda3*{lr,ln}[mu,nu] + lambda3^2*ln[mu]*ln[nu])
    r[mu]*s[nu]:
      printed: >-
        lambda1*lambda2*lambda3^2/lambdaTilde^2*p[mu]*p[nu] - lambda3/(2*lambdaTilde)*delta[mu,nu]
        - i*lambda2*lambda3^2/(2*lambdaTilde^2)*p[mu]*ln[nu] + i*lambda1*lambda3^2/(2*lambdaTilde^2)*p[nu]*ln[mu]
        + i*lambda1*lambda2*lambda3/(2*lambdaTilde^2)*(p[mu]*ls[nu] + p[nu]*lr[mu])
        + 1/(4*lambdaTilde^2)*(lambda3^2*ln[mu]*ln[nu] + lambda2*lambda3*lr[mu]*ln[mu]
        - lambda1*lambda3*ln[mu]*ls[nu] - lambda1*lambda2*lr[mu]*ls[nu])
      correct: >-
        lambda1*lambda2*lambda3^2/lambdaTilde^2*p[mu]*p[nu] - lambda3/(2*lambdaTilde)*delta[mu,nu]
        - i*lambda2*lambda3^2/(2*lambdaTilde^2)*p[mu]*ln[nu] + i*lambda1*lambda3^2/(2*lambdaTilde^2)*p[nu]*ln[mu]
        + i*lambda1*lambda2*lambda3/(2*lambdaTilde^2)*(p[mu]*ls[nu] + p[nu]*lr[mu])
        + 1/(4*lambdaTilde^2)*(lambda3^2*ln[mu]*ln[nu] + lambda2*lambda3*lr[mu]*ln[nu]
        - lambda1*lambda3*ln[mu]*ls[nu] - lambda1*lambda2*lr[mu]*ls[nu])
      reason: One term carries the index μ twice and ν not at all.
    s[mu]*s[nu]: >-
      lambda1^2*lambda3^2/lambdaTilde^2*p[mu]*p[nu] + (lambda1 + lambda3)/(2*lambdaTilde)*delta[mu,nu]
      + i*lambda1^2*lambda3/(2*lambdaTilde^2)*{p,ls}[mu,nu] - i*lambda1*lambda3^2/(2*lambdaTilde^2)*{p,ln}[mu,nu]
      - 1/(4*lambdaTilde^2)*(lambda1^2*ls[mu]*ls[nu] - lambda1*lambda3*{ls,ln}[mu,nu] + lambda3^2*ln[mu]*ln[nu])
