// How a study's metrics are named and ordered.

import type {Metric, StudyReport} from '../data';
import {number, withUnit} from '../format';
import {largest, smallest} from '../numbers';

/** These come first, and the others follow in the study's order. */
const headlines = [
  'service_time_mean', 'service_time_p95', 'throughput', 'utilisation', 'backlog_mean', 'share_held'
];

export function isShare({measure}: Metric): boolean {
  return measure.startsWith('share_') || measure === 'utilisation' || measure === 'overloaded';
}

export function unitOf({unit}: Metric): string {
  return unit === '1/h' ? 'per hour' : unit;
}

/** The unit in words, for the axis of a chart whose title is the metric's label. */
export function axisUnitOf(metric: Metric): string {
  if (isShare(metric)) return metric.name === 'overloaded' ? 'Share of runs' : 'Share of time';
  if (/^(backlog_.*|late|delivered|rejected|cancelled)$/.test(metric.measure)) return 'Demands';
  if (metric.measure === 'ran_flat') return 'Vehicles';
  const words = new Map(
      [['s', 'Seconds'], ['m', 'Metres'], ['1/h', 'Deliveries per hour'], ['Wh', 'Watt-hours']]);
  return words.get(metric.unit) ?? (metric.unit || metric.label);
}

export function titleOf(metric: Metric): string {
  return withUnit(metric.label, unitOf(metric));
}

const keyUnits = new Map([
  ['fleet.count', 'vehicles'],
  ['fleet.speed', 'm/s'],
  ['fleet.speed_loaded', 'm/s'],
  ['fleet.acceleration', 'm/s²'],
  ['fleet.deceleration', 'm/s²'],
  ['fleet.turn_speed', '°/s'],
  ['fleet.corner_angle', '°'],
  ['fleet.max_turn', '°'],
  ['fleet.speed_reverse', 'm/s'],
  ['fleet.buffer', 'm'],
  ['fleet.footprint.length', 'm'],
  ['fleet.footprint.width', 'm'],
  ['fleet.footprint.radius', 'm'],
  ['fleet.footprint.clearance', 'm'],
  ['fleet.load_time', 's'],
  ['fleet.unload_time', 's'],
  ['fleet.battery.capacity', 'Wh'],
  ['fleet.battery.driving', 'W'],
  ['fleet.battery.per_metre', 'Wh'],
  ['fleet.battery.standing', 'W'],
  ['fleet.battery.charging', 'W'],
  ['layout.cell', 'm'],
  ['demands.generate.count', 'demands'],
  ['demands.generate.per_hour', 'demands per hour'],
  ['disturbances.handling', 'share of the mean'],
]);

export function keyTitle(key: string): string {
  if (/^disturbances\W.*\.per_hour$/.test(key)) return withUnit(key, 'stops per hour driven');
  if (/^disturbances\W.*\.(mean|for)$/.test(key)) return withUnit(key, 's');
  return withUnit(key, keyUnits.get(key.replace(/^fleet\.classes\.[^.]+/, 'fleet')) ?? '');
}

/** Means that are within this share of each other would make a flat line. */
const flatWithin = 0.01;

function meansOf({variants}: StudyReport, {name}: Metric): number[] {
  return variants.flatMap(variant => variant.metrics[name]?.mean ?? []);
}

/** "412", or "412 to 414", over the variants. */
export function rangeOfMeans(study: StudyReport, metric: Metric): string {
  const means = meansOf(study, metric);
  return [...new Set([smallest(means), largest(means)].map(number))].join(' to ');
}

export interface SortedMetrics {
  plotted: Metric[];
  /** Those that hardly differ between the variants. */
  flat: Metric[];
  /** Those with a target or a difference or an interval to show, and the first in any case. */
  tabled: Metric[];
}

/** The metrics that have a value, those with a target first. */
export function sortMetrics(study: StudyReport): SortedMetrics {
  const targets = study.targets.map(target => target.metric);
  const order = [...targets, ...headlines];
  const rank = ({name}: Metric) => order.includes(name) ? order.indexOf(name) : order.length;
  // The size of the fleet says nothing when it is what was varied.
  const tells = (metric: Metric) => meansOf(study, metric).length > 0 &&
      !(metric.name === 'vehicles' && study.keys.includes('fleet.count'));
  const present = study.metrics.filter(tells).sort((a, b) => rank(a) - rank(b));
  const varies = (metric: Metric) => {
    const means = meansOf(study, metric);
    return largest(means) - smallest(means) > flatWithin * largest(means.map(Math.abs));
  };
  const spreads = ({name}: Metric) =>
      study.variants.some(({metrics}) => metrics[name]?.low !== metrics[name]?.high);
  const tabled = (metric: Metric, i: number) => i === 0 || targets.includes(metric.name) ||
      new Set(meansOf(study, metric)).size > 1 || spreads(metric);
  // Each class has some twenty figures, which the table holds better than charts would.
  const main = present.filter(({name, measure}) => name === measure || targets.includes(name));
  return {
    plotted: main.filter(varies),
    flat: main.filter(metric => !varies(metric)),
    tabled: present.filter(tabled),
  };
}
