// How a study's metrics are named and ordered.

import type {Metric, StudyReport} from '../data';
import {withUnit} from '../format';

/** These come first, and the others follow in the study's order. */
const headlines = [
  'service_time_mean', 'service_time_p95', 'throughput', 'utilisation', 'backlog_mean', 'share_held'
];

export function isShare({name}: Metric): boolean {
  return name.startsWith('share_') || name === 'utilisation' || name === 'overloaded';
}

export function unitOf({unit}: Metric): string {
  return unit === '1/h' ? 'per hour' : unit;
}

/** The unit in words, for the axis of a chart whose title is the metric's label. */
export function axisUnitOf(metric: Metric): string {
  if (isShare(metric)) return metric.name === 'overloaded' ? 'Share of runs' : 'Share of time';
  if (/^(backlog_.*|late|delivered|rejected|cancelled)$/.test(metric.name)) return 'Demands';
  const words = new Map([['s', 'Seconds'], ['m', 'Metres'], ['1/h', 'Deliveries per hour']]);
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
  ['fleet.buffer', 'm'],
  ['fleet.load_time', 's'],
  ['fleet.unload_time', 's'],
  ['layout.cell', 'm'],
  ['demands.generate.count', 'demands'],
  ['demands.generate.per_hour', 'demands per hour'],
  ['disturbances.handling', 'share of the mean'],
]);

export function keyTitle(key: string): string {
  if (/^disturbances\W.*\.per_hour$/.test(key)) return withUnit(key, 'stops per hour driven');
  if (/^disturbances\W.*\.(mean|for)$/.test(key)) return withUnit(key, 's');
  return withUnit(key, keyUnits.get(key) ?? '');
}

/** The metrics that have a value, those with a target first, split by whether they ever differ. */
export function sortMetrics(study: StudyReport): {varying: Metric[], constant: Metric[]} {
  const order = [...study.targets.map(target => target.metric), ...headlines];
  const rank = ({name}: Metric) => order.includes(name) ? order.indexOf(name) : order.length;
  const meansOf = ({name}: Metric) =>
      new Set(study.variants.flatMap(variant => variant.metrics[name]?.mean ?? []));
  // The size of the fleet says nothing when it is what was varied.
  const tells = (metric: Metric) => meansOf(metric).size > 0 &&
      !(metric.name === 'vehicles' && study.keys.includes('fleet.count'));
  const present = study.metrics.filter(tells).sort((a, b) => rank(a) - rank(b));
  const spreads = ({name}: Metric) =>
      study.variants.some(({metrics}) => metrics[name]?.low !== metrics[name]?.high);
  // The first is always plotted, and so is any with an interval to show.
  const varying =
      present.filter((metric, i) => i === 0 || meansOf(metric).size > 1 || spreads(metric));
  return {varying, constant: present.filter(metric => !varying.includes(metric))};
}
