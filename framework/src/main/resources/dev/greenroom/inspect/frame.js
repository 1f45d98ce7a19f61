/**
 * Waits for the next rendering, and returns how the element intersects the viewport. Returns undefined if no
 * rendering comes soon, as in a background tab. Playwright's fake clock stops requestAnimationFrame and setTimeout,
 * but neither IntersectionObserver nor the scheduler.
 * @param {Element} element
 * @returns {Promise<IntersectionObserverEntry | undefined>}
 */
export function nextFrame(element, patience = 250) {
  return new Promise((resolve) => {
    if (!runsCallbacks()) return resolve(undefined);
    /** @param {IntersectionObserverEntry[]} [entries] */
    const finish = (entries) => {
      observer.disconnect();
      resolve(entries?.[0]);
    };
    const observer = new IntersectionObserver(finish);
    observer.observe(element);
    const giveUp = () => finish(observer.takeRecords());
    if (typeof globalThis.scheduler?.postTask === 'function') scheduler.postTask(giveUp, { delay: patience });
    else setTimeout(giveUp, patience);
  });
}

/** Where scripts are off, as in a sandboxed frame, this code runs but no callback ever would. */
function runsCallbacks() {
  let ran = false;
  const target = new EventTarget();
  target.addEventListener('probe', () => (ran = true));
  target.dispatchEvent(new Event('probe'));
  return ran;
}
