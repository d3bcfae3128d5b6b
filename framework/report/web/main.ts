// Builds the page that the report's data calls for.

import type {Report} from './data';
import {type Child, fill, make} from './dom';
import {loadReport} from './load';
import {layoutPage} from './pages/layout';
import {runPage} from './pages/run';
import {studyPage} from './pages/study';
import {timetablePage} from './pages/timetable';
import {Replay} from './replay/replay';
import {notes, verdict} from './widgets/blocks';
import {icon} from './widgets/icons';

const kindNames = {
  run: 'Run',
  timetable: 'Timetable check',
  layout: 'Layout check',
  study: 'Study'
};

function pageOf(report: Report): Child[] {
  if (report.kind === 'layout') return layoutPage(report);
  if (report.kind === 'study') return studyPage(report);
  const replay = new Replay(report);
  // For the browser tests, which compare what was painted with the database.
  Object.assign(window, {replay});
  return report.kind === 'run' ? runPage(report, replay) : timetablePage(report, replay);
}

function show(report: Report): void {
  document.title = `${report.title} · ${kindNames[report.kind]} · anchorsim`;
  const head = make(
      'div', make('span.brand', icon('anchor'), 'anchorsim'), make('h1', report.title),
      make('span.kind', kindNames[report.kind]));
  fill(
      document.body, make('header.masthead', head),
      make('main', ...pageOf(report), notes(report.notes)),
      make(
          'footer',
          `Made by anchorsim ${report.version}. This file stands alone and loads nothing.`));
}

loadReport().then(show).catch(error => {
  const advice = `The file may be cut short, or the browser older than 2023. ${error}`;
  fill(document.body, make('main', verdict('fail', 'This report cannot be shown', advice)));
  throw error;
});
