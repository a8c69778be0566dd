/** A type as the JVM writes it: `I`, `Ljava/lang/String;`, `[[D`. */
export type Signature = string;

export const OBJECT_SIGNATURE: Signature = 'Ljava/lang/Object;';
export const STRING_SIGNATURE: Signature = 'Ljava/lang/String;';

const PRIMITIVE_NAMES = new Map([
  ['Z', 'boolean'],
  ['B', 'byte'],
  ['C', 'char'],
  ['S', 'short'],
  ['I', 'int'],
  ['J', 'long'],
  ['F', 'float'],
  ['D', 'double'],
  ['V', 'void'],
]);

export function isPrimitiveSignature(signature: Signature): boolean {
  return signature.length === 1;
}

/** The binary name: `int`, `java.util.Map$Entry`, `double[][]`. */
export function nameOfSignature(signature: Signature): string {
  if (signature.startsWith('[')) return `${nameOfSignature(signature.slice(1))}[]`;
  // The signature of a hidden class, such as a lambda's, has a dot where its name has a slash.
  const [name = '', hiddenSuffix] = signature.slice(1, -1).split('.');
  return PRIMITIVE_NAMES.get(signature) ?? name.replaceAll('/', '.') + (hiddenSuffix ? `/${hiddenSuffix}` : '');
}

export function signatureOfName(name: string): Signature {
  if (name.endsWith('[]')) return `[${signatureOfName(name.slice(0, -2))}`;
  return [...PRIMITIVE_NAMES].find(([, primitive]) => primitive === name)?.[0] ?? `L${name.replaceAll('.', '/')};`;
}

export function simpleNameOf(name: string): string {
  return name.slice(name.lastIndexOf('.') + 1);
}

/** Empty for the unnamed package. */
export function packageOf(name: string): string {
  return name.slice(0, Math.max(0, name.lastIndexOf('.')));
}

export function parameterSignatures(descriptor: string): Signature[] {
  return descriptor.slice(1, descriptor.lastIndexOf(')')).match(/\[*(?:L[^;]*;|.)/g) ?? [];
}

export function returnSignature(descriptor: string): Signature {
  return descriptor.slice(descriptor.lastIndexOf(')') + 1);
}
