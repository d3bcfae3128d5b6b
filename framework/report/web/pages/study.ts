// The page of a study: its answer, the main chart beside the table, and a chart for each metric.

import type {Metric, Status, StudyReport, Variant} from '../data';
import {type Child, fill, make} from '../dom';
import {counted, number} from '../format';
import {colour} from '../palette';
import {rangeOfMeans, sortMetrics, titleOf} from '../study/metrics';
import {sliceControls} from '../study/controls';
import {metricPlot, ranFlat} from '../study/plot';
import {Slice} from '../study/slice';
import {commandsTable, failuresTable, variantsTable} from '../study/table';
import {card, type Entry, facts, legend, swatch, verdict} from '../widgets/blocks';
import type {Plot} from '../widgets/chart';

function scope(study: StudyReport): string {
  const statuses: Status[] = ['ran flat', 'infeasible', 'unsafe', 'failed', 'crashed'];
  const count = (words: string, test: (variant: Variant) => boolean) => {
    const {length} = study.variants.filter(test);
    return length > 0 ? [`${number(length)} ${words}`] : [];
  };
  const counts = [
    ...count('short of the target', ({status}) => status === 'misses the target'),
    ...count('with rejected demands', ({status}) => status === 'rejects demands'),
    ...count('overloaded', ({overloaded}) => overloaded),
    ...statuses.flatMap(words => count(words, ({status}) => status === words)),
  ];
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
    const whole = study.unfinished === 0 &&
        variants.every(variant => variant.failed === 0 && !ranFlat(variant));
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
  if (variants.some(variant => variant.overloaded)) {
    entries.push([swatch('hollow', colour.muted), 'Overloaded: times grow with the run’s length']);
  }
  if (variants.some(ranFlat)) entries.push([swatch('wedge', colour.muted), 'A battery ran flat']);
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

function commandsCard(study: StudyReport): HTMLElement {
  const hints = ['Run a command in the study’s folder to get the report of one run.'];
  if (study.replications > 1) {
    hints.push(
        'It is the variant’s first, or the first that failed or ran flat.',
        `For the next replication, add ${study.stride} to its number.`);
  }
  const element = card('Replay a variant', hints.join(' '), commandsTable(study));
  element.classList.add('commands');
  return element;
}

export function studyPage(study: StudyReport): Child[] {
  const {plotted, flat, tabled} = sortMetrics(study);
  const [lead, others] = charts(study, plotted);
  const failures = study.variants.filter(variant => variant.failed > 0);
  const hint = study.replications > 1 ? 'Mean ± half the 95% interval. ' :
                                        'One replication, so no intervals. ';
  const flatRows =
      flat.map((metric): [string, string] => [titleOf(metric), rangeOfMeans(study, metric)]);
  const [flatTitle, flatNote] = study.variants.length > 1 ?
      ['Figures that do not vary', 'The variants’ means are within 1%, so these have no chart.'] :
      ['All figures', ''];
  return [
    studyVerdict(study),
    make(
        'div.pair', lead,
        card('Variants', `${hint}Click a heading to sort.`, variantsTable(study, tabled))),
    failures.length > 0 ?
        card('Variants with runs that gave no result', '', failuresTable(study, failures)) :
        null,
    study.variants.length > 0 ? commandsCard(study) : null,
    others,
    flat.length > 0 ? card(flatTitle, flatNote, make('div.spread', facts(flatRows))) : null,
  ];
}
