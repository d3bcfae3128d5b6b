// The replay: a map with the vehicles on it at the clock's time, and the choice of some of them.

import type {RunReport, TimetableReport, Violation} from '../data';
import {fill, isNarrow, make} from '../dom';
import {percent} from '../format';
import type {Brush} from '../map/brush';
import {Floor} from '../map/floor';
import type {Spot} from '../map/geometry';
import {paintLanes, paintMarked, paintNames, paintNodes} from '../map/ground';
import {type Content, FloorMap} from '../map/map';
import {colour} from '../palette';

import {Clock} from './clock';
import type {Demand} from './demands';
import {Fleet} from './fleet';
import {type Heat, paintRanks} from './heat';
import {type Closure, closuresOf, paintClosures} from './closures';
import type {Hold} from './holds';
import {inspector} from './inspector';
import {type Machine, machinesOf, paintMachines} from './machines';
import {paintChosen, paintPath, paintVehicles, paintWaits, sizeOf} from './vehicles';

export class Replay implements Content {
  readonly floor: Floor;
  readonly fleet: Fleet;
  readonly closures: Closure[];
  private readonly machines: Machine[];
  readonly clock: Clock;
  readonly map: FloorMap;
  readonly inspectors = make('div.inspectors');
  /** Holds the panels about what is chosen. */
  readonly choice = make('div.choice', this.inspectors);
  chosen: number[] = [];
  /** The demand whose time is explained beside the map, as long as its vehicle stays chosen. */
  demand?: Demand;
  /** Where each vehicle was last painted. One in a lift is given the level on show. */
  spots: Spot[] = [];
  private violation?: Violation;
  private heat?: Heat;
  /** The node that is ringed and named. */
  private marked?: number;
  /** What stands in for the lanes where there is no layout. */
  private readonly routes: [Spot, Spot][];
  /** Where the first chosen vehicle last was. */
  private followed?: Spot;

  constructor(report: RunReport|TimetableReport) {
    this.floor = new Floor(report.floor);
    this.fleet = new Fleet(report, this.floor);
    this.closures = report.kind === 'run' ? closuresOf(report, this.floor) : [];
    this.machines = machinesOf(report);
    this.clock = new Clock(this.fleet.start, this.fleet.end);
    const {lanes, spots} = this.floor;
    this.routes = lanes.length > 0 ? [] : this.fleet.routes().map(([a, b]) => [spots[a], spots[b]]);
    this.map = new FloorMap(this.floor, this);
    this.clock.watch(() => this.update());
  }

  choose(vehicles: number[], violation?: Violation): void {
    this.chosen = vehicles;
    this.violation = violation;
    this.followed = this.marked = undefined;
    if (vehicles[0] !== this.demand?.vehicle) this.demand = undefined;
    // Tells every listener of the clock, the timeline among them.
    this.clock.seek(this.clock.time);
  }

  /** Stops at a moment and looks at some vehicles, or at the place of their violation. */
  jumpTo(time: number, vehicles: number[], violation?: Violation): void {
    this.clock.pause(time);
    this.choose(vehicles, violation);
    const poses = this.posesOf(vehicles);
    this.map.goTo(violation ? [violation, ...poses] : poses);
  }

  /** Stops where a hold begins, with the vehicle and its blocker in view. */
  showHold({vehicle, start, blocker}: Hold): void {
    this.clock.pause(start);
    this.choose([vehicle]);
    this.map.goTo(this.posesOf(blocker === null ? [vehicle] : [vehicle, blocker]));
  }

  /** Stops where a demand's vehicle sets to work on it, with its whole trip in view. */
  showDemand(demand: Demand): void {
    const vehicles = demand.vehicle === null ? [] : [demand.vehicle];
    this.choose(vehicles);
    this.demand = demand;
    this.clock.pause(demand.began);
    const {spots} = this.floor;
    this.map.goTo([...this.posesOf(vehicles), spots[demand.pickup], spots[demand.dropoff]]);
    if (!isNarrow()) this.choice.scrollIntoView({block: 'nearest'});
  }

  /** Rings a node. If vehicles queued for it as a station, stops in the longest such hold. */
  showPlace(node: number): void {
    const hold = this.fleet.holds?.longest.find(
        ({cause, nodes}) => cause === 'station' && nodes[0] === node);
    if (hold) this.clock.pause((hold.start + hold.end) / 2);
    this.choose([]);
    this.marked = node;
    this.map.goTo([this.floor.spots[node]]);
  }

  showHeat(heat?: Heat): void {
    this.heat = heat;
    this.map.repaintGround();
  }

  private posesOf(vehicles: number[]): Spot[] {
    return vehicles.map(vehicle => this.fleet.tracks[vehicle].poseAt(this.clock.time));
  }

  private update(): void {
    const {floor, fleet, clock} = this;
    fill(
        this.inspectors,
        ...this.chosen.map(vehicle => inspector(floor, fleet, vehicle, clock.time)));
    if (this.chosen.length > 0) this.follow(this.posesOf(this.chosen)[0]);
    this.map.repaintOverlay();
  }

  /** The map goes with the chosen vehicle, unless the user has panned away from it. */
  private follow(spot: Spot): void {
    const {followed, map} = this;
    this.followed = spot;
    if (!followed) return;
    const wasInView = map.view.shows(followed, 0);
    if (spot.level !== followed.level) map.showLevel(spot.level);
    if (wasInView) map.keepInView(spot);
  }

  paintGround(brush: Brush): void {
    brush.lines(this.routes, route => route, colour.lane, 1);
    paintLanes(this.floor, brush);
    // The marks step back, so that the heat is what stands out.
    brush.pen.globalAlpha = this.heat ? 0.4 : 1;
    paintNodes(this.floor, brush);
    brush.pen.globalAlpha = 1;
    this.heat?.paint(brush);
    paintNames(this.floor, brush);
  }

  paintOverlay(brush: Brush): void {
    const {floor, fleet, clock: {time}} = this;
    const counts = floor.data.levels.map(() => 0);
    this.spots = fleet.tracks.map(track => {
      const {x, y, level, nextLevel} = track.poseAt(time);
      counts[level]++;
      return {x, y, level: nextLevel === brush.view.level ? nextLevel : level};
    });
    this.map.showCounts(counts);
    paintClosures(brush, this.closures, time);
    for (const vehicle of this.chosen) paintPath(floor, brush, fleet, vehicle, time);
    paintWaits(brush, fleet, this.spots, this.chosen, time);
    paintVehicles(floor, brush, fleet, this.spots, time);
    paintMachines(floor, brush, this.machines, time);
    if (this.heat) paintRanks(brush, this.heat);
    const tint = this.violation ? colour.fault : colour.ink;
    const blockers = this.chosen.flatMap(vehicle => fleet.holds?.at(vehicle, time)?.blocker ?? []);
    paintChosen(
        floor, brush, fleet, this.spots, [...new Set([...this.chosen, ...blockers])],
        vehicle => this.chosen.includes(vehicle) ? tint : colour.waiting);
    if (this.marked !== undefined) paintMarked(floor, brush, this.marked);
    if (this.violation?.vehicles.length === 0) brush.pin(this.violation, 20, '!', tint);
  }

  private vehicleAt(left: number, top: number): number {
    const {floor, fleet, spots, map: {view}} = this;
    const vehicle =
        view.nearest(spots, left, top, Math.max(12, floor.data.buffer / 2 * view.scale));
    if (vehicle < 0) return vehicle;
    const reach = Math.max(12, sizeOf(floor, view, fleet, vehicle).reach);
    return view.nearest([spots[vehicle]], left, top, reach) < 0 ? -1 : vehicle;
  }

  click(left: number, top: number): void {
    const vehicle = this.vehicleAt(left, top);
    this.choose(vehicle < 0 ? [] : [vehicle]);
    if (vehicle >= 0) this.inspectors.scrollIntoView({block: 'nearest'});
  }

  describe(left: number, top: number): string[] {
    const vehicle = this.vehicleAt(left, top);
    if (vehicle < 0) return this.map.describeGroundAt(left, top);
    const {fleet, floor, clock: {time}} = this;
    const [{name, kind}, charge] = [fleet.tracks[vehicle], fleet.charges[vehicle]];
    const facts = [
      floor.data.classes[kind].name, fleet.lookAt(vehicle, time).label,
      charge ? `charge ${percent(charge.at(time))}` : ''
    ];
    const hold = fleet.holds?.at(vehicle, time);
    const reason = hold && fleet.holds?.reasonFor(hold);
    return [name, facts.filter(Boolean).join(' · '), ...(reason ? [reason] : [])];
  }
}
