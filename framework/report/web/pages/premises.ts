// What a run rests on: the model's assumptions, and the scenario's settings.

import type {RunReport} from '../data';
import {button, type Child, make} from '../dom';
import {capitalised, duration} from '../format';
import {card, facts} from '../widgets/blocks';

/** A line for the head of the page, and the card that it leads to. */
export function assumptions(run: RunReport): {line: Child, details: Child} {
  const rows = run.assumptions.map(
      ({brief, text, optimistic}) => make(
          'div', make(optimistic ? 'dt.optimistic' : 'dt', capitalised(brief)), make('dd', text)));
  const details = card('What the model assumed', '', make('dl.assumptions', ...rows));
  const chips = run.assumptions.filter(({optimistic}) => optimistic)
                    .map(({brief}) => make('span.chip.warn', brief));
  const more = button('more', () => details.scrollIntoView(), 'All assumptions');
  const lead = chips.length > 0 ? 'A real fleet would do worse. This run assumes' :
                                  'This run models motion, batteries, delays and handling.';
  const warmup = run.warmup > 0 ?
      make(
          'span.warmup.chip.info',
          `Times and rates leave out a warm-up of ${duration(run.warmup)}`) :
      null;
  return {line: make('p.assumes', warmup, lead, ...chips, more), details};
}

export function settingsCard({settings}: RunReport): HTMLElement {
  const sections = settings.map(
      ({title, rows}) => make('div.spread', title === '' ? null : make('h3', title), facts(rows)));
  return card('Scenario', '', ...sections);
}
