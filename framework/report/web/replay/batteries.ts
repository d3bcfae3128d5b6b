// The list of the times when a battery was empty.

import type {Child} from '../dom';
import {clockTime, duration, number} from '../format';
import {panel, picks} from '../widgets/blocks';

import type {Replay} from './replay';

/** Each time that a battery was empty, the earliest first. */
export function flatList(replay: Replay): Child {
  const {charges, tracks} = replay.fleet;
  const stretches = charges.flatMap(
      (charge, vehicle) => charge?.flat.map(([start, end]) => ({vehicle, start, end})) ?? []);
  if (stretches.length === 0) return null;
  const items = stretches.sort((a, b) => a.start - b.start)
                    .map(({vehicle, start, end}) => ({
                           title: `${tracks[vehicle].name} ran flat`,
                           value: clockTime(start),
                           detail: `empty for ${duration(end - start)}`,
                           choose: () => replay.jumpTo(start, [vehicle]),
                         }));
  return panel(`Empty batteries (${number(items.length)})`, picks('faults.flat', items));
}
