// The charts of a run: backlog and throughput over time, and the spread of service times.

import type {RunReport} from '../data';
import {make} from '../dom';
import {counted, duration, number, quantity, timeUnit} from '../format';
import {indices, largest, roundStep} from '../numbers';
import {colour} from '../palette';
import type {Demand} from '../replay/demands';
import {card} from '../widgets/blocks';
import {axis, plot, type Point, rules} from '../widgets/chart';

/** Each value holds from its own time to the next, so there is one time more than values. */
interface Steps {
  times: number[];
  values: number[];
}

/** With fewer deliveries in a step than this, chance makes a steady flow look like a saw. */
const deliveriesPerStep = 60;
const fewestSteps = 6;
const roundMinutes = [0.25, 0.5, 1, 2, 5, 10, 15, 20, 30, 60, 120, 240, 720, 1440];

/** The means of `size` values at a time. A few that are left over join the last step. */
function stepsOf(values: number[], step: number, size = 1): Steps {
  const count = Math.min(values.length, Math.max(1, Math.round(values.length / size)));
  const edges = [...indices(count).map(i => i * size), values.length];
  const mean = (part: number[]) => part.reduce((sum, value) => sum + value, 0) / part.length;
  return {
    times: edges.map(edge => edge * step),
    values: indices(count).map(i => mean(values.slice(edges[i], edges[i + 1]))),
  };
}

function throughputCard(run: RunReport): HTMLElement {
  const {step, throughput} = run.series;
  const wanted = Math.max(fewestSteps, (run.metrics.delivered ?? 0) / deliveriesPerStep);
  const sizes = roundMinutes.map(minutes => 60 * minutes / step).filter(Number.isInteger);
  const size = [1, ...sizes].find(each => throughput.length / each <= wanted) ??
      Math.ceil(throughput.length / wanted);
  return card(
      'Throughput', `The rate of deliveries, in steps of ${duration(size * step)}`,
      overTime(run, 'Deliveries per hour', stepsOf(throughput, step, size)));
}

function overTime(run: RunReport, title: string, {times, values}: Steps): HTMLElement {
  const end = largest(times);
  const unit = timeUnit(end);
  // The last value is repeated to close its step.
  const data =
      [...values, ...values.slice(-1)].map((y, i): Point => ({x: times[i] / unit.seconds, y}));
  return plot(`${title} over time`, {
           type: 'line',
           data: {
             datasets: [{
               data,
               stepped: true,
               fill: true,
               pointRadius: 0,
               borderWidth: 1.5,
               borderColor: colour.accent,
               backgroundColor: `${colour.accent}22`,
             }],
           },
           options: {
             interaction: {mode: 'nearest', axis: 'x', intersect: false},
             scales: {
               x: {...axis(`Time (${unit.name})`), min: 0, max: end / unit.seconds || 1},
               y: {...axis(title), beginAtZero: true},
             },
             plugins: {
               tooltip: {
                 callbacks: {
                   title: ([{parsed}]) => `From ${quantity(parsed.x, unit.name)}`,
                   label: ({parsed}) => `${title}: ${number(parsed.y)}`,
                 },
               },
             },
           },
           plugins:
               [rules('x', run.warmup > 0 ? [[run.warmup / unit.seconds, 'end of warm-up']] : [])],
         })
      .element;
}

function serviceTimes(run: RunReport, demands: Demand[]): HTMLElement {
  const times = demands.flatMap(({measured, serviceTime}) => measured ? serviceTime ?? [] : []);
  if (times.length === 0) return make('p.empty', 'No demand was delivered.');
  const width = roundStep(Math.max(largest(times), 1) / 40);
  const bins =
      indices(Math.floor(largest(times) / width) + 1).map(i => ({x: (i + 0.5) * width, y: 0}));
  for (const time of times) bins[Math.max(0, Math.floor(time / width))].y++;
  const y = axis('Demands');
  return plot('Histogram of service times', {
           type: 'bar',
           data: {
             datasets: [
               {data: bins, backgroundColor: '#7fb8d8', barPercentage: 0.92, categoryPercentage: 1}
             ]
           },
           options: {
             scales: {
               x: {
                 ...axis('Service time (s)'),
                 min: 0,
                 max: bins.length * width,
                 offset: false,
                 grid: {offset: false, tickLength: 6}
               },
               y: {...y, grace: '12%', ticks: {...y.ticks, precision: 0}},
             },
             plugins: {
               tooltip: {
                 callbacks: {
                   title: ([{parsed}]) =>
                       `${number(parsed.x - width / 2)} to ${number(parsed.x + width / 2)} s`,
                   label: ({parsed}) => counted(parsed.y, 'demand'),
                 },
               },
             },
           },
           plugins: [rules(
               'x',
               [[run.metrics.service_time_mean, 'mean'], [run.metrics.service_time_p95, '95%']])],
         })
      .element;
}

export function runCharts(run: RunReport, demands: Demand[]): HTMLElement {
  return make(
      'div.columns',
      card(
          'Backlog', 'Released and not yet delivered',
          overTime(run, 'Backlog (demands)', stepsOf(run.series.backlog, run.series.step))),
      throughputCard(run),
      card('Service time', 'From release to the end of unloading', serviceTimes(run, demands)));
}
