import { boxesOf, childrenOf, isContents } from './boxes.js';
import { lineage, parentOf } from './tree.js';

/**
 * The innermost element in the flat tree that a mouse event at a point would pass through.
 * @param {Point} point
 */
export function elementAt({ x, y }) {
  let found = document.elementFromPoint(x, y);
  for (let deeper = found; deeper; deeper = deeper === found ? null : deeper) {
    found = deeper;
    deeper = found.shadowRoot?.elementFromPoint(x, y) ?? found;
    if (lineage(found).includes(deeper)) deeper = found;
  }
  // For text, elementFromPoint skips the slot, and what is around the slot.
  const text = found && textsOf(found).find((node) => boxesOf(node).some((box) => isWithin(box, x, y)));
  const owner = text && parentOf(text);
  return owner && getComputedStyle(owner).pointerEvents !== 'none' ? owner : found;
}

/** @type {(element: Element) => Text[]} */
function textsOf(element) {
  const children = new Set([...childrenOf(element), ...element.childNodes]);
  return [...children].flatMap((child) => {
    if (child instanceof Text) return [child];
    return child instanceof Element && isContents(child) ? textsOf(child) : [];
  });
}

/** @type {(box: DOMRect, x: number, y: number) => boolean} */
function isWithin(box, x, y) {
  return x >= box.left && x < box.right && y >= box.top && y < box.bottom;
}
