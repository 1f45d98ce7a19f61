import { lineage } from './tree.js';

const CONTROL_ROLES = [
  ...['button', 'checkbox', 'combobox', 'link', 'menuitem', 'menuitemcheckbox', 'menuitemradio', 'option', 'radio'],
  ...['switch', 'tab', 'treeitem'],
];
const CONTROLS = `a[href], button, input, label, select, summary, textarea, ${CONTROL_ROLES.map((role) => `[role=${role}]`)}`;

/** @param {Element} element */
export function isControl(element) {
  return element.matches(CONTROLS);
}

/**
 * What a click on the element operates: the button around a caption, or else the element itself.
 * @param {Element} element
 */
export function controlAround(element) {
  return lineage(element).find(isControl) ?? element;
}
