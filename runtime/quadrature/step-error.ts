// The error of the trapezoid rule, from what its own nodes show. docs/method.md explains it.
// The constants are also compiled into the inner loops.

/**
 * The alternating sum is the real part of a complex number, and can vanish by an accident of phase. Its slope, the same
 * sum times the distance from the peak, then does not. A slope is log(1/ripple)/π times the larger: about 3.
 */
export const SLOPE_WEIGHT = 0.3;

/** Above this ripple the peak is not resolved, and the value can be off by several times the ripple itself. */
export const RESOLVED_BELOW = 0.1;
export const UNRESOLVED_FACTOR = 4.0;

/** A single ripple can be small by chance, and gets this factor. A sum over the ripples of many rows needs none. */
export const SAFETY = 4;

/**
 * The relative error of a sum whose `ripple` is the relative error of the same sum with twice the step.
 * Halving the step multiplies that by the ripple again, but by no less than the `damping` of its narrowest feature.
 */
export function stepError(ripple: number, damping: number): number {
  return ripple * (ripple < RESOLVED_BELOW ? Math.max(ripple, damping) : UNRESOLVED_FACTOR);
}

/** A feature of an integrand, such as a peak, in the variable of an axis. */
export interface Feature {
  /** The distance of its nearest singularity from the real axis. */
  readonly strip: number;
  /** The curvature of its logarithm at the top. */
  readonly sharpness: number;
}

/**
 * By how much halving the step reduces a feature's error. Its Fourier transform falls like a Gaussian at first, and from
 * where the singularity takes over like exp(−frequency × strip). The error is that transform at 2π/step.
 */
export function dampingOf({ strip, sharpness }: Feature, step: number): number {
  const fall = (frequency: number) =>
    frequency < strip * sharpness
      ? frequency ** 2 / (2 * sharpness)
      : strip * (frequency - (strip * sharpness) / 2);
  return Math.exp(fall(Math.PI / step) - fall((2 * Math.PI) / step));
}

/**
 * What lies beyond the last node of an axis, in units of that node's term. On every axis here the integrand falls at
 * least like exp(−v) out there, so the rest is a geometric series. It counts twice, for a logarithm that may go with it.
 */
export const tailFactor = (step: number) => 2 / Math.expm1(step);
