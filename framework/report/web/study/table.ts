// The tables of a study's variants: their figures, their failures, and how to replay them.

import type {Metric, Status, StudyReport, Variant} from '../data';
import {button, make} from '../dom';
import {number} from '../format';
import type {Tone} from '../widgets/blocks';
import {type Column, sortableTable} from '../widgets/table';

import {titleOf} from './metrics';

const tones: Partial<Record<Status, Tone>> = {
  'ok': 'info',
  'meets the target': 'pass',
  'meets it on average only': 'warn',
  'overloaded': 'warn',
  'unfinished': 'warn',
};

function statusChips({status, answer, reason, overloaded}: Variant): HTMLElement {
  const chip = make(`span.chip.${tones[status] ?? 'fail'}`, answer ? 'smallest fleet' : status);
  chip.classList.toggle('answer', answer);
  chip.title = reason;
  const also = overloaded && status !== 'overloaded' ? make('span.chip.warn', 'overloaded') : null;
  return make('span.chips', chip, also);
}

const statusColumn: Column<Variant> = {
  title: 'Status',
  key: variant => variant.status,
  cell: statusChips
};

function settingColumn(key: string, i: number): Column<Variant> {
  const text = (variant: Variant) => variant.settings[i];
  const value = (variant: Variant) =>
      Number.isNaN(Number(text(variant))) ? text(variant) : Number(text(variant));
  return {title: key, key: value, cell: text};
}

function metricColumn(metric: Metric): Column<Variant> {
  return {
    title: titleOf(metric),
    numeric: true,
    key: variant => variant.metrics[metric.name]?.mean ?? null,
    cell: variant => {
      const {mean, high} = variant.metrics[metric.name] ?? {mean: null, high: null};
      if (mean === null || high === null) return number(mean);
      return make(
          'span', number(mean),
          make('small', ` ± ${number(Number((high - mean).toPrecision(2)))}`));
    },
  };
}

export function variantsTable(study: StudyReport, metrics: Metric[]): HTMLElement {
  const runs = ({runs: all, failed}: Variant) =>
      failed > 0 ? `${all - failed} of ${all}` : `${all}`;
  return sortableTable(
      [
        ...study.keys.map(settingColumn),
        statusColumn,
        ...metrics.map(metricColumn),
        {title: 'Runs', numeric: true, key: variant => variant.runs - variant.failed, cell: runs},
      ],
      study.variants);
}

/** Why each variant that has a failed run has it. */
export function failuresTable(study: StudyReport, failures: Variant[]): HTMLElement {
  return sortableTable(
      [
        ...study.keys.map(settingColumn),
        statusColumn,
        {title: 'Reason', key: variant => variant.reason, cell: variant => variant.reason},
      ],
      failures);
}

/** A command, with a button that selects it and, where the browser allows, copies it. */
function commandLine(command: string): HTMLElement {
  const code = make('code', command);
  const copy = button('more', () => {
    getSelection()?.selectAllChildren(code);
    navigator.clipboard?.writeText(command).then(() => copy.textContent = 'Copied', () => null);
  }, 'Copy');
  return make('div.command', code, copy);
}

export function commandsTable(study: StudyReport): HTMLElement {
  const cell = ({replay}: Variant) =>
      commandLine(`${study.command} --replay ${replay} --report run-${replay}.html`);
  return sortableTable(
      [
        ...study.keys.map(settingColumn),
        statusColumn,
        {title: 'Command', key: variant => variant.replay, cell},
      ],
      study.variants);
}
