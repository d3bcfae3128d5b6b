// One metric against what was varied, with 95% intervals and marks on the variants that fell short.

import type {Plugin, Scale} from 'chart.js';

import type {Estimate, Metric, Variant} from '../data';
import {number, shortened} from '../format';
import {clamp, largest, smallest} from '../numbers';
import {colour} from '../palette';
import {axis, logarithmicAxis, plot, type Plot, rules} from '../widgets/chart';

import {axisUnitOf, isShare, keyTitle, titleOf, unitOf} from './metrics';
import type {Line, Slice} from './slice';

function variantName(keys: string[], {settings}: Variant): string {
  return keys.map((key, i) => `${key} = ${settings[i]}`).join(', ');
}

export function ranFlat({metrics}: Variant): boolean {
  return (metrics.ran_flat?.mean ?? 0) > 0;
}

function intervalText({low, high}: Estimate): string {
  return low === null || high === null ? '' : `${number(low)} to ${number(high)}`;
}

/** Whiskers for the intervals, and a cross at the foot for a variant with a failed run. */
function marks(lines: Line[], metric: Metric): Plugin {
  return {
    id: 'marks',
    beforeDatasetsDraw({ctx: pen, scales, chartArea: {top, bottom}}) {
      const pixel = (value: number) =>
          value <= scales.y.min ? bottom : clamp(scales.y.getPixelForValue(value), top, bottom);
      pen.save();
      lines.forEach(({points, tint}, row) => points.forEach(({x: value, variant}) => {
        const x = scales.x.getPixelForValue(value);
        const {low, high} = variant.metrics[metric.name] ?? {low: null, high: null};
        Object.assign(pen, {strokeStyle: tint, lineWidth: 1.2});
        if (low !== null && high !== null) {
          const [a, b] = [pixel(low), pixel(high)];
          pen.stroke(new Path2D(`M${x - 4} ${a}h8m-4 0V${b}m-4 0h8`));
        }
        pen.lineWidth = 2;
        if (variant.failed > 0)
          pen.stroke(new Path2D(`M${x - 4} ${bottom - 12 - 11 * row}l8 8m0-8l-8 8`));
      }));
      pen.restore();
    },
  };
}

function xAxis(slice: Slice, lines: Line[]) {
  const base = axis(keyTitle(slice.study.keys[slice.along] ?? ''));
  const categories = slice.categories();
  if (categories) {
    return {
      ...base,
      min: -0.5,
      max: categories.length - 0.5,
      grid: {display: false},
      afterBuildTicks: (scale: Scale) => scale.ticks = categories.map((_, value) => ({value})),
      ticks: {callback: (value: number|string) => shortened(categories[Number(value)])},
    };
  }
  const xs = lines.flatMap(line => line.points.map(point => point.x));
  const [low, high] = [smallest(xs), largest(xs)];
  const border = (high - low) * 0.04 || 1;
  const precision = xs.every(Number.isInteger) ? 0 : undefined;
  return {
    ...base,
    min: low - border,
    max: high + border,
    ticks: {...base.ticks, maxTicksLimit: 12, precision}
  };
}

function yAxis(slice: Slice, lines: Line[], metric: Metric, bounds: number[]) {
  const estimates =
      lines.flatMap(line => line.points.flatMap(({variant}) => variant.metrics[metric.name] ?? []));
  const means = estimates.map(({mean}) => mean);
  const least = smallest(means);
  const most = largest([0, ...bounds, ...estimates.map(({mean, high}) => high ?? mean)]);
  // An overloaded variant's times would otherwise flatten all the others.
  const wide = slice.scale === 'automatic' && !isShare(metric) && largest(means) > 12 * least;
  const title = axisUnitOf(metric);
  if (means.length === 0 || least <= 0 || !(wide || slice.scale === 'logarithmic')) {
    const max = isShare(metric) && most > 0.9 ? 1 : undefined;
    return {...axis(title), beginAtZero: true, suggestedMax: 1.04 * most, max};
  }
  return logarithmicAxis(
      title, smallest([least, ...bounds.filter(bound => bound > 0)]) / 1.5, most * 1.2);
}

export function metricPlot(slice: Slice, metric: Metric): Plot {
  const lines = slice.lines();
  const targets = slice.study.targets.filter(target => target.metric === metric.name);
  const datasets = lines.map(
      ({points, tint}) => ({
        data: points.map(({x, variant}) => ({x, y: variant.metrics[metric.name]?.mean ?? NaN})),
        showLine: slice.categories() === undefined,
        borderColor: tint,
        clip: 8,
        borderWidth: 1.5,
        pointBorderWidth: 1.8,
        pointHitRadius: 8,
        pointStyle: points.map(({variant}) => ranFlat(variant) ? 'triangle' : 'circle'),
        pointRadius: points.map(({variant}) => variant.overloaded || ranFlat(variant) ? 4.5 : 2.6),
        pointBackgroundColor: points.map(({variant}) => variant.overloaded ? colour.paper : tint),
      }));
  const variantOf = (item: {datasetIndex: number, dataIndex: number}) =>
      lines[item.datasetIndex].points[item.dataIndex].variant;
  const describe = (variant: Variant) => {
    const estimate = variant.metrics[metric.name] as Estimate;
    const interval = intervalText(estimate);
    return [
      `${number(estimate.mean)} ${unitOf(metric)}`, interval && `95% interval: ${interval}`,
      variant.status === 'ok' ? '' : variant.status,
      variant.overloaded && variant.status !== 'overloaded' ? 'overloaded' : ''
    ].filter(Boolean);
  };
  return plot(titleOf(metric), {
    type: 'line',
    data: {datasets},
    options: {
      interaction: {mode: 'nearest', intersect: true},
      scales: {
        x: xAxis(slice, lines),
        y: yAxis(slice, lines, metric, targets.map(target => target.bound))
      },
      plugins: {
        tooltip: {
          callbacks: {
            title: ([item]) => variantName(slice.study.keys, variantOf(item)),
            label: item => describe(variantOf(item)),
          },
        },
      },
    },
    plugins: [
      marks(lines, metric), rules('y', targets.map(({bound}) => [bound, `target ${number(bound)}`]))
    ],
  });
}
