// The lanes that were closed in a run, and how the map shows them.

import type {HindranceData, RunReport} from '../data';
import type {Brush} from '../map/brush';
import type {Floor} from '../map/floor';
import {middleOf, type Spot} from '../map/geometry';
import {colour} from '../palette';

export interface Closure extends HindranceData {
  title: string;
  /** Of each lane between its two nodes. */
  courses: Spot[][];
}

export function closuresOf(run: RunReport, floor: Floor): Closure[] {
  const key = (a: number, b: number) => `${Math.min(a, b)} ${Math.max(a, b)}`;
  const courses = new Map<string, Spot[][]>();
  const closures = run.hindrances.flatMap(hindrance => {
    if (!hindrance.ends) return [];
    const [from, to] = hindrance.ends;
    const lanes = courses.get(key(from, to)) ?? [];
    courses.set(key(from, to), lanes);
    const title = `${floor.data.ids[from]} ↔ ${floor.data.ids[to]} closed`;
    return [{...hindrance, title, courses: lanes}];
  });
  if (closures.length === 0) return [];
  for (const lane of floor.lanes) courses.get(key(lane.from, lane.to))?.push(floor.courseOf(lane));
  return closures;
}

export function paintClosures(brush: Brush, closures: Closure[], time: number): void {
  for (const {start, end, courses} of closures) {
    if (time < start || time >= end) continue;
    brush.lines(courses, course => course, colour.stopped, 4);
    for (const course of courses) {
      // A lift is marked on both of its levels.
      for (const {level} of [course[0], course[course.length - 1]]) {
        const middle = {...middleOf(course), level};
        brush.disc(middle, 8, colour.paper);
        brush.cross(middle, 4.5, colour.stopped);
      }
    }
  }
}
