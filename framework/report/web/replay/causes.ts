// How each cause of a demand's time is named and coloured, and the bar that shows their shares.

import type {Cause} from '../data';
import {make} from '../dom';
import {seconds} from '../format';
import {colour} from '../palette';
import {swatch} from '../widgets/blocks';

import {occupationLooks} from './looks';

/** In the order of a bar: the waits first, and then the work. */
export const causeLooks: Record<Cause, {label: string, tint: string}> = {
  unassigned: {label: 'Waiting for a vehicle', tint: '#aab4c3'},
  charging: {label: 'Vehicle charging', tint: colour.charging},
  station: {label: 'Waiting for a station', tint: '#cc79a7'},
  traffic: {label: 'Traffic', tint: occupationLooks.held.tint},
  lift: {label: 'Waiting for a lift', tint: '#8e4fb3'},
  stop: {label: 'Stopped vehicle', tint: colour.stopped},
  closure: {label: 'Closed lane', tint: '#d55e00'},
  unexplained: {label: 'Unexplained wait', tint: colour.ink},
  approach: {label: 'Driving to the pickup', tint: occupationLooks.empty.tint},
  handling: occupationLooks.handling,
  carrying: occupationLooks.loaded,
};

/** The causes that took any time, each with its seconds. */
export type Split = [cause: Cause, time: number][];

export function splitBy(timeOf: (cause: Cause) => number): Split {
  const causes = Object.keys(causeLooks) as Cause[];
  return causes.flatMap((cause): Split => timeOf(cause) > 0 ? [[cause, timeOf(cause)]] : []);
}

export function longestFirst(split: Split): Split {
  return [...split].sort((a, b) => b[1] - a[1]);
}

export function causeName(cause: Cause): HTMLElement {
  return make('span.state', swatch('band', causeLooks[cause].tint), causeLooks[cause].label);
}

/** A stacked bar that takes `share` of the width that there is. */
export function splitBar(split: Split, share = 1): HTMLElement {
  const parts = split.map(([cause, time]) => {
    const part = make('i');
    part.style.flexGrow = `${10 * time}`;
    part.style.background = causeLooks[cause].tint;
    part.title = `${causeLooks[cause].label}: ${seconds(time)}`;
    return part;
  });
  const bar = make('div.split', ...parts);
  bar.style.width = `${100 * share}%`;
  return bar;
}
