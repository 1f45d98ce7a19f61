import { showSlowest, showTimeline, spanOf } from './charts.js';
import { byId, duration, make } from './dom.js';
import { showList } from './list.js';

/** @type {RunResult} */
const run = JSON.parse(byId('results').textContent);

/** @param {boolean} dark */
function useTheme(dark) {
  document.documentElement.classList.toggle('dark', dark);
  byId('theme').ariaPressed = String(dark);
}

/** @type {(title: string, ...content: HTMLElement[]) => void} */
function notice(title, ...content) {
  byId('notices').append(make('div', { className: 'notice' }, make('h2', {}, title), ...content));
}

useTheme(matchMedia('(prefers-color-scheme: dark)').matches);
byId('theme').onclick = () => useTheme(byId('theme').ariaPressed !== 'true');

const whole = spanOf(run.tests);
const began = new Date(whole.start).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' });
byId('summary').textContent = run.tests.length ? `${began} · ${duration(whole.millis)}` : '';
if (!run.complete)
  notice(
    'This run is incomplete: it is still running, was killed, or is missing a shard',
    make('div', {}, 'These are the tests that had finished.'),
  );
if (run.problems.length) notice('Problems outside the tests', make('pre', {}, run.problems.join('\n')));
if (run.leftBehind.length) notice('Data was left behind', make('pre', {}, run.leftBehind.join('\n')));

const goToTest = showList(run.tests);
const failed = byId('tests').querySelectorAll('.test.FAILED');
if (failed.length === 1) failed[0].toggleAttribute('open', true);
showTimeline(run.tests, goToTest);
showSlowest(run.tests, goToTest);
