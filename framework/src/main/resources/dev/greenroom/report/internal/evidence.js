import { make } from './dom.js';

/** @type {(path: string) => string} */
export const addressOf = (path) => '../' + path.split('/').map(encodeURIComponent).join('/');

/** @type {(path: string) => string} */
const nameOf = (path) => path.slice(path.lastIndexOf('/') + 1);

/** @type {(path: string, alt: string) => HTMLImageElement} */
const image = (path, alt) => make('img', { src: addressOf(path), alt, loading: 'lazy' });

/** @type {(title: string, ...content: Node[]) => HTMLElement} */
export const part = (title, ...content) => make('div', {}, make('h3', {}, title), ...content);

/** @type {(text: string) => HTMLElement} */
export const command = (text) => make('pre', { className: 'command' }, text);

/**
 * Comparisons, screenshots and videos.
 * @param {string[]} files
 */
export function pictures(files) {
  const comparisons = files
    .map((diff) => ['expected', 'actual', 'diff'].map((kind) => diff.replace(/-diff((-\d+)?\.png)$/, `-${kind}$1`)))
    .filter((set) => set[0] !== set[2] && set.every((path) => files.includes(path)));
  const single = files.filter((path) => !comparisons.flat().includes(path));
  return [
    ...comparisons.flatMap(([expected, actual, diff]) => [
      comparison(expected, actual),
      part(nameOf(diff), image(diff, 'Differences')),
    ]),
    ...single
      .filter((path) => /\.(png|jpe?g|webp|gif)$/i.test(path))
      .map((path) => part(nameOf(path), make('a', { href: addressOf(path) }, image(path, `Open ${nameOf(path)}`)))),
    ...single
      .filter((path) => path.endsWith('.webm'))
      .map((path) => part(nameOf(path), make('video', { src: addressOf(path), controls: true, preload: 'metadata' }))),
  ];
}

/** @type {(expected: string, actual: string) => HTMLElement} */
function comparison(expected, actual) {
  const top = image(actual, 'Actual');
  const slider = make('input', { type: 'range', ariaLabel: 'Where expected ends and actual begins' });
  const slide = () => (top.style.clipPath = `inset(0 0 0 ${slider.value}%)`);
  slider.oninput = slide;
  slide();
  return part(
    nameOf(actual),
    make('div', { className: 'compare' }, image(expected, 'Expected'), top),
    make('div', { className: 'slider' }, 'Expected', slider, 'Actual'),
  );
}

/**
 * The command that opens a trace, for the build tool of the replay command and for the shell of the file's system.
 * @param {string} file
 * @param {string} replay
 */
function showTrace(file, replay) {
  const gradle = /^(?:\.[\\/])?(gradlew?)( -p (?:"[^"]*"|'[^']*'|\S+))?/.exec(replay);
  const option = gradle ? '--args' : '-Dexec.args';
  const windows = /^\w:/.test(file);
  const quoted = windows
    ? `"${option}=show-trace '${file}'"`
    : `'${option}=show-trace "${file.replaceAll("'", "'\\''")}"'`;
  if (gradle) {
    const folder = gradle[1] === 'gradle' ? '' : windows ? '.\\' : './';
    return `${folder}${gradle[1]}${gradle[2] ?? ''} greenroom ${quoted}`;
  }
  const options = ['-Dexec.classpathScope=test', '-Dexec.mainClass=dev.greenroom.cli.Main'];
  return `mvn exec:java ${options.map((each) => (windows ? `"${each}"` : each)).join(' ')} ${quoted}`;
}

/**
 * Links to all files, and the command that opens each trace.
 * @param {string[]} files
 * @param {string} replay
 */
export function downloads(files, replay) {
  const links = files.map((path) => make('li', {}, make('a', { href: addressOf(path) }, nameOf(path))));
  const traces = files
    .filter((path) => /^trace(-\d+)?\.zip$/.test(nameOf(path)))
    .map((path) => {
      const file = decodeURIComponent(new URL(addressOf(path), location.href).pathname).replace(/^\/(?=\w:)/, '');
      return part('Open the trace', command(showTrace(file, replay)));
    });
  return files.length ? [part('Files', make('ul', { className: 'files' }, ...links)), ...traces] : [];
}
