import { boxesOf } from './boxes.js';
import { clippersOf } from './clippers.js';
import { controlAround, isControl } from './control.js';
import { obstacle } from './obstacle.js';
import { outOfFrame, pointAt, shapeOf } from './placement.js';
import { elementAt } from './pointer.js';
import { boundsOf, clipped, mapped } from './shape.js';
import { through } from './sight.js';
import { lineage } from './tree.js';

/** Across a box: the centre first, then outwards. */
const SHARES = [0.5, 0.3, 0.7, 0.1, 0.9];

/**
 * Finds the points at which the mouse would reach the element.
 * @type {Check}
 */
export function hit(element, question, inner) {
  if (inner && !inner.points) return inner;
  const candidates = inner?.points ? mapped(inner.points, outOfFrame(element)) : candidatesOf(element, question);
  // A click on a caption is meant for its control, so it serves if it reaches that.
  const control = inner ? element : controlAround(element);
  const reachesElement = (/** @type {Point} */ point) => lineage(elementAt(point)).includes(element);
  const reachesControl = (/** @type {Point} */ point) => lineage(elementAt(point)).find(isControl) === control;
  for (const reaches of [reachesElement, reachesControl]) {
    const first = candidates.find(reaches);
    // The documents around a frame may cover some of the points, so a frame hands them all on.
    if (first) return { received: 'HIT', points: window === window.top ? [first] : candidates.filter(reaches) };
  }
  const [culprit, reason] = obstacle(control, candidates.map(elementAt).find(Boolean), inner);
  return { received: 'OBSCURED', culprit, reason };
}

/** @type {(element: Element, question: Question) => Point[]} */
function candidatesOf(element, question) {
  if (question.offset) return [pointAt(element, question.offset)];
  const showing = clippersOf(element, question).reduce((shape, each) => through(shape, each), shapeOf(element, null));
  const points = boxesOf(element).flatMap((box) => {
    const part = clipped(showing, box);
    if (!part.length) return [];
    const { left, top, right, bottom } = boundsOf(part);
    return SHARES.flatMap((y) => SHARES.map((x) => ({ x: left + x * (right - left), y: top + y * (bottom - top) })));
  });
  // A line or a ring is hit only on its stroke.
  const toViewport = element instanceof SVGGeometryElement && element.getScreenCTM();
  if (toViewport) {
    points.push(
      ...mapped(
        SHARES.map((share) => element.getPointAtLength(share * element.getTotalLength())),
        toViewport,
      ),
    );
  }
  return points;
}
