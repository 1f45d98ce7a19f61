// The open part of a dropdown.

import { ancestry, boxOf, findAll, hasClass, hasOwnText, innermost, shows } from './dom.js';
import { blanksIn, contentOf, isWide, scrollerOf } from './sweep.js';
import { tidy, wordsOf } from './words.js';

const OPTION = '[role=option], [role^=menuitem], [role=treeitem]';

/**
 * The options that are rendered, in the order in which they show.
 * @param {Element} popup
 */
export function optionsIn(popup) {
  const parts = findAll(popup, '*', '[role=alert], [role=status]');
  const /** @type {((element: Element) => boolean)[]} */ kinds = [
      (each) => each.matches(OPTION),
      (each) => each.matches('[aria-selected]') || each.localName.endsWith('-option'),
      (each) => hasClass(each, /(^|[-_])option$/i),
      (each) => each.matches('a, button, label') && !!tidy(each.textContent),
      (each) => each.matches('li:not([role]), [role=listitem]') || hasClass(each, /(^|[-_])item$/i),
    ];
  for (const kind of kinds) {
    const found = parts.filter((each) => kind(each) && shows(each) && !hasClass(each, /empty|no-?(results|options)/i));
    const options = kind === kinds[0] ? found : innermost(found);
    if (!options.length) continue;
    const placed = getComputedStyle(options[0]).position === 'absolute';
    return placed ? options.sort((a, b) => boxOf(a).top - boxOf(b).top) : options;
  }
  return [];
}

/** @param {Element} option */
export const labelOf = (option) => tidy(option.getAttribute('aria-label')) || wordsOf(option, '[role=group]');

/** @param {Element} option */
export const isDisabled = (option) =>
  option.matches(':disabled, [aria-disabled=true], [data-disabled]:not([data-disabled=false])') ||
  (!option.matches(OPTION) && hasClass(option, /(^|[-_])disabled$/));

/**
 * Whether the option is marked in a way that can only mean that it is chosen.
 * @param {Element} option
 */
export const isTicked = (option) =>
  option.matches('[aria-checked=true], [data-state=checked], [data-checked]:not([data-checked=false])') ||
  findAll(option, 'input:checked, [role=checkbox][aria-checked=true]').length > 0;

/**
 * Whether the option is marked as selected, which in some lists means only that it is highlighted.
 * @param {Element} option
 */
export const isMarked = (option) => option.matches('[aria-selected=true]') || hasClass(option, /(^|[-_])selected$/);

/**
 * The popup as a list to scroll through, if it keeps room for options that are not rendered.
 * @param {Element} popup
 * @param {(option: Element) => T} take
 * @template T
 * @returns {ScrollingList<T> | undefined}
 */
export function virtualListIn(popup, take) {
  const [first] = optionsIn(popup);
  const scroller = first && scrollerOf(ancestry(first)[1]);
  if (!scroller || scroller === document.scrollingElement) return undefined;
  const near = ancestry(scroller).includes(popup) || ancestry(popup).slice(0, 4).includes(scroller);
  const { height } = boxOf(first);
  const blanks = () => {
    const captions = findAll(scroller, '*').filter(hasOwnText);
    return blanksIn(contentOf(scroller), [...optionsIn(popup), ...captions].map(boxOf), height);
  };
  const room = near ? blanks() : [];
  if (!room.length) return undefined;
  const items = () => optionsIn(popup).map((element) => ({ element, key: labelOf(element), value: take(element) }));
  return { scroller, items, blanks, certain: room.some((blank) => isWide(blank, first)) };
}
