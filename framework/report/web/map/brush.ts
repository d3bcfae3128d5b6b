// Draws shapes at spots of the floor, with sizes in pixels, and skips what is off the screen.

import {colour, font} from '../palette';

import type {Spot} from './floor';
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

  /** A regular outline with its first corner at the top, white inside. */
  polygon(spot: Spot, corners: number, radius: number, tint: string): void {
    const {pen, view} = this;
    if (!view.shows(spot)) return;
    pen.beginPath();
    for (let i = 0; i < corners; i++) {
      const angle = 2 * Math.PI * i / corners;
      pen.lineTo(
          view.left(spot) + radius * Math.sin(angle), view.top(spot) - radius * Math.cos(angle));
    }
    pen.closePath();
    pen.fillStyle = colour.paper;
    pen.fill();
    pen.strokeStyle = tint;
    pen.lineWidth = Math.min(1.5, radius / 3);
    pen.stroke();
  }

  /** Strokes a straight line for each item. */
  lines<T>(
      items: T[], ends: (item: T) => [Spot, Spot], tint: string, width: number,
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
      const [a, b] = ends(item);
      if (!view.meets(a, b)) continue;
      pen.moveTo(view.left(a), view.top(a));
      pen.lineTo(view.left(b), view.top(b));
      if (++count % batch !== 0) continue;
      pen.stroke();
      pen.beginPath();
    }
    pen.stroke();
  }

  /** An arrowhead half-way from `a` to `b`, if there is room for it. */
  arrow(a: Spot, b: Spot, size: number, tint: string): void {
    const {pen, view} = this;
    const [across, down] = [view.left(b) - view.left(a), view.top(b) - view.top(a)];
    const length = Math.hypot(across, down);
    if (length < 3.5 * size || !view.meets(a, b)) return;
    const [x, y] = [view.left(a) + across / 2, view.top(a) + down / 2];
    const [u, v] = [size * across / length, size * down / length];
    pen.beginPath();
    pen.moveTo(x + u, y + v);
    pen.lineTo(x - 0.7 * (u + v), y - 0.7 * (v - u));
    pen.lineTo(x - 0.7 * (u - v), y - 0.7 * (v + u));
    pen.fillStyle = tint;
    pen.fill();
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
