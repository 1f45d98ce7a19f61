import { clippersOf } from './clippers.js';
import { boundsOf, clipped, cornersOf, mapped, swept } from './shape.js';
import { subjectOf, through } from './sight.js';
import { turnWheel } from './wheel.js';

/**
 * Scrolls as a person could. scrollIntoView would also move boxes with overflow: hidden.
 * @type {Check}
 */
export function scroll(element, question, inner) {
  let [start, shape] = subjectOf(element, question, inner?.now);
  const clippers = clippersOf(start, question);
  const openings = openingsOf(clippers);
  clippers.forEach((clipper, i) => {
    const { matrix, travel, scroller } = clipper;
    const local = mapped(shape, matrix.inverse());
    const want = openings[i];
    const have = boundsOf(clipped(local, boundsOf(swept(cornersOf(want), reversed(travel)))));
    /** @type {(from: 'left' | 'top', to: 'right' | 'bottom') => number} */
    const distance = (from, to) => {
      const at = (/** @type {Area} */ area) => area[from] + question.align * (area[to] - area[from]);
      return Math.max(travel[from], Math.min(travel[to], at(have) - at(want))) || 0;
    };
    const [left, top] = [distance('left', 'right'), distance('top', 'bottom')];
    if (clipper.scripted) turnWheel(clipper.element, start, left, top);
    else if (left || top) scroller?.scrollBy({ left, top, behavior: 'instant' });
    shape = through(mapped(local, matrix.translate(-left, -top)), clipper);
  });
  return { received: 'SCROLLED', now: shape };
}

/** @type {(travel: Area) => Area} */
function reversed({ left, top, right, bottom }) {
  return { left: -right, top: -bottom, right: -left, bottom: -top };
}

/**
 * For each clipper, the part of it that those around it can show, in its own coordinates. Centring an element in a
 * scroller is no use if an outer box cuts that centre off.
 * @param {Clipper[]} clippers
 */
function openingsOf(clippers) {
  const openings = /** @type {Area[]} */ ([]);
  let showable = /** @type {Shape | null} */ (null);
  for (const { matrix, area, travel } of [...clippers].reverse()) {
    const opening = showable ? clipped(mapped(showable, matrix.inverse()), area) : cornersOf(area);
    openings.unshift(boundsOf(opening));
    showable = mapped(swept(opening, reversed(travel)), matrix);
  }
  return openings;
}
