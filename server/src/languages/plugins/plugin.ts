import { createRequire } from 'node:module';
import type { FilePath } from '../../text/paths.js';
import type { Guard } from '../guard.js';
import type { StepFilter, VariableAdapter } from './api/debugging.js';
import type { TagHandler } from './api/tags.js';
import { guardedAdapter, guardedFilter, guardedHandler, guardedLanguage, type GuardedLanguage } from './guarded.js';
import { PluginGuard } from './plugin-guard.js';
import { adopt } from './process.js';
import { checkPlugin } from './shape.js';

export interface Offers {
  readonly languages: GuardedLanguage;
  readonly tagHandlers: TagHandler;
  readonly variableAdapters: VariableAdapter;
  readonly stepFilters: StepFilter;
}

type OfferLists = { readonly [Kind in keyof Offers]: readonly Offers[Kind][] };

/** One plug-in file at work. It is loaded once, and from its first failure on it offers nothing. */
export class LoadedPlugin {
  private readonly guard: PluginGuard;
  private readonly offers: OfferLists | undefined;

  constructor(file: FilePath, onFault: (message: string) => void) {
    this.guard = new PluginGuard(file, onFault);
    adopt(file, error => this.guard.setAside('a callback of its own', error));
    this.offers = this.guard.run('loading', () => offersOf(file, this.guard));
  }

  get fault(): string | undefined {
    return this.guard.fault;
  }

  offered<Kind extends keyof Offers>(kind: Kind): readonly Offers[Kind][] {
    return this.offers && !this.guard.isSetAside ? this.offers[kind] : [];
  }
}

function offersOf(file: FilePath, guard: Guard): OfferLists {
  const loaded = createRequire(file)(file) as { default?: unknown } | null | undefined;
  const plugin = checkPlugin(loaded?.default ?? loaded);
  return {
    languages: plugin.languages?.map(each => guardedLanguage(each, guard)) ?? [],
    tagHandlers: plugin.tagHandlers?.map(each => guardedHandler(each, guard)) ?? [],
    variableAdapters: plugin.variableAdapters?.map(each => guardedAdapter(each, guard)) ?? [],
    stepFilters: plugin.stepFilters?.map(each => guardedFilter(each, guard)) ?? [],
  };
}
