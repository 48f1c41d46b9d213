/** Macros in the short form of `-D`, apart by white space: `A B=2`. */
export function defineAll(list: string): string[] {
  return list.split(/\s+/).filter(Boolean).map(defineLine);
}

/** The directive for `-D NAME`, `-D NAME=VALUE` or `-D NAME(a)=VALUE`. */
export function defineLine(definition: string): string {
  return `#define ${definition.includes('=') ? definition.replace('=', ' ') : `${definition} 1`}`;
}
