// Points on a level, and the lines through them.

import type {Bounds} from '../data';

export interface Spot {
  x: number;
  y: number;
  level: number;
}

export function boundsOf(spots: Spot[]): Bounds {
  const {x, y} = spots[0] ?? {x: 0, y: 0};
  const bounds = {left: x, right: x, bottom: y, top: y};
  for (const spot of spots) {
    bounds.left = Math.min(bounds.left, spot.x);
    bounds.right = Math.max(bounds.right, spot.x);
    bounds.bottom = Math.min(bounds.bottom, spot.y);
    bounds.top = Math.max(bounds.top, spot.y);
  }
  return bounds;
}

export function lengthAlong(course: Spot[]): number {
  let length = 0;
  for (let i = 1; i < course.length; i++) {
    length += Math.hypot(course[i].x - course[i - 1].x, course[i].y - course[i - 1].y);
  }
  return length;
}

/** The point half-way along a line, and the direction there in radians from +x towards +y. */
export function middleOf(course: Spot[]): Spot&{angle: number} {
  let left = lengthAlong(course) / 2;
  for (let i = 1; i < course.length; i++) {
    const [a, b] = [course[i - 1], course[i]];
    const [dx, dy] = [b.x - a.x, b.y - a.y];
    const along = left / Math.hypot(dx, dy);
    if (along <= 1) {
      return {x: a.x + dx * along, y: a.y + dy * along, level: a.level, angle: Math.atan2(dy, dx)};
    }
    left -= Math.hypot(dx, dy);
  }
  return {...course[0], angle: 0};
}
