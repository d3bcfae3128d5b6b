// The page of a run: the limit and the verdict, the headline figures, the replay, and the details.

import type {RunReport} from '../data';
import {button, type Child, make} from '../dom';
import {counted, number, quantity, timeUnit} from '../format';
import {type Charge, lowestOf} from '../replay/charge';
import {replayCard} from '../replay/card';
import {trafficHeat, waitingHeat} from '../replay/heat';
import type {Replay} from '../replay/replay';
import {timelineCard} from '../replay/timeline';
import {type Figure, figures, verdict} from '../widgets/blocks';

import {chargeCard} from './charge_chart';
import {classesCard} from './classes';
import {demandsCard} from './demands';
import {limitBanner} from './limit';
import {assumptions, settingsCard} from './premises';
import {rejectionsCard} from './rejections';
import {runCharts} from './run_charts';
import {leadTimeFigure, machinesCard, roundsCard} from './plant';
import {checkedInFull, separationFigure, violationsVerdict} from './safety';
import {stationsCard} from './stations';

function runVerdict(run: RunReport): HTMLElement {
  if (run.verdict.violations.length > 0) return violationsVerdict(run);
  const rejected = counted(run.rejected.length, 'demand was', 'demands were');
  const flat = run.metrics.ran_flat ?? 0;
  const lines = [
    flat > 0 &&
        'The model lets a flat vehicle drive on. A real one would stop, and block its lane.',
    run.overloaded && 'The fleet cannot keep up, so service times grow with the length of the run.',
    run.rejected.length > 0 && `${rejected} rejected.`,
    checkedInFull(run),
  ].filter(Boolean).join(' ');
  if (flat > 0) return verdict('fail', `Safe, but ${counted(flat, 'vehicle')} ran flat`, lines);
  if (run.overloaded) return verdict('warn', 'Safe, but overloaded', lines);
  if (run.rejected.length > 0)
    return verdict('warn', `Safe, but ${rejected} rejected`, checkedInFull(run));
  const served = run.metrics.cancelled ? 'delivered or cancelled' : 'delivered';
  const headline = run.demands.id.length > 0 ? `Safe, and every demand ${served}` :
                                               'Safe, with no demands to serve';
  return verdict('pass', headline, checkedInFull(run));
}

function timeLostFigure({hindrances, metrics}: RunReport): Figure[] {
  if (hindrances.length === 0) return [];
  const closures = hindrances.filter(({ends}) => ends).length;
  const causes = [
    ...(metrics.stops || closures === 0 ? [counted(metrics.stops ?? 0, 'stop')] : []),
    ...(closures > 0 ? [counted(closures, 'closure')] : []),
  ];
  const lost = metrics.time_lost ?? 0;
  const {name, seconds} = timeUnit(lost);
  const note = `caused by ${causes.join(' and ')}`;
  return [{label: 'Time lost', value: number(lost / seconds), unit: name, note}];
}

function chargeFigure({metrics}: RunReport, {fleet}: Replay): Figure[] {
  const charges = fleet.charges.filter((charge): charge is Charge => !!charge);
  if (charges.length === 0) return [];
  const note = metrics.ran_flat ? `${counted(metrics.ran_flat, 'vehicle')} ran flat` :
                                  `${quantity(metrics.energy, 'Wh')} used`;
  return [{label: 'Lowest charge', value: number(100 * lowestOf(charges)), unit: '%', note}];
}

function runFigures(run: RunReport, replay: Replay, demands: HTMLElement|null): HTMLElement {
  const {metrics} = run;
  const makespan = metrics.makespan ?? 0;
  const unit = timeUnit(makespan);
  const makingWay = metrics.distance_making_way ?
      `, ${quantity(metrics.distance_making_way, 'm')} of it making way` :
      '';
  const longest = `longest ${quantity(metrics.service_time_max, 's')}`;
  // In a shorter run the peak is only the mean again.
  const peak =
      makespan - run.sharesFrom > 3600 ? `peak hour ${number(metrics.throughput_peak)}, ` : '';
  return figures([
    {
      label: 'Delivered',
      value: number(metrics.delivered),
      note: `of ${counted(run.demands.id.length + run.rejected.length, 'demand')}` +
          (metrics.cancelled ? `, ${number(metrics.cancelled)} cancelled` : '')
    },
    {
      label: 'Mean service time',
      value: number(metrics.service_time_mean),
      unit: 's',
      note: `${quantity(metrics.pickup_wait_mean, 's')} of it before pickup`
    },
    {
      label: '95th percentile',
      value: number(metrics.service_time_p95),
      unit: 's',
      note: demands ? button('link', () => demands.scrollIntoView(), `${longest}: see why`) :
                      longest
    },
    {
      label: 'Throughput',
      value: number(metrics.throughput),
      unit: 'per hour',
      note: `${peak}makespan ${quantity(makespan / unit.seconds, unit.name)}`
    },
    {
      label: 'Utilisation',
      value: (100 * (metrics.utilisation ?? 0)).toFixed(0),
      unit: '%',
      note: `${counted(run.vehicles.length, 'vehicle')}, ${quantity(metrics.distance, 'm')}` +
          makingWay
    },
    ...leadTimeFigure(run),
    ...timeLostFigure(run),
    ...chargeFigure(run, replay),
    separationFigure(run),
  ]);
}

export function runPage(run: RunReport, replay: Replay): Child[] {
  const {floor, fleet} = replay;
  const assumed = assumptions(run);
  const demands = demandsCard(replay);
  const [limit, safety] = [limitBanner(run, replay), runVerdict(run)];
  // A run that is unsafe or ran flat says that first.
  const findings = safety.matches('.fail') ? [safety, limit] : [limit, safety];
  return [
    make('div.findings', ...findings),
    runFigures(run, replay, demands),
    assumed.line,
    replayCard(replay, [waitingHeat(floor, run, fleet), trafficHeat(floor, run)]),
    demands,
    machinesCard(run, replay),
    roundsCard(run, replay),
    stationsCard(run, replay),
    classesCard(run),
    runCharts(run, fleet.demands),
    chargeCard(replay),
    timelineCard(replay, run),
    rejectionsCard('Rejected demands', run.rejected),
    assumed.details,
    settingsCard(run),
  ];
}
