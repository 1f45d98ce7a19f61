import { whileDialogIsOpen } from './dialogs.js';
import { whyNotRendered } from './rendered.js';
import { blame, lineage } from './tree.js';
import { whyInvisible } from './visible.js';

/**
 * Whether getByRole can find the element. Its size, its opacity and the frames around it do not matter for that.
 * @type {Check}
 */
export function exposed(element, _question, inner) {
  if (inner) return inner;
  const [styled, cause] = whyNotRendered(element) ?? whyInvisible(element) ?? [];
  if (styled) return { received: 'HIDDEN', culprit: styled, reason: `hidden: ${blame(styled, element)} ${cause}` };
  const culprit = lineage(element).find((node) => node.getAttribute('aria-hidden')?.toLowerCase() === 'true');
  if (!culprit) return { received: 'EXPOSED' };
  const reason = `hidden from roles: ${blame(culprit, element)} has aria-hidden="true"${whileDialogIsOpen(element)}`;
  return { received: 'HIDDEN', culprit, reason };
}
