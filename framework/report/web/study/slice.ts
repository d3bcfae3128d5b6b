// Which variants the charts show: one key along the x axis, one as colour, and the others fixed.

import type {StudyReport, Variant} from '../data';
import {indices} from '../numbers';
import {series as tints} from '../palette';

export const scales = ['automatic', 'linear', 'logarithmic'] as const;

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
  along = -1;
  coloured = -1;
  scale: typeof scales[number] = 'automatic';
  /** The value of each key that is neither along x nor coloured. */
  readonly fixed: string[];

  constructor(readonly study: StudyReport) {
    this.values = study.keys.map(
        (_, key) => [...new Set(study.variants.map(variant => variant.settings[key]))]);
    this.fixed = this.values.map(values => values[0]);
    const merit = (key: number) => this.values[key].length * (this.isNumeric(key) ? 1000 : 1);
    this.showAlong(indices(study.keys.length).sort((a, b) => merit(b) - merit(a))[0] ?? -1);
  }

  /** Keys with few enough values for each to have a colour of its own. */
  colourable(): number[] {
    return indices(this.values.length)
        .filter(key => key !== this.along && this.values[key].length <= tints.length);
  }

  showAlong(key: number): void {
    this.along = key;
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
}
