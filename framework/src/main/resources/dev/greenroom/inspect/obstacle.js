import { describeModal, modalOver, whileDialogIsOpen } from './dialogs.js';
import { blame, describe, lineage } from './tree.js';

/**
 * What keeps the mouse from an element, given what it reaches instead.
 * @type {(element: Element, onTop: Element | null | undefined, inner?: Answer) => [Element, string]}
 */
export function obstacle(element, onTop, inner) {
  const chain = lineage(element);
  const modal = modalOver(element, onTop);
  if (modal) return [modal, `covered by ${describeModal(modal)}`];
  const inert = chain.find((node) => node.hasAttribute('inert'));
  if (inert) return [inert, `not hit: ${blame(inert, element, inner)} is inert${whileDialogIsOpen(element)}`];
  const catches = chain.findIndex((node) => getComputedStyle(node).pointerEvents !== 'none');
  if (catches !== 0) {
    const source = chain[(catches < 0 ? chain.length : catches) - 1];
    return [source, `not hit: ${blame(source, element, inner)} has pointer-events: none${whileDialogIsOpen(element)}`];
  }
  if (!onTop) return [element, `not hit: no point of ${describe(element)} is on screen`];
  // Name the banner, not the paragraph in it.
  const above = lineage(onTop).filter((node) => !chain.includes(node));
  const layer = above.findLast((node) => /fixed|sticky|absolute/.test(getComputedStyle(node).position));
  if (layer) {
    const { position } = getComputedStyle(layer);
    return [layer, `covered by ${describe(layer)} (position: ${position})${whileDialogIsOpen(element, layer)}`];
  }
  return [
    onTop,
    above.length ? `covered by ${describe(onTop)}` : `not hit: the mouse reaches ancestor ${describe(onTop)} instead`,
  ];
}
