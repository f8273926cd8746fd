# Finite parts at L = ∞. The paper quotes them without formulas; docs/method.md derives these.
# Every log of a squared mass is relative to μ².
format: 1

# One loop is the term lr = 0 of one-loop.yaml. What is left of
# ∫ dλ λ^(k-1) (4πλμ²)^ε exp(-λZ) once the term in λ0 = 1/ε + log 4π + 1 - γ is dropped:
infinite-one-loop:
  ours:
    k > 0: factorial(k - 1)/Z^k
    k <= 0: (-Z)^(-k)/factorial(-k)*(harmonic(-k) - 1 - log(Z))

# The sunset with poles (1,1,1), in the scheme of Amorós, Bijnens and Talavera (hep-ph/9907264). Higher poles are
# derivatives with respect to m_a², and components without an entry follow by relabelling the lines.
#
# It has two forms. The radial one serves up to p² = 2 (m1 + m2 + m3)², and the one on the simplex beyond that.
# To change a result everywhere, edit both, or delete the radial sections.

# In position space, with u a quarter of the squared distance between the vertices:
#
#   H_k = closed + ∫ du integrand,   from 0 to ∞.
#
# K1(n), K2(n), K3(n) are 𝒦_n(u, m_a²) of (A.2), and J(n) = Σ_j (-p²u)^j/(j! Γ(n + j)). What diverges at u = 0 is
# subtracted. It is cut off by K0(n) = 𝒦_n(u, m0²), with a mass m0 on which the sum does not depend.
infinite-radial-definitions:
  ours:
    cutoff: u*K0(-1)
    # u 𝒦_(-1)(u, m²) = 1 + u × slope + …
    slope1: m1^2*(log(m1^2*u) + 2*gammaE - 1)
    slope2: m2^2*(log(m2^2*u) + 2*gammaE - 1)
    slope3: m3^2*(log(m3^2*u) + 2*gammaE - 1)
    l0: log(m0^2)
    l1: log(m1^2)
    l2: log(m2^2)
    l3: log(m3^2)
    logs1: l0 + l0^2/2 - l0*l1 - l1^2/2 + pi^2/12
    logs2: l0 + l0^2/2 - l0*l2 - l2^2/2 + pi^2/12
    logs3: l0 + l0^2/2 - l0*l3 - l3^2/2 + pi^2/12

# By relabelling, H23 would be a sum of six integrals that can cancel entirely.
infinite-radial-integrand:
  ours:
    H: >-
      (u*J(2)*K1(-1)*K2(-1)*K3(-1)
      - 1/u^2 - cutoff/u*(slope1 + slope2 + slope3 - p^2/2))/(16*pi^2)^2
    H1: >-
      (u^2*J(3)*K1(-2)*K2(-1)*K3(-1)
      - 1/(2*u^2) - cutoff/(2*u)*(-m1^2 + slope2 + slope3 - p^2/3))/(16*pi^2)^2
    H21: >-
      (u^3*J(4)*K1(-3)*K2(-1)*K3(-1)
      - 1/(3*u^2) - cutoff/(3*u)*(-m1^2/2 + slope2 + slope3 - p^2/4))/(16*pi^2)^2
    H23: >-
      (u^3*J(4)*K1(-2)*K2(-2)*K3(-1)
      - 1/(6*u^2) - cutoff/(6*u)*(-m1^2 - m2^2 + slope3 - p^2/4))/(16*pi^2)^2

infinite-radial-closed:
  ours:
    H: >-
      (m1^2*(logs1 - 1/2) + m2^2*(logs2 - 1/2) + m3^2*(logs3 - 1/2) + p^2/2*(l0 + 1/4))/(16*pi^2)^2
    H1: >-
      (m1^2*(l0 + 1/4) + m2^2*(logs2 - l2/2 - 1/8) + m3^2*(logs3 - l3/2 - 1/8)
      + p^2/3*(l0 + 7/12))/(2*(16*pi^2)^2)
    H21: >-
      (m1^2/2*(l0 + 7/12) + m2^2*(logs2 - 2/3*l2 - 1/18) + m3^2*(logs3 - 2/3*l3 - 1/18)
      + p^2/4*(l0 + 17/24))/(3*(16*pi^2)^2)
    H23: >-
      ((m1^2 + m2^2)*(l0 + 7/12) + m3^2*(logs3 - 7/6*l3 + 11/72) + p^2/4*(l0 + 23/24))/(6*(16*pi^2)^2)

# On the simplex, with sigma, tau and Z of (4.46) and (4.47):
#
#   H_k = closed + ∫ dx dy integrand,   z = 1 - x - y.
infinite-sunset-definitions:
  ours:
    U: x*y*z/sigma
    # How the integrand grows towards a corner of the triangle. The kernels are written without this factor.
    measure: 1/sigma
    remainder: >-
      Z*log(Z) - x*m1^2*log(x*m1^2) - y*m2^2*log(y*m2^2) - z*m3^2*log(z*m3^2) - p^2*U*log(U)

infinite-sunset-integrand:
  ours:
    H: remainder/((16*pi^2)^2*sigma^2)
    H1: tau*remainder/((16*pi^2)^2*sigma^2)
    H21: tau^2*remainder/((16*pi^2)^2*sigma^2)

infinite-sunset-closed:
  ours:
    H: >-
      -1/(16*pi^2)^2*(m1^2*(log(m1^2)^2 - log(m1^2) + 3/2 + pi^2/4)
      + m2^2*(log(m2^2)^2 - log(m2^2) + 3/2 + pi^2/4)
      + m3^2*(log(m3^2)^2 - log(m3^2) + 3/2 + pi^2/4) + 9/8*p^2)
    H1: >-
      -1/(16*pi^2)^2*(m1^2*(3/8 - log(m1^2)/2)
      + m2^2/2*(log(m2^2)^2 - log(m2^2)/2 + 9/8 + pi^2/4)
      + m3^2/2*(log(m3^2)^2 - log(m3^2)/2 + 9/8 + pi^2/4) + 3/8*p^2)
    H21: >-
      -1/(16*pi^2)^2*(m1^2*(17/72 - log(m1^2)/6)
      + m2^2/3*(log(m2^2)^2 - log(m2^2)/3 + 19/18 + pi^2/4)
      + m3^2/3*(log(m3^2)^2 - log(m3^2)/3 + 19/18 + pi^2/4) + 19/96*p^2)
