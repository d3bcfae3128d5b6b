// The bar under the map: play and pause, the scrubber, the time and the speed.

import type {Violation} from '../data';
import {button, dropdown, make, named} from '../dom';
import {clockTime, parseClockTime} from '../format';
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

/** Shows the time, and takes another. */
function timeField(clock: Clock): HTMLElement {
  const field = named(make('input.time'), 'Go to a time, as h:mm:ss or in seconds');
  field.type = 'text';
  field.style.width = `${clockTime(clock.end, 3).length + 1}ch`;
  field.addEventListener('focus', () => {
    clock.pause();
    field.select();
  });
  field.addEventListener('change', () => {
    const time = parseClockTime(field.value);
    if (Number.isNaN(time)) return field.setAttribute('aria-invalid', 'true');
    clock.seek(time);
    // Gives the keys back to the replay.
    field.blur();
  });
  clock.watch(() => {
    field.removeAttribute('aria-invalid');
    field.value = clockTime(clock.time, clock.playing ? 1 : 3);
  });
  return field;
}

export function controls(clock: Clock, violations: Violation[]): HTMLElement {
  const play =
      named(button('play', () => clock.toggle(), icon('play'), icon('pause')), 'Play or pause');
  const speed = named(
      dropdown(speeds.map(factor => `${factor}×`), clock.gear, gear => clock.shift(gear)), 'Speed');
  clock.watch(() => {
    play.setAttribute('aria-pressed', String(clock.playing));
    speed.selectedIndex = clock.gear;
  });
  const time = make('span.clock', timeField(clock), ` / ${clockTime(clock.end)}`);
  return make('div.controls', play, time, scrubber(clock, violations), speed);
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
