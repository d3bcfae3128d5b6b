// Heat maps of a run: traffic on the lanes, and waiting at the nodes.

import type {RunReport} from '../data';
import {make} from '../dom';
import {counted, duration, number} from '../format';
import type {Brush} from '../map/brush';
import type {Floor, Spot} from '../map/floor';
import {endsOf, markSize} from '../map/ground';
import {clamp, indices, largest, topIndices} from '../numbers';
import {colour, heatColour, heatGradient} from '../palette';

export interface Hotspot {
  name: string;
  amount: string;
  spots: Spot[];
}

export interface Heat {
  name: string;
  paint(brush: Brush): void;
  legend: HTMLElement;
  worst: Hotspot[];
}

const listed = 5;
const shades = 24;

/** The positions of the positive values, by shade. A square root keeps the low ones apart. */
function byShade(values: number[]): number[][] {
  const most = largest(values);
  const groups = indices(shades + 1).map((): number[] => []);
  values.forEach((value, i) => {
    if (value > 0) groups[Math.round(Math.sqrt(value / most) * shades)].push(i);
  });
  return groups;
}

function heatLegend(title: string, values: number[]): HTMLElement {
  const bar = make('div.ramp');
  bar.style.background = heatGradient;
  const most = Math.max(0, largest(values));
  const ticks = [0, most / 4, most].map(value => make('span', number(value)));
  return make('div.heat', make('div', title), bar, make('div.ticks', ...ticks));
}

export function trafficHeat(floor: Floor, run: RunReport): Heat {
  const passes = floor.lanes.map(() => 0);
  run.arcPasses.forEach((count, arc) => passes[floor.laneOfArc[arc]] += count);
  const [groups, ends] = [byShade(passes), endsOf(floor)];
  return {
    name: 'Traffic',
    paint: brush => groups.forEach((lanes, shade) => {
      const width = markSize(floor, brush) * (0.5 + 0.6 * shade / shades);
      brush.lines(lanes, lane => ends(floor.lanes[lane]), heatColour(shade / shades), width);
    }),
    legend: heatLegend('Passes on a lane, both ways', passes),
    worst: topIndices(passes, listed).map(lane => ({
                                            name: floor.laneName(floor.lanes[lane]),
                                            amount: counted(passes[lane], 'pass', 'passes'),
                                            spots: ends(floor.lanes[lane]),
                                          })),
  };
}

export function waitingHeat(floor: Floor, run: RunReport): Heat {
  const groups = byShade(run.nodeWaiting);
  return {
    name: 'Waiting',
    paint: brush => groups.forEach((nodes, shade) => {
      const radius =
          clamp(floor.pitch * brush.view.scale * 0.6, 3, 18) * (0.45 + 0.55 * shade / shades);
      for (const node of nodes) brush.disc(floor.spots[node], radius, heatColour(shade / shades));
    }),
    legend: heatLegend('Time held at a node, in all (s)', run.nodeWaiting),
    worst: topIndices(run.nodeWaiting, listed).map(node => ({
                                                     name: floor.data.ids[node],
                                                     amount: duration(run.nodeWaiting[node]),
                                                     spots: [floor.spots[node]],
                                                   })),
  };
}

/** Numbers the worst places as their list does. */
export function paintRanks(brush: Brush, heat: Heat): void {
  for (const [rank, {spots}] of [...heat.worst.entries()].reverse()) {
    const [a, b] = [spots[0], spots[spots.length - 1]];
    brush.pin(
        {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, level: a.level}, 24, `${rank + 1}`, colour.ink);
  }
}
