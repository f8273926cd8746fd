# The numbers that the paper prints, in powers of GeV. `point` holds the caption; each key names a component
# and what else differs from cell to cell. The unit of (5.1), printed as GeV^-2, is GeV^2.
format: 1

claims-cells:
  Table 1:
    point: masses = 0.1395, mu = 0.77
    A, n = 1, L = 3 fm: 2.99758e-4
    A, n = 1, L = 4 fm: 7.79162e-5
    A, n = 1, L = infinity: -4.21046e-4
    A, n = 2, L = 3 fm: 1.85663e-2
    A, n = 2, L = 4 fm: 5.98396e-3
    A, n = 2, L = infinity: 1.53036e-2
    A22, n = 1, L = 3 fm: 3.81017e-6
    A22, n = 1, L = 4 fm: 7.16805e-7
    A22, n = 1, L = infinity: 2.34818e-6
    A22, n = 2, L = 3 fm: 1.49879e-4
    A22, n = 2, L = 4 fm: 3.89581e-5
    A22, n = 2, L = infinity: -2.10523e-4
    A23, n = 1, L = 3 fm: -7.02467e-6
    A23, n = 1, L = 4 fm: -1.46116e-6
    A23, n = 1, L = infinity: dash (no counterpart)
    A23, n = 2, L = 3 fm: -2.20354e-4
    A23, n = 2, L = 4 fm: -6.47885e-5
    A23, n = 2, L = infinity: dash (no counterpart)

  Table 2:
    point: masses = 0.1395 0.495, p2 = 0.01946025, mu = 0.77
    B, L = 3 fm: 1.23828e-3
    B, L = 4 fm: 3.21648e-4
    B, L = infinity: 4.02489e-3
    B1, L = 3 fm: 1.28452e-4
    B1, L = 4 fm: 2.47609e-5
    B1, L = infinity:
      printed: 4.97497e-2
      correct: 9.27907e-4
      reason: The printed value is not that of this integral in the scheme of the other cells.
    B21, L = 3 fm: 3.57770e-5
    B21, L = 4 fm: 5.14256e-6
    B21, L = infinity:
      printed: 4.57124e-1
      correct: 3.40721e-4
      reason: The printed value is not that of this integral in the scheme of the other cells.
    B22, L = 3 fm: 1.57142e-5
    B22, L = 4 fm: 2.96746e-6
    B22, L = infinity:
      printed: 2.11523e-3
      correct: -5.78515e-4
      reason: The printed value is not that of this integral in the scheme of the other cells.
    B23, L = 3 fm: -2.87678e-5
    B23, L = 4 fm: -6.05375e-6
    B23, L = infinity: dash (no counterpart)
    B31, L = 3 fm: 1.65184e-5
    B31, L = 4 fm: 1.90690e-6
    B31, L = infinity: 1.47521e-4
    B32, L = 3 fm: 2.36759e-6
    B32, L = 4 fm: 3.13466e-7
    B32, L = infinity:
      printed: 3.23347e-4
      correct: -3.23347e-4
      reason: The sign is missing.
    B33, L = 3 fm: -5.22655e-6
    B33, L = 4 fm: -7.77244e-7
    B33, L = infinity: dash (no counterpart)

  Table 3:
    point: masses = 0.1395 0.15 0.495, p2 = -0.16, L = 3 fm, mu = 0.77
    H, part = rG: -2.20831e-7
    H, part = rH: 2.02141e-6
    H, part = rs: 5.94236e-7
    H, part = finite-volume: 4.05528e-6
    H1, part = rG: dash (zero)
    H1, part = rH: 1.01508e-7
    H1, part = rs: 6.66810e-8
    H1, part = finite-volume: 6.04122e-7
    H2, part = rG: -1.10415e-7
    H2, part = rH: 5.90020e-7
    H2, part = rs: 7.22532e-8
    H2, part = finite-volume: dash (same by symmetry)
    H21, part = rG: dash (zero)
    H21, part = rH: 9.16777e-9
    H21, part = rs: 1.58703e-8
    H21, part = finite-volume: 1.97612e-7
    H22, part = rG: -2.80694e-9
    H22, part = rH: 2.54254e-8
    H22, part = rs: 6.99086e-9
    H22, part = finite-volume: -9.22444e-8
    H27, part = rG: 5.17506e-9
    H27, part = rH: -4.65135e-8
    H27, part = rs: -1.22274e-8
    H27, part = finite-volume: -6.10707e-8
    H23, part = rG: dash (zero)
    H23, part = rH: 3.56590e-8
    H23, part = rs: 9.04928e-9
    H23, part = finite-volume: 8.30916e-8
    H24, part = rG: 1.40347e-9
    H24, part = rH: -7.90209e-9
    H24, part = rs: -9.62049e-10
    H24, part = finite-volume: -1.38446e-8
    H28, part = rG: -2.58753e-9
    H28, part = rH: 1.44459e-8
    H28, part = rs: 1.73731e-9
    H28, part = finite-volume: 2.31182e-8
    H25, part = rG:
      printed: dash (zero)
      correct: -7.36102e-8
      reason: The term in p_μ p_ν of (4.43) does not vanish. It is a third of the first cell of this column.
    H25, part = rH: 2.63673e-7
    H25, part = rs: 1.81386e-8
    H25, part = finite-volume: dash (same by symmetry)
    H26, part = rG:
      printed: -8.80371e-9
      correct: -8.80371e-8
      reason: The power of ten is off by one.
    H26, part = rH: -6.26120e-8
    H26, part = rs: 7.46258e-9
    H26, part = finite-volume: dash (same by symmetry)
    H29, part = rG: 1.72502e-9
    H29, part = rH: -6.94178e-9
    H29, part = rs: -1.33169e-8
    H29, part = finite-volume: dash (same by symmetry)

  5.1:
    point: L = infinity, mu = 0.77
    H, masses = 0.1395 0.1395 0.1395, p2 = -0.01946025: -3.73840e-5
    H, masses = 0.1395 0.1395 0.495, p2 = -0.245025: -6.74071e-5
