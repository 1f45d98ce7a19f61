import { byId, duration, make, millisOf, time } from './dom.js';

/**
 * From the start of the first attempt to the end of the last.
 * @param {TestResult[]} tests
 */
export function spanOf(tests) {
  const attempts = tests.flatMap((test) => test.attempts);
  const start = attempts.reduce((first, { started }) => Math.min(first, started), attempts[0]?.started ?? 0);
  return { start, millis: attempts.reduce((last, { started, millis }) => Math.max(last, started + millis - start), 0) };
}

/** @type {(tests: TestResult[], goTo: (test: TestResult) => void) => void} */
export function showTimeline(tests, goTo) {
  const span = spanOf(tests);
  /** @type {Map<string, SVGElement>} */
  const lanes = new Map();
  for (const test of tests) {
    for (const { worker, started, millis, status } of test.attempts) {
      if (!worker) continue;
      const lane =
        lanes.get(worker) ??
        shape('svg', { viewBox: `0 0 ${span.millis || 1} 1`, preserveAspectRatio: 'none', role: 'img' });
      const bar = shape('rect', { x: started - span.start, width: millis, height: 1, class: status });
      bar.appendChild(shape('title', {})).textContent = `${test.name} (${duration(millis)})`;
      bar.onclick = () => goTo(test);
      lanes.set(worker, lane);
      lane.append(bar);
    }
  }
  [...lanes.keys()].sort().forEach((worker, index) => {
    const lane = /** @type {SVGElement} */ (lanes.get(worker));
    lane.ariaLabel = `${lane.childElementCount} attempts`;
    byId('timeline').append(
      make(
        'div',
        { className: lane.childElementCount > 150 ? 'lane dense' : 'lane', title: `Process and worker ${worker}` },
        `Worker ${index}`,
        lane,
      ),
    );
  });
  byId('timeline').append(
    lanes.size ? make('div', { className: 'time' }, duration(span.millis)) : 'No test used a worker.',
  );
}

/** @type {(tag: string, attributes: Record<string, string | number>) => SVGElement} */
function shape(tag, attributes) {
  const element = document.createElementNS('http://www.w3.org/2000/svg', tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  return element;
}

/** @type {(tests: TestResult[], goTo: (test: TestResult) => void) => void} */
export function showSlowest(tests, goTo) {
  for (const test of tests.toSorted((a, b) => millisOf(b) - millisOf(a)).slice(0, 10)) {
    const link = make('button', { type: 'button', onclick: () => goTo(test) }, `${test.name} [${test.project}]`);
    byId('slowest').append(make('li', {}, link, time(millisOf(test))));
  }
}
