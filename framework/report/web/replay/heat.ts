// Heat maps of a run: traffic on the lanes, and waiting at the nodes and along the lanes.

import type {RunReport} from '../data';
import {make} from '../dom';
import {counted, number, quantity} from '../format';
import type {Brush} from '../map/brush';
import type {Floor, Lane} from '../map/floor';
import {middleOf, type Spot} from '../map/geometry';
import {markSize} from '../map/ground';
import {clamp, indices, largest, topIndices} from '../numbers';
import {colour, heatColour, heatGradient} from '../palette';

import type {Fleet} from './fleet';
import type {Hold} from './holds';

export interface Hotspot {
  name: string;
  amount: string;
  spots: Spot[];
  /** The longest there. */
  hold?: Hold;
}

export interface Heat {
  name: string;
  /** Of the list of its worst places. */
  title: string;
  paint(brush: Brush): void;
  legend: HTMLElement;
  worst: Hotspot[];
}

const listed = 5;
const shades = 24;

/** The positions of the positive values, by shade. A `power` under 1 keeps the low ones apart. */
function byShade(values: number[], power: number): number[][] {
  const most = largest(values);
  const groups = indices(shades + 1).map((): number[] => []);
  values.forEach((value, i) => {
    if (value > 0) groups[Math.round((value / most) ** power * shades)].push(i);
  });
  return groups;
}

function heatLegend(title: string, values: number[], power: number): HTMLElement {
  const bar = make('div.ramp');
  bar.style.background = heatGradient;
  const most = Math.max(0, largest(values));
  const ticks = [0, 0.5, 1].map(along => make('span', number(most * along ** (1 / power))));
  return make('div.heat', make('div', title), bar, make('div.ticks', ...ticks));
}

function byLane(floor: Floor, byArc: number[]): number[] {
  const sums = floor.lanes.map(() => 0);
  byArc.forEach((value, arc) => sums[floor.laneOfArc[arc]] += value);
  return sums;
}

export function trafficHeat(floor: Floor, run: RunReport): Heat {
  const passes = byLane(floor, run.arcPasses);
  const groups = byShade(passes, 1);
  const courseOf = (lane: number) => floor.courseOf(floor.lanes[lane]);
  const hotspot = (lane: number) => ({
    name: floor.laneName(floor.lanes[lane]),
    amount: counted(passes[lane], 'pass', 'passes'),
    spots: courseOf(lane),
  });
  return {
    name: 'Traffic',
    title: 'Busiest lanes',
    paint: brush => groups.forEach((lanes, shade) => {
      const width = markSize(floor, brush) * (0.35 + 0.85 * shade / shades);
      brush.lines(lanes, courseOf, heatColour(shade / shades), width);
    }),
    legend: heatLegend('Passes on a lane, both ways', passes, 1),
    worst: topIndices(passes, listed).map(hotspot),
  };
}

/** The longest hold at a node, which is given twice, or on the lane between two nodes. */
function longestHoldAt({holds, tracks}: Fleet, ends: number[]): Hold|undefined {
  return holds?.longest.find(({vehicle, start, end}) => {
    const [from, to] = tracks[vehicle].nodesAt((start + end) / 2);
    return (from === ends[0] && to === ends[1]) || (from === ends[1] && to === ends[0]);
  });
}

export function waitingHeat(floor: Floor, run: RunReport, fleet: Fleet): Heat {
  // A place is a node, or after the nodes a lane.
  const waiting = run.nodeWaiting.concat(byLane(floor, run.arcWaiting));
  const laneAt = (place: number): Lane|undefined => floor.lanes[place - floor.nodes.length];
  const groups = byShade(waiting, 0.5);
  const hotspot = (place: number) => {
    const lane = laneAt(place);
    return {
      name: lane ? floor.laneName(lane) : floor.data.ids[place],
      amount: quantity(waiting[place], 's'),
      spots: [lane ? middleOf(floor.courseOf(lane)) : floor.spots[place]],
    };
  };
  const withHold = (place: number) => {
    const {from, to} = laneAt(place) ?? {from: place, to: place};
    return {...hotspot(place), hold: longestHoldAt(fleet, [from, to])};
  };
  const spots = groups.map(places => places.map(place => hotspot(place).spots[0]));
  return {
    name: 'Waiting',
    title: 'Worst bottlenecks, by time held',
    paint: brush => spots.forEach((group, shade) => {
      const radius =
          clamp(floor.pitch * brush.view.scale * 0.75, 5, 22) * (0.2 + 0.8 * shade / shades);
      for (const spot of group) brush.disc(spot, radius, heatColour(shade / shades));
    }),
    legend: heatLegend('Time held at a node or on a lane, in all (s)', waiting, 0.5),
    worst: topIndices(waiting, listed).map(withHold),
  };
}

/** Numbers the worst places as their list does. */
export function paintRanks(brush: Brush, heat: Heat): void {
  for (const [rank, {spots}] of [...heat.worst.entries()].reverse()) {
    brush.pin(middleOf(spots), 24, `${rank + 1}`, colour.ink);
  }
}
