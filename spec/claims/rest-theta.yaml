# The paper's rest-frame tables in theta functions. No kernel is made from them: the audit checks them.
# Each entry stands under the integral (4.69) or (4.93).
format: 1

claims-rH-theta:
  4.70:
    H for n11: z*((A + 2*delta/lambdaHat)*(theta30^3 - 1) - 3*delta*rho/(4*lambdaHat^2)*L^2*theta32*theta30^2)
    H for n21: y*(theta30^3 - 1)
    H for n12: z*(theta30^3 - 1)
    H for n22: y*z*lambdaHat*(theta30^3 - 1)
  4.71:
    H1 for n11: >-
      z*((tau*A + 2*tau*delta/lambdaHat - x*delta*rho/lambdaHat)*(theta30^3 - 1)
      - 3*delta*rho*tau/(4*lambdaHat^2)*L^2*theta32*theta30^2)
    H1 for n21: y*tau*(theta30^3 - 1)
    H1 for n12: z*tau*(theta30^3 - 1)
    H1 for n22: y*z*tau*lambdaHat*(theta30^3 - 1)
  4.72:
    H2 for n11: >-
      x*z^2/(2*sigma)*((A + 3*delta/lambdaHat)*(theta30^3 - 1)
      - 3*delta*rho/(4*lambdaHat^2)*L^2*theta32*theta30^2)
    H2 for n21: x*y*z/sigma*(theta30^3 - 1)
    H2 for n12: x*z^2/sigma*(theta30^3 - 1)
    H2 for n22: x*y*z^2*lambdaHat/sigma*(theta30^3 - 1)
  4.73:
    H21 for n11: >-
      z*tau*((tau*A + 2*tau*delta/lambdaHat - 2*x*delta*rho/lambdaHat)*(theta30^3 - 1)
      - 3*tau*delta*rho/(4*lambdaHat^2)*L^2*theta32*theta30^2)
    H21 for n21: y*tau^2*(theta30^3 - 1)
    H21 for n12: z*tau^2*(theta30^3 - 1)
    H21 for n22: y*z*tau^2*lambdaHat*(theta30^3 - 1)
  4.74:
    H22 for n11: >-
      z*rho/(2*lambdaHat)*((A + 3*delta/lambdaHat)*(theta30^3 - 1)
      - 3*delta*rho/(4*lambdaHat^2)*L^2*theta32*theta30^2)
    H22 for n21: y*rho/(2*lambdaHat)*(theta30^3 - 1)
    H22 for n12: z*rho/(2*lambdaHat)*(theta30^3 - 1)
    H22 for n22: y*z*rho/2*(theta30^3 - 1)
  4.75:
    H27 for n11: >-
      -z*rho^2/(4*lambdaHat^2)*((A + 4*delta/lambdaHat)*L^2*theta32*theta30^2
      - delta*rho/(4*lambdaHat^2)*L^4*(theta34*theta30^2 + 2*theta32^2*theta30))
    H27 for n21: -y*rho^2/(4*lambdaHat^2)*L^2*theta32*theta30^2
    H27 for n12: -z*rho^2/(4*lambdaHat^2)*L^2*theta32*theta30^2
    H27 for n22: -y*z*rho^2/(4*lambdaHat)*L^2*theta32*theta30^2
  4.76:
    H23 for n11: >-
      x*z^2/(2*sigma)*((tau*A + 3*tau*delta/lambdaHat - x*delta*rho/lambdaHat)*(theta30^3 - 1)
      - 3*tau*delta*rho/(4*lambdaHat^2)*L^2*theta32*theta30^2)
    H23 for n21: x*y*z*tau/sigma*(theta30^3 - 1)
    H23 for n12: x*z^2*tau/sigma*(theta30^3 - 1)
    H23 for n22: x*y*z^2*tau*lambdaHat/sigma*(theta30^3 - 1)
  4.77:
    H24 for n11: >-
      -z^2/(4*sigma*lambdaHat)*((A + 3*delta/lambdaHat)*(theta30^3 - 1)
      - 3*delta*rho/(4*lambdaHat^2)*L^2*theta32*theta30^2)
    H24 for n21: -y*z/(2*sigma*lambdaHat)*(theta30^3 - 1)
    H24 for n12: -z^2/(2*sigma*lambdaHat)*(theta30^3 - 1)
    H24 for n22: -y*z^2/(2*sigma)*(theta30^3 - 1)
  4.78:
    H28 for n11: >-
      z^2*rho/(8*sigma*lambdaHat^2)*((A + 4*delta/lambdaHat)*L^2*theta32*theta30^2
      - delta*rho/(4*lambdaHat^2)*L^4*(theta34*theta30^2 + 2*theta32^2*theta30))
    H28 for n21: y*z*rho/(4*sigma*lambdaHat^2)*L^2*theta32*theta30^2
    H28 for n12: z^2*rho/(4*sigma*lambdaHat^2)*L^2*theta32*theta30^2
    H28 for n22: y*z^2*rho/(4*sigma*lambdaHat)*L^2*theta32*theta30^2
  4.79:
    H25 for n11: >-
      x^2*z^3/(3*sigma^2)*((A + 4*delta/lambdaHat)*(theta30^3 - 1)
      - 3*delta*rho/(4*lambdaHat^2)*L^2*theta32*theta30^2)
    H25 for n21: x^2*y*z^2/sigma^2*(theta30^3 - 1)
    H25 for n12: x^2*z^3/sigma^2*(theta30^3 - 1)
    H25 for n22: x^2*y*z^3*lambdaHat/sigma^2*(theta30^3 - 1)
  4.80:
    H26 for n11: >-
      (-z*m2^2/2*(A + 2*delta/lambdaHat) + z^2/(6*rho*sigma^2*lambdaHat)*(5*z + 3*y)*(m3^2 - m2^2)
      - 3*y*z^2/(2*rho*sigma^2*lambdaHat)*(A + delta/lambdaHat)
      - z^2*A/(12*rho*sigma)*(3*A + 4*z/(lambdaHat*sigma) + 4*x^2*z*rho*p^2/sigma))*(theta30^3 - 1)
      + (z^2*delta/(8*sigma^2*lambdaHat^3)*(2*z + 9*y)
      + z^2/(8*sigma^2*lambdaHat^2)*((z + 3*y)*A - 2*z*(m3^2 - m2^2))
      + 3*z*delta*rho/(8*lambdaHat^2)*m2^2)*L^2*theta32*theta30^2
      - z^2*delta*rho/(64*sigma^2*lambdaHat^4)*(z + 3*y)*L^4*(theta34*theta30^2 + 2*theta32^2*theta30)
    H26 for n21: >-
      (1/4*(z + tau/rho)*A + z*delta/lambdaHat + z^3/(2*rho*sigma^2*lambdaHat))*(theta30^3 - 1)
      - 3*delta*rho/(16*lambdaHat^2)*(z + tau/rho)*L^2*theta32*theta30^2
    H26 for n12: >-
      (1/4*(z - tau/rho)*A + z^2/(2*sigma*lambdaHat) - z^3/(2*rho*sigma^2*lambdaHat))*(theta30^3 - 1)
      - 3*delta*rho/(16*lambdaHat^2)*(z - tau/rho)*L^2*theta32*theta30^2
    H26 for n22: tau/(2*rho)*(1 + z^2/sigma)*(theta30^3 - 1)
  4.81:
    H29 for n11: >-
      -z^3/(12*sigma^2*lambdaHat^2)*((A + 4*delta/lambdaHat)*L^2*theta32*theta30^2
      - delta*rho/(4*lambdaHat^2)*L^4*(theta34*theta30^2 + 2*theta32^2*theta30))
    H29 for n21: -y*z^2/(4*sigma^2*lambdaHat^2)*L^2*theta32*theta30^2
    H29 for n12: -z^3/(4*sigma^2*lambdaHat^2)*L^2*theta32*theta30^2
    H29 for n22: -y*z^3/(4*sigma^2*lambdaHat)*L^2*theta32*theta30^2

# Each argument of Theta0 and Theta02 is divided by the λ-bar of (4.90).
claims-rs-theta:
  4.94:
    H: Theta0(y,x,z)
    H1: y*z/sigma*Theta0(y,x,z)
    H2: x*z/sigma*Theta0(y,x,z)
  4.95:
    H21: y^2*z^2/sigma^2*Theta0(y,x,z)
    H22: (y + z)/(2*lambda*sigma)*Theta0(y,x,z)
    H27: L^2/(4*sigma^2*lambda^2)*(-y*(y + z)*Theta02(y,x,z) + y*z*Theta02(x,y,z) - z*(y + z)*Theta02(z,x,y))
  4.96:
    H23: x*y*z^2/sigma^2*Theta0(y,x,z)
    H24: -z/(2*lambda*sigma)*Theta0(y,x,z)
    H28: >-
      L^2/(8*sigma^2*lambda^2)*((2*y*z - sigma)*Theta02(y,x,z) + (2*x*z - sigma)*Theta02(x,y,z)
      + (2*z^2 + sigma)*Theta02(z,x,y))
  4.97:
    H25: x^2*z^2/sigma^2*Theta0(y,x,z)
    H26: (x + z)/(2*lambda*sigma)*Theta0(y,x,z)
    H29: L^2/(4*sigma^2*lambda^2)*(x*z*Theta02(y,x,z) - x*(x + z)*Theta02(x,y,z) - z*(x + z)*Theta02(z,x,y))
