import { boxesOf, childrenOf, isContents, isInTopLayer, paintedWithin } from './boxes.js';
import { whyNotRendered } from './rendered.js';
import { blame, lineage } from './tree.js';

/** Native controls that are hard to style, so that pages draw their own and lay the real one over it, transparent. */
const OVERLAID_CONTROLS = 'select, input:is([type=checkbox], [type=radio], [type=file], [type=range], [type=color])';

/** @type {Check} */
export function visible(element, question, inner) {
  if (inner && inner.received !== 'VISIBLE') return inner;
  const found = whyHidden(element, question);
  if (!found) return { received: 'VISIBLE' };
  return { received: 'HIDDEN', culprit: found[0], reason: `hidden: ${blame(found[0], element, inner)} ${found[1]}` };
}

/**
 * @param {Element} element
 * @param {Question} question
 * @returns {[Element, string] | undefined}
 */
function whyHidden(element, question) {
  const found =
    whyNotRendered(element) ??
    (question.visibility ? whyInvisible(element) : undefined) ??
    (question.opacity ? whyTransparent(element, question) : undefined) ??
    (question.contentVisibilityAuto ? whySkipped(element) : undefined);
  if (isContents(element)) {
    const shows = childrenOf(element).some((child) =>
      child instanceof Text ? !found && boxesOf(child).length > 0 : !whyHidden(child, question),
    );
    return shows ? undefined : (found ?? [element, 'has display: contents and no visible child']);
  }
  if (found) return found;
  const { width, height } = element.getBoundingClientRect();
  if ((width > 0 && height > 0) || isUnmeasured(element)) return undefined;
  return whyEmpty(element, `${+width.toFixed(2)}×${+height.toFixed(2)}`);
}

/** @type {(element: Element) => [Element, string] | undefined} */
export function whyInvisible(element) {
  const { visibility } = getComputedStyle(element);
  if (visibility === 'visible') return undefined;
  const chain = lineage(element);
  const source = chain.find((_, i) => !chain[i + 1] || getComputedStyle(chain[i + 1]).visibility !== visibility);
  return [source ?? element, `has visibility: ${visibility}`];
}

/** @type {(element: Element, question: Question) => [Element, string] | undefined} */
function whyTransparent(element, question) {
  const overlaid = question.overlaidControls && element.matches(OVERLAID_CONTROLS);
  for (const node of paintedWithin(element).slice(overlaid ? 1 : 0)) {
    const style = getComputedStyle(node);
    if (style.opacity === '0') return [node, 'has opacity: 0'];
    if (style.filter.includes('opacity(0)')) return [node, 'has filter: opacity(0)'];
  }
  // Only the native check sees into closed shadow roots, but it is wrong about the top layer, display: contents and
  // skipped content.
  const hiddenFromUs =
    element.checkVisibility?.({ checkOpacity: true }) === false &&
    element.checkVisibility({ contentVisibilityAuto: true }) &&
    !lineage(element).some((node) => isInTopLayer(node) || getComputedStyle(node).opacity === '0');
  return hiddenFromUs ? [element, 'has opacity: 0 from a closed shadow root'] : undefined;
}

/** @type {(element: Element) => [Element, string] | undefined} */
function whySkipped(element) {
  if (isContents(element) || element.checkVisibility?.({ contentVisibilityAuto: true }) !== false) return undefined;
  const skipping = lineage(element).find((node) => getComputedStyle(node).contentVisibility === 'auto');
  return [skipping ?? element, 'has content-visibility: auto and is off screen'];
}

/**
 * Chromium may give no size for content that it is skipping: no box at all, or an empty one for a run of text.
 * @param {Element} element
 */
function isUnmeasured(element) {
  const isText = getComputedStyle(element).display === 'inline' && Boolean(element.textContent.trim());
  return (isText || !element.getClientRects().length) && Boolean(whySkipped(element));
}

/** @type {(element: Element, size: string) => [Element, string]} */
function whyEmpty(element, size) {
  const flattened = paintedWithin(element).find((node) => {
    const { transform, scale } = getComputedStyle(node);
    return scale.split(' ').includes('0') || Number.isNaN(new DOMMatrix(transform).inverse().a);
  });
  return flattened ? [flattened, 'is scaled to nothing'] : [element, `has no area (${size})`];
}
