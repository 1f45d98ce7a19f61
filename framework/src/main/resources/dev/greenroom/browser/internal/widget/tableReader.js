// What DataTable.java asks of a table. An answer with a problem stands for a table that cannot be read whole.

import { scrollTo, sweep } from './sweep.js';
import { cellAt, cellReads, columnNamed, modelOf } from './table.js';
import { settle, within } from './time.js';
import { hasContent, roomOf, shortfall, sidewaysScrollerOf } from './virtualTable.js';
import { textOf, tidy } from './words.js';

/**
 * Visits each screenful of columns, and scrolls back unless a visit returns true.
 * @param {Element} root
 * @param {(model: TableModel) => Promise<boolean> | boolean} visit
 */
async function acrossColumns(root, visit) {
  const model = modelOf(root);
  const scroller = sidewaysScrollerOf(model);
  if (!scroller) return visit(model);
  const moveTo = async (/** @type {number} */ left) => {
    const columns = () => String(modelOf(root).columns.map(({ position }) => position));
    const before = columns();
    const moves = Math.abs(left - scroller.scrollLeft) > 1;
    await scrollTo(scroller, { left });
    if (moves) await within(300, () => columns() !== before);
    await settle(root);
  };
  const start = scroller.scrollLeft;
  const direction = getComputedStyle(scroller).direction === 'rtl' ? -1 : 1;
  for (let left = 0, last = false; !last; left += Math.max(100, scroller.clientWidth / 2)) {
    last = left + scroller.clientWidth >= scroller.scrollWidth;
    await moveTo(left * direction);
    if (await visit(modelOf(root))) return true;
  }
  await moveTo(start);
  return false;
}

/** @param {TableCell} cell */
const isFilled = ({ element }) => !!textOf(element) || hasContent(element);

/**
 * Takes a value from each row, scrolling through those that are not rendered.
 * @template T
 * @param {Element} root
 * @param {(row: TableRow, model: TableModel) => T} take
 * @param {(value: T) => boolean} [wanted]
 * @returns {Promise<SweepResult<T>>}
 */
async function downRows(root, take, wanted) {
  let model = modelOf(root);
  const room = roomOf(model);
  const items = () =>
    model.rows.map((row) => {
      const key = row.index + ' ' + row.cells.map((cell) => textOf(cell.element)).join('\t');
      return { element: row.element, key, value: take(row, model) };
    });
  // Each look at the list starts with its blanks, which therefore bring the model up to date.
  const blanks = () => {
    model = modelOf(root);
    // Empty rows stand in for those that are still loading.
    const loaded = model.rows.filter(({ cells }) => !room?.certain || cells.some(isFilled));
    return room?.blanksFor({ ...model, rows: loaded }) ?? [];
  };
  const result = room?.blanks.length
    ? await sweep({ scroller: room.scroller, certain: room.certain, items, blanks }, wanted)
    : { values: model.rows.map((row) => take(row, model)) };
  if (result.problem || (wanted && result.values.some(wanted))) return result;
  return { values: result.values, problem: shortfall(modelOf(root), result.values.length) };
}

/**
 * Waits for rows that slide or fade into place, as they do after a sort.
 * @param {Element} root
 */
async function atRest(root) {
  const { scope } = modelOf(root);
  if (scope.getAnimations({ subtree: true }).length) await settle(scope);
}

/** @param {Map<number, string>} byPosition */
const inOrder = (byPosition) => [...byPosition].sort(([a], [b]) => a - b);

/** @param {Element} root */
async function headers(root) {
  const /** @type {Map<number, string>} */ names = new Map();
  await acrossColumns(root, ({ columns }) => {
    columns.forEach(({ position, name }) => names.set(position, name));
    return false;
  });
  return inOrder(names).map(([, name]) => name);
}

/**
 * Whether the table has a column. It is scrolled to if it is not rendered.
 * @param {Element} root
 * @param {string} header
 */
const reveal = async (root, header) =>
  !!columnNamed(modelOf(root), header) || acrossColumns(root, (model) => !!columnNamed(model, header));

/** @param {Element} root */
async function read(root) {
  await atRest(root);
  const /** @type {Map<number, string>} */ names = new Map();
  const /** @type {Map<number, string>[]} */ rows = [];
  let problem = '';
  await acrossColumns(root, async ({ columns }) => {
    const result = await downRows(root, (row) =>
      columns.flatMap((column) => {
        const cell = cellAt(row, column);
        return cell ? { position: column.position, text: textOf(cell) } : [];
      }),
    );
    const changed = names.size && rows.length !== result.values.length;
    problem = result.problem || (changed ? 'its rows changed while it was being scrolled' : '');
    columns.forEach(({ position, name }) => names.set(position, name));
    result.values.forEach((cells, row) =>
      cells.forEach(({ position, text }) => (rows[row] ??= new Map()).set(position, text)),
    );
    return !!problem;
  });
  const entries = (/** @type {Map<number, string>} */ row) =>
    inOrder(row).map(([position, text]) => [names.get(position), text]);
  return { problem, values: problem ? [] : Array.from(rows, (row) => entries(row ?? new Map())) };
}

/**
 * Scrolls to a row if it is not rendered. Returns its aria-rowindex if it will be needed to tell the row once this
 * column has scrolled away.
 * @param {Element} root
 * @param {string} header
 * @param {string} text
 */
async function seek(root, header, text) {
  /** @type {(row: TableRow, column: TableColumn | undefined) => boolean} */
  const matches = (row, column) => cellReads(cellAt(row, column), tidy(text));
  const column = columnNamed(modelOf(root), header);
  const find = () => modelOf(root).rows.find((row) => matches(row, column));
  const { problem } = find() ? { problem: '' } : await downRows(root, (row) => matches(row, column), Boolean);
  return { problem, values: (sidewaysScrollerOf(modelOf(root)) && find()?.index) || 0 };
}

/**
 * Says so if some rows are not in the DOM.
 * @param {Element} root
 */
async function checkWhole(root) {
  await atRest(root);
  const model = modelOf(root);
  const { values, problem } = roomOf(model)?.certain
    ? { values: undefined, problem: '' }
    : await downRows(root, (row) => row.index);
  const whole = values && values.length <= model.rows.length;
  return { problem: problem || (whole ? '' : `only ${model.rows.length} of its rows are rendered`) };
}

export const tableReader = { headers, reveal, read, seek, checkWhole };
