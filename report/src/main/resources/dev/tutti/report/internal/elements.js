'use strict';
// Builds elements. Strings always become text nodes, so no name can become markup.

const DATA = JSON.parse(document.getElementById('data').textContent);
const MAIN = document.querySelector('main');

/** el('p', {class: 'muted', onclick: f}, 'text', child, [more]). Null and false are left out. */
function el(tag, attributes, ...children) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes ?? {})) {
    if (typeof value === 'function') element[name] = value;
    else if (value != null && value !== false) element.setAttribute(name, value);
  }
  element.append(...present(children));
  return element;
}

function present(items) {
  return items.flat(Infinity).filter(item => item != null && item !== false);
}

function muted(...text) {
  return el('p', {class: 'muted'}, text);
}

function card(title, ...content) {
  return el('div', {class: 'card'}, title ? el('h3', {}, title) : null, content);
}

/** Makes a card span its section. */
function wide(element) {
  element.classList.add('wide');
  return element;
}

/** A heading over a grid of cards, or null if there are none. */
function section(title, ...cards) {
  if (present(cards).length === 0) return null;
  return el('section', {}, el('h2', {}, title), el('div', {class: 'grid'}, cards));
}

/** Cells are text or elements. A column whose cells all begin like numbers is set to the right. */
function table(header, rows) {
  const classes = header.map((_, column) =>
    rows.every(row => /^(-?\d|–?$)/.test(row[column] ?? '')) ? 'number' : null);
  const line = (tag, cells) => el('tr', {}, cells.map((cell, column) =>
    el(tag, {class: classes[column], title: cell?.length > 40 && cell}, cell)));
  return el('div', {class: 'scroll'},
    el('table', {}, el('thead', {}, line('th', header)), el('tbody', {}, rows.map(row => line('td', row)))));
}

/** Joins words so that a POSIX shell splits them again as they were. */
function shellCommand(words) {
  return words.map(word => /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`).join(' ');
}

/** Shows a command, given as its words, beside a button that copies it. */
function commandBox(words) {
  const text = el('pre', {}, shellCommand(words));
  const button = el('button', {onclick: copy}, 'Copy');
  async function copy() {
    getSelection().selectAllChildren(text);
    try {
      await navigator.clipboard.writeText(text.textContent);
      button.textContent = 'Copied';
    } catch {
      button.textContent = document.execCommand('copy') ? 'Copied' : 'Selected';
    }
  }
  return el('div', {class: 'command'}, text, button);
}

function cssColor(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}
