# The finite-volume correction of the bubble at d = 4, in Schwinger parameters
# lambda1 = x lambda and lambda2 = y lambda:
#
#   <X> = sum over lr != 0 of  ∫ ∏_a dλ_a λ_a^(n_a - 1)/Γ(n_a)  measure  ⌈X⌉  exp(exponent)
#
# The tadpole is the same with one parameter: x = 1, y = 0.
format: 1

one-loop-definitions:
  3.27:
    mTildeSq: x*m1^2 + y*m2^2 + x*y*p^2

one-loop-gaussian:
  3.28:
    measure: 1/((4*pi)^2*lambda^2)
    exponent: i*y*lr.p - lambda*mTildeSq - lr^2/(4*lambda)
    # The O(ε) term of the measure in d = 4 - 2ε dimensions, times μ^(2ε), over the measure.
    epsilon: log(4*pi*lambda*muSq)

# ⌈X⌉
one-loop:
  3.26:
    1: 1
  3.29:
    r[mu]: y*p[mu] + i*lr[mu]/(2*lambda)
    r[mu]*r[nu]:
      printed: >-
        delta[mu,nu]/2 + y^2*p[mu]*p[nu] + i*y/(2*lambda)*{lr,p}[mu,nu] - lr[mu]*lr[nu]/(4*lambda^2)
      correct: >-
        delta[mu,nu]/(2*lambda) + y^2*p[mu]*p[nu] + i*y/(2*lambda)*{lr,p}[mu,nu] - lr[mu]*lr[nu]/(4*lambda^2)
      reason: The variance of the Gaussian is 1/(2λ), as in (3.16). The printed term has the wrong dimension.
    r[mu]*r[nu]*r[alpha]:
      printed: >-
        1/2*(delta[mu,nu]*(y*p[alpha] + i*lr[alpha]/(2*lambda))
        + delta[mu,alpha]*(y*p[nu] + i*lr[nu]/(2*lambda))
        + delta[nu,alpha]*(y*p[mu] + i*lr[mu]/(2*lambda)))
        + (y*p[mu] + i*lr[mu]/(2*lambda))*(y*p[nu] + i*lr[nu]/(2*lambda))*(y*p[alpha] + i*lr[alpha]/(2*lambda))
      correct: >-
        1/(2*lambda)*(delta[mu,nu]*(y*p[alpha] + i*lr[alpha]/(2*lambda))
        + delta[mu,alpha]*(y*p[nu] + i*lr[nu]/(2*lambda))
        + delta[nu,alpha]*(y*p[mu] + i*lr[mu]/(2*lambda)))
        + (y*p[mu] + i*lr[mu]/(2*lambda))*(y*p[nu] + i*lr[nu]/(2*lambda))*(y*p[alpha] + i*lr[alpha]/(2*lambda))
      reason: The variance of the Gaussian is 1/(2λ), as in (3.16). The printed term has the wrong dimension.
