// The verifier's findings in words, for the head of a run's or a timetable's page.

import type {Motion} from '../data';
import {counted, quantity} from '../format';
import {type Figure, verdict} from '../widgets/blocks';

/** To the millimetre, so that a near thing does not look like the buffer itself. */
function metres(value: number): string {
  return String(Number(value.toFixed(3)));
}

export function separationFigure({verdict: {minSeparation}, floor}: Motion): Figure {
  const note = `buffer ${metres(floor.buffer)} m`;
  if (minSeparation === null)
    return {label: 'Least separation', value: '–', note: 'no two share a level'};
  return {label: 'Least separation', value: metres(minSeparation), unit: 'm', note};
}

/** "3 separation, 1 speed". */
function byKind({verdict: {violations}}: Motion): string {
  const counts = new Map<string, number>();
  for (const {kind} of violations) counts.set(kind, (counts.get(kind) ?? 0) + 1);
  return [...counts].map(([kind, count]) => quantity(count, kind)).join(', ');
}

export function violationsVerdict(report: Motion): HTMLElement {
  const {violations, truncated} = report.verdict;
  const count = counted(violations.length, 'violation');
  return verdict(
      'fail', truncated ? `Not safe: at least ${count}` : `Not safe: ${count}`,
      `By kind: ${byKind(report)}. Click one in the list to see it happen.`);
}

export function checkedInFull({verdict: {waypoints}, floor}: Motion): string {
  return `${
      counted(
          waypoints, 'waypoint')} checked in continuous time: no two vehicles come closer than ${
      metres(floor.buffer)} m.`;
}
