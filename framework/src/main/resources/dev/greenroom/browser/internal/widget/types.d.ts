// What the widgets' scripts share. This file is for the type checker only.

/** A stretch of the viewport's height. */
interface Band {
  top: number;
  bottom: number;
}

interface TableCell {
  element: Element;
  /** The first column that it covers, counted from 0. */
  column: number;
  span: number;
}

interface TableRow {
  element: Element;
  cells: TableCell[];
  /** Its aria-rowindex, or 0. */
  index: number;
}

interface TableColumn {
  position: number;
  name: string;
  /** The header cells above it, any of which may be used to name it. */
  headers: Element[];
}

interface TableModel {
  /** The element that holds both the headers and the rows. */
  scope: Element;
  /** Every row element, whether it holds data or not. */
  elements: Element[];
  /** How many rows those make up. */
  count: number;
  columns: TableColumn[];
  /** The data rows, in the order in which they show. */
  rows: TableRow[];
}

/** A row or an option, and what identifies it after its element has been reused for another. */
interface ListItem<T> {
  element: Element;
  key: string;
  value: T;
}

/** A list of which only a part may be in the DOM. */
interface ScrollingList<T> {
  scroller: Element;
  items(): ListItem<T>[];
  /** The room that is kept for items that are not rendered. */
  blanks(): Band[];
  /** Whether a blank that never fills is a failure, and not just an empty part of the page. */
  certain: boolean;
}

interface SweepResult<T> {
  values: T[];
  /** Why the values are not all that there are. */
  problem?: string;
}
