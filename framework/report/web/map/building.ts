// The building under the lanes: floor plans, walls and racks.

import type {BuildingData} from '../data';
import {clamp, runningSum} from '../numbers';
import {colour} from '../palette';

import type {Brush} from './brush';
import type {Spot} from './geometry';

/** Faint enough for the lanes and the vehicles to stand out on any picture. */
const planOpacity = 0.45;

export class Building {
  readonly walls: Spot[][] = [];
  /** Each has its first corner again at the end. */
  readonly solids: Spot[][] = [];

  constructor(readonly data: BuildingData) {
    const {level, solid, points} = data.walls;
    const [x, y] = [runningSum(data.walls.x, 1000), runningSum(data.walls.y, 1000)];
    let next = 0;
    points.forEach((count, wall) => {
      const spots = Array.from(
          {length: count}, (_, i) => ({x: x[next + i], y: y[next + i], level: level[wall]}));
      next += count;
      if (count < 2) return;
      if (solid[wall]) {
        this.solids.push([...spots, spots[0]]);
      } else {
        this.walls.push(spots);
      }
    });
  }

  /** Every corner of what it draws. */
  corners(): Spot[] {
    const ofPlans =
        this.data.plans.flatMap(({
                                  level,
                                  bounds: {left, right, bottom, top}
                                }) => [{x: left, y: bottom, level}, {x: right, y: top, level}]);
    return [this.walls.flat(), this.solids.flat(), ofPlans].flat();
  }

  paint(brush: Brush): void {
    const {pen, view} = brush;
    pen.globalAlpha = planOpacity;
    for (const {level, bounds, picture} of this.data.plans) {
      if (!picture || level !== view.level) continue;
      // Upright on the screen, also where y grows downwards.
      const top = Math.min(view.top({y: bounds.top}), view.top({y: bounds.bottom}));
      pen.drawImage(
          picture, view.left({x: bounds.left}), top, (bounds.right - bounds.left) * view.scale,
          (bounds.top - bounds.bottom) * view.scale);
    }
    pen.globalAlpha = 1;
    brush.areas(this.solids, colour.rack);
    brush.lines(this.walls, wall => wall, colour.wall, clamp(0.12 * view.scale, 1.2, 5));
  }
}
