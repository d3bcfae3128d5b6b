// The figures of jobs, and the tables of machines and of rounds.

import type {MachineData, RoundData, RunReport} from '../data';
import {button, type Child} from '../dom';
import {counted, number, percent, quantity} from '../format';
import type {Replay} from '../replay/replay';
import {card, type Figure} from '../widgets/blocks';
import {type Column, sortableTable} from '../widgets/table';

function figureColumn<Row>(
    title: string, key: (row: Row) => number, text: (value: number) => string): Column<Row> {
  return {title, numeric: true, key, cell: row => text(key(row))};
}

export function leadTimeFigure({metrics}: RunReport): Figure[] {
  if (!metrics.jobs) return [];
  const note = `${counted(metrics.jobs, 'job')}, ${number(metrics.work_in_progress)} in progress`;
  return [{label: 'Mean lead time', value: number(metrics.lead_time_mean), unit: 's', note}];
}

export function machinesCard({machines}: RunReport, replay: Replay): Child {
  if (machines.length === 0) return null;
  const columns: Column<MachineData>[] = [
    {
      title: 'Machine',
      key: ({name}) => name,
      cell: ({name, input}) => button('link', () => replay.showPlace(input), name)
    },
    figureColumn('Parts', row => row.parts, number),
    figureColumn('Working', row => row.working, percent),
    figureColumn('Starved', row => row.starved, percent),
    figureColumn('Blocked', row => row.blocked, percent),
  ];
  const note =
      'On the map, each has its input buffer, itself and its output buffer. It is red while it is blocked.';
  return card('Machines', note, sortableTable(columns, machines));
}

export function roundsCard({rounds, tracks}: RunReport, replay: Replay): Child {
  if (rounds.length === 0) return null;
  const seconds = (value: number) => quantity(value, 's');
  const columns: Column<RoundData>[] = [
    {
      title: 'Due',
      numeric: true,
      key: ({due}) => due,
      cell: ({due, left, vehicle}) =>
          button('link', () => replay.jumpTo(left, [vehicle]), seconds(due))
    },
    {title: 'Vehicle', key: ({vehicle}) => vehicle, cell: ({vehicle}) => tracks[vehicle].name},
    figureColumn('Left late by', row => row.left - row.due, seconds),
    figureColumn('Loads', row => row.loads, number),
    figureColumn('Full', row => row.fullness, percent),
    figureColumn('Left behind', row => row.leftBehind, number),
  ];
  return card('Rounds', 'Click one to see it leave.', sortableTable(columns, rounds));
}
