import { controlAround } from './control.js';
import { enabled } from './enabled.js';

/**
 * Like enabled, but a caption is also disabled with its button, and a label with its field.
 * @type {Check}
 */
export async function operable(element, question, inner) {
  const own = await enabled(element, question, inner);
  if (inner || own.received !== 'ENABLED') return own;
  const control = controlAround(element);
  return enabled((control instanceof HTMLLabelElement && control.control) || control, question);
}
