# The parts of sector r that are tadpoles: A, the divergence, and G.
# tadpole(X) is ⌊X⌋^V(n1, m1²), and every log m² means log(m²/μ²).
format: 1

rA:
  4.41:
    1 for n11: lambda0/(16*pi^2)*tadpole(1)
    r[mu] for n11: 0
    s[mu] for n11: lambda0/(16*pi^2)*p[mu]/2*tadpole(1)
    r[mu]*r[nu] for n11: lambda0/(16*pi^2)*tadpole(r[mu]*r[nu])
    r[mu]*s[nu] for n11: lambda0/(16*pi^2)*(-1/2)*tadpole(r[mu]*r[nu])
    s[mu]*s[nu] for n11: >-
      lambda0/(16*pi^2)*((delta[mu,nu]*(-m2^2/4 - m3^2/4 - p^2/12) + p[mu]*p[nu]/3)*tadpole(1)
      + (1/3*delta[mu,alpha]*delta[nu,beta] - 1/12*delta[mu,nu]*delta[alpha,beta])*tadpole(r[alpha]*r[beta]))
    s[mu]*s[nu] for n21 n12: lambda0/(16*pi^2)*delta[mu,nu]/4*tadpole(1)
    s[mu]*s[nu] for n22: 0
    1 for n21 n12 n22: 0
    r[mu] for n21 n12 n22: 0
    s[mu] for n21 n12 n22: 0
    r[mu]*r[nu] for n21 n12 n22: 0
    r[mu]*s[nu] for n21 n12 n22: 0

rG:
  4.43:
    1 for n11: 1/(16*pi^2)*(-1 - log(m3^2))*tadpole(1)
    r[mu] for n11: 0
    s[mu] for n11: 1/(16*pi^2)*p[mu]/2*(-1 - log(m3^2))*tadpole(1)
    r[mu]*r[nu] for n11: 1/(16*pi^2)*(-1 - log(m3^2))*tadpole(r[mu]*r[nu])
    r[mu]*s[nu] for n11: 1/(16*pi^2)*1/2*(1 + log(m3^2))*tadpole(r[mu]*r[nu])
    s[mu]*s[nu] for n11: >-
      1/(16*pi^2)*((delta[mu,nu]*log(m3^2)*(m2^2/4 + m3^2/4 + p^2/12) - p[mu]*p[nu]/3*(1 + log(m3^2)))*tadpole(1)
      + (-1/3*delta[mu,alpha]*delta[nu,beta]*(1 + log(m3^2)) + 1/12*delta[mu,nu]*delta[alpha,beta]*log(m3^2))
      *tadpole(r[alpha]*r[beta]))
    s[mu]*s[nu] for n21 n12: 1/(16*pi^2)*(-delta[mu,nu])/4*(1 + log(m3^2))*tadpole(1)
    s[mu]*s[nu] for n22: 0
    1 for n21 n12 n22: 0
    r[mu] for n21 n12 n22: 0
    s[mu] for n21 n12 n22: 0
    r[mu]*r[nu] for n21 n12 n22: 0
    r[mu]*s[nu] for n21 n12 n22: 0

# With a twist ⌊r⌋ no longer vanishes, and these terms are added to those above.
# Only n11 has any.
rA-twisted:
  ours:
    1 for n11: 0
    r[mu] for n11: lambda0/(16*pi^2)*tadpole(r[mu])
    s[mu] for n11: -lambda0/(16*pi^2)/2*tadpole(r[mu])
    r[mu]*r[nu] for n11: 0
    r[mu]*s[nu] for n11: lambda0/(16*pi^2)*p[nu]/2*tadpole(r[mu])
    s[mu]*s[nu] for n11: lambda0/(16*pi^2)*tadpole(delta[mu,nu]*p.r/6 - {p,r}[mu,nu]/3)

rG-twisted:
  ours:
    1 for n11: 0
    r[mu] for n11: -(1 + log(m3^2))/(16*pi^2)*tadpole(r[mu])
    s[mu] for n11: (1 + log(m3^2))/(16*pi^2)/2*tadpole(r[mu])
    r[mu]*r[nu] for n11: 0
    r[mu]*s[nu] for n11: -(1 + log(m3^2))/(16*pi^2)*p[nu]/2*tadpole(r[mu])
    s[mu]*s[nu] for n11: 1/(16*pi^2)*tadpole((1 + log(m3^2))*{p,r}[mu,nu]/3 - log(m3^2)*delta[mu,nu]*p.r/6)
