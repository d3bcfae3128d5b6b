// The drop-down lists that choose what a study's charts show.

import {type Child, dropdown, fill, make} from '../dom';
import {indices} from '../numbers';

import {scales, type Slice} from './slice';

/** Calls `changed` after each change of the slice. */
export function sliceControls(slice: Slice, changed: () => void): HTMLElement {
  const {study: {keys}, values, fixed} = slice;
  const row = make('div.choices');

  function choice<T>(
      label: string, options: readonly T[], chosen: T, choose: (option: T) => void,
      nameOf: (option: T) => string = String): Child {
    if (options.length < 2) return null;
    const list = dropdown(options.map(nameOf), options.indexOf(chosen), i => {
      choose(options[i]);
      render();
      changed();
    });
    return make('label', label, list);
  }

  function render(): void {
    const all = indices(keys.length);
    const nameOf = (key: number) => keys[key] ?? 'none';
    const fixer = (key: number) =>
        choice(keys[key], values[key], fixed[key], value => fixed[key] = value);
    const choices = [
      choice('Along x', all, slice.along, key => slice.showAlong(key), nameOf),
      choice(
          'Colour', [...slice.colourable(), -1], slice.coloured, key => slice.coloured = key,
          nameOf),
      ...all.filter(key => key !== slice.along && key !== slice.coloured).map(fixer),
      choice('Scale of y', scales, slice.scale, scale => slice.scale = scale),
    ];
    fill(row, ...choices);
  }

  render();
  return row;
}
