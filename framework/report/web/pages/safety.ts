// The verifier's findings in words, for the head of a run's or a timetable's page.

import type {Motion} from '../data';
import {counted, metres, quantity} from '../format';
import {bufferRange, hasFootprints} from '../map/floor';
import {type Figure, verdict} from '../widgets/blocks';

export function separationFigure({verdict: {minSeparation, minMargin}, floor, tracks}: Motion):
    Figure {
  const label = 'Least separation';
  if (minSeparation === null) {
    return {
      label,
      value: '–',
      note: tracks.length < 2 ? 'no other vehicle' : 'no two share a level'
    };
  }
  if (hasFootprints(floor)) {
    return {
      label: 'Least margin',
      value: metres(minMargin ?? 0),
      unit: 'm',
      note: 'between outlines, over their clearance'
    };
  }
  const {text, mixed} = bufferRange(floor);
  const note = mixed ? `buffers ${text}, margin ${metres(minMargin ?? 0)} m` : `buffer ${text}`;
  return {label, value: metres(minSeparation), unit: 'm', note};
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
  const {text, mixed} = bufferRange(floor);
  const finding = hasFootprints(floor) ?
      'all outlines keep clear of each other and of the walls' :
      `no two vehicles come closer than ${mixed ? 'the mean of their buffers' : text}`;
  return `${counted(waypoints, 'waypoint')} checked in continuous time: ${finding}.`;
}
