# Finite parts at L = ∞. The paper quotes them without formulas; docs/method.md derives these.
# Every log of a squared mass is relative to μ².
format: 1

# One loop is the term lr = 0 of one-loop.yaml. What is left of
# ∫ dλ λ^(k-1) (4πλμ²)^ε exp(-λZ) once the term in λ0 = 1/ε + log 4π + 1 - γ is dropped:
infinite-one-loop:
  ours:
    k > 0: factorial(k - 1)/Z^k
    k <= 0: (-Z)^(-k)/factorial(-k)*(harmonic(-k) - 1 - log(Z))

# The sunset with poles (1,1,1), in the scheme of Amorós, Bijnens and Talavera (hep-ph/9907264):
#
#   H_k = closed + ∫ dx dy integrand,   z = 1 - x - y,
#
# with sigma, tau and Z of (4.46) and (4.47). Higher poles are derivatives with respect to m_a².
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
