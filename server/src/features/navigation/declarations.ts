import path from 'node:path';
import { PAGE_FILE } from '../../project/survey.js';
import type { DeclaredName } from '../../search/index-view.js';
import { javaDeclarationsIn, type JavaDeclaration } from '../../search/java-declarations.js';
import { packageIn } from '../../text/java-tokens.js';
import type { FilePath } from '../../text/paths.js';
import type { FileSpan } from '../../text/span.js';
import { parseXml } from '../../text/xml.js';
import { isDescriptor, isJavaFile, isPropertiesFile } from './file-kinds.js';

/** A name that a user may look for across the workspace. */
export interface Declaration extends DeclaredName {
  readonly kind: JavaDeclaration['kind'] | 'file' | 'tag' | 'el-function';
  readonly container: string;
  readonly at: FileSpan;
}

const COMMENT_OR_DECLARATION = /<%--[^]*?(?:--%>|$)|(?:<%!|<jsp:declaration>)([^]*?)(?:%>|<\/jsp:declaration>|$)/dg;
const PAGE_CLASS = 'class Page {';
const TLD_KINDS = new Map<string, Declaration['kind']>([
  ['tag', 'tag'],
  ['tag-file', 'tag'],
  ['function', 'el-function'],
]);

/** From the text alone, since it runs on every file of the workspace. */
export function declarationsIn(file: FilePath, text: string): Declaration[] {
  if (isJavaFile(file)) return inJava(file, text);
  if (isPropertiesFile(file)) return [];
  if (isDescriptor(file)) return /\.tld$/i.test(file) ? inTld(file, text) : [];
  const [name, container] = [path.basename(file), path.basename(path.dirname(file))];
  const itself: Declaration = { kind: 'file', name, container, at: { file, start: 0, end: 0 } };
  return [itself, ...(PAGE_FILE.test(file) ? inPage(file, text) : [])];
}

function inJava(file: FilePath, text: string): Declaration[] {
  const packageName = packageIn(text);
  return javaDeclarationsIn(text).map(({ kind, name, enclosing, supertypes, start, end }) => ({
    kind,
    name,
    supertypes,
    container: (packageName ? [packageName, ...enclosing] : enclosing).join('.'),
    at: { file, start, end },
  }));
}

function inPage(file: FilePath, text: string): Declaration[] {
  if (!text.includes('<%!') && !text.includes('<jsp:declaration>')) return [];
  return [...text.matchAll(COMMENT_OR_DECLARATION)].flatMap(match => {
    const shift = (match.indices?.[1]?.[0] ?? 0) - PAGE_CLASS.length;
    const [, ...members] = javaDeclarationsIn(PAGE_CLASS + (match[1] ?? ''));
    return members.map(({ kind, name, start, end }) => ({
      kind,
      name,
      container: path.basename(file),
      at: { file, start: start + shift, end: end + shift },
    }));
  });
}

function inTld(file: FilePath, text: string): Declaration[] {
  return (parseXml(file, text).root?.children ?? []).flatMap(element => {
    const [kind, name] = [TLD_KINDS.get(element.name), element.child('name')];
    return kind && name?.text ? [{ kind, name: name.text, container: path.basename(file), at: name.textAt }] : [];
  });
}
