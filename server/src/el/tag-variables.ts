import { librariesFor } from '../frameworks/all.js';
import { scopeIn, SCOPES, STRING } from '../frameworks/tag-table.js';
import type { VariableDeclaration } from '../languages/jsp/taglib/model.js';
import type { ScriptingVariable } from '../languages/jsp/tags/scripting-variables.js';
import { actionName, type Tag } from '../languages/jsp/unit/unit.js';
import type { TagHandler, TagUse, TagVariable } from '../languages/plugins/api/tags.js';
import { pluginsOf } from '../languages/plugins/load.js';
import type { Module } from '../project/module.js';
import { isJsonObject } from '../project/settings/kinds.js';

type Declared = Pick<VariableDeclaration, 'nameGiven' | 'nameFromAttribute' | 'className' | 'scope'>;

const NAMES_A_VARIABLE = /^var(?:$|[A-Z])|[a-z]Var$/;

/** Those of plug-ins first, so that they can overrule ours. */
export function tagHandlersOf(module: Module): TagHandler[] {
  return [...pluginsOf(module).offered('tagHandlers'), ...librariesFor(module.container.pagesVersion)];
}

function tagUseOf({ element, attributes }: Tag): TagUse {
  const values = attributes.map(({ name, declaration, written }) => [
    declaration?.name ?? name.text,
    written?.value?.text ?? '',
  ]);
  return { name: element.localName, attributes: Object.fromEntries(values) as TagUse['attributes'] };
}

/** What the handlers of its library say that a tag puts in scope. Undefined where none knows the tag. */
export function handledVariablesOf(tag: Tag, handlers: readonly TagHandler[]): TagVariable[] | undefined {
  const use = tagUseOf(tag);
  if (actionName(tag) !== undefined) return variablesOfAction(use);
  for (const handler of handlers) {
    const variables: unknown = handler.variablesOf(use);
    if (Array.isArray(variables)) return variables.filter(isVariable);
  }
  return undefined;
}

/** What the TLD or the TagExtraInfo declares, and beyond that whatever an attribute such as `var` names. */
export function declaredVariablesOf(tag: Tag, scripting: readonly ScriptingVariable[]): TagVariable[] {
  const { attributes } = tagUseOf(tag);
  const fromExtraInfo = scripting.map(({ name, className, scope }) => {
    const attribute = Object.keys(attributes).find(each => attributes[each] === name);
    return { className, scope, ...(attribute === undefined ? { nameGiven: name } : { nameFromAttribute: attribute }) };
  });
  const declarations: readonly Declared[] = tag.declaration?.variables.length
    ? tag.declaration.variables
    : fromExtraInfo;
  const isUndeclared = (name: string): boolean => declarations.every(each => each.nameFromAttribute !== name);
  const conventional = Object.keys(attributes).filter(name => NAMES_A_VARIABLE.test(name) && isUndeclared(name));
  return [
    ...declarations.map(variableOf),
    ...conventional.map(attribute => ({ name: { attribute }, scope: scopeIn(attributes.scope) })),
  ];
}

function variableOf({ nameGiven, nameFromAttribute = '', className, scope }: Declared): TagVariable {
  // String is the default, and says only that the author gave no type.
  const type = className === STRING ? undefined : className;
  return { name: nameGiven ?? { attribute: nameFromAttribute }, type, visible: scope === 'NESTED' ? 'body' : 'after' };
}

function variablesOfAction({ name, attributes }: TagUse): TagVariable[] {
  const scope = scopeIn(attributes.scope);
  if (name === 'useBean') return [{ name: { attribute: 'id' }, type: beanTypeOf(attributes), scope }];
  if (name !== 'invoke' && name !== 'doBody') return [];
  return [
    { name: { attribute: 'var' }, type: STRING, scope },
    { name: { attribute: 'varReader' }, type: 'java.io.Reader', scope },
  ];
}

/** EL sees the object, not the Java variable. A page's bean is of its class; one that others share may be theirs. */
function beanTypeOf({ class: made, type, scope }: TagUse['attributes']): string | undefined {
  return scopeIn(scope) === 'page' && !type?.includes('<') ? (made ?? type) : (type ?? made);
}

// A plug-in may be plain JavaScript, and give anything.
function isVariable(value: unknown): value is TagVariable {
  if (!isJsonObject(value)) return false;
  const { name, type, scope } = value;
  const holdsText = (object: unknown, ...keys: string[]): boolean =>
    isJsonObject(object) && keys.some(key => typeof object[key] === 'string');
  const isDerived = isJsonObject(type) && holdsText(type.sameAs ?? type.elementOf, 'attribute', 'expression');
  return (
    (typeof name === 'string' || holdsText(name, 'attribute')) &&
    (type === undefined || typeof type === 'string' || isDerived) &&
    (scope === undefined || SCOPES.some(each => each === scope))
  );
}
