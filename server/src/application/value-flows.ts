import { LRUCache } from 'lru-cache';
import { ENDS_RESPONSE } from '../frameworks/taint/calls.js';
import type { JavaCompiler, JavaDiagnostic } from '../java/compiler.js';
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

type RecentFlows = LRUCache<string, Promise<ValueFlows | undefined>>;

/** Several rules ask about one page, and an edit to its template text leaves its Java as it was. */
const ofUnits = new WeakMap<JavaCompiler, RecentFlows>();
const ofFiles = new WeakMap<JavaKnowledge, Lookup<ValueFlows | null>>();

/** Undefined where there is no compiler. */
export function valueFlowsOfUnit({ host: { compiler } }: Application, java: JavaUnit): Promise<ValueFlows | undefined> {
  if (!compiler) return Promise.resolve(undefined);
  const [recent, key] = [recentOf(compiler), keyOf(compiler, java)];
  const flows = recent.get(key) ?? compiler.background.valueFlows([java], PATTERNS).then(([answer]) => answer);
  recent.set(key, flows);
  flows.catch(() => recent.delete(key));
  return flows;
}

/** The errors of a unit. Its flows come of the same compilation, and are kept for the rules that will ask. */
export async function checkKeepingFlows(
  compiler: JavaCompiler,
  java: JavaUnit,
  signal?: AbortSignal,
): Promise<JavaDiagnostic[]> {
  const key = keyOf(compiler, java);
  const { errors, flows } = await compiler.background.checkWithFlows(java, PATTERNS, signal);
  if (flows) recentOf(compiler).set(key, Promise.resolve(flows));
  return errors;
}

function recentOf(compiler: JavaCompiler): RecentFlows {
  const recent: RecentFlows = ofUnits.get(compiler) ?? new LRUCache({ max: 200 });
  ofUnits.set(compiler, recent);
  return recent;
}

function keyOf(compiler: JavaCompiler, { className, text }: JavaUnit): string {
  return `${compiler.declarationsRevision} ${digest(className, text)}`;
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
