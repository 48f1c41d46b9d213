/** Writes the lists that tell a linker what to export. */
import { compareText, groupBy } from '../model/collections.js';
import type { Export, ExportListFormat } from '../model/export-list.js';
import { printable } from '../model/phrases.js';

export interface ListNames {
  /** The version of the symbols that have none yet. */
  versionNode?: string;
  dllName?: string;
}

const HEADING = 'The public API, written by symaudit exports.';
const DEF_KEYWORDS =
  /^(?:BASE|CODE|CONSTANT|DATA|DESCRIPTION|DIRECTIVE|EXECUTE|EXPORTAS|EXPORTS|HEAPSIZE|IMPORTS|LIBRARY|NAME|NONAME|PRIVATE|READ|SECTIONS|SEGMENTS|SHARED|STACKSIZE|VERSION|WRITE)$/i;

export function formatExportList(exports: readonly Export[], format: ExportListFormat, names: ListNames): string {
  const lines =
    format === 'version-script'
      ? versionScript(exports, names)
      : format === 'def'
        ? def(exports, names)
        : symbolsList(exports);
  return `${lines.join('\n')}\n`;
}

function versionScript(exports: readonly Export[], { versionNode }: ListNames): string[] {
  const versions = [...new Set(exports.flatMap(({ version }) => version ?? []))].sort(compareVersions);
  const newest = versionNode ?? versions.at(-1) ?? '';
  const nodes = [...versions.filter((version) => version !== newest), newest];
  const byNode = groupBy(exports, ({ version }) => version ?? newest);
  const current = new Set(exports.filter(({ isOldVersion }) => !isOldVersion).map(({ spelling }) => spelling));

  const nodeLines = (node: string, index: number): string[] => {
    // Listed in its old node as well, a name's plain definition would be given that version.
    const entries = (byNode.get(node) ?? []).filter(
      ({ isOldVersion, spelling }) => !isOldVersion || !current.has(spelling),
    );
    const quoted = (name: string): string =>
      /^(?!(?:global|local|extern)$)[A-Za-z_][\w.$]*$/.test(name) ? name : `"${name}"`;
    return [
      `${node} {`.trimStart(),
      ...(entries.length > 0 ? ['  global:'] : []),
      ...entries.map(({ spelling, signature }) => `    ${quoted(spelling)};${comment('#', signature)}`),
      ...(node === newest ? ['  local:', '    *;'] : []),
      index === 0 ? '};' : `} ${nodes[index - 1]};`,
    ];
  };
  return [`# ${HEADING}`, ...nodes.flatMap(nodeLines)];
}

/** K_1.9 comes before K_1.10. */
function compareVersions(a: string, b: string): number {
  const padded = (version: string): string => version.replace(/\d+/g, (digits) => digits.padStart(12, '0'));
  return compareText(padded(a), padded(b));
}

function def(exports: readonly Export[], { dllName }: ListNames): string[] {
  const quoted = (name: string): string => (/^[\w@?$]+$/.test(name) && !DEF_KEYWORDS.test(name) ? name : `"${name}"`);
  return [
    `; ${HEADING}`,
    ...(dllName ? [`LIBRARY "${dllName}"`] : []),
    'EXPORTS',
    // link.exe takes a comment only on a line of its own.
    ...exports.flatMap(({ spelling, isData, signature }) => [
      ...(signature ? [`   ${comment(';', signature)}`] : []),
      `    ${quoted(spelling)}${isData ? ' DATA' : ''}`,
    ]),
  ];
}

function symbolsList(exports: readonly Export[]): string[] {
  return [
    `# ${HEADING}`,
    ...exports.flatMap(({ spelling, signature }) =>
      signature ? [comment('#', signature).trimStart(), spelling] : spelling,
    ),
  ];
}

function comment(mark: string, text: string | undefined): string {
  return text === undefined ? '' : ` ${mark} ${printable(text)}`;
}
