/** The attributes in which scripts keep the URL of an image until it scrolls into view. */
const DEFERRED = ['data-src', 'data-srcset', 'data-lazy', 'data-lazy-src', 'data-original', 'data-bg'];

/** How many steps a script gets to load an image that is in view. */
const PATIENCE = 10;

/** @type {(root: Element | Document | ShadowRoot) => Element[]} */
const elementsIn = (root) =>
  [...(root instanceof Element ? [root] : []), ...root.querySelectorAll('*')].flatMap((element) =>
    element.shadowRoot ? [element, ...elementsIn(element.shadowRoot)] : [element],
  );

/** @type {(root: Element, css: string) => { undo: () => void }} */
export const addStyle = (root, css) => {
  const sheet = new CSSStyleSheet();
  sheet.replaceSync(css);
  const scopes = [document, ...elementsIn(root).flatMap((element) => element.shadowRoot ?? [])];
  for (const scope of scopes) scope.adoptedStyleSheets = [...scope.adoptedStyleSheets, sheet];
  return {
    undo() {
      for (const scope of scopes) scope.adoptedStyleSheets = scope.adoptedStyleSheets.filter((one) => one !== sheet);
    },
  };
};

/** @type {(element: Element) => boolean} */
const awaitsScript = (element) => {
  const deferred = DEFERRED.map((name) => element.getAttribute(name)).filter(Boolean);
  if (!(element instanceof HTMLImageElement)) {
    return element.hasAttribute('data-bg') && getComputedStyle(element).backgroundImage === 'none';
  }
  const shown = [element.getAttribute('src'), element.getAttribute('srcset')];
  return deferred.length > 0
    ? !deferred.some((url) => shown.includes(url))
    : !shown.some(Boolean) && !element.currentSrc;
};

/**
 * Loads the lazy images under an element. The page is scrolled only to images that wait for a script, because scrolling
 * through all of it would also load endless lists. It uses no timers, which a fake clock would stop: `step` is called
 * until it returns no more images.
 *
 * @type {(root: Element) => { step: () => string[], undo: () => void }}
 */
export const loadImages = (root) => {
  // Kept for the document's next screenshot, so that an empty image is waited for only once.
  const key = Symbol.for('greenroom.visited');
  /** @type {WeakSet<Element>} */
  const visited = Reflect.get(globalThis, key) ?? new WeakSet();
  Reflect.set(globalThis, key, visited);
  const start = { left: scrollX, top: scrollY };
  /** @type {Set<HTMLImageElement>} */
  const hurried = new Set();
  /** @type {Set<Element>} */
  const scripted = new Set();
  /** @type {Element[]} */
  let inView = [];
  let steps = 0;

  /** @type {(waiting: Element[]) => void} */
  const scrollToNext = (waiting) => {
    if (steps++ < PATIENCE && inView.some((element) => waiting.includes(element))) return;
    inView.forEach((element) => visited.add(element));
    const next = waiting.find((element) => !visited.has(element));
    if (!next) return;
    scrollBy({ top: next.getBoundingClientRect().top - innerHeight / 4, behavior: 'instant' });
    inView = waiting.filter((element) => {
      const { top, bottom } = element.getBoundingClientRect();
      return element === next || (top >= 0 && bottom <= innerHeight);
    });
    steps = 0;
  };

  return {
    step() {
      const drawn = elementsIn(root).filter(
        (element) => element.matches('img, [data-bg]') && element.getClientRects().length > 0,
      );
      const waiting = drawn.filter((element) => !visited.has(element) && awaitsScript(element));
      waiting.forEach((element) => scripted.add(element));
      scrollToNext(waiting);
      const images = drawn.filter((element) => element instanceof HTMLImageElement);
      for (const image of images.filter((one) => one.loading === 'lazy' && !one.complete)) {
        hurried.add(image);
        image.loading = 'eager';
      }
      return [
        ...images
          .filter((image) => !image.complete && (hurried.has(image) || scripted.has(image)))
          .map(({ src }) => src),
        ...waiting.filter((element) => !visited.has(element)).map(() => `one that waits for a script (${steps})`),
      ];
    },
    undo() {
      hurried.forEach((image) => (image.loading = 'lazy'));
      if (scripted.size > 0) scrollTo({ ...start, behavior: 'instant' });
    },
  };
};
