// The URLs and form fields in a unit's HTML.
import { allTags, type JspUnit } from '../languages/jsp/unit/unit.js';
import type { Excerpt } from '../text/excerpt.js';
import { isComputed, isOutside, pathIn } from './computed.js';
import { writtenValueOf, type Reference, type UrlReference } from './reference.js';
import type { HtmlTag, TemplateText } from './template-text.js';

const URL_ATTRIBUTES = ['href', 'src', 'action', 'formaction'];
const FIELDS = ['input', 'select', 'textarea'];
const CONTEXT_PATH =
  /^(?:\$\{\s*pageContext\.(?:request|servletContext)\.contextPath\s*\}|<%=\s*(?:request|application)\.getContextPath\(\)\s*%>)/;
const LEADING_EXPRESSION = /^(?:\$\{\s*([^}]*?)\s*\}|<%=\s*([^%]*?)\s*%>)(?=\/)/;
const URL_TAG = /^\s*<\w+:url\s+value\s*=\s*(?:"([^"]*)"|'([^']*)')/d;

export function referencesInHtml(tags: readonly HtmlTag[], unit: JspUnit): Reference[] {
  const found: Reference[] = [];
  let form: UrlReference | undefined;
  for (const tag of tags) {
    if (tag.name === 'base') continue;
    const method = tag.name === 'form' ? tag.valueOf('method')?.text.toUpperCase() : undefined;
    const links = URL_ATTRIBUTES.flatMap(name => tag.valueOf(name) ?? []).flatMap(text => linkIn(text, unit));
    found.push(...links.map(link => ({ ...link, method })));
    if (tag.name === 'form' || tag.name === '/form') form = formTargetIn(tag.valueOf('action'), method, unit);
    const text = form && FIELDS.includes(tag.name) ? tag.valueOf('name') : undefined;
    if (
      !form ||
      !text ||
      isComputed(text.text) ||
      /^(?:submit|button|image|reset)$/i.test(tag.valueOf('type')?.text ?? '')
    )
      continue;
    found.push({
      kind: 'expression',
      text,
      root: { kind: 'form', target: form, field: text.text },
      isOptional: true,
      isLenient: true,
    });
  }
  return found;
}

/** The URLs that scripts build on the context path. One that a `+` completes is known only if its query has begun. */
export function linksInScripts({ scriptStrings }: TemplateText, unit: JspUnit): UrlReference[] {
  return scriptStrings.flatMap(({ text, isContinued }) =>
    linkIn(text, unit)
      .filter(link => !link.isFromHost)
      .map(link => ({
        ...link,
        mayBeStart: true,
        isOptional:
          link.isOptional === true ||
          (isContinued && !link.text.text.includes('?')) ||
          /[\\:\s]/.test(pathIn(link.text).text),
      })),
  );
}

/** A URL as a browser is to get it, which starts with the context path unless it is relative. Nothing for another site's. */
export function linkIn(written: Excerpt, unit: JspUnit): UrlReference[] {
  const [prefix, ...code] = LEADING_EXPRESSION.exec(written.text) ?? [];
  if (prefix === undefined) {
    const isOwn = /^\s*[\w./{-]/.test(written.text) && !isOutside(written.text.trim());
    return isOwn ? [{ kind: 'url', text: written, isFromHost: true }] : [];
  }
  const name = code.join('');
  const isSure = CONTEXT_PATH.test(prefix) || contextPathVariablesOf(unit).includes(name);
  return isSure || /context|ctx|path|base|root/i.test(name)
    ? [{ kind: 'url', text: written.slice(prefix.length), isOptional: !isSure }]
    : [];
}

/** The action of a form may also be made by a URL tag, on the spot or in a variable. */
export function formTargetIn(
  action: Excerpt | undefined,
  method: string | undefined,
  unit: JspUnit,
): UrlReference | undefined {
  if (!action) return undefined;
  const span = URL_TAG.exec(action.text)
    ?.indices?.slice(1)
    .find(each => each);
  const variable = /^\$\{\s*(?:fn:escapeXml\()?(\w+)\)?\s*\}$/.exec(action.text)?.[1];
  const maker =
    variable &&
    allTags(unit.nodes).find(tag => tag.element.localName === 'url' && writtenValueOf(tag, 'var')?.text === variable);
  const text = span ? action.slice(...span) : maker ? writtenValueOf(maker, 'value') : undefined;
  const [link]: UrlReference[] = text ? [{ kind: 'url', text }] : linkIn(action, unit);
  return link && { ...link, method };
}

const contextPathVariables = new WeakMap<JspUnit, string[]>();

function contextPathVariablesOf(unit: JspUnit): string[] {
  const names =
    contextPathVariables.get(unit) ??
    allTags(unit.nodes)
      .filter(
        tag => tag.element.localName === 'set' && writtenValueOf(tag, 'value')?.text.replace(CONTEXT_PATH, '') === '',
      )
      .flatMap(tag => writtenValueOf(tag, 'var')?.text ?? []);
  contextPathVariables.set(unit, names);
  return names;
}
