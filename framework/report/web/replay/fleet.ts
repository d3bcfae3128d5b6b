// What a replay knows of the vehicles: their tracks and, from a run, their occupations and demands.

import type {RunReport, TimetableReport} from '../data';
import type {Floor} from '../map/floor';
import {largest, lastAtMost, runningSum, smallest} from '../numbers';

import {Charge} from './charge';
import {type Demand, demandsOf} from './demands';
import {Headings} from './headings';
import {Holds} from './holds';
import {occupationLooks, type Look, motionLooks} from './looks';
import {Track} from './track';

/** More than this would be slow to paint, and no clearer. */
const mostRoutes = 200_000;

interface Spans {
  starts: Float64Array;
  looks: Look[];
}

export class Fleet {
  readonly tracks: Track[];
  readonly start: number;
  readonly end: number;
  /** All that a vehicle can look like, in the legend's order. */
  readonly looks: Look[];
  /** Each vehicle's, if it has a battery. */
  readonly charges: (Charge|undefined)[] = [];
  readonly demands: Demand[] = [];
  readonly holds?: Holds;
  private readonly spans: Spans[] = [];
  /** Each vehicle's, worked out when it is first wanted. */
  private readonly headings: Headings[] = [];
  /** Each vehicle's, in the order in which it delivers them. */
  private readonly carried: Demand[][];

  constructor(readonly report: RunReport|TimetableReport, floor: Floor) {
    this.tracks = report.tracks.map(track => new Track(track, report.ticksPerSecond, floor));
    const timed = this.tracks.map(track => track.times).filter(times => times.length > 0);
    this.start = timed.length > 0 ? smallest(timed.map(times => times[0])) : 0;
    this.end = Math.max(this.start, largest(timed.map(largest)));
    this.carried = this.tracks.map(() => []);
    this.looks = Object.values(motionLooks);
    if (report.kind !== 'run') return;

    const looks = report.occupations.map(occupation => occupationLooks[occupation]);
    this.spans = report.vehicles.map(({start, occupation}) => ({
                                       starts: runningSum(start, report.ticksPerSecond),
                                       looks: occupation.map(i => looks[i]),
                                     }));
    this.charges =
        report.vehicles.map(({charge}) => charge && new Charge(charge, report.ticksPerSecond));
    const {turning, stopped, charging} = occupationLooks;
    const unused =
        [turning, stopped, charging].filter(look => !this.spans.some(s => s.looks.includes(look)));
    this.looks = Object.values(occupationLooks).filter(look => !unused.includes(look));
    this.holds = new Holds(report);
    this.demands = demandsOf(report);
    const end = (demand: Demand) => demand.delivered ?? Number.MAX_VALUE;
    for (const demand of [...this.demands].sort((a, b) => end(a) - end(b))) {
      if (demand.vehicle !== null) this.carried[demand.vehicle].push(demand);
    }
  }

  /** Each straight piece that any vehicle drives, once, as its two places. */
  routes(): [number, number][] {
    const {length} = this.report.floor.x;
    const pieces = new Set<number>();
    for (const {places} of this.tracks) {
      for (let i = 1; i < places.length && pieces.size < mostRoutes; i++) {
        const [a, b] = [places[i - 1], places[i]];
        if (a !== b) pieces.add(Math.min(a, b) * length + Math.max(a, b));
      }
    }
    return [...pieces].map(piece => [Math.floor(piece / length), piece % length]);
  }

  lookAt(vehicle: number, time: number): Look {
    if (this.report.kind === 'run') {
      const {starts, looks} = this.spans[vehicle];
      return (time < this.end && looks[lastAtMost(starts, time)]) || occupationLooks.parked;
    }
    const {from, to} = this.tracks[vehicle].poseAt(time);
    return from === to ? motionLooks.standing : motionLooks.moving;
  }

  /** Where its front points, in degrees from +x towards +y. A timetable may not tell. */
  headingAt(vehicle: number, time: number): number|undefined {
    const given = this.tracks[vehicle].headingAt(time);
    if (given !== undefined || this.report.kind !== 'run') return given;
    const {starts, looks} = this.spans[vehicle];
    const turnIn = (from: number, to: number): [number, number]|undefined => {
      for (let i = lastAtMost(starts, to); i >= 0 && starts[i] >= from; i--) {
        if (looks[i] === occupationLooks.turning) return [starts[i], starts[i + 1]];
      }
      return undefined;
    };
    const track = this.tracks[vehicle];
    this.headings[vehicle] ??= new Headings(track, turnIn, this.report.reversingAngles[track.kind]);
    return this.headings[vehicle].at(time);
  }

  isLoadedAt(vehicle: number, time: number): boolean {
    return this.carried[vehicle].some(
        ({pickedUp, delivered}) =>
            (pickedUp ?? Infinity) <= time && time < (delivered ?? Infinity));
  }

  /** The demand that the vehicle carries, or else the next that it picks up, once released. */
  demandAt(vehicle: number, time: number): Demand|undefined {
    const next = this.carried[vehicle].find(demand => (demand.delivered ?? Infinity) > time);
    return next && next.release <= time ? next : undefined;
  }
}
