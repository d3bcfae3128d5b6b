// The layout as the map needs it: arcs paired into lanes, lifts apart, and its size.

import type {FloorData} from '../data';
import {indices} from '../numbers';

export interface Spot {
  x: number;
  y: number;
  level: number;
}

export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export interface Lane {
  from: number;
  to: number;
  oneWay: boolean;
}

export function boundsOf(spots: Spot[]): Bounds {
  const {x, y} = spots[0] ?? {x: 0, y: 0};
  const bounds = {left: x, right: x, bottom: y, top: y};
  for (const spot of spots) {
    bounds.left = Math.min(bounds.left, spot.x);
    bounds.right = Math.max(bounds.right, spot.x);
    bounds.bottom = Math.min(bounds.bottom, spot.y);
    bounds.top = Math.max(bounds.top, spot.y);
  }
  return bounds;
}

export class Floor {
  /** The nodes, then any other places that vehicles visit. */
  readonly spots: Spot[];
  readonly nodes: number[];
  readonly lanes: Lane[] = [];
  readonly laneOfArc: number[] = [];
  readonly anchors: Set<number>;
  readonly stations: Set<number>;
  readonly lifts = new Set<number>();
  /** The median length of a lane, which decides how much detail fits. */
  readonly pitch: number;

  constructor(readonly data: FloorData) {
    this.spots = data.x.map((x, i) => ({x, y: data.y[i], level: data.level[i]}));
    this.nodes = indices(data.ids.length);
    this.anchors = new Set(data.anchors);
    this.stations = new Set(data.stations);
    this.pairArcs();
    const lengths = Float64Array.from(this.lanes, lane => this.lengthOf(lane));
    const sorted = lengths.filter(length => length > 0).sort();
    this.pitch = sorted[sorted.length >> 1] ?? 1;
  }

  private pairArcs(): void {
    const laneBetween = new Map<number, number>();
    this.data.from.forEach((from, arc) => {
      const to = this.data.to[arc];
      const key = Math.min(from, to) * this.nodes.length + Math.max(from, to);
      const lane = laneBetween.get(key) ?? this.lanes.push({from, to, oneWay: true}) - 1;
      laneBetween.set(key, lane);
      this.laneOfArc.push(lane);
      if (this.lanes[lane].from !== from) this.lanes[lane].oneWay = false;
      if (this.spots[from].level !== this.spots[to].level) this.lifts.add(from).add(to);
    });
  }

  private lengthOf({from, to}: Lane): number {
    const [a, b] = [this.spots[from], this.spots[to]];
    return Math.hypot(b.x - a.x, b.y - a.y);
  }

  levelName(level: number): string {
    return this.data.levels[level] || 'Unnamed level';
  }

  laneName({from, to, oneWay}: Lane): string {
    return `${this.data.ids[from]} ${oneWay ? '→' : '↔'} ${this.data.ids[to]}`;
  }

  /** Which of anchor, station and lift the node is. */
  rolesOf(node: number): string[] {
    const roles = {anchor: this.anchors, station: this.stations, lift: this.lifts};
    return Object.entries(roles).filter(([, nodes]) => nodes.has(node)).map(([role]) => role);
  }
}
