'use strict';
// The page's elements. Every string goes in as text, never as markup.

const MAIN = document.querySelector('main');
const MAX_ROWS = 200;

function add(parent, tag, text, className) {
  const element = parent.appendChild(document.createElement(tag));
  if (text !== undefined) element.textContent = text;
  if (className) element.className = className;
  return element;
}

function show(value) {
  if (value === null || value === undefined) return '–';
  if (Array.isArray(value)) return value.map(item => Array.isArray(item) ? `[${show(item)}]` : show(item)).join(', ');
  if (typeof value === 'object') return JSON.stringify(value);
  return typeof value === 'number' && !Number.isInteger(value) ? String(Number(value.toPrecision(6))) : String(value);
}

/** A decimal string of any length, in thousands or as a power of ten. */
function count(decimal) {
  const digits = String(decimal);
  if (!/^\d+$/.test(digits)) return show(decimal);
  if (digits.length <= 15) return Number(digits).toLocaleString('en-US');
  return `${(Number(digits.slice(0, 6)) / 1e5).toFixed(2)}e${digits.length - 1}`;
}

/** Works past the largest double. */
function log10(decimal) {
  const digits = String(decimal);
  return Math.log10(Number(digits.slice(0, 15))) + Math.max(0, digits.length - 15);
}

function percent(share) {
  return Number.isFinite(share) ? `${(100 * share).toFixed(1)}%` : '–';
}

/** The rows in order of first appearance of their key, as [key, rows] pairs. */
function split(rows, keyOf) {
  const groups = new Map();
  for (const row of rows) {
    const key = keyOf(row);
    if (!groups.has(key)) groups.set(key, []);
    groups.get(key).push(row);
  }
  return [...groups];
}

function tiles(figures) {
  const list = add(MAIN, 'dl', undefined, 'tiles');
  for (const [name, value] of figures) {
    const tile = add(list, 'div', undefined, 'tile');
    add(tile, 'dt', name);
    add(tile, 'dd', value);
  }
}

function section(title, note) {
  const element = add(MAIN, 'section');
  add(element, 'h2', title);
  if (note) add(element, 'p', note);
  return element;
}

function table(parent, header, rows) {
  const element = add(add(parent, 'div', undefined, 'scroll'), 'table');
  const head = add(element, 'tr');
  header.forEach(name => add(head, 'th', name));
  for (const row of rows.slice(0, MAX_ROWS)) {
    const line = add(element, 'tr');
    row.forEach(cell => add(line, 'td', show(cell)));
  }
  if (rows.length > MAX_ROWS) add(parent, 'p', `The first ${MAX_ROWS} rows. summary.json has them all.`);
}

/** The figures behind a chart, folded away. */
function figuresOf(parent, keys, entries) {
  const details = add(parent, 'details');
  add(details, 'summary', 'Figures');
  table(details, keys, entries.map(entry => keys.map(key => entry[key])));
}
