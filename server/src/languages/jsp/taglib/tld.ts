import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import { isTrue } from '../app/web-xml.js';
import {
  bodyContentOf,
  variableScopeOf,
  type AttributeDeclaration,
  type Declaration,
  type FunctionDeclaration,
  type TagDeclaration,
  type TagLibrary,
  type ValidatorDeclaration,
  type VariableDeclaration,
} from './model.js';

export interface TldLibrary extends TagLibrary {
  readonly tagFilePaths: ReadonlyMap<string, string>;
}

/** Reads a TLD of any version; 1.1 spells most element names without hyphens. */
export function readTld(
  file: FilePath,
  root: XmlElement,
  tagFile: (name: string, path: string) => TagDeclaration | undefined,
): TldLibrary {
  const tags = new Map(
    root
      .all('tag')
      .map(readTag)
      .reverse()
      .map(tag => [tag.name, tag]),
  );
  const tagFilePaths = new Map(root.all('tag-file').map(tag => [tag.textOf('name') ?? '', tag.textOf('path') ?? '']));
  const functions = root.all('function').map(readFunction);
  const version = jspVersionOf(root);
  return {
    uri: root.textOf('uri') ?? '',
    shortName: root.textOf('short-name', 'shortname') ?? '',
    description: descriptionOf(root),
    file,
    version: Number(version),
    functions: new Map(functions.map(each => [each.name, each])),
    validator: readValidator(root.child('validator')),
    extraInfoClasses: [...new Set([...tags.values()].flatMap(tag => tag.extraInfoClass ?? []))],
    fault: faultOf(root, functions, tagFilePaths),
    tagFilePaths,
    written: { tlibVersion: root.textOf('tlib-version', 'tlibversion'), jspVersion: version },
    tagNames: () => [...tags.keys(), ...tagFilePaths.keys()].sort(),
    tag(name) {
      const path = tagFilePaths.get(name);
      return tags.get(name) ?? (path === undefined ? undefined : tagFile(name, path));
    },
  };
}

export function jspVersionOf(root: XmlElement): string | undefined {
  return root.textOf('jsp-version', 'jspversion') ?? root.attributes.version;
}

function faultOf(
  root: XmlElement,
  functions: readonly FunctionDeclaration[],
  tagFilePaths: ReadonlyMap<string, string>,
): string | undefined {
  if (!root.child('tlib-version', 'tlibversion')) return 'It lacks <tlib-version>.';
  if (jspVersionOf(root) === undefined) return 'It names no JSP version: add a version attribute to <taglib>.';
  const repeated = functions.find(({ name }, index) => functions.findIndex(other => other.name === name) < index);
  if (repeated) return `It declares the function ${repeated.name} twice.`;
  const misplaced = [...tagFilePaths.values()].find(path => !/^\/(?:WEB|META)-INF\/tags/.test(path));
  return misplaced === undefined
    ? undefined
    : `Its tag file '${misplaced}' is not under /WEB-INF/tags or /META-INF/tags.`;
}

function descriptionOf(element: XmlElement): string {
  return (element.textOf('description', 'info') ?? '').replace(/^[ \t]+/gm, '');
}

function readDeclaration(element: XmlElement): Declaration {
  const name = element.child('name');
  return { name: name?.text ?? '', at: name?.textAt ?? element.at, description: descriptionOf(element) };
}

function readTag(tag: XmlElement): TagDeclaration {
  return {
    ...readDeclaration(tag),
    bodyContent: bodyContentOf(tag.textOf('body-content', 'bodycontent') ?? 'jsp'),
    attributes: tag.all('attribute').map(readAttribute),
    dynamicAttributes: isTrue(tag.textOf('dynamic-attributes')),
    variables: tag.all('variable').map(readVariable),
    handlerClass: tag.textOf('tag-class', 'tagclass') ?? '',
    extraInfoClass: tag.textOf('tei-class', 'teiclass') || undefined,
    written: {
      bodyContent: tag.textOf('body-content', 'bodycontent') ?? 'JSP',
      displayName: tag.textOf('display-name'),
      smallIcon: (tag.child('icon') ?? tag).textOf('small-icon'),
      largeIcon: (tag.child('icon') ?? tag).textOf('large-icon'),
    },
  };
}

function readAttribute(attribute: XmlElement): AttributeDeclaration {
  const fragment = isTrue(attribute.textOf('fragment'));
  const [value, method] = [attribute.child('deferred-value'), attribute.child('deferred-method')];
  return {
    ...readDeclaration(attribute),
    required: isTrue(attribute.textOf('required')),
    requestTime: fragment || isTrue(attribute.textOf('rtexprvalue')),
    fragment,
    type: attribute.textOf('type'),
    deferredValue: value && (value.textOf('type') ?? 'java.lang.Object'),
    deferredMethod: method && (method.textOf('method-signature') ?? 'java.lang.Object method()'),
  };
}

function readVariable(variable: XmlElement): VariableDeclaration {
  return {
    nameGiven: variable.textOf('name-given'),
    nameFromAttribute: variable.textOf('name-from-attribute'),
    className: variable.textOf('variable-class') ?? 'java.lang.String',
    declare: isTrue(variable.textOf('declare') ?? 'true'),
    scope: variableScopeOf(variable.textOf('scope')),
    at: variable.child('name-given')?.textAt,
  };
}

function readFunction(element: XmlElement): FunctionDeclaration {
  return {
    ...readDeclaration(element),
    className: element.textOf('function-class') ?? '',
    signature: element.textOf('function-signature') ?? '',
  };
}

function readValidator(validator: XmlElement | undefined): ValidatorDeclaration | undefined {
  const className = validator?.textOf('validator-class');
  if (!validator || !className) return undefined;
  const parameters = validator
    .all('init-param')
    .map(each => [each.textOf('param-name') ?? '', each.textOf('param-value') ?? ''] as const);
  return { className, parameters: new Map(parameters) };
}
