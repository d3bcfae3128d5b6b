// Where one vehicle is at any time: on the straight line between two of its waypoints.

import type {TrackData} from '../data';
import type {Floor} from '../map/floor';
import type {Spot} from '../map/geometry';
import {clamp, lastAtMost, runningSum} from '../numbers';

export interface Pose extends Spot {
  /** The level that it is bound for. In a lift it is on both. */
  nextLevel: number;
  /** The place that it stands at or last passed, and the one that it is bound for. */
  from: number;
  to: number;
}

export class Track {
  readonly name: string;
  /** A position in the floor's classes. */
  readonly kind: number;
  readonly times: Float64Array;
  readonly places: Int32Array;
  private readonly headings?: Float64Array;

  constructor(data: TrackData, ticksPerSecond: number, private readonly floor: Floor) {
    this.name = data.name;
    this.kind = data.class;
    this.times = runningSum(data.time, ticksPerSecond);
    this.places = new Int32Array(runningSum(data.place));
    this.headings = data.heading && runningSum(data.heading, 100);
  }

  /**
   * If it has headings. It faces one way for the whole of a drive, and turns evenly on the spot.
   */
  headingAt(time: number): number|undefined {
    if (!this.headings) return undefined;
    const [i, j, along] = this.stepAt(time);
    const from = this.places[i] === this.places[j] ? this.headings[i] : this.headings[j];
    return from + (this.headings[j] - from) * along;
  }

  /** The waypoints before and after, and the share of the time between them that has passed. */
  private stepAt(time: number): [number, number, number] {
    const {times} = this;
    const passed = lastAtMost(times, time);
    const [i, j] = [Math.max(passed, 0), Math.min(passed + 1, times.length - 1)];
    return [i, j, times[j] > times[i] ? clamp((time - times[i]) / (times[j] - times[i]), 0, 1) : 0];
  }

  spotOf(waypoint: number): Spot {
    return this.floor.spots[this.places[waypoint]];
  }

  /** The node that it stands at or last passed, and the one that it is bound for, if any. */
  nodesAt(time: number): [number|undefined, number|undefined] {
    const {times, places} = this;
    const nodeFrom = (i: number, step: number) => {
      while (places[i] >= this.floor.nodes.length) i += step;
      return places[i];
    };
    const passed = lastAtMost(times, time);
    return [nodeFrom(Math.max(passed, 0), -1), nodeFrom(Math.min(passed + 1, times.length - 1), 1)];
  }

  poseAt(time: number): Pose {
    const {places} = this;
    const [i, j, along] = this.stepAt(time);
    const [a, b] = [this.spotOf(i), this.spotOf(j)];
    return {
      x: a.x + (b.x - a.x) * along,
      y: a.y + (b.y - a.y) * along,
      level: a.level,
      nextLevel: b.level,
      from: places[i],
      to: places[j],
    };
  }

  /** The straight pieces that it drives between two times. */
  legs(start: number, end: number): [Spot, Spot][] {
    const spots: Spot[] = [this.poseAt(start)];
    for (let i = lastAtMost(this.times, start) + 1; this.times[i] < end; i++) {
      spots.push(this.spotOf(i));
    }
    spots.push(this.poseAt(end));
    return spots.slice(1).map((spot, i) => [spots[i], spot]);
  }
}
