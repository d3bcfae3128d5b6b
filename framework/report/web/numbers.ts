// Small sums on lists of numbers that may be too long to spread into a call.

export function clamp(value: number, low: number, high: number): number {
  return Math.min(high, Math.max(low, value));
}

export function largest(values: ArrayLike<number>): number {
  let result = -Infinity;
  for (let i = 0; i < values.length; i++) result = Math.max(result, values[i]);
  return result;
}

export function smallest(values: number[]): number {
  return -largest(values.map(value => -value));
}

export function indices(count: number): number[] {
  return Array.from({length: count}, (_, i) => i);
}

/** The positions of the `count` largest positive values, largest first. */
export function topIndices(values: ArrayLike<number>, count: number): number[] {
  const positive = indices(values.length).filter(i => values[i] > 0);
  return positive.sort((a, b) => values[b] - values[a]).slice(0, count);
}

/** The last position in a sorted list that holds at most `value`, or -1. */
export function lastAtMost(sorted: ArrayLike<number>, value: number): number {
  let [low, high] = [0, sorted.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (sorted[middle] <= value) {
      low = middle + 1;
    } else {
      high = middle;
    }
  }
  return low - 1;
}

/** Undoes the differencing that keeps the file small, and divides the result by `divisor`. */
export function runningSum(steps: number[], divisor = 1): Float64Array {
  const values = new Float64Array(steps.length);
  let sum = 0;
  for (let i = 0; i < steps.length; i++) {
    sum += steps[i];
    values[i] = sum / divisor;
  }
  return values;
}

/** The least of 1, 2 or 5 times a power of ten that is at least `rough`. */
export function roundStep(rough: number): number {
  const power = 10 ** Math.floor(Math.log10(rough));
  return power * ([1, 2, 5].find(factor => factor * power >= rough) ?? 10);
}
