// Paints each machine with its buffers, as they fill and empty.

import type {MachineData, RunReport, TimetableReport} from '../data';
import {shortened} from '../format';
import type {Brush} from '../map/brush';
import type {Floor} from '../map/floor';
import type {Spot} from '../map/geometry';
import {lastAtMost, runningSum} from '../numbers';
import {colour} from '../palette';

/** A larger buffer is drawn with this many places, and its count. */
const mostPlaces = 6;
const side = 7;

export interface Machine {
  data: MachineData;
  moments: Float64Array[];
}

export function machinesOf(report: RunReport|TimetableReport): Machine[] {
  if (report.kind !== 'run') return [];
  return report.machines.map(
      data =>
          ({data, moments: data.moments.map(times => runningSum(times, report.ticksPerSecond))}));
}

/** A row of squares from `left` on, of which `parts` are filled. Returns where it ends. */
function paintPlaces(
    {pen}: Brush, left: number, top: number, parts: number, room: number|null,
    tint: string): number {
  const places = Math.min(room ?? Math.max(parts, 1), mostPlaces);
  for (let i = 0; i < places; i++) {
    pen.fillStyle = colour.ink;
    pen.fillRect(left + i * side, top, side + 1, side + 1);
    pen.fillStyle = i < parts ? tint : colour.paper;
    pen.fillRect(left + i * side + 1, top + 1, side - 1, side - 1);
  }
  return left + places * side + 5;
}

function paintMachine(brush: Brush, {data, moments}: Machine, spot: Spot, time: number): void {
  const passed = moments.map(times => lastAtMost(times, time));
  const [waiting, working, blocked, out] = passed.slice(1).map((count, i) => passed[i] - count);
  const counts = Math.max(waiting, out) > mostPlaces ? ` ${waiting} in, ${out} out` : '';
  brush.label(spot, data.keepsVehicle ? 16 : 30, shortened(data.name) + counts, colour.ink);
  if (data.keepsVehicle) return;
  const width = [data.roomIn ?? Math.max(waiting, 1), 1, data.roomOut ?? Math.max(out, 1)].reduce(
      (sum, places) => sum + Math.min(places, mostPlaces) * side + 5, -4);
  const top = brush.view.top(spot) - 20;
  let left = paintPlaces(
      brush, brush.view.left(spot) - width / 2, top, waiting, data.roomIn, colour.accent);
  left = paintPlaces(
      brush, left, top, working + blocked, 1, blocked > 0 ? colour.fault : colour.charging);
  paintPlaces(brush, left, top, out, data.roomOut, colour.accent);
}

export function paintMachines(floor: Floor, brush: Brush, machines: Machine[], time: number): void {
  for (const machine of machines) {
    const [a, b] = [floor.spots[machine.data.input], floor.spots[machine.data.output]];
    const spot = {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, level: a.level};
    if (brush.view.shows(spot, 60)) paintMachine(brush, machine, spot, time);
  }
}
