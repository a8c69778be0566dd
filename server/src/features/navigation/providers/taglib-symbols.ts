import { accessorName } from '../../../java/bean-names.js';
import {
  parseSignature,
  type AttributeDeclaration,
  type FunctionDeclaration,
  type TagDeclaration,
} from '../../../languages/jsp/taglib/model.js';
import { symbolDeclaredBy, type CodeSymbol } from '../../../references/symbols.js';
import type { FilePath } from '../../../text/paths.js';

/** Known by its TLD and its name, since a tag that a tag file implements is declared in that file. */
export function tagSymbol(tld: FilePath, tag: Pick<TagDeclaration, 'name' | 'at' | 'handlerClass'>): CodeSymbol {
  return {
    kind: 'tag',
    key: `${tld}\0${tag.name}`,
    name: tag.name,
    declaredAt: tag.at,
    implementedBy: tag.handlerClass,
  };
}

/** Undefined for an attribute of a standard action, which no file declares. */
export function attributeSymbol({ name, at }: AttributeDeclaration, handlerClass?: string): CodeSymbol | undefined {
  const implementedBy = handlerClass && `${handlerClass}#${accessorName('set', name)}`;
  return at && { ...symbolDeclaredBy('tag-attribute', { text: name, at }), implementedBy };
}

export function functionSymbol({ name, at, className, signature }: FunctionDeclaration): CodeSymbol | undefined {
  const method = parseSignature(signature);
  const parameters = method?.parameterTypes.map(type => type.replace('...', '[]').replace(/\s+/g, ''));
  const implementedBy = method && `${className}#${method.name}(${parameters?.join(',')})`;
  return at && { ...symbolDeclaredBy('el-function', { text: name, at }), implementedBy };
}
