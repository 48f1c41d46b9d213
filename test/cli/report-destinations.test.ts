import { expect, test } from 'vitest';
import { destinationsOf } from '../../src/cli/report-destinations.js';

const places = (formats: string[], outputs: string[]) =>
  destinationsOf(formats, outputs).map(({ format, file = 'stdout' }) => `${format}>${file}`);

test.each([
  [[], [], ['text>stdout']],
  [['json'], [], ['json>stdout']],
  [['json'], ['a.html'], ['json>a.html']],
  [[], ['a.sarif.json', 'b.HTML', 'c.log'], ['sarif>a.sarif.json', 'html>b.HTML', 'text>c.log']],
  [['sarif=a=b'], [], ['sarif>a=b', 'text>stdout']],
  [['github', 'html=a'], [], ['html>a', 'github>stdout']],
  [['json=-'], [], ['json>stdout']],
  [
    ['sarif', 'junit'],
    ['a', 'b'],
    ['sarif>a', 'junit>b'],
  ],
])('formats %j with outputs %j', (formats, outputs, expected) => expect(places(formats, outputs)).toEqual(expected));

test.each([
  [['serif'], [], 'did you mean sarif?'],
  [['spreadsheet'], [], 'use text, json,'],
  [['html='], [], 'needs a file name'],
  [[], [''], 'needs a file name'],
  [['text', 'json'], [], 'standard output cannot hold both the text and the json report'],
  [['html=a', 'json=./a'], [], './a cannot hold both'],
  [['text', 'json'], ['a'], 'which --output belongs to which --format'],
])('formats %j with outputs %j are refused', (formats, outputs, message) => {
  expect(() => places(formats, outputs)).toThrow(message);
});
