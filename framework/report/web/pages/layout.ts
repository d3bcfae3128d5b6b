// The page of a checked layout: lanes, stations, anchors and their shadows, slots, and each
// problem.

import type {LayoutReport, Problem} from '../data';
import {type Child, make} from '../dom';
import {capitalised, counted, metres, number} from '../format';
import type {Brush} from '../map/brush';
import {bufferRange, Floor, hasFootprints} from '../map/floor';
import {
  groundLegend,
  markSize,
  paintBand,
  paintLanes,
  paintMarked,
  paintNames,
  paintNodes
} from '../map/ground';
import {type Content, FloorMap} from '../map/map';
import {paintOutline, reachOf} from '../map/outlines';
import {groupList} from '../map/sets';
import {stage} from '../map/stage';
import {colour} from '../palette';
import {type Entry, figures, panel, picks, swatch, verdict} from '../widgets/blocks';

import {rejectionsCard} from './rejections';

class Plan implements Content {
  readonly floor: Floor;
  readonly map: FloorMap;
  private chosen: number[] = [];

  constructor(private readonly report: LayoutReport) {
    this.floor = new Floor(report.floor);
    this.map = new FloorMap(this.floor, this);
  }

  paintGround(brush: Brush): void {
    const {floor, report} = this;
    const reach = floor.data.buffer * brush.view.scale;
    for (const shadow of report.shadows) paintBand(floor, brush, shadow, colour.shadow);
    for (const anchor of hasFootprints(floor.data) ? [] : floor.anchors)
      brush.disc(floor.spots[anchor], reach, `${colour.accent}1c`);
    paintLanes(floor, brush);
    this.paintMisfits(brush);
    paintNodes(floor, brush);
    paintNames(floor, brush);

    const size = markSize(floor, brush);
    const ring = (node: number, tint: string) =>
        brush.ring(floor.spots[node], size + 2, tint, Math.min(2, size / 2));
    for (const node of report.slots) ring(node, colour.anchor);
    for (const node of report.unreachable)
      brush.disc(floor.spots[node], size / 2.5, colour.caution);
    for (const {nodes} of report.leftOut) ring(nodes[0], colour.caution);
    for (const {nodes} of report.problems) nodes.forEach(node => ring(node, colour.fault));
    this.numberProblems(brush, size);
  }

  /** The circle that a class would sweep, or its outline half-way along the lane. */
  private paintMisfits(brush: Brush): void {
    for (const {nodes, class: kind, overlap} of this.report.misfits) {
      const outline = this.floor.data.classes[kind].outlines?.[1];
      if (!outline) continue;
      const [a, b] = nodes.map(node => this.floor.spots[node]);
      const middle = {x: (a.x + b.x) / 2, y: (a.y + b.y) / 2, level: a.level};
      const reach = reachOf(outline) * brush.view.scale;
      if (a === b) {
        brush.ring(a, reach, colour.caution, 1);
      } else {
        const course = Math.atan2(b.y - a.y, b.x - a.x) * 180 / Math.PI;
        brush.lines([[a, b]], each => each, colour.caution, 3);
        paintOutline(brush, outline, middle, course, `${colour.caution}30`, colour.caution);
      }
      if (reach > 24) brush.label(middle, 16, `${metres(overlap)} m`, colour.caution);
    }
  }

  /** Pins each problem's number on its first node. Those that share one stand on each other. */
  private numberProblems(brush: Brush, size: number): void {
    const heights = new Map<number, number>();
    const pins = this.report.problems.flatMap(({nodes: [node]}, i) => {
      heights.set(node, (heights.get(node) ?? size) + 20);
      return node === undefined ? [] : [{node, rise: heights.get(node) ?? 0, text: `${i + 1}`}];
    });
    for (const {node, rise, text} of pins.reverse()) {
      brush.pin(this.floor.spots[node], rise, text, colour.fault);
    }
  }

  paintOverlay(brush: Brush): void {
    for (const node of this.chosen) paintMarked(this.floor, brush, node);
  }

  click(left: number, top: number): void {
    this.chosen = [this.map.nodeAt(left, top)].filter(node => node >= 0);
    this.map.repaintOverlay();
  }

  describe(left: number, top: number): string[] {
    const node = this.map.nodeAt(left, top);
    const reasons = this.report.leftOut.filter(({nodes}) => nodes[0] === node);
    const slot = this.report.slots.includes(node) ? ['A slot: a vehicle here makes way'] : [];
    return [
      ...this.map.describeGroundAt(left, top), ...slot, ...reasons.map(({message}) => message)
    ];
  }

  list(title: string, kind: string, problems: Problem[]): Child {
    if (problems.length === 0) return null;
    const item = ({message, nodes}: Problem) => ({
      title: capitalised(message),
      choose: () => {
        this.chosen = nodes;
        this.map.goTo(nodes.map(node => this.floor.spots[node]));
      },
    });
    return panel(`${title} (${number(problems.length)})`, picks(kind, problems.map(item)));
  }
}

function layoutVerdict({problems, vehicles, rejected, floor}: LayoutReport): HTMLElement {
  const {text, mixed} = bufferRange(floor);
  const buffers = mixed ? `buffers of ${text}` : `a ${text} buffer`;
  const fleet =
      `${counted(vehicles, 'vehicle')} and ${hasFootprints(floor) ? 'their footprints' : buffers}`;
  if (problems.length > 0) {
    return verdict(
        'fail', `The guarantee does not hold: ${counted(problems.length, 'problem')}`,
        `Checked for ${fleet}. Click a problem in the list to see where it is.`);
  }
  const promise = 'every demand between these stations is served, with no conflict or deadlock';
  if (rejected.length === 0)
    return verdict('pass', 'The guarantee holds', `With ${fleet}, ${promise}.`);
  const [{id, reason}] = rejected;
  return verdict(
      'warn', `The guarantee holds, but ${counted(rejected.length, 'demand')} would be rejected`,
      `The first is ${id}, whose ${reason}. With ${fleet}, ${promise}.`);
}

export function layoutPage(report: LayoutReport): Child[] {
  const plan = new Plan(report);
  const {floor, map} = plan;
  const oneWay = floor.lanes.filter(lane => lane.oneWay).length;
  const marks: Entry[] = [[swatch('band', colour.shadow), 'Anchor’s shadow']];
  if (report.slots.length > 0) marks.push([swatch('ring', colour.anchor), 'Slot: makes way']);
  if (report.problems.length > 0) marks.push([swatch('ring', colour.fault), 'Problem']);
  if (report.leftOut.length > 0) marks.push([swatch('ring', colour.caution), 'Left out']);
  if (report.misfits.length > 0) marks.push([swatch('line', colour.caution), 'Too tight']);
  if (report.unreachable.length > 0) marks.push([swatch('speck', colour.caution), 'Not connected']);
  const advice = report.advice.map(line => make('p.advice', capitalised(line)));
  return [
    layoutVerdict(report),
    figures([
      {
        label: 'Largest fleet found',
        value: number(report.maxFleet),
        note: `${number(report.maxFleetAnchored)} without making way`
      },
      {
        label: 'Anchors',
        value: number(floor.anchors.size),
        note: report.slots.length > 0 ? `and ${counted(report.slots.length, 'slot')} to make way` :
                                        `for ${counted(report.vehicles, 'vehicle')}`
      },
      {label: 'Stations', value: number(floor.stations.size), note: 'where loads can be handled'},
      {
        label: 'Nodes',
        value: number(floor.nodes.length),
        note: `on ${counted(floor.data.levels.length, 'level')}`
      },
      {
        label: 'Lanes',
        value: number(floor.lanes.length),
        note: oneWay > 0 ? `${number(oneWay)} one-way` : 'all two-way'
      },
    ]),
    stage({
      title: 'Layout',
      hint: 'A shadow is all that a parked vehicle blocks.',
      map,
      side: [
        make('div.scroller', plan.list('Problems', 'faults.ranked.prose', report.problems)),
        panel('Legend', groundLegend(floor, marks)),
        groupList(floor, map),
        advice.length > 0 ? panel('To make room for more', ...advice) : null,
        plan.list('Too tight', 'cautions.prose', report.misfits),
        plan.list('Left out', 'cautions.prose', report.leftOut),
      ],
    }),
    rejectionsCard('Demands that would be rejected', report.rejected),
  ];
}
