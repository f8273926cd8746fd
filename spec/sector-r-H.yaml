# The H part of the sunset with one wound momentum, with z = 1 - x - y:
#
#   <<X>>_rH = sum over lr != 0 of  ∫ dx dy dλ  (xλ)^(n1 - 1)/Γ(n1)  measure  ⟦X⟧  exp(exponent)
#
# "n21" stands for the poles (n1, 2, 1), with any n1.
format: 1

rH-definitions:
  4.46:
    sigma: x*y + y*z + z*x
    delta: (y - z)/sigma
    rho: (y + z)/sigma
    tau: y*z/sigma
    A: m3^2 - m2^2 + delta*rho*x^2*p^2
    B: i*x*delta*rho*lr.p
    C: delta*rho/4*lr^2
    D: A - B/lambda - C/lambda^2
  4.47:
    Y: rho/4*lr^2
    Z: x*m1^2 + y*m2^2 + z*m3^2 + x*y*z/sigma*p^2

rH-gaussian:
  4.48:
    measure: 1/((16*pi^2)^2*lambda*sigma^2)
    exponent:
      printed: -lambda*Y - Z/lambda + i*y*z/sigma*lr.p
      correct: -lambda*Z - Y/lambda + i*y*z/sigma*lr.p
      reason: Y and Z are interchanged; compare (4.19) and (A.2).

# ⟦X⟧_{r,H}
rH:
  4.49:
    1 for n11: z*(D + 2*delta/lambda)
    1 for n21: y
    1 for n12: z
    1 for n22: y*z*lambda

  4.50:
    r[mu] for n11: >-
      z*(D + 2*delta/lambda)*(i*rho*lr[mu]/(2*lambda) + tau*p[mu])
      + z*rho*delta/lambda*(i*lr[mu]/(2*lambda) - x*p[mu])
    r[mu] for n21: y*(i*rho*lr[mu]/(2*lambda) + tau*p[mu])
    r[mu] for n12: z*(i*rho*lr[mu]/(2*lambda) + tau*p[mu])
    r[mu] for n22: y*z*lambda*(i*rho*lr[mu]/(2*lambda) + tau*p[mu])

  4.51:
    s[mu] for n11: -z^2/(2*sigma)*(D + 3*delta/lambda)*(i*lr[mu]/(2*lambda) - x*p[mu])
    s[mu] for n21: -z*y/sigma*(i*lr[mu]/(2*lambda) - x*p[mu])
    s[mu] for n12: -z^2/sigma*(i*lr[mu]/(2*lambda) - x*p[mu])
    s[mu] for n22: -y*z^2*lambda/sigma*(i*lr[mu]/(2*lambda) - x*p[mu])

  4.52:
    r[mu]*r[nu] for n11: >-
      z*(rho/(2*lambda)*(D + 3*delta/lambda)*delta[mu,nu]
      + tau*(tau*D + 2*delta/lambda*(tau - rho*x))*p[mu]*p[nu]
      + i*rho/(2*lambda)*(tau*D + delta/lambda*(3*tau - rho*x))*{p,lr}[mu,nu]
      - rho^2/(4*lambda^2)*(D + 4*delta/lambda)*lr[mu]*lr[nu])
    r[mu]*r[nu] for n21: >-
      y*(rho/(2*lambda)*delta[mu,nu] + tau^2*p[mu]*p[nu]
      + i*rho*tau/(2*lambda)*{p,lr}[mu,nu] - rho^2/(4*lambda^2)*lr[mu]*lr[nu])
    r[mu]*r[nu] for n12: >-
      z*(rho/(2*lambda)*delta[mu,nu] + tau^2*p[mu]*p[nu]
      + i*rho*tau/(2*lambda)*{p,lr}[mu,nu] - rho^2/(4*lambda^2)*lr[mu]*lr[nu])
    r[mu]*r[nu] for n22:
      printed-label: r[mu]*r[nu] for n21
      correct: >-
        y*z*lambda*(rho/(2*lambda)*delta[mu,nu] + tau^2*p[mu]*p[nu]
        + i*rho*tau/(2*lambda)*{p,lr}[mu,nu] - rho^2/(4*lambda^2)*lr[mu]*lr[nu])
      reason: The fourth entry repeats the label of the second.

  4.53:
    r[mu]*s[nu] for n11: >-
      z^2/(2*sigma)*(-1/(2*lambda)*(D + 3*delta/lambda)*delta[mu,nu]
      + (tau*D + delta/lambda*(3*tau - rho*x))*(x*p[mu]*p[nu] - i/(2*lambda)*p[mu]*lr[nu])
      + rho/(4*lambda^2)*(D + 4*delta/lambda)*(lr[mu]*lr[nu] + 2*i*x*lambda*lr[mu]*p[nu]))
    r[mu]*s[nu] for n21:
      printed: >-
        y*z/sigma*(-1/(2*lambda)*delta[mu,nu] + tau*x*p[mu]*p[nu] - i*tau/(2*lambda)*p[mu]*lr[nu]
        + i*rho*x/2*lr[mu]*p[nu] + rho/(4*lambda^2)*lr[mu]*lr[nu])
      correct: >-
        y*z/sigma*(-1/(2*lambda)*delta[mu,nu] + tau*x*p[mu]*p[nu] - i*tau/(2*lambda)*p[mu]*lr[nu]
        + i*rho*x/(2*lambda)*lr[mu]*p[nu] + rho/(4*lambda^2)*lr[mu]*lr[nu])
      reason: &lacks-lambda The term in l_μ p_ν lacks the 1/λ that comes with every l.
    r[mu]*s[nu] for n12:
      printed: >-
        z^2/sigma*(-1/(2*lambda)*delta[mu,nu] + tau*x*p[mu]*p[nu] - i*tau/(2*lambda)*p[mu]*lr[nu]
        + i*rho*x/2*lr[mu]*p[nu] + rho/(4*lambda^2)*lr[mu]*lr[nu])
      correct: >-
        z^2/sigma*(-1/(2*lambda)*delta[mu,nu] + tau*x*p[mu]*p[nu] - i*tau/(2*lambda)*p[mu]*lr[nu]
        + i*rho*x/(2*lambda)*lr[mu]*p[nu] + rho/(4*lambda^2)*lr[mu]*lr[nu])
      reason: *lacks-lambda
    r[mu]*s[nu] for n22:
      printed: >-
        y*z^2*lambda/sigma*(-1/(2*lambda)*delta[mu,nu] + tau*x*p[mu]*p[nu] - i*tau/(2*lambda)*p[mu]*lr[nu]
        + i*rho*x/2*lr[mu]*p[nu] + rho/(4*lambda^2)*lr[mu]*lr[nu])
      correct: >-
        y*z^2*lambda/sigma*(-1/(2*lambda)*delta[mu,nu] + tau*x*p[mu]*p[nu] - i*tau/(2*lambda)*p[mu]*lr[nu]
        + i*rho*x/(2*lambda)*lr[mu]*p[nu] + rho/(4*lambda^2)*lr[mu]*lr[nu])
      reason: *lacks-lambda

  4.54:
    s[mu]*s[nu] for n11:
      printed: >-
        z^3/(3*sigma^2)*(D + 4*delta/lambda)
        *(x^2*p[mu]*p[nu] - i*x/(2*lambda)*{p,lr}[mu,nu] - 1/(4*lambda^2)*lr[mu]*lr[nu])
        + delta[mu,nu]*(-m2^2*z/2*(D + 2*delta/lambda)
        - A*z^2/(4*rho*sigma)*(D + 2*delta/lambda)
        - tau*z/(2*rho*lambda*sigma)*(D + 3*delta/lambda)
        + z^2/sigma^2*(D + 4*delta/lambda)*((z + 3*y)/12*(i*x*p.lr/lambda + lr^2/(4*lambda^2)) - z*x^2*p^2/3)
        - x^2*z^2*delta^2*p^2/(2*lambda*sigma^2))
      correct: >-
        z^3/(3*sigma^2)*(D + 4*delta/lambda)
        *(x^2*p[mu]*p[nu] - i*x/(2*lambda)*{p,lr}[mu,nu] - 1/(4*lambda^2)*lr[mu]*lr[nu])
        + delta[mu,nu]*(-m2^2*z/2*(D + 2*delta/lambda)
        - A*z^2/(4*rho*sigma)*(D + 2*delta/lambda)
        - tau*z/(2*rho*lambda*sigma)*(D + 3*delta/lambda)
        + z^2/sigma^2*(D + 4*delta/lambda)*((z + 3*y)/12*(i*x*p.lr/lambda + lr^2/(4*lambda^2)) - z*x^2*p^2/3)
        - x^2*z^2*delta^2*p^2/(2*lambda*sigma))
      reason: The last term has one power of σ too many. The rest-frame forms (4.66) and (4.80) follow from the corrected one.
    s[mu]*s[nu] for n21:
      printed: >-
        y*z^2/sigma^2*(x^2*p[mu]*p[nu] - i*x/(2*lambda)*{p,lr}[mu,nu] - 1/(4*lambda^2)*lr[mu]*lr[nu])
        + delta[mu,nu]*(1/4*(tau/rho + z)*D + z*delta/lambda + z^3/(rho*sigma^2*lambda))
      correct: >-
        y*z^2/sigma^2*(x^2*p[mu]*p[nu] - i*x/(2*lambda)*{p,lr}[mu,nu] - 1/(4*lambda^2)*lr[mu]*lr[nu])
        + delta[mu,nu]*(1/4*(tau/rho + z)*D + z*delta/lambda + z^3/(2*rho*sigma^2*lambda))
      reason: The last term lacks a factor 1/2, which the rest-frame form (4.80) has.
    s[mu]*s[nu] for n12:
      printed: >-
        z^3/sigma^2*(x^2*p[mu]*p[nu] - i*x/(2*lambda)*{p,lr}[mu,nu] - 1/(4*lambda^2)*lr[mu]*lr[nu])
        + delta[mu,nu]*(1/4*(-tau/rho + z)*D + z^2/(sigma*lambda) - z^3/(2*rho*sigma^2*lambda))
      correct: >-
        z^3/sigma^2*(x^2*p[mu]*p[nu] - i*x/(2*lambda)*{p,lr}[mu,nu] - 1/(4*lambda^2)*lr[mu]*lr[nu])
        + delta[mu,nu]*(1/4*(-tau/rho + z)*D + z^2/(2*sigma*lambda) - z^3/(2*rho*sigma^2*lambda))
      reason: The term z²/(σλ) lacks a factor 1/2, which the rest-frame form (4.80) has.
    s[mu]*s[nu] for n22: >-
      y*z^3*lambda/sigma^2*(x^2*p[mu]*p[nu] - i*x/(2*lambda)*{p,lr}[mu,nu] - 1/(4*lambda^2)*lr[mu]*lr[nu])
      + delta[mu,nu]*(tau/(2*rho)*(1 - tau) + z*tau/2)
