# Abbreviations that every formula may use. p is the momentum that flows through the output in question.
format: 1

formula-abbreviations:
  ours:
    loop: 1/(16*pi^2)
    Ainf(m): infinite(A(m))
    # The bubble at zero momentum, which is the tadpole with a double pole.
    B0(m): poles(2, A(m))
    # Lorentz scalars, which hold in any box and frame. In the cube at rest they are -A23, H1 and p^2*H21 - H27.
    App(m): tadpole(4*(p.r)^2/p^2 - r^2, m)/3
    Hp(a, b, c): sunset(p.r/p^2, a, b, c)
    Hpp(a, b, c): sunset(4*(p.r)^2/p^2 - r^2, a, b, c)/3
