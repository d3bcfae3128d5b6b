// Paints the vehicles, and the path ahead of a chosen one.

import {shortened} from '../format';
import type {Brush} from '../map/brush';
import type {Floor, Spot} from '../map/floor';
import {colour} from '../palette';

import type {Fleet} from './fleet';

/** The width and height of the white mark on a vehicle, as shares of its radius. */
const marks = {
  'dot.load': [0.8, 0.8],
  'dot.bar': [1.2, 0.36],
  'dot.post': [0.36, 1.2]
};

/** A circle of half the buffer: two such circles overlap just when the vehicles are too close. */
function reachOf(floor: Floor, brush: Brush): number {
  return floor.data.buffer / 2 * brush.view.scale;
}

/** Inside the buffer's circle, or as small as can be seen where that circle is smaller still. */
function bodyOf(floor: Floor, brush: Brush, vehicles: number): number {
  const reach = reachOf(floor, brush);
  if (reach >= 7) return Math.min(0.72 * reach, 13);
  return Math.max(0.72 * reach, vehicles > 200 ? 2.4 : 5.5);
}

export function paintVehicles(
    floor: Floor, brush: Brush, fleet: Fleet, spots: Spot[], time: number): void {
  const {pen, view} = brush;
  const [reach, body] = [reachOf(floor, brush), bodyOf(floor, brush, spots.length)];
  spots.forEach((spot, i) => {
    if (!view.shows(spot, reach + body)) return;
    const {tint, shape} = fleet.lookAt(i, time);
    if (reach > body + 1) {
      brush.disc(spot, reach, `${tint}30`);
      brush.ring(spot, reach, `${tint}90`, 1);
    } else if (body >= 4) {
      brush.disc(spot, body + 1.2, colour.paper);
    }
    const heading = body >= 4 ? fleet.headingAt(i, time) : undefined;
    if (heading !== undefined) {
      brush.nose(spot, heading * Math.PI / 180, body, body + 6, colour.ink);
    }
    brush.disc(spot, body, tint);
    if (body < 4 || shape === 'dot') return;
    const [width, height] = marks[shape].map(side => side * body);
    pen.fillStyle = colour.paper;
    pen.fillRect(view.left(spot) - width / 2, view.top(spot) - height / 2, width, height);
  });
}

/** Rings some of the vehicles, and names them. */
export function paintChosen(
    floor: Floor, brush: Brush, fleet: Fleet, spots: Spot[], chosen: number[], tint: string): void {
  const radius = Math.max(reachOf(floor, brush), bodyOf(floor, brush, spots.length) + 3);
  for (const vehicle of chosen) brush.ring(spots[vehicle], radius, tint, 2);
  // The lowest is named below, clear of the pins, and any other above: they may be at one place.
  const upwards = [...chosen].sort((a, b) => brush.view.top(spots[b]) - brush.view.top(spots[a]));
  upwards.forEach((vehicle, i) => {
    const rise = (radius + 9) * (i === 0 ? -1 : 1);
    brush.label(spots[vehicle], rise, shortened(fleet.tracks[vehicle].name), tint);
  });
}

/** Up to the end of the vehicle's demand; with none, the next half minute. */
export function paintPath(
    floor: Floor, brush: Brush, fleet: Fleet, vehicle: number, time: number): void {
  const demand = fleet.demandAt(vehicle, time);
  const stroke = (start: number, end: number, width: number) =>
      brush.lines(fleet.tracks[vehicle].legs(start, end), leg => leg, colour.ink, width);
  if (!demand) return stroke(time, time + 30, 1.5);

  const loaded = Math.max(time, demand.pickedUp ?? fleet.end);
  stroke(time, loaded, 1.5);
  stroke(loaded, demand.delivered ?? fleet.end, 3);
  brush.pin(floor.spots[demand.pickup], 24, 'P', colour.ink);
  brush.pin(floor.spots[demand.dropoff], 24, 'D', colour.ink);
}
