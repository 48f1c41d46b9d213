import type { FileSystem } from '../../../model/file-system.js';
import { readAutomakeRecord } from './automake.js';
import { readCMakeRecord } from './cmake.js';
import { readMesonRecord } from './meson.js';
import type { BuildRecord } from './record.js';

/** Nothing, unless CMake, Meson or Automake's `configure` was run in the folder. */
export function readBuildRecord(files: FileSystem, folder: string): BuildRecord | undefined {
  return readCMakeRecord(files, folder) ?? readMesonRecord(files, folder) ?? readAutomakeRecord(files, folder);
}
