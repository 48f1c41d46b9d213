/** rustc shortens the link line that it prints, and deletes the objects that the line names. */
import { InputError } from '../../model/errors.js';

const GET_WHOLE_LINE =
  'have it keep its objects and print the whole line: cargo rustc -- -C save-temps --print link-args';

/** `<2 object files omitted>`, `<sysroot>/lib/...` and `{libstd-*,libcore-*}.rlib`. */
const ABBREVIATION = /^<\d+ object files omitted>$|^<sysroot>|\{[^{}]*\}\.rlib$/;
const TEMPORARY_OBJECT = /(?:^|[/\\])rustc\w{6}[/\\]|\.rcgu\.o$/;

export function refuseIfShortened(words: readonly string[]): void {
  const abbreviation = words.find((word) => ABBREVIATION.test(word));
  if (abbreviation) throw new InputError(`${abbreviation}: rustc has shortened this line; ${GET_WHOLE_LINE}`);
}

/** Why an input is absent, if it is one of rustc's. */
export function deletedByRustc(path: string): string | undefined {
  return TEMPORARY_OBJECT.test(path) ? `${path}: rustc has deleted it; ${GET_WHOLE_LINE}` : undefined;
}
