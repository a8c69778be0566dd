// A mapping such as `Login_*` fits many names, but serves only those whose method, class or page exists.
import type { ApplicationModel } from '../application/model.js';
import { isComputed } from '../frameworks/computed.js';
import type { Route } from '../frameworks/facts.js';
import { regExpOf } from '../frameworks/url-patterns.js';
import { closestName } from '../text/suggest.js';

export interface Lack {
  readonly message: string;
  /** The misspelt part of the name, and what was probably meant. */
  readonly slip?: readonly [written: string, meant: string];
}

/** Why none of the routes can serve a name. Undefined where one can, or may. */
export function lackOf(name: string, routes: readonly Route[], model: ApplicationModel): Lack | undefined {
  const lacks = isComputed(name) ? [] : routes.map(route => lackIn(route, name, model));
  return lacks.includes(undefined) ? undefined : lacks[0];
}

function lackIn(
  { action, templates }: Route,
  name: string,
  { sources: { java }, urls }: ApplicationModel,
): Lack | undefined {
  const parts = action && templates && regExpOf(action.name.replace(/^\//, ''), '([^/]*)').exec(name);
  if (!parts) return undefined;
  const fill = (template = ''): string =>
    template.replace(/\{(\d)\}/g, (_, index: string) => parts[Number(index)] ?? '');
  const fits = `'${name}' fits the action '${action.name}', but`;
  const className = fill(templates.className);
  const source = java.classNamed(className);
  if (!source && templates.className?.includes('{')) {
    // If no class of the project fits the template, it names a library's classes or beans.
    const pattern = regExpOf(templates.className.replace(/.*\./, ''), '\\w+');
    const isOwn = (file: string): boolean =>
      pattern.test(/(\w+)\.java$/.exec(file)?.[1] ?? '') &&
      java.classesIn(file).some(each => regExpOf(templates.className ?? '').test(each.qualifiedName));
    return java.files.some(isOwn) ? { message: `${fits} there is no class ${className}.` } : undefined;
  }
  const method = fill(templates.method);
  const known = source && templates.methodsOf?.(source);
  const own = source ? java.methodsOf(source).map(each => each.method.name) : [];
  if (source && method !== '' && templates.method?.includes('{')) {
    const capitalized = `do${method.charAt(0).toUpperCase()}${method.slice(1)}`;
    const meant = known && closestName(method, known);
    if (known && !known.includes(method) && !known.includes(capitalized))
      return {
        message: `${fits} ${source.name} has no method '${method}'.`,
        slip: meant ? [method, meant] : undefined,
      };
  }
  // Code of the project's own may choose another result, or answer by itself.
  const page = fill(templates.page);
  const isShown = (known !== undefined || className === '') && !own.includes(method || 'execute');
  if (!isShown || !/\.jspx?$/.test(page) || isComputed(page) || urls.serve(page).file) return undefined;
  return { message: `${fits} its page ${page} does not exist.` };
}
