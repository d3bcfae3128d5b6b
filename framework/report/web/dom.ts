// Builds elements. Strings always become text nodes, so no name is ever read as HTML.

export type Child = Node|string|null;

/** `make('p.note.wide', 'text')` is a paragraph with two classes. */
export function make<Tag extends keyof HTMLElementTagNameMap>(
    selector: Tag|`${Tag}.${string}`, ...children: Child[]): HTMLElementTagNameMap[Tag] {
  const [tag, ...classes] = selector.split('.');
  const element = document.createElement(tag as Tag);
  if (classes.length > 0) element.classList.add(...classes);
  fill(element, ...children);
  return element;
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node|string => child !== null));
}

/** Whether the side panel is below the map, as styles/map.css has it on a phone. */
export function isNarrow(): boolean {
  return matchMedia('(max-width: 860px)').matches;
}

/** Gives a control its tooltip and its name for screen readers. */
export function named<T extends HTMLElement>(element: T, name: string): T {
  element.title = name;
  element.setAttribute('aria-label', name);
  return element;
}

export function button(
    classes: string, action: () => void, ...children: Child[]): HTMLButtonElement {
  const element = make(`button.${classes}`, ...children);
  element.type = 'button';
  element.addEventListener('click', action);
  return element;
}

export function dropdown(
    options: string[], chosen: number, choose: (index: number) => void): HTMLSelectElement {
  const element = make('select', ...options.map(option => make('option', option)));
  element.selectedIndex = chosen;
  element.addEventListener('change', () => choose(element.selectedIndex));
  return element;
}

export interface Segments {
  element: HTMLElement;
  buttons: HTMLElement[];
  /** As a click on that button does. */
  choose(index: number): void;
}

/** A row of buttons of which one is pressed. None is until the first choice. */
export function segments(labels: string[], chosen: (index: number) => void): Segments {
  const buttons = labels.map((label, i) => button('segment', () => choose(i), label));
  function choose(index: number): void {
    buttons.forEach((each, i) => each.setAttribute('aria-pressed', String(i === index)));
    chosen(index);
  }
  return {element: make('div.segments', ...buttons), buttons, choose};
}

/** Sizes a canvas to the screen's own pixels and clears it. The pen measures in CSS pixels. */
export function clearedPen(
    canvas: HTMLCanvasElement, width: number, height: number): CanvasRenderingContext2D {
  const ratio = window.devicePixelRatio;
  const [across, down] = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== across) canvas.width = across;
  if (canvas.height !== down) canvas.height = down;
  const pen = canvas.getContext('2d') as CanvasRenderingContext2D;
  pen.setTransform(ratio, 0, 0, ratio, 0, 0);
  pen.clearRect(0, 0, width, height);
  return pen;
}
