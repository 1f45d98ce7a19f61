// The selector engine behind the components' locators, such as greenroom=row("SKU","A-1").

import { buttonsNamed, captionOf, titleOf } from './dialog.js';
import { holds, partlyShows } from './dom.js';
import { anyItemsNamed, currentItems } from './menu.js';
import { cellAt, cellReads, columnNamed, modelOf, scopeOf, tableAround } from './table.js';
import { roomOf, shortfall } from './virtualTable.js';
import { tidy } from './words.js';

const /** @type {Map<Element, TableModel>} */ models = new Map();

/**
 * Keeps a model until the page's scripts can next run, because one selector may ask for it once for each row.
 * @param {Element} root
 */
function currentModel(root) {
  if (!models.size) Promise.resolve().then(() => models.clear());
  const model = models.get(root) ?? modelOf(root);
  models.set(root, model);
  return model;
}

/**
 * The element whose text a slot shows, since Playwright reads text without following slots.
 * @param {Element | undefined} element
 */
function slotted(element) {
  const slots = element ? [...element.querySelectorAll('slot')] : [];
  const assigned = slots.flatMap((slot) => slot.assignedElements({ flatten: true }));
  return assigned.length === 1 ? assigned[0] : element;
}

/** @type {Record<string, (root: Element, ...values: any[]) => (Element | undefined)[]>} */
const PARTS = {
  table: (root) => (currentModel(root).elements.length && partlyShows(root) ? [scopeOf(root)] : []),

  rows(root) {
    const model = currentModel(root);
    if (roomOf(model)?.certain || shortfall(model, model.rows.length)) {
      throw new Error(
        `The table is virtualised, and only ${model.rows.length} of its rows are rendered. ` +
          'Use read() for all the rows, row(header, text) for one, or root().getByRole(ROW) for the rendered ones.',
      );
    }
    return model.rows.map((row) => row.element);
  },

  row(root, header, text, index) {
    const model = currentModel(root);
    const column = columnNamed(model, header);
    const rows = model.rows.filter((row) =>
      column ? cellReads(cellAt(row, column), tidy(text)) : row.index === index,
    );
    return rows.map((row) => row.element);
  },

  cell(element, header) {
    const model = currentModel(tableAround(element));
    const row =
      model.rows.find((each) => each.element === element) ??
      model.rows.find(({ cells }) => cells.some((cell) => holds(element, cell.element)));
    const column = columnNamed(model, header);
    // A row that holds no data, such as a footer, is not in the model.
    return [slotted(row ? cellAt(row, column) : column && element.children[column.position])];
  },

  dialog: (root, title) => (partlyShows(root) && (title === undefined || captionOf(root) === title) ? [root] : []),
  title: (root) => [slotted(titleOf(root))],
  button: buttonsNamed,
  item: anyItemsNamed,
  current: currentItems,
};

export const engine = {
  /**
   * @param {Element} root
   * @param {string} selector
   */
  queryAll(root, selector) {
    const [, part, values] = /^(\w+)\((.*)\)$/s.exec(selector) ?? [];
    return PARTS[part](root, ...JSON.parse(`[${values}]`)).filter(Boolean);
  },

  /**
   * @param {Element} root
   * @param {string} selector
   */
  query: (root, selector) => engine.queryAll(root, selector)[0],
};
