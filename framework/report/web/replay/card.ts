// Lays out a replay: the map and its controls, beside the legend, the violations and the heat maps.

import type {Violation} from '../data';
import {type Child, fill, make, segments} from '../dom';
import {capitalised, clockTime, duration, metres, number, shortened} from '../format';
import {bodyOfClass, figureSwatch} from '../map/figures';
import {bufferRange, hasFootprints} from '../map/floor';
import {groundLegend} from '../map/ground';
import {groupList} from '../map/sets';
import {stage} from '../map/stage';
import {colour} from '../palette';
import {type Entry, legend, panel, picks, swatch} from '../widgets/blocks';
import type {Shortcut} from '../widgets/keys';

import {flatList} from './batteries';
import {clockShortcuts, controls} from './controls';
import {demandPanel} from './demand_panel';
import type {Heat, Hotspot} from './heat';
import {hindranceList} from './hindrances';
import {holdList} from './hold_list';
import {lengthOf} from './holds';
import type {Replay} from './replay';

function violationList(
    replay: Replay, title: string, kind: string, violations: Violation[]): Child {
  if (violations.length === 0) return null;
  const item = (violation: Violation) => ({
    title: capitalised(violation.kind),
    value: clockTime(violation.time),
    detail: violation.message,
    choose: () => replay.jumpTo(violation.time, violation.vehicles, violation),
  });
  return panel(`${title} (${number(violations.length)})`, picks(kind, violations.map(item)));
}

function longestHolds(replay: Replay): Child {
  const holds = replay.fleet.holds?.longest.slice(0, 5) ?? [];
  return holds.length > 0 ? panel('Longest holds', holdList(replay, holds)) : null;
}

function legendPanel({fleet, floor, closures}: Replay): HTMLElement {
  const states = fleet.looks.map(({shape, tint, label}): Entry => [swatch(shape, tint), label]);
  const {text, mixed} = bufferRange(floor.data);
  const disc = mixed ? 'Radius: half its own buffer' : `Radius: half the ${text} buffer`;
  const halo = hasFootprints(floor.data) ? 'Its outline, darker with a load' : disc;
  const classes = floor.data.classes.flatMap(({name, buffer: width, outlines}, kind): Entry[] => {
    if (name === '' || !fleet.tracks.some(track => track.kind === kind)) return [];
    const label = shortened(name) + (outlines ? '' : `, ${metres(width)} m buffer`);
    return [[figureSwatch(bodyOfClass(kind), colour.muted), label]];
  });
  const gauge: Entry[] = fleet.charges.some(Boolean) ?
      [[swatch('gauge', colour.charging), 'The bar below it is its charge']] :
      [];
  const front: Entry[] = fleet.report.kind === 'run' ?
      [
        [swatch('nose', colour.accent), 'The dark point is its front'],
        [swatch('arrow', colour.waiting), 'To the vehicle that it waits for']
      ] :
      [];
  const buffer =
      legend([...classes, [swatch('halo', colour.accent), halo], ...front, ...gauge], 'single');
  const routes: Entry[] =
      floor.lanes.length > 0 ? [] : [[swatch('line', colour.lane), 'Routes driven']];
  const closed: Entry[] =
      closures.length > 0 ? [[swatch('cross', colour.stopped), 'Closed lane']] : [];
  return panel('Legend', legend(states), buffer, groundLegend(floor, [...routes, ...closed]));
}

/** The switch between heat maps, the lists of each one's worst places, and its key. */
function heatControls(replay: Replay, heats: Heat[]) {
  const choices = [undefined, ...heats];
  const key = replay.map.element.appendChild(make('div'));
  let shown = 0;
  const {element: toolbar, choose} =
      segments(choices.map(heat => heat?.name ?? 'No heat map'), i => {
        shown = i;
        fill(key, choices[i]?.legend ?? null);
        replay.showHeat(choices[i]);
      });
  choose(0);

  const lists = heats.map(({title, worst}, i) => {
    const item = ({name, amount, spots, hold}: Hotspot) => ({
      title: name,
      value: amount,
      detail: hold &&
          `longest hold: ${duration(lengthOf(hold))} at ${clockTime(hold.start)}. ` +
              replay.fleet.holds?.reasonFor(hold),
      choose: () => {
        choose(i + 1);
        if (hold) return replay.showHold(hold);
        replay.map.goTo(spots);
      },
    });
    return panel(
        title, worst.length > 0 ? picks('ranked', worst.map(item)) : make('p.note', 'None.'));
  });
  const next = () => choose((shown + 1) % choices.length);
  const shortcut: Shortcut = {caps: ['H'], help: 'heat map', actions: {h: next}};
  return {toolbar, lists, shortcut};
}

export function replayCard(replay: Replay, heats: Heat[] = []): HTMLElement {
  const {violations, nearMisses} = replay.fleet.report.verdict;
  const heat = heats.length > 0 ? heatControls(replay, heats) : undefined;
  const faults = [
    violationList(replay, 'Violations', 'faults', violations),
    violationList(replay, 'Near misses', 'cautions', nearMisses),
    flatList(replay),
  ];
  replay.choice.prepend(demandPanel(replay));
  return stage({
    title: 'Replay',
    hint: 'Click a vehicle to follow it.',
    toolbar: heat?.toolbar ?? null,
    map: replay.map,
    controls: controls(replay.clock, violations),
    side: [
      make('div.scroller', ...faults), make('div.scroller', hindranceList(replay)), replay.choice,
      legendPanel(replay), groupList(replay.floor, replay.map), ...heat?.lists ?? [],
      longestHolds(replay)
    ],
    shortcuts: [
      ...clockShortcuts(replay.clock),
      ...(heat ? [heat.shortcut] : []),
      {caps: ['Esc'], help: 'deselect', actions: {escape: () => replay.choose([])}},
    ],
  });
}
