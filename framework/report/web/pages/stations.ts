// The table of the stations: how much each was used, and how long its queue was.

import type {RunReport, StationData} from '../data';
import {button, type Child} from '../dom';
import {number, percent} from '../format';
import type {Replay} from '../replay/replay';
import {card} from '../widgets/blocks';
import {type Column, sortableTable} from '../widgets/table';

export function stationsCard({stations, floor: {ids}}: RunReport, replay: Replay): Child {
  if (stations.length === 0) return null;
  const figure = (title: string, field: keyof StationData, text: (value: number) => string):
      Column<StationData> =>
          ({title, numeric: true, key: row => row[field], cell: row => text(row[field])});
  const columns: Column<StationData>[] = [
    {
      title: 'Station',
      key: ({node}) => ids[node],
      cell: ({node}) => button('link', () => replay.showPlace(node), ids[node]),
    },
    figure('Visits', 'visits', number),
    figure('Utilisation', 'utilisation', percent),
    figure('Mean queue', 'queueMean', value => value.toFixed(2)),
    figure('Longest queue', 'queueMax', number),
  ];
  const busiest =
      [...stations].sort((a, b) => b.utilisation - a.utilisation || b.visits - a.visits);
  const note =
      'Busiest first. A queue counts the vehicles held for the station. Click one to see it.';
  const element = card('Stations', note, sortableTable(columns, busiest));
  element.classList.add('stations');
  return element;
}
