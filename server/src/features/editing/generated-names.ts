/** The names that a translator makes up, which users must never see: its class, and all that start with `_jsp`. */
export class GeneratedNames {
  private readonly name: RegExp;
  private readonly qualifier: RegExp;

  constructor(className: string) {
    const simpleName = className.slice(className.lastIndexOf('.') + 1).replaceAll('$', '\\$');
    const name = `(?<![\\w$])(?:_jsp[\\w$]*|${simpleName}(?!\\w))`;
    this.name = new RegExp(name);
    this.qualifier = new RegExp(`(?:[\\w$]+\\.)*${name}\\.`, 'g');
  }

  showIn(text: string | undefined): boolean {
    return text !== undefined && this.name.test(text);
  }

  /** A type or signature without the generated class as a qualifier. Undefined where a generated name remains. */
  clean(text: string | undefined): string | undefined {
    const unqualified = text?.replace(this.qualifier, '');
    return this.showIn(unqualified) ? undefined : unqualified;
  }
}
