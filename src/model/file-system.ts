/** An open file that is read by position. */
export interface ByteSource {
  readonly size: number;
  /** Up to `length` bytes: fewer only at the end of the file. They may be put at the start of `into`. */
  read(position: number, length: number, into?: Uint8Array): Uint8Array;
  close(): void;
}

/** All that an audit needs of files, so that it can run on a disk or in memory. Failures are InputErrors. */
export interface FileSystem {
  /** Follows symlinks. `special` is a device, FIFO or socket. */
  kindOf(path: string): 'file' | 'folder' | 'special' | 'absent';
  /** The names in a folder, sorted. */
  list(folder: string): string[];
  /** One spelling for each file, whatever links lead to it. */
  realPath(path: string): string;
  /** Refuses anything but a regular file. A probe only asks what kind of file it is, which does not make it an input. */
  open(path: string, options?: { isProbe?: boolean }): ByteSource;
}
