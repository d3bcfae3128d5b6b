// The side panel that tells what the chosen vehicles are doing.

import {type Child, make} from '../dom';
import {clockTime, duration, percent} from '../format';
import type {Floor} from '../map/floor';
import {facts, panel, swatch} from '../widgets/blocks';

import type {Demand} from './demands';
import type {Fleet} from './fleet';
import {lengthOf} from './holds';
import type {Track} from './track';

function whereabouts(floor: Floor, track: Track, time: number, named: boolean): [string, Child][] {
  const [[from, to], pose] = [track.nodesAt(time), track.poseAt(time)];
  if (from === undefined || to === undefined) return [];
  const [here, next] = [floor.data.ids[from], floor.data.ids[to]];
  if (pose.from === from && pose.to === from) return [['At', here]];
  // A table need not name each node that it passes, so only a run says which lane this is.
  return named || (pose.from === from && pose.to === to) ? [['On lane', `${here} → ${next}`]] : [];
}

function demandFacts(floor: Floor, demand: Demand, time: number): [string, Child][] {
  const stop = (node: number, done: number|null) =>
      done === null ? floor.data.ids[node] : `${floor.data.ids[node]} at ${clockTime(done)}`;
  return [
    [(demand.pickedUp ?? Infinity) <= time ? 'Carrying' : 'Next demand', demand.id],
    ['Released', clockTime(demand.release)],
    ['Pickup (P)', stop(demand.pickup, demand.pickedUp)],
    ['Drop-off (D)', stop(demand.dropoff, demand.delivered)],
  ];
}

function holdNote({holds}: Fleet, vehicle: number, time: number): Child {
  const hold = holds?.at(vehicle, time);
  if (!holds || !hold) return null;
  const period = `Held for ${duration(lengthOf(hold))}, until ${clockTime(hold.end)}.`;
  return make('p.hold.warn', `${holds.reasonFor(hold)}. ${period}`);
}

export function inspector(floor: Floor, fleet: Fleet, vehicle: number, time: number): HTMLElement {
  const track = fleet.tracks[vehicle];
  const [pose, look] = [track.poseAt(time), fleet.lookAt(vehicle, time)];
  const demand = fleet.demandAt(vehicle, time);
  const rows: [string, Child][] = [
    ['State', make('span.state', swatch(look.shape, look.tint), look.label)],
    ['Position', `${pose.x.toFixed(3)}, ${pose.y.toFixed(3)} m`],
    ...whereabouts(floor, track, time, fleet.report.kind === 'run'),
  ];
  const {name} = floor.data.classes[track.kind];
  if (name !== '') rows.unshift(['Class', name]);
  const charge = fleet.charges[vehicle]?.at(time);
  if (charge !== undefined) {
    rows.push(['Charge', charge === 0 ? make('span.chip.fail', 'flat') : percent(charge)]);
  }
  const heading = fleet.headingAt(vehicle, time);
  if (heading !== undefined) rows.push(['Heading', `${(Math.round(heading) % 360 + 360) % 360}°`]);
  if (floor.data.levels.length > 1) {
    const levels = [...new Set([pose.level, pose.nextLevel])];
    rows.push(['Level', levels.map(level => floor.levelName(level)).join(' → ')]);
  }
  if (demand) rows.push(...demandFacts(floor, demand, time));
  return panel(`Vehicle ${track.name}`, holdNote(fleet, vehicle, time), facts(rows));
}
