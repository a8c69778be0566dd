import type { JspUnit } from '../../../languages/jsp/unit/unit.js';
import type { Page } from '../../../page/page.js';
import { placeAt } from '../../../page/place.js';
import { fileAtUrl, scriptsOf, type InlineScript } from '../../../page/scripts/scripts.js';
import type { FilePath } from '../../../text/paths.js';
import { touches, type FileSpan } from '../../../text/span.js';
import type { OpenModule } from '../../../workspace/units.js';
import type { Workspace } from '../../../workspace/workspace.js';
import type { Answers, ScriptSpan } from './questions.js';
import { askService } from './service.js';

/** Larger files are bundles, which take the service seconds and tell it little. */
const MAX_FILE_LENGTH = 600_000;
const WRAPPERS = { script: ['', ''], module: ['export {};', ''], handler: ['(function (event) {', '\n})'] } as const;

/** The scripts of one page, its fragments and the files that it loads, as TypeScript's service is given them. */
export class ScriptProgram {
  private readonly texts = new Map<string, string>();
  private readonly origins = new Map<string, InlineScript | FilePath>();

  constructor(
    workspace: Workspace,
    private readonly unit: JspUnit,
    { module }: OpenModule,
  ) {
    const { inline, scriptUrls } = scriptsOf(unit);
    const add = (origin: InlineScript | FilePath, text: string): void => {
      const name = `/${this.texts.size}.js`;
      this.texts.set(name, text);
      this.origins.set(name, origin);
    };
    for (const file of new Set(scriptUrls.flatMap(url => fileAtUrl(url, unit, module.webRoot) ?? []))) {
      const text = /\.m?js$/.test(file) ? workspace.linesOf(file)?.text : undefined;
      if (text !== undefined && text.length <= MAX_FILE_LENGTH) add(file, text);
    }
    for (const script of inline) add(script, WRAPPERS[script.kind][0] + script.code + WRAPPERS[script.kind][1]);
  }

  /** Undefined where the cursor is not in JavaScript. */
  static at(workspace: Workspace, page: Page, offset: number): ScriptProgram | undefined {
    if (!['template', 'value'].includes(placeAt(page, offset).kind)) return undefined;
    const { rendering, inline } = scriptsOf(page.unit);
    const rendered = rendering.fromSource(page.file, offset);
    const isInScript = rendered !== undefined && inline.some(script => touches(script, rendered));
    return isInScript ? new ScriptProgram(workspace, page.unit, page.host) : undefined;
  }

  /** Undefined where the place is in none of the scripts. */
  async ask<Kind extends keyof Answers>(
    kind: Kind,
    file: FilePath,
    offset: number,
  ): Promise<Answers[Kind] | undefined> {
    const cursor = this.fromSource(file, offset);
    return cursor && askService({ kind, texts: this.texts, ...cursor });
  }

  fromSource(file: FilePath, offset: number): { name: string; offset: number } | undefined {
    const rendered = scriptsOf(this.unit).rendering.fromSource(file, offset) ?? -1;
    for (const [name, origin] of this.origins) {
      if (origin === file) return { name, offset };
      if (typeof origin !== 'string' && touches(origin, rendered)) return { name, offset: rendered - shiftOf(origin) };
    }
    return undefined;
  }

  /** Undefined for a span that holds JSP, or that we have added. */
  toSource({ name, start, end }: ScriptSpan): FileSpan | undefined {
    const origin = this.origins.get(name);
    if (origin === undefined) return undefined;
    if (typeof origin === 'string') return { file: origin, start, end };
    const span = { start: start + shiftOf(origin), end: end + shiftOf(origin) };
    return span.start >= origin.start && span.end <= origin.end
      ? scriptsOf(this.unit).rendering.toSource(span)
      : undefined;
  }
}

function shiftOf({ start, kind }: InlineScript): number {
  return start - WRAPPERS[kind][0].length;
}
