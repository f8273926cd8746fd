# J. Bijnens and T. Rössler, Finite Volume at Two-loops in Chiral Perturbation Theory, JHEP 01 (2015) 034,
# arXiv:1411.6384. The coefficients were read from CHIRON, and are for the cube at rest. The covariant form, which
# carries them over to other boxes and frames, is ours. abbreviations.yaml has the notation.
format: 1

formula su3:
  about:
    title: the masses and decay constants of π, K and η in three-flavour ChPT, at two loops
    note: Percentages of FK and Feta are of their values at one loop.
    no twists: the published terms hold for periodic boundaries, and twists need more of them

  # The masses and Fpi are those of the infinite volume, with Fpi about 92 MeV. The constants are at the scale mu.
  inputs:
    mpi: mass
    mK: mass
    meta: mass
    Fpi: mass
    L1r: 0
    L2r: 0
    L3r: 0
    L4r: 0
    L5r: 0
    L6r: 0
    L7r: 0
    L8r: 0

  defaults:
    meta: sqrt(gmo)

  parts:
    finite-volume: p4 + p6
    p6: p6L + p6R

  abbreviations:
    # The squared mass of the η by Gell-Mann and Okubo, and its coupling to itself.
    gmo: (4*mK^2 - mpi^2)/3
    etaEta: (16*mK^2 - 7*mpi^2)/18

    # A tadpole whose own line has its mass shifted at one loop.
    shiftedPi: mpi^2*(A(mpi)/2 - A(meta)/6)*B0(mpi)
    shiftedK: mK^2/3*A(meta)*B0(mK)
    shiftedEta: (4/3*mK^2*A(mK) - etaEta*A(meta) - mpi^2/2*A(mpi))*(B0(meta) + infinite(B0(meta)))

    # The constants with which two mesons shift each other's mass.
    piK: mK^2*mpi^2*(16*L1r + 4*L2r + 5*L3r - 16*L4r - 4*L5r + 16*L6r + 8*L8r)
    piEta: >-
      mpi^2*(gmo*(12*L1r + 3*L2r + 3*L3r - 12*L4r - 2*L5r + 12*L6r) - 16*L7r*(mK^2 - mpi^2) + 6*L8r*mpi^2)
    kEta: >-
      gmo*mK^2*(16*L1r + 4*L2r + 7*L3r - 16*L4r + 16*L6r)
      - 4/9*L5r*(16*mK^4 - 3*mK^2*mpi^2 + 2*mpi^4)
      + 32/3*L7r*(mK^2 - mpi^2)*(2*mK^2 - mpi^2)
      + 8/3*L8r*(8*mK^4 - 7*mK^2*mpi^2 + 2*mpi^4)

    # The terms of a self-energy that are quadratic in p. A mass and its decay constant share them.
    tensorsPi: 12*(2*L1r + 4*L2r + L3r)*App(mpi) + 12*(4*L2r + L3r)*App(mK) + 4*(3*L2r + L3r)*App(meta)
    tensorsK: 9*(4*L2r + L3r)*App(mpi) + 6*(4*L1r + 10*L2r + 3*L3r)*App(mK) + (12*L2r + L3r)*App(meta)
    tensorsEta: 12*(3*L2r + L3r)*App(mpi) + 4*(12*L2r + L3r)*App(mK) + 12*(2*L1r + 2*L2r + L3r)*App(meta)
    quadraticPi: 3*Hpp(mpi,mpi,mpi) + 3*Hpp(mK,mpi,mK) - 3/8*Hpp(mpi,mK,mK) + 9/8*Hpp(meta,mK,mK)
    quadraticK: >-
      9/4*Hpp(mK,mK,mK) + 9/4*Hpp(mpi,mpi,mK)
      - 9/32*Hpp(mK,mpi,mpi) + 27/16*Hpp(mK,mpi,meta) + 27/32*Hpp(mK,meta,meta)
    quadraticEta: >-
      27/8*(Hpp(mpi,mK,mK) + Hpp(meta,mK,mK) + (meta^2 - gmo)*(H21(mpi,mK,mK) + H21(meta,mK,mK)))

    # The sunsets of a self-energy. Their derivative renormalises the wave function.
    sunsetsPi: >-
      mpi^2*(quadraticPi + mpi^2*(Hp(meta,mK,mK) - Hp(mpi,mK,mK))
      - 5/6*mpi^2*H(mpi,mpi,mpi) - (8*mK^2 - 5*mpi^2)/8*H(mpi,mK,mK)
      - mpi^2/18*H(mpi,meta,meta) - (12*mK^2 + mpi^2)/24*H(mK,mK,meta))
    sunsetsK: >-
      mK^2*(quadraticK + mK^2*(-3/4*Hp(mK,mpi,mpi) + 3/2*Hp(mK,mpi,meta) + 5/4*Hp(mK,meta,meta))
      + 3/32*(5*mK^2 - 8*mpi^2)*H(mpi,mpi,mK)
      - mK^2*(13/16*H(mpi,mK,meta) + 3/4*H(mK,mK,mK) + 181/288*H(mK,meta,meta)))
    sunsetsEta: >-
      gmo*(quadraticEta + 3*mpi^2*Hp(mpi,mK,mK) + (8*mK^2 - 3*mpi^2)*Hp(meta,mK,mK))
      - mpi^4/6*H(mpi,mpi,meta) - mpi^2/8*(12*mK^2 + mpi^2)*H(mpi,mK,mK)
      - (50/9*mK^4 - 11/3*mK^2*mpi^2 + 5/8*mpi^4)*H(mK,mK,meta) - 2/3*etaEta^2*H(meta,meta,meta)

  output mpi2:
    corrects: mpi^2
    dimension: 2
    on shell: mpi
    infinite-volume: mpi^2
    p4: mpi^2*(A(mpi)/2 - A(meta)/6)/Fpi^2
    p6L: >-
      (mpi^2*tensorsPi - 4*mpi^4*(14*L1r + 8*L2r + 7*L3r - 12*L4r - 6*L5r + 20*L6r + 10*L8r)*A(mpi)
      - 4*piK*A(mK) - 4/3*piEta*A(meta))/Fpi^4
    p6R: >-
      (sunsetsPi + mpi^2*(shiftedEta/6 - shiftedPi/2
      - A(mpi)*(loop*(4*mK^2 + 3*mpi^2)/4 + 3/8*A(mpi) + 7/4*Ainf(mpi) + Ainf(mK))
      - A(mK)*(loop*mK^2 + A(mpi)/2 + A(mK)/4 + (Ainf(mpi) + Ainf(mK) + Ainf(meta))/2)
      - A(meta)*(loop*mpi^2/12 + A(mpi)/12 + A(mK)/2 - A(meta)/72 - Ainf(mpi)/4 + Ainf(mK)/3)))/Fpi^4

  output mK2:
    corrects: mK^2
    dimension: 2
    on shell: mK
    infinite-volume: mK^2
    p4: (meta^2/4 + mpi^2/12)*A(meta)/Fpi^2
    p6L: >-
      (mK^2*tensorsK - 2*mK^4*(36*L1r + 18*L2r + 15*L3r - 32*L4r - 12*L5r + 48*L6r + 24*L8r)*A(mK)
      - 3*piK*A(mpi) - kEta*A(meta))/Fpi^4
    p6R: >-
      (sunsetsK + mpi^2/12*A(meta)*(Ainf(mpi) - Ainf(meta)) - mK^2*(shiftedEta/3
      + 3/4*A(mpi)*(loop*mK^2 + A(mpi)/8 + Ainf(mpi)/4 + Ainf(mK) + Ainf(meta)/4)
      + 3/4*A(mK)*(loop*(mK^2 + mpi^2) + A(mpi) + A(mK) + Ainf(mpi) + 2*Ainf(mK))
      + A(meta)*(loop*(2*mK^2 + mpi^2)/4 + 3/16*A(mpi) - 25/288*A(meta)
      + 41/48*Ainf(mpi) + 2/3*Ainf(mK) - 19/48*Ainf(meta))))/Fpi^4

  output meta2:
    corrects: meta^2
    dimension: 2
    on shell: meta
    infinite-volume: meta^2
    p4: ((meta^2 + mpi^2/3)*A(mK) - mpi^2/2*A(mpi) - etaEta*A(meta))/Fpi^2
    p6L: >-
      (gmo*tensorsEta - 4*piEta*A(mpi) - 4*kEta*A(mK)
      - A(meta)*(4*gmo^2*(6*L1r + 6*L2r + 3*L3r - 4*L4r + 12*L6r)
      - 8/27*L5r*(104*mK^4 - 112*mK^2*mpi^2 + 35*mpi^4)
      + 128/9*L7r*(mK^2 - mpi^2)*(8*mK^2 - 5*mpi^2)
      + 8/9*L8r*(112*mK^4 - 128*mK^2*mpi^2 + 43*mpi^4)))/Fpi^4
    p6R: >-
      (sunsetsEta + mpi^2/2*shiftedPi - 4/3*mK^2*shiftedK + etaEta*shiftedEta
      - mpi^2*A(mpi)*(loop*mpi^2/4 + A(mpi)/8 - 3/4*Ainf(mpi) + Ainf(mK))
      - A(mK)*(loop*gmo*(2*mK^2 + mpi^2) + 3/2*mpi^2*A(mpi) - (mK^2 + 3/4*mpi^2)*A(mK)
      + (16*mK^2 + 7*mpi^2)/6*Ainf(mpi) + (4*mK^2 - 9*mpi^2)/6*Ainf(mK) + 3*etaEta*Ainf(meta))
      + A(meta)*(loop*(16*mK^4 + 3*mpi^4)/36 + mpi^2/12*A(mpi) - (32/9*mK^2 - 3/2*mpi^2)*A(mK)
      + (64*mK^2 - 31*mpi^2)/216*A(meta) + (64*mK^2 - 29*mpi^2)/36*Ainf(mpi)
      - 10/9*(2*mK^2 - mpi^2)*Ainf(mK) + 2/3*gmo*Ainf(meta)))/Fpi^4

  output Fpi:
    corrects: Fpi
    dimension: 1
    on shell: mpi
    at rest only: &currents in a moving frame the current's time and space components get different corrections
    infinite-volume: Fpi
    p4: -(A(mpi) + A(mK)/2)/Fpi
    p6L: >-
      (2*mpi^2*(14*L1r + 8*L2r + 7*L3r - 6*L4r - 3*L5r)*A(mpi)
      + (2*mK^2*(16*L1r + 4*L2r + 5*L3r - 8*L4r) - 4*L5r*mpi^2)*A(mK)
      + (2*gmo*(4*L1r + L2r + L3r - 2*L4r) - 2/3*L5r*mpi^2)*A(meta) - tensorsPi/2)/Fpi^3
    p6R: >-
      (shiftedPi + shiftedK/2 - (quadraticPi + derivative(p2, sunsetsPi))/2
      + mpi^2/2*H(mpi,mpi,mpi) + (8*mK^2 - mpi^2)/16*H(mpi,mK,mK) + 3/16*gmo*H(mK,mK,meta)
      + A(mpi)*(loop*(2*mK^2 + mpi^2)/4 + (Ainf(mpi) + Ainf(mK))/2)
      + A(mK)*(loop*(4*mK^2 + mpi^2)/8 + Ainf(mpi)/2 + Ainf(mK)/4)
      + A(meta)*(loop*(mpi^2 - mK^2) + Ainf(mpi) - Ainf(mK))/6)/Fpi^3

  # At infinite volume, FK and Feta are those of one loop: Gasser and Leutwyler, Nucl. Phys. B250 (1985) 465.
  output FK:
    corrects: FK
    dimension: 1
    on shell: mK
    at rest only: *currents
    infinite-volume: Fpi + (4*L5r*(mK^2 - mpi^2) + 5/8*Ainf(mpi) - Ainf(mK)/4 - 3/8*Ainf(meta))/Fpi
    p4: -3/8*(A(mpi) + 2*A(mK) + A(meta))/Fpi
    p6L: >-
      (3/2*(mpi^2*(16*L1r + 4*L2r + 5*L3r - 8*L4r) - L5r*(mK^2 + mpi^2))*A(mpi)
      + (mK^2*(36*L1r + 18*L2r + 15*L3r - 16*L4r) - 3*L5r*(mK^2 + mpi^2))*A(mK)
      + (gmo/2*(16*L1r + 4*L2r + 7*L3r - 8*L4r) - L5r*(mK^2 + 9*mpi^2)/6)*A(meta) - tensorsK/2)/Fpi^3
    p6R: >-
      (3/8*(shiftedPi + 2*shiftedK + shiftedEta) - (quadraticK + derivative(p2, sunsetsK))/2
      + 3/64*(8*mpi^2 - mK^2)*H(mpi,mpi,mK)
      + mK^2*(9/32*H(mpi,mK,meta) + 3/8*H(mK,mK,mK) + 9/64*H(mK,meta,meta))
      + 3/64*A(mpi)*(2*loop*(5*mK^2 - 2*mpi^2) - 5/2*A(mpi) - Ainf(mpi) + 6*Ainf(mK) + 3*Ainf(meta))
      + 3/32*A(mK)*(2*loop*(3*mK^2 + 2*mpi^2) + A(mpi) + A(mK) + 9*Ainf(mpi) + 6*Ainf(mK) - 3*Ainf(meta))
      + A(meta)/64*(6*loop*(mK^2 + 2*mpi^2) + 9*A(mpi) - 18*A(mK) + 9/2*A(meta)
      + 37*Ainf(mpi) - 22*Ainf(mK) + 9*Ainf(meta)))/Fpi^3

  output Feta:
    corrects: Feta
    dimension: 1
    on shell: meta
    at rest only: *currents
    infinite-volume: Fpi + (16/3*L5r*(mK^2 - mpi^2) + Ainf(mpi) - Ainf(mK))/Fpi
    p4: -3/2*A(mK)/Fpi
    p6L: >-
      (2*mpi^2*(12*L1r + 3*L2r + 3*L3r - 6*L4r - L5r)*A(mpi)
      + (2*mK^2*(16*L1r + 4*L2r + 7*L3r - 8*L4r) - 4/3*L5r*(2*mK^2 + 3*mpi^2))*A(mK)
      + (2*gmo*(6*L1r + 6*L2r + 3*L3r - 2*L4r) - 4*etaEta*L5r)*A(meta) - tensorsEta/2)/Fpi^3
    p6R: >-
      (3/2*shiftedK - (quadraticEta + derivative(p2, sunsetsEta))/2
      + 9/16*(mpi^2*H(mpi,mK,mK) + gmo*H(mK,mK,meta))
      + A(mK)*(3/8*loop*(4*mK^2 + mpi^2) + 3/2*Ainf(mpi) + 3/4*Ainf(mK))
      - A(meta)*(loop*mK^2 + Ainf(mK))/2)/Fpi^3

  # d/d log mu
  running:
    L1r: -3/32*loop
    L2r: -3/16*loop
    L4r: -1/8*loop
    L5r: -3/8*loop
    L6r: -11/144*loop
    L8r: -5/48*loop

  constants:
    source: fit BE14 of Bijnens and Ecker, arXiv:1405.6488
    mu: 0.77
    L1r: 0.53e-3
    L2r: 0.81e-3
    L3r: -3.07e-3
    L4r: 0.3e-3
    L5r: 1.01e-3
    L6r: 0.14e-3
    L7r: -0.34e-3
    L8r: 0.47e-3

  warnings:
    mpi*L < 2: the expansion is doubtful in so small a box
    mpi > 0.5*GeV: the expansion is doubtful for so heavy a pion
    Fpi > 0.12*GeV: if this is the convention with 130 MeV, divide it by √2; a bare number is in GeV

  # The masses are close, so that no term is too small to show in a check.
  example:
    mpi: 0.2
    mK: 0.26
    Fpi: 0.1
    L: 15
    mu: 0.77

  checks:
    independent of mu: mpi2, mK2, meta2, Fpi, FK, Feta
    mpi2 = mK2 = meta2 where: mK = mpi
    Fpi = FK = Feta where: mK = mpi
    derivatives in Fpi over sunsets in mpi2: -Fpi/2
    derivatives in FK over sunsets in mK2: -Fpi/2
    derivatives in Feta over sunsets in meta2: -Fpi/2
