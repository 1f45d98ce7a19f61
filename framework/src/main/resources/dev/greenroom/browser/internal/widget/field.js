// The closed part of a dropdown: its control, the box that a person sees around that, and what the box shows.

import { ancestry, boxOf, findAll, hasClass, holds, isSeen, referredTo, shows } from './dom.js';
import { isIcon, isUnseen, runsOf, tidy, unadorned } from './words.js';

export const POPUP = '[role=listbox], [role=menu], [role=tree]';
const TRIGGER = '[role=combobox], [aria-haspopup]:not([aria-haspopup=false])';

/**
 * The widget that a script has put in the place of a select, if any.
 * @param {Element} select
 */
function standInFor(select) {
  // A transparent select that lies over a drawn field still takes the click.
  if (isSeen(select) && (isOpaque(select) || getComputedStyle(select).pointerEvents !== 'none')) return undefined;
  const around = ancestry(select).slice(1, 3);
  const next = select.nextElementSibling;
  const replaces = next && shows(next) && !next.matches('select, label') && !findAll(next, 'select, label').length;
  const trigger = replaces ? [next, ...findAll(next, TRIGGER)].find((each) => each.matches(TRIGGER)) : undefined;
  return around.find((each) => each.matches(TRIGGER)) ?? trigger;
}

/**
 * The element that opens the list. The root may be that, a wrapper, or a select that a script has replaced.
 * @param {Element} root
 */
export function controlOf(root) {
  if (root.matches('select')) return standInFor(root) ?? root;
  if (root.matches(`${TRIGGER}, ${POPUP}, input, button`)) return root;
  const inside = ['[role=combobox]:not(select)', TRIGGER, 'select', 'input:not([type=hidden])', 'button', POPUP];
  return inside.flatMap((selector) => findAll(root, selector).filter((each) => each.checkVisibility()))[0] ?? root;
}

/** @param {Element} element */
const isOpaque = (element) => getComputedStyle(element).opacity !== '0';

/** @param {Element} element */
function isOutlined(element) {
  const drawn = (/** @type {CSSStyleDeclaration} */ style) =>
    parseFloat(style.borderBottomWidth) > 0 || style.boxShadow !== 'none';
  const before = getComputedStyle(element, '::before');
  const outlined =
    drawn(getComputedStyle(element)) ||
    (before.content !== 'none' && drawn(before)) ||
    !!element.querySelector(':scope > fieldset');
  return outlined && boxOf(element).width > 20 && isSeen(element);
}

/**
 * The box that a person takes for the dropdown. A text input is often a small or invisible part of it.
 * @param {Element} control
 */
export function fieldOf(control) {
  const isInput = control.matches('input, textarea');
  if (!isInput && isSeen(control) && tidy(control.textContent)) return control;
  const chain = ancestry(control).slice(0, 6);
  const isOther = (/** @type {Element} */ each) =>
    !holds(each, control) && !holds(control, each) && isOpaque(each) && isSeen(each);
  const beyond = chain.findIndex(
    (each) =>
      each.matches('body, form, td, dialog, [role=dialog]') ||
      findAll(each, 'label, input, select, textarea, [role=combobox]', POPUP).some(isOther),
  );
  const own = beyond < 0 ? chain : chain.slice(0, Math.max(1, beyond));
  const unlabelled = beyond >= 0 && findAll(chain[beyond], 'label').length > 0;
  return own.find(isOutlined) ?? (!isInput && isSeen(control) ? control : unlabelled ? own.at(-1) : own[1]) ?? control;
}

/**
 * The captions in the field, such as the chosen option or its tags, without an input's own text.
 * @param {Element} control
 */
export function captionsIn(control) {
  const field = fieldOf(control);
  const hints = control.matches('input') ? referredTo(control, 'aria-describedby') : [];
  const isPlaceholder = (/** @type {Element} */ part) =>
    control.matches('input') &&
    hasClass(part, /placeholder/i) &&
    (!hasClass(part, /selected/) || hasClass(part, /transparent/));
  const isButton = (/** @type {Element} */ part) =>
    part.matches('button, [role=button]') && /^(remove|clear|delete|close)\b/i.test(part.ariaLabel ?? part.textContent);
  const skip = (/** @type {Element} */ part) =>
    part.matches(`label, legend, select, textarea, [aria-live], [role=status], [role=log]`) ||
    (part.matches(POPUP) && !holds(part, control) && isFloating(part, field)) ||
    hints.includes(part) ||
    !isOpaque(part) ||
    [isIcon, isUnseen, isPlaceholder, isButton].some((test) => test(part));
  const silent = (/** @type {Element} */ part) => skip(part) || part.matches('[aria-hidden=true]');
  const read = (/** @type {typeof skip} */ without) =>
    runsOf(field, without)
      .map(({ block, text }) => ({ block, text: unadorned(text).replace(/^,$|,$/, '') }))
      .filter(({ text }) => text);
  const spoken = read(silent);
  return spoken.length || (control.matches('input') && tidy(/** @type {HTMLInputElement} */ (control).value))
    ? spoken
    : read(skip);
}

/**
 * @param {Element} part
 * @param {Element} field
 */
const isFloating = (part, field) =>
  boxOf(part).bottom > boxOf(field).bottom + 2 || boxOf(part).top < boxOf(field).top - 2;

/**
 * What the field shows. Captions of one kind, such as tags, are separated by commas.
 * @param {Element} control
 */
export function shownIn(control) {
  const captions = captionsIn(control);
  const input = [control, ...findAll(control, 'input', POPUP)].find((each) => each.matches('input') && shows(each));
  const typed = input instanceof HTMLInputElement ? input.value.trim() : '';
  if (
    typed &&
    (!captions.length ||
      (input && isOpaque(input) && isSeen(input) && boxOf(input).width > boxOf(fieldOf(control)).width / 2))
  ) {
    return typed;
  }
  const kindOf = (/** @type {Element} */ block) => `${block.localName} ${block.classList[0]}`;
  return captions
    .map(({ block, text }, index) => {
      const before = captions[index - 1]?.block;
      return !before ? text : (before !== block && kindOf(before) === kindOf(block) ? ', ' : ' ') + text;
    })
    .join('');
}

/**
 * A point of the field at which a click lands on no tag and no button, if there is one.
 * @param {Element} field
 */
export function freePointOf(field) {
  const { left, top, width, height } = boxOf(field);
  const tree = /** @type {Document | ShadowRoot} */ (field.getRootNode());
  const points = [0.5, 0.65, 0.35, 0.8, 0.2].flatMap((across) =>
    [0.5, 0.8].flatMap((down) => {
      const hit = tree.elementFromPoint(left + width * across, top + height * down);
      const path = hit ? ancestry(hit) : [];
      const inner = path.slice(0, path.indexOf(field));
      const taken = inner.some(
        (each) => each.matches('button, a, svg, [role=button]') || hasClass(each, /remove|clear|close|delete/i),
      );
      const depth = hit?.matches('input') ? 0 : inner.length;
      const point = { x: width * across - field.clientLeft, y: height * down - field.clientTop };
      return path.includes(field) ? { point, cost: depth + (taken ? 100 : 0) } : [];
    }),
  );
  return points.sort((a, b) => a.cost - b.cost)[0]?.point ?? null;
}
