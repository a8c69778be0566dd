import type { JavaCompiler } from '../../java/compiler.js';
import type { BindingKey, JavaSymbol } from '../../java/questions/symbols.js';
import type { CodeSymbol } from '../../references/symbols.js';
import type { FilePath } from '../../text/paths.js';
import { UserError } from '../../text/user-error.js';
import type { OpenModule } from '../../workspace/units.js';

export const PACKAGE_KEY = 'package:';

const TYPE_KINDS: readonly JavaSymbol['kind'][] = ['class', 'interface', 'enum', 'record', 'annotation'];

export function javaSymbol(java: JavaSymbol): CodeSymbol {
  return { kind: 'java', key: java.key, name: lastSegmentOf(java.name), java };
}

/** What a translator declares in a unit without the user writing it: `request`, or the getter of a tag's attribute. */
export function generatedMember(entry: FilePath, name: string): CodeSymbol {
  return { kind: 'java-local', key: `${entry}\0${name}`, name };
}

export function isLocalKey(key: BindingKey): boolean {
  return key.startsWith('local:');
}

export function classKeyOf(key: BindingKey): BindingKey {
  return key.split('#')[0] ?? key;
}

export function parameterTypesOf(key: BindingKey): string[] {
  return /\((.+)\)$/.exec(key)?.[1]?.split(',') ?? [];
}

export function lastSegmentOf(qualified: string): string {
  return qualified.slice(qualified.lastIndexOf('.') + 1);
}

export function simpleNameOf(classKey: BindingKey): string {
  return lastSegmentOf(classKey.replaceAll('$', '.'));
}

export function isType(symbol: JavaSymbol | undefined): boolean {
  return symbol !== undefined && TYPE_KINDS.includes(symbol.kind);
}

/** A record's component is also its accessor. */
export function isMethod(symbol: JavaSymbol | undefined): boolean {
  return symbol?.kind === 'method' || symbol?.kind === 'record-component';
}

/** For an answer that would be wrong without Java, such as the edits of a rename. */
export function requireCompiler(host: OpenModule): JavaCompiler {
  if (host.compiler) return host.compiler;
  throw new UserError('This needs a JDK, 17 or later. Install one, or name it in the javaHome setting.');
}
