// What limits the site, at the head of a run's page.

import type {RunReport} from '../data';
import {button} from '../dom';
import {capitalised} from '../format';
import type {Replay} from '../replay/replay';
import {verdict} from '../widgets/blocks';

export function limitBanner(
    {limit: {kind, place, message}}: RunReport, replay: Replay): HTMLElement {
  // The message is a finding, a colon and the evidence. A name in the finding may have a colon too.
  const [, finding, evidence] = /^(.*): (.*)$/s.exec(message) ?? ['', message, ''];
  const show =
      place === null ? null : button('more', () => replay.showPlace(place), 'Show on the map');
  const banner = verdict(kind === 'none' ? 'info' : 'warn', finding, capitalised(evidence), show);
  banner.classList.add('limit');
  return banner;
}
