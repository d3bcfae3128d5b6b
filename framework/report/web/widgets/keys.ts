// Keyboard shortcuts, and the list that explains them.

import {make} from '../dom';

export interface Shortcut {
  /** For each `KeyboardEvent.key`, in lower case, what it does. */
  actions: Record<string, (event: KeyboardEvent) => void>;
  caps: string[];
  help: string;
}

/** Whether the focused control has its own use for the key. */
function takenByControl({target, key}: KeyboardEvent): boolean {
  if (!(target instanceof Element)) return false;
  if (target.matches('select')) return key.length > 1;
  return target.matches('input:not([type=range])') ||
      (key === ' ' && target.matches('button, summary'));
}

/** The keys work while `owner` is in view. Returns the list of them. */
export function bindKeys(owner: HTMLElement, shortcuts: Shortcut[]): HTMLElement {
  const actions = new Map(shortcuts.flatMap(shortcut => Object.entries(shortcut.actions)));
  document.addEventListener('keydown', event => {
    const action = actions.get(event.key.toLowerCase());
    if (!action || event.ctrlKey || event.metaKey || takenByControl(event)) return;
    const {top, bottom} = owner.getBoundingClientRect();
    if (bottom < 0 || top > window.innerHeight) return;
    event.preventDefault();
    action(event);
  });
  const entry = ({caps, help}: Shortcut) => make('li', ...caps.map(cap => make('kbd', cap)), help);
  return make('ul.keys', ...shortcuts.map(entry));
}
