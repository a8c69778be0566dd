import type { JspUnit } from '../../languages/jsp/unit/unit.js';
import type { LanguageHost } from '../../languages/language.js';
import { resolveWebPath, type WebPath, type WebRoot } from '../../project/web-root.js';
import type { Stamp } from '../../text/files.js';
import type { FilePath } from '../../text/paths.js';
import type { Span } from '../../text/span.js';
import { readElements, type Elements, type StartTag } from './elements.js';
import { COMPUTED, isHandlerName, Rendering } from './rendering.js';

/** JavaScript in a page. Its span is in the rendering, and its code is as long. */
export interface InlineScript extends Span {
  readonly kind: 'script' | 'module' | 'handler';
  readonly code: string;
}

export interface PageScripts extends Elements {
  readonly rendering: Rendering;
  readonly inline: readonly InlineScript[];
  /** The URLs of the script files that it loads. */
  readonly scriptUrls: readonly string[];
  readonly styleSheetUrls: readonly string[];
  /** Whether it has a script in a language such as VBScript, or one that is never closed. */
  readonly hasUnreadScript: boolean;
}

const JAVASCRIPT = /^(?:|(?:(?:text|application)\/(?:x-)?)?(?:java|ecma|j)script[\d.]*)$/;
const ENTITIES: Readonly<Record<string, string>> = {
  amp: '&',
  lt: '<',
  gt: '>',
  quot: '"',
  apos: "'",
  '#39': "'",
  '#34': '"',
};

const known = new WeakMap<JspUnit, PageScripts>();

/** The scripts, handlers and style sheets of a page and its fragments. */
export function scriptsOf(unit: JspUnit): PageScripts {
  const scripts = known.get(unit) ?? read(new Rendering(unit));
  known.set(unit, scripts);
  return scripts;
}

function read(rendering: Rendering): PageScripts {
  const elements = readElements(rendering);
  const textOf = ({ start, end }: Span): string => rendering.text.slice(start, end);
  const valueOf = ({ attributes }: StartTag, name: string): string | undefined => {
    const span = attributes.get(name);
    return span && textOf(span).trim().toLowerCase();
  };
  const handler = (span: Span): InlineScript => ({ ...span, kind: 'handler', code: unescaped(textOf(span)) });
  const inline = rendering.tagHandlers
    .filter(({ tagStart }) => !elements.comments.some(({ start, end }) => start < tagStart && tagStart < end))
    .map(handler);
  const [scriptUrls, styleSheetUrls]: [string[], string[]] = [[], []];
  let hasUnreadScript = false;
  for (const tag of elements.tags) {
    for (const [name, span] of tag.attributes) {
      const scheme = name === 'href' ? /^\s*javascript:/i.exec(textOf(span))?.[0] : undefined;
      if (scheme ?? isHandlerName(name)) inline.push(handler({ ...span, start: span.start + (scheme?.length ?? 0) }));
    }
    const [src, href] = [tag.attributes.get('src'), tag.attributes.get('href')];
    if (tag.name === 'link' && href && valueOf(tag, 'rel') === 'stylesheet') styleSheetUrls.push(rendering.urlAt(href));
    if (tag.name !== 'script') continue;
    const type = valueOf(tag, 'type') ?? valueOf(tag, 'language') ?? '';
    const kind = type === 'module' ? type : tag.attributes.has('event') ? 'handler' : 'script';
    if (src) scriptUrls.push(rendering.urlAt(src));
    else if (!tag.rawText || type.includes('vbs')) hasUnreadScript = true;
    else if (kind === 'module' || JAVASCRIPT.test(type))
      inline.push({ ...tag.rawText, kind, code: textOf(tag.rawText) });
  }
  return { ...elements, rendering, inline, scriptUrls, styleSheetUrls, hasUnreadScript };
}

/** Padded, so that offsets hold. */
function unescaped(value: string): string {
  return value.replace(/(?:&(?:amp|lt|gt|quot|apos|#39|#34);)+/g, run =>
    run.replace(/&([#\w]+);/g, (_, name: string) => ENTITIES[name] ?? '').padStart(run.length),
  );
}

/** Where in the application a URL of a page may lead, the likeliest first. None for one that leads elsewhere. */
export function webPathsOf(url: string, unit: JspUnit, webRoot: WebRoot): WebPath[] {
  const written = url.trim().replace(/[?#;].*/s, '');
  // What is computed before a path is the application's own root, as a rule.
  const rest = written.replace(new RegExp(`^/?${COMPUTED}+/?`), '/');
  if (rest.includes(COMPUTED) || /^(?:\w+:|\/\/)/.test(rest)) return [];
  const fromRoot = resolveWebPath('/', rest);
  // An absolute path may start with the context path, and a view's URL is not that of its file.
  return rest.startsWith('/')
    ? [fromRoot, fromRoot.replace(/^\/[^/]+(?=\/)/, '')]
    : [resolveWebPath(webRoot.webPathOf(unit.entry.file) ?? '/', rest), fromRoot];
}

export function fileAtUrl(url: string, unit: JspUnit, webRoot: WebRoot): FilePath | undefined {
  return webPathsOf(url, unit, webRoot)
    .map(each => webRoot.find(each))
    .find(Boolean);
}

/** A stored result for a page holds only while the script files that it loads are the same. */
export function scriptStampsOf(unit: JspUnit, { files, module: { webRoot } }: LanguageHost): [FilePath, Stamp][] {
  const webPaths = scriptsOf(unit).scriptUrls.flatMap(url => webPathsOf(url, unit, webRoot));
  const found = webPaths.flatMap(each => webRoot.find(each) ?? webRoot.candidates(each).slice(0, 1));
  return found.map(file => [file, files.stamp(file)]);
}
