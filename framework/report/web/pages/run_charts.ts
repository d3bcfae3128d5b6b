// The charts of a run: backlog and throughput over time, and the spread of service times.

import type {RunReport} from '../data';
import {make} from '../dom';
import {counted, number, quantity, timeUnit} from '../format';
import {indices, largest, roundStep} from '../numbers';
import {colour} from '../palette';
import {card} from '../widgets/blocks';
import {axis, plot, type Point, rules} from '../widgets/chart';

function overTime(run: RunReport, title: string, values: number[]): HTMLElement {
  const end = run.series.step * values.length;
  const unit = timeUnit(end);
  const step = run.series.step / unit.seconds;
  // Each value holds for its whole step, so the last is repeated to close it.
  const data = [...values, ...values.slice(-1)].map((y, i): Point => ({x: i * step, y}));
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

function serviceTimes(run: RunReport): HTMLElement {
  const times = run.demands.flatMap(
      ({release, delivered}) =>
          delivered === null || release < run.warmup ? [] : [delivered - release]);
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

export function runCharts(run: RunReport): HTMLElement {
  return make(
      'div.columns',
      card(
          'Backlog', 'Released and not yet delivered',
          overTime(run, 'Backlog (demands)', run.series.backlog)),
      card(
          'Throughput', 'The rate of deliveries',
          overTime(run, 'Deliveries per hour', run.series.throughput)),
      card('Service time', 'From release to the end of unloading', serviceTimes(run)));
}
