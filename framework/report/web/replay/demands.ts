// The demands of a run, unpacked from their columns.

import type {Cause, RunReport} from '../data';
import {runningSum} from '../numbers';

export interface Demand {
  id: string;
  pickup: number;
  dropoff: number;
  vehicle: number|null;
  release: number;
  /** When its vehicle set to work on it. */
  began: number;
  pickedUp: number|null;
  delivered: number|null;
  serviceTime: number|null;
  /** Whether the figures count it: it was released after the warm-up. */
  measured: boolean;
  /** The part of its service time that a cause took, to a tenth of a second. */
  timeOf(cause: Cause): number;
}

export function demandsOf({demands: data, causes, ticksPerSecond, warmup}: RunReport): Demand[] {
  const releases = runningSum(data.release);
  const tenths = Object.fromEntries(causes.map((cause, i) => [cause, data.tenths[i]]));
  return data.id.map((id, i) => {
    const after = (ticks: number) => (releases[i] + ticks) / ticksPerSecond;
    const [pickedUp, delivered] = [data.pickedUp[i], data.delivered[i]];
    return {
      id,
      pickup: data.pickup[i],
      dropoff: data.dropoff[i],
      vehicle: data.vehicle[i],
      release: after(0),
      began: after(data.began[i]),
      pickedUp: pickedUp === null ? null : after(pickedUp),
      delivered: delivered === null ? null : after(delivered),
      serviceTime: delivered === null ? null : delivered / ticksPerSecond,
      measured: after(0) >= warmup,
      timeOf: cause => tenths[cause][i] / 10,
    };
  });
}
