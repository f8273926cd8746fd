// J(n) = Σ_j (−y)^j/(j! Γ(n + j)), the average of a plane wave over a sphere in 2n dimensions.
// With z = 2√|y| it is (2/z)^(n−1) times J_(n−1)(z) for y > 0, and times I_(n−1)(z) for y < 0.

/** The orders of 𝒦 and J that a spec may use at L = ∞. Derivatives raise them. */
export const SPEC_ORDERS = { K: [-4, -1], J: [2, 5] };
/** Two derivatives by p² raise the order of J twice. */
const HIGHEST_J = SPEC_ORDERS.J[1] + 2;

/** From this z on, the asymptotic series of I reaches the last digit. */
const ASYMPTOTIC = 30;
/** The recurrence grows like a factorial, and with this start it has room for a fifth more than this z. */
const SEED = 1e-290;
export const LARGEST_OSCILLATING = 150;

/** e^(−z) I_ν(z) */
function asymptoticI(nu: number, z: number): number {
  let sum = 1;
  for (let k = 1, term = 1; Math.abs(term) > 1e-17; k++)
    sum += term *= ((2 * k - 1) ** 2 - 4 * nu * nu) / (8 * k * z);
  return sum / Math.sqrt(2 * Math.PI * z);
}

/**
 * Sets out[n] to factor × J(n) for 1 ≤ n ≤ HIGHEST_J; for y < 0, times e^(−z).
 * The recurrence J(n) = n J(n + 1) − y J(n + 2) is stable downwards, and forgets where it started (Miller).
 */
export function besselJ(y: number, factor: number, out: Float64Array): void {
  const root = Math.sqrt(Math.abs(y));
  const z = 2 * root;
  if (y < 0 && z > ASYMPTOTIC) {
    for (let n = HIGHEST_J; n > 0; n--)
      out[n] =
        n > HIGHEST_J - 2
          ? (factor * asymptoticI(n - 1, z)) / root ** (n - 1)
          : n * out[n + 1] - y * out[n + 2];
    return;
  }
  // It is normalised by 1 = J₀ + 2 J₂ + 2 J₄ + …, or by e^z = I₀ + 2 I₁ + 2 I₂ + …
  const odd = y < 0 ? root : 0;
  let here = SEED,
    above = 0,
    sum = 0;
  for (
    let n = 2 * Math.ceil((HIGHEST_J + 3 + z + 9 * Math.sqrt(Math.min(z, 6 + z / 4))) / 2);
    n > 0;
    n -= 2
  ) {
    above = n * here - y * above;
    here = (n - 1) * above - y * here;
    sum = here + odd * above + Math.abs(y) * sum;
    if (n > HIGHEST_J + 1) continue;
    out[n] = above;
    out[n - 1] = here;
  }
  const scale = 1 / (2 * sum - here);
  for (let n = 1; n <= HIGHEST_J; n++) out[n] = out[n] * scale * factor;
}
