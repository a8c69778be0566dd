import { SCOPES } from '../frameworks/tag-table.js';
import type { TypeText } from '../java/questions/types.js';
import type { AttributeScope } from '../languages/plugins/api/tags.js';
import { namespaceOf, type PagesVersion } from '../project/container/model.js';

export interface ImplicitObject {
  readonly type: TypeText;
  readonly description: string;
}

/** `servlet.` stands for the package of the Servlet API. */
const OBJECTS = new Map<string, readonly [type: string, description: string]>([
  ['pageContext', ['servlet.jsp.PageContext', 'The context of this page: its request, response and session.']],
  ['param', [mapOf('java.lang.String'), 'The first value of each request parameter.']],
  ['paramValues', [mapOf('java.lang.String[]'), 'All values of each request parameter.']],
  ['header', [mapOf('java.lang.String'), 'The first value of each request header.']],
  ['headerValues', [mapOf('java.lang.String[]'), 'All values of each request header.']],
  ['cookie', [mapOf('servlet.http.Cookie'), 'The cookies of the request, by name.']],
  ['initParam', [mapOf('java.lang.String'), "The application's context parameters."]],
  ...SCOPES.map(scope => [`${scope}Scope`, [mapOf('java.lang.Object'), `The attributes in ${scope} scope.`]] as const),
]);

export const IMPLICIT_NAMES: readonly string[] = [...OBJECTS.keys()];

export function implicitObject(name: string, version: PagesVersion): ImplicitObject | undefined {
  const [type, description = ''] = OBJECTS.get(name) ?? [];
  return type === undefined
    ? undefined
    : { type: type.replace('servlet.', `${namespaceOf(version)}.servlet.`), description };
}

export function scopeNamed(name: string): AttributeScope | undefined {
  return SCOPES.find(scope => name === `${scope}Scope`);
}

function mapOf(value: string): string {
  return `java.util.Map<java.lang.String,${value}>`;
}
