# J. Bijnens and T. Rössler, Finite Volume at Two-loops in Chiral Perturbation Theory, JHEP 01 (2015) 034,
# arXiv:1411.6384. The coefficients were read from CHIRON, and are for the cube at rest. The covariant form, which
# carries them over to other boxes and frames, is ours. abbreviations.yaml has the notation.
format: 1

formula su2:
  about:
    title: the pion's mass and decay constant in two-flavour ChPT, at two loops
    note: By default Fpi follows CHIRON, and exceeds the limit of su3 by (Fpi/F - 1) times p4. The part "matched" does not.
    no twists: the published terms hold for periodic boundaries, and twists need more of them

  # mpi and Fpi are those of the infinite volume, with Fpi about 92 MeV. The constants are at the scale mu.
  inputs:
    mpi: mass
    Fpi: mass
    l1r: 0
    l2r: 0
    l3r: 0
    l4r: 0

  parts:
    finite-volume: p4 + p6
    p6: p6L + p6R
    matched: finite-volume + rescaling

  abbreviations:
    tensors: 6*(l1r + 2*l2r)*App(mpi)
    sunsets: mpi^2*(3*Hpp(mpi,mpi,mpi) - 5/6*mpi^2*H(mpi,mpi,mpi))

  output mpi2:
    corrects: mpi^2
    dimension: 2
    on shell: mpi
    infinite-volume: mpi^2
    p4: mpi^2*A(mpi)/(2*Fpi^2)
    p6L: mpi^2*(tensors - mpi^2*(14*l1r + 8*l2r + 5*l3r - l4r)*A(mpi))/Fpi^4
    p6R: >-
      (sunsets - mpi^2*A(mpi)*(13/12*loop*mpi^2 + 3/8*A(mpi) + 7/4*Ainf(mpi) + mpi^2/4*B0(mpi)))/Fpi^4

  # CHIRON has H and H21 where their derivatives belong, and fails the checks below.
  output Fpi:
    corrects: Fpi
    dimension: 1
    on shell: mpi
    at rest only: in a moving frame the current's time and space components get different corrections
    infinite-volume: Fpi
    p4: -A(mpi)/Fpi
    p6L: (mpi^2*(14*l1r + 8*l2r - 5*l4r)*A(mpi) - tensors)/(2*Fpi^3)
    p6R: >-
      (A(mpi)*(loop*mpi^2/3 + 3/2*Ainf(mpi) + mpi^2/2*B0(mpi))
      + mpi^2/2*H(mpi,mpi,mpi) - 3/2*Hpp(mpi,mpi,mpi) - derivative(p2, sunsets)/2)/Fpi^3
    # Ours: -p4*(Fpi/F - 1), with F in the chiral limit. With it, Fpi is the limit of su3, and has the term in l4r
    # of Colangelo, Dürr and Haefeli, hep-lat/0503014.
    rescaling: A(mpi)*(l4r*mpi^2 - Ainf(mpi))/Fpi^3

  # d/d log mu
  running:
    l1r: -loop/3
    l2r: -2*loop/3
    l3r: loop/2
    l4r: -2*loop

  # At mu = mpi, a constant is minus its running, times half its l-bar.
  constants:
    source: Colangelo, Gasser and Leutwyler, hep-ph/0103088
    mu: 0.13957
    l1r: -0.4*loop/6
    l2r: 4.3*loop/3
    l3r: -2.9*loop/4
    l4r: 4.4*loop

  warnings:
    mpi*L < 2: the expansion is doubtful in so small a box
    mpi > 0.5*GeV: the expansion is doubtful for so heavy a pion
    Fpi > 0.12*GeV: if this is the convention with 130 MeV, divide it by √2; a bare number is in GeV

  example:
    mpi: 0.2
    Fpi: 0.1
    L: 15
    mu: 0.77

  checks:
    independent of mu: mpi2, Fpi
    derivatives in Fpi over sunsets in mpi2: -Fpi/2

  # Gasser and Leutwyler's matching, Nucl. Phys. B250 (1985) 465. What is left falls like (mpi/mK)².
  limit of su3:
    mK: 100*mpi
    l1r: 4*L1r + 2*L3r - loop*(log(mK^2/mu^2) + 1)/48
    l2r: 4*L2r - loop*(log(mK^2/mu^2) + 1)/24
    l3r: -8*L4r - 4*L5r + 16*L6r + 8*L8r - loop*(log(meta^2/mu^2) + 1)/36
    l4r: 8*L4r + 4*L5r - loop*(log(mK^2/mu^2) + 1)/4
    part: matched
    within: 0.0001
