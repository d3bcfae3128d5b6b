// A table that sorts by the column whose heading is clicked.

import {button, type Child, make} from '../dom';

import {paged} from './blocks';

export interface Column<Row> {
  title: string;
  numeric?: boolean;
  /** What to sort by. Rows without a value come last, whichever way. */
  key: (row: Row) => number | string | null;
  cell: (row: Row) => Child;
}

const collator = new Intl.Collator('en', {numeric: true});

function sorted<Row>(rows: Row[], column: Column<Row>, direction: number): Row[] {
  return [...rows].sort((first, second) => {
    const [a, b] = [column.key(first), column.key(second)];
    if (a === null || b === null) return Number(a === null) - Number(b === null);
    if (typeof a === 'number' && typeof b === 'number') return direction * (a - b);
    return direction * collator.compare(String(a), String(b));
  });
}

/** Lets a key such as "fleet.count" wrap at its dots. */
function breakable(text: string): Child[] {
  return text.split(/(?<=\.)/).flatMap(part => [part, make('wbr')]).slice(0, -1);
}

export function sortableTable<Row>(columns: Column<Row>[], rows: Row[]): HTMLElement {
  const align = (column: Column<Row>) => column.numeric ? 'numeric' : 'text';
  const render = (row: Row) =>
      make('tr', ...columns.map(column => make(`td.${align(column)}`, column.cell(row))));
  const body = make('tbody');
  // A row is an easier target than the link in it, which is there for the keyboard.
  body.addEventListener('click', ({target}) => {
    if (!(target instanceof Element) || target.closest('button')) return;
    target.closest('tr')?.querySelector<HTMLElement>('.link')?.click();
  });
  const footer = make('div', paged(body, rows, render));

  const headings = columns.map(column => {
    const heading = make(`th.${align(column)}`, button('sort', sort, ...breakable(column.title)));
    function sort(): void {
      const reverse = heading.getAttribute('aria-sort') === 'ascending';
      for (const other of headings) other.removeAttribute('aria-sort');
      heading.setAttribute('aria-sort', reverse ? 'descending' : 'ascending');
      footer.replaceChildren(paged(body, sorted(rows, column, reverse ? -1 : 1), render));
    }
    return heading;
  });
  return make('div.table', make('table', make('thead', make('tr', ...headings)), body), footer);
}
