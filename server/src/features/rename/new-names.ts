import { accessorName, accessorOf, capitalized } from '../../java/bean-names.js';
import { symbolId, type CodeSymbol, type Occurrence } from '../../references/symbols.js';
import { UserError } from '../../text/user-error.js';
import type { Family } from '../navigation/family.js';
import { PACKAGE_KEY } from '../navigation/java-symbols.js';

/** What each symbol of a family will be called. Their names differ only as a property's does from its accessors'. */
export class NewNames {
  /** The accessors that Lombok or the container makes from a name, by putting its first letter in capitals. */
  private readonly generated: ReadonlySet<string>;
  private readonly oldProperty: string;

  constructor(
    family: Family,
    private readonly start: Occurrence,
    private readonly oldText: string,
    readonly typed: string,
  ) {
    const made = family.occurrences.filter(({ asProperty, role }) => asProperty && role === 'declaration');
    this.generated = new Set(made.map(({ symbol }) => symbolId(symbol)));
    const isAccessor = family.occurrences.some(({ asProperty, symbol }) => asProperty && symbol.name === oldText);
    this.oldProperty = (isAccessor && accessorOf(oldText)?.property) || oldText;
  }

  of(symbol: CodeSymbol): string {
    if (symbol.name === this.oldText) return this.typed;
    const prefix = symbol.name === this.oldProperty ? undefined : accessorOf(symbol.name)?.prefix;
    if (prefix === undefined) return this.property;
    return this.generated.has(symbolId(symbol))
      ? prefix + capitalized(this.property)
      : accessorName(prefix, this.property);
  }

  /** The text that takes an occurrence's place. */
  at({ symbol, asProperty }: Occurrence): string {
    return asProperty ? this.property : this.of(symbol);
  }

  /** A simple name replaces the package's last segment, and a name with dots is the whole new name. */
  ofPackage({ key, name }: CodeSymbol): string {
    return this.typed.includes('.') ? this.typed : key.slice(PACKAGE_KEY.length, -name.length) + this.typed;
  }

  private get property(): string {
    if (this.oldProperty === this.oldText) return this.typed;
    const [before, after] = [accessorOf(this.oldText), accessorOf(this.typed)];
    const givesBoolean = before?.prefix === 'is' || this.start.symbol.java?.signature.startsWith('boolean ');
    const prefixes = before?.prefix === 'set' ? ['set'] : ['get', ...(givesBoolean ? ['is'] : [])];
    if (after && prefixes.includes(after.prefix)) return after.property;
    throw new UserError(
      `'${this.oldText}' is used as the property '${this.oldProperty}', so its name must start with '${prefixes.join("' or '")}'.`,
    );
  }
}
