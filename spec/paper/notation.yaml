# How the paper writes what the spec holds, for `audit --paper`. docs/spec-format.md explains this file.
# The TeX is as it is once the paper's own macros are expanded. #1 to #9 stand for any run of symbols.
format: 1

# Without a rule, a letter is its own name, digits below it join the name, and letters below it are indices.
symbols:
  l_r: lr
  l_s: ls
  l_n: ln
  "l_{r,#1}": lr[#1]
  "l_{s,#1}": ls[#1]
  "l_{n,#1}": ln[#1]
  "l_{r #1}": lr[#1]
  "l_{s #1}": ls[#1]
  "l_{n #1}": ln[#1]
  '\{#1, #2\}_{#3 #4}': "{#1,#2}[#3,#4]"
  \tilde\lambda: lambdaTilde
  \hat\lambda: lambdaHat
  \tilde m^2: mTildeSq
  \varepsilon: epsilon
  e^{#1}: exp(#1)
  \exp(#1): exp(#1)
  \log(#1): log(#1)
  \Gamma(#1): Gamma(#1)

forms:
  # One loop
  one-loop-definitions: &definitions
    - { tex: "#1 = #2", entries: { "#1": "#2" } }
  one-loop-gaussian:
    - tex: >-
        \langle X \rangle^V = #1 \sum_{l_r}^\prime \int_0^1 dx \int_0^\infty d\lambda #2 \lceil X \rceil e^{#3} e^{#4}
      symbols: &four-dimensions { d: 4 }
      entries:
        measure: "#1*#2*Gamma(n1)*Gamma(n2)/(lambda^(n1 + n2 - 1)*x^(n1 - 1)*y^(n2 - 1))"
        exponent: "#3 + #4"
  one-loop:
    - { tex: '\lceil #1 \rceil = #2', entries: { "#1": "#2" } }
  tadpole:
    - tex: '\lfloor #1 \rfloor^V = #2'
      symbols: &components { A^V: A, "A^V_{#1}": A#1, B^V: B, "B^V_{#1}": B#1, H^V: H, "H^V_{#1}": H#1 }
      entries: { "#1": "#2" }
  bubble:
    - { tex: '\langle #1 \rangle^V |_{cms} = #2', symbols: *components, entries: { "#1": "#2" } }
  claims-passarino-veltman:
    - tex: "#1 = #2"
      identity: "#1 = #2"
      symbols:
        A^V(#2): A(#2)
        A^V_{#1}(#2): A#1(#2)
        B^V(#2,#3): B(#2,#3)
        B^V_{#1}(#2,#3): B#1(#2,#3)
  claims-one-loop-measure:
    - tex: '\bar A^V = #1 \sum_{k>0} x(k) \hat A^V = #2 \int_0^\infty d\lambda #3 e^{#4} \tilde A^V'
      entries: { "A, Bessel weight": "#1", "A, theta weight": "#2*#3", "A, theta exponent": "#4" }
    - tex: >-
        \bar B^V = #1 \sum_{k>0} x(k) \int_0^1 dx #2 \hat B^V
        = #3 \int_0^1 dx #4 \int_0^\infty d\lambda #5 e^{#6} \tilde B^V
      entries: { "B, Bessel weight": "#1*#2", "B, theta weight": "#3*#4*#5", "B, theta exponent": "#6" }
  claims-one-loop-bessel:
    - tex: '\hat A^V_{#1} = #2'
      symbols: { '\mathcal K_{#1}(\frac{k L^2}{4}, m^2)': K(#1) }
      entries: { A#1: "#2" }
    - tex: '\hat B^V_{#1} = #2'
      symbols: { '\mathcal K_{#1}(\frac{k L^2}{4}, \tilde m^2)': K(#1) }
      entries: { B#1: "#2" }
  claims-one-loop-theta:
    - tex: '\tilde A^V_{#1} = #2'
      symbols: &thetas { '\theta_{#1}(e^{-1/\lambda})': theta#1 }
      entries: { A#1: "#2" }
    - { tex: '\tilde B^V_{#1} = #2', symbols: *thetas, entries: { B#1: "#2" } }
  claims-epsilon:
    - tex: '\hat A^{V\varepsilon} = #1'
      symbols: { '\hat A^V': A, 'A^V(\mathcal K_m \to \tilde{\mathcal K}_m)': AKtilde }
      entries: { Bessel: "#1" }
    - { tex: '\tilde A^{V\varepsilon} = #1', symbols: { '\tilde A^V': A }, entries: { theta: "#1" } }

  # The sunset and its sectors
  sunset:
    - { tex: '\langle\langle #1 \rangle\rangle^V = #2', symbols: *components, entries: { "#1": "#2" } }
  sunset-parts:
    - tex: '\langle\langle X \rangle\rangle^V = #1'
      symbols:
        \langle\langle X \rangle\rangle_{rs}: rs
        \langle\langle X \rangle\rangle_{#1}: "#1"
      entries: { finite-volume: "#1" }
  sector-s:
    - tex: >-
        \langle\langle #1 \rangle\rangle_s (1,2,3) = \langle\langle #2 \rangle\rangle_r (#3,#4,#5; l_r \to l_s)
      entries: &relation { "#1": "#2", order: "#3,#4,#5" }
  sector-t:
    - tex: >-
        \langle\langle #1 \rangle\rangle_t (1,2,3) = \langle\langle #2 \rangle\rangle_r (#3,#4,#5; l_r \to -l_t)
      entries: *relation
  claims-identities:
    - tex: "#1 = #2"
      identity: "#1 = #2"
      symbols: &sunsets
        '\langle\langle #1 \rangle\rangle (#2,#3,#4)': "sunset(#1, #2,#3,#4)"
        '\langle\langle #1 \rangle\rangle_r': wound(#1)
        '\langle\langle #1 \rangle\rangle': wound(#1)
        '\frac{\partial}{\partial l_{r #1}}': dl[#1]
    - { tex: "#1 = #2 = #3", identity: "#1 = #2 = #3", symbols: *sunsets }

  # Sector r
  rA:
    - tex: '\langle\langle #1 \rangle\rangle_{r,A}^{n_1 #2} = #3'
      symbols: &tadpoles { '\lfloor #1 \rfloor^V (n_1, m_1^2)': tadpole(#1) }
      entries: &by-poles { "#1 for n#2": "#3" }
    - tex: '\langle\langle #1 \rangle\rangle_{r,A}^{n_1 #2} = \langle\langle #1 \rangle\rangle_{r,A}^{n_1 #4} = #3'
      symbols: *tadpoles
      entries: &by-two-poles { "#1 for n#2 n#4": "#3" }
  rG:
    - { tex: '\langle\langle #1 \rangle\rangle_{r,G}^{n_1 #2} = #3', symbols: *tadpoles, entries: *by-poles }
    - tex: '\langle\langle #1 \rangle\rangle_{r,G}^{n_1 #2} = \langle\langle #1 \rangle\rangle_{r,G}^{n_1 #4} = #3'
      symbols: *tadpoles
      entries: *by-two-poles
  rH-definitions: *definitions
  rH-gaussian:
    - tex: >-
        \langle\langle X \rangle\rangle_{r,H}^{n_1 n_2 n_3} = #1 \sum_{l_r}^\prime
        \int_0^1 dx \int_0^{1-x} dy \int_0^\infty d\lambda #2 [[X]]_{r,H}^{n_1 n_2 n_3} e^{#3}
      entries: { measure: "#1*#2*Gamma(n1)/(x*lambda)^(n1 - 1)", exponent: "#3" }
  rH:
    - tex: "[[#1]]_{r,H}^{n_1 #2} = #3"
      symbols: { "[[1]]_{r,H}^{n_1 1 1}": "entry rH: 1 for n11" }
      entries: *by-poles
  claims-rH-bessel:
    - tex: 'H_{#1}^{r,H; n_1 #2} = \int B #3'
      symbols: &bessel { '\mathcal K_{#1}': K(#1) }
      entries: &component-by-poles { H#1 for n#2: "#3" }
  claims-rH-theta:
    - { tex: 'H_{#1}^{r,H; n_1 #2} = \int T #3', entries: *component-by-poles }

  # Sector rs
  rs-definitions: *definitions
  rs-gaussian:
    - { tex: '\tilde M^2 = #1', entries: { exponent: "-#1" } }
    - tex: >-
        \langle\langle X \rangle\rangle_{rs} = #1 \sum_{l_r,l_s}^{\prime\prime}
        \int_0^\infty d\lambda_1 d\lambda_2 d\lambda_3 #2 [[X]]_{rs} e^{-\tilde M^2}
      symbols: *four-dimensions
      entries:
        measure: "#1*#2*Gamma(n1)*Gamma(n2)*Gamma(n3)/(lambda1^(n1 - 1)*lambda2^(n2 - 1)*lambda3^(n3 - 1))"
  claims-rs-exponent:
    - { tex: "S_{rs} = #1", entries: { S: "#1" } }
    - { tex: "Y_{rs} = #1", entries: { Y: "#1" } }
    - { tex: "Z_{rs} = #1", entries: { Z: "#1" } }
  rs:
    - { tex: "[[#1]]_{rs} = #2", entries: { "#1": "#2" } }
  claims-rs-bessel:
    - { tex: 'H_{#1}^{rs; n_1 n_2 n_3} = \int D #2', symbols: *bessel, entries: { H#1: "#2" } }
  claims-rs-theta:
    - tex: 'H_{#1}^{rs; n_1 n_2 n_3} = \int S #2'
      symbols:
        \Theta_{#1}(\frac{#2}{\bar\lambda}, \frac{#3}{\bar\lambda}, \frac{#4}{\bar\lambda}): Theta#1(#2,#3,#4)
      entries: { H#1: "#2" }

  # Numbers. A cell of a table reads as "labels of its row; heading of its column = value".
  claims-cells:
    - tex: "A^V_{#1}; #2; L = #3 fm = #4"
      symbols: &dash { "---": dash, "--": dash }
      entries: { "A#1, n = #2, L = #3 fm": "#4" }
    - { tex: 'A^V_{#1}; #2; L = \infty = #3', symbols: *dash, entries: { "A#1, n = #2, L = infinity": "#3" } }
    - { tex: "B^V_{#1}; L = #2 fm = #3", symbols: *dash, entries: { "B#1, L = #2 fm": "#3" } }
    - { tex: 'B^V_{#1}; L = \infty = #2', symbols: *dash, entries: { "B#1, L = infinity": "#2" } }
    - { tex: "0; H_i^V = #1", symbols: *dash, entries: { "H, part = finite-volume": "#1" } }
    - { tex: "#1; H_i^V = #2", symbols: *dash, entries: { "H#1, part = finite-volume": "#2" } }
    - tex: "0; #1 = #2"
      symbols: &parts { "---": dash, "--": dash, "H_i^{r,G}": rG, "H_i^{r,H}": rH, "H_i^{rs}": rs }
      entries: { "H, part = #1": "#2" }
    - { tex: "#1; #2 = #3", symbols: *parts, entries: { "H#1, part = #2": "#3" } }
    - tex: 'H(m_\pi^2, m_\pi^2, m_\pi^2, -m_\pi^2, \mu^2) = #1 \mathrm{GeV}^{-2}'
      entries: { "H, masses = 0.1395 0.1395 0.1395, p2 = -0.01946025": "#1" }
    - tex: 'H(m_\pi^2, m_\pi^2, m_K^2, -m_K^2, \mu^2) = #1 \mathrm{GeV}^{-2}'
      entries: { "H, masses = 0.1395 0.1395 0.495, p2 = -0.245025": "#1" }

  # Special functions
  claims-functions:
    - tex: '(4\pi)^\varepsilon = 1 + \varepsilon #1 + \mathcal O(\varepsilon^2)'
      identity: "diff((4*pi)^epsilon, epsilon) = #1"
    - tex: '(4\pi\lambda L^2)^\varepsilon = 1 + \varepsilon #1 + \mathcal O(\varepsilon^2)'
      identity: "diff((4*pi*lambda*L^2)^epsilon, epsilon) = #1"
    - tex: '\mathcal K_{m + \varepsilon} = \mathcal K_m + \varepsilon #1 + \mathcal O(\varepsilon^2)'
      symbols: { '\tilde{\mathcal K}_{#1}': "calKtilde(#1, Y, Z)" }
      identity: "diff(calK(m + epsilon, Y, Z), epsilon) = #1"
    - tex: '\mathcal K^\prime_\nu(Y,Z) = \frac{\partial\mathcal K_\nu(Y,Z)}{\partial p^2} = #1'
      identity: "diff(calK(nu, Y, Z), Z) = #1/dZ"
      symbols: &functions
        \frac{\partial Z(p^2)}{\partial p^2}: dZ
        Z(p^2): Z
        \mathcal K_{#1}(#2,#3): calK(#1,#2,#3)
        \tilde{\mathcal K}_{#1}(#2,#3): calKtilde(#1,#2,#3)
        K_{#1}(#2): K(#1,#2)
        K^\prime_{#1}(#2): Kprime(#1,#2)
        \tilde K_{#1}(#2): Ktilde(#1,#2)
        \tilde K^\prime_{#1}(#2): KtildePrime(#1,#2)
        \theta_3(#1|#2): theta3(#1,#2)
        \theta_3(u=0, q): theta3q(0, q)
        '\int_0^\infty d\lambda #1': integral(#1, lambda)
        '\sum_{k=#1}^{#2} #3': "sum(#3, k, #1, #2)"
        '\sum_n #1': sum(#1, n)
        'q \frac{\partial}{\partial q} #1': q*diff(#1, q)
        '(q \frac{\partial}{\partial q})^2 #1': q*diff(q*diff(#1, q), q)
    - tex: 'K^\prime_\nu(z) = \frac{d}{dz} K_\nu(z) = #1'
      symbols: *functions
      identity: "diff(K(nu, z), z) = #1"
    - { tex: '\theta_{#1}(q) = #2 = #3', symbols: *functions, entries: { theta#1: "#2 = #3" } }
    - { tex: "#1 = #2", symbols: *functions, identity: "#1 = #2" }
    - { tex: "#1 = #2 = #3", symbols: *functions, identity: "#1 = #2 = #3" }

# Entries under an equation's number that the equation does not show.
unprinted:
  - { in: 3.26, why: "the paper gives this integral whole, and no numerator for it" }
  - { in: 3.28, key: epsilon, why: "it comes from expanding the paper's measure around d = 4" }
  - { in: 4.41, formula: 0, why: &zero "the paper leaves out the entries that are zero" }
  - { in: 4.43, formula: 0, why: *zero }
  - {
      in: B.6,
      key: theta0,
      why: &property "the paper defines this function, and the entry is a property of it",
    }
  - { in: B.6, key: theta02, why: *property }
