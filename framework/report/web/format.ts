// Numbers, quantities and times as text.

const precise = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 3});
const whole = new Intl.NumberFormat('en-US', {maximumFractionDigits: 0});
const tenths = new Intl.NumberFormat('en-US', {minimumFractionDigits: 1, maximumFractionDigits: 1});

/** Three significant digits, but every digit before the point. */
export function number(value: number|null): string {
  if (value === null) return '–';
  return Math.abs(value) >= 100 ? whole.format(value) : precise.format(value);
}

export function quantity(value: number|null, unit: string): string {
  return value === null || unit === '' ? number(value) : `${number(value)}\u00a0${unit}`;
}

/** To the millimetre, so that a near thing does not look like the buffer itself. */
export function metres(value: number): string {
  return String(Number(value.toFixed(3)));
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${number(count)} ${count === 1 ? noun : plural}`;
}

/** "a, b and c". */
export function listed(names: string[]): string {
  const last = names.slice(-1).join('');
  return names.length > 1 ? `${names.slice(0, -1).join(', ')} and ${last}` : last;
}

export function percent(share: number): string {
  return `${(100 * share).toFixed(1)}%`;
}

export function withUnit(label: string, unit: string): string {
  return unit === '' ? label : `${label} (${unit})`;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function shortened(name: string): string {
  const letters = [...name];
  return letters.length > 28 ? `${letters.slice(0, 27).join('')}…` : name;
}

export interface TimeUnit {
  name: string;
  seconds: number;
}

/** The unit in which a stretch of this many seconds reads best. */
export function timeUnit(time: number): TimeUnit {
  if (time < 600) return {name: 's', seconds: 1};
  if (time < 3 * 3600) return {name: 'min', seconds: 60};
  if (time < 5 * 86400) return {name: 'h', seconds: 3600};
  return {name: 'days', seconds: 86400};
}

export function duration(time: number): string {
  const unit = timeUnit(time);
  return quantity(time / unit.seconds, unit.name);
}

/** To a tenth, as `explain` gives the parts of a service time. */
export function seconds(time: number): string {
  return `${tenths.format(time)}\u00a0s`;
}

/** "4:05.2" or "1:04:05.2", with `digits` after the point. */
export function clockTime(time: number, digits = 1): string {
  const second = 10 ** digits;
  const steps = Math.round(Math.abs(time) * second);
  const hours = Math.floor(steps / (3600 * second));
  const minutes = String(Math.floor(steps / (60 * second)) % 60);
  const rest = (steps % (60 * second) / second).toFixed(digits).padStart(3 + digits, '0');
  const text = hours > 0 ? `${hours}:${minutes.padStart(2, '0')}:${rest}` : `${minutes}:${rest}`;
  return time < 0 ? `−${text}` : text;
}

/** The seconds in "1:04:05.2", "64:05" or "3845", or NaN if the text is no such time. */
export function parseClockTime(text: string): number {
  const [, sign, clock] =
      /^\s*([-−]?)((?:\d+:){0,2}(?:\d+\.?\d*|\.\d+))\s*s?\s*$/.exec(text) ?? [];
  if (clock === undefined) return NaN;
  const time = clock.split(':').reduce((sum, part) => 60 * sum + Number(part), 0);
  // A sum such as 60 + 1.001 may fall just short of the waypoint at 61.001.
  return Number(time.toFixed(9)) * (sign === '' ? 1 : -1);
}
