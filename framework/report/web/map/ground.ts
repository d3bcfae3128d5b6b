// Paints what never moves: the building, zones, lanes and their directions, nodes and their names.

import type {Part} from '../data';
import {shortened} from '../format';
import {clamp} from '../numbers';
import {colour} from '../palette';
import {type Entry, legend, swatch} from '../widgets/blocks';

import type {Brush} from './brush';
import {bolt, figureSwatch} from './figures';
import type {Floor} from './floor';
import type {Spot} from './geometry';
import {barredLegend, nameGroups, paintBarred, paintGroups} from './sets';

/** The size in pixels of a station's mark, which the other marks follow. */
export function markSize(floor: Floor, brush: Brush): number {
  return clamp(floor.pitch * brush.view.scale * 0.36, 1.4, 9);
}

/** A broad band under some nodes and arcs. */
export function paintBand(floor: Floor, brush: Brush, part: Part, tint: string): void {
  const width = markSize(floor, brush) * 1.5;
  const lanes = part.arcs.map(arc => floor.lanes[floor.laneOfArc[arc]]);
  // Cut off square, so as not to cover a node at the far end that is no part of it.
  brush.lines(lanes, lane => floor.courseOf(lane), tint, width, 'butt');
  for (const node of part.nodes) brush.disc(floor.spots[node], width * 0.6, tint);
}

export function paintLanes(floor: Floor, brush: Brush): void {
  const size = markSize(floor, brush);
  for (const zone of floor.data.zones) paintBand(floor, brush, zone, colour.zone);
  paintGroups(floor, brush, size);
  // A floor plan has pale lines of its own.
  const tint = floor.data.building.plans.length > 0 ? colour.arrow : colour.lane;
  brush.lines(floor.lanes, lane => floor.courseOf(lane), tint, size < 5 ? 1 : size / 4.5);
  paintBarred(floor, brush, size);
}

/** A badge above and to the right of its node, which leaves the anchor's own mark in sight. */
function paintCharger(brush: Brush, node: Spot, size: number): void {
  const box = Math.max(9, 1.4 * size);
  const offset = box / 2 + 0.4 * size + 1;
  const badge = {...brush.view.above(node, offset), x: node.x + offset / brush.view.scale};
  brush.square(badge, box, colour.charging);
  brush.figure(badge, bolt, 0.42 * box, colour.paper);
}

export function paintNodes(floor: Floor, brush: Brush): void {
  const {spots} = floor;
  const size = markSize(floor, brush);
  for (const lane of floor.lanes) {
    if (lane.oneWay) brush.arrow(floor.courseOf(lane), Math.max(2.6, size / 2), colour.arrow);
  }
  if (size >= 7) {
    for (const node of floor.nodes) brush.disc(spots[node], size / 4, colour.node);
  }
  const side = Math.max(1.4, 0.8 * size);
  for (const node of floor.chargers) paintCharger(brush, spots[node], size);
  for (const node of floor.lifts) brush.polygon(spots[node], 3, size + 3, colour.ink);
  for (const node of floor.stations) brush.square(spots[node], side, colour.station);
  for (const node of floor.anchors) brush.polygon(spots[node], 4, size * 0.55 + 0.8, colour.anchor);
  for (const {node, degrees} of floor.data.headings)
    brush.nose(spots[node], degrees * Math.PI / 180, size / 2, size + 4, colour.muted);
  for (const node of floor.noWait) brush.cross(spots[node], size * 0.4 + 1, colour.ink);
}

/** Names the stations and anchors once they are few enough to read, and then the other nodes. */
export function paintNames(floor: Floor, brush: Brush): void {
  const {view, pen} = brush;
  const readable = view.width * view.height / 7000;
  if (floor.data.groups.length <= readable / 8) nameGroups(floor, brush, markSize(floor, brush));
  const shown =
      (nodes: Iterable<number>) => [...nodes].filter(node => view.shows(floor.spots[node]));
  const marked = shown(new Set([...floor.stations, ...floor.anchors, ...floor.chargers]));
  const all = shown(floor.nodes);
  const candidates = all.length <= readable / 1.5 ? new Set([...marked, ...all]) : new Set(marked);
  if (candidates.size > readable) return;

  const placed: {left: number, top: number, width: number}[] = [];
  for (const node of candidates) {
    const [spot, name] = [floor.spots[node], shortened(floor.data.ids[node])];
    const box = {
      left: view.left(spot),
      top: view.top(spot),
      width: pen.measureText(name).width + 8
    };
    const overlaps = placed.some(
        other => Math.abs(other.top - box.top) < 14 &&
            Math.abs(other.left - box.left) < (other.width + box.width) / 2);
    if (overlaps) continue;
    placed.push(box);
    brush.label(spot, -markSize(floor, brush) - 7, name, colour.muted);
  }
}

/** Rings a node, and names it. */
export function paintMarked(floor: Floor, brush: Brush, node: number): void {
  const size = markSize(floor, brush);
  brush.ring(floor.spots[node], size + 5, colour.ink, 2);
  brush.label(floor.spots[node], -size - 7, shortened(floor.data.ids[node]), colour.ink);
}

function chargerSwatch(): HTMLElement {
  const element = swatch('charger', colour.charging);
  element.append(figureSwatch(bolt, colour.paper));
  return element;
}

/** Explains the marks that this floor has. */
export function groundLegend(floor: Floor, more: Entry[] = []): HTMLElement {
  const entries: [boolean, string, string, string][] = [
    [floor.stations.size > 0, 'square', colour.station, 'Station'],
    [floor.anchors.size > 0, 'diamond', colour.anchor, 'Anchor'],
    [floor.data.headings.length > 0, 'nose', colour.muted, 'Heading for work'],
    [floor.noWait.size > 0, 'cross', colour.ink, 'No waiting'],
    [floor.lanes.some(lane => !lane.oneWay), 'line', colour.lane, 'Two-way lane'],
    [floor.lanes.some(lane => lane.oneWay), 'arrow', colour.arrow, 'One-way lane'],
    [floor.lifts.size > 0, 'triangle', colour.ink, 'Lift'],
    [floor.data.zones.length > 0, 'band', colour.zone, 'Exclusive zone'],
    [floor.building.walls.length > 0, 'line', colour.wall, 'Wall'],
    [floor.building.solids.length > 0, 'band', colour.rack, 'Rack or obstacle'],
  ];
  const present =
      entries.filter(([has]) => has).map(([, shape, tint,
                                           label]): Entry => [swatch(shape, tint), label]);
  if (floor.chargers.size > 0) present.push([chargerSwatch(), 'Charger']);
  return legend([...present, ...barredLegend(floor), ...more]);
}
