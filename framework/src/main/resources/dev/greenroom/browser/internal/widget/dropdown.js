import { DIALOG, titleOf } from './dialog.js';
import { ancestry, distance, findAll, focused, hasClass, holds, isSeen, referredTo, shows } from './dom.js';
import { POPUP, captionsIn, controlOf, fieldOf, freePointOf, shownIn } from './field.js';
import { isDisabled, isMarked, isTicked, labelOf, optionsIn, virtualListIn } from './options.js';
import { sweep } from './sweep.js';
import { settle, within } from './time.js';
import { named, tidy } from './words.js';

/** The page's half of DropdownUse.java. It keeps hold of the control, which an open list may hide from locators. */
export class DropdownUse {
  /** @param {Element} root */
  constructor(root) {
    this.root = root;
    this.control = controlOf(root);
    this.field = fieldOf(this.control);
    /** The lists that showed before this one was opened, and so are not it. */
    this.others = /** @type {Element[] | undefined} */ (undefined);
    /** The height of the list when it was last scrolled through, and the labels that it had. */
    this.swept = 0;
    this.passed = /** @type {string[]} */ ([]);
  }

  isNative() {
    return this.control.matches('select');
  }

  takesText() {
    return this.control.matches('input') || !!this.searchBox();
  }

  /** The control and those elements around and inside it that may carry its ARIA attributes. */
  carriers() {
    const around = ancestry(this.control).slice(0, 5);
    const inField = findAll(this.field, '[aria-controls], [aria-owns], [aria-expanded]', POPUP);
    return [this.control, this.field, ...around.filter((each) => each.matches('[role=combobox]')), ...inField];
  }

  expanded() {
    const states = this.carriers().map((each) => each.getAttribute('aria-expanded'));
    return states.includes('true') ? true : states.includes('false') ? false : undefined;
  }

  isAlwaysOpen() {
    return this.control.matches(POPUP) && this.expanded() === undefined;
  }

  lists() {
    const beside = [this.control, this.field].flatMap((each) => each.nextElementSibling ?? []);
    const unnamed = beside.filter((each) => !each.matches('label') && optionsIn(each).length > 1);
    return [...findAll(document.body, POPUP), ...unnamed].filter((each) => !holds(each, this.control) && isSeen(each));
  }

  /** The list, if it shows. */
  popup() {
    if (this.isAlwaysOpen()) return this.control;
    const linked = this.carriers()
      .flatMap((each) => referredTo(each, 'aria-controls', 'aria-owns'))
      .filter((each) => !holds(this.field, each) || each.matches(POPUP) || findAll(each, POPUP).length);
    // A list that is only there for screen readers has no size, and sits beside the one that shows.
    const drawn = linked.flatMap((each) => {
      if (shows(each) || !each.checkVisibility({ visibilityProperty: true })) return each;
      const outer = ancestry(each).slice(1, 4);
      return findAll(each, '*').find(isSeen) ?? outer.filter((box) => !holds(box, this.control)).find(shows) ?? [];
    });
    const own = drawn.filter(isSeen).map((each) => findAll(each, POPUP).filter(isSeen).at(0) ?? each);
    const list = own.find((each) => each.matches(POPUP)) ?? own.find((each) => optionsIn(each).length);
    if (list || linked.some((each) => each.matches(POPUP))) return list ?? own[0];
    const { others } = this;
    const unlinked = others ? this.lists().filter((each) => !others.includes(each)) : [];
    if (!others && this.expanded()) unlinked.push(...this.lists());
    const lists = unlinked.filter((each) => each.matches(POPUP) || !findAll(each, POPUP).length);
    const rank = (/** @type {Element} */ each) => distance(each, this.field) + (optionsIn(each).length ? 0 : 1000);
    return lists.sort((a, b) => rank(a) - rank(b))[0];
  }

  /** The list once it has come in. Before its animation starts, it may be drawn transparent to be measured, and then vanish. */
  async openedPopup() {
    const hasComeIn = () => this.popup()?.checkVisibility({ opacityProperty: true });
    await within(1000, () => hasComeIn() || !this.isOpen());
    const opening = await within(300, () => this.popup());
    if (opening) await settle(opening);
    return this.popup();
  }

  isOpen() {
    return this.control.isConnected && (this.expanded() ?? !!this.popup());
  }

  /** Notes what shows now, and returns where to click on the field. */
  beforeClick() {
    this.others ??= this.lists();
    this.field.scrollIntoView({ block: 'nearest', inline: 'nearest', behavior: 'instant' });
    return freePointOf(this.field);
  }

  /** @param {number} patience */
  async opens(patience) {
    await within(patience, () => this.popup() || this.expanded());
    return !!(this.popup() || this.expanded());
  }

  /**
   * Whether the list closes in that time. If it does, this also waits for it to fade.
   * @param {number} patience
   */
  async closes(patience) {
    if (!(await within(patience, () => !this.isOpen()))) return false;
    await within(1000, () => !this.popup());
    return true;
  }

  isMultiple() {
    const popup = this.popup();
    const lists = popup ? [...ancestry(popup).slice(0, 2), ...findAll(popup, POPUP)] : [];
    return lists.some((each) => each.matches('[aria-multiselectable=true]'));
  }

  /** The input that narrows the list. It may be in the field or in the popup. */
  searchBox() {
    const popup = this.popup();
    const panel = popup && ancestry(popup).findLast((each, index) => index < 5 && !holds(each, this.control));
    const inputs = [this.field, panel ?? []].flat().flatMap((scope) => findAll(scope, 'input, textarea'));
    const takesText = (/** @type {Element} */ each) =>
      each.matches(':read-write:not([aria-readonly=true], [inputmode=none])') && shows(each);
    return [this.control, ...inputs].find(takesText) ?? null;
  }

  /** @param {string} label */
  matching(label) {
    const popup = this.popup();
    return popup ? named(optionsIn(popup), label, '[role=group]') : [];
  }

  /** @param {string} label */
  option(label) {
    return this.matching(label)[0] ?? null;
  }

  /**
   * Whether an option is chosen already, in which case a click might take it away.
   * @param {Element} option
   * @param {string} label
   */
  isChosen(option, label) {
    if (isTicked(option)) return true;
    const listed = captionsIn(this.control).some(({ text }) => `, ${text},`.includes(`, ${tidy(label)},`));
    const marked = optionsIn(this.popup() ?? option).filter((each) => each.matches('[aria-selected=true]'));
    const several = this.isMultiple() || marked.length > 1;
    return isMarked(option) ? listed || (several && !hasClass(option, /highlighted/)) : several && this.hasTag(label);
  }

  /** @param {string} label */
  mentions(label) {
    return !this.control.isConnected || shownIn(this.control).includes(tidy(label));
  }

  /** @param {string} label */
  hasTag(label) {
    return !this.isAlwaysOpen() && captionsIn(this.control).some(({ text }) => text === tidy(label));
  }

  /**
   * Looks for an option, scrolling to it if it is not rendered.
   * @param {string} label
   * @returns {Promise<'READY' | 'CHOSEN' | 'DISABLED' | 'SEVERAL' | 'MISSING'>}
   */
  async seek(label) {
    const popup = await this.openedPopup();
    const isNamed = (/** @type {Element} */ option) => named([option], label, '[role=group]').length > 0;
    const list = popup && virtualListIn(popup, (option) => ({ label: labelOf(option), wanted: isNamed(option) }));
    // Typing is quicker than scrolling through a very long list.
    const long = list && list.scroller.scrollHeight > 30 * list.scroller.clientHeight && this.searchBox();
    if (list && !long && list.scroller.scrollHeight !== this.swept && !this.matching(label).length) {
      const { values, problem } = await sweep(list, (option) => option.wanted);
      this.passed = values.map((option) => option.label);
      this.swept = problem ? 0 : list.scroller.scrollHeight;
    }
    const [option, ...more] = this.matching(label);
    // Some lists leave out what is chosen.
    if (!option) return this.hasTag(label) ? 'CHOSEN' : 'MISSING';
    if (more.length) return 'SEVERAL';
    return this.isChosen(option, label) ? 'CHOSEN' : isDisabled(option) ? 'DISABLED' : 'READY';
  }

  /** Whether the options have arrived, or else the list has stayed empty for a while and is not loading. */
  async isLoaded() {
    const hasOptions = () => [this.popup() ?? []].flat().some((popup) => optionsIn(popup).length);
    const scopes = () => [this.field, this.popup() ?? []].flat();
    const busy = () =>
      scopes().some(
        (scope) =>
          /^\W*(loading|searching)\W*$/i.test(scope.textContent) ||
          [scope, ...findAll(scope, '*')].some((each) => each.matches('[aria-busy=true]')),
      );
    if (await within(1000, () => hasOptions() && !busy())) return true;
    return !busy() && !!(this.popup() || this.expanded() || this.searchBox());
  }

  /** @returns {Promise<SweepResult<string>>} */
  async labels() {
    const popup = await this.openedPopup();
    if (!popup) return { values: [] };
    const list = virtualListIn(popup, labelOf);
    const result = list ? await sweep(list) : { values: optionsIn(popup).map(labelOf) };
    const total = Number(optionsIn(popup)[0]?.getAttribute('aria-setsize'));
    const short =
      total > result.values.length && `its aria-setsize is ${total}, but ${result.values.length} were found`;
    return { values: result.values, problem: result.problem || short || '' };
  }

  labelsSeen() {
    return this.passed.length ? this.passed : [this.popup() ?? []].flat().flatMap(optionsIn).map(labelOf);
  }

  selected() {
    const select = [this.control, this.root].find((each) => each instanceof HTMLSelectElement);
    if (select) return [...select.selectedOptions].map((option) => option.label).join(', ');
    if (!this.isAlwaysOpen()) return shownIn(this.control);
    const chosen = optionsIn(this.control).filter((option) => isTicked(option) || isMarked(option));
    return chosen.map(labelOf).join(', ');
  }

  /** Where to click to close the list if it is in a dialog, which Escape might close too. */
  dialogTitle() {
    const dialog = ancestry(this.control).find((each) => each.matches(DIALOG));
    const title = dialog && titleOf(dialog);
    return title && !holds(title, this.control) && title.matches(':not(label)') && freePointOf(title) ? title : null;
  }

  /** Makes sure that keys reach the dropdown. */
  focus() {
    const scopes = [this.field, this.searchBox() ?? [], this.popup() ?? []].flat();
    if (!scopes.some((scope) => holds(scope, focused())) && this.control instanceof HTMLElement) this.control.focus();
  }
}
