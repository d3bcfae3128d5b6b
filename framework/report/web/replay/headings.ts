// Which way one vehicle faces at any time, by the same rules as a run database's `headings`.

import {lastAtMost} from '../numbers';

import type {Track} from './track';

/** The start and the end of the turn on the spot between two times, if there is one. */
type TurnFinder = (from: number, to: number) => [number, number]|undefined;

export class Headings {
  private readonly times = [0];
  /** Linear between the times. They are not wrapped, so no turn goes the long way round. */
  private readonly degrees = [0];

  constructor(track: Track, turnIn: TurnFinder, reversingAngle: number|null) {
    let before: {course: number, end: number}|undefined;
    for (let i = 1; i < track.times.length; i++) {
      const [a, b] = [track.spotOf(i - 1), track.spotOf(i)];
      if (a.level !== b.level || (a.x === b.x && a.y === b.y)) continue;
      const course = Math.round(1000 * Math.atan2(b.y - a.y, b.x - a.x) * 180 / Math.PI);
      const bend = (180_000 - ((before?.course ?? 0) - course + 540_000) % 360_000) / 1000;
      const start = track.times[i - 1];
      if (!before) {
        this.degrees[0] = bend;
      } else if (bend !== 0) {
        const reverses = Math.abs(bend) > (reversingAngle ?? Infinity);
        const heading = this.degrees[this.degrees.length - 1];
        this.times.push(...turnIn(before.end, start) ?? [start, start]);
        this.degrees.push(heading, heading + bend - (reverses ? 180 * Math.sign(bend) : 0));
      }
      before = {course, end: track.times[i]};
    }
  }

  at(time: number): number {
    const {times, degrees} = this;
    const i = Math.max(0, lastAtMost(times, time));
    if (i + 1 === times.length || time <= times[i]) return degrees[i];
    return degrees[i] +
        (degrees[i + 1] - degrees[i]) * (time - times[i]) / (times[i + 1] - times[i]);
  }
}
