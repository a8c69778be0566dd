import type { Feature } from '../mapping/span-map.js';
import type { Lines } from '../text/lines.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';
import type { LanguageSession } from './language.js';

/** The text of a file, decoded as by whoever made spans in it. */
export type LinesOf = (file: FilePath) => Lines | undefined;

export interface Relocation {
  readonly at: FileSpan;
  /** `near` is a line or a construct, not safe to edit. `none` is for scaffolding, which only an error is shown for. */
  readonly precision: 'exact' | 'near' | 'none';
}

/**
 * A session whose files become Java or JSP files. Those are checked and searched like any other, and what is found
 * in them is then moved to their sources.
 */
export interface OriginSession extends LanguageSession {
  /** Whether something is generated from a file. */
  isSource(file: FilePath): boolean;
  /** The files on disk that a source has a part in, at the end of each chain. */
  generatedFrom(source: FilePath): FilePath[];
  /** The entry that it made a page of, where that page exists only in its memory. */
  entryBehind?(page: FilePath): FilePath | undefined;
  /** Undefined for a place that is in none of its generated files. */
  relocate(at: FileSpan, feature: Feature, linesOf: LinesOf): Relocation | undefined;
}

export function hasOrigins(session: LanguageSession): session is OriginSession {
  return 'relocate' in session;
}
