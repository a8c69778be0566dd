import type { JavaToken } from '../text/java-tokens.js';
import type { Span } from '../text/span.js';
import { isName, TokenCursor } from './token-cursor.js';

type TypeKind = 'class' | 'interface' | 'enum' | 'record';

/** A type or member outside any method body. Its span is that of its name. */
export interface JavaDeclaration extends Span {
  readonly kind: TypeKind | 'constructor' | 'method' | 'field';
  readonly name: string;
  /** The types around it, outermost first. */
  readonly enclosing: readonly string[];
  /** For a type, the simple names of those that it extends or implements. */
  readonly supertypes: readonly string[];
}

const MAX_NESTING = 100;
const INHERITING = ['extends', 'implements'];

/**
 * What a Java file declares, from its syntax alone. The index needs the names in thousands of files,
 * and must not keep the compiler from a page that is being typed.
 */
export function javaDeclarationsIn(text: string): JavaDeclaration[] {
  return new DeclarationReader(new TokenCursor(text)).readFile();
}

class DeclarationReader {
  private readonly found: JavaDeclaration[] = [];
  private enclosing: readonly string[] = [];

  constructor(private readonly tokens: TokenCursor) {}

  readFile(): JavaDeclaration[] {
    while (this.tokens.peek()) this.readMembers();
    return this.found;
  }

  /** Reads through the closing brace. */
  private readMembers(): void {
    const { tokens } = this;
    let name: JavaToken | undefined;
    for (tokens.skipAnnotations(); !tokens.stopsAt('}'); tokens.skipAnnotations()) {
      const typeKind = this.typeKindAhead();
      if (typeKind) {
        this.readType(typeKind);
      } else if (isName(tokens.peek())) {
        name = tokens.next();
        continue;
      } else if (name && this.enclosing.length > 0 && tokens.stopsAt('(', '=', ',', ';')) {
        if (tokens.stopsAt('(')) this.readMethod(name);
        else this.readFields(name);
      } else {
        const isDimension = tokens.stopsAt('[');
        tokens.skip();
        if (isDimension) continue;
      }
      name = undefined;
    }
    tokens.next();
  }

  private typeKindAhead(): TypeKind | undefined {
    const word = this.tokens.peek()?.text;
    const isKeyword = word === 'class' || word === 'interface' || word === 'enum' || word === 'record';
    return isKeyword && isName(this.tokens.peek(1)) ? word : undefined;
  }

  private readType(kind: TypeKind): void {
    const { tokens, enclosing } = this;
    tokens.next();
    const name = tokens.next();
    if (!name || enclosing.length >= MAX_NESTING) return;
    const supertypes: string[] = [];
    this.add(kind, name, supertypes);
    this.enclosing = [...enclosing, name.text];
    while (!tokens.stopsAt('{', 'permits')) {
      const token = tokens.peek();
      if (kind === 'record' && tokens.stopsAt('(')) this.readComponents();
      else tokens.skip();
      if (isName(token) && !INHERITING.includes(token.text) && !tokens.stopsAt('.')) supertypes.push(token.text);
    }
    while (!tokens.stopsAt('{')) tokens.next();
    tokens.next();
    if (kind === 'enum') this.readConstants();
    this.readMembers();
    this.enclosing = enclosing;
  }

  private readConstants(): void {
    const { tokens } = this;
    for (tokens.skipAnnotations(); !tokens.stopsAt(';', '}'); tokens.skipAnnotations()) {
      const token = tokens.peek();
      if (isName(token)) this.add('field', token);
      tokens.skip();
    }
  }

  private readMethod(name: JavaToken): void {
    this.add(name.text === this.enclosing.at(-1) ? 'constructor' : 'method', name);
    while (!this.tokens.stopsAt('{', ';', '}')) this.tokens.skip();
  }

  private readComponents(): void {
    const { tokens } = this;
    tokens.next();
    for (tokens.skipAnnotations(); !tokens.stopsAt(')'); tokens.skipAnnotations()) {
      const token = tokens.peek();
      tokens.skip();
      if (isName(token) && tokens.stopsAt(',', ')')) this.add('field', token);
    }
  }

  private readFields(first: JavaToken): void {
    const { tokens } = this;
    this.add('field', first);
    while (!tokens.stopsAt(';', '}')) {
      if (tokens.accept(',')) {
        const name = tokens.peek();
        if (isName(name)) this.add('field', name);
      } else if (tokens.stopsAt('<') && !this.typeArgumentsAhead()) {
        tokens.next();
      } else {
        tokens.skip();
      }
    }
  }

  /** In an initialiser `<` may also compare. Type arguments close before anything but names and their punctuation. */
  private typeArgumentsAhead(): boolean {
    for (let ahead = 1; ; ahead++) {
      const token = this.tokens.peek(ahead);
      if (token?.text === '>') return true;
      if (!token || !('.,?<[]'.includes(token.text) || isName(token))) return false;
    }
  }

  private add(kind: JavaDeclaration['kind'], { text, start }: JavaToken, supertypes: readonly string[] = []): void {
    this.found.push({ kind, name: text, start, end: start + text.length, enclosing: this.enclosing, supertypes });
  }
}
