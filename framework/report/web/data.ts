// The data that the program puts in a report. Units are metres and seconds. A node, an arc, a
// level or a vehicle is a position in its list. Long lists are held as columns.

export interface Part {
  nodes: number[];
  arcs: number[];
}

export interface Bounds {
  left: number;
  right: number;
  bottom: number;
  top: number;
}

export interface FloorPlanData {
  level: number;
  bounds: Bounds;
  /** A PNG or JPEG file in base64. */
  image: string;
  /** Added when the report is loaded, if the browser can decode the image. */
  picture?: ImageBitmap;
}

export interface BuildingData {
  /** Each wall takes its number of `points` from x and y, which are differences in millimetres. */
  walls: {level: number[], solid: boolean[], points: number[], x: number[], y: number[]};
  plans: FloorPlanData[];
}

/** The corners of a polygon, with +x forwards, or else a disc. */
export interface Outline {
  x: number[];
  y: number[];
  radius: number;
}

export interface ClassData {
  name: string;
  count: number;
  buffer: number;
  /** Empty and loaded, if it has a footprint. */
  outlines?: [Outline, Outline];
}

export interface FloorData {
  levels: string[];
  ids: string[];
  /** Of the nodes, and then of any other places that vehicles visit. */
  x: number[];
  y: number[];
  level: number[];
  /** The ends of each arc. */
  from: number[];
  to: number[];
  /** The arcs that are not straight, each with the points between its ends. */
  curves: {arc: number, x: number[], y: number[]}[];
  /** Nodes at which nobody waits. */
  noWait: number[];
  noTurn: number[];
  noThrough: number[];
  /** Vehicles work and park at these nodes facing this way. */
  headings: {node: number, degrees: number}[];
  anchors: number[];
  stations: number[];
  chargers: number[];
  zones: Part[];
  /** Arcs, by the classes that may not use them. */
  barred: {classes: number[], arcs: number[]}[];
  pickupsOnly: number[];
  dropoffsOnly: number[];
  groups: {name: string, nodes: number[]}[];
  building: BuildingData;
  /** A fleet with no classes is one class with no name. */
  classes: ClassData[];
  /** The largest of any vehicle. */
  buffer: number;
  /** A grid, whose rows count from the top. */
  yDown: boolean;
}

/** Each number is the difference from the one before. Times are in ticks. */
export interface TrackData {
  name: string;
  class: number;
  time: number[];
  place: number[];
  /** In hundredths of a degree, not wrapped. Absent where headings do not matter. */
  heading?: number[];
}

export interface Violation {
  kind: string;
  time: number;
  vehicles: number[];
  x: number;
  y: number;
  level: number;
  message: string;
}

export interface VerdictData {
  minSeparation: number|null;
  /** The least by which two vehicles' distance exceeds the mean of their buffers. */
  minMargin: number|null;
  waypoints: number;
  violations: Violation[];
  nearMisses: Violation[];
  truncated: boolean;
}

export type Occupation = 'loaded'|'empty'|'handling'|'held'|'parked'|'turning'|'stopped'|'charging';

/** A stop has a vehicle, and a closure the two ends of its lane. */
export interface HindranceData {
  start: number;
  end: number;
  vehicle?: number;
  ends?: [number, number];
  /** Seconds for which vehicles were held because of it. */
  timeLost: number;
}

/** Differences, in ticks and in ten-thousandths of the capacity. Only an empty battery has 0. */
export interface ChargeData {
  time: number[];
  charge: number[];
}

export interface VehicleData {
  delivered: number;
  distance: number;
  /** The start of each span in ticks, as differences, and its place in `RunReport.occupations`. */
  start: number[];
  occupation: number[];
  /** Absent without a battery. */
  charge?: ChargeData;
}

export type Cause = 'traffic'|'station'|'stop'|'closure'|'lift'|'unexplained'|'unassigned'|
    'charging'|'approach'|'handling'|'carrying';

/** In order of release. The releases are differences in ticks, and other times are ticks after. */
export interface DemandsData {
  id: string[];
  release: number[];
  pickup: number[];
  dropoff: number[];
  vehicle: (number|null)[];
  began: number[];
  pickedUp: (number|null)[];
  delivered: (number|null)[];
  /** For each of `ExplanationData.causes`, the tenths of a second that it took of each demand. */
  tenths: number[][];
}

/** By vehicle, and then by time. Times are in ticks, and the starts are differences. */
export interface HoldsData {
  vehicle: number[];
  start: number[];
  length: number[];
  /** A position in `ExplanationData.causes`. */
  cause: number[];
  blocker: (number|null)[];
  head: (number|null)[];
  nodes: number[][];
}

export interface StationData {
  node: number;
  visits: number;
  utilisation: number;
  queueMean: number;
  queueMax: number;
}

export interface ExplanationData {
  limit: {kind: string, place: number|null, message: string};
  causes: Cause[];
  demands: DemandsData;
  holds: HoldsData;
  stations: StationData[];
}

export interface MachineData {
  name: string;
  input: number;
  output: number;
  keepsVehicle: boolean;
  /** Of its buffers, where they have a limit. */
  roomIn: number|null;
  roomOut: number|null;
  parts: number;
  working: number;
  starved: number;
  blocked: number;
  /**
   * When parts arrive, are started, are done, are put out and are picked up: differences in ticks.
   */
  moments: number[][];
}

export interface RoundData {
  vehicle: number;
  due: number;
  left: number;
  loads: number;
  fullness: number;
  leftBehind: number;
}

export interface Rejection {
  id: string;
  reason: string;
}

interface Common {
  title: string;
  version: string;
  notes: string[];
}

export interface Motion extends Common {
  floor: FloorData;
  ticksPerSecond: number;
  tracks: TrackData[];
  verdict: VerdictData;
}

export interface TimetableReport extends Motion {
  kind: 'timetable';
}

export interface RunReport extends Motion, ExplanationData {
  kind: 'run';
  /** Those of the run, with no title, and then those of each class. */
  settings: {title: string, rows: [string, string][]}[];
  /** A real fleet would do worse than an optimistic one says. */
  assumptions: {brief: string, text: string, optimistic: boolean}[];
  metrics: Record<string, number|null>;
  /** Some of the same for each class. Empty if the fleet has none. */
  classMetrics: Record<string, number|null>[];
  overloaded: boolean;
  warmup: number;
  occupations: Occupation[];
  /** Of the fleet's time, for each of `occupations`. */
  shares: number[];
  /** The time from which they count. */
  sharesFrom: number;
  /** For each class. At a bend of more than these degrees a vehicle lets its other end lead. */
  reversingAngles: (number|null)[];
  vehicles: VehicleData[];
  rejected: Rejection[];
  machines: MachineData[];
  rounds: RoundData[];
  hindrances: HindranceData[];
  arcPasses: number[];
  /** Seconds held part-way along each arc, and at each node. */
  arcWaiting: number[];
  nodeWaiting: number[];
  series: {step: number, backlog: number[], throughput: number[]};
}

export interface Problem {
  message: string;
  nodes: number[];
}

export interface LayoutReport extends Common {
  kind: 'layout';
  floor: FloorData;
  /** For each of `floor.anchors`. */
  shadows: Part[];
  /** The slots that are not anchors: a vehicle there may have to make way. */
  slots: number[];
  vehicles: number;
  maxFleet: number;
  maxFleetAnchored: number;
  /** Demands that would be rejected. */
  rejected: Rejection[];
  /** Nodes outside the main strongly connected component. */
  unreachable: number[];
  problems: Problem[];
  /** Lanes, and places to turn, where a class would reach `overlap` metres into a wall. */
  misfits: (Problem&{class: number, overlap: number})[];
  /** Stations that were dropped and marked places that are not anchors. They break no rule. */
  leftOut: Problem[];
  advice: string[];
}

export interface Estimate {
  mean: number;
  /** The 95% interval, where there are enough runs for one. */
  low: number|null;
  high: number|null;
}

export type Status = 'ok'|'meets the target'|'meets it on average only'|'misses the target'|
    'ran flat'|'rejects demands'|'overloaded'|'unfinished'|'infeasible'|'unsafe'|'failed'|'crashed';

export interface Variant {
  /** For each of `StudyReport.keys`. */
  settings: string[];
  runs: number;
  failed: number;
  status: Status;
  reason: string;
  overloaded: boolean;
  /** The number of the run that is most worth replaying. */
  replay: number;
  /** Whether it is one of the answers in `StudyReport.sizings`. */
  answer: boolean;
  metrics: Record<string, Estimate|undefined>;
}

export interface Metric {
  name: string;
  /** The name without its class, if it is the figure of one class. */
  measure: string;
  label: string;
  unit: string;
}

export interface StudyReport extends Common {
  kind: 'study';
  keys: string[];
  metrics: Metric[];
  variants: Variant[];
  replications: number;
  /** The start of the command that replays a run, quoted for a shell. */
  command: string;
  /** From the number of a run to that of the variant's next replication. */
  stride: number;
  /** Runs that the study has still to make. */
  unfinished: number;
  targets: {text: string, metric: string, bound: number}[];
  /**
   * The smallest fleet that meets the targets, for each combination of the other settings. It has a
   * note only if it is a lower bound.
   */
  sizings: {settings: string, fleet: number|null, message: string, note: string}[];
}

export type Report = RunReport|TimetableReport|LayoutReport|StudyReport;
