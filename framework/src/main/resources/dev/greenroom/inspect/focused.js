import { describe } from './tree.js';

/** @type {Check} */
export function focused(element, _question, inner) {
  if (inner) return inner;
  let holder = document.activeElement;
  while (holder !== element && holder?.shadowRoot?.activeElement) holder = holder.shadowRoot.activeElement;
  if (holder === element) return { received: 'FOCUSED' };
  if (!holder || holder === document.body) return { received: 'UNFOCUSED', reason: 'nothing has the focus' };
  return { received: 'UNFOCUSED', culprit: holder, reason: `the focus is on ${describe(holder)}` };
}
