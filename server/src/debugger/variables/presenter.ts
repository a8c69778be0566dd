import type { LoadedClass } from '../../jdwp/loaded-class.js';
import type { Field } from '../../jdwp/members.js';
import { Disconnected } from '../../jdwp/protocol.js';
import { nameOfSignature, OBJECT_SIGNATURE, simpleNameOf } from '../../jdwp/signatures.js';
import { asObject, isPrimitive, type Primitive, type Reference, type Value } from '../../jdwp/values.js';
import type { ObjectView, ShownChild, VariableAdapter } from '../../languages/plugins/api/debugging.js';
import { messageOf, UserError } from '../../text/user-error.js';
import { isPageClass } from '../../tomcat/class-names.js';
import { isGeneratedName } from '../classes/jasper-code.js';
import { isPlatformClass } from '../classes/packages.js';
import { textOfPrimitive } from '../evaluation/arithmetic.js';
import { unbox } from '../evaluation/conversions.js';
import { isEl } from '../evaluation/el.js';
import type { Evaluator } from '../evaluation/evaluator.js';
import type { Runtime } from '../evaluation/runtime.js';
import { elementSlots, fieldSlot } from '../evaluation/slots.js';
import { Descriptions } from './descriptions.js';
import { isElement } from './elements.js';
import { fromAdapterValue, RemoteObject, toAdapterValue } from './java-object.js';
import type { Container, Entry, Group, Variable } from './variable.js';

const MAX_SHOWN_CHARACTERS = 10_000;

export interface Presentation {
  readonly adapters: readonly VariableAdapter[];
  /** A Java expression for each class name. */
  readonly detailFormatters: Readonly<Record<string, string>>;
  /** Whole numbers in hexadecimal. */
  readonly hex?: boolean;
  /** For a hover, which runs no `toString()` of the application's. */
  readonly onlyReads?: boolean;
}

type Look = Pick<Variable, 'text' | 'type' | 'children' | 'isLazy'>;

/** Turns the values of one frame into rows. */
export class Presenter {
  private readonly descriptions: Descriptions;

  constructor(
    private readonly evaluator: Evaluator,
    private readonly runtime: Runtime,
    private readonly presentation: Presentation,
  ) {
    this.descriptions = new Descriptions(runtime);
  }

  /** One value that cannot be read does not take its neighbours with it. */
  async present(row: Entry | Group, limit = MAX_SHOWN_CHARACTERS): Promise<Variable> {
    if (!('slot' in row)) return { ...row, text: '' };
    const look = await this.lookOf(row).catch((error: unknown): Look => {
      if (error instanceof Disconnected) throw error;
      return { text: `<${messageOf(error)}>` };
    });
    const text =
      look.text.length > limit ? `${look.text.slice(0, limit)}… (${look.text.length} characters)` : look.text;
    return { name: row.slot.name, ...row, ...look, text };
  }

  private async lookOf(entry: Entry): Promise<Look> {
    const {
      slot: { value, signature },
      expression,
    } = entry;
    const { heap } = this.runtime;
    const { hex } = this.presentation;
    if (isPrimitive(value)) return { text: literalOf(value, hex), type: nameOfSignature(value.tag) };
    const object = asObject(value);
    if (!object) return { text: value.tag === 'V' ? 'void' : 'null', type: signature && nameOfSignature(signature) };
    if (object.tag === 's') return { text: quoted(await heap.stringValue(object), '"'), type: 'java.lang.String' };
    const [type, boxed] = await Promise.all([heap.classOf(object), unbox(heap, object)]);
    if (boxed) return { text: literalOf(boxed, hex), type: type.name };
    const look =
      object.tag === '['
        ? await this.arrayLook(object, type, expression)
        : await this.objectLook(object, type, expression);
    const detail = await this.detailOf(object, type);
    const isBare = detail === undefined && look.text === identityOf(object, type) && !this.presentation.onlyReads;
    const description = isBare ? await this.descriptions.of(object, type, entry.isAsked ?? false) : undefined;
    if (description === 'deferred') {
      const children = { named: () => Promise.resolve([{ ...entry, isAsked: true }]) };
      return { text: look.text, type: type.name, isLazy: true, children };
    }
    return {
      ...look,
      type: type.name,
      text: detail ?? (description ? `${look.text} ${quoted(description.text, '"')}` : look.text),
    };
  }

  private async arrayLook(array: Reference, type: LoadedClass, expression: string | undefined): Promise<Look> {
    const { heap } = this.runtime;
    const size = await heap.length(array);
    const slice = async (start: number, count: number): Promise<Entry[]> =>
      (await elementSlots(heap, array, start, count)).map(slot => ({
        slot,
        expression: extend(expression, slot.name),
      }));
    const children = size > 0 ? { indexed: { size, slice }, named: () => Promise.resolve([]) } : undefined;
    return { text: simpleNameOf(type.name).replace('[]', `[${size}]`), children };
  }

  private async objectLook(object: Reference, type: LoadedClass, expression: string | undefined): Promise<Look> {
    const fields = this.fieldsOf(object, type, expression);
    const view = await this.viewOf(object, type);
    const text = view?.summary ?? identityOf(object, type);
    if (!view?.children) return { text, children: fields };
    const slice = async (start: number, count: number): Promise<Entry[]> => {
      const children = (await view.children?.(start, count)) ?? [];
      return Promise.all(children.map(child => this.entryOf(child, expression)));
    };
    const raw: Group = { name: '(fields)', children: fields };
    if (view.size !== undefined)
      return { text, children: { indexed: { size: view.size, slice }, named: () => Promise.resolve([raw]) } };
    return { text, children: { named: async () => [...(await slice(0, Infinity)), raw] } };
  }

  private async entryOf(child: ShownChild, parent: string | undefined): Promise<Entry> {
    const slot = { name: child.name, value: await fromAdapterValue(this.runtime, child.value) };
    if (!isElement(child)) return { slot };
    const write = (value: Value): Promise<unknown> => child.write(toAdapterValue(this.runtime, value));
    const access = parent !== undefined && isEl(parent) ? `[${child.key}]` : `.get(${child.key})`;
    return {
      slot: { ...slot, signature: OBJECT_SIGNATURE, write },
      expression: child.key === undefined ? undefined : extend(parent, access),
    };
  }

  private fieldsOf(object: Reference, type: LoadedClass, expression: string | undefined): Container {
    // In EL a dot means a property, which need not be the field.
    const base = expression !== undefined && isEl(expression) ? undefined : expression;
    const entryOf = async (field: Field): Promise<Entry> => {
      const slot = await fieldSlot(this.runtime.heap, object, field);
      const { name, owner } = field;
      const nearest = await type.field(name);
      const isShared = (await type.allFields()).some(other => other !== field && other.name === name);
      // Of several fields with one name, the type before the dot decides.
      return {
        slot: nearest === field ? slot : { ...slot, name: `${name} (${simpleNameOf(owner.name)})` },
        expression: extend(base && isShared ? `(${owner.name}) ${extend(base, '')}` : base, `.${name}`),
      };
    };
    const read = (fields: readonly Field[]): Promise<Entry[]> => Promise.all(fields.map(entryOf));
    return {
      async named() {
        const all = (await type.allFields()).filter(field => !isPageClass(type.name) || isDeclaredInPage(field));
        const statics = all.filter(field => field.is('static') && !field.is('synthetic') && !field.owner.isInterface);
        const group = statics.length > 0 ? [{ name: '(static)', children: { named: () => read(statics) } }] : [];
        return [...(await read(all.filter(field => !field.is('static')))), ...group];
      },
    };
  }

  private async viewOf(object: Reference, type: LoadedClass): Promise<ObjectView | undefined> {
    const names = (await type.lineage()).map(each => each.name);
    for (const adapter of this.presentation.adapters.filter(({ types }) => types.some(name => names.includes(name)))) {
      try {
        const view = await adapter.view(new RemoteObject(this.runtime, object));
        if (view) return view;
      } catch (error) {
        // A paused thread cannot call methods, and an object under construction may throw; its fields still show.
        if (!(error instanceof UserError)) throw error;
      }
    }
    return undefined;
  }

  /** The formatter of the nearest class in the object's lineage. */
  private async detailOf(subject: Reference, type: LoadedClass): Promise<string | undefined> {
    const formatters = new Map(Object.entries(this.presentation.detailFormatters));
    if (formatters.size === 0) return undefined;
    const formatter = (await type.lineage())
      .map(({ name }) => formatters.get(name) ?? formatters.get(name.replaceAll('$', '.')))
      .find(Boolean);
    if (formatter === undefined) return undefined;
    return this.evaluator
      .textOf(formatter, { subject })
      .catch((error: unknown) => `<formatter failed: ${messageOf(error)}>`);
  }
}

function isDeclaredInPage({ name, owner }: Field): boolean {
  return !isGeneratedName(name) && !isPlatformClass(owner.name);
}

function extend(expression: string | undefined, suffix: string): string | undefined {
  if (expression === undefined) return undefined;
  if (isEl(expression)) return expression.replace(/\}\s*$/, () => `${suffix}}`);
  return /^[\w$.[\]]+(?:(?<=\.get)\((?:\d+|"[^"]*")\)[\w$.[\]]*)*$/.test(expression)
    ? expression + suffix
    : `(${expression})${suffix}`;
}

function identityOf(object: Reference, type: LoadedClass): string {
  return `${simpleNameOf(type.name)}@${object.id}`;
}

const BITS: Partial<Record<Primitive['tag'], number>> = { B: 8, S: 16, I: 32, J: 64 };

function literalOf(primitive: Primitive, hex = false): string {
  const bits = hex ? BITS[primitive.tag] : undefined;
  if (bits) return `0x${BigInt.asUintN(bits, BigInt(primitive.value)).toString(16)}`;
  return primitive.tag === 'C' ? quoted(textOfPrimitive(primitive), "'") : textOfPrimitive(primitive);
}

/** As Java would take it back, so that a value can be edited in place. */
function quoted(text: string, quote: '"' | "'"): string {
  const escaped = JSON.stringify(text).slice(1, -1);
  return quote + (quote === '"' ? escaped : escaped.replace('\\"', '"').replace("'", "\\'")) + quote;
}
