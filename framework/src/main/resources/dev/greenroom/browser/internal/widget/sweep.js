// Reads a virtualised list by scrolling through it.

import { ancestry, boxOf } from './dom.js';
import { tick, within } from './time.js';

const MOST_ITEMS = 10000;

/**
 * The nearest element that scrolls this one up and down.
 * @param {Element} element
 */
export const scrollerOf = (element) =>
  ancestry(element).find(
    (each) =>
      !each.matches('html, body') &&
      each.scrollHeight > each.clientHeight + 1 &&
      /auto|scroll|hidden/.test(getComputedStyle(each).overflowY),
  ) ??
  document.scrollingElement ??
  document.documentElement;

/**
 * @param {Element} scroller
 * @returns {Band}
 */
function viewOf(scroller) {
  const top = scroller === document.scrollingElement ? 0 : boxOf(scroller).top + scroller.clientTop;
  return { top, bottom: top + scroller.clientHeight };
}

/**
 * All that a scroller can show.
 * @param {Element} scroller
 * @returns {Band}
 */
export function contentOf(scroller) {
  const top = viewOf(scroller).top - scroller.scrollTop;
  return { top, bottom: top + scroller.scrollHeight };
}

/**
 * The parts of a range that nothing fills, and that could hold an item.
 * @param {Band} range
 * @param {Band[]} filled
 * @param {number} itemHeight
 */
export function blanksIn(range, filled, itemHeight) {
  const blanks = [];
  let reached = range.top;
  for (const { top, bottom } of [...filled, { top: range.bottom, bottom: range.bottom }].sort(
    (a, b) => a.top - b.top,
  )) {
    const end = Math.min(top, range.bottom);
    if (end - reached >= itemHeight * 0.9) blanks.push({ top: reached, bottom: end });
    reached = Math.max(reached, bottom);
  }
  return blanks;
}

/**
 * Whether a blank is too large to be a margin.
 * @param {Band} blank
 * @param {Element} item
 */
export const isWide = (blank, item) => blank.bottom - blank.top > Math.max(3 * boxOf(item).height, 100);

/**
 * @param {Element} scroller
 * @param {ScrollToOptions} position
 */
export async function scrollTo(scroller, position) {
  scroller.scrollTo({ ...position, behavior: 'instant' });
  await tick();
}

/**
 * Waits until the view is full and still. Returns its items and those that follow on from them, but none that is kept
 * far away, as one with the focus is.
 * @template T
 * @param {ScrollingList<T>} list
 */
async function rendered(list) {
  let previous = '';
  let /** @type {ListItem<T>[]} */ run = [];
  let wide = false;
  const isFull = () => {
    const [view, blanks, items] = [viewOf(list.scroller), list.blanks(), list.items()];
    const top = Math.max(...blanks.filter((blank) => blank.bottom <= view.top + 2).map((blank) => blank.bottom));
    const bottom = Math.min(...blanks.filter((blank) => blank.top >= view.bottom - 2).map((blank) => blank.top));
    run = items.filter(({ element }) => boxOf(element).top >= top - 2 && boxOf(element).bottom <= bottom + 2);
    const inView = blanks.filter((blank) => blank.bottom > view.top + 2 && blank.top < view.bottom - 2);
    wide = inView.some((blank) => !items.length || isWide(blank, items[0].element));
    const before = previous;
    previous = JSON.stringify(run.map(({ key, element }) => [key, Math.round(boxOf(element).top)]));
    return previous === before && !inView.length;
  };
  if (!(await within(250, isFull)) && wide && list.certain) await within(3000, () => isFull() || !wide);
  return { run, failed: wide && list.certain };
}

/**
 * Scrolls from the top until the end, or until an item is wanted. Each step finds the last item of the step before,
 * so none is missed or read twice, even if several look alike. It scrolls back unless it stopped at a wanted item.
 * @template T
 * @param {ScrollingList<T>} list
 * @param {(value: T) => boolean} [wanted]
 * @returns {Promise<SweepResult<T>>}
 */
export async function sweep(list, wanted) {
  const { scroller } = list;
  const start = scroller.scrollTop;
  const /** @type {T[]} */ values = [];
  const finish = async (/** @type {string} */ problem = '') => {
    await scrollTo(scroller, { top: start });
    await rendered(list);
    // A blank that never fills can end the way early in a list that is all there.
    const present = list.items().map((item) => item.value);
    return problem ? { values, problem } : { values: present.length > values.length ? present : values };
  };
  const offsetOf = (/** @type {Band} */ band) => band.top - contentOf(scroller).top;
  const bands = () => [...list.blanks(), ...list.items().map(({ element }) => boxOf(element))];
  const first = Math.min(...bands().map(offsetOf));
  await scrollTo(scroller, { top: first < scroller.clientHeight / 2 ? 0 : first - scroller.clientHeight / 4 });
  for (let /** @type {{ key: string, offset: number } | undefined} */ last; ;) {
    const { run, failed } = await rendered(list);
    const { key, offset = 0 } = last ?? {};
    const away = (/** @type {ListItem<T>} */ item) => Math.abs(offsetOf(boxOf(item.element)) - offset);
    const [anchor] = run.filter((item) => item.key === key).sort((a, b) => away(a) - away(b));
    if (failed) return finish(`scrolling brought up nothing after the first ${values.length}`);
    if (last && !anchor) return finish(`it changed while it was being scrolled, after the first ${values.length}`);
    const fresh = run.slice(run.indexOf(anchor) + 1);
    values.push(...fresh.map((item) => item.value));
    const found = wanted && fresh.find((item) => wanted(item.value));
    if (found) {
      await scrollTo(scroller, { top: offsetOf(boxOf(found.element)) - scroller.clientHeight / 2 });
      await rendered(list);
      return { values };
    }
    const end = run.at(-1);
    const box = end ? boxOf(end.element) : viewOf(scroller);
    const ahead = list.blanks().filter((blank) => blank.top >= box.bottom - 2);
    if (!end || !ahead.length) return finish();
    if (last && !fresh.length) {
      const stuck = list.certain && ahead.some((blank) => isWide(blank, end.element));
      if (!stuck) return finish();
      if (!(await within(3000, () => list.items().at(-1)?.key !== end.key))) {
        return finish(`scrolling brought up nothing after the first ${values.length}`);
      }
    }
    const expected = wanted || !list.certain ? 0 : scroller.scrollHeight / (box.bottom - box.top);
    if (Math.max(values.length, expected) > MOST_ITEMS) return finish(`it has more than ${MOST_ITEMS} entries`);
    last = { key: end.key, offset: offsetOf(box) };
    await scrollTo(scroller, { top: last.offset - scroller.clientHeight / 5 });
  }
}
