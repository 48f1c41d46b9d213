// The script of the HTML report. Text from the audit reaches the page only as text nodes, never as markup.
/* global document, matchMedia */

const PAGE_SIZE = 50;
const PLACES_SHOWN_AT_FIRST = 4;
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

/** One name may be defined by thousands of members, so these are drawn only when they are asked for. */
function foldedPlaces(places) {
  const fold = element('details', '', element('summary', '', `${withCommas(places.length)} more`));
  fold.addEventListener('toggle', () => fold.append(element('div', '', places.map(placeOf))), { once: true });
  return fold;
}

function cardOf({ severity, rule, message, symbol, details, help, places }) {
  return element(
    'li',
    `panel card ${severity}`,
    element('div', 'tags', element('span', `badge ${severity}`, severity), element('code', 'rule', rule)),
    element('h3', '', message),
    places.slice(0, PLACES_SHOWN_AT_FIRST).map(placeOf),
    places.length > PLACES_SHOWN_AT_FIRST && foldedPlaces(places.slice(PLACES_SHOWN_AT_FIRST)),
    details.map((detail) => element('p', '', detail)),
    symbol && element('p', 'symbol', 'Symbol: ', element('code', '', symbol)),
    help && element('p', 'help', element('b', '', 'Fix: '), help),
  );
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
  page = 0;

  constructor(findings) {
    this.findings = findings.map((finding) => ({ ...finding, searchText: searchTextOf(finding) }));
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
    const pages = Math.ceil(this.matches.length / PAGE_SIZE);
    const cards = this.matches.slice(page * PAGE_SIZE, (page + 1) * PAGE_SIZE).map(cardOf);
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
    const first = this.page * PAGE_SIZE;
    const range = `, showing ${withCommas(first + 1)} to ${withCommas(Math.min(first + PAGE_SIZE, matches))}`;
    return `${share}${withCommas(total)} ${total === 1 ? 'finding' : 'findings'}${files}${matches > PAGE_SIZE ? range : ''}`;
  }
}

setUpTheme();
if (byId('data')) new FindingBrowser(JSON.parse(byId('data').textContent));
