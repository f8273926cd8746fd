# What the paper states about the sunset in a general frame, for the audit to check.
format: 1

# The exponent of (4.27) is -λZ - Y/λ + iS.
claims-rs-exponent:
  4.26:
    S:
      printed: -y*z/sigma*lr.p - x*z/sigma*ls.p
      correct: y*z/sigma*lr.p + x*z/sigma*ls.p
      reason: The sign is that of the phase in (4.24), but (4.27) has exp(+iS).
    Y: y/(4*sigma)*lr^2 + x/(4*sigma)*ls^2 + z/(4*sigma)*ln^2
    Z: x*m1^2 + y*m2^2 + z*m3^2 + x*y*z/sigma*p^2

# sunset(X, a,b,c) is <<X>>(a,b,c).
claims-identities:
  4.31:
    1: sunset(1, 1,2,3) = sunset(1, 2,1,3) = sunset(1, 3,2,1)
    r[mu]: sunset(r[mu], 1,2,3) = sunset(r[mu], 1,3,2)
    s[mu]: sunset(s[mu], 1,2,3) = sunset(r[mu], 2,1,3)
    r[mu]*r[nu]: sunset(r[mu]*r[nu], 1,2,3) = sunset(r[mu]*r[nu], 1,3,2)
    s[mu]*s[nu]: sunset(s[mu]*s[nu], 1,2,3) = sunset(r[mu]*r[nu], 2,1,3)
    r[mu]*s[nu]:
      printed: sunset(r[mu]*s[nu], 1,2,3) = sunset(r[mu]*s[nu], 2,1,3)
      correct: sunset(r[mu]*s[nu], 1,2,3) = sunset(r[nu]*s[mu], 2,1,3)
      reason: Interchanging r and s interchanges the indices too.
  4.32:
    sum of momenta: p[mu]*sunset(1, 1,2,3) = sunset(r[mu], 1,2,3) + sunset(r[mu], 2,1,3) + sunset(r[mu], 3,1,2)
    symmetric part: >-
      sunset(r[mu]*s[nu] + s[mu]*r[nu], 1,2,3) = sunset(r[mu]*r[nu], 3,1,2) - sunset(r[mu]*r[nu], 1,2,3)
      - sunset(r[mu]*r[nu], 2,1,3) - p[mu]*sunset(r[nu], 3,1,2) - p[nu]*sunset(r[mu], 3,1,2)
      + p[mu]*p[nu]*sunset(1, 1,2,3)
  4.33:
    symmetric part: >-
      r[mu]*s[nu] + s[mu]*r[nu] = (r + s - p)[mu]*(r + s - p)[nu] - r[mu]*r[nu] - s[mu]*s[nu]
      - p[mu]*(-r - s + p)[nu] - (-r - s + p)[mu]*p[nu] + p[mu]*p[nu]

  # wound(X) is <<X>>_r, x its Feynman parameter, and dl the gradient with respect to lr.
  4.44:
    r[mu]: wound(r[mu]) = -i*dl[mu]*wound(1)
  4.45:
    s[mu]:
      printed: wound(s[mu]) = wound(x*r[mu]) - p[mu]*wound(x)
      correct: wound(s[mu]) = -wound(x*r[mu]) + p[mu]*wound(x)
      reason: The shift of s is −x(r − p), as in (4.39), so the right side has the wrong sign.
      changes: never
