// Which variants the charts show: one key along the x axis, one as colour, and the others fixed.

import type {StudyReport, Variant} from '../data';
import {type Child, dropdown, fill, make} from '../dom';
import {indices} from '../numbers';
import {series as tints} from '../palette';

export interface Line {
  label: string;
  tint: string;
  /** In order of x. */
  points: {x: number, variant: Variant}[];
}

export class Slice {
  /** For each key, its values in the study's order. */
  readonly values: string[][];
  /** Positions in the study's keys, or -1. */
  along: number;
  coloured = -1;
  logarithmic = false;
  private readonly fixed: string[];

  constructor(readonly study: StudyReport) {
    this.values = study.keys.map(
        (_, key) => [...new Set(study.variants.map(variant => variant.settings[key]))]);
    this.fixed = this.values.map(values => values[0]);
    const merit = (key: number) => this.values[key].length * (this.isNumeric(key) ? 1000 : 1);
    this.along = indices(study.keys.length).sort((a, b) => merit(b) - merit(a))[0] ?? -1;
    this.colourByDefault();
  }

  /** Keys with few enough values for each to have a colour of its own. */
  private colourable(): number[] {
    return indices(this.values.length)
        .filter(key => key !== this.along && this.values[key].length <= tints.length);
  }

  private colourByDefault(): void {
    this.coloured = this.colourable()[0] ?? -1;
  }

  private isNumeric(key: number): boolean {
    return this.values[key].every(value => value.trim() !== '' && Number.isFinite(Number(value)));
  }

  /** The names along the x axis, at 0, 1, 2, ...; or nothing where its values are numbers. */
  categories(): string[]|undefined {
    if (this.along < 0) return ['the scenario'];
    return this.isNumeric(this.along) ? undefined : this.values[this.along];
  }

  lines(): Line[] {
    const {along, coloured, fixed} = this;
    const categories = this.categories();
    const shown = this.study.variants.filter(
        ({settings}) => settings.every(
            (value, key) => key === along || key === coloured || value === fixed[key]));
    const labels = coloured < 0 ? [''] : this.values[coloured];
    return labels.map((label, i) => {
      // Lines that share a category stand side by side, so that their intervals can be told apart.
      const aside = (i - (labels.length - 1) / 2) * Math.min(0.12, 0.7 / labels.length);
      const xOf = (value: string) =>
          categories ? Math.max(0, categories.indexOf(value)) + aside : Number(value);
      const points = shown.filter(variant => coloured < 0 || variant.settings[coloured] === label)
                         .map(variant => ({x: xOf(variant.settings[along]), variant}));
      return {label, tint: tints[i], points: points.sort((a, b) => a.x - b.x)};
    });
  }

  /** Controls that change the slice, and then call `changed`. */
  controls(changed: () => void): HTMLElement {
    const {keys} = this.study;
    const row = make('div.choices');
    const choice =
        (label: string, options: string[], chosen: number, choose: (i: number) => void): Child => {
          if (options.length < 2) return null;
          return make('label', label, dropdown(options, chosen, i => {
                        choose(i);
                        render();
                        changed();
                      }));
        };
    const render = () => {
      const colourable = [...this.colourable(), -1];
      const others =
          indices(keys.length).filter(key => key !== this.along && key !== this.coloured);
      fill(
          row,
          choice(
              'Along x', keys, this.along,
              key => {
                this.along = key;
                this.colourByDefault();
              }),
          choice(
              'Colour', colourable.map(key => keys[key] ?? 'none'),
              colourable.indexOf(this.coloured), i => this.coloured = colourable[i]),
          ...others.map(
              key => choice(
                  keys[key], this.values[key], this.values[key].indexOf(this.fixed[key]),
                  i => this.fixed[key] = this.values[key][i])),
          choice(
              'Scale', ['linear', 'logarithmic'], Number(this.logarithmic),
              i => this.logarithmic = i === 1));
    };
    render();
    return row;
  }
}
