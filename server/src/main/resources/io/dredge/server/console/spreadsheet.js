// CSV for spreadsheets. The server's standard CSV would let a literal run there as a formula.

import { cells, lines } from './api.js';

const FORMULA = /^\s*[=+\-@]/;
const NUMBER = /^[+-]?(\d+(\.\d*)?|\.\d+)(e[+-]?\d+)?$/i;

function field(text) {
  const safe = FORMULA.test(text) && !NUMBER.test(text) ? `'${text}` : text;
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** Converts TSV results. The byte order mark makes Excel read UTF-8. */
export async function spreadsheet(response) {
  const rows = [];
  for await (const line of lines(response)) {
    const texts = rows.length === 0 ? line.split('\t').map((name) => name.slice(1)) : cells(line).map((cell) => cell?.value ?? '');
    rows.push(`${texts.map(field).join(',')}\r\n`);
  }
  return new Blob(['\uFEFF', ...rows], { type: 'text/csv' });
}
