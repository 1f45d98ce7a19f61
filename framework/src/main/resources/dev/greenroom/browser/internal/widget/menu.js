import { ancestry, distance, findAll, hasClass, holds, innermost, isSeen, referredTo } from './dom.js';
import { offered } from './dialog.js';
import { settle, within } from './time.js';
import { nameOf, named, wordsOf } from './words.js';

const ITEM = 'a[href], button, summary, [role=link], [role=button], [role^=menuitem], [role=tab], [role=treeitem]';
const SUBMENU = 'ul, ol, [role=menu], [role=group]';

/**
 * The items of that name. One that has no role is known by the pointer that it shows.
 * @param {Element} scope
 * @param {string} name
 */
function itemsNamed(scope, name) {
  const items = named(offered(scope, `${ITEM}, input:is([type=submit], [type=button])`), name, SUBMENU);
  if (items.length) return innermost(items);
  const clickable = offered(scope, '*').filter((each) => getComputedStyle(each).cursor === 'pointer');
  const whole = clickable.filter((each) => !clickable.includes(ancestry(each)[1]));
  return innermost(named(whole, name, SUBMENU));
}

/**
 * The items of that name, or else those that only a screen reader finds, such as a link that skips the menu.
 * @param {Element} scope
 * @param {string} name
 */
export function anyItemsNamed(scope, name) {
  const seen = itemsNamed(scope, name);
  const present = (/** @type {Element} */ item) => item.checkVisibility({ visibilityProperty: true });
  return seen.length
    ? seen
    : innermost(named(findAll(scope, ITEM, '[aria-hidden=true]').filter(present), name, SUBMENU));
}

/**
 * The items that are marked as the current one.
 * @param {Element} root
 */
export function currentItems(root) {
  const marked = findAll(root, '[aria-current]:not([aria-current=false], [aria-current=""])');
  if (marked.length) return marked;
  const items = innermost(offered(root, ITEM)).filter((item) => !item.matches('[aria-haspopup], [aria-expanded]'));
  const /** @type {((element: Element) => boolean)[]} */ marks = [
      (each) => each.matches('[aria-selected=true], [data-active]:not([data-active=false])'),
      (each) => hasClass(each, /(^|-)(selected|current)$/),
      (each) => hasClass(each, /^(is-)?active$|--active$/),
    ];
  const withEntry = (/** @type {Element} */ item) =>
    ancestry(item)
      .slice(0, 3)
      .filter((each) => each === item || (each.matches('li') && findAll(each, ITEM).length === 1));
  return marks.map((mark) => items.filter((item) => withEntry(item).some(mark))).find((found) => found.length) ?? [];
}

/**
 * The element that says whether an item's submenu is open. It is the item, or the entry around it.
 * @param {Element} item
 */
function triggerOf(item) {
  const entry = ancestry(item).find((each) => each.matches('li, [role^=menuitem]'));
  const wraps = entry && !item.matches('[aria-expanded], [aria-haspopup]') && findAll(entry, ITEM)[0] === item;
  return wraps && entry.matches('[aria-expanded], [aria-haspopup]') ? entry : item;
}

/**
 * Where an item's submenu may be, likeliest first: what it controls, what it labels, beside it, or floating near it.
 * @param {Element} item
 */
function submenusOf(item) {
  const trigger = triggerOf(item);
  const entry = ancestry(item)
    .slice(0, 4)
    .filter((each) => !each.matches(`nav, [role=navigation], [role=menubar], body, html, ${SUBMENU}`))
    .findLast((each) => each === item || (each.matches('li, details') && findAll(each, ITEM)[0] === item));
  const labelled = findAll(document.body, '[aria-labelledby]').filter((each) =>
    referredTo(each, 'aria-labelledby').includes(trigger),
  );
  const floats = (/** @type {Element} */ menu) =>
    ancestry(menu)
      .slice(0, 6)
      .some((each) => !holds(each, item) && /absolute|fixed/.test(getComputedStyle(each).position));
  const floating = findAll(document.body, '[role=menu], [role=dialog], [popover], ul').filter(
    (menu) => isSeen(menu) && !holds(menu, item) && floats(menu) && distance(menu, item) < 40,
  );
  const beside = item.nextElementSibling?.matches(ITEM) ? [] : (item.nextElementSibling ?? []);
  return [
    referredTo(trigger, 'aria-controls', 'aria-owns'),
    labelled,
    entry ?? item,
    beside,
    floating.reverse(),
  ].flat();
}

/**
 * @param {Element} item
 * @param {string} name
 */
function subitem(item, name) {
  if (!item.isConnected) return null;
  for (const submenu of submenusOf(item)) {
    const found = itemsNamed(submenu, name).filter((each) => each !== item);
    if (found.length === 1) return found[0];
  }
  return null;
}

/** @param {Element[]} items */
const captions = (items) => [...new Set(items.map((item) => wordsOf(item, SUBMENU) || nameOf(item)))];

/** What NavigationMenu.java asks of a menu or of one of its items. */
export const menuReader = {
  subitem,

  /** @param {Element} item */
  expanded: (item) => triggerOf(item).getAttribute('aria-expanded') ?? '',

  /**
   * Whether an item of the submenu shows, or does so within that many milliseconds.
   * @param {Element} item
   * @param {string} name
   * @param {number} patience
   */
  async offers(item, name, patience) {
    const found = await within(patience, () => subitem(item, name));
    if (found) await settle(found);
    return !!subitem(item, name);
  },

  /** @param {Element} root */
  items: (root) => captions(offered(root, ITEM)),

  /** @param {Element} item */
  subitems: (item) =>
    captions(submenusOf(item).flatMap((submenu) => offered(submenu, ITEM).filter((each) => each !== item))),
};
