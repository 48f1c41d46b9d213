/** A page of docs/rules for a terminal. It knows only the Markdown that those pages use. */
import { type Palette, paletteOf } from './text-style.js';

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
  const paragraphs = block.startsWith('- ') ? block.split(/\n(?=- )/) : [block];
  return paragraphs.map((paragraph) => wrap(withoutLinks(paragraph), width)).join('\n');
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
