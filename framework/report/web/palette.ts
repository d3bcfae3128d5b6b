// Colours. Categories take Okabe and Ito's set, and heat runs from light to dark, so that both
// survive colour blindness.

export const font = 'Inter, system-ui, "Segoe UI", Roboto, "Helvetica Neue", Arial, sans-serif';

export const colour = {
  ink: '#17212f',
  muted: '#5b6778',
  grid: '#e6eaf0',
  paper: '#ffffff',
  lane: '#c9d1dc',
  arrow: '#8793a5',
  node: '#aab4c3',
  station: '#d690b7',
  anchor: '#66748a',
  shadow: '#cfe6f7',
  zone: '#f3e9b0',
  accent: '#0072b2',
  fault: '#c43d00',
  caution: '#e69f00',
  waiting: '#b36b00',
  stopped: '#a3123a',
  charging: '#7a9a01',
  rack: '#e0dacf',
  wall: '#6f6a61',
};

export const barredTints = ['#a8743a', '#7d6bb5', '#3f8f8a', '#66748a'];
export const groupTints = ['#bfe5d6', '#fbdca5', '#d5d0f2', '#bfe0f5', '#f7cdbd', '#e3e8a8'];

export const series = ['#0072b2', '#e69f00', '#009e73', '#cc79a7', '#56b4e9', '#d55e00', '#17212f'];

const heatStops = [[253, 222, 155], [248, 148, 91], [214, 69, 108], [134, 39, 129], [45, 17, 95]];

export const heatGradient =
    `linear-gradient(to right, ${heatStops.map(stop => `rgb(${stop})`).join(', ')})`;

/** `share` is from 0 to 1. */
export function heatColour(share: number): string {
  const along = share * (heatStops.length - 1);
  const i = Math.min(Math.floor(along), heatStops.length - 2);
  const mix = heatStops[i].map((low, c) => low + (heatStops[i + 1][c] - low) * (along - i));
  return `rgb(${mix.map(Math.round)})`;
}
