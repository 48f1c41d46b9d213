import type { Bytes } from '../binaries/bytes.js';
import { Cursor } from '../binaries/cursor.js';
import { memoize } from '../model/collections.js';
import { MAX_TABLE_REREADS } from './limits.js';

type TableAt<Table> = (section: Bytes, offset: number, read: (cursor: Cursor) => Table, variant?: string) => Table;

/** For a kind of table that units refer to by offset. One that several share is read once for each `variant`. */
export function sharedTables<Table>(): TableAt<Table> {
  const stateOf = memoize((section: Bytes) => ({
    tables: new Map<string, Table>(),
    bytesLeft: section.length * MAX_TABLE_REREADS,
  }));
  return (section, offset, read, variant = '') => {
    const state = stateOf(section);
    const key = `${offset} ${variant}`;
    if (!state.tables.has(key)) {
      const cursor = new Cursor(section, offset);
      state.tables.set(key, read(cursor));
      state.bytesLeft -= cursor.at - offset;
      if (state.bytesLeft < 0) throw section.damaged(offset, 'its tables overlap');
    }
    return state.tables.get(key)!;
  };
}
