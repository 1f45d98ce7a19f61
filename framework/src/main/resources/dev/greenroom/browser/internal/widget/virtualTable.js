// Tells whether a table has rows or columns that are not in the DOM.

import { ancestry, boxOf, findAll, hasClass, hasOwnText, holds, shows } from './dom.js';
import { blanksIn, contentOf, isWide, scrollerOf } from './sweep.js';
import { numberIn } from './table.js';
import { tidy } from './words.js';

const PICTURE = 'img, canvas, svg, video, iframe, input:not([type=checkbox])';

/** @param {Element} row */
export const hasContent = (row) => findAll(row, '*').some((each) => hasOwnText(each) || each.matches(PICTURE));

/**
 * The outermost element that holds nothing but the table.
 * @param {Element} scope
 */
function wrapperOf(scope) {
  const { length } = tidy(scope.textContent);
  const wraps = (/** @type {Element} */ each) =>
    !each.matches('html, body') && tidy(each.textContent).length === length;
  return ancestry(scope).findLast(wraps) ?? scope;
}

/**
 * Finds the room that a table keeps for rows that it has not rendered. Returns nothing if it has no rows.
 * @param {TableModel} model
 */
export function roomOf(model) {
  const middle = model.rows[model.rows.length >> 1]?.element;
  if (!middle) return undefined;
  const scroller = scrollerOf(ancestry(middle)[1]);
  const wrapper = wrapperOf(model.scope);
  const own = holds(wrapper, scroller);
  const blanksFor = (/** @type {TableModel} */ { elements, rows }) => {
    if (!own && boxOf(wrapper).height <= scroller.clientHeight) return [];
    const data = new Set(rows.map((row) => row.element));
    const otherRows = elements.filter((row) => !data.has(row) && hasContent(row));
    const captions = findAll(own ? scroller : wrapper, '*', 'tr, [role=row]').filter(hasOwnText);
    const heights = [...data].map((row) => boxOf(row).height).filter(Boolean);
    const filled = [...data, ...otherRows, ...captions].map(boxOf);
    return blanksIn(own ? contentOf(scroller) : boxOf(wrapper), filled, heights.length ? Math.min(...heights) : 20);
  };
  const blanks = blanksFor(model);
  // Outside the table's own scroller, a large blank may be nothing more than the page's layout.
  const inTable = (/** @type {Band} */ blank) => blank.bottom <= boxOf(middle.closest('table') ?? middle).bottom + 1;
  const kept = own && !hasPager(model.scope, scroller);
  const certain = blanks.some((blank) => isWide(blank, middle) && (kept || inTable(blank)));
  return { scroller, blanks, blanksFor, certain };
}

/**
 * Whether a control for turning pages shows beside the table.
 * @param {Element} scope
 * @param {Element} [around] where to look
 */
function hasPager(scope, around = ancestry(wrapperOf(scope))[1] ?? scope) {
  const turnsPages = (/** @type {Element} */ each) =>
    /pagina|\b(next|previous) page\b/i.test(each.getAttribute('aria-label') ?? '') ||
    hasClass(each, /pagina|paging|pager/i) ||
    (each.matches('a, button') && /^(next|previous)\b/i.test(tidy(each.textContent)));
  return findAll(around, '*', 'tr, [role=row]').some((each) => turnsPages(each) && shows(each));
}

/**
 * @param {Element} scope
 * @param {string} attribute
 */
const declared = (scope, attribute) =>
  numberIn(scope, attribute) || numberIn(findAll(scope, `[${attribute}]`, 'tr, [role=row]')[0] ?? scope, attribute);

/**
 * Says so if the table declares more rows than were found, and has no other pages for them to be on.
 * @param {TableModel} model
 * @param {number} found the number of data rows
 */
export function shortfall(model, found) {
  const total = declared(model.scope, 'aria-rowcount');
  const seen = found + model.count - model.rows.length;
  const short = total < 0 ? found > 0 : total > seen;
  return short && !hasPager(model.scope) ? `its aria-rowcount is ${total}, but only ${seen} rows could be found` : '';
}

/**
 * The element that scrolls sideways to columns that are not rendered, if there are any.
 * @param {TableModel} model
 */
export function sidewaysScrollerOf({ scope, columns, rows }) {
  if (declared(scope, 'aria-colcount') <= columns.length) return undefined;
  const cells = rows[0]?.cells.map((cell) => cell.element) ?? columns.flatMap(({ headers }) => headers.slice(0, 1));
  return cells
    .flatMap((cell) => ancestry(cell).slice(1))
    .filter((each) => each.scrollWidth > each.clientWidth + 1 && holds(scope, each))
    .find((each) => /auto|scroll/.test(getComputedStyle(each).overflowX));
}
