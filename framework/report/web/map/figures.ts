// The outlines of marks on the map and in its legend.

import {indices} from '../numbers';
import {swatch} from '../widgets/blocks';

/** Corners round the origin, with y downwards, about as large as a disc of radius 1. */
export type Figure = [number, number][];

/** With its first corner `turn` of a full circle from the top. */
export function regular(corners: number, radius = 1, turn = 0): Figure {
  return indices(corners).map(i => {
    const angle = 2 * Math.PI * (i / corners + turn);
    return [radius * Math.sin(angle), -radius * Math.cos(angle)];
  });
}

export const bolt: Figure =
    [[0.35, -1], [-0.65, 0.18], [-0.08, 0.18], [-0.35, 1], [0.65, -0.18], [0.08, -0.18]];

const bodies: Figure[] = [
  [], regular(4, 1.25, 1 / 8), regular(4, 1.25), regular(3, 1.35), regular(3, 1.35, 1 / 2),
  regular(5, 1.15)
];

/** Colour tells what a vehicle does, so its outline tells its class. The first is a disc. */
export function bodyOfClass(kind: number): Figure {
  return bodies[kind % bodies.length];
}

export function figureSwatch(figure: Figure, tint: string): HTMLElement {
  if (figure.length === 0) return swatch('dot', tint);
  const element = swatch('figured', tint);
  const reach = Math.max(1.15, ...figure.flat().map(Math.abs));
  const corners = figure.map(corner => corner.map(part => `${50 + 50 * part / reach}%`).join(' '));
  element.style.clipPath = `polygon(${corners.join(', ')})`;
  return element;
}
