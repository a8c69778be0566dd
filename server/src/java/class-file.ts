import { ByteReader, damagedClassFile } from './byte-reader.js';
import { readAnnotations, type ClassAnnotation } from './class-annotations.js';
import { ConstantPool, type MemberReference } from './constant-pool.js';

const MAGIC = 0xcafebabe;

export interface LineEntry {
  /** The offset in the method's code from which the line holds. */
  readonly codeIndex: number;
  readonly line: number;
}

export interface ClassMember {
  readonly name: string;
  readonly descriptor: string;
  readonly accessFlags: number;
}

export interface ClassMethod extends ClassMember {
  /** Undefined for an abstract or native method. */
  readonly code: Buffer | undefined;
  /** In the order of the file. Empty where the class was compiled without line numbers. */
  readonly lines: readonly LineEntry[];
}

/** Class names are binary names with dots: `com.shop.Cart$Line`. */
export interface ClassFile {
  /** The Java release that it was compiled for, such as 17. */
  readonly release: number;
  readonly className: string;
  readonly superclass: string | undefined;
  readonly interfaces: readonly string[];
  readonly sourceFile: string | undefined;
  /** Where an SMAP is kept. `decodeModifiedUtf8` reads it. */
  readonly sourceDebugExtension: Buffer | undefined;
  readonly fields: readonly ClassMember[];
  readonly methods: readonly ClassMethod[];
  /** The classes in the constant pool. An array class is named by its descriptor. */
  readonly classReferences: readonly string[];
  /** The fields and methods that its code uses, by index in the constant pool. */
  readonly memberReferences: ReadonlyMap<number, MemberReference>;
  /** Those on the class that are kept at run time. */
  annotations(): ClassAnnotation[];
}

type Attribute = readonly [name: string, content: Buffer];

export function isClassFile(bytes: Buffer): boolean {
  return bytes.length >= 4 && bytes.readUInt32BE(0) === MAGIC;
}

/** Throws a UserError where the bytes are no sound class file. */
export function readClassFile(bytes: Buffer): ClassFile {
  if (!isClassFile(bytes)) throw damagedClassFile('it does not start like one');
  const reader = new ByteReader(bytes.subarray(6));
  const release = reader.u2() - 44;
  const pool = new ConstantPool(reader);
  const [, thisClass, superclass] = [reader.u2(), reader.u2(), reader.u2()];
  const interfaces = reader.table(() => pool.className(reader.u2()));
  const fields = reader.table(() => readMember(reader, pool).member);
  const methods = reader.table(() => readMethod(reader, pool));
  const attributes = new Map(readAttributes(reader, pool));
  const sourceFile = attributes.get('SourceFile');
  const annotations = attributes.get('RuntimeVisibleAnnotations');
  return {
    release,
    className: pool.className(thisClass),
    superclass: superclass === 0 ? undefined : pool.className(superclass),
    interfaces,
    sourceFile: sourceFile && pool.text(new ByteReader(sourceFile).u2()),
    sourceDebugExtension: attributes.get('SourceDebugExtension'),
    fields,
    methods,
    classReferences: pool.classNames(),
    memberReferences: pool.memberReferences(),
    annotations: () => (annotations ? readAnnotations(annotations, pool) : []),
  };
}

function readAttributes(reader: ByteReader, pool: ConstantPool): Attribute[] {
  return reader.table(() => [pool.text(reader.u2()), reader.bytes(reader.u4())]);
}

function readMember(reader: ByteReader, pool: ConstantPool): { member: ClassMember; attributes: Attribute[] } {
  const member = { accessFlags: reader.u2(), name: pool.text(reader.u2()), descriptor: pool.text(reader.u2()) };
  return { member, attributes: readAttributes(reader, pool) };
}

function readMethod(reader: ByteReader, pool: ConstantPool): ClassMethod {
  const { member, attributes } = readMember(reader, pool);
  const code = new Map(attributes).get('Code');
  return { ...member, ...(code ? readCode(new ByteReader(code), pool) : { code: undefined, lines: [] }) };
}

function readCode(reader: ByteReader, pool: ConstantPool): Pick<ClassMethod, 'code' | 'lines'> {
  const stackAndLocalsSize = 4;
  const exceptionHandlerSize = 8;
  reader.bytes(stackAndLocalsSize);
  const code = reader.bytes(reader.u4());
  reader.bytes(reader.u2() * exceptionHandlerSize);
  const lines = readAttributes(reader, pool)
    .filter(([name]) => name === 'LineNumberTable')
    .map(([, content]) => new ByteReader(content))
    .flatMap(table => table.table(() => ({ codeIndex: table.u2(), line: table.u2() })));
  return { code, lines };
}
