// A list of holds, each replayed on a click.

import {clockTime, duration} from '../format';
import {picks, swatch} from '../widgets/blocks';

import {causeLooks} from './causes';
import {type Hold, lengthOf} from './holds';
import type {Replay} from './replay';

export function holdList(replay: Replay, holds: Hold[]): HTMLElement {
  const item = (hold: Hold) => ({
    mark: swatch('band', causeLooks[hold.cause].tint),
    title: `${replay.fleet.tracks[hold.vehicle].name} held for ${duration(lengthOf(hold))}`,
    value: clockTime(hold.start),
    detail: replay.fleet.holds?.reasonFor(hold),
    choose: () => replay.showHold(hold),
  });
  return picks('holds', holds.map(item));
}
