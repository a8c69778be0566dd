import { UserError } from './user-error.js';

/** For any file that is read whole, on disk or expanded from an archive. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

/** An archive inside another is expanded to disk, and is never held as text. */
const MAX_INNER_ARCHIVE_BYTES = 1024 * 1024 * 1024;

export function limitForEntry(name: string): number {
  return /\.[jw]ar$/i.test(name) ? MAX_INNER_ARCHIVE_BYTES : MAX_FILE_BYTES;
}

export class FileTooLarge extends UserError {
  constructor(file: string, limit = MAX_FILE_BYTES) {
    super(`${file} is larger than the limit of ${limit >> 20} MB, and is not read.`);
  }
}
