# The paper's rest-frame tables in Bessel functions. No kernel is made from them: the audit checks them.
# K(ν) is 𝒦_ν(Y, Z), and each entry stands under the integral (4.55) or (4.85).
format: 1

claims-rH-bessel:
  4.56:
    H for n11: z*(A*K(n1-1) + 2*delta*K(n1-2) - C*K(n1-3))
    H for n21: y*K(n1-1)
    H for n12: z*K(n1-1)
    H for n22: z*y*K(n1)
  4.57:
    H1 for n11: z*(tau*A*K(n1-1) + (2*tau - rho*x)*delta*K(n1-2) - tau*C*K(n1-3))
    H1 for n21: y*tau*K(n1-1)
    H1 for n12: z*tau*K(n1-1)
    H1 for n22: z*y*tau*K(n1)
  4.58:
    H2 for n11: x*z^2/(2*sigma)*(A*K(n1-1) + 3*delta*K(n1-2) - C*K(n1-3))
    H2 for n21: x*y*z/sigma*K(n1-1)
    H2 for n12: x*z^2/sigma*K(n1-1)
    H2 for n22: x*y*z^2/sigma*K(n1)
  4.59:
    H21 for n11: z*tau*(tau*A*K(n1-1) + 2*(tau - rho*x)*delta*K(n1-2) - tau*C*K(n1-3))
    H21 for n21: y*tau^2*K(n1-1)
    H21 for n12: z*tau^2*K(n1-1)
    H21 for n22: y*z*tau^2*K(n1)
  4.60:
    H22 for n11: z*rho/2*(A*K(n1-2) + 3*delta*K(n1-3) - C*K(n1-4))
    H22 for n21: y*rho/2*K(n1-2)
    H22 for n12: z*rho/2*K(n1-2)
    H22 for n22: y*z*rho/2*K(n1-1)
  4.61:
    H27 for n11: -z*rho^2*lr^2/12*(A*K(n1-3) + 4*delta*K(n1-4) - C*K(n1-5))
    H27 for n21: -y*rho^2*lr^2/12*K(n1-3)
    H27 for n12: -z*rho^2*lr^2/12*K(n1-3)
    H27 for n22: -y*z*rho^2*lr^2/12*K(n1-2)
  4.62:
    H23 for n11: x*z^2/(2*sigma)*(tau*A*K(n1-1) + (3*tau - rho*x)*delta*K(n1-2) - tau*C*K(n1-3))
    H23 for n21: x*y*z*tau/sigma*K(n1-1)
    H23 for n12: x*z^2*tau/sigma*K(n1-1)
    H23 for n22: x*y*z^2*tau/sigma*K(n1)
  4.63:
    H24 for n11: -z^2/(4*sigma)*(A*K(n1-2) + 3*delta*K(n1-3) - C*K(n1-4))
    H24 for n21: -y*z/(2*sigma)*K(n1-2)
    H24 for n12: -z^2/(2*sigma)*K(n1-2)
    H24 for n22: -y*z^2/(2*sigma)*K(n1-1)
  4.64:
    H28 for n11: z^2*rho*lr^2/(24*sigma)*(A*K(n1-3) + 4*delta*K(n1-4) - C*K(n1-5))
    H28 for n21: y*z*rho*lr^2/(12*sigma)*K(n1-3)
    H28 for n12: z^2*rho*lr^2/(12*sigma)*K(n1-3)
    H28 for n22: y*z^2*rho*lr^2/(12*sigma)*K(n1-2)
  4.65:
    H25 for n11: x^2*z^3/(3*sigma^2)*(A*K(n1-1) + 4*delta*K(n1-2) - C*K(n1-3))
    H25 for n21: x^2*y*z^2/sigma^2*K(n1-1)
    H25 for n12: x^2*z^3/sigma^2*K(n1-1)
    H25 for n22: x^2*y*z^3/sigma^2*K(n1)
  4.66:
    H26 for n11: >-
      -z/12*A*(6*m2^2 + 3*z/(rho*sigma)*A + 4*x^2*z^2*p^2/sigma^2)*K(n1-1)
      + (-z*delta*m2^2 + z^2/(6*rho*sigma^2)*(m3^2 - m2^2)*(5*z + 3*y) - z^2*A/(6*rho*sigma^2)*(2*z + 9*y))*K(n1-2)
      + (z^2*lr^2/(24*sigma^2)*((z + 3*y)*A - 2*z*(m3^2 - m2^2)) - 3*y*z^2*delta/(2*rho*sigma^2) + z/2*m2^2*C)*K(n1-3)
      + z^2*lr^2*delta/(24*sigma^2)*(2*z + 9*y)*K(n1-4)
      - z^2*C*lr^2/(48*sigma^2)*(z + 3*y)*K(n1-5)
    H26 for n21:
      printed: 1/4*(tau/rho + z)*(A*K(n1-1) - 2*z/sigma*K(n1-2) - C*K(n1-3)) + tau*K(n2-2)
      correct: 1/4*(tau/rho + z)*(A*K(n1-1) - 2*z/sigma*K(n1-2) - C*K(n1-3)) + tau*K(n1-2)
      reason: The order of the last Bessel function is n1 − 2. The two agree only for n1 = 2.
    H26 for n12: z^2/(4*rho*sigma)*(A*K(n1-1) + 2*y/sigma*K(n1-2) - C*K(n1-3))
    H26 for n22: tau/(2*rho)*(1 + z^2/sigma)*K(n1-1)
  4.67:
    H29 for n11: -z^3*lr^2/(36*sigma^2)*(A*K(n1-3) + 4*delta*K(n1-4) - C*K(n1-5))
    H29 for n21: -y*z^2*lr^2/(12*sigma^2)*K(n1-3)
    H29 for n12: -z^3*lr^2/(12*sigma^2)*K(n1-3)
    H29 for n22: -y*z^3*lr^2/(12*sigma^2)*K(n1-2)

# m = n1 + n2 + n3 - 4
claims-rs-bessel:
  4.86:
    H: K(m)
    H1: y*z/sigma*K(m)
    H2: x*z/sigma*K(m)
  4.87:
    H21: y^2*z^2/sigma^2*K(m)
    H22: (y + z)/(2*sigma)*K(m-1)
    H27: 1/(12*sigma^2)*(-y*(y + z)*lr^2 + y*z*ls^2 - z*(y + z)*ln^2)*K(m-2)
  4.88:
    H23: x*y*z^2/sigma^2*K(m)
    H24: -z/(2*sigma)*K(m-1)
    H28: 1/(24*sigma^2)*((2*y*z - sigma)*lr^2 + (2*x*z - sigma)*ls^2 + (2*z^2 + sigma)*ln^2)*K(m-2)
  4.89:
    H25: x^2*z^2/sigma^2*K(m)
    H26: (x + z)/(2*sigma)*K(m-1)
    H29: 1/(12*sigma^2)*(x*z*lr^2 - x*(x + z)*ls^2 - z*(x + z)*ln^2)*K(m-2)
