// The page of a checked timetable: the verdict, and a replay beside the list of violations.

import type {TimetableReport} from '../data';
import type {Child} from '../dom';
import {clockTime, counted, number, timeUnit} from '../format';
import {smallest} from '../numbers';
import {replayCard} from '../replay/card';
import type {Replay} from '../replay/replay';
import {figures, verdict} from '../widgets/blocks';

import {checkedInFull, separationFigure, violationsVerdict} from './safety';

export function timetablePage(report: TimetableReport, replay: Replay): Child[] {
  const {violations, nearMisses, waypoints} = report.verdict;
  const {start, end} = replay.fleet;
  const unit = timeUnit(end - start);
  const times = violations.map(({time}) => time);
  const first = times.length > 0 ? `the first at ${clockTime(smallest(times))}` : '';
  const misses =
      nearMisses.length > 0 ? counted(nearMisses.length, 'near miss', 'near misses') : '';
  return [
    violations.length > 0 ? violationsVerdict(report) :
                            verdict('pass', 'Safe: no violation', checkedInFull(report)),
    figures([
      {
        label: 'Violations',
        value: number(violations.length),
        note: [first, misses].filter(Boolean).join('; ')
      },
      separationFigure(report),
      {
        label: 'Vehicles',
        value: number(report.tracks.length),
        note: counted(waypoints, 'waypoint')
      },
      {
        label: 'Duration',
        value: number((end - start) / unit.seconds),
        unit: unit.name,
        note: `from ${clockTime(start)} to ${clockTime(end)}`
      },
    ]),
    replayCard(replay),
  ];
}
