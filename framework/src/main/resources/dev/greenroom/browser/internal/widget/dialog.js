import { ancestry, findAll, focused, hasClass, holds, isSeen, partlyShows, referredTo } from './dom.js';
import { settle } from './time.js';
import { nameOf, named, runsOf, isIcon, isUnseen, textOf, tidy, wordsOf } from './words.js';

export const DIALOG = 'dialog, [role=dialog], [role=alertdialog]';
const HEADING = 'h1, h2, h3, h4, h5, h6, [role=heading]';
const BUTTON = 'button:not([role]), [role=button], input:is([type=button], [type=submit], [type=reset], [type=image])';

/**
 * The parts that show and that assistive technology is told of.
 * @param {Element} scope
 * @param {string} selector
 */
export const offered = (scope, selector) =>
  findAll(scope, `:is(${selector}):not([aria-hidden=true])`, '[aria-hidden=true]').filter(isSeen);

/**
 * The element that labels the dialog, or else its first heading, or else its first text.
 * @param {Element} root
 * @returns {Element | undefined}
 */
export function titleOf(root) {
  const dialog = root.matches(DIALOG) ? root : (findAll(root, DIALOG)[0] ?? root);
  const label = referredTo(dialog, 'aria-labelledby').find((each) => holds(root, each) && isSeen(each) && textOf(each));
  const headingIn = (/** @type {Element} */ scope) => findAll(scope, HEADING).find((each) => partlyShows(each));
  if (label) return headingIn(label) ?? label;
  const heading = headingIn(root);
  if (heading || !partlyShows(root)) return heading;
  const blocks = runsOf(root, (part) => part.matches(BUTTON) || isIcon(part) || isUnseen(part))
    .filter((run) => tidy(run.text))
    .map((run) => run.block);
  const titled = (/** @type {Element} */ block) =>
    ancestry(block).some((each) => each !== root && holds(root, each) && hasClass(each, /title/i));
  return blocks.find((block) => wordsOf(block) === dialog.ariaLabel) ?? blocks.find(titled) ?? blocks[0];
}

/**
 * The buttons of that name, or else the links, which are often styled as buttons.
 * @param {Element} root
 * @param {string} name
 */
export function buttonsNamed(root, name) {
  const buttons = named(offered(root, BUTTON), name);
  return buttons.length ? buttons : named(offered(root, 'a'), name);
}

/** @param {Element} root */
export function captionOf(root) {
  const title = titleOf(root);
  return title ? textOf(title) : '';
}

/** What DialogBox.java asks of a dialog. */
export const dialogReader = {
  isOpen: partlyShows,

  /**
   * Waits for the opening animation, during which some dialogs ignore clicks and keys. Returns the title.
   * @param {Element} root
   */
  async ready(root) {
    await settle(root);
    return captionOf(root);
  },

  /** @param {Element} root */
  buttons: (root) => offered(root, BUTTON).map((button) => wordsOf(button) || nameOf(button)),

  /** @param {HTMLElement} root */
  focus(root) {
    for (const each of [root, ...findAll(root, 'button, a[href], input, [tabindex]')]) {
      if (each instanceof HTMLElement && (each === root || !holds(root, focused()))) each.focus();
    }
  },
};
