// The script of the HTML report. Text from the audit reaches the page only as text nodes, never as markup.
/* global document, matchMedia */

const PAGE_SIZE = 50;
const PLACES_SHOWN_AT_FIRST = 4;
const ROWS_SHOWN_AT_FIRST = 20;
const NAMES_IN_A_SUMMARY = 3;
const FACETS = ['severity', 'rule', 'cause'];

const byId = (id) => document.getElementById(id);
const withCommas = (count) => count.toLocaleString('en');

function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  for (const child of children.flat()) if (child) node.append(child);
  return node;
}

function setUpTheme() {
  const button = byId('theme');
  const system = matchMedia('(prefers-color-scheme: dark)');
  const { dataset } = document.documentElement;
  const isDark = () => (dataset.theme ? dataset.theme === 'dark' : system.matches);
  const relabel = () => (button.textContent = isDark() ? 'Light theme' : 'Dark theme');
  button.addEventListener('click', () => {
    dataset.theme = isDark() ? 'light' : 'dark';
    relabel();
  });
  system.addEventListener('change', relabel);
  relabel();
  button.hidden = false;
}

function frameOf({ line, before, marked, after }) {
  const code = element('code', '', before, marked && element('mark', '', marked), after);
  return element('pre', 'frame', element('span', 'line', String(line)), code);
}

function placeOf({ text, frame }) {
  return element('div', 'place', element('code', '', text), frame && frameOf(frame));
}

/** There may be thousands of items, so they are drawn only when they are asked for, and `step` at a time. */
function disclosure(summary, items, draw, step = items.length) {
  const list = element('ol', '');
  const more = element('button', 'link', 'Show more');
  const drawMore = () => {
    list.append(...items.slice(list.children.length, list.children.length + step).map(draw));
    more.hidden = list.children.length === items.length;
  };
  more.addEventListener('click', drawMore);
  const fold = element('details', '', element('summary', '', summary), list, more);
  fold.addEventListener('toggle', drawMore, { once: true });
  return fold;
}

function foldedPlaces(places) {
  return disclosure(`${withCommas(places.length)} more`, places, (place) => element('li', '', placeOf(place)));
}

/** A bar that starts and extends by these percentages. The page's policy allows styles from script, but not in markup. */
function boxOf(className, [start, width], title = '') {
  const box = element('span', className);
  Object.assign(box.style, { left: `${start}%`, width: `${width}%` });
  box.title = title;
  return box;
}

function sideOf({ title, map }) {
  const boxes = map?.boxes.map(({ position, text, box, isChanged }) =>
    boxOf(isChanged ? 'member changed' : 'member', box, `${position}: ${text}`),
  );
  const header = element(
    'th',
    '',
    title,
    map && element('div', 'bytes', boxOf('padding', [0, map.width], 'padding'), boxes),
  );
  header.scope = 'col';
  return header;
}

function memberOf(entry) {
  if (!entry) return element('td', 'absent');
  const { position, text, box } = entry;
  const extent = box && element('div', 'extent', boxOf('member', box));
  return element('td', '', element('span', 'position', position), element('code', '', text), extent);
}

/** Two layouts of one type: a map of the bytes of each, and below it their members side by side. */
function drawingOf({ sides, rows }) {
  const lines = rows.map((row) =>
    row
      ? element('tr', row.isChanged ? 'changed' : '', memberOf(row.left), memberOf(row.right))
      : element('tr', 'gap', element('td', '', '⋮'), element('td', '', '⋮')),
  );
  return element(
    'table',
    'layouts',
    element('thead', '', element('tr', '', sides.map(sideOf))),
    element('tbody', '', lines),
  );
}

function cardOf({ severity, rule, message, symbol, drawing, details, help, places }, rows = []) {
  return element(
    'li',
    `panel card ${severity}`,
    element('div', 'tags', element('span', `badge ${severity}`, severity), element('code', 'rule', rule)),
    element('h3', '', message),
    rows,
    places.slice(0, PLACES_SHOWN_AT_FIRST).map(placeOf),
    places.length > PLACES_SHOWN_AT_FIRST && foldedPlaces(places.slice(PLACES_SHOWN_AT_FIRST)),
    drawing && drawingOf(drawing),
    details.map((detail) => element('p', '', detail)),
    symbol && element('p', 'symbol', 'Symbol: ', element('code', '', symbol)),
    help && element('p', 'help', element('b', '', 'Fix: '), help),
  );
}

/** The findings of one cause in one header. Those that are about binaries may be in several files. */
function rowOf(findings) {
  const files = new Set(findings.map(({ places }) => places[0]?.file));
  const [file] = files.size === 1 ? files : [];
  const names = findings.slice(0, NAMES_IN_A_SUMMARY).map(({ name }) => name);
  const rest = findings.length > names.length && ` and ${withCommas(findings.length - names.length)} more`;
  const summary = [file && element('code', 'place', `${file}: `), names.join(', '), rest];
  return disclosure(summary, findings, (finding) => cardOf(finding), PAGE_SIZE);
}

function cardsOf({ heading, headers, total }) {
  const findings = headers.flat();
  const isNarrowedToAFew = findings.length < total && findings.length <= NAMES_IN_A_SUMMARY;
  if (!heading || isNarrowedToAFew) return findings.map((finding) => cardOf(finding));
  const rows = headers.slice(0, ROWS_SHOWN_AT_FIRST).map(rowOf);
  const rest = headers.slice(rows.length);
  if (rest.length > 0)
    rows.push(disclosure(`${withCommas(rest.length)} more`, rest, (each) => element('li', '', rowOf(each))));
  return cardOf({ ...heading, message: `${withCommas(findings.length)} ${heading.message}` }, rows);
}

function searchTextOf({ rule, name, symbol, message, details, help, places }) {
  return [rule, name, symbol, message, ...details, help, ...places.map(({ text }) => text)].join('\n').toLowerCase();
}

/** The findings, the filters that narrow them, and the page of them that is on show. */
class FindingBrowser {
  form = byId('filters');
  /** The files that a finding must mention, as chosen in the coverage picture or the clash matrix. */
  files = [];
  matches = [];
  /** The blocks, with only the findings that match. */
  matchingBlocks = [];
  page = 0;

  constructor(blocks) {
    this.blocks = blocks;
    this.findings = blocks.flatMap(({ headers }) => headers.flat());
    for (const finding of this.findings) finding.searchText = searchTextOf(finding);
    this.form.addEventListener('input', () => this.filter());
    this.form.addEventListener('submit', (event) => event.preventDefault());
    byId('clear').addEventListener('click', () => this.showOnly([]));
    byId('previous').addEventListener('click', () => this.turnTo(this.page - 1));
    byId('next').addEventListener('click', () => this.turnTo(this.page + 1));
    document.addEventListener('click', ({ target }) => {
      const { file, otherFile } = target.dataset ?? {};
      if (file) this.showOnly(otherFile ? [file, otherFile] : [file]);
    });
    document.addEventListener('keydown', (event) => {
      const { search } = this.form.elements;
      if (event.key !== '/' || event.target === search || event.ctrlKey || event.metaKey) return;
      event.preventDefault();
      search.select();
    });
    this.filter();
  }

  showOnly(files) {
    this.form.reset();
    this.files = files;
    this.filter();
    this.turnTo(0);
  }

  filter() {
    const choices = new FormData(this.form);
    const words = choices.get('search').toLowerCase().split(/\s+/).filter(Boolean);
    const narrowed = (findings, field) => {
      const chosen = choices.getAll(field);
      return chosen.length > 0 ? findings.filter((finding) => chosen.includes(finding[field])) : findings;
    };
    const found = this.findings.filter(
      ({ searchText, places }) =>
        words.every((word) => searchText.includes(word)) &&
        this.files.every((file) => places.some((place) => place.file === file)),
    );
    for (const field of FACETS)
      this.showCounts(field, FACETS.filter((other) => other !== field).reduce(narrowed, found));
    this.matches = FACETS.reduce(narrowed, found);
    const matching = new Set(this.matches);
    const narrow = (headers) =>
      headers.map((all) => all.filter((each) => matching.has(each))).filter(({ length }) => length);
    this.matchingBlocks = this.blocks
      .map(({ heading, headers }) => ({ heading, headers: narrow(headers), total: headers.flat().length }))
      .filter(({ headers }) => headers.length > 0);
    byId('clear').hidden = !(words.length || this.files.length || FACETS.some((field) => choices.has(field)));
    this.draw(0);
  }

  /** Beside each checkbox, how many findings it stands for under the other filters. */
  showCounts(field, findings) {
    const counts = new Map();
    for (const finding of findings) counts.set(finding[field], (counts.get(finding[field]) ?? 0) + 1);
    for (const box of this.form.querySelectorAll(`[name="${field}"]`))
      box.parentElement.querySelector('.count').textContent = withCommas(counts.get(box.value) ?? 0);
  }

  turnTo(page) {
    this.draw(page);
    byId('findings').scrollIntoView();
    byId('status').focus({ preventScroll: true });
  }

  draw(page) {
    this.page = page;
    const pages = Math.ceil(this.matchingBlocks.length / PAGE_SIZE);
    const cards = this.matchingBlocks.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).flatMap(cardsOf);
    if (cards.length === 0) cards.push(element('li', 'panel empty', 'No finding matches.'));
    byId('cards').replaceChildren(...cards);
    byId('status').textContent = this.status();
    byId('pages').hidden = pages < 2;
    byId('page').textContent = `Page ${withCommas(page + 1)} of ${withCommas(pages)}`;
    byId('previous').disabled = page === 0;
    byId('next').disabled = page >= pages - 1;
  }

  status() {
    const [matches, total] = [this.matches.length, this.findings.length];
    const share = matches < total ? `${withCommas(matches)} of ` : '';
    const files = this.files.length > 0 ? ` in ${this.files.join(' and ')}` : '';
    const blocks = this.matchingBlocks.length;
    const folded =
      byId('cards').children.length < matches && blocks < matches ? `, folded into ${withCommas(blocks)}` : '';
    const first = this.page * PAGE_SIZE;
    const range = `, showing ${withCommas(first + 1)} to ${withCommas(Math.min(first + PAGE_SIZE, blocks))}`;
    return `${share}${withCommas(total)} ${total === 1 ? 'finding' : 'findings'}${files}${folded}${blocks > PAGE_SIZE ? range : ''}`;
  }
}

setUpTheme();
if (byId('data')) new FindingBrowser(JSON.parse(byId('data').textContent));
