// Draws a vehicle's true outline on the floor.

import type {Outline} from '../data';

import type {Brush} from './brush';
import type {Spot} from './geometry';

const cornersOfADisc = 32;

/** How far it reaches from the point that follows the lane. */
export function reachOf({x, y, radius}: Outline): number {
  return Math.max(radius, ...x.map((ahead, i) => Math.hypot(ahead, y[i])));
}

/** The least distance across it. */
export function widthOf({x, y, radius}: Outline): number {
  const span = (values: number[]) => Math.max(...values) - Math.min(...values);
  return x.length > 0 ? Math.min(span(x), span(y)) : 2 * radius;
}

export function paintOutline(
    brush: Brush, outline: Outline, spot: Spot, degrees: number, fill: string, edge: string): void {
  const [cos, sin] = [Math.cos(degrees * Math.PI / 180), Math.sin(degrees * Math.PI / 180)];
  const onRim = (_: unknown, i: number) => [Math.cos, Math.sin].map(
      part => outline.radius * part(2 * Math.PI * i / cornersOfADisc));
  const own = outline.x.length > 0 ? outline.x.map((x, i) => [x, outline.y[i]]) :
                                     Array.from({length: cornersOfADisc}, onRim);
  const corners = own.map(
      ([x, y]) =>
          ({x: spot.x + x * cos - y * sin, y: spot.y + x * sin + y * cos, level: spot.level}));
  brush.areas([corners], fill);
  brush.lines([[...corners, corners[0]]], each => each, edge, 1);
}
