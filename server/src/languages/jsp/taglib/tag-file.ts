import { importsOf, named, settingOf } from '../app/directives-of.js';
import type { JspSource } from '../app/source.js';
import { isTrue } from '../app/web-xml.js';
import { valueOf, type Directive } from '../syntax/tree.js';
import {
  bodyContentOf,
  variableScopeOf,
  type AttributeDeclaration,
  type HandedOn,
  type TagDeclaration,
  type VariableDeclaration,
} from './model.js';

/** What a tag file's directives declare to its callers. Faults in them are left to the check of the file itself. */
export function declarationOfTagFile(
  name: string,
  { file, text }: JspSource,
  directives: readonly Directive[],
): TagDeclaration {
  const bodyContent = bodyContentOf(settingOf(directives, 'body-content')?.text ?? '');
  return {
    name,
    at: { file, start: 0, end: 0 },
    description: settingOf(directives, 'description')?.text ?? '',
    bodyContent: bodyContent === 'empty' || bodyContent === 'tagdependent' ? bodyContent : 'scriptless',
    attributes: named(directives, 'attribute').flatMap(directive => declarationOfAttribute(directive) ?? []),
    dynamicAttributes: settingOf(directives, 'dynamic-attributes') !== undefined,
    variables: named(directives, 'variable').map(declarationOfVariable),
    written: {
      displayName: settingOf(directives, 'display-name')?.text ?? name,
      smallIcon: settingOf(directives, 'small-icon')?.text,
      largeIcon: settingOf(directives, 'large-icon')?.text,
    },
    tagFile: { file, imports: importsOf(directives).map(entry => entry.text), handsOn: attributesHandedOnIn(text) },
  };
}

/** From the text, since parsing a tag file needs the declarations of the tags that it uses, its own among them. */
function attributesHandedOnIn(text: string): HandedOn[] {
  return [...text.matchAll(/<\w+:(\w+)\s[^<>]*/g)].flatMap(([startTag, tag = '']) =>
    Array.from(startTag.matchAll(/\s(\w+)\s*=\s*["']\$\{(\w+)\}["']/g), ([, as = '', attribute = '']) => ({
      attribute,
      tag,
      as,
    })),
  );
}

export function declarationOfAttribute(directive: Directive): AttributeDeclaration | undefined {
  const text = (name: string): string | undefined => valueOf(directive, name)?.text;
  const name = valueOf(directive, 'name');
  const fragment = isTrue(text('fragment'));
  return (
    name && {
      name: name.text,
      at: name.at,
      description: text('description') ?? '',
      required: isTrue(text('required')),
      requestTime: fragment || isTrue(text('rtexprvalue') ?? 'true'),
      fragment,
      type: fragment ? undefined : (text('type') ?? 'java.lang.String'),
      deferredValue: text('deferredValueType') ?? (isTrue(text('deferredValue')) ? 'java.lang.Object' : undefined),
      deferredMethod: text('deferredMethodSignature') ?? (isTrue(text('deferredMethod')) ? 'void method()' : undefined),
    }
  );
}

function declarationOfVariable(directive: Directive): VariableDeclaration {
  const text = (name: string): string | undefined => valueOf(directive, name)?.text;
  return {
    nameGiven: text('name-given'),
    nameFromAttribute: text('name-from-attribute'),
    alias: text('alias'),
    className: text('variable-class') ?? 'java.lang.String',
    declare: isTrue(text('declare') ?? 'true'),
    scope: variableScopeOf(text('scope')),
    at: (valueOf(directive, 'name-given') ?? valueOf(directive, 'alias'))?.at,
  };
}
