// A floor plan to pan and zoom. The ground is painted once and kept; the overlay is painted often.

import {button, clearedPen, fill, isNarrow, make, named, segments, type Segments} from '../dom';
import {quantity} from '../format';
import {roundStep} from '../numbers';
import {icon} from '../widgets/icons';
import type {Shortcut} from '../widgets/keys';

import {Brush} from './brush';
import type {Floor} from './floor';
import {boundsOf, type Spot} from './geometry';
import {watchGestures} from './gestures';
import {describeBarredAt} from './sets';
import {View} from './view';

/** What a page puts on the map. Positions are in pixels. */
export interface Content {
  paintGround(brush: Brush): void;
  paintOverlay(brush: Brush): void;
  click(left: number, top: number): void;
  /** The lines of a tooltip, or none. */
  describe(left: number, top: number): string[];
}

/** A ground that takes longer than this to paint is moved as a picture until the view rests. */
const slowPaintMs = 10;
const restMs = 120;
const followMargin = 18;

export class FloorMap {
  readonly element = make('div.map');
  readonly view: View;
  private readonly ground = make('canvas.ground');
  private readonly overlay = make('canvas.overlay');
  private readonly tooltip = make('div.tooltip');
  private readonly ruler = make('div.ruler');
  private readonly levels: Segments;
  private painted = {x: 0, y: 0, scale: 1, ms: 0};
  private groundStale = true;
  private frameAsked = false;
  private restTimer = 0;
  private fitted = true;
  /** The pixel that the tooltip describes. */
  private pointer?: [left: number, top: number];

  constructor(private readonly floor: Floor, private readonly content: Content) {
    this.view = new View(floor.data.yDown ? -1 : 1);
    this.levels = segments(floor.data.levels.map((_, i) => floor.levelName(i)), level => {
      this.view.level = level;
      this.repaintGround();
    });
    const tools = make(
        'div.tools', named(button('tool', () => this.zoom(1.5), icon('plus')), 'Zoom in'),
        named(button('tool', () => this.zoom(1 / 1.5), icon('minus')), 'Zoom out'),
        named(button('tool', () => this.fit(), icon('fit')), 'Fit the layout'));
    const levels = make('div.levels', this.levels.element);
    levels.hidden = floor.data.levels.length < 2;
    this.overlay.tabIndex = 0;
    this.overlay.setAttribute('aria-label', 'Floor plan');
    fill(this.element, this.ground, this.overlay, levels, tools, this.ruler, this.tooltip);
    this.showLevel(0);

    watchGestures(this.overlay, {
      pan: (right, down) => this.pan(right, down),
      zoom: (factor, left, top) => this.zoom(factor, left, top),
      click: (left, top) => content.click(left, top),
      hover: (left, top) => this.pointAt([left, top]),
      leave: () => this.pointAt(undefined),
    });
    new ResizeObserver(() => this.resize()).observe(this.element);
  }

  repaintOverlay(): void {
    if (this.frameAsked) return;
    this.frameAsked = true;
    // A microtask, so that a change made during an animation frame shows in that frame.
    queueMicrotask(() => this.paint());
  }

  repaintGround(): void {
    this.groundStale = true;
    this.repaintOverlay();
  }

  showLevel(level: number): void {
    this.levels.choose(level);
  }

  /** Puts a number on each level's button. */
  showCounts(counts: number[]): void {
    this.levels.buttons.forEach(({dataset}, level) => {
      if (dataset.count !== `${counts[level]}`) dataset.count = `${counts[level]}`;
    });
  }

  /** Goes to the first spot's level, and frames the spots there with some of their surroundings. */
  goTo(spots: Spot[]): void {
    if (spots.length === 0) return;
    const [{level}, {floor, view}] = [spots[0], this];
    this.fitView();
    const widest = view.scale;
    const border = 4 * Math.max(floor.data.buffer, floor.pitch / 3);
    view.fit(boundsOf(spots.filter(spot => spot.level === level)), border);
    if (view.scale < widest) this.fitView();
    this.fitted = false;
    this.showLevel(level);
    this.overlay.focus({preventScroll: true});
    this.element.parentElement?.scrollIntoView({block: isNarrow() ? 'start' : 'nearest'});
  }

  /** Pans to a spot that is near the edge or beyond it, unless the whole layout is on show. */
  keepInView(spot: Spot): void {
    const {view} = this;
    if (this.fitted || spot.level !== view.level || view.shows(spot, -followMargin)) return;
    [view.x, view.y] = [spot.x, spot.y];
    this.repaintGround();
  }

  /** The node under a pixel, or -1. */
  nodeAt(left: number, top: number): number {
    return this.view.nearest(this.floor.spots.slice(0, this.floor.nodes.length), left, top, 10);
  }

  /** The lines of a tooltip for the node or the barred lane under a pixel, or none. */
  describeGroundAt(left: number, top: number): string[] {
    const node = this.nodeAt(left, top);
    if (node < 0) return describeBarredAt(this.floor, this.view, left, top);
    const {x, y} = this.floor.spots[node];
    const place = `${x.toFixed(2)}, ${y.toFixed(2)} m`;
    return [this.floor.data.ids[node], [...this.floor.rolesOf(node), place].join(' · ')];
  }

  shortcuts(): Shortcut[] {
    const [closer, further] = [() => this.zoom(1.5), () => this.zoom(1 / 1.5)];
    const pan = (right: number, down: number) => () => this.pan(80 * right, 80 * down);
    const levels = this.levels.buttons.length;
    const nextLevel = () => this.showLevel((this.view.level + 1) % levels);
    return [
      {caps: ['+', '−'], help: 'zoom', actions: {'+': closer, '=': closer, '-': further}},
      {caps: ['0'], help: 'fit', actions: {0: () => this.fit()}},
      {
        caps: ['W', 'A', 'S', 'D'],
        help: 'pan',
        actions: {w: pan(0, 1), a: pan(1, 0), s: pan(0, -1), d: pan(-1, 0)}
      },
      ...(levels > 1 ? [{caps: ['L'], help: 'level', actions: {l: nextLevel}}] : []),
    ];
  }

  private fitView(): void {
    this.view.fit(this.floor.bounds(), Math.max(this.floor.data.buffer / 2, 0.1));
  }

  private fit(): void {
    this.fitted = true;
    this.fitView();
    this.repaintGround();
  }

  private resize(): void {
    this.view.width = Math.max(1, this.element.clientWidth);
    this.view.height = Math.max(1, this.element.clientHeight);
    if (this.fitted) this.fitView();
    this.repaintGround();
  }

  private pan(right: number, down: number): void {
    this.view.pan(right, down);
    this.viewMoved();
  }

  private zoom(factor: number, left = this.view.width / 2, top = this.view.height / 2): void {
    this.view.zoom(factor, left, top);
    this.viewMoved();
  }

  private viewMoved(): void {
    const {view, painted} = this;
    this.fitted = false;
    this.pointAt(undefined);
    if (painted.ms < slowPaintMs) return this.repaintGround();
    const [right, down] =
        [view.left(painted) - view.width / 2, view.top(painted) - view.height / 2];
    this.ground.style.transform =
        `translate(${right}px, ${down}px) scale(${view.scale / painted.scale})`;
    clearTimeout(this.restTimer);
    this.restTimer = setTimeout(() => this.repaintGround(), restMs);
    this.repaintOverlay();
  }

  private paint(): void {
    const {view} = this;
    const brushFor = (canvas: HTMLCanvasElement) =>
        new Brush(clearedPen(canvas, view.width, view.height), view);
    if (this.groundStale) {
      const start = performance.now();
      const brush = brushFor(this.ground);
      this.floor.building.paint(brush);
      this.content.paintGround(brush);
      this.painted = {x: view.x, y: view.y, scale: view.scale, ms: performance.now() - start};
      this.ground.style.transform = '';
      const metres = roundStep(50 / view.scale);
      this.ruler.style.width = `${metres * view.scale}px`;
      this.ruler.textContent = quantity(metres, 'm');
    }
    this.groundStale = this.frameAsked = false;
    this.content.paintOverlay(brushFor(this.overlay));
    if (this.pointer) this.pointAt(this.pointer);
  }

  private pointAt(pointer: [number, number]|undefined): void {
    const {tooltip, view} = this;
    this.pointer = pointer;
    if (!pointer) return fill(tooltip);
    const [[left, top], lines] = [pointer, this.content.describe(...pointer)];
    fill(tooltip, ...lines.map(line => make('div', line)));
    this.overlay.classList.toggle('pointing', lines.length > 0);
    const fits = left + 14 + tooltip.offsetWidth < view.width;
    tooltip.style.left = `${fits ? left + 14 : Math.max(0, left - 14 - tooltip.offsetWidth)}px`;
    tooltip.style.top = `${Math.min(top + 14, view.height - tooltip.offsetHeight - 4)}px`;
  }
}
