# A user's spec of format 1, cut down to rank 1. The entry "1 for n21" of rH is twice the paper's.
format: 1
infinite-one-loop:
  ours:
    k > 0: factorial(k - 1)/Z^k
    k <= 0: (-Z)^(-k)/factorial(-k)*(harmonic(-k) - 1 - log(Z))
infinite-sunset-definitions:
  ours:
    U: x*y*z/sigma
    remainder: Z*log(Z) - x*m1^2*log(x*m1^2) - y*m2^2*log(y*m2^2) - z*m3^2*log(z*m3^2) - p^2*U*log(U)
infinite-sunset-integrand:
  ours:
    H: remainder/((16*pi^2)^2*sigma^2)
    H1: tau*remainder/((16*pi^2)^2*sigma^2)
infinite-sunset-closed:
  ours:
    H: -1/(16*pi^2)^2*(m1^2*(log(m1^2)^2 - log(m1^2) + 3/2 + pi^2/4) + m2^2*(log(m2^2)^2 - log(m2^2) + 3/2 +
      pi^2/4) + m3^2*(log(m3^2)^2 - log(m3^2) + 3/2 + pi^2/4) + 9/8*p^2)
    H1: -1/(16*pi^2)^2*(m1^2*(3/8 - log(m1^2)/2) + m2^2/2*(log(m2^2)^2 - log(m2^2)/2 + 9/8 + pi^2/4) +
      m3^2/2*(log(m3^2)^2 - log(m3^2)/2 + 9/8 + pi^2/4) + 3/8*p^2)
tadpole:
  3.32:
    1: A
    r[mu]: 0
bubble:
  3.33:
    1: B
    r[mu]: p[mu]*B1
sunset:
  4.37:
    1: H
    r[mu]: H1*p[mu]
    s[mu]: H2*p[mu]
one-loop-definitions:
  3.27:
    mTildeSq: x*m1^2 + y*m2^2 + x*y*p^2
one-loop-gaussian:
  3.28:
    measure: 1/((4*pi)^2*lambda^2)
    exponent: i*y*lr.p - lambda*mTildeSq - lr^2/(4*lambda)
    epsilon: log(4*pi*lambda*muSq)
one-loop:
  3.26:
    1: 1
  3.29:
    r[mu]: y*p[mu] + i*lr[mu]/(2*lambda)
pole-index:
  Table 4:
    1: 1,1,1
generate:
  ours:
    tadpole: 1
    bubble: 1,1
    sunset: 1,1,1 1,2,1
rA:
  4.41:
    1 for n11: lambda0/(16*pi^2)*tadpole(1)
    r[mu] for n11: 0
    s[mu] for n11: lambda0/(16*pi^2)*p[mu]/2*tadpole(1)
    1 for n21 n12 n22: 0
    r[mu] for n21 n12 n22: 0
    s[mu] for n21 n12 n22: 0
rG:
  4.43:
    1 for n11: 1/(16*pi^2)*(-1 - log(m3^2))*tadpole(1)
    r[mu] for n11: 0
    s[mu] for n11: 1/(16*pi^2)*p[mu]/2*(-1 - log(m3^2))*tadpole(1)
    1 for n21 n12 n22: 0
    r[mu] for n21 n12 n22: 0
    s[mu] for n21 n12 n22: 0
rA-twisted:
  ours:
    1 for n11: 0
    r[mu] for n11: lambda0/(16*pi^2)*tadpole(r[mu])
    s[mu] for n11: -lambda0/(16*pi^2)/2*tadpole(r[mu])
rG-twisted:
  ours:
    1 for n11: 0
    r[mu] for n11: -(1 + log(m3^2))/(16*pi^2)*tadpole(r[mu])
    s[mu] for n11: (1 + log(m3^2))/(16*pi^2)/2*tadpole(r[mu])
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
    exponent: -lambda*Z - Y/lambda + i*y*z/sigma*lr.p
rH:
  4.49:
    1 for n11: z*(D + 2*delta/lambda)
    1 for n21: 2*y
    1 for n12: z
    1 for n22: y*z*lambda
  4.50:
    r[mu] for n11: z*(D + 2*delta/lambda)*(i*rho*lr[mu]/(2*lambda) + tau*p[mu]) +
      z*rho*delta/lambda*(i*lr[mu]/(2*lambda) - x*p[mu])
    r[mu] for n21: y*(i*rho*lr[mu]/(2*lambda) + tau*p[mu])
    r[mu] for n12: z*(i*rho*lr[mu]/(2*lambda) + tau*p[mu])
    r[mu] for n22: y*z*lambda*(i*rho*lr[mu]/(2*lambda) + tau*p[mu])
  4.51:
    s[mu] for n11: -z^2/(2*sigma)*(D + 3*delta/lambda)*(i*lr[mu]/(2*lambda) - x*p[mu])
    s[mu] for n21: -z*y/sigma*(i*lr[mu]/(2*lambda) - x*p[mu])
    s[mu] for n12: -z^2/sigma*(i*lr[mu]/(2*lambda) - x*p[mu])
    s[mu] for n22: -y*z^2*lambda/sigma*(i*lr[mu]/(2*lambda) - x*p[mu])
sector-s:
  4.34:
    1: 1
    order: 2,1,3
    r[mu]: s[mu]
  ours:
    s[mu]: r[mu]
sector-t:
  4.35:
    1: 1
    order: 3,2,1
    r[mu]: -r[mu] - s[mu] + p[mu]
  ours:
    s[mu]: s[mu]
rs-definitions:
  4.19:
    lambdaTilde: lambda1*lambda2 + lambda2*lambda3 + lambda3*lambda1
  4.26:
    ln: lr - ls
rs-gaussian:
  4.82:
    measure: 1/((4*pi)^4*lambdaTilde^2)
  4.24:
    exponent: -(lambda1*m1^2 + lambda2*m2^2 + lambda3*m3^2 + lambda1*lambda2*lambda3/lambdaTilde*p^2 +
      lambda2/lambdaTilde*lr^2/4 + lambda1/lambdaTilde*ls^2/4 + lambda3/lambdaTilde*(lr - ls)^2/4 -
      i*lambda2*lambda3/lambdaTilde*lr.p - i*lambda1*lambda3/lambdaTilde*ls.p)
rs:
  4.83:
    1: 1
    r[mu]: 1/lambdaTilde*(lambda2*lambda3*p[mu] + i/2*lambda2*lr[mu] + i/2*lambda3*ln[mu])
    s[mu]: 1/lambdaTilde*(lambda1*lambda3*p[mu] + i/2*lambda1*ls[mu] - i/2*lambda3*ln[mu])
