# What the paper states about one loop, for the audit to check.
format: 1

claims-identities:
  3.34:
    2 p.r:
      printed: 2*p.r = (r^2 + m1^2) - ((r - p)^2 + m2^2) - m1^2 + m2^2
      correct: 2*p.r = (r^2 + m1^2) - ((r - p)^2 + m2^2) - m1^2 + m2^2 + p^2
      reason: The term p² is missing. (3.35) and (3.36) have it.
      changes: never

claims-passarino-veltman:
  3.35:
    trace of A: d*A22(n) + 3*A23(n) + m^2*A(n) = A(n-1)
    p times B1: p^2*B1(n1,n2) + 1/2*(m1^2 - m2^2 - p^2)*B(n1,n2) = 1/2*B(n1-1,n2) - 1/2*B(n1,n2-1)
    trace of B2: p^2*B21(n1,n2) + d*B22(n1,n2) + 3*B23(n1,n2) + m1^2*B(n1,n2) = B(n1-1,n2)
    p times B2: >-
      p^2*B21(n1,n2) + B22(n1,n2) + 1/2*(m1^2 - m2^2 - p^2)*B1(n1,n2) = 1/2*B1(n1-1,n2) - 1/2*B1(n1,n2-1)
  3.36:
    trace of B3: p^2*B31(n1,n2) + (d + 2)*B32(n1,n2) + 3*B33(n1,n2) + m1^2*B1(n1,n2) = B1(n1-1,n2)
    p times B31: >-
      p^2*B31(n1,n2) + 2*B32(n1,n2) + 1/2*(m1^2 - m2^2 - p^2)*B21(n1,n2) = 1/2*B21(n1-1,n2) - 1/2*B21(n1,n2-1)
    p times B32: p^2*B32(n1,n2) + 1/2*(m1^2 - m2^2 - p^2)*B22(n1,n2) = 1/2*B22(n1-1,n2) - 1/2*B22(n1,n2-1)
    p times B33: p^2*B33(n1,n2) + 1/2*(m1^2 - m2^2 - p^2)*B23(n1,n2) = 1/2*B23(n1-1,n2) - 1/2*B23(n1,n2-1)

# What multiplies the integrands below. In the theta forms, λ is in units of L²/4.
claims-one-loop-measure:
  3.38:
    A, Bessel weight: 1/(16*pi^2*Gamma(n))
    A, theta weight: 1/(16*pi^2*Gamma(n))*(L^2/4)^(n-2)*lambda^(n-3)
    A, theta exponent: -lambda*m^2*L^2/4
  3.42:
    B, Bessel weight: 1/(16*pi^2*Gamma(n1)*Gamma(n2))*x^(n1-1)*y^(n2-1)
    B, theta weight: >-
      1/(16*pi^2*Gamma(n1)*Gamma(n2))*x^(n1-1)*y^(n2-1)*(L^2/4)^(n1+n2-2)*lambda^(n1+n2-3)
    B, theta exponent: -lambda*(x*m1^2 + (1 - x)*m2^2 + x*y*p^2)*L^2/4

# K(ν) is 𝒦_ν(kL²/4, m²), with m-tilde for the bubble.
claims-one-loop-bessel:
  3.39:
    A: K(n-2)
    A22: 1/2*K(n-3)
    A23: -1/12*k*L^2*K(n-4)
  3.43:
    B: K(n1+n2-2)
    B1: y*K(n1+n2-2)
    B21: y^2*K(n1+n2-2)
    B22: 1/2*K(n1+n2-3)
    B23: -1/12*k*L^2*K(n1+n2-4)
    B31: y^3*K(n1+n2-2)
    B32: y/2*K(n1+n2-3)
    B33: -y/12*k*L^2*K(n1+n2-4)

claims-one-loop-theta:
  3.39:
    A: theta30^3 - 1
    A22: 2/(lambda*L^2)*(theta30^3 - 1)
    A23: -4/(lambda^2*L^2)*theta32*theta30^2
  3.43:
    B: theta30^3 - 1
    B1: y*(theta30^3 - 1)
    B21: y^2*(theta30^3 - 1)
    B22: 2/(lambda*L^2)*(theta30^3 - 1)
    B23: -4/(lambda^2*L^2)*theta32*theta30^2
    B31: y^3*(theta30^3 - 1)
    B32: y*2/(lambda*L^2)*(theta30^3 - 1)
    B33: -4*y/(lambda^2*L^2)*theta32*theta30^2

# The O(ε) term of an integrand A. AKtilde is A with each 𝒦 replaced by 𝒦-tilde.
claims-epsilon:
  3.41:
    Bessel: log(4*pi)*A + AKtilde
    theta:
      printed: (log(4*pi) + log(lambda) + 2*log(L))*A
      correct: (log(4*pi) + log(lambda) + 2*log(L) - log(4))*A
      reason: λ is in units of L²/4 here, not of L².
