// The layout as the map needs it: arcs paired into lanes, lifts apart, and its size.

import type {Bounds, FloorData} from '../data';
import {metres} from '../format';
import {clamp, indices} from '../numbers';

import {Building} from './building';
import {boundsOf, lengthAlong, type Spot} from './geometry';

export interface Lane {
  from: number;
  to: number;
  oneWay: boolean;
  /** The points of a curve, between its ends. */
  via?: Spot[];
}

export function hasFootprints({classes}: FloorData): boolean {
  return classes.some(each => each.outlines !== undefined);
}

/** "1.5 m", or "1.5 to 3 m" where the vehicles' buffers differ. */
export function bufferRange({classes, buffer}: FloorData): {text: string, mixed: boolean} {
  const least = Math.min(buffer, ...classes.flatMap(each => each.count > 0 ? each.buffer : []));
  const mixed = least < buffer;
  return {text: `${mixed ? `${metres(least)} to ` : ''}${metres(buffer)} m`, mixed};
}

export class Floor {
  /** The nodes, then any other places that vehicles visit. */
  readonly spots: Spot[];
  readonly nodes: number[];
  readonly lanes: Lane[] = [];
  readonly laneOfArc: number[] = [];
  readonly anchors: Set<number>;
  readonly stations: Set<number>;
  readonly noWait: Set<number>;
  readonly chargers: Set<number>;
  readonly building: Building;
  readonly lifts = new Set<number>();
  /** The median length of a lane, which decides how much detail fits. */
  readonly pitch: number;

  constructor(readonly data: FloorData) {
    this.spots = data.x.map((x, i) => ({x, y: data.y[i], level: data.level[i]}));
    this.nodes = indices(data.ids.length);
    this.anchors = new Set(data.anchors);
    this.stations = new Set(data.stations);
    this.noWait = new Set(data.noWait);
    this.chargers = new Set(data.chargers);
    this.building = new Building(data.building);
    this.pairArcs();
    const lengths = Float64Array.from(this.lanes, lane => this.lengthOf(lane));
    const sorted = lengths.filter(length => length > 0).sort();
    this.pitch = sorted[sorted.length >> 1] ?? 1;
  }

  private pairArcs(): void {
    const laneBetween = new Map<number|string, number>();
    const curves = new Map(this.data.curves.map(curve => [curve.arc, curve]));
    this.data.from.forEach((from, arc) => {
      const [to, curve] = [this.data.to[arc], curves.get(arc)];
      const via = curve?.x.map((x, i) => ({x, y: curve.y[i], level: this.spots[from].level}));
      const ends = Math.min(from, to) * this.nodes.length + Math.max(from, to);
      // Two arcs are one lane only if they follow one line.
      const points = via?.map(({x, y}) => `${x.toFixed(2)},${y.toFixed(2)}`);
      const key = points ? `${ends} ${from <= to ? points : points.reverse()}` : ends;
      const lane = laneBetween.get(key) ?? this.lanes.push({from, to, oneWay: true, via}) - 1;
      laneBetween.set(key, lane);
      this.laneOfArc.push(lane);
      if (this.lanes[lane].from !== from) this.lanes[lane].oneWay = false;
      if (this.spots[from].level !== this.spots[to].level) this.lifts.add(from).add(to);
    });
  }

  private lengthOf(lane: Lane): number {
    return lengthAlong(this.courseOf(lane));
  }

  /** The lane's ends, and any points between them. */
  courseOf({from, to, via}: Lane): Spot[] {
    return via ? [this.spots[from], ...via, this.spots[to]] : [this.spots[from], this.spots[to]];
  }

  /** Round the lanes, and as much of the building as leaves them large enough to see. */
  bounds(): Bounds {
    const driven = this.spots.concat(this.lanes.flatMap(lane => lane.via ?? []));
    const inner = boundsOf(driven);
    const outer = boundsOf(driven.concat(this.building.corners()));
    const reach = Math.max(inner.right - inner.left, inner.top - inner.bottom) / 2;
    const side = (name: keyof Bounds) =>
        clamp(outer[name], inner[name] - reach, inner[name] + reach);
    return {left: side('left'), right: side('right'), bottom: side('bottom'), top: side('top')};
  }

  levelName(level: number): string {
    return this.data.levels[level] || 'Unnamed level';
  }

  laneName({from, to, oneWay}: Lane): string {
    return `${this.data.ids[from]} ${oneWay ? '→' : '↔'} ${this.data.ids[to]}`;
  }

  /** The marks that the node has, in words. */
  rolesOf(node: number): string[] {
    const marks = {
      anchor: this.anchors,
      station: this.stations,
      charger: this.chargers,
      lift: this.lifts,
      'no waiting': this.noWait,
      'no turning': new Set(this.data.noTurn),
      'no through route': new Set(this.data.noThrough),
      'only gives loads': new Set(this.data.pickupsOnly),
      'only takes loads': new Set(this.data.dropoffsOnly)
    };
    const roles = Object.entries(marks).filter(([, nodes]) => nodes.has(node));
    const groups = this.data.groups.filter(({nodes}) => nodes.includes(node));
    return [...roles.map(([role]) => role), ...groups.map(({name}) => `in ${name}`)];
  }
}
