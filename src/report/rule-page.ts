/** A page of docs/rules for a terminal. It knows only the Markdown that those pages use. */
import { type Palette, paletteOf } from './text/style.js';

const WIDEST_PROSE = 100;

export function formatRulePage(markdown: string, { color = false, width = WIDEST_PROSE } = {}): string {
  const palette = paletteOf(color);
  const blocks = markdown.replaceAll('\r\n', '\n').match(/^```.*?^```$|^\S.*?(?=\n\n|\n*$(?![^]))/gms) ?? [];
  return `${blocks.map((block) => blockText(block, palette, Math.min(width, WIDEST_PROSE))).join('\n\n')}\n`;
}

function blockText(block: string, palette: Palette, width: number): string {
  if (block.startsWith('```')) {
    const prompt = block.startsWith('```sh') ? `${palette.faint('$')} ` : '';
    const lines = block.split('\n').slice(1, -1);
    return lines.map((line) => line && `    ${prompt}${line}`).join('\n');
  }
  if (block.startsWith('# ')) return palette.strong(block.slice(2));
  if (block.startsWith('## ')) return palette.strong(block.slice(3).toUpperCase());
  if (block.startsWith('|')) return tableText(withoutLinks(block), width);
  const paragraphs = block.startsWith('- ') ? block.split(/\n(?=- )/) : [block];
  return paragraphs.map((paragraph) => wrap(withoutLinks(paragraph), width)).join('\n');
}

/** The tables are wider than a terminal, so each row becomes an item with a line for each cell. */
function tableText(table: string, width: number): string {
  const [titles = [], , ...rows] = table.split('\n').map((line) => line.split('|').slice(1, -1));
  const lines = rows.flatMap((row) =>
    row.map((cell, column) => {
      const text = wrap(`- ${titles[column]!.trim()}: ${cell.trim()}`, width);
      return column === 0 ? text : text.replace('-', ' ');
    }),
  );
  return lines.join('\n');
}

/** A link to another rule is that rule's id; one to another page keeps the page's path. */
function withoutLinks(text: string): string {
  return text.replace(/\[([^\]]+)\]\((\.\.\/)?([^)]+)\)/g, (_, label, up, path) =>
    up ? `${label} (docs/${path})` : label,
  );
}

function wrap(paragraph: string, width: number): string {
  const [first = '', ...words] = paragraph.split(/\s+/);
  const indent = first === '-' ? '  ' : '';
  const lines = [first];
  for (const word of words) {
    if (lines.at(-1)!.length + 1 + word.length > width) lines.push(indent + word);
    else lines[lines.length - 1] += ` ${word}`;
  }
  return lines.join('\n');
}
