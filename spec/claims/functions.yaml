# What the paper states about special functions, for the audit to check numerically.
# K is Bessel's function and calK is 𝒦; Ktilde and calKtilde are their derivatives with respect to the order,
# and Kprime and KtildePrime those of K and Ktilde with respect to z.
format: 1

claims-functions:
  # The terms of order ε.
  3.40:
    power of 4 pi: diff((4*pi)^epsilon, epsilon) = log(4*pi)
    calK: diff(calK(m + epsilon, Y, Z), epsilon) = calKtilde(m, Y, Z)
    power of lambda: diff((4*pi*lambda*L^2)^epsilon, epsilon) = log(4*pi*lambda*L^2)

  A.2:
    calK: >-
      calK(nu, Y, Z) = integral(lambda^(nu - 1)*exp(-Z*lambda - Y/lambda), lambda)
      = 2*(Y/Z)^(nu/2)*K(nu, 2*sqrt(Y*Z))
  A.3:
    calKtilde: calKtilde(nu, Y, Z) = 1/2*log(Y/Z)*calK(nu, Y, Z) + 2*(Y/Z)^(nu/2)*Ktilde(nu, 2*sqrt(Y*Z))
  # Without the factor ∂Z/∂p² on both sides.
  A.4:
    derivative of calK:
      printed: >-
        diff(calK(nu, Y, Z), Z)
        = (Y/Z)^(nu/2)*((Y/Z)^(1/2)*KtildePrime(nu, 2*sqrt(Y*Z)) - nu/(2*Z)*Ktilde(nu, 2*sqrt(Y*Z)))
      correct: >-
        diff(calK(nu, Y, Z), Z)
        = 2*(Y/Z)^(nu/2)*((Y/Z)^(1/2)*Kprime(nu, 2*sqrt(Y*Z)) - nu/(2*Z)*K(nu, 2*sqrt(Y*Z)))
      reason: The factor 2 of (A.2) is missing, and the functions are K and K′, without tildes.
  A.5:
    recurrence: K(nu + 1, z) = 2*nu/z*K(nu, z) + K(nu - 1, z)
  A.6:
    derivative of K: diff(K(nu, z), z) = -K(nu - 1, z) - nu/z*K(nu, z)
  A.7:
    order 0: Ktilde(0, z) = 0
    order 1: Ktilde(1, z) = 1/z*K(0, z)
    order 2: Ktilde(2, z) = 2/z*K(1, z) + 2/z^2*K(0, z)
    order 3: Ktilde(3, z) = 3/z*K(2, z) + 6/z^2*K(1, z) + 8/z^3*K(0, z)
    order n: Ktilde(n, z) = factorial(n)/2*sum((z/2)^(k - n)*K(k, z)/((n - k)*factorial(k)), k, 0, n - 1)
  # The one-loop results need negative orders, which the paper does not give.
  ours:
    negative order: Ktilde(-n, z) = -Ktilde(n, z)

  # theta3(u, tau) is θ₃(u|τ) of (B.1), and theta3q(u, q) is θ₃(u, q) of (B.2).
  B.3:
    period: theta3(u + 1, tau) = theta3(u, tau)
    imaginary transformation: theta3(u, tau) = 1/sqrt(-i*tau)*exp(-pi*i*u^2/tau)*theta3(u/tau, -1/tau)
  B.6:
    theta30: sum(q^(n^2), n) = theta3q(0, q)
    theta32:
      printed: sum(n^2*q^(n^2)*exp(-x*n^2), n) = q*diff(theta3q(0, q), q)
      correct: sum(n^2*q^(n^2), n) = q*diff(theta3q(0, q), q)
      reason: The factor exp(−xn²) does not belong in the sum.
      changes: never
    theta34: sum(n^4*q^(n^2), n) = q*diff(q*diff(theta3q(0, q), q), q)
    theta0: >-
      sum(sum(exp(-alpha*n1^2 - beta*n2^2 - gamma*(n1 - n2)^2), n1), n2)
      = theta0(alpha, beta, gamma) = theta0(beta, alpha, gamma) = theta0(gamma, beta, alpha)
    theta02: >-
      sum(sum(n1^2*exp(-alpha*n1^2 - beta*n2^2 - gamma*(n1 - n2)^2), n1), n2)
      = -diff(theta0(alpha, beta, gamma), alpha)
