// Stops and closures: in a list by the time that they cost, and above the timeline.

import {type Child, make} from '../dom';
import {clockTime, duration, number} from '../format';
import {colour} from '../palette';
import {panel, picks} from '../widgets/blocks';

import type {Replay} from './replay';

/** Those that cost the others most come first. */
export function hindranceList(replay: Replay): Child {
  const {fleet, closures} = replay;
  if (fleet.report.kind !== 'run' || fleet.report.hindrances.length === 0) return null;
  const stops = fleet.report.hindrances.flatMap(stop => {
    const {vehicle, start} = stop;
    if (vehicle === undefined) return [];
    const title = `${fleet.tracks[vehicle].name} stopped`;
    return [{...stop, title, choose: () => replay.jumpTo(start, [vehicle])}];
  });
  const lanes = closures.map(closure => {
    const choose = () => {
      replay.clock.pause(closure.start);
      replay.choose([]);
      replay.map.goTo(closure.courses.flat());
    };
    return {...closure, choose};
  });
  const ranked = [...lanes, ...stops].sort((a, b) => b.timeLost - a.timeLost || a.start - b.start);
  const items =
      ranked.map(({title, start, end, timeLost, choose}) => ({
                   title,
                   value: clockTime(start),
                   detail: `for ${duration(end - start)}; others lost ${duration(timeLost)}`,
                   choose,
                 }));
  return panel(`Stops and closures (${number(items.length)})`, picks('hindrances', items));
}

/** A bar for each closure in a stretch of time, to go in a box as wide as that stretch. */
export function closureBars(replay: Replay, from: number, length: number): HTMLElement[] {
  const shown = replay.closures.filter(({start, end}) => start < from + length && end > from);
  return shown.map(({title, start, end, timeLost}) => {
    const [left, right] = [Math.max(start, from), Math.min(end, from + length)];
    const bar = make('i');
    bar.style.left = `${100 * (left - from) / length}%`;
    bar.style.width = `${100 * (right - left) / length}%`;
    bar.style.color = colour.stopped;
    bar.title = `${title} at ${clockTime(start)}: others lost ${duration(timeLost)}`;
    return bar;
  });
}
