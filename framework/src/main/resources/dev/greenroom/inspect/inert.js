import { describeModal, modalOver, whileDialogIsOpen } from './dialogs.js';
import { blame, lineage } from './tree.js';

/**
 * Whether the element is shut out from the focus and the keyboard.
 * @type {Check}
 */
export function inert(element, _question, inner) {
  if (inner?.received === 'INERT') return inner;
  const modal = modalOver(element);
  if (modal) return { received: 'INERT', culprit: modal, reason: `inert: it is behind ${describeModal(modal)}` };
  const culprit = lineage(element).find((node) => node.hasAttribute('inert'));
  if (!culprit) return { received: 'ACTIVE' };
  const reason = `inert: ${blame(culprit, element, inner)} has the inert attribute${whileDialogIsOpen(element)}`;
  return { received: 'INERT', culprit, reason };
}
