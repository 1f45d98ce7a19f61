// What a person reads on an element, as opposed to its icons. Letters keep their case in the source.

import { hasClass, isShrunk, nodesIn, referredTo } from './dom.js';

const NOT_TEXT = 'script, style, template, noscript';
const ICON_FONT = /^[^,]*(icon|material symbols|awesome)/i;
const ORNAMENTS = /^[\s\p{Co}←-⇿⌃⌄▲-◄✓-✘⬆⬇⬍×›»]+|[\s\p{Co}←-⇿⌃⌄▲-◄✓-✘⬆⬇⬍×›»]+$/gu;

/** @param {string | null | undefined} text */
export const tidy = (text) =>
  (text ?? '')
    .replace(/[\u200b\u00ad]/g, '')
    .replace(/\s+/g, ' ')
    .trim();

/**
 * Drops the arrows, ticks and crosses at either end.
 * @param {string} text
 */
export const unadorned = (text) => tidy(text).replace(ORNAMENTS, '');

/** @param {Element} element */
export const isIcon = (element) =>
  element.matches('svg, [role=img]') ||
  (!element.childElementCount &&
    (hasClass(element, /^material-(icons|symbols)/) || ICON_FONT.test(getComputedStyle(element).fontFamily)));

/** @param {Element} element */
export const isUnseen = (element) => getComputedStyle(element).visibility !== 'visible' || isShrunk(element);

/** @param {Element} element */
const isAriaHidden = (element) => element.getAttribute('aria-hidden') === 'true';

/**
 * The runs of text in an element, each with the block that holds it.
 * @param {Element} root
 * @param {(element: Element) => boolean} skip
 */
export function runsOf(root, skip) {
  const runs = [{ block: root, text: '' }];
  /**
   * @param {Element} element
   * @param {Element} block
   */
  const visit = (element, block) => {
    for (const node of nodesIn(element)) {
      if (node instanceof Text) runs[runs.length - 1].text += node.data;
      if (!(node instanceof Element) || node.matches(NOT_TEXT)) continue;
      const { display } = getComputedStyle(node);
      if (display === 'none' || skip(node)) continue;
      const inline = /^(inline|contents)$/.test(display) && !node.matches('br');
      if (!inline) runs.push({ block: node, text: '' });
      visit(node, inline ? block : node);
      if (!inline) runs.push({ block, text: '' });
    }
  };
  visit(root, root);
  return runs;
}

/**
 * @param {Element} element
 * @param {(element: Element) => boolean} skip
 * @param {string} separator what goes between blocks
 */
function joined(element, skip, separator) {
  const texts = runsOf(element, skip).map((run) => run.text);
  return tidy(texts.join(separator));
}

/**
 * The text of a value, such as a cell's. Its icons count only if it has nothing else.
 * @param {Element} element
 */
export const textOf = (element) => joined(element, isIcon, '') || joined(element, () => false, '');

/**
 * The words of a caption, such as a button's or a header's.
 * @param {Element} element
 * @param {string} [without] matches further parts to leave out
 */
export function wordsOf(element, without = 'select', separator = ' ') {
  const silent = (/** @type {Element} */ part) => part.matches(without) || isIcon(part) || isUnseen(part);
  const words =
    joined(element, (part) => silent(part) || isAriaHidden(part), separator) || joined(element, silent, separator);
  return unadorned(words) || words;
}

/**
 * The accessible name, by the main steps of the standard's algorithm.
 * @param {Element} element
 * @returns {string}
 */
export function nameOf(element) {
  const labels = referredTo(element, 'aria-labelledby');
  return tidy(labels.map(spoken).join(' ')) || tidy(spoken(element));
}

/**
 * @param {Element} element
 * @returns {string}
 */
function spoken(element) {
  const own = element.getAttribute('aria-label')?.trim() || element.getAttribute('alt');
  if (own) return own;
  if (element instanceof HTMLInputElement) {
    if (!/^(button|submit|reset)$/.test(element.type)) return element.title;
    return element.value || (element.type === 'submit' ? 'Submit' : element.type === 'reset' ? 'Reset' : '');
  }
  const parts = nodesIn(element).map((node) => {
    if (!(node instanceof Element)) return node instanceof Text ? node.data : '';
    if (node.matches('svg > title')) return node.textContent;
    const { display, visibility } = getComputedStyle(node);
    if (node.matches(NOT_TEXT) || isAriaHidden(node) || display === 'none' || visibility !== 'visible') return '';
    return display === 'inline' && !node.matches('br') ? spoken(node) : ` ${spoken(node)} `;
  });
  const [before, after] = ['::before', '::after'].map(
    (pseudo) => /^"(.*)"$/.exec(getComputedStyle(element, pseudo).content)?.[1] ?? '',
  );
  const text = before + parts.join('') + after;
  return text.trim() ? text : (element.getAttribute('title') ?? text);
}

/**
 * The elements that best answer to a name: those whose accessible name and words both do, or else one of the two.
 * @param {Element[]} elements
 * @param {string} name
 * @param {string} [without] matches the parts that are not among an element's words
 */
export function named(elements, name, without) {
  const wanted = tidy(name);
  const byName = elements.filter((element) => nameOf(element) === wanted);
  const reads = (/** @type {Element} */ element) => [' ', ''].some((gap) => wordsOf(element, without, gap) === wanted);
  const byWords = (byName.length ? byName : elements).filter(reads);
  return byWords.length ? byWords : byName;
}
