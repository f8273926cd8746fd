// What a fit asks for: on each of many ensembles, the sunsets of the six two-loop SU(3) corrections to the masses
// and decay constants (Bijnens and Rössler, arXiv:1411.6384).
import { kernels } from "sunsetgen/kernels";
import { su3, sunset } from "sunsetgen";

/** @import { FormulaOptions, Options } from "sunsetgen" */
/** @import { Ensemble, Meson, Pass, Random } from "./types.js" */

const ENSEMBLES = 24;

/** For each meson on shell, the lines of its sunsets. A decay constant needs their derivatives by p². */
const SUNSETS = {
  pi: ["pi pi pi", "pi K K", "K pi K", "pi eta eta", "K K eta", "eta K K"],
  K: ["K K K", "pi pi K", "K pi pi", "pi K eta", "K pi eta", "K eta eta"],
  eta: ["eta eta eta", "pi pi eta", "pi K K", "K K eta", "eta K K"],
};
/** @type {Options[]} */
const OPTIONS = /** @type {const} */ ([undefined, "p2"]).map((derivative) => ({
  tolerance: 1e-6,
  components: ["H", "H1", "H21", "H27"],
  derivative,
}));

/** @type {(random: Random) => Ensemble[]} */
export const drawEnsembles = (random) =>
  Array.from({ length: ENSEMBLES }, () => {
    const [pi, K] = [random.between(0.13, 0.42), random.between(0.42, 0.55)];
    return { pi, K, eta: Math.sqrt((4 * K * K - pi * pi) / 3), L: random.between(3, 6.5) / pi, mu: 0.77 };
  });

const CONSTANTS = kernels.formulas.su3.constants?.values;

/**
 * One step of a fit, which moves every mass a little.
 * @type {(options: FormulaOptions) => Pass}
 */
export const mesonPass = (options) => (ensembles, random) => {
  for (const { pi, K, L, mu } of ensembles) {
    const [mpi, mK] = [pi, K].map((mass) => mass * random.between(0.998, 1.002));
    if (!su3({ mpi, mK, Fpi: 0.0922, L, mu, ...CONSTANTS }, { tolerance: 1e-6, ...options }).converged)
      throw new Error("the fit did not converge");
  }
};

/**
 * The same step, with each sunset as a call of its own.
 * @type {Pass}
 */
export function sunsetPass(ensembles, random) {
  for (const ensemble of ensembles) {
    const scale = random.between(0.998, 1.002);
    /** @param {string} meson */
    const massOf = (meson) => scale * ensemble[/** @type {Meson} */ (meson)];
    for (const [meson, sunsets] of Object.entries(SUNSETS)) {
      for (const lines of sunsets) {
        const masses = lines.split(" ").map(massOf);
        const input = { masses, p2: -(massOf(meson) ** 2), L: ensemble.L, mu: ensemble.mu };
        if (!OPTIONS.every((options) => sunset(input, options).converged))
          throw new Error("the fit did not converge");
      }
    }
  }
}
