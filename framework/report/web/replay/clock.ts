// The replay's time, which runs at a chosen speed and tells its listeners of every change.

import {clamp} from '../numbers';

export const speeds = [0.25, 0.5, 1, 2, 5, 10, 20, 50, 100, 500];

export class Clock {
  time: number;
  playing = false;
  /** A position in `speeds`. */
  gear = speeds.indexOf(5);
  private readonly listeners: (() => void)[] = [];
  private frame = 0;

  constructor(readonly start: number, readonly end: number) {
    this.time = start;
  }

  /** How far through the replay a time is, from 0 to 1. */
  shareOf(time: number): number {
    return this.end > this.start ? (time - this.start) / (this.end - this.start) : 0;
  }

  timeAt(share: number): number {
    return this.start + share * (this.end - this.start);
  }

  /** Calls `listener` now and after each change. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  seek(time: number): void {
    if (Number.isFinite(time)) this.time = clamp(time, this.start, this.end);
    for (const listener of this.listeners) listener();
  }

  shift(gear: number): void {
    this.gear = clamp(gear, 0, speeds.length - 1);
    this.seek(this.time);
  }

  pause(time = this.time): void {
    cancelAnimationFrame(this.frame);
    this.playing = false;
    this.seek(time);
  }

  toggle(): void {
    if (this.playing) return this.pause();
    this.playing = true;
    this.seek(this.time < this.end ? this.time : this.start);
    this.advanceFrom(performance.now());
  }

  private advanceFrom(before: number): void {
    this.frame = requestAnimationFrame(now => {
      // A tab in the background gets no frames, and should not leap ahead when it comes back.
      const time = this.time + clamp((now - before) / 1000, 0, 0.5) * speeds[this.gear];
      if (time >= this.end) return this.pause(this.end);
      this.seek(time);
      this.advanceFrom(now);
    });
  }
}
