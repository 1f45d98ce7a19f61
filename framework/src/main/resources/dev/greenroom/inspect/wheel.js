// Virtual lists and custom scrollbars have overflow: hidden, and scroll by handling the wheel themselves.
import { lineage, parentOf } from './tree.js';

const LIKE_A_MOUSE = { bubbles: true, cancelable: true, composed: true };

/**
 * The axes on which a box hides an element that the wheel can bring into it.
 * @type {(box: Element, style: CSSStyleDeclaration, element: Element) => {x: boolean, y: boolean}}
 */
export function wheelAxesOf(box, style, element) {
  const [port, rect] = [box, element].map((node) => node.getBoundingClientRect());
  const beside = rect.right <= port.left || rect.left >= port.right;
  const beyond = rect.bottom <= port.top || rect.top >= port.bottom;
  const x = beside && style.overflowX === 'hidden' && box.scrollWidth > box.clientWidth && box.clientWidth > 0;
  const y = beyond && style.overflowY === 'hidden' && box.scrollHeight > box.clientHeight && box.clientHeight > 0;
  const handled = (x || y) && readersOfWheel(contentOf(box, element)) > readersOfWheel(parentOf(box));
  return { x: x && handled, y: y && handled };
}

/** @type {(box: Element, element: Element, deltaX: number, deltaY: number) => void} */
export function turnWheel(box, element, deltaX, deltaY) {
  contentOf(box, element).dispatchEvent(new WheelEvent('wheel', { ...LIKE_A_MOUSE, deltaX, deltaY }));
}

/** @type {(box: Element, element: Element) => Element} */
function contentOf(box, element) {
  return lineage(element).find((node) => parentOf(node) === box) ?? box;
}

/**
 * How often handlers ask how far the wheel has turned. It has not turned at all, so they have nothing to do.
 * @param {Element | null} target
 */
function readersOfWheel(target) {
  let reads = 0;
  const event = new WheelEvent('wheel', LIKE_A_MOUSE);
  for (const name of ['deltaX', 'deltaY', 'wheelDelta', 'wheelDeltaY']) {
    Object.defineProperty(event, name, {
      get() {
        reads++;
        return 0;
      },
    });
  }
  target?.dispatchEvent(event);
  return reads;
}
