// The table that sets the classes of a mixed fleet side by side.

import type {RunReport} from '../data';
import {type Child, make} from '../dom';
import {number, percent} from '../format';
import {bodyOfClass, figureSwatch} from '../map/figures';
import {indices} from '../numbers';
import {colour} from '../palette';
import {card} from '../widgets/blocks';
import {type Column, sortableTable} from '../widgets/table';

const always = {
  vehicles: 'Vehicles',
  delivered: 'Delivered',
  service_time_mean: 'Mean service time (s)',
  service_time_p95: '95th percentile (s)',
  utilisation: 'Utilisation',
  share_held: 'Held by traffic',
  distance: 'Distance (m)',
};
const withBatteries = {
  share_charging: 'Charging',
  energy: 'Energy (Wh)',
  ran_flat: 'Ran flat'
};

export function classesCard({classMetrics, floor: {classes}, metrics}: RunReport): Child {
  if (classMetrics.length === 0) return null;
  const column = ([name, title]: [string, string]): Column<number> => {
    const key = (kind: number) => classMetrics[kind][name];
    const isShare = name === 'utilisation' || name.startsWith('share_');
    const text = (value: number|null) => isShare && value !== null ? percent(value) : number(value);
    return {title, numeric: true, key, cell: kind => text(key(kind))};
  };
  const names: Column<number> = {
    title: 'Class',
    key: kind => classes[kind].name,
    cell: kind =>
        make('span.state', figureSwatch(bodyOfClass(kind), colour.muted), classes[kind].name),
  };
  const titles = metrics.energy === null ? always : {...always, ...withBatteries};
  const table =
      sortableTable([names, ...Object.entries(titles).map(column)], indices(classes.length));
  table.classList.add('classes');
  return card('By class', 'Service times are of the demands that each class carried.', table);
}
