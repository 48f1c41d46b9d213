/** How text for standard output should look. Only a terminal gets colour, and only a terminal has a width. */
export function terminalStyle(): { color: boolean; width?: number } {
  const { isTTY = false, columns } = process.stdout;
  return { color: isTTY && !process.env.NO_COLOR && process.env.TERM !== 'dumb', width: columns || undefined };
}
