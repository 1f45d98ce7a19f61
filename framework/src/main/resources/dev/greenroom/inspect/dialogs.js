import { elementAt } from './pointer.js';
import { describe, lineage } from './tree.js';

/**
 * The native modal dialog that makes the element inert. Of several, that is the one that the mouse still reaches.
 * @type {(element: Element, onTop?: Element | null) => Element | undefined}
 */
export function modalOver(element, onTop) {
  const open = [...document.querySelectorAll(':modal')];
  const modal =
    lineage(onTop ?? elementAt({ x: 0, y: 0 })).find((node) => node.matches(':modal')) ??
    (open.length === 1 ? open[0] : open.find(isUppermost));
  return modal && !lineage(element).includes(modal) ? modal : undefined;
}

/** @param {Element} modal */
export function describeModal(modal) {
  return `${describe(modal)} (${['modal', titleOf(modal)].join(' ').trim()})`;
}

/**
 * Names the scripted dialog that shuts the element out, to follow a reason. A dialog that is merely open is not named.
 * @type {(element: Element, cover?: Element) => string}
 */
export function whileDialogIsOpen(element, cover) {
  const shutsOut = (/** @type {Element} */ dialog) =>
    dialog.getAttribute('aria-modal') === 'true' ||
    getComputedStyle(document.body).pointerEvents === 'none' ||
    Boolean(cover?.contains(dialog));
  const dialog = [...document.querySelectorAll('dialog[open], [role=dialog], [role=alertdialog], [aria-modal=true]')]
    .filter((each) => !lineage(element).includes(each) && shutsOut(each))
    .findLast(isUppermost);
  return dialog ? `, while the dialog ${titleOf(dialog) || describe(dialog)} is open` : '';
}

/** @param {Element} dialog */
function isUppermost(dialog) {
  const { left, right, top, bottom } = dialog.getBoundingClientRect();
  const middle = (/** @type {number[]} */ [from, to, size]) => (Math.max(from, 0) + Math.min(to, size)) / 2;
  const centre = { x: middle([left, right, innerWidth]), y: middle([top, bottom, innerHeight]) };
  return lineage(elementAt(centre)).includes(dialog);
}

/** @param {Element} dialog */
function titleOf(dialog) {
  const root = /** @type {Document | ShadowRoot} */ (dialog.getRootNode());
  const labels = dialog.getAttribute('aria-labelledby')?.split(/\s+/) ?? [];
  const title = [
    labels.map((id) => root.getElementById(id)?.textContent).join(' '),
    dialog.getAttribute('aria-label'),
    dialog.querySelector('h1, h2, h3, h4, h5, h6, [role=heading]')?.textContent,
  ]
    .map((text) => text?.replace(/\s+/g, ' ').trim())
    .find(Boolean);
  return title ? `"${title}"` : '';
}
