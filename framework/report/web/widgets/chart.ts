// Charts with labelled axes, in the report's style, drawn by Chart.js.

import {
  BarController,
  BarElement,
  Chart,
  type ChartConfiguration,
  Filler,
  LinearScale,
  LineController,
  LineElement,
  LogarithmicScale,
  type Plugin,
  PointElement,
  type Scale,
  Tooltip
} from 'chart.js';

import {make} from '../dom';
import {number} from '../format';
import {colour, font} from '../palette';

Chart.register(
    BarController, BarElement, Filler, LinearScale, LineController, LineElement, LogarithmicScale,
    PointElement, Tooltip);
Object.assign(Chart.defaults, {
  animation: false,
  responsive: false,
  maintainAspectRatio: false,
  color: colour.muted,
  borderColor: colour.grid,
});
Object.assign(Chart.defaults.font, {family: font, size: 11});
Object.assign(Chart.defaults.plugins.tooltip, {backgroundColor: colour.ink, displayColors: false});

export interface Point {
  x: number;
  y: number;
}

export function axis(title: string) {
  return {
    type: 'linear' as const,
    title: {display: true, text: title, color: colour.ink, font: {size: 12}},
    ticks: {
      maxTicksLimit: 9,
      maxRotation: 0,
      includeBounds: false,
      callback: (value: number|string) => number(Number(value))
    },
    grid: {tickLength: 6},
  };
}

export function logarithmicAxis(title: string, min: number, max: number) {
  const factors = max / min > 1000 ? [1] : max / min > 8 ? [1, 2, 5] : [1, 1.5, 2, 3, 4, 5, 7];
  const ticks: {value: number}[] = [];
  for (let power = 10 ** Math.floor(Math.log10(min)); power <= max; power *= 10) {
    ticks.push(...factors.map(factor => ({value: factor * power})));
  }
  return {
    ...axis(`${title}, logarithmic`),
    type: 'logarithmic' as const,
    min,
    max,
    afterBuildTicks: (scale: Scale) => scale.ticks =
        ticks.filter(({value}) => value >= min && value <= max),
  };
}

export interface Plot {
  element: HTMLElement;
  /** Lets go of the chart's memory and listeners. */
  destroy(): void;
}

/** `description` stands for the picture in a screen reader. */
export function plot<Type extends 'line'|'bar', Data>(
    description: string, configuration: ChartConfiguration<Type, Data[]>): Plot {
  const canvas = make('canvas');
  canvas.setAttribute('role', 'img');
  canvas.setAttribute('aria-label', description);
  const element = make('div.plot', canvas);
  // Chart.js's own resizing comes a frame late, which leaves printouts and screenshots blank.
  let chart: {resize(width: number, height: number): void, destroy(): void}|undefined;
  const observer = new ResizeObserver(([{contentRect: {width, height}}]) => {
    if (chart) return chart.resize(width, height);
    Object.assign(canvas, {width, height});
    chart = new Chart(canvas, configuration);
  });
  observer.observe(element);
  const destroy = () => {
    observer.disconnect();
    chart?.destroy();
  };
  return {element, destroy};
}

/** Labelled, dashed lines across the chart at some values of one axis. */
export function rules(along: 'x'|'y', marks: [number|null, string][]): Plugin {
  return {
    id: 'rules',
    afterDatasetsDraw({ctx: pen, scales, chartArea: {left, right, top, bottom}}) {
      pen.save();
      Object.assign(
          pen,
          {font: `11px ${font}`, textBaseline: 'top', fillStyle: colour.ink, lineJoin: 'round'});
      marks.forEach(([value, label], i) => {
        if (value === null || value < scales[along].min || value > scales[along].max) return;
        const at = scales[along].getPixelForValue(value);
        const line = along === 'x' ? `M${at} ${top}V${bottom}` : `M${left} ${at}H${right}`;
        Object.assign(pen, {strokeStyle: colour.ink, lineWidth: 1});
        pen.setLineDash([4, 3]);
        pen.stroke(new Path2D(line));
        const width = pen.measureText(label).width;
        const beside = at + 5 + width < right ? at + 5 : at - 5 - width;
        const [x, y] = along === 'x' ? [beside, top + 2 + 14 * i] : [left + 5, at - 14];
        Object.assign(pen, {strokeStyle: colour.paper, lineWidth: 3});
        pen.setLineDash([]);
        pen.strokeText(label, x, y);
        pen.fillText(label, x, y);
      });
      pen.restore();
    },
  };
}
