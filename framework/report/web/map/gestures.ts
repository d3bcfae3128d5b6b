// Turns the mouse, the wheel and fingers into pans, zooms, clicks and hovers, all in pixels.

import {clamp} from '../numbers';

export interface Gestures {
  pan(right: number, down: number): void;
  zoom(factor: number, left: number, top: number): void;
  click(left: number, top: number): void;
  hover(left: number, top: number): void;
  leave(): void;
}

type Point = [number, number];

export function watchGestures(surface: HTMLElement, on: Gestures): void {
  const clickSlack = 4;
  const pressed = new Map<number, Point>();
  let travelled = 0;
  const pointOf = (event: MouseEvent): Point => {
    const box = surface.getBoundingClientRect();
    return [event.clientX - box.left, event.clientY - box.top];
  };
  const apart = (a: Point, b: Point) => Math.hypot(a[0] - b[0], a[1] - b[1]);

  surface.addEventListener('pointerdown', event => {
    if (event.button !== 0) return;
    surface.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, pointOf(event));
    travelled = pressed.size > 1 ? Infinity : 0;
  });
  surface.addEventListener('pointermove', event => {
    const [before, now] = [pressed.get(event.pointerId), pointOf(event)];
    if (!before) return on.hover(...now);
    pressed.set(event.pointerId, now);
    travelled += apart(before, now);
    const other = [...pressed.values()].find(point => point !== now);
    if (!other) return on.pan(now[0] - before[0], now[1] - before[1]);
    on.zoom(apart(now, other) / Math.max(1, apart(before, other)), ...other);
  });
  surface.addEventListener('pointerup', event => {
    if (pressed.delete(event.pointerId) && travelled < clickSlack) on.click(...pointOf(event));
  });
  surface.addEventListener('pointercancel', event => pressed.delete(event.pointerId));
  surface.addEventListener('pointerleave', () => on.leave());
  surface.addEventListener('wheel', event => {
    // The wheel alone scrolls the page. A pinch on a touchpad comes as the wheel with Ctrl.
    if (!event.ctrlKey && !event.metaKey) return;
    event.preventDefault();
    const pixels = event.deltaY * (event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30);
    on.zoom(Math.exp(-clamp(pixels, -30, 30) / 100), ...pointOf(event));
  }, {passive: false});
}
