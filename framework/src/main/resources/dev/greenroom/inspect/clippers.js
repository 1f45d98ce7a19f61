import { paintedWithin } from './boxes.js';
import { clipPathOf } from './clipPath.js';
import { placementOf } from './placement.js';
import { travelOf } from './travel.js';
import { describe } from './tree.js';
import { wheelAxesOf } from './wheel.js';

const STILL = { left: 0, top: 0, right: 0, bottom: 0 };
const FAR = 1e9;
const CONTAINS_FIXED = ['transform', 'translate', 'rotate', 'scale', 'perspective', 'filter', 'backdrop-filter'];

/**
 * All that the element is seen through, innermost first. Overflow counts only along the containing blocks.
 * @param {Element} element
 * @param {Question} question
 */
export function clippersOf(element, question) {
  const clippers = /** @type {Clipper[]} */ ([]);
  let position = 'static';
  let pinned = element;
  for (const node of paintedWithin(element)) {
    const style = getComputedStyle(node);
    if (node === element || contains(node, style, position)) {
      const overflow = node !== element && overflowClipper(node, style, element);
      if (overflow) clippers.push(overflow);
      position = style.position;
      pinned = node;
    }
    if (style.clipPath !== 'none' || style.getPropertyValue('clip') !== 'auto') {
      const { matrix, border } = placementOf(node);
      const [area, rule] = clipPathOf(style, border) ?? [];
      const explain = () => `clipped by ${describe(node)} (${rule})`;
      if (area) clippers.push({ element: node, matrix, area, travel: STILL, explain });
    }
  }
  return [...clippers, viewportClipper(position === 'fixed' ? pinned : null, question)];
}

/**
 * Whether a box is a containing block for a descendant with this position.
 * @type {(node: Element, style: CSSStyleDeclaration, position: string) => boolean}
 */
function contains(node, style, position) {
  if (position !== 'fixed' && (position !== 'absolute' || style.position !== 'static')) return true;
  const filtersOnly = style.display === 'inline';
  const applying = CONTAINS_FIXED.filter((name) =>
    name.endsWith('filter') ? node !== document.documentElement : !filtersOnly,
  );
  const willChange = style.willChange.split(', ');
  if (applying.some((name) => (style.getPropertyValue(name) || 'none') !== 'none' || willChange.includes(name))) {
    return true;
  }
  const contained = /layout|paint|strict|content/.test(style.contain) || style.contentVisibility === 'auto';
  return !filtersOnly && (contained || style.transformStyle === 'preserve-3d');
}

/** The element whose overflow rule the viewport takes over. */
function viewportSource() {
  const { documentElement: root, body } = document;
  const uncontained = body && [root, body].every((node) => getComputedStyle(node).contain === 'none');
  return uncontained && getComputedStyle(root).overflow === 'visible' ? body : root;
}

/** @type {(node: Element, style: CSSStyleDeclaration, element: Element) => Clipper | undefined} */
function overflowClipper(node, style, element) {
  const inline = style.display === 'inline' && !(node instanceof SVGSVGElement);
  if (inline || /^table-(row|header|footer)/.test(style.display) || node === document.documentElement) return undefined;
  if (node === viewportSource() || (node instanceof SVGElement && node.ownerSVGElement)) return undefined;
  const paint = /paint|strict|content/.test(style.contain) || style.contentVisibility === 'auto';
  const [x, y] = [style.overflowX, style.overflowY].map((rule) => paint || rule !== 'visible');
  if (!x && !y) return undefined;
  const { matrix, padding } = placementOf(node);
  const bleeds = /^(clip|visible)$/.test(style.overflow);
  const margin = bleeds ? parseFloat(/[\d.]+px/.exec(style.overflowClipMargin)?.[0] ?? '0') : 0;
  const area = {
    left: x ? padding.left - margin : -FAR,
    top: y ? padding.top - margin : -FAR,
    right: x ? padding.right + margin : FAR,
    bottom: y ? padding.bottom + margin : FAR,
  };
  const wheel = wheelAxesOf(node, style, element);
  const free = { x: wheel.x || /auto|scroll/.test(style.overflowX), y: wheel.y || /auto|scroll/.test(style.overflowY) };
  const containment = style.contain === 'none' ? 'content-visibility: auto' : `contain: ${style.contain}`;
  const rule = style.overflow === 'visible' ? containment : `overflow: ${style.overflow}`;
  const scrolls = free.x && free.y && node.clientWidth && node.clientHeight;
  const explain = () =>
    scrolls ? `outside the scroll range of ${describe(node)}` : `clipped by ${describe(node)} (${rule})`;
  const travel = travelOf(node, style, free, true);
  return { element: node, matrix, area, travel, scroller: node, scripted: wheel.x || wheel.y, explain };
}

/** @type {(pinned: Element | null, question: Question) => Clipper} */
function viewportClipper(pinned, question) {
  const scroller = document.scrollingElement ?? document.documentElement;
  const source = viewportSource();
  const { overflow, overflowX, overflowY } = getComputedStyle(source);
  const [x, y] = [overflowX, overflowY].map((rule) => !pinned && !question.locked && !/hidden|clip/.test(rule));
  const explain = () => {
    if (pinned) return `${describe(pinned)} is fixed outside the viewport`;
    if (question.locked) return 'its frame has scrolling="no"';
    return x && y
      ? "outside the page's scroll range"
      : `scrolling is locked by ${describe(source)} (overflow: ${overflow})`;
  };
  return {
    element: pinned ?? source,
    matrix: new DOMMatrix(),
    area: { left: 0, top: 0, right: scroller.clientWidth, bottom: scroller.clientHeight },
    travel: travelOf(scroller, getComputedStyle(document.body ?? scroller), { x, y }, false),
    scroller: window,
    explain,
  };
}
