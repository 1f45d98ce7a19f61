// Works out a table's columns and rows, however its elements are arranged.

import { ancestry, boxOf, childrenOf, distance, findAll, innermost, partlyShows, shows } from './dom.js';
import { nameOf, textOf, tidy, wordsOf } from './words.js';

const TABLE = 'table, [role=table], [role=grid], [role=treegrid]';
const ROW = 'tr, [role=row]';
const CELL = 'td, th, [role=cell], [role=gridcell], [role=columnheader], [role=rowheader]';

/**
 * @param {Element} element
 * @param {string[]} attributes
 */
export const numberIn = (element, ...attributes) =>
  attributes.map((attribute) => Number(element.getAttribute(attribute))).find(Boolean) ?? 0;

/** @param {Element} scope */
const rowElementsIn = (scope) => findAll(scope, ROW, CELL);

/** @param {Element} row */
const cellElementsIn = (row) => findAll(row, CELL, `${CELL}, ${ROW}`);

/**
 * A table that scrolls under a fixed head may keep a flattened copy of it.
 * @param {Element} row
 */
const isUnflattened = (row) => boxOf(row).height > 2;

/**
 * Splits off the header rows, which are those before the first row of data that say that they are headers.
 * @param {Element[]} rows
 */
function headerRowsAmong(rows) {
  const declared = rows.filter(
    (row) =>
      row.matches('thead > *') ||
      (!row.matches('tfoot > *') && cellElementsIn(row).some((cell) => cell.matches('[role=columnheader]'))),
  );
  if (declared.length) return rows.filter((row) => declared.includes(row) || isFilterRow(row, declared, rows));
  const data = rows.findIndex((row) => cellElementsIn(row).some((cell) => !cell.matches('th')));
  return data < 0 ? rows : rows.slice(0, data);
}

/**
 * Whether a row is one of filters, which has no words and is in an element that holds only the head.
 * @param {Element} row
 * @param {Element[]} headers
 * @param {Element[]} rows
 */
function isFilterRow(row, headers, rows) {
  const besideHeaders = headers.at(-1)?.nextElementSibling === row && !row.nextElementSibling;
  const group = besideHeaders ? row.parentElement : headers[0].closest('[role=rowgroup]');
  if (!group?.contains(row) || wordsOf(row)) return false;
  const others = [...(group.closest(TABLE)?.querySelectorAll('[role=rowgroup]') ?? []), ...rows];
  const hasBodyElsewhere = others.some((each) => !group.contains(each) && !each.contains(group));
  const fields = [...row.querySelectorAll('input')];
  return hasBodyElsewhere || (besideHeaders && fields.some((field) => /filter/i.test(nameOf(field))));
}

/**
 * Widens a table that holds only the head, or only the body, to the element that holds the other half too.
 * @param {Element} root
 */
export function scopeOf(root) {
  const halfOf = (/** @type {Element} */ table) => {
    const rows = rowElementsIn(table);
    const headers = headerRowsAmong(rows);
    return !headers.some(isUnflattened) ? 'body' : headers.length === rows.length ? 'head' : 'both';
  };
  if (!root.matches(TABLE) || halfOf(root) === 'both') return root;
  for (const outer of ancestry(root).slice(1, 7)) {
    const tables = findAll(outer, TABLE, TABLE);
    if (tables.length < 2) continue;
    const [head, body] = tables;
    const halves = halfOf(head) === 'head' && halfOf(body) === 'body' && [head, body].includes(root);
    return halves && distance(head, body) < 4 ? outer : root;
  }
  return root;
}

/**
 * Gives each cell its column, allowing for spans.
 * @param {Element[]} elements
 * @param {boolean} indexed whether aria-colindex can be relied on
 * @returns {TableRow[]}
 */
function layOut(elements, indexed) {
  let /** @type {{ cell: TableCell, rows: number }[]} */ hanging = [];
  return elements.map((element, position) => {
    if (element.parentNode !== elements[position - 1]?.parentNode) hanging = [];
    const above = hanging.map(({ cell }) => cell);
    const own = cellElementsIn(element);
    let column = 0;
    const cells = (own.length || element.matches(ROW) ? own : childrenOf(element)).map((each) => {
      while (above.some((cell) => covers(cell, column))) column++;
      if (indexed) column = (numberIn(each, 'aria-colindex') || column + 1) - 1;
      const cell = { element: each, column, span: numberIn(each, 'colspan', 'aria-colspan') || 1 };
      hanging.push({ cell, rows: numberIn(each, 'rowspan') || 1 });
      column += cell.span;
      return cell;
    });
    hanging = hanging.filter((entry) => --entry.rows > 0);
    return { element, cells: [...above, ...cells], index: numberIn(element, 'aria-rowindex') };
  });
}

/**
 * @param {TableCell} cell
 * @param {number} position
 */
const covers = (cell, position) => cell.column <= position && position < cell.column + cell.span;

/**
 * Joins the parts of each row, which a grid with pinned columns keeps apart. The widest part stands for the row.
 * @param {TableRow[]} parts
 */
function joinParts(parts) {
  const /** @type {Map<number, TableRow>} */ byIndex = new Map();
  return parts.filter((part) => {
    const row = part.index ? byIndex.get(part.index) : undefined;
    if (!row || part.cells.some((cell) => row.cells.some((other) => covers(other, cell.column)))) {
      return byIndex.set(part.index, part);
    }
    if (boxOf(part.element).width >= boxOf(row.element).width) row.element = part.element;
    row.cells.push(...part.cells);
    return false;
  });
}

/**
 * Names each column by its own header, and not by that of its group or by a row of filters.
 * @param {TableRow[]} rows
 * @returns {TableColumn[]}
 */
function columnsUnder(rows) {
  const cells = rows.flatMap((row) => row.cells);
  const positions = cells.flatMap(({ column, span }) => (span > 1 ? [] : column));
  const captioned = cells.filter((cell) => wordsOf(cell.element) || textOf(cell.element));
  const grouped = captioned.some((cell) => cell.span > 1);
  return [...new Set([...positions, ...captioned.map((cell) => cell.column)])]
    .sort((a, b) => a - b)
    .map((position) => {
      const headers = captioned.filter((cell) => covers(cell, position)).map((cell) => cell.element);
      if (grouped) headers.reverse();
      const plain = headers.filter((header) => !header.matches('[role=gridcell]'));
      const name = plain.map((header) => wordsOf(header)).find(Boolean) ?? (plain[0] ? textOf(plain[0]) : '');
      return { position, name, headers };
    });
}

/**
 * Finds rows that have no role by their children, which line up with the headers.
 * @param {Element} scope
 * @param {TableRow} header
 */
function rowsLinedUpWith(scope, header) {
  const edges = header.cells.map((cell) => boxOf(cell.element).left);
  const linesUp = (/** @type {Element} */ element) =>
    element.childElementCount >= Math.max(2, edges.length - 1) &&
    [...element.children].every((cell, position) => Math.abs(boxOf(cell).left - edges[position]) < 3);
  const candidates = findAll(scope, `:not(${TABLE}, ${ROW})`, `${TABLE}, ${ROW}`).filter(shows);
  return innermost(candidates.filter((each) => linesUp(each) && boxOf(each).top > boxOf(header.element).top));
}

/**
 * @param {Element} root
 * @returns {TableModel}
 */
export function modelOf(root) {
  const scope = scopeOf(root);
  const elements = rowElementsIn(scope);
  const head = headerRowsAmong(elements);
  const body = elements.filter((row) => !head.includes(row));
  const indexed = [head, body].every(
    (rows) => !rows.length || rows.some((row) => cellElementsIn(row).some((cell) => numberIn(cell, 'aria-colindex'))),
  );
  const seenHead = head.filter(isUnflattened);
  const headers = layOut(seenHead.length ? seenHead : head.length ? head : elements.slice(0, 1), indexed);
  const roleless = headers.length && !body.length ? rowsLinedUpWith(scope, headers[headers.length - 1]) : [];
  const all = joinParts(layOut([...body, ...roleless], indexed));
  const hidden = !partlyShows(scope);
  const rows = all.filter((row) => holdsData(row) && (hidden || shows(row.element)));
  if (rows.every((row) => row.index)) rows.sort((a, b) => a.index - b.index);
  else if (rows.length && getComputedStyle(rows[0].element).position === 'absolute') {
    rows.sort((a, b) => boxOf(a.element).top - boxOf(b.element).top);
  }
  const count = joinParts(layOut(head, indexed)).length + all.length;
  return { scope, elements: [...elements, ...roleless], count, columns: columnsUnder(headers), rows };
}

/**
 * Tells a row of data from a footer, a spacer, and a note across the table such as "No results".
 * @param {TableRow} row
 */
function holdsData({ element, cells }) {
  if (element.matches('tfoot > *') || cells.every((cell) => cell.element.matches('th:not([role$=cell])'))) return false;
  if (cells.length === 1 && cells[0].span > 1) return false;
  const { height } = boxOf(element);
  const spacer = (height > 0 && height < 2) || height > 150;
  const bare = () => cells.every((cell) => !cell.element.childElementCount && !tidy(cell.element.textContent));
  const short = cells.length === 1 && [element.previousElementSibling, element.nextElementSibling].some(hasMoreCells);
  return !element.matches('[aria-hidden=true]') && !((spacer || short) && bare());
}

/** @param {Element | null} row */
const hasMoreCells = (row) => !!row && row.childElementCount > 1;

/**
 * @param {TableModel} model
 * @param {string} header
 */
export function columnNamed({ columns }, header) {
  const reads = (/** @type {Element} */ cell) => [wordsOf(cell), tidy(cell.textContent)].includes(header);
  return columns.find(({ name }) => name === header) ?? columns.find(({ headers }) => headers.some(reads));
}

/**
 * @param {TableRow} row
 * @param {TableColumn | undefined} column
 */
export const cellAt = (row, column) => column && row.cells.find((cell) => covers(cell, column.position))?.element;

/**
 * @param {Element | undefined} cell
 * @param {string} text
 */
export const cellReads = (cell, text) =>
  !!cell && (tidy(cell.textContent) === text || textOf(cell) === text || wordsOf(cell) === text);

/**
 * The element that holds a row and the headers above it.
 * @param {Element} row
 */
export function tableAround(row) {
  const outer = ancestry(row).slice(1);
  const declared = outer.find((each) => each.matches('[role=table], [role=grid], [role=treegrid], table:not([role])'));
  return declared ?? outer.find((each) => findAll(each, 'th, [role=columnheader]', CELL).length) ?? outer[0];
}
