import { ByteReader } from './byte-reader.js';
import type { ConstantPool } from './constant-pool.js';

export interface ClassAnnotation {
  /** The binary name of its type. */
  readonly type: string;
  /** The strings that each element is given. Other values are left out. */
  readonly strings: ReadonlyMap<string, readonly string[]>;
}

/** Reads a `RuntimeVisibleAnnotations` attribute (JVMS 4.7.16). */
export function readAnnotations(content: Buffer, pool: ConstantPool): ClassAnnotation[] {
  const reader = new ByteReader(content);
  const annotation = (): ClassAnnotation => ({
    type: pool.text(reader.u2()).slice(1, -1).replaceAll('/', '.'),
    strings: new Map(reader.table(() => [pool.text(reader.u2()), value()] as const)),
  });
  const value = (): string[] => {
    const tag = String.fromCharCode(reader.u1());
    if (tag === 's') return [pool.text(reader.u2())];
    if (tag === '[') return reader.table(value).flat();
    if (tag === '@') annotation();
    else reader.bytes(tag === 'e' ? 4 : 2);
    return [];
  };
  return reader.table(annotation);
}
