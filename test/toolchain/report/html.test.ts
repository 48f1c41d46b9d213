// The HTML report in real Chromium: the one on PATH, or the one that CHROMIUM names.
import { execFileSync } from 'node:child_process';
import { pathToFileURL } from 'node:url';
import { type Browser, chromium, type Page } from 'playwright-core';
import { afterAll, beforeAll, expect, onTestFinished, test } from 'vitest';
import { formatReport } from '../../../src/audit/findings/format-report.js';
import { printable } from '../../../src/model/phrases.js';
import { HOSTILE, largeReport, leak, missing, reportFilledWith, reportOf } from '../../report/example-reports.js';
import { workspace } from '../../support/workspace.js';

let browser: Browser;

beforeAll(async () => {
  browser = await chromium.launch({
    executablePath: process.env.CHROMIUM ?? execFileSync('which', ['chromium'], { encoding: 'utf8' }).trim(),
    args: ['--disable-gpu', '--disable-quic', '--disable-background-networking', '--disable-component-update'],
  });
});
afterAll(() => browser?.close());

/** Every test also proves that the page logs no error and asks for no other file. */
async function open(report, { verbose = false, ...options } = {}) {
  const url = pathToFileURL(
    workspace({ 'a.html': await formatReport(report, 'html', { verbose }) }).path('a.html'),
  ).href;
  const page = await browser.newPage({ offline: true, ...options });
  const faults: string[] = [];
  page.on('console', (message) => faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(error.message));
  page.on('request', (request) => request.url() === url || faults.push(request.url()));
  onTestFinished(async () => {
    await page.close();
    expect(faults).toEqual([]);
  });
  await page.goto(url);
  return page;
}

const status = (page: Page) => page.getByRole('status').textContent();
const headings = (page: Page) => page.locator('.card h3').allTextContents();

test('a finding has its code frame, cause and fix', async () => {
  const page = await open(reportOf([leak('k_leak'), missing]));
  const card = page.locator('.card').first();
  expect(await card.locator('.frame code').textContent()).toBe('int k_tune(int level);');
  expect(await card.locator('mark').textContent()).toBe('k_tune');
  expect(await card.locator('p').allTextContents()).toEqual([missing.details[0], `Fix: ${missing.help}`]);
  expect(await page.locator('.title').textContent()).toBe('libk.aFailed');
});

test('two layouts are drawn side by side, to one scale', async () => {
  const field = (text, offset) => ({ position: String(offset), text, bitOffset: 8 * offset, bitSize: 32 });
  const layouts = {
    left: { title: 'old', size: 4 },
    right: { title: 'new', size: 16 },
    rows: [
      { right: field('int flags', 0), isChanged: true },
      { left: field('int limit', 0), right: field('int limit', 8), isChanged: true },
    ],
  };
  const page = await open(reportOf([{ ...missing, layouts }]));
  expect(await page.locator('.layouts th').allTextContents()).toEqual(['old: 4 bytes', 'new: 16 bytes']);
  expect(await page.locator('.layouts td').allTextContents()).toEqual(['', '0int flags', '0int limit', '8int limit']);
  const boxes = await page
    .locator('.bytes .member')
    .evaluateAll((all) =>
      all.map((box) =>
        [box.offsetLeft, box.offsetWidth].map((px) => Math.round((16 * px) / box.parentElement.offsetWidth)),
      ),
    );
  expect(boxes).toEqual([
    [0, 4],
    [0, 4],
    [8, 4],
  ]);
});

test('a clean report says so', async () => {
  const page = await open(reportOf([]));
  expect(await page.locator('.title').textContent()).toBe('libk.aPassed');
  expect(await page.locator('#findings p').textContent()).toBe('No findings.');
});

test('10,000 findings are searched, filtered and paged by keyboard, one page in the document at a time', async () => {
  const page = await open(largeReport(), { verbose: true });
  const { keyboard } = page;
  expect(await status(page)).toBe('10,000 findings, showing 1 to 50');
  expect(await headings(page)).toHaveLength(50);

  await keyboard.type('/_999');
  expect(await status(page)).toBe('2 of 10,000 findings');
  for (const key of ['Tab', 'Tab', 'Space']) await keyboard.press(key);
  expect(await headings(page)).toEqual(['k_leak_999 is exported, but no header declares it']);
  await keyboard.type('/PART3.h leak');
  expect(await page.locator('#cards').textContent()).toBe('No finding matches.');

  await page.getByRole('button', { name: 'Clear the filters' }).press('Enter');
  await page.getByRole('button', { name: 'Next' }).press('Enter');
  expect(await status(page)).toBe('10,000 findings, showing 51 to 100');
  expect((await headings(page))[0]).toMatch(/^k_gap_50 /);
});

test('one cause is one card, whose headers open a page at a time, and which the filters narrow', async () => {
  const report = largeReport();
  const page = await open({
    ...report,
    findings: report.findings.map((each) => ({ group: 'names are absent', ...each })),
  });
  expect(await status(page)).toBe('10,000 findings, folded into 2');
  expect(await headings(page)).toEqual(['1,000 names are absent', '9,000 names are exported and declared nowhere']);
  expect(await page.locator('#causes td.number').allTextContents()).toEqual(['1,000', '9,000']);

  await page.getByText('libk.a: k_leak_0, k_leak_1, k_leak_2 and 8,997 more').click();
  await page.getByRole('button', { name: 'Show more' }).click();
  expect(await page.locator('.card .card').count()).toBe(100);

  await page.getByRole('searchbox').fill('part3.h');
  expect(await headings(page)).toEqual(['40 names are absent']);
});

test('findings of one cause can be picked out, and each filter counts what the others leave', async () => {
  const page = await open(reportOf([missing, leak('k_a'), leak('k_b')]));
  await page.getByLabel('names are exported and declared nowhere').check();
  expect(await status(page)).toBe('2 of 3 findings');
  expect(await page.locator('#filters .count').allTextContents()).toEqual(['0', '2', '0', '2', '2']);
});

test('coverage is drawn to scale, and leads to the findings of a header', async () => {
  const coverage = [
    { file: 'include/whole.h', declarations: 100, defined: 100 },
    { file: 'include/k.h', declarations: 50, defined: 40 },
  ];
  const page = await open(reportOf([missing, leak('k_leak')], { coverage }));
  const widths = await page.locator('.coverage rect').evaluateAll((bars) => bars.map((bar) => bar.getBBox().width));
  expect(widths.map((width) => Math.round((100 * width) / widths[3]))).toEqual([10, 40, 0, 100]);
  await page.getByRole('button', { name: 'k.h' }).press('Enter');
  expect(await status(page)).toBe('1 of 2 findings in include/k.h');
});

test('the clash matrix leads to the names of a pair', async () => {
  const clash = (name, ...files) => ({ ...leak(name), message: name, locations: files.map((file) => ({ file })) });
  const matrix = {
    libraries: ['a.a', 'b.a', 'c.a', 'd.a'],
    counts: [
      [0, 2, 1, 0],
      [2, 0, 0, 0],
      [1, 0, 0, 0],
      [0, 0, 0, 0],
    ],
  };
  const page = await open(
    reportOf([clash('x', 'a.a', 'b.a'), clash('y', 'a.a', 'c.a'), clash('z', 'a.a', 'b.a')], { matrix }),
  );
  expect(await page.locator('.matrix tbody th').allTextContents()).toEqual(['a.a 1', 'b.a 2', 'c.a 3']);
  await page.getByRole('button', { name: '2 names in b.a and a.a' }).click();
  expect(await headings(page)).toEqual(['x', 'z']);
});

test('the many places of one finding are drawn on demand', async () => {
  const locations = Array.from({ length: 5000 }, (_, index) => ({ file: 'libk.a', member: `${index}.o` }));
  const page = await open(reportOf([{ ...missing, locations }]));
  expect(await page.locator('.place').count()).toBe(4);
  await page.getByText('4,996 more').press('Enter');
  await page.getByText('libk.a(4999.o)').waitFor();
});

test('hostile names stay text', async () => {
  const [hostile, plain] = [await open(reportFilledWith(HOSTILE)), await open(reportFilledWith('plain'))];
  const tags = (page: Page) =>
    page.locator('*').evaluateAll((all) => all.map((each) => [each.tagName, ...each.getAttributeNames()]));
  expect(await tags(hostile)).toEqual(await tags(plain));
  expect(await headings(hostile)).toEqual([expect.stringContaining(printable(HOSTILE).slice(0, -2))]);
});

test('the theme follows the system, and the button overrides it', async () => {
  const page = await open(reportOf([missing]), { colorScheme: 'dark' });
  const background = () => page.evaluate('getComputedStyle(document.body).backgroundColor');
  expect(await background()).toBe('rgb(15, 18, 23)');
  await page.getByRole('button', { name: 'Light theme' }).press('Enter');
  expect(await background()).toBe('rgb(246, 247, 249)');
});

test('long names do not widen a narrow screen', async () => {
  const page = await open(reportFilledWith('k'.repeat(500)), { viewport: { width: 320, height: 640 } });
  expect(await page.evaluate('document.documentElement.scrollWidth')).toBe(320);
});
