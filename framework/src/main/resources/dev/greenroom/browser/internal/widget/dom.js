// The page as it is drawn: shadow roots are entered, and slots hold what is assigned to them.

/**
 * @param {Element} element
 * @returns {Node[]}
 */
export function nodesIn(element) {
  const assigned = element instanceof HTMLSlotElement ? element.assignedNodes() : [];
  return assigned.length ? assigned : [...(element.shadowRoot ?? element).childNodes];
}

/** @param {Element} element */
export const childrenOf = (element) => nodesIn(element).filter((node) => node instanceof Element);

/** @param {Element} element */
export const hasOwnText = (element) => nodesIn(element).some((node) => node instanceof Text && node.data.trim());

/**
 * The element and its ancestors, innermost first.
 * @param {Element} element
 */
export function ancestry(element) {
  const chain = [];
  for (let /** @type {Node | null} */ node = element; node instanceof Element;) {
    chain.push(node);
    const /** @type {Node | null} */ parent = node.assignedSlot ?? node.parentNode;
    node = parent instanceof ShadowRoot ? parent.host : parent;
  }
  return chain;
}

/**
 * @param {Element} outer
 * @param {Element} inner
 */
export const holds = (outer, inner) => ancestry(inner).includes(outer);

/**
 * The descendants that match a selector, in order.
 * @param {Element} scope
 * @param {string} selector
 * @param {string} [boundary] matches the elements that are not searched any deeper
 */
export function findAll(scope, selector, boundary) {
  const /** @type {Element[]} */ found = [];
  const visit = (/** @type {Element} */ element) => {
    if (element.matches(selector)) found.push(element);
    if (!boundary || !element.matches(boundary)) childrenOf(element).forEach(visit);
  };
  childrenOf(scope).forEach(visit);
  return found;
}

/** @param {Element[]} elements */
export function innermost(elements) {
  const outer = new Set(elements.flatMap((element) => ancestry(element).slice(1)));
  return elements.filter((element) => !outer.has(element));
}

/**
 * The elements that an attribute such as aria-controls refers to.
 * @param {Element} element
 * @param {string[]} attributes
 * @returns {Element[]}
 */
export function referredTo(element, ...attributes) {
  const tree = /** @type {Document | ShadowRoot} */ (element.getRootNode());
  return attributes
    .flatMap((attribute) => element.getAttribute(attribute)?.match(/\S+/g) ?? [])
    .flatMap((id) => tree.getElementById?.(id) ?? document.getElementById(id) ?? []);
}

/**
 * @param {Element} element
 * @param {RegExp} pattern
 */
export const hasClass = (element, pattern) => [...element.classList].some((name) => pattern.test(name));

/** @param {Element} element */
export const boxOf = (element) => element.getBoundingClientRect();

/**
 * Whether the element takes up room, and is not hidden.
 * @param {Element} element
 * @returns {boolean}
 */
export function shows(element) {
  const { width, height } = boxOf(element);
  if (width > 0 && height > 0) return element.checkVisibility({ visibilityProperty: true });
  return getComputedStyle(element).display === 'contents' && childrenOf(element).some(shows);
}

/**
 * Whether the element or a part of it shows. One whose children are all positioned has no size of its own.
 * @param {Element} element
 */
export const partlyShows = (element) => element.isConnected && (shows(element) || findAll(element, '*').some(shows));

/**
 * Whether the element is shrunk to nothing, as text for screen readers and collapsed panels are.
 * @param {Element} element
 */
export function isShrunk(element) {
  const { overflow, display, clip } = getComputedStyle(element);
  if (/^rect\((\dpx,? ?){4}\)$/.test(clip)) return true;
  if (overflow === 'visible' || /^(inline|contents)$/.test(display) || element.matches('html, body')) return false;
  const { width, height } = boxOf(element);
  return width <= 1 || height <= 1;
}

/**
 * Whether a person can see the element, if need be by scrolling.
 * @param {Element} element
 */
export function isSeen(element) {
  if (!shows(element)) return false;
  const chain = ancestry(element);
  const fixed = chain.findIndex((each) => getComputedStyle(each).position === 'fixed');
  return !(fixed < 0 ? chain : chain.slice(0, fixed + 1)).some(isShrunk);
}

/**
 * The distance between the edges of two elements, which is 0 if they touch.
 * @param {Element} one
 * @param {Element} other
 */
export function distance(one, other) {
  const [a, b] = [boxOf(one), boxOf(other)];
  return Math.max(0, a.left - b.right, b.left - a.right, a.top - b.bottom, b.top - a.bottom);
}

/** The element that has the focus, even inside a shadow root. */
export function focused() {
  let element = document.activeElement;
  while (element?.shadowRoot?.activeElement) element = element.shadowRoot.activeElement;
  return element ?? document.body;
}
