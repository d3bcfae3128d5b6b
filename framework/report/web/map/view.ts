// Which part of the floor is on screen: from metres to pixels.

import type {Bounds} from '../data';
import {clamp} from '../numbers';

import type {Spot} from './geometry';

export class View {
  width = 1;
  height = 1;
  level = 0;
  /** Pixels to the metre. */
  scale = 1;
  /** The point in the middle of the screen. */
  x = 0;
  y = 0;

  /** `up` is 1 where y grows up the screen, and -1 where it grows down. */
  constructor(private readonly up: number) {}

  left(spot: {x: number}): number {
    return this.width / 2 + (spot.x - this.x) * this.scale;
  }

  top(spot: {y: number}): number {
    return this.height / 2 - (spot.y - this.y) * this.scale * this.up;
  }

  /** The spot that shows `rise` pixels above another. */
  above(spot: Spot, rise: number): Spot {
    return {...spot, y: spot.y + rise / this.scale * this.up};
  }

  /** The direction on the screen of an angle from +x towards +y. */
  direction(angle: number): [number, number] {
    return [Math.cos(angle), -Math.sin(angle) * this.up];
  }

  /** Whether any of the box round two spots is within `margin` pixels of the screen. */
  meets(a: Spot, b: Spot, margin = 16): boolean {
    if (a.level !== this.level && b.level !== this.level) return false;
    const across = (this.width / 2 + margin) / this.scale;
    const down = (this.height / 2 + margin) / this.scale;
    return Math.max(a.x, b.x) >= this.x - across && Math.min(a.x, b.x) <= this.x + across &&
        Math.max(a.y, b.y) >= this.y - down && Math.min(a.y, b.y) <= this.y + down;
  }

  shows(spot: Spot, margin = 16): boolean {
    return this.meets(spot, spot, margin);
  }

  /** Shows all of `bounds`, and `border` metres round it. */
  fit(bounds: Bounds, border: number): void {
    const room = (pixels: number) => Math.max(pixels - 88, 0.86 * pixels);
    this.x = (bounds.left + bounds.right) / 2;
    this.y = (bounds.bottom + bounds.top) / 2;
    this.scale = Math.min(
        room(this.width) / (bounds.right - bounds.left + 2 * border),
        room(this.height) / (bounds.top - bounds.bottom + 2 * border));
  }

  pan(right: number, down: number): void {
    this.x -= right / this.scale;
    this.y += down / this.scale * this.up;
  }

  /** Keeps the point under the given pixel where it is. */
  zoom(factor: number, left: number, top: number): void {
    const [right, down] = [left - this.width / 2, top - this.height / 2];
    this.pan(-right, -down);
    this.scale = clamp(this.scale * factor, 1e-6, 1e4);
    this.pan(right, down);
  }

  /** Whether a line through some spots passes within `reach` pixels of a pixel. */
  touches(course: Spot[], left: number, top: number, reach: number): boolean {
    return course.slice(1).some((b, i) => {
      const a = course[i];
      const [x, y] = [left - this.left(a), top - this.top(a)];
      const [u, v] = [this.left(b) - this.left(a), this.top(b) - this.top(a)];
      const along = clamp((x * u + y * v) / (u * u + v * v) || 0, 0, 1);
      return this.meets(a, b) && Math.hypot(x - along * u, y - along * v) <= reach;
    });
  }

  /** The position in `spots` of the one nearest to a pixel, within `reach` pixels; or -1. */
  nearest(spots: Spot[], left: number, top: number, reach: number): number {
    let [best, least] = [-1, reach * reach];
    spots.forEach((spot, i) => {
      const square = (this.left(spot) - left) ** 2 + (this.top(spot) - top) ** 2;
      if (square < least && spot.level === this.level) [best, least] = [i, square];
    });
    return best;
  }
}
