import { LRUCache } from 'lru-cache';
import { ENDS_RESPONSE } from '../frameworks/taint/calls.js';
import type { JavaCompiler } from '../java/compiler.js';
import type { CallPatterns, ValueFlows } from '../java/questions/flows.js';
import type { JavaUnit } from '../java/source.js';
import { digest } from '../text/digest.js';
import type { FilePath } from '../text/paths.js';
import type { Application } from './application.js';
import type { JavaKnowledge } from './java-knowledge.js';
import type { Lookup } from './lookups.js';
import { remembered } from './remembered.js';

const PATTERNS: CallPatterns = {
  leaving: ENDS_RESPONSE,
  // The translator's scaffolding, output that is dropped, logging, tidying up, and what only reads the request.
  harmless: `_jsp.*|accept|toString|flush|close\\w*|print\\w*|write|log|debug|info|warn|error|[sg]et(?:Header|ContentType|CharacterEncoding)|get(?:Parameter\\w*|Attribute|Session|ContextPath|Scheme|Server\\w+)|${ENDS_RESPONSE}`,
};

/** Several rules ask about one page, and an edit to its template text leaves its Java as it was. */
const ofUnits = new WeakMap<JavaCompiler, LRUCache<string, Promise<ValueFlows | undefined>>>();
const ofFiles = new WeakMap<JavaKnowledge, Lookup<ValueFlows | null>>();

/** Undefined where there is no compiler. */
export function valueFlowsOfUnit({ host: { compiler } }: Application, java: JavaUnit): Promise<ValueFlows | undefined> {
  if (!compiler) return Promise.resolve(undefined);
  const recent = ofUnits.get(compiler) ?? new LRUCache<string, Promise<ValueFlows | undefined>>({ max: 200 });
  ofUnits.set(compiler, recent);
  const key = `${compiler.declarationsRevision} ${digest(java.className, java.text)}`;
  const flows = recent.get(key) ?? compiler.background.valueFlows([java], PATTERNS).then(([answer]) => answer);
  recent.set(key, flows);
  flows.catch(() => recent.delete(key));
  return flows;
}

/** A lookup, so that the controllers of many pages share one compilation. */
export function valueFlowsOfFile(
  app: Application,
  file: FilePath,
  textOf: (file: FilePath) => string,
): ValueFlows | undefined {
  const { compiler, files } = app.host;
  const ask = (java: JavaCompiler, unknown: string[]): Promise<ValueFlows[]> =>
    java.background.valueFlows(
      unknown.map(each => ({ file: each, text: textOf(each) })),
      PATTERNS,
    );
  const lookup =
    ofFiles.get(app.java) ??
    app.lookups.table(keys => remembered(compiler, 'values', keys, ask, key => files.stamp(key)));
  ofFiles.set(app.java, lookup);
  return lookup(file) ?? undefined;
}
