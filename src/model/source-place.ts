/** Lines and columns count from 1. */
export interface SourcePlace {
  file: string;
  line: number;
  column: number;
  /** The number of characters to underline. */
  length?: number;
}
