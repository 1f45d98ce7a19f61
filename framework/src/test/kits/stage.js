// What all the kits' pages share. UiKitsIT expects the same values.

export const FRUIT = ['Apple', 'Blood orange', 'Cherry', 'Date', 'Orange'];
export const ONE_FRUIT = 'Cherry';
export const TWO_FRUIT = ['Apple', 'Date'];
export const TOWNS = Array.from({ length: 60 }, (_, index) => `Town ${index + 1}`);
export const ONE_TOWN = 'Town 2';

export const HEADERS = { code: 'Code', title: 'Title', pages: 'Pages' };
export const BOOKS = [
  { code: 'K1', title: 'Emma', pages: 474 },
  { code: 'K2', title: 'Dracula', pages: 418 },
  { code: 'K3', title: 'Ulysses', pages: 730 },
];
export const LIBRARY = Array.from({ length: 100 }, (_, index) => ({
  code: `L${index + 1}`,
  title: `Volume ${index + 1}`,
  pages: 101 + index,
}));
/** Twenty more columns, which do not fit. */
export const YEARS = Array.from({ length: 20 }, (_, index) => String(2001 + index));
export const LOANS = BOOKS.map((book) => ({
  ...book,
  ...Object.fromEntries(YEARS.map((year) => [year, `${book.code}/${year}`])),
}));

export const stage = document.querySelector('main');

/** Picks the widget that the URL asks for with ?widget=. */
export const asked = (widgets) => widgets[new URLSearchParams(location.search).get('widget')];

/** Shows what reached the application, so that a test does not have to trust the component that it tests. */
export function hear(values) {
  document.querySelector('output').value = [values].flat().toSorted().join('; ');
}

addEventListener('hashchange', () => hear(location.hash.slice(1)));
