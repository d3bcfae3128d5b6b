// Paints the vehicles, and the path ahead of a chosen one.

import {shortened} from '../format';
import type {Brush} from '../map/brush';
import {bodyOfClass} from '../map/figures';
import type {Floor} from '../map/floor';
import type {Spot} from '../map/geometry';
import {paintOutline, widthOf} from '../map/outlines';
import type {View} from '../map/view';
import {clamp} from '../numbers';
import {colour} from '../palette';

import type {Fleet} from './fleet';

/** The width and height of each white stroke on a vehicle, as shares of its radius. */
const marks = {
  'dot': [],
  'dot.load': [[0.8, 0.8]],
  'dot.bar': [[1.2, 0.36]],
  'dot.post': [[0.36, 1.2]],
  'dot.cell': [[1.2, 0.3], [0.3, 1.2]],
};

interface Size {
  /** A circle of half the buffer: two such circles overlap just when the vehicles are too close. */
  reach: number;
  /** Inside that circle, or as small as can be seen where the circle is smaller still. */
  body: number;
}

/** In pixels. */
export function sizeOf(floor: Floor, view: View, fleet: Fleet, vehicle: number): Size {
  const {buffer, outlines} = floor.data.classes[fleet.tracks[vehicle].kind];
  const reach = buffer / 2 * view.scale;
  const room = outlines ? widthOf(outlines[0]) / 2 * view.scale : reach;
  const least = fleet.tracks.length > 200 ? 2.4 : 5.5;
  return {reach, body: clamp(0.72 * room, least, 13)};
}

/** A bar under the vehicle, filled to its share of charge. */
function paintGauge({pen, view}: Brush, spot: Spot, body: number, share: number): void {
  const width = Math.max(14, 1.8 * body);
  const [left, top] = [view.left(spot) - width / 2, view.top(spot) + 1.25 * body + 2];
  pen.fillStyle = share === 0 ? colour.fault : colour.ink;
  pen.fillRect(left - 1, top - 1, width + 2, 5);
  pen.fillStyle = colour.paper;
  pen.fillRect(left, top, width, 3);
  pen.fillStyle = colour.charging;
  pen.fillRect(left, top, width * share, 3);
}

/** The white strokes on a body that tell its state, if there is room for them. */
function paintMark({pen, view}: Brush, spot: Spot, shape: keyof typeof marks, body: number): void {
  if (body < 4) return;
  pen.fillStyle = colour.paper;
  for (const stroke of marks[shape]) {
    const [width, height] = stroke.map(side => side * body);
    pen.fillRect(view.left(spot) - width / 2, view.top(spot) - height / 2, width, height);
  }
}

export function paintVehicles(
    floor: Floor, brush: Brush, fleet: Fleet, spots: Spot[], time: number): void {
  const {view} = brush;
  // Smaller, and one vehicle's gauge would lie on its neighbour.
  const roomForGauges = floor.data.buffer * view.scale >= 16;
  spots.forEach((spot, i) => {
    const {reach, body} = sizeOf(floor, view, fleet, i);
    if (!view.shows(spot, reach + body)) return;
    const [{tint, shape}, figure] = [fleet.lookAt(i, time), bodyOfClass(fleet.tracks[i].kind)];
    const {outlines} = floor.data.classes[fleet.tracks[i].kind];
    const heading = body >= 4 || outlines ? fleet.headingAt(i, time) : undefined;
    if (outlines) {
      if (fleet.isLoadedAt(i, time))
        paintOutline(brush, outlines[1], spot, heading ?? 0, `${colour.ink}38`, colour.ink);
      paintOutline(brush, outlines[0], spot, heading ?? 0, `${tint}50`, tint);
    } else if (reach > body + 1) {
      brush.disc(spot, reach, `${tint}30`);
      brush.ring(spot, reach, `${tint}90`, 1);
    } else if (body >= 4) {
      brush.figure(spot, figure, body + 1.2, colour.paper);
    }
    const charge = fleet.charges[i]?.at(time);
    if (charge === 0) brush.ring(spot, Math.max(reach, body + 3) + 4, colour.fault, 2.5);
    if (charge !== undefined && roomForGauges) paintGauge(brush, spot, body, charge);
    if (heading !== undefined && body >= 4) {
      const base = figure.length > 0 ? 0.7 * body : body;
      brush.nose(spot, heading * Math.PI / 180, base, body + 6, colour.ink);
    }
    brush.figure(spot, figure, body, tint);
    paintMark(brush, spot, shape, body);
  });
}

/** A dashed arrow from each held vehicle to the one that it waits for, bolder if it is chosen. */
export function paintWaits(
    brush: Brush, fleet: Fleet, spots: Spot[], chosen: number[], time: number): void {
  spots.forEach((spot, vehicle) => {
    const blocker = fleet.holds?.at(vehicle, time)?.blocker ?? null;
    if (blocker === null || spots[blocker].level !== spot.level) return;
    const [course, width] = [[spot, spots[blocker]], chosen.includes(vehicle) ? 3 : 1.5];
    brush.pen.setLineDash([2 * width, 1.5 * width]);
    brush.lines([course], each => each, colour.waiting, width, 'butt');
    brush.pen.setLineDash([]);
    brush.arrow(course, 3 + 1.5 * width, colour.waiting);
  });
}

/** Rings some of the vehicles, and names them. */
export function paintChosen(
    floor: Floor, brush: Brush, fleet: Fleet, spots: Spot[], chosen: number[],
    tintOf: (vehicle: number) => string): void {
  const radiusOf = (vehicle: number) => {
    const {reach, body} = sizeOf(floor, brush.view, fleet, vehicle);
    return Math.max(reach, body + 3);
  };
  for (const vehicle of chosen) brush.ring(spots[vehicle], radiusOf(vehicle), tintOf(vehicle), 2);
  // The lowest is named below, clear of the pins, and any other above: they may be at one place.
  const upwards = [...chosen].sort((a, b) => brush.view.top(spots[b]) - brush.view.top(spots[a]));
  upwards.forEach((vehicle, i) => {
    const rise = (radiusOf(vehicle) + (fleet.charges[vehicle] ? 14 : 9)) * (i === 0 ? -1 : 1);
    brush.label(spots[vehicle], rise, shortened(fleet.tracks[vehicle].name), tintOf(vehicle));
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
