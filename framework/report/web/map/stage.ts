// The card that holds a map: a heading, the map with any controls, a side panel, and the keys.

import {type Child, make} from '../dom';
import {card} from '../widgets/blocks';
import {bindKeys, type Shortcut} from '../widgets/keys';

import type {FloorMap} from './map';

interface Stage {
  title: string;
  /** Follows the hint on how to pan and zoom. */
  hint: string;
  toolbar?: Child;
  map: FloorMap;
  controls?: Child;
  side: Child[];
  shortcuts?: Shortcut[];
}

export function stage({title, hint, toolbar, map, controls, side, shortcuts}: Stage): HTMLElement {
  const body =
      make('div.stage', make('div.screen', map.element, controls ?? null), make('aside', ...side));
  const zoom = matchMedia('(pointer: coarse)').matches ? 'pinch' : 'Ctrl + scroll';
  const element = card(
      title, `Drag to pan, ${zoom} to zoom. ${hint}`, body,
      bindKeys(body, [...shortcuts ?? [], ...map.shortcuts()]));
  element.classList.add('flush');
  if (toolbar) element.firstElementChild?.append(toolbar);
  return element;
}
