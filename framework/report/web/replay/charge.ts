// A vehicle's charge at any time, and the times when it was flat.

import type {ChargeData} from '../data';
import {clamp, lastAtMost, runningSum, smallest} from '../numbers';

/** The steps in which the data give a full battery. */
const full = 10_000;

/** One vehicle's, as a share of its capacity. */
export class Charge {
  /** The start and the end of each stretch with an empty battery. */
  readonly flat: [number, number][] = [];
  private readonly times: Float64Array;
  private readonly shares: Float64Array;

  constructor(data: ChargeData, ticksPerSecond: number) {
    this.times = runningSum(data.time, ticksPerSecond);
    this.shares = runningSum(data.charge, full);
    this.shares.forEach((share, i) => {
      if (share > 0) return;
      if (this.shares[i - 1] !== 0) this.flat.push([this.times[i], this.times[i]]);
      this.flat[this.flat.length - 1][1] = this.times[i];
    });
  }

  at(time: number): number {
    const {times, shares} = this;
    const i = Math.max(0, lastAtMost(times, time));
    if (i + 1 === times.length) return shares[i];
    const along = clamp((time - times[i]) / (times[i + 1] - times[i]) || 0, 0, 1);
    return shares[i] + along * (shares[i + 1] - shares[i]);
  }

  /** The least between two times. */
  lowest(from: number, to: number): number {
    let least = Math.min(this.at(from), this.at(to));
    for (let i = lastAtMost(this.times, from) + 1; this.times[i] < to; i++) {
      least = Math.min(least, this.shares[i]);
    }
    return least;
  }
}

/** The least that any of them has between two times. */
export function lowestOf(charges: Charge[], from = 0, to = Number.MAX_VALUE): number {
  return smallest(charges.map(charge => charge.lowest(from, to)));
}
