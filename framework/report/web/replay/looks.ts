// How each thing that a vehicle can be doing is named and coloured.

import type {Occupation} from '../data';
import {colour} from '../palette';

export interface Look {
  label: string;
  tint: string;
  /** The class of its swatch: a square if loaded, a bar if it must stand, a plus if charging. */
  shape: 'dot'|'dot.load'|'dot.bar'|'dot.post'|'dot.cell';
}

export const occupationLooks: Record<Occupation, Look> = {
  loaded: {label: 'Driving loaded', tint: '#0067a5', shape: 'dot.load'},
  empty: {label: 'Driving empty', tint: '#56b4e9', shape: 'dot'},
  turning: {label: 'Turning', tint: '#8e4fb3', shape: 'dot'},
  handling: {label: 'Loading or unloading', tint: '#009e73', shape: 'dot'},
  held: {label: 'Held by traffic', tint: '#e69f00', shape: 'dot.bar'},
  stopped: {label: 'Stopped', tint: colour.stopped, shape: 'dot.post'},
  charging: {label: 'Charging', tint: colour.charging, shape: 'dot.cell'},
  parked: {label: 'Parked', tint: '#8590a0', shape: 'dot'},
};

/** A timetable tells no more than this. */
export const motionLooks: Record<'moving'|'standing', Look> = {
  moving: {label: 'Moving', tint: '#0067a5', shape: 'dot'},
  standing: {label: 'Standing', tint: '#8590a0', shape: 'dot'},
};
