import { ancestry } from './dom.js';

/**
 * Lets the page render. An empty animation keeps the time, because Playwright's fake clock stops timers and
 * requestAnimationFrame.
 */
export async function tick() {
  if (matchMedia('(scripting: none)').matches) return;
  await document.documentElement.animate(null, 12).finished.catch(() => {});
}

/**
 * Asks after each frame until there is an answer, for about that many milliseconds.
 * @template T
 * @param {number} patience
 * @param {() => T} ask
 */
export async function within(patience, ask) {
  const clock = () => Number(document.timeline.currentTime);
  const start = clock();
  let answer = ask();
  // The count ends the wait where no frame is drawn, and so the clock stands still.
  for (let ticks = 0; !answer && ticks < patience / 8 && (ticks < 2 || clock() - start < patience); ticks++) {
    await tick();
    answer = ask();
  }
  return answer;
}

/**
 * Waits until the element, its parts and its ancestors have stopped moving and fading.
 * @param {Element} element
 */
export async function settle(element) {
  const moving = () =>
    [...element.getAnimations({ subtree: true }), ...ancestry(element).flatMap((each) => each.getAnimations())].some(
      (animation) => animation.playState === 'running' && Number(animation.effect?.getComputedTiming().endTime) < 2000,
    );
  // A transition often starts a frame after its element appears, and its end is handled a frame later.
  let still = 0;
  await within(2000, () => (still = moving() ? 0 : still + 1) > 2);
}
