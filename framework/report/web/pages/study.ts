// The page of a study: its answer, the main chart beside the table, and a chart for each metric.

import type {Metric, Status, StudyReport} from '../data';
import {type Child, fill, make} from '../dom';
import {counted, number, quantity} from '../format';
import {colour} from '../palette';
import {sortMetrics, titleOf} from '../study/metrics';
import {sliceControls} from '../study/controls';
import {metricPlot} from '../study/plot';
import {Slice} from '../study/slice';
import {failuresTable, variantsTable} from '../study/table';
import {card, type Entry, facts, legend, swatch, verdict} from '../widgets/blocks';
import type {Plot} from '../widgets/chart';

function scope(study: StudyReport): string {
  const statuses: Status[] = ['overloaded', 'infeasible', 'unsafe', 'failed', 'crashed'];
  const counts = statuses.flatMap(status => {
    const count = study.variants.filter(variant => variant.status === status).length;
    return count > 0 ? [quantity(count, status)] : [];
  });
  const size = `${counted(study.variants.length, 'variant')} of ${
      counted(study.replications, 'replication')}`;
  const sentences = [counts.length > 0 ? `${size}: ${counts.join(', ')}.` : `${size}.`];
  if (study.unfinished > 0)
    sentences.push(`Not finished: ${counted(study.unfinished, 'run')} to go.`);
  return sentences.join(' ');
}

function studyVerdict(study: StudyReport): HTMLElement {
  const {sizings, targets, variants, keys} = study;
  if (variants.some(variant => variant.status === 'unsafe')) {
    return verdict('fail', 'Some runs are not safe', scope(study));
  }
  if (sizings.length === 0) {
    const whole = study.unfinished === 0 && variants.every(variant => variant.failed === 0);
    return verdict(
        whole ? 'info' : 'warn',
        keys.length > 0 ? `The effect of ${keys.join(' and ')}` : 'One scenario, replicated',
        scope(study));
  }
  const goal = targets.map(target => target.text).join(' and ');
  const [{fleet, note}] = sizings;
  const enough = (count: number) => note === '' ?
      `${counted(count, 'vehicle meets', 'vehicles meet')} ${goal}` :
      `At least ${counted(count, 'vehicle')} for ${goal}`;
  const single = fleet === null ? `No fleet meets ${goal}` : enough(fleet);
  const notes = sizings.map(sizing => sizing.note).filter(text => text !== '').slice(0, 1);
  const answers =
      sizings.map(({settings, message}) => settings === '' ? message : `${settings}: ${message}`);
  return verdict(
      sizings.every(sizing => sizing.fleet !== null) ? 'pass' : 'warn',
      sizings.length === 1 ? single : `The smallest fleets for ${goal}`,
      [...answers, ...notes, scope(study)].join('\n'));
}

function plotLegend(slice: Slice): HTMLElement {
  const {variants, keys, replications} = slice.study;
  const entries =
      slice.lines()
          .filter(line => line.label !== '')
          .map(({tint,
                 label}): Entry => [swatch('dot', tint), `${keys[slice.coloured]} = ${label}`]);
  if (replications > 1) entries.push([swatch('whisker', colour.muted), '95% interval']);
  if (variants.some(variant => variant.status === 'overloaded')) {
    entries.push([swatch('hollow', colour.muted), 'Overloaded: times grow with the run’s length']);
  }
  if (variants.some(variant => variant.failed > 0))
    entries.push([swatch('cross', colour.muted), 'Infeasible or failed']);
  return legend(entries, 'inline');
}

/** The card of the first metric, with the controls for all; and the cards of the others. */
function charts(study: StudyReport, metrics: Metric[]): [Child, Child] {
  if (metrics.length === 0) return [null, null];
  const slice = new Slice(study);
  const [first, others] = [make('div.lead'), make('div.columns')];
  let plots: Plot[] = [];
  const draw = () => {
    for (const plot of plots) plot.destroy();
    plots = metrics.map(metric => metricPlot(slice, metric));
    fill(first, plots[0].element, plotLegend(slice));
    fill(others, ...plots.slice(1).map((plot, i) => card(metrics[i + 1].label, '', plot.element)));
  };
  draw();
  return [card(metrics[0].label, '', sliceControls(slice, draw), first), others];
}

export function studyPage(study: StudyReport): Child[] {
  const {varying, constant} = sortMetrics(study);
  const [lead, others] = charts(study, varying);
  const failures = study.variants.filter(variant => variant.failed > 0);
  const hint = study.replications > 1 ? 'Mean ± half the 95% interval. ' :
                                        'One replication, so no intervals. ';
  const sameFor = (metric: Metric): [string, string] =>
      [titleOf(metric),
       number(study.variants.flatMap(variant => variant.metrics[metric.name]?.mean ?? [])[0])];
  return [
    studyVerdict(study),
    make(
        'div.pair', lead,
        card('Variants', `${hint}Click a heading to sort.`, variantsTable(study, varying))),
    failures.length > 0 ?
        card('Variants with runs that gave no result', '', failuresTable(study, failures)) :
        null,
    others,
    constant.length > 0 ?
        card('The same in every run', '', make('div.spread', facts(constant.map(sameFor)))) :
        null,
  ];
}
