import { choice, make, time, titleOf } from './dom.js';
import { command, downloads, part, pictures } from './evidence.js';
import { isTimeline, timeline } from './timeline.js';

/**
 * A test's attempts, opened at its last failure.
 * @param {TestResult} test
 */
export function detail({ attempts }) {
  const shown = make('div', {});
  const buttons = choice(
    attempts.map(({ status }, i) =>
      make('button', { className: status }, `Attempt ${i + 1} `, make('b', {}, titleOf(status))),
    ),
    Math.max(
      0,
      attempts.findLastIndex(({ status }) => status === 'FAILED'),
    ),
    (index) => shown.replaceChildren(...sections(attempts[index])),
  );
  const tabs =
    attempts.length > 1 && make('div', { className: 'attempts', role: 'group', ariaLabel: 'Attempts' }, ...buttons);
  return make('div', { className: 'detail' }, tabs, shown);
}

/** @param {Attempt} attempt */
function sections({ status, failure, steps, files, annotations, metrics, data, replay }) {
  const measured = Object.entries(metrics).map(([label, value]) => ({ label, text: String(+value.toFixed(3)) }));
  const stepsAlone = steps.length > 0 && part('Steps and fixtures', stepList(steps));
  const recorded = files.find(isTimeline);
  const beside = [
    ...pictures(files),
    !recorded && stepsAlone,
    noteList('Data', data),
    noteList('Annotations', annotations),
    noteList('Metrics', measured),
  ];
  return [
    ...(failure ? explain(failure, status) : []),
    ...(recorded ? [timeline(recorded, stepsAlone)] : []),
    make('div', { className: 'split' }, ...beside),
    ...downloads(
      files.filter((path) => !isTimeline(path)),
      replay ?? '',
    ),
    ...(replay ? [part('Replay', command(replay))] : []),
  ];
}

/** @type {(failure: Failure, status: Status) => HTMLElement[]} */
function explain({ message, diagnosis, source, stackTrace }, status) {
  const [place, line] = source.split('\n');
  // Playwright wraps its message in a dump of the driver's own error.
  const plain = message.replace(/^Error \{\s+message='([^]*?)\s+name='[^]*?\n\}/, '$1').trim();
  const lines = plain.split('\n');
  const all = make('details', {}, make('summary', {}, 'Whole message and stack trace'), make('pre', {}, stackTrace));
  return [
    diagnosis && part('Diagnosis', make('pre', { className: 'why' }, diagnosis)),
    part(
      status === 'SKIPPED' ? 'Reason' : 'Error',
      make('pre', {}, lines.slice(0, 8).join('\n') + (lines.length > 8 ? '\n…' : '')),
      ...(stackTrace ? [all] : []),
    ),
    source && part(place, make('pre', {}, line)),
  ].filter((section) => section !== '');
}

/** @type {(steps: Step[]) => HTMLElement} */
function stepList(steps) {
  const items = steps.map(({ title, millis, failed, steps: inner }) =>
    make(
      'li',
      {},
      make('div', { className: failed ? 'broke' : '' }, failed ? `${title} (failed)` : title, time(millis)),
      inner.length > 0 && stepList(inner),
    ),
  );
  return make('ol', { className: 'steps' }, ...items);
}

/** @type {(title: string, notes: Note[]) => HTMLElement | false} */
function noteList(title, notes) {
  const items = notes.flatMap(({ label, text }) => [make('dt', {}, label), make('dd', {}, text)]);
  return notes.length > 0 && part(title, make('dl', {}, ...items));
}
