// The chart of the batteries' charge over a run.

import type {Child} from '../dom';
import {number, quantity, shortened, timeUnit} from '../format';
import {indices, smallest} from '../numbers';
import {series} from '../palette';
import {type Charge, lowestOf} from '../replay/charge';
import type {Replay} from '../replay/replay';
import {card, type Entry, legend, swatch} from '../widgets/blocks';
import {axis, plot, type Point, rules} from '../widgets/chart';

/** More lines than this could not be told apart. */
const mostLines = 24;
const steps = 600;

interface Curve {
  label: string;
  /** A position in the classes. */
  kind: number;
  dashed?: boolean;
  /** The share of capacity to show for a step of time. */
  share(from: number, to: number): number;
}

/** Each step shows its lowest charge, so that no brief flat spell is missed. */
function vehicleCurves({fleet}: Replay): Curve[] {
  return fleet.charges.flatMap((charge, vehicle): Curve[] => {
    const {name: label, kind} = fleet.tracks[vehicle];
    return charge ? [{label, kind, share: (from, to) => charge.lowest(from, to)}] : [];
  });
}

function classCurves({fleet, floor}: Replay): Curve[] {
  return floor.data.classes.flatMap(({name}, kind): Curve[] => {
    const charges = fleet.charges.filter(
        (charge, vehicle): charge is Charge => !!charge && fleet.tracks[vehicle].kind === kind);
    const mean = (time: number) =>
        charges.reduce((sum, charge) => sum + charge.at(time), 0) / charges.length;
    const of = name === '' ? '' : ` of ${name}`;
    return charges.length === 0 ? [] : [
      {label: `Mean${of}`, kind, share: mean},
      {label: `Lowest${of}`, kind, dashed: true, share: (from, to) => lowestOf(charges, from, to)},
    ];
  });
}

export function chargeCard(replay: Replay): Child {
  const {fleet: {end, charges}, floor: {data: {classes}}} = replay;
  const each = vehicleCurves(replay);
  if (each.length === 0) return null;
  const few = each.length <= mostLines;
  const curves = few ? each : classCurves(replay);
  const unit = timeUnit(end);
  const tintOf = (kind: number) => series[kind % series.length];
  const step = end / steps;
  const datasets = curves.map(({label, kind, dashed, share}) => {
    const point = (i: number): Point =>
        ({x: i * step / unit.seconds, y: 100 * share(i * step, (i + 1) * step)});
    return {
      label,
      data: indices(steps + 1).map(point),
      pointRadius: 0,
      borderWidth: few ? 1.2 : 1.8,
      borderColor: tintOf(kind),
      borderDash: dashed ? [5, 3] : [],
      clip: 2,
    };
  });
  const firstFlat = smallest(charges.map(charge => charge?.flat[0]?.[0] ?? Infinity));
  const {element} = plot('Charge over time', {
    type: 'line',
    data: {datasets},
    options: {
      interaction: {mode: 'nearest', intersect: false},
      scales: {
        x: {...axis(`Time (${unit.name})`), min: 0, max: end / unit.seconds || 1},
        y: {...axis('Charge (%)'), min: 0, max: 100},
      },
      plugins: {
        tooltip: {
          callbacks: {
            title: ([{parsed}]) => `At ${quantity(parsed.x, unit.name)}`,
            label: ({dataset, parsed}) => `${dataset.label}: ${number(parsed.y)}%`,
          },
        },
      },
    },
    plugins: [rules('x', [[firstFlat / unit.seconds, 'first empty battery']])],
  });
  const kinds = classes.length > 1 ? [...new Set(curves.map(({kind}) => kind))] : [];
  const entries =
      kinds.map((kind): Entry => [swatch('line', tintOf(kind)), shortened(classes[kind].name)]);
  const note = few ? 'One line for each vehicle' : 'The mean, and dashed the lowest of any vehicle';
  const result = card('Battery charge', note, element, legend(entries, 'inline'));
  result.classList.add('charge');
  return result;
}
