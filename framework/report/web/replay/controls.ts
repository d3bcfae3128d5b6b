// The bar under the map: play and pause, the scrubber, the time and the speed.

import type {Violation} from '../data';
import {button, dropdown, make, named} from '../dom';
import {clockTime} from '../format';
import {icon} from '../widgets/icons';
import type {Shortcut} from '../widgets/keys';

import {type Clock, speeds} from './clock';

function scrubber(clock: Clock, violations: Violation[]): HTMLElement {
  const slider = named(make('input.scrubber'), 'Time');
  Object.assign(slider, {type: 'range', min: 0, max: 1, step: 'any'});
  slider.addEventListener('input', () => clock.seek(clock.timeAt(slider.valueAsNumber)));
  clock.watch(() => slider.valueAsNumber = clock.shareOf(clock.time));

  const marked = new Set(violations.map(({time}) => Math.round(clock.shareOf(time) * 400) / 4));
  const marks = [...marked].map(percent => {
    const mark = make('i');
    mark.style.left = `${percent}%`;
    return mark;
  });
  return make('div.track', make('div.marks', ...marks), slider);
}

function timeField(clock: Clock): HTMLElement {
  const field = named(make('input.seconds'), 'Go to a time, in seconds');
  Object.assign(field, {type: 'number', step: 'any'});
  field.style.width = `${clock.end.toFixed(3).length + 2}ch`;
  field.addEventListener('focus', () => clock.pause());
  field.addEventListener('change', () => clock.seek(field.valueAsNumber));
  clock.watch(() => field.value = clock.time.toFixed(clock.playing ? 1 : 3));
  return make('label.field', field, 's');
}

export function controls(clock: Clock, violations: Violation[]): HTMLElement {
  const play =
      named(button('play', () => clock.toggle(), icon('play'), icon('pause')), 'Play or pause');
  const now = make('strong');
  const speed = named(
      dropdown(speeds.map(factor => `${factor}×`), clock.gear, gear => clock.shift(gear)), 'Speed');
  clock.watch(() => {
    play.setAttribute('aria-pressed', String(clock.playing));
    now.textContent = clockTime(clock.time);
    speed.selectedIndex = clock.gear;
  });
  // As wide as at the end, so that the scrubber keeps its length.
  now.style.minWidth = `${clockTime(clock.end).length}ch`;
  const time = make('span.clock', now, ` / ${clockTime(clock.end)}`);
  return make('div.controls', play, time, scrubber(clock, violations), timeField(clock), speed);
}

export function clockShortcuts(clock: Clock): Shortcut[] {
  const step = (direction: number) => (event: KeyboardEvent) =>
      clock.seek(clock.time + direction * (event.shiftKey ? 10 : 1));
  const shift = (gears: number) => () => clock.shift(clock.gear + gears);
  return [
    {caps: ['Space'], help: 'play', actions: {' ': () => clock.toggle()}},
    {
      caps: ['←', '→'],
      help: '1 s, with Shift 10 s',
      actions: {arrowleft: step(-1), arrowright: step(1)}
    },
    {caps: ['R'], help: 'rewind', actions: {r: () => clock.seek(clock.start)}},
    {caps: ['[', ']'], help: 'speed', actions: {'[': shift(-1), ']': shift(1)}},
  ];
}
