// Makes a page that opens from disk of each file in pages/. Usage: node bundle.js <output folder>
import { build } from 'esbuild';
import { readdir, writeFile } from 'node:fs/promises';
import { basename, join, parse } from 'node:path';
import { argv } from 'node:process';

const outdir = argv[2];
const sources = (await readdir('pages')).map((file) => join('pages', file));
const { metafile } = await build({
  entryPoints: sources,
  outdir,
  bundle: true,
  minify: true,
  metafile: true,
  jsx: 'automatic',
  loader: { '.woff': 'file', '.woff2': 'file' },
  logLevel: 'error',
});
const outputs = Object.keys(metafile.outputs).map((file) => basename(file));

for (const { name } of sources.map((source) => parse(source))) {
  const html = [
    `<!doctype html><meta charset="utf-8"><title>${name}</title>`,
    outputs.includes(`${name}.css`) ? `<link rel="stylesheet" href="${name}.css">` : '',
    '<p>The application heard: <output></output></p><main style="width: 720px; margin: 20px"></main>',
    `<script src="${name}.js"></script>`,
  ];
  await writeFile(join(outdir, `${name}.html`), html.join('\n'));
}
