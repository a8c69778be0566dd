import type { TagDeclaration } from '../../../languages/jsp/taglib/model.js';
import { readTld } from '../../../languages/jsp/taglib/tld.js';
import type { CodeSymbol, Occurrence } from '../../../references/symbols.js';
import { Excerpt } from '../../../text/excerpt.js';
import type { FilePath } from '../../../text/paths.js';
import type { XmlElement } from '../../../text/xml.js';
import type { JavaNames } from './java-names.js';
import { attributeSymbol, functionSymbol, tagSymbol } from './taglib-symbols.js';

/** A TLD's tags, attributes and functions, and the setters and methods that their names and signatures stand for. */
export async function declarationsInTld(file: FilePath, root: XmlElement, javaNames: JavaNames): Promise<Occurrence[]> {
  const library = readTld(file, root, () => undefined);
  const found: Occurrence[][] = [];
  for (const element of root.all('tag')) {
    const tag = library.tag(element.textOf('name') ?? '');
    if (!tag) continue;
    found.push(declaration(tagSymbol(file, tag)), await attributesOf(tag, javaNames), variableSourcesIn(element, tag));
  }
  for (const name of root.all('tag-file').flatMap(element => element.child('name') ?? [])) {
    found.push(declaration(tagSymbol(file, { name: name.text, at: name.textAt })));
  }
  for (const element of root.all('function')) {
    const declared = library.functions.get(element.textOf('name') ?? '');
    const symbol = declared && functionSymbol(declared);
    const methodName = methodNameIn(element.child('function-signature'));
    found.push(declaration(symbol));
    if (symbol?.implementedBy && methodName) found.push(await javaNames.method(symbol.implementedBy, methodName));
  }
  return found.flat();
}

async function attributesOf(
  { attributes, handlerClass = '' }: TagDeclaration,
  javaNames: JavaNames,
): Promise<Occurrence[]> {
  const found: Occurrence[] = [];
  for (const attribute of attributes) {
    if (!attribute.at) continue;
    const name = Excerpt.of(attribute.at.file, attribute.name, attribute.at.start);
    found.push(...declaration(attributeSymbol(attribute, handlerClass)));
    found.push(...(await javaNames.accessors(handlerClass, name, 'write')));
  }
  return found;
}

function variableSourcesIn(element: XmlElement, { attributes, handlerClass }: TagDeclaration): Occurrence[] {
  return element.all('variable').flatMap(variable => {
    const source = variable.child('name-from-attribute');
    const attribute = attributes.find(({ name }) => name === source?.text);
    const symbol = attribute && attributeSymbol(attribute, handlerClass);
    return source && symbol ? { at: source.textAt, symbol, role: 'read' as const } : [];
  });
}

function methodNameIn(signature: XmlElement | undefined): Excerpt | undefined {
  const match = signature && /[^\s(]+(?=\s*\()/.exec(signature.text);
  return match ? Excerpt.of(signature.textAt.file, match[0], signature.textAt.start + match.index) : undefined;
}

function declaration(symbol: CodeSymbol | undefined): Occurrence[] {
  return symbol?.declaredAt ? [{ at: symbol.declaredAt, symbol, role: 'declaration' }] : [];
}
