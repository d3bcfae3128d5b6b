// The blocks that every page is made of: the verdict, headline figures, cards and lists.

import {button, type Child, isNarrow, make} from '../dom';
import {capitalised, number} from '../format';

import {icon} from './icons';

export type Tone = 'pass'|'fail'|'warn'|'info';

export function verdict(tone: Tone, headline: string, ...detail: Child[]): HTMLElement {
  const words = make('div', make('h2', headline), make('p', ...detail));
  return make(`section.verdict.${tone}`, make('span.badge', icon(tone)), words);
}

export interface Figure {
  label: string;
  value: string;
  unit?: string;
  note?: Child;
}

export function figures(items: Figure[]): HTMLElement {
  const tile = ({label, value, unit, note}: Figure) => make(
      'div.figure', make('dt', label), make('dd.value', value, make('span.unit', unit ?? '')),
      make('dd.note', note ?? ''));
  return make('dl.figures', ...items.map(tile));
}

export function card(title: string, note: string, ...body: Child[]): HTMLElement {
  const head = make('header', make('h2', title), note === '' ? null : make('p.note', note));
  return make('section.card', head, ...body);
}

/** A titled part of a side panel. */
export function panel(title: string, ...body: Child[]): HTMLElement {
  return make('section.panel', make('h3', title), ...body);
}

export function facts(rows: [Child, Child][]): HTMLElement {
  return make(
      'dl.facts', ...rows.map(([key, text]) => make('div', make('dt', key), make('dd', text))));
}

/** `shape` names a class of swatch in the style sheet. */
export function swatch(shape: string, tint: string): HTMLElement {
  const element = make(`span.swatch.${shape}`);
  element.style.color = tint;
  return element;
}

export type Entry = [swatch: HTMLElement, label: string];

export function legend(entries: Entry[], flow: 'paired'|'single'|'inline' = 'paired'): HTMLElement {
  return make(`ul.legend.${flow}`, ...entries.map(entry => make('li', ...entry)));
}

/** Fills `list` a page at a time, and returns the button that asks for the next page. */
export function paged<T>(
    list: HTMLElement, items: T[], render: (item: T) => HTMLElement): HTMLElement {
  const pageSize = 100;
  const more = button('more', showMore);
  function showMore(): void {
    const shown = list.childElementCount;
    list.append(...items.slice(shown, shown + pageSize).map(render));
    more.hidden = list.childElementCount >= items.length;
    more.textContent = `Show more (${number(items.length - list.childElementCount)} left)`;
  }
  list.replaceChildren();
  showMore();
  return more;
}

export interface Pick {
  mark?: HTMLElement;
  title: string;
  value?: string;
  detail?: string;
  choose: () => void;
}

/** A list of things to click, which remembers the last one chosen. */
export function picks(kind: string, items: Pick[]): HTMLElement {
  const list = make(`ol.picks.${kind}`);
  const render = ({mark, title, value, detail, choose}: Pick) => {
    const head =
        make('span.head', mark ?? null, make('span.title', title), make('span.value', value ?? ''));
    const row = button('pick', () => {
      list.querySelector('[aria-current]')?.removeAttribute('aria-current');
      row.setAttribute('aria-current', 'true');
      choose();
      // A panel that the choice opens may push the row aside. On a phone the map matters more.
      if (!isNarrow()) row.scrollIntoView({block: 'nearest'});
    }, head, detail === undefined ? null : make('span.detail', capitalised(detail)));
    return make('li', row);
  };
  return make('div', list, paged(list, items, render));
}

/** What was dropped, approximated or chosen while the input was read. */
export function notes(lines: string[]): HTMLElement|null {
  if (lines.length === 0) return null;
  const list = make('ul.notes');
  return card('Notes on the input', '', list, paged(list, lines, line => make('li', line)));
}
