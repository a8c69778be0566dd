import type { StepFilter, VariableAdapter } from './debugging.js';
import type { SourceLanguage } from './languages.js';
import type { TagHandler } from './tags.js';

export type * from './debugging.js';
export type * from './java.js';
export type * from './languages.js';
export type * from './output.js';
export type * from './sources.js';
export type * from './tags.js';

/** What a module that the `plugins` setting names exports, as `module.exports` or as its default export. */
export interface Plugin {
  readonly languages?: readonly SourceLanguage[];
  readonly tagHandlers?: readonly TagHandler[];
  readonly variableAdapters?: readonly VariableAdapter[];
  readonly stepFilters?: readonly StepFilter[];
}
