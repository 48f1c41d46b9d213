/** What Go, Objective-C and Swift put into libraries and headers that are otherwise C. */

/** Go declares these in every header that it generates, and defines them only inside its own glue code. */
export function isGlueDeclaration(name: string): boolean {
  return name === '_GoStringLen' || name === '_GoStringPtr';
}

/** Go's runtime has one helper with no prefix. It is no toolchain symbol, since any library may have that name. */
export function isGoHelper(name: string, isDefined: (name: string) => boolean): boolean {
  return name.endsWith('fatalf') && isDefined(name.replace('fatalf', 'crosscall2'));
}

/** The class that one of Objective-C's symbols belongs to. */
export function objectiveCClassOf(symbol: string): string | undefined {
  return /^(?:_?OBJC_(?:CLASS|METACLASS|IVAR|EHTYPE)_\$_|\.objc_(?:class|category)_name_)(\w+)/.exec(symbol)?.[1];
}

/** A symbol of Swift, or of an Objective-C class. It may be public, but no C declaration stands for it. */
export function isOfOtherLanguage(symbol: string): boolean {
  return /^_?\$[sSe][\dA-Za-z]/.test(symbol) || objectiveCClassOf(symbol) !== undefined;
}
