// Each vehicle's states over time, as rows of colour. Only the rows in view are painted.

import type {RunReport} from '../data';
import {clearedPen, fill, make, segments} from '../dom';
import {clockTime, duration, number, percent, quantity, timeUnit} from '../format';
import {clamp, roundStep} from '../numbers';
import {colour, font} from '../palette';
import {card, type Entry, legend, swatch} from '../widgets/blocks';

import {closureBars} from './hindrances';
import {occupationLooks} from './looks';
import type {Replay} from './replay';

const [namesWidth, tallest] = [56, 400];

class Timeline {
  readonly element: HTMLElement;
  private readonly canvas = make('canvas');
  private readonly scroller = make('div.rows');
  private readonly cursor = make('div.cursor');
  private readonly axis = make('div.axis');
  private readonly closures = make('div');
  private readonly rowHeight: number;
  private readonly height: number;
  /** When each vehicle's stops begin. */
  private readonly stops: number[][];
  private chosen: number[] = [];
  /** The stretch of time on show, which is the one that holds the replay's time. */
  private start = 0;
  private length = 1;

  constructor(private readonly replay: Replay, private readonly run: RunReport) {
    const rows = replay.fleet.tracks.length;
    this.stops = run.vehicles.map(() => []);
    for (const {vehicle, start} of run.hindrances) {
      if (vehicle !== undefined) this.stops[vehicle].push(start);
    }
    this.rowHeight = clamp(Math.floor(tallest / rows), 14, 24);
    this.height = Math.min(tallest, rows * this.rowHeight);
    const sheet = make('div.sheet', this.canvas, this.cursor);
    sheet.style.height = `${rows * this.rowHeight}px`;
    this.scroller.style.height = this.canvas.style.height = `${this.height}px`;
    this.scroller.append(sheet);
    const closed =
        replay.closures.length > 0 ? make('div.closures', 'Closed', this.closures) : null;
    this.element = make('div.timeline', closed, this.scroller, this.axis);

    this.scroller.addEventListener('scroll', () => this.paint());
    new ResizeObserver(() => this.paint()).observe(sheet);
    this.canvas.addEventListener('click', event => {
      const {vehicle, time} = this.pointedAt(event);
      replay.jumpTo(time, [vehicle]);
    });
    this.canvas.addEventListener('pointermove', event => {
      const {vehicle, time} = this.pointedAt(event);
      const [{name}, {label}] = [replay.fleet.tracks[vehicle], replay.fleet.lookAt(vehicle, time)];
      this.canvas.title = `${name} at ${clockTime(time)}: ${label}`;
    });
    replay.clock.watch(() => this.follow(this.length));
  }

  /** Shows `length` seconds, and moves the cursor to the replay's time. */
  follow(length: number): void {
    const {clock: {time, end}, chosen} = this.replay;
    const start = clamp(Math.floor(time / length) * length, 0, Math.max(0, end - length));
    this.cursor.style.setProperty('--along', `${(time - start) / length}`);
    if (start === this.start && length === this.length && chosen === this.chosen) return;
    [this.start, this.length, this.chosen] = [start, length, chosen];
    this.paint();
  }

  /** On a narrow screen the totals would leave no room for the bars. */
  private totalsWidth(): number {
    return this.scroller.clientWidth < 560 ? 0 : 190;
  }

  private barWidth(): number {
    return Math.max(1, this.scroller.clientWidth - namesWidth - this.totalsWidth());
  }

  private pointedAt({offsetX, offsetY}: MouseEvent): {vehicle: number, time: number} {
    const row = Math.floor((offsetY + this.scroller.scrollTop) / this.rowHeight);
    return {
      vehicle: clamp(row, 0, this.replay.fleet.tracks.length - 1),
      time: this.start + this.length * clamp((offsetX - namesWidth) / this.barWidth(), 0, 1),
    };
  }

  private paint(): void {
    const {scrollTop, clientWidth} = this.scroller;
    const pen = clearedPen(this.canvas, clientWidth, this.height);
    const last = Math.min(this.run.vehicles.length, (scrollTop + this.height) / this.rowHeight);
    pen.textBaseline = 'middle';
    pen.textAlign = 'right';
    for (let vehicle = Math.floor(scrollTop / this.rowHeight); vehicle < last; vehicle++) {
      this.paintRow(pen, vehicle, vehicle * this.rowHeight - scrollTop);
    }
    this.layOutAxis();
    this.cursor.style.left = `calc(${namesWidth}px + var(--along) * ${this.barWidth()}px)`;
    this.closures.style.left = `${namesWidth}px`;
    this.closures.style.width = `${this.barWidth()}px`;
    fill(this.closures, ...closureBars(this.replay, this.start, this.length));
  }

  private paintRow(pen: CanvasRenderingContext2D, vehicle: number, top: number): void {
    const {fleet} = this.replay;
    const [width, middle] = [this.barWidth(), top + this.rowHeight / 2];
    const lookAt = (x: number) =>
        fleet.lookAt(vehicle, this.start + this.length * (x + 0.5) / width);
    for (let from = 0, to = 1; from < width; from = to++) {
      const look = lookAt(from);
      while (to < width && lookAt(to) === look) to++;
      // Parking is a thin line, so that work stands out.
      const height = look === occupationLooks.parked ? 3 : this.rowHeight - 5;
      pen.fillStyle = look.tint;
      pen.fillRect(namesWidth + from, Math.round(middle - height / 2), to - from, height);
    }
    // A stop shows even if it is shorter than a pixel.
    pen.fillStyle = colour.stopped;
    for (const start of this.stops[vehicle]) {
      const x = Math.floor((start - this.start) / this.length * width);
      const height = this.rowHeight - 5;
      if (x >= 0 && x < width)
        pen.fillRect(namesWidth + x, Math.round(middle - height / 2), 1, height);
    }
    this.underlineFlat(pen, vehicle, top + this.rowHeight - 3);
    const chosen = this.chosen.includes(vehicle);
    const {delivered, distance} = this.run.vehicles[vehicle];
    pen.font = `${chosen ? 700 : 400} 11px ${font}`;
    pen.fillStyle = chosen ? colour.ink : colour.muted;
    pen.fillText(fleet.tracks[vehicle].name, namesWidth - 10, middle);
    if (this.totalsWidth() === 0) return;
    pen.fillText(`${number(delivered)} delivered`, namesWidth + width + 108, middle);
    pen.fillText(quantity(distance, 'm'), namesWidth + width + this.totalsWidth() - 8, middle);
  }

  private underlineFlat(pen: CanvasRenderingContext2D, vehicle: number, top: number): void {
    const pixel = (time: number) =>
        clamp((time - this.start) / this.length, 0, 1) * this.barWidth();
    pen.fillStyle = colour.fault;
    for (const [from, to] of this.replay.fleet.charges[vehicle]?.flat ?? []) {
      if (to < this.start || from > this.start + this.length) continue;
      pen.fillRect(namesWidth + pixel(from), top, Math.max(2, pixel(to) - pixel(from)), 3);
    }
  }

  private layOutAxis(): void {
    const [unit, width] = [timeUnit(this.length), this.barWidth()];
    const [start, length] = [this.start / unit.seconds, this.length / unit.seconds];
    const step = Math.max(1, roundStep(length * 80 / width));
    const title = make('div', `Time (${unit.name})`);
    title.style.margin = `0 ${this.totalsWidth()}px 0 ${namesWidth}px`;
    fill(this.axis, title);
    for (let value = Math.ceil(start / step) * step; value <= start + length; value += step) {
      const tick = this.axis.appendChild(make('span', number(value)));
      tick.style.left = `${namesWidth + (value - start) / length * width}px`;
    }
  }
}

export function timelineCard(replay: Replay, run: RunReport): HTMLElement {
  const {looks, end, charges} = replay.fleet;
  const shares = looks.map((look): Entry => {
    const share = run.shares[run.occupations.findIndex(name => occupationLooks[name] === look)];
    return [swatch('band', look.tint), `${look.label} ${percent(share)}`];
  });
  if (charges.some(charge => charge?.flat.length)) {
    shares.push([swatch('line', colour.fault), 'Empty battery']);
  }
  const timeline = new Timeline(replay, run);
  const lengths = [Math.max(end, 1), ...[8 * 3600, 3600, 600].filter(length => length < end / 1.5)];
  const labels = lengths.map((length, i) => i === 0 ? 'Whole run' : duration(length));
  const zoom = segments(labels, choice => timeline.follow(lengths[choice]));

  // Opens on the longest stretch in which a state is still a few pixels wide.
  const spans = run.vehicles.reduce((sum, {start}) => sum + start.length, 0) / run.vehicles.length;
  const legible = lengths.findIndex(length => spans * length / lengths[0] < 300);
  zoom.choose(legible < 0 ? lengths.length - 1 : legible);

  const scope = run.warmup > 0 ? 'what follows the warm-up' : 'the whole run';
  const counted = run.sharesFrom > run.warmup ?
      `Shares count from the first release, and totals are of ${scope}.` :
      `Shares and totals are of ${scope}.`;
  const hint = `${counted} Click a row to replay that moment.`;
  const element = card('Vehicle timeline', hint, legend(shares, 'inline'), timeline.element);
  if (lengths.length > 1) element.firstElementChild?.append(zoom.element);
  return element;
}
