// What the page's scripts and PageScript.java exchange. This file is for the type checker only.

interface Point {
  x: number;
  y: number;
}

/** A convex polygon, in the coordinates of a frame's viewport. Empty if nothing is left of it. */
type Shape = Point[];

interface Question {
  /** Whether several matches are an error. */
  strict: boolean;
  /** Whether to let a frame pass first, which paces a retry. */
  pause: boolean;
  /** Whether to draw a box around the first culprit. */
  outline: boolean;
  /** Whether this document's frame has scrolling="no". */
  locked: boolean;
  opacity: boolean;
  visibility: boolean;
  contentVisibilityAuto: boolean;
  /** Whether a native control with an opacity of 0 counts as visible. */
  overlaidControls?: boolean;
  /** The entry of Playwright's call log to confirm. */
  logged?: string;
  /** The point to use, from the corner of the padding box. */
  offset: Point | null;
  /** Where scrolling should put the element: 0 is the top or left edge, 1 the opposite one. */
  align: number;
  /** The answers from the child frame, when the element is that frame's. */
  inner: Answer[][] | null;
}

interface Answer {
  received: string;
  reason?: string;
  /** Stays in the page. */
  culprit?: Element;
  /** The part of the element that shows now, and all the places that scrolling can take it to. */
  now?: Shape;
  reach?: Shape;
  /** What IntersectionObserver saw, if it could tell. */
  observed?: boolean;
  points?: Point[];
}

/** Asked of the element, and then of each frame around it with the answer from inside that frame. */
type Check = (element: Element, question: Question, inner?: Answer) => Answer | Promise<Answer>;

interface Area {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Something that an element is seen through: a box that clips, or the viewport. */
interface Clipper {
  element: Element;
  /** From the box's own coordinates to the viewport's. */
  matrix: DOMMatrix;
  area: Area;
  /** How far a person can scroll it in each direction. Left and top are not above zero. */
  travel: Area;
  /** Absent for clip and clip-path. */
  scroller?: Element | Window;
  /** Whether only the page's own handler of the wheel scrolls it. */
  scripted?: boolean;
  /** The reason for an element that it keeps out of sight. */
  explain: () => string;
}
