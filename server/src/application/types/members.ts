import { atMost, boxed, erasureOf, OBJECT, typeFrom, unionOf, UNKNOWN, type ElType } from '../../java/el-type.js';
import type { TypeCatalog } from './catalog.js';
import { extendsType, type Member, type Shape } from './shape.js';

/** `x.name`, `x.name = y` or `x.name(...)`. */
export type MemberUse =
  | { readonly kind: 'read' | 'write'; readonly name: string }
  /** Without arguments where they are not known: in a method expression, or while the call is half typed. */
  | { readonly kind: 'call'; readonly name: string; readonly arguments?: readonly ElType[] };

export interface Resolution {
  /** `key` is a map's. `absent` means that every candidate lacks the member, and so does every known subtype. */
  readonly outcome: 'member' | 'key' | 'absent' | 'unknown';
  readonly members: readonly Member[];
  /** Whether several overloads fit the arguments. */
  readonly isAmbiguous?: boolean;
  /** For an absent member: whether a subtype that nobody knows of might have it. */
  readonly mayBeElsewhere?: boolean;
  readonly type: ElType;
}

const NOT_KNOWN: Resolution = { outcome: 'unknown', members: [], type: UNKNOWN };

export function resolveMember(receiver: ElType, use: MemberUse, catalog: TypeCatalog): Resolution {
  const shapes = catalog.shapesOf(receiver);
  if (shapes.length === 0) return NOT_KNOWN;
  const trust = shapes.length < receiver.candidates.length ? 'guess' : receiver.confidence;
  const direct = resolveIn(shapes, use, catalog);
  if (direct) return { ...direct, type: atMost(direct.type, trust) };

  // The resolver of lists comes before that of beans, so no subtype can help.
  const extensible = shapes.filter(shape => use.kind === 'call' || shape.indexed === undefined);
  const families = extensible.map(shape => catalog.subtypesOf(shape));
  const subtypes = families.flatMap(family => family.shapes);
  const inSubtype = resolveIn(subtypes, use, catalog);
  if (inSubtype) return { ...inSubtype, type: atMost(inSubtype.type, trust) };
  if (trust === 'guess' || [...shapes, ...subtypes].some(shape => shape.view?.isComplete === false)) return NOT_KNOWN;
  if (use.kind !== 'call' && shapes.some(shape => hasBeanInfo(shape, catalog))) return NOT_KNOWN;
  return { ...NOT_KNOWN, outcome: 'absent', mayBeElsewhere: trust === 'likely' || families.some(each => !each.areAll) };
}

export function takes(method: Member, count: number): boolean {
  return method.isVarargs ? count >= method.parameters.length - 1 : count === method.parameters.length;
}

/** Such a class may name a bean's properties in any way that it likes. */
function hasBeanInfo({ view }: Shape, catalog: TypeCatalog): boolean {
  const own = view?.supertypes.filter(({ name }) => !name.startsWith('java.')) ?? [];
  return own.map(({ name }) => catalog.shapeOf(`${name}BeanInfo`)).some(shape => shape !== undefined);
}

function resolveIn(shapes: readonly Shape[], use: MemberUse, catalog: TypeCatalog): Resolution | undefined {
  const found = shapes.map(shape => membersIn(shape, use, catalog));
  const members = [...new Map(found.flat().map(member => [member.key ?? member.name, member])).values()];
  const values =
    use.kind === 'call' ? [] : shapes.flatMap((shape, index) => (found[index]?.length ? [] : (shape.keyed ?? [])));
  if (members.length === 0 && values.length === 0) return undefined;
  return {
    outcome: members.length > 0 ? 'member' : 'key',
    members,
    isAmbiguous: found.some(overloads => overloads.length > 1),
    type: unionOf([...found.flat().map(member => member.type), ...values].map(typeFrom)),
  };
}

function membersIn(shape: Shape, use: MemberUse, catalog: TypeCatalog): Member[] {
  if (use.kind !== 'call') {
    const accessor = (use.kind === 'write' && shape.setters.get(use.name)) || shape.properties.get(use.name);
    return accessor ? [accessor] : [];
  }
  const named = shape.methods.filter(method => method.name === use.name);
  const given = use.arguments;
  if (!given) return named;
  const callable = named.filter(method => takes(method, given.length));
  if (callable.length < 2 || given.some(argument => argument.candidates.length !== 1)) return callable;
  const scores = callable.map(method => fitOf(method, given, catalog));
  return callable.filter((_, index) => scores[index] === Math.max(...scores));
}

/** EL prefers an exact type to a supertype, that to a coercion, and a fixed number of parameters to a variable one. */
function fitOf(method: Member, given: readonly ElType[], catalog: TypeCatalog): number {
  const fits = method.parameters.map(({ type }, index): number => {
    const wanted = boxed(erasureOf(type));
    const actual = given[index]?.candidates[0] ?? OBJECT;
    if (erasureOf(actual) === wanted) return 4;
    if (wanted === OBJECT) return 2;
    const view = catalog.shapeOf(actual)?.view;
    if (view && extendsType(view, wanted)) return 3;
    const isNumeric =
      view && extendsType(view, 'java.lang.Number') && /^(?:int|long|short|byte|double|float)$/.test(type);
    return isNumeric ? 1 : 0;
  });
  return fits.reduce((sum, fit) => sum + fit, method.isVarargs ? -0.5 : 0);
}
