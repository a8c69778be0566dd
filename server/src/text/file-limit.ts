import { UserError } from './user-error.js';

/** For any file that is read whole, on disk or expanded from an archive. */
export const MAX_FILE_BYTES = 64 * 1024 * 1024;

export class FileTooLarge extends UserError {
  constructor(file: string) {
    super(`${file} is larger than the limit of ${MAX_FILE_BYTES >> 20} MB, and is not read.`);
  }
}
