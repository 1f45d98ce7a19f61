import { duration, make, time } from './dom.js';
import { addressOf, part } from './evidence.js';

/** @type {(path: string) => boolean} */
export const isTimeline = (path) => path.endsWith('/greenroom-timeline.js');

/**
 * An attempt's steps and requests, with each request's SQL, log lines and exceptions. It is loaded when it is first shown.
 * @param {string} path
 * @param {Node | false} instead what to show if the file cannot be loaded
 */
export function timeline(path, instead) {
  const place = make('div', {});
  const script = make('script', { src: addressOf(path) });
  script.onload = script.onerror = () => {
    const loaded = /** @type {{ timeline?: Timeline }} */ (script).timeline;
    place.append(loaded?.format === 1 ? part('Timeline', entryList(loaded.entries)) : instead || '');
    script.remove();
  };
  document.head.append(script);
  return place;
}

/** @type {(entries: TimelineEntry[]) => HTMLElement} */
const entryList = (entries) => make('ol', { className: 'events' }, ...entries.map(entryItem));

/** @type {(entry: TimelineEntry) => number} */
const queriesOf = ({ entries }) => entries.reduce((sum, { kind, times }) => sum + (kind === 'sql' ? times || 1 : 0), 0);

/** @type {(entry: TimelineEntry) => boolean} */
const needsALook = ({ failed, times, entries }) => failed || times > 0 || entries.some(needsALook);

/** @type {(entry: TimelineEntry) => HTMLElement} */
function entryItem(entry) {
  const { kind, at, millis, title, detail, failed, times, entries } = entry;
  const queries = kind === 'request' ? queriesOf(entry) : 0;
  const line = [
    make('span', { className: 'at' }, duration(at)),
    make('span', { className: 'kind' }, kind === 'sql' ? 'SQL' : kind),
    make('span', { className: 'what' }, failed && kind === 'step' ? `${title} (failed)` : title),
    times > 0 && make('span', { className: 'label repeated' }, `N+1: ${times} times`),
    queries > 0 && make('span', { className: 'label' }, queries === 1 ? '1 query' : `${queries} queries`),
    millis === null ? make('span', { className: 'time' }) : time(millis),
  ];
  const className = `${kind} ${failed ? 'broke' : ''}`;
  if (!detail && entries.length === 0) return make('li', {}, make('div', { className }, ...line));
  return make(
    'li',
    {},
    make(
      'details',
      { open: needsALook(entry) },
      make('summary', { className }, ...line),
      detail && make('pre', {}, detail),
      entries.length > 0 && entryList(entries),
    ),
  );
}
