// Each vehicle's states over time, as rows of colour. Only the rows in view are painted.

import type {RunReport} from '../data';
import {clearedPen, fill, make} from '../dom';
import {clockTime, number, quantity, timeUnit} from '../format';
import {clamp, roundStep} from '../numbers';
import {colour, font} from '../palette';
import {card, legend, swatch} from '../widgets/blocks';

import type {Replay} from './replay';

const [namesWidth, totalsWidth, tallest] = [56, 170, 400];

class Timeline {
  readonly element: HTMLElement;
  private readonly canvas = make('canvas');
  private readonly scroller = make('div.rows');
  private readonly axis = make('div.axis');
  private readonly rowHeight: number;
  private readonly height: number;
  private chosen: number[] = [];

  constructor(private readonly replay: Replay, private readonly run: RunReport) {
    const rows = replay.fleet.tracks.length;
    this.rowHeight = clamp(Math.floor(tallest / rows), 14, 24);
    this.height = Math.min(tallest, rows * this.rowHeight);
    const cursor = make('div.cursor');
    const sheet = make('div.sheet', this.canvas, cursor);
    sheet.style.height = `${rows * this.rowHeight}px`;
    this.scroller.style.height = this.canvas.style.height = `${this.height}px`;
    this.scroller.append(sheet);
    this.element = make('div.timeline', this.scroller, this.axis);

    this.scroller.addEventListener('scroll', () => this.paint());
    new ResizeObserver(() => this.paint()).observe(sheet);
    this.canvas.addEventListener('click', event => {
      const {vehicle, time} = this.pointedAt(event);
      replay.jumpTo(time, [vehicle]);
    });
    this.canvas.addEventListener('pointermove', event => {
      const {vehicle, time} = this.pointedAt(event);
      const {tracks} = replay.fleet;
      this.canvas.title = `${tracks[vehicle].name} at ${clockTime(time)}: ${
          replay.fleet.lookAt(vehicle, time).label}`;
    });
    replay.clock.watch(() => {
      const share = replay.clock.shareOf(replay.clock.time);
      cursor.style.left =
          `calc(${namesWidth}px + ${share} * (100% - ${namesWidth + totalsWidth}px))`;
      if (this.chosen !== replay.chosen) this.paint();
    });
  }

  private barWidth(): number {
    return Math.max(1, this.scroller.clientWidth - namesWidth - totalsWidth);
  }

  private pointedAt({offsetX, offsetY}: MouseEvent): {vehicle: number, time: number} {
    const row = Math.floor((offsetY + this.scroller.scrollTop) / this.rowHeight);
    return {
      vehicle: clamp(row, 0, this.replay.fleet.tracks.length - 1),
      time: this.replay.clock.timeAt(clamp((offsetX - namesWidth) / this.barWidth(), 0, 1)),
    };
  }

  private paint(): void {
    const {scrollTop, clientWidth} = this.scroller;
    const pen = clearedPen(this.canvas, clientWidth, this.height);
    const last = Math.min(this.run.vehicles.length, (scrollTop + this.height) / this.rowHeight);
    this.chosen = this.replay.chosen;
    pen.textBaseline = 'middle';
    pen.textAlign = 'right';
    for (let vehicle = Math.floor(scrollTop / this.rowHeight); vehicle < last; vehicle++) {
      this.paintRow(pen, vehicle, vehicle * this.rowHeight - scrollTop);
    }
    this.layOutAxis();
  }

  private paintRow(pen: CanvasRenderingContext2D, vehicle: number, top: number): void {
    const {fleet, clock} = this.replay;
    const [width, middle] = [this.barWidth(), top + this.rowHeight / 2];
    const tintAt = (x: number) => fleet.lookAt(vehicle, clock.timeAt((x + 0.5) / width)).tint;
    for (let from = 0, to = 1; from < width; from = to++) {
      const tint = tintAt(from);
      while (to < width && tintAt(to) === tint) to++;
      pen.fillStyle = tint;
      pen.fillRect(namesWidth + from, top + 2, to - from, this.rowHeight - 4);
    }
    const chosen = this.chosen.includes(vehicle);
    const {delivered, distance} = this.run.vehicles[vehicle];
    pen.font = `${chosen ? 700 : 400} 11px ${font}`;
    pen.fillStyle = chosen ? colour.ink : colour.muted;
    pen.fillText(fleet.tracks[vehicle].name, namesWidth - 10, middle);
    pen.fillText(`${number(delivered)} delivered`, namesWidth + width + 96, middle);
    pen.fillText(quantity(distance, 'm'), namesWidth + width + totalsWidth - 8, middle);
  }

  private layOutAxis(): void {
    const {clock} = this.replay;
    const [unit, width] = [timeUnit(clock.end), this.barWidth()];
    const end = clock.end / unit.seconds;
    const step = roundStep(Math.max(end, 1) * 80 / width);
    const ticks = Array.from({length: Math.floor(end / step) + 1}, (_, i) => {
      const tick = make('span', number(i * step));
      tick.style.left = `${namesWidth + clock.shareOf(i * step * unit.seconds) * width}px`;
      return tick;
    });
    const title = make('div', `Time (${unit.name})`);
    title.style.margin = `0 ${totalsWidth}px 0 ${namesWidth}px`;
    fill(this.axis, ...ticks, title);
  }
}

export function timelineCard(replay: Replay, run: RunReport): HTMLElement {
  const shares = legend(replay.fleet.looks.map(
      (look,
       i) => [swatch('band', look.tint), `${look.label} ${(100 * run.shares[i]).toFixed(1)}%`]));
  shares.classList.add('inline');
  return card(
      'Vehicle timeline',
      'Shares are of the whole fleet’s time. Click a row to replay that moment.', shares,
      new Timeline(replay, run).element);
}
