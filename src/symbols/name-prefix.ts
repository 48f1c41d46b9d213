/** Verbs and generic words start the names of many libraries. */
const GENERIC =
  /^(?:(?:get|set|is|has|new|free|init|create|make|read|write|open|close|add|do|to|str|mem|lib|std|os|sys)_?|std::)$/i;

/** The part of a name that may tell its library: `k::` of k::open, `k_` of k_open, `xml` of xmlReadFile. */
export function prefixOf(name: string): string | undefined {
  const prefix = /^(?:\w+::|_*[A-Za-z0-9]+_|[a-z][a-z0-9]+(?=[A-Z]))/.exec(name)?.[0];
  return prefix === undefined || GENERIC.test(prefix) ? undefined : prefix;
}
