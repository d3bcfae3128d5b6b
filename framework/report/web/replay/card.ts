// Lays out a replay: the map and its controls, beside the legend, the violations and the heat maps.

import type {Violation} from '../data';
import {button, type Child, fill, make, markChosen} from '../dom';
import {capitalised, clockTime, number, quantity} from '../format';
import {groundLegend} from '../map/ground';
import {stage} from '../map/stage';
import {colour} from '../palette';
import {legend, panel, picks, swatch} from '../widgets/blocks';
import type {Shortcut} from '../widgets/keys';

import {clockShortcuts, controls} from './controls';
import type {Heat} from './heat';
import type {Replay} from './replay';

function violationList(
    replay: Replay, title: string, kind: string, violations: Violation[]): Child {
  if (violations.length === 0) return null;
  const items =
      violations.map(violation => ({
                       title: capitalised(violation.kind),
                       value: clockTime(violation.time),
                       detail: violation.message,
                       choose: () => replay.jumpTo(violation.time, violation.vehicles, violation),
                     }));
  return panel(`${title} (${number(violations.length)})`, picks(kind, items));
}

function legendPanel({fleet, floor}: Replay): HTMLElement {
  const buffer = `Half the ${quantity(floor.data.buffer, 'm')} buffer: these must not overlap`;
  const states =
      fleet.looks.map((look): [HTMLElement, string] => [swatch(look.shape, look.tint), look.label]);
  const reach = legend([[swatch('halo', colour.accent), buffer]]);
  reach.classList.add('single');
  return panel('Legend', legend(states), reach, groundLegend(floor));
}

/** The switch between heat maps, the lists of each one's worst places, and its key. */
function heatControls(replay: Replay, heats: [string, Heat][]) {
  const choices = [undefined, ...heats.map(([, heat]) => heat)];
  const buttons =
      choices.map((heat, i) => button('layer', () => show(i), heat?.name ?? 'No heat map'));
  const key = make('div.key');
  let shown = 0;
  function show(choice: number): void {
    shown = choice;
    markChosen(buttons, choice);
    fill(key, choices[choice]?.legend ?? null);
    replay.showHeat(choices[choice]);
  }
  show(0);
  replay.map.element.append(key);

  const lists = heats.map(([title, heat], i) => {
    const items = heat.worst.map(({name, amount, spots}) => ({
                                   title: name,
                                   value: amount,
                                   choose: () => {
                                     show(i + 1);
                                     replay.map.goTo(spots);
                                   },
                                 }));
    return panel(title, items.length > 0 ? picks('ranked', items) : make('p.note', 'None.'));
  });
  const shortcut: Shortcut = {
    caps: ['H'],
    help: 'heat map',
    actions: {h: () => show((shown + 1) % choices.length)}
  };
  return {toolbar: make('div.segments', ...buttons), lists, shortcut};
}

/** `heats` pairs each heat map with the title of its list of worst places. */
export function replayCard(replay: Replay, heats: [string, Heat][] = []): HTMLElement {
  const {violations, nearMisses} = replay.fleet.report.verdict;
  const heat = heats.length > 0 ? heatControls(replay, heats) : undefined;
  const faults = [
    violationList(replay, 'Violations', 'faults', violations),
    violationList(replay, 'Near misses', 'cautions', nearMisses),
  ];
  return stage({
    title: 'Replay',
    hint: 'Drag to pan, scroll to zoom, click a vehicle to see its path.',
    toolbar: heat?.toolbar ?? null,
    map: replay.map,
    controls: controls(replay.clock, violations),
    side: [
      make('div.scroller', ...faults), replay.inspectors, legendPanel(replay), ...heat?.lists ?? []
    ],
    shortcuts: [
      ...clockShortcuts(replay.clock),
      ...(heat ? [heat.shortcut] : []),
      {caps: ['Esc'], help: 'deselect', actions: {escape: () => replay.choose([])}},
    ],
  });
}
