// The table of a study's variants.

import type {Metric, Status, StudyReport, Variant} from '../data';
import {make} from '../dom';
import {number} from '../format';
import type {Tone} from '../widgets/blocks';
import {type Column, sortableTable} from '../widgets/table';

import {titleOf} from './metrics';

function statusChip({status, answer, reason}: Variant): HTMLElement {
  const tones: Partial<Record<Status, Tone>> = {ok: answer ? 'pass' : 'info', overloaded: 'warn'};
  const chip = make(`span.chip.${tones[status] ?? 'fail'}`, answer ? 'smallest fleet' : status);
  chip.title = reason;
  return chip;
}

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
        {title: 'Status', key: variant => variant.status, cell: statusChip},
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
        {title: 'Status', key: variant => variant.status, cell: statusChip},
        {title: 'Reason', key: variant => variant.reason, cell: variant => variant.reason},
      ],
      failures);
}
