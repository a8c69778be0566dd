import { accessorOf } from '../../java/bean-names.js';
import type { LoadedClass } from '../../jdwp/loaded-class.js';
import { nameOfSignature, simpleNameOf, type Signature } from '../../jdwp/signatures.js';
import { asObject } from '../../jdwp/values.js';
import { isReservedInJava, javaTokens, type JavaToken } from '../../text/java-tokens.js';
import { UserError } from '../../text/user-error.js';
import { isGeneratedName } from '../classes/jasper-code.js';
import { ATTRIBUTE_SCOPES, attributeNames, elementsOfCollection } from './attributes.js';
import { call, methodsNamed } from './calls.js';
import { EL_IMPLICIT_OBJECTS, isEl } from './el.js';
import type { Evaluator } from './evaluator.js';
import type { Environment } from './java/environment.js';
import { qualifierOf } from './java/meanings.js';
import { parseJava } from './java/parse.js';
import type { Expression } from './java/tree.js';
import { IMPLICIT_OBJECTS } from './names.js';

export interface Proposal {
  readonly label: string;
  readonly kind: 'variable' | 'field' | 'method' | 'property' | 'class';
  readonly detail?: string;
}

interface Receiver {
  readonly type: LoadedClass;
  readonly isStatic: boolean;
}

/** What can stand at the end of `text`, in place of the `typed` characters of the name begun there. */
export async function complete(evaluator: Evaluator, text: string): Promise<{ typed: number; proposals: Proposal[] }> {
  // EL's names, strings and brackets are near enough to Java's for this.
  const tokens = javaTokens(text);
  const last = tokens.at(-1);
  const isInProse = last?.end === text.length && (!last.closed || last.text.startsWith('//'));
  if (isInProse) return { typed: 0, proposals: [] };
  const begun = last?.kind === 'word' && last.end === text.length ? last.text : '';
  const before = tokens.slice(0, begun ? -1 : undefined).filter(token => token.kind !== 'comment');
  const dot = before.pop();
  const receiver = dot?.text === '.' ? text.slice(startOfChain(before) ?? dot.start, dot.start) : undefined;
  const found = await (isEl(text) ? inEl(evaluator, receiver) : inJava(evaluator, receiver, begun)).catch(
    (error: unknown) => {
      // What is typed so far need not make sense.
      if (error instanceof UserError) return [];
      throw error;
    },
  );
  const fitting = found.filter(
    ({ label }) => label.toLowerCase().startsWith(begun.toLowerCase()) && !isGeneratedName(label),
  );
  const proposals = new Map(fitting.reverse().map(proposal => [`${proposal.label} ${proposal.kind}`, proposal]));
  return {
    typed: begun.length,
    proposals: [...proposals.values()].sort((a, b) => a.label.localeCompare(b.label, 'en')),
  };
}

/** Where the names, calls and indexes start that lead up to the last token. */
function startOfChain(tokens: readonly JavaToken[]): number | undefined {
  let first: JavaToken | undefined;
  let open = 0;
  for (const token of tokens.toReversed()) {
    if (open === 0 && !continuesChain(token, first)) break;
    if (token.text === ')' || token.text === ']') open++;
    else if (token.text === '(' || token.text === '[') open--;
    first = token;
  }
  return first?.start;
}

function continuesChain({ kind, text }: JavaToken, next: JavaToken | undefined): boolean {
  // Before a name, a bracket ends a cast or a condition, and a word belongs to the statement.
  if (next && next.kind !== 'symbol') return text === '.' || text === 'new';
  if (kind === 'symbol') return text === ']' || (text === ')' && next?.text !== '(');
  return next?.text !== '(' || !isReservedInJava(text);
}

const shortName = (signature: Signature): string => simpleNameOf(nameOfSignature(signature));

async function inJava(evaluator: Evaluator, chain: string | undefined, begun: string): Promise<Proposal[]> {
  const environment = await evaluator.environment();
  const { runtime, names } = environment;
  if (chain !== undefined) {
    const parsed = parseJava(chain);
    const [statement] = parsed.kind === 'block' ? parsed.statements : [];
    const receiver =
      statement?.kind === 'return' && statement.value && (await receiverOf(statement.value, environment));
    return receiver ? membersOf(receiver) : [];
  }
  const { scope } = names;
  const enclosures = await names.enclosures(runtime);
  const classes = (await names.types.imports()).filter(name => /\.\p{Lu}\w*$/u.test(name));
  // The list of all classes is long, so it waits for a capital.
  if (/^\p{Lu}/u.test(begun)) classes.push(...(await names.types.importedOnDemand()));
  return [
    ...scope.userLocals.map(({ name, signature = '' }): Proposal => ({
      label: name,
      kind: 'variable',
      detail: shortName(signature),
    })),
    ...(scope.frame.map.isPage ? [...IMPLICIT_OBJECTS.keys()] : []).map((label): Proposal => ({
      label,
      kind: 'variable',
    })),
    ...(await Promise.all(enclosures.map(({ type, instance }) => membersOf({ type, isStatic: !instance })))).flat(),
    ...classes.map((name): Proposal => ({ label: simpleNameOf(name), kind: 'class', detail: name })),
  ];
}

/** Typing must not run the user's methods, so from the first call on, declared types stand in for values. */
async function receiverOf(expression: Expression, environment: Environment): Promise<Receiver | undefined> {
  const { runtime, names } = environment;
  const instanceOf = async (signature: Signature | undefined): Promise<Receiver | undefined> => {
    const type = signature && signature.length > 1 ? await runtime.findClass(nameOfSignature(signature)) : undefined;
    return type && { type, isStatic: false };
  };
  if (isPlainChain(expression)) {
    const { type, instance } = await qualifierOf(expression, environment);
    return { type, isStatic: !instance };
  }
  if (expression.kind === 'cast' || expression.kind === 'new')
    return instanceOf(await names.types.signatureOf(runtime, expression.type));
  if (expression.kind === 'index')
    return instanceOf((await receiverOf(expression.array, environment))?.type.signature.slice(1));
  if (expression.kind !== 'call' && expression.kind !== 'member') return undefined;
  const owner = expression.target
    ? await receiverOf(expression.target, environment)
    : await names.ownerOfMethod(runtime, expression.name);
  if (expression.kind === 'member') return instanceOf((await owner?.type.field(expression.name))?.signature);
  const overloads = owner ? await methodsNamed(owner.type, expression.name) : [];
  return instanceOf(
    (overloads.find(method => method.parameters.length === expression.args.length) ?? overloads[0])?.returnType,
  );
}

function isPlainChain(expression: Expression): boolean {
  if (expression.kind === 'member') return isPlainChain(expression.target);
  if (expression.kind === 'index') return isPlainChain(expression.array) && isPlainChain(expression.index);
  return ['name', 'this', 'string', 'literal', 'type'].includes(expression.kind);
}

async function membersOf({ type, isStatic }: Receiver): Promise<Proposal[]> {
  const [fields, methods] = await Promise.all([type.allFields(), type.allMethods()]);
  const isOffered = (member: (typeof fields)[number]): boolean =>
    !member.is('synthetic') && !member.name.startsWith('<') && (!isStatic || member.is('static'));
  return [
    ...(type.signature.startsWith('[') ? [{ label: 'length', kind: 'field', detail: 'int' } as const] : []),
    ...fields
      .filter(isOffered)
      .map((field): Proposal => ({ label: field.name, kind: 'field', detail: shortName(field.signature) })),
    ...methods.filter(isOffered).map(({ name, parameters, returnType }): Proposal => ({
      label: name,
      kind: 'method',
      detail: `(${parameters.map(shortName).join(', ')}): ${shortName(returnType)}`,
    })),
  ];
}

async function inEl(evaluator: Evaluator, chain: string | undefined): Promise<Proposal[]> {
  const scope = await evaluator.scope();
  const { runtime } = scope;
  if (chain !== undefined) return chain.includes('(') ? [] : propertiesOf(evaluator, chain);
  const labels = [...EL_IMPLICIT_OBJECTS, ...scope.userLocals.map(slot => slot.name)];
  const pageContext = await scope.pageContext();
  for (const attributes of pageContext ? ATTRIBUTE_SCOPES : []) {
    if (pageContext) labels.push(...(await attributeNames(runtime, pageContext, attributes)).map(({ name }) => name));
  }
  return labels.filter(isElName).map(label => ({ label, kind: 'variable' }));
}

function isElName(name: string): boolean {
  return /^[\p{L}_$][\p{L}\p{N}_$]*$/u.test(name);
}

async function propertiesOf(evaluator: Evaluator, chain: string): Promise<Proposal[]> {
  const { runtime } = await evaluator.scope();
  const object = asObject(await evaluator.evaluate(`\${${chain}}`));
  if (!object) return [];
  const type = await runtime.heap.classOf(object);
  if (await type.isSubtypeOf('java.util.Map')) {
    const keys = await elementsOfCollection(runtime, await call(runtime, object, 'keySet'));
    const labels = await Promise.all(keys.filter(key => key.tag === 's').map(key => runtime.text(key)));
    return labels.filter(isElName).map(label => ({ label, kind: 'property' }));
  }
  return (await type.allMethods()).flatMap((method): Proposal[] => {
    const { prefix = 'set', property: label = '' } = accessorOf(method.name) ?? {};
    const isGetter = prefix !== 'set' && method.is('public') && !method.is('static') && method.parameters.length === 0;
    if (!isGetter || label === 'class') return [];
    return [{ label, kind: 'property', detail: shortName(method.returnType) }];
  });
}
