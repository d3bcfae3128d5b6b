// Numbers, quantities and times as text.

const precise = new Intl.NumberFormat('en-US', {maximumSignificantDigits: 3});
const whole = new Intl.NumberFormat('en-US', {maximumFractionDigits: 0});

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
export function timeUnit(seconds: number): TimeUnit {
  if (seconds < 600) return {name: 's', seconds: 1};
  if (seconds < 3 * 3600) return {name: 'min', seconds: 60};
  if (seconds < 5 * 86400) return {name: 'h', seconds: 3600};
  return {name: 'days', seconds: 86400};
}

export function duration(seconds: number): string {
  const unit = timeUnit(seconds);
  return quantity(seconds / unit.seconds, unit.name);
}

/** "4:05.2" or "1:04:05.2". */
export function clockTime(seconds: number): string {
  const tenths = Math.round(Math.abs(seconds) * 10);
  const hours = Math.floor(tenths / 36000);
  const minutes = String(Math.floor(tenths / 600) % 60);
  const rest = ((tenths % 600) / 10).toFixed(1).padStart(4, '0');
  const text = hours > 0 ? `${hours}:${minutes.padStart(2, '0')}:${rest}` : `${minutes}:${rest}`;
  return seconds < 0 ? `−${text}` : text;
}
