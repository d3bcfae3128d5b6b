// The side panel that tells where the chosen demand's time went.

import {type Child, fill, make} from '../dom';
import {clockTime, seconds} from '../format';
import {facts, panel} from '../widgets/blocks';

import {causeName, longestFirst, splitBar, splitBy} from './causes';
import type {Demand} from './demands';
import {holdList} from './hold_list';
import {lengthOf} from './holds';
import type {Replay} from './replay';

const holdsListed = 3;

function contents(replay: Replay, demand: Demand): Child {
  const {id, vehicle, release, began, delivered, serviceTime, timeOf} = demand;
  if (vehicle === null || delivered === null || serviceTime === null) {
    return panel(`Demand ${id} was cancelled`, facts([['Released', clockTime(release)]]));
  }
  const split = splitBy(timeOf);
  const rows =
      longestFirst(split).map(([cause, time]): [Child, Child] => [causeName(cause), seconds(time)]);
  const holds = replay.fleet.holds?.between(vehicle, began, delivered) ?? [];
  const longest = holds.sort((a, b) => lengthOf(b) - lengthOf(a)).slice(0, holdsListed);
  return panel(
      `Demand ${id} took ${seconds(serviceTime)}`, splitBar(split), facts(rows),
      longest.length > 0 ? holdList(replay, longest) : null);
}

export function demandPanel(replay: Replay): HTMLElement {
  const element = make('div.demand');
  let shown: Demand|undefined;
  replay.clock.watch(() => {
    if (replay.demand === shown) return;
    shown = replay.demand;
    fill(element, shown ? contents(replay, shown) : null);
  });
  return element;
}
