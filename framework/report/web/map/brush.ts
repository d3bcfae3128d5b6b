// Draws shapes at spots of the floor, with sizes in pixels, and skips what is off the screen.

import {colour, font} from '../palette';

import {type Figure, regular} from './figures';
import {boundsOf, lengthAlong, middleOf, type Spot} from './geometry';
import type {View} from './view';

export class Brush {
  constructor(readonly pen: CanvasRenderingContext2D, readonly view: View) {
    pen.lineJoin = 'round';
    pen.font = `500 11px ${font}`;
    pen.textAlign = 'center';
    pen.textBaseline = 'middle';
  }

  private circle(spot: Spot, radius: number): boolean {
    if (!this.view.shows(spot, radius + 4)) return false;
    this.pen.beginPath();
    this.pen.arc(this.view.left(spot), this.view.top(spot), radius, 0, 2 * Math.PI);
    return true;
  }

  disc(spot: Spot, radius: number, tint: string): void {
    if (!this.circle(spot, radius)) return;
    this.pen.fillStyle = tint;
    this.pen.fill();
  }

  ring(spot: Spot, radius: number, tint: string, width: number): void {
    if (!this.circle(spot, radius)) return;
    this.pen.strokeStyle = tint;
    this.pen.lineWidth = width;
    this.pen.stroke();
  }

  square(spot: Spot, side: number, tint: string): void {
    if (!this.view.shows(spot)) return;
    this.pen.fillStyle = tint;
    this.pen.fillRect(this.view.left(spot) - side / 2, this.view.top(spot) - side / 2, side, side);
  }

  /**
   * Makes the pen's path a figure round a spot. Its corners are in units of `size`, y downwards.
   */
  private trace(spot: Spot, figure: Figure, size: number): boolean {
    const {pen, view} = this;
    if (!view.shows(spot, 2 * size + 4)) return false;
    pen.beginPath();
    for (const [x, y] of figure) pen.lineTo(view.left(spot) + size * x, view.top(spot) + size * y);
    pen.closePath();
    return true;
  }

  /** A filled figure, or a disc if it has no corners. */
  figure(spot: Spot, figure: Figure, size: number, tint: string): void {
    if (figure.length === 0) return this.disc(spot, size, tint);
    if (!this.trace(spot, figure, size)) return;
    this.pen.fillStyle = tint;
    this.pen.fill();
  }

  /** A regular outline with its first corner at the top, white inside. */
  polygon(spot: Spot, corners: number, radius: number, tint: string): void {
    const {pen} = this;
    if (!this.trace(spot, regular(corners), radius)) return;
    pen.fillStyle = colour.paper;
    pen.fill();
    pen.strokeStyle = tint;
    pen.lineWidth = Math.min(1.5, radius / 3);
    pen.stroke();
  }

  /** Fills the area inside each outline. */
  areas(outlines: Spot[][], tint: string): void {
    const {pen, view} = this;
    // An edge of the same tint hides the seams between areas that touch.
    pen.fillStyle = pen.strokeStyle = tint;
    pen.lineWidth = 0.6;
    for (const outline of outlines) {
      const [{level}, {left, right, bottom, top}] = [outline[0], boundsOf(outline)];
      if (!view.meets({x: left, y: bottom, level}, {x: right, y: top, level})) continue;
      pen.beginPath();
      for (const spot of outline) pen.lineTo(view.left(spot), view.top(spot));
      pen.fill();
      pen.stroke();
    }
  }

  /** Strokes a line through the spots of each item. */
  lines<T>(
      items: T[], courseOf: (item: T) => Spot[], tint: string, width: number,
      cap: CanvasLineCap = 'round'): void {
    const {pen, view} = this;
    // One huge path is much slower to fill than many small ones.
    const batch = 32;
    let count = 0;
    pen.strokeStyle = tint;
    pen.lineWidth = width;
    pen.lineCap = width > 1 ? cap : 'butt';
    pen.beginPath();
    for (const item of items) {
      const course = courseOf(item);
      if (!course.some((spot, i) => i > 0 && view.meets(course[i - 1], spot))) continue;
      pen.moveTo(view.left(course[0]), view.top(course[0]));
      for (let i = 1; i < course.length; i++) pen.lineTo(view.left(course[i]), view.top(course[i]));
      if (++count % batch !== 0) continue;
      pen.stroke();
      pen.beginPath();
    }
    pen.stroke();
  }

  /** An arrowhead half-way along a line, if there is room for it. */
  arrow(course: Spot[], size: number, tint: string): void {
    const {pen, view} = this;
    if (lengthAlong(course) * view.scale < 3.5 * size) return;
    const middle = middleOf(course);
    if (!view.meets(middle, {...middle, level: course[course.length - 1].level})) return;
    const [x, y] = [view.left(middle), view.top(middle)];
    const [u, v] = view.direction(middle.angle).map(part => size * part);
    pen.beginPath();
    pen.moveTo(x + u, y + v);
    pen.lineTo(x - 0.7 * (u + v), y - 0.7 * (v - u));
    pen.lineTo(x - 0.7 * (u - v), y - 0.7 * (v + u));
    pen.fillStyle = tint;
    pen.fill();
  }

  /** The point that makes a disc of this radius a drop, reaching `length` in a direction. */
  nose(spot: Spot, angle: number, radius: number, length: number, tint: string): void {
    const {pen, view} = this;
    const spread = Math.acos(radius / length);
    pen.beginPath();
    for (const [turn, reach] of [[-spread, radius], [0, length], [spread, radius]]) {
      const [u, v] = view.direction(angle + turn);
      pen.lineTo(view.left(spot) + reach * u, view.top(spot) + reach * v);
    }
    pen.fillStyle = tint;
    pen.fill();
  }

  cross(spot: Spot, reach: number, tint: string): void {
    const metres = reach / this.view.scale;
    const stroke = (slope: number) => [-metres, metres].map(
        step => ({x: spot.x + step, y: spot.y + slope * step, level: spot.level}));
    this.lines([1, -1], stroke, tint, Math.min(2, reach / 2));
  }

  /** Text with a white edge, centred `rise` pixels above the spot. */
  label(spot: Spot, rise: number, text: string, tint: string): void {
    const {pen, view} = this;
    if (!view.shows(spot)) return;
    pen.strokeStyle = colour.paper;
    pen.lineWidth = 3;
    pen.strokeText(text, view.left(spot), view.top(spot) - rise);
    pen.fillStyle = tint;
    pen.fillText(text, view.left(spot), view.top(spot) - rise);
  }

  /** A filled disc with a short text in it, `rise` pixels above the spot. */
  pin(spot: Spot, rise: number, text: string, tint: string): void {
    const head = this.view.above(spot, rise);
    if (!this.view.shows(head)) return;
    const radius = Math.max(9, this.pen.measureText(text).width / 2 + 3);
    this.lines([head], () => [spot, head], tint, 1.5);
    this.disc(head, radius + 1.5, colour.paper);
    this.disc(head, radius, tint);
    this.pen.fillStyle = colour.paper;
    this.pen.fillText(text, this.view.left(head), this.view.top(head) + 0.5);
  }
}
