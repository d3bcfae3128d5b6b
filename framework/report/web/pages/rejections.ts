// The demands that no vehicle can carry, each with the reason.

import type {Rejection} from '../data';
import type {Child} from '../dom';
import {card} from '../widgets/blocks';
import {sortableTable} from '../widgets/table';

export function rejectionsCard(heading: string, rejected: Rejection[]): Child {
  if (rejected.length === 0) return null;
  const column = (title: string, field: keyof Rejection) => {
    const text = (row: Rejection) => row[field];
    return {title, key: text, cell: text};
  };
  return card(
      heading, '', sortableTable([column('Demand', 'id'), column('Reason', 'reason')], rejected));
}
