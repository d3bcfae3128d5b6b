// What holds for some classes or some stations only: barred lanes, and groups of stations.

import type {Child} from '../dom';
import {counted, listed, number, shortened} from '../format';
import {clamp} from '../numbers';
import {barredTints, colour, groupTints} from '../palette';
import {type Entry, panel, picks, swatch} from '../widgets/blocks';

import type {Brush} from './brush';
import type {Floor, Lane} from './floor';
import type {Spot} from './geometry';
import type {View} from './view';

function barredLanes(floor: Floor, arcs: number[]): Lane[] {
  return [...new Set(arcs.map(arc => floor.lanes[floor.laneOfArc[arc]]))];
}

function barredTo(floor: Floor, classes: number[]): string {
  return `Barred to ${listed(classes.map(i => shortened(floor.data.classes[i].name)))}`;
}

/** The last tint is for all that are left over. */
function barredTint(set: number): string {
  return barredTints[Math.min(set, barredTints.length - 1)];
}

export function paintBarred(floor: Floor, brush: Brush, size: number): void {
  const width = clamp(size / 3.5, 1.2, 2.5);
  const courseOf = (lane: Lane) => floor.courseOf(lane);
  floor.data.barred.forEach(({arcs}, set) => {
    const lanes = barredLanes(floor, arcs);
    // On a short lane, the stations and the arrow would hide the dashes alone.
    brush.lines(lanes, courseOf, `${barredTint(set)}40`, 1.6 * size, 'butt');
    brush.pen.setLineDash([2.5 * width, 2 * width]);
    brush.lines(lanes, courseOf, barredTint(set), width, 'butt');
    brush.pen.setLineDash([]);
  });
}

export function barredLegend(floor: Floor): Entry[] {
  const {barred} = floor.data;
  return barred.slice(0, barredTints.length).map(({classes}, set) => {
    const shared = set === barredTints.length - 1 && barred.length > barredTints.length;
    return [
      swatch('dashes', barredTint(set)), shared ? 'Barred to others' : barredTo(floor, classes)
    ];
  });
}

/** The lines of a tooltip for a barred lane under a pixel, or none. */
export function describeBarredAt(floor: Floor, view: View, left: number, top: number): string[] {
  return floor.data.barred.flatMap(({classes, arcs}) => {
    const lane =
        barredLanes(floor, arcs).find(each => view.touches(floor.courseOf(each), left, top, 5));
    if (!lane) return [];
    const own = arcs.filter(arc => floor.lanes[floor.laneOfArc[arc]] === lane);
    // It may be barred in one direction only.
    const ends = {from: floor.data.from[own[0]], to: floor.data.to[own[0]]};
    return [floor.laneName({...ends, oneWay: own.length === 1}), barredTo(floor, classes)];
  });
}

function groupTint(group: number): string {
  return groupTints[group % groupTints.length];
}

export function paintGroups(floor: Floor, brush: Brush, size: number): void {
  floor.data.groups.forEach(({nodes}, group) => {
    for (const node of nodes) brush.square(floor.spots[node], 1.7 * size, groupTint(group));
  });
}

/** Under each group's first station on the level, and under that station's own name. */
export function nameGroups(floor: Floor, brush: Brush, size: number): void {
  for (const {name, nodes} of floor.data.groups) {
    const spot = nodes.map(node => floor.spots[node]).find(each => brush.view.shows(each));
    if (spot) brush.label(spot, -size - 19, shortened(name), colour.ink);
  }
}

/** Beside the legend: each group with its tint. A click goes to its stations. */
export function groupList(floor: Floor, map: {goTo(spots: Spot[]): void}): Child {
  const {groups} = floor.data;
  if (groups.length === 0) return null;
  const items = groups.map(({name, nodes}, group) => ({
                             mark: swatch('band', groupTint(group)),
                             title: name,
                             value: counted(nodes.length, 'station'),
                             choose: () => map.goTo(nodes.map((node): Spot => floor.spots[node])),
                           }));
  return panel(`Groups of stations (${number(groups.length)})`, picks('groups', items));
}
