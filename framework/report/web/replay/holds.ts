// When each vehicle was held, whom it waited for, and why.

import type {Cause, RunReport} from '../data';
import {lastAtMost, runningSum} from '../numbers';

export interface Hold {
  vehicle: number;
  start: number;
  end: number;
  cause: Cause;
  /** The vehicle that was in its way, and the one at the head of the queue. */
  blocker: number|null;
  head: number|null;
  /** The station that it queued for, or the ends of the closed lane. */
  nodes: number[];
}

export function lengthOf({start, end}: Hold): number {
  return end - start;
}

export class Holds {
  /** Those that end after the warm-up, the longest first. */
  readonly longest: Hold[];
  private readonly byVehicle: Hold[][];
  private readonly starts: number[][];

  constructor(private readonly run: RunReport) {
    const {holds: data, ticksPerSecond} = run;
    this.byVehicle = run.tracks.map(() => []);
    runningSum(data.start).forEach((ticks, i) => this.byVehicle[data.vehicle[i]].push({
      vehicle: data.vehicle[i],
      start: ticks / ticksPerSecond,
      end: (ticks + data.length[i]) / ticksPerSecond,
      cause: run.causes[data.cause[i]],
      blocker: data.blocker[i],
      head: data.head[i],
      nodes: data.nodes[i],
    }));
    this.starts = this.byVehicle.map(holds => holds.map(({start}) => start));
    this.longest = this.byVehicle.flat()
                       .filter(({end}) => end > run.warmup)
                       .sort((a, b) => lengthOf(b) - lengthOf(a));
  }

  at(vehicle: number, time: number): Hold|undefined {
    const hold = this.byVehicle[vehicle][lastAtMost(this.starts[vehicle], time)];
    return hold && time < hold.end ? hold : undefined;
  }

  between(vehicle: number, from: number, to: number): Hold[] {
    return this.byVehicle[vehicle].filter(({start, end}) => end > from && start < to);
  }

  /** Such as "Waits for v2, behind v5, which uses the station Dock-1". */
  reasonFor({cause, blocker, head, nodes}: Hold): string {
    const {tracks, floor: {ids}} = this.run;
    const places = nodes.map(node => ids[node]).join(' ↔ ');
    if (blocker === null) {
      if (cause === 'closure') return `Waits for the closed lane ${places}`;
      return cause === 'unexplained' ? 'The log shows nothing in its way' :
                                       'Waits for traffic; the log does not show for whom';
    }
    const behind = head === null || head === blocker ? '' : `, behind ${tracks[head].name}`;
    const clauses: Partial<Record<Cause, string>> = {
      station: places === '' ? 'loads or unloads' : `uses the station ${places}`,
      stop: 'has stopped',
      closure: `waits for the closed lane ${places}`,
      lift: 'uses or waits for a lift',
      unexplained: 'stands with no cause in the log',
    };
    return `Waits for ${tracks[blocker].name}${behind}, which ${clauses[cause] ?? 'goes first'}`;
  }
}
