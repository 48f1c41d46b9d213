/** Whether a file is JavaScript or TypeScript, by its name. Nothing here loads the parser. */
export function isBindingsPath(path: string): boolean {
  return /\.([cm]?[jt]s|[jt]sx)$/i.test(path);
}
