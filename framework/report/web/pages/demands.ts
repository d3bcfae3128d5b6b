// The list of a run's demands, slowest first, each with its service time split by cause.

import {button, type Child, fill, make, named} from '../dom';
import {clockTime, counted, seconds} from '../format';
import {largest} from '../numbers';
import {causeLooks, causeName, longestFirst, splitBar, splitBy} from '../replay/causes';
import type {Demand} from '../replay/demands';
import type {Replay} from '../replay/replay';
import {card} from '../widgets/blocks';
import {type Column, sortableTable} from '../widgets/table';

/** Those of the warm-up follow the others, so that the first is the longest in the figures. */
function slowestFirst(demands: Demand[]): Demand[] {
  const rank = ({serviceTime, measured}: Demand) => serviceTime === null ? 2 : Number(!measured);
  return [...demands].sort(
      (a, b) => rank(a) - rank(b) || (b.serviceTime ?? 0) - (a.serviceTime ?? 0));
}

function mainCause({timeOf}: Demand): string {
  const [first] = longestFirst(splitBy(timeOf));
  return first ? causeLooks[first[0]].label : '';
}

function columnsOf(replay: Replay): Column<Demand>[] {
  const {floor: {data: {ids}}, fleet: {demands}} = replay;
  const longest = largest(demands.map(({serviceTime}) => serviceTime ?? 0)) || 1;
  const trip = ({pickup, dropoff}: Demand) => `${ids[pickup]} → ${ids[dropoff]}`;
  return [
    {
      title: 'Demand',
      key: ({id}) => id,
      cell: demand => make(
          'span', button('link', () => replay.showDemand(demand), demand.id),
          demand.measured ? null : make('small', ' warm-up')),
    },
    {title: 'Trip', key: trip, cell: trip},
    {
      title: 'Released',
      numeric: true,
      key: ({release}) => release,
      cell: ({release}) => clockTime(release),
    },
    {
      title: 'Service time',
      numeric: true,
      key: ({serviceTime}) => serviceTime,
      cell: ({serviceTime}) => serviceTime === null ? 'cancelled' : seconds(serviceTime),
    },
    {title: 'Main cause', key: mainCause, cell: mainCause},
    {
      title: 'By cause',
      key: ({serviceTime}) => serviceTime,
      cell: ({timeOf, serviceTime}) => splitBar(splitBy(timeOf), (serviceTime ?? 0) / longest),
    },
  ];
}

/** The mean split of some demands, whose legend is also that of each row's bar. */
function meanSplit(demands: Demand[]): Child[] {
  const delivered = demands.filter(({serviceTime}) => serviceTime !== null);
  const measured = delivered.filter(demand => demand.measured);
  const sample = measured.length > 0 ? measured : delivered;
  if (sample.length === 0) return [];
  const mean =
      splitBy(cause => sample.reduce((sum, {timeOf}) => sum + timeOf(cause), 0) / sample.length);
  const total = mean.reduce((sum, [, time]) => sum + time, 0);
  const entry = ([cause, time]: typeof mean[number]) => make(
      'li', causeName(cause),
      make('span.note', `${seconds(time)}, ${Math.round(100 * time / total)}%`));
  const scope = sample.length < delivered.length ? ' after the warm-up' : '';
  return [
    make('p.note', `The mean of ${counted(sample.length, 'delivered demand')}${scope}`),
    splitBar(mean),
    make('ul.legend.inline', ...mean.map(entry)),
  ];
}

export function demandsCard(replay: Replay): HTMLElement|null {
  const demands = slowestFirst(replay.fleet.demands);
  if (demands.length === 0) return null;
  const columns = columnsOf(replay);
  const stations = replay.floor.data.ids.map(id => id.toLowerCase());
  const results = make('div');
  const search = named(make('input'), 'Find a demand or a station');
  Object.assign(search, {type: 'search', placeholder: search.title});

  function list(): void {
    const wanted = search.value.trim().toLowerCase();
    const isExact = ({id}: Demand) => id.toLowerCase() === wanted;
    const matches =
        ({id, pickup, dropoff}: Demand) => [id.toLowerCase(), stations[pickup], stations[dropoff]]
                                               .some(name => name.includes(wanted));
    // "d1" must not be lost among d10 to d1999.
    const found = demands.filter(matches).sort((a, b) => Number(isExact(b)) - Number(isExact(a)));
    if (found.length === 0) return fill(results, make('p.empty', 'No demand matches.'));
    fill(results, make('div.mean', ...meanSplit(found)), sortableTable(columns, found));
  }
  search.addEventListener('input', list);
  list();

  const element = card('Demands', 'Slowest first. Click one to replay it.', results);
  element.firstElementChild?.append(search);
  element.classList.add('demands');
  return element;
}
