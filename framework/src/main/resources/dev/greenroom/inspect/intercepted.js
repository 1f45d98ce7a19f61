import { boxesOf } from './boxes.js';
import { obstacle } from './obstacle.js';
import { outOfFrame, pointAt } from './placement.js';
import { elementAt } from './pointer.js';
import { boundsOf, clipped, cornersOf, mapped } from './shape.js';
import { lineage } from './tree.js';

/**
 * Repeats Playwright's hit test, which tries a single point. It blames only the element that Playwright's log names.
 * @type {Check}
 */
export function intercepted(element, question, inner) {
  if (inner && !inner.points) return inner;
  const [point] = inner?.points ? mapped(inner.points, outOfFrame(element)) : playwrightsPoint(element, question);
  if (!point) return { received: 'UNCONFIRMED' };
  const target = (!inner && element.closest('button, [role=button], a, [role=link]')) || element;
  const onTop = elementAt(point);
  if (lineage(onTop).includes(target)) return { received: 'HIT', points: [point] };
  // Playwright names the host of a shadow root, and not what is in it.
  const suspects = lineage(onTop).filter((node) => node === onTop || node.shadowRoot);
  if (!suspects.some((node) => isPreviewedAs(node, question.logged ?? ''))) return { received: 'UNCONFIRMED' };
  const [culprit, reason] = obstacle(target, onTop, inner);
  return { received: 'OBSCURED', culprit, reason };
}

/**
 * The middle of the first box that is in the viewport, unless the call gave a position.
 * @type {(element: Element, question: Question) => Point[]}
 */
function playwrightsPoint(element, question) {
  if (question.offset) return [pointAt(element, question.offset)];
  return boxesOf(element)
    .map((box) => clipped(cornersOf(box), { left: 0, top: 0, right: innerWidth, bottom: innerHeight }))
    .filter((part) => part.length)
    .map(boundsOf)
    .map(({ left, top, right, bottom }) => ({ x: (left + right) / 2, y: (top + bottom) / 2 }));
}

/** @type {(element: Element, logged: string) => boolean} */
function isPreviewedAs(element, logged) {
  const [preview] = logged.split('> from <');
  const agrees = (/** @type {string} */ name) =>
    element.hasAttribute(name)
      ? preview.includes(` ${name}="${element.getAttribute(name)}"`)
      : !preview.includes(` ${name}="`);
  return /^<([^\s/>]+)/.exec(preview)?.[1] === element.nodeName.toLowerCase() && ['id', 'class'].every(agrees);
}
