import { detail } from './detail.js';
import { byId, choice, make, millisOf, time, titleOf } from './dom.js';

const WORST_FIRST = ['FAILED', 'FLAKY', 'PASSED', 'SKIPPED'];
const PAGE = 100;

/**
 * Shows the tests that match the filters, a page at a time. Returns a function that jumps to a test.
 * @param {TestResult[]} tests
 */
export function showList(tests) {
  const names = new Intl.Collator('en', { numeric: true });
  const rank = (/** @type {TestResult} */ test) => WORST_FIRST.indexOf(test.status);
  const all = tests
    .toSorted((a, b) => rank(a) - rank(b) || names.compare(a.name, b.name))
    .map((test) => ({
      test,
      text: [test.name, ...test.attempts.map(({ failure }) => failure && failure.message + ' ' + failure.diagnosis)]
        .join(' ')
        .toLowerCase(),
    }));
  let status = '';
  let matching = all;

  const showMore = () => {
    const from = byId('tests').childElementCount;
    const rows = matching.slice(from, from + PAGE).map(({ test }) => row(test));
    byId('tests').append(...rows);
    byId('shown').textContent = matching.length
      ? `Showing ${from + rows.length} of ${matching.length}`
      : 'No test matches';
    byId('more').hidden = from + rows.length === matching.length;
    return rows;
  };
  const filter = () => {
    const words = String(byId('search').value).toLowerCase().split(/\s+/);
    const [project, tag] = [byId('project').value, byId('tag').value];
    matching = all.filter(
      ({ test, text }) =>
        (!status || test.status === status) &&
        (!project || test.project === project) &&
        (!tag || test.tags.includes(tag)) &&
        words.every((word) => text.includes(word)),
    );
    byId('tests').replaceChildren();
    showMore();
  };

  offer(
    'project',
    tests.map(({ project }) => project),
  );
  offer(
    'tag',
    tests.flatMap(({ tags }) => tags),
  );
  const statuses = ['', ...WORST_FIRST];
  const buttons = statuses.map((each) =>
    make(
      'button',
      { className: each },
      `${titleOf(each || 'ALL')} `,
      make('b', {}, String(tests.filter((test) => !each || test.status === each).length)),
    ),
  );
  byId('statuses').append(
    ...choice(buttons, 0, (index) => {
      status = statuses[index];
      filter();
    }),
  );
  byId('filters').oninput = filter;
  byId('filters').onsubmit = () => false;
  byId('more').onclick = () => showMore()[0].querySelector('summary')?.focus();

  return (/** @type {TestResult} */ wanted) => {
    byId('search').value = wanted.name;
    byId('project').value = wanted.project;
    byId('tag').value = '';
    buttons[0].click();
    const found = byId('tests').children[matching.findIndex(({ test }) => test === wanted)];
    found?.toggleAttribute('open', true);
    found?.firstChild.focus();
  };
}

/** @type {(id: string, values: string[]) => void} */
function offer(id, values) {
  byId(id).append(...[...new Set(values)].sort().map((value) => make('option', { value }, value)));
}

/** @param {TestResult} test */
function row(test) {
  const labels = [...test.tags, test.project].map((label) => make('span', { className: 'label' }, label));
  const summary = make(
    'summary',
    {},
    make('span', { className: 'status' }, titleOf(test.status)),
    make('span', { className: 'name' }, test.name),
    ...labels,
    time(millisOf(test)),
  );
  const element = make('details', { className: `test ${test.status}` }, summary);
  element.addEventListener('toggle', () => element.append(detail(test)), { once: true });
  return element;
}
