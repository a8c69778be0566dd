// What frameworks read in a Java file, from its syntax alone: annotations, constants, and the strings that methods
// return or pass on. An application's thousands of handlers can be read this way in the time that javac takes for a few.
import type { JavaToken } from '../text/java-tokens.js';
import type { Span } from '../text/span.js';
import { JavaSyntax, type JavaBody, type JavaValue } from './java-syntax.js';

export interface JavaAnnotation extends Span {
  /** Without its package. */
  readonly name: string;
  readonly values: Readonly<Record<string, JavaValue>>;
  /** The annotations among its values, as `@Results` holds each `@Result`. */
  readonly nested: readonly JavaAnnotation[];
}

/** The span is that of the name. */
export interface JavaVariable extends Span {
  readonly name: string;
  /** As written, without spaces. */
  readonly type: string;
  readonly annotations: readonly JavaAnnotation[];
}

/** Its type is that of its result, and empty for a constructor. */
export interface JavaMethod extends JavaVariable, JavaBody {
  readonly parameters: readonly JavaVariable[];
  readonly isPublic: boolean;
}

export interface JavaField extends JavaVariable {
  /** Only for one that is final. */
  readonly value: JavaValue | undefined;
}

/** The span is that of the name. */
export interface JavaClass extends Span {
  readonly name: string;
  /** The classes around it, the outermost first. */
  readonly enclosing: readonly string[];
  readonly kind: 'class' | 'interface' | 'enum' | 'record' | 'annotation';
  readonly isAbstract: boolean;
  readonly annotations: readonly JavaAnnotation[];
  /** As written, without type arguments. */
  readonly supertypes: readonly string[];
  readonly fields: readonly JavaField[];
  readonly methods: readonly JavaMethod[];
}

export interface JavaOutline {
  readonly packageName: string;
  /** Static ones too, each as written after its keywords. */
  readonly imports: readonly string[];
  readonly classes: readonly JavaClass[];
}

const MAX_NESTING = 20;
const KINDS = ['class', 'interface', 'enum', 'record'] as const;
const MODIFIERS = new Set(
  'public protected private static final abstract default synchronized native transient volatile strictfp sealed'.split(
    ' ',
  ),
);

/** What stands before a declaration's type. */
interface Preamble {
  readonly annotations: JavaAnnotation[];
  readonly modifiers: string[];
  readonly next: number;
}

/** It takes any text, however broken. */
export function outlineOf(tokens: readonly JavaToken[]): JavaOutline {
  return new OutlineReader(new JavaSyntax(tokens)).read();
}

class OutlineReader {
  private readonly classes: JavaClass[] = [];

  constructor(private readonly syntax: JavaSyntax) {}

  read(): JavaOutline {
    const { syntax } = this;
    const imports: string[] = [];
    let packageName = '';
    let index = 0;
    for (let word = syntax.text(0); ['package', 'import', ';'].includes(word); word = syntax.text(index)) {
      const end = syntax.find(index, syntax.length, ';');
      const name = syntax.joined(index + (syntax.text(index + 1) === 'static' ? 2 : 1), end);
      if (word === 'package') packageName = name;
      else if (word === 'import') imports.push(name);
      index = end + 1;
    }
    this.readMembers(index, syntax.length, [], false);
    return { packageName, imports, classes: this.classes };
  }

  private readMembers(
    from: number,
    to: number,
    enclosing: readonly string[],
    isInterface: boolean,
  ): Pick<JavaClass, 'fields' | 'methods'> {
    const { syntax } = this;
    const [fields, methods]: [JavaField[], JavaMethod[]] = [[], []];
    for (let index = from; index < to;) {
      const preamble = this.readPreamble(index, to);
      const { next, modifiers } = preamble;
      const stop = syntax.find(next, to, '(', '=', ';', '{');
      const end = syntax.text(stop) === '=' ? syntax.find(stop, to, ';') : syntax.find(stop, to, ';', '{');
      const keyword = syntax.text(next + Number(syntax.text(next) === '@'));
      if (KINDS.some(kind => kind === keyword)) {
        if (enclosing.length < MAX_NESTING) this.readClass(preamble, end, enclosing);
      } else if (syntax.text(stop) === '(') {
        methods.push({
          ...this.variableOf(preamble, stop),
          isPublic: isInterface || modifiers.includes('public'),
          parameters: this.readParameters(stop),
          ...syntax.bodyAt(end),
        });
      } else if (syntax.text(stop) !== '{' && stop > next + 1) {
        const isConstant = syntax.text(stop) === '=' && (isInterface || modifiers.includes('final'));
        const value = isConstant ? syntax.valueOf(stop + 1, syntax.find(stop, end, ',')) : undefined;
        fields.push({ ...this.variableOf(preamble, stop), value });
      }
      index = syntax.after(end);
    }
    return { fields, methods };
  }

  private readClass({ annotations, modifiers, next }: Preamble, brace: number, enclosing: readonly string[]): void {
    const { syntax } = this;
    const isAnnotation = syntax.text(next) === '@';
    const nameIndex = next + (isAnnotation ? 2 : 1);
    const kind = isAnnotation ? 'annotation' : (KINDS.find(each => each === syntax.text(next)) ?? 'class');
    const name = syntax.text(nameIndex);
    const end = syntax.after(brace) - 1;
    const first = kind === 'enum' ? syntax.find(brace + 1, end, ';') + 1 : brace + 1;
    this.classes.push({
      ...syntax.spanOf(nameIndex, nameIndex + 1),
      name,
      enclosing,
      kind,
      isAbstract: kind === 'interface' || modifiers.includes('abstract'),
      annotations,
      supertypes: this.readSupertypes(nameIndex + 1, brace),
      ...this.readMembers(first, end, [...enclosing, name], kind === 'interface'),
    });
  }

  private readSupertypes(from: number, to: number): string[] {
    const { syntax } = this;
    const names: string[] = [];
    for (let index = from, depth = 0; index < to && syntax.text(index) !== 'permits'; index = syntax.after(index)) {
      const text = syntax.text(index);
      depth += Number(text === '<') - Number(text === '>');
      if (depth > 0 || text === '>' || text === '(') continue;
      names.push(['extends', 'implements', ','].includes(text) ? '' : (names.pop() ?? '') + text);
    }
    return names;
  }

  private readParameters(open: number): JavaVariable[] {
    const { syntax } = this;
    const close = syntax.after(open) - 1;
    const parameters: JavaVariable[] = [];
    for (let index = open + 1, first = index, depth = 0; index <= close; index = syntax.after(index)) {
      const text = syntax.text(index);
      depth += Number(text === '<') - Number(text === '>');
      if (index < close && (text !== ',' || depth > 0)) continue;
      if (index > first) parameters.push(this.variableOf(this.readPreamble(first, index), index));
      first = index + 1;
    }
    return parameters;
  }

  /** Its name is the last token before `end`. */
  private variableOf({ annotations, next }: Preamble, end: number): JavaVariable {
    const { syntax } = this;
    return {
      ...syntax.spanOf(end - 1, end),
      name: syntax.text(end - 1),
      type: syntax.joined(next, end - 1),
      annotations,
    };
  }

  private readPreamble(from: number, to: number, depth = 0): Preamble {
    const { syntax } = this;
    const [annotations, modifiers]: [JavaAnnotation[], string[]] = [[], []];
    let next = from;
    while (next < to) {
      if (MODIFIERS.has(syntax.text(next))) {
        modifiers.push(syntax.text(next++));
      } else if (syntax.text(next) === '@' && syntax.text(next + 1) !== 'interface') {
        let last = next + 1;
        while (syntax.text(last + 1) === '.') last += 2;
        const hasValues = syntax.text(last + 1) === '(';
        const end = hasValues ? syntax.after(last + 1) : last + 1;
        annotations.push({
          ...syntax.spanOf(next, end),
          name: syntax.text(last),
          values: hasValues ? this.readValues(last + 1) : {},
          nested: depth < MAX_NESTING ? this.readNested(last + 2, end, depth + 1) : [],
        });
        next = end;
      } else {
        break;
      }
    }
    return { annotations, modifiers, next };
  }

  private readNested(from: number, to: number, depth: number): JavaAnnotation[] {
    const nested: JavaAnnotation[] = [];
    for (let index = from; index < to; index++) {
      if (this.syntax.text(index) !== '@') continue;
      const { annotations, next } = this.readPreamble(index, to, depth);
      nested.push(...annotations);
      index = next;
    }
    return nested;
  }

  private readValues(open: number): Record<string, JavaValue> {
    const { syntax } = this;
    return Object.fromEntries(
      syntax
        .itemsIn(open)
        .map(([from, to]) =>
          syntax.text(from + 1) === '='
            ? [syntax.text(from), syntax.valueOf(from + 2, to)]
            : ['value', syntax.valueOf(from, to)],
        ),
    );
  }
}
