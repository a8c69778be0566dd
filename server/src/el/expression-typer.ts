import type { TypeCatalog } from '../application/types/catalog.js';
import { resolveMember, takes, type MemberUse } from '../application/types/members.js';
import { CLASS, contentsOf, isOwnType, LAMBDA, RESULT, STREAM } from '../application/types/own-types.js';
import type { Member } from '../application/types/shape.js';
import { capitalized } from '../java/bean-names.js';
import {
  atMost,
  BOOLEAN,
  containerOf,
  mapType,
  OBJECT,
  typeFrom,
  unionOf,
  UNKNOWN,
  type ElType,
} from '../java/el-type.js';
import type * as El from '../languages/jsp/el/tree.js';
import type { AttributeScope } from '../languages/plugins/api/tags.js';
import { Excerpt } from '../text/excerpt.js';
import { scopeNamed } from './implicit-objects.js';
import type { Binding, Findings } from './model.js';
import { typeOfLiteral, typeOfOperation } from './operators.js';

/** What an expression sees from where it stands in its page. */
export interface Surroundings {
  readonly catalog: TypeCatalog;
  readonly findings: Findings;
  /** A deferred expression may name a method without calling it. */
  readonly isDeferred: boolean;
  /** Set in a framework's property path, to the type that it starts from. */
  readonly root: ElType | undefined;
  /** In such a path, a setter or a public field will do in place of a getter. */
  readonly isLenient: boolean;
  bind(name: Excerpt, scope?: AttributeScope): Binding;
  methodsOf(call: El.FunctionCall): readonly Member[];
}

type Parameters = ReadonlyMap<string, Binding>;
type MemberNode = El.Property | El.Index;

const HANDS_OUT_ELEMENTS = /^(?:native\.|java\.util\.(?:Optional|stream\.Stream|List|Set|Collection)<)/;

/** Types one expression, and notes in the findings what each name in it stands for. */
export class ExpressionTyper {
  constructor(
    private readonly surroundings: Surroundings,
    private readonly parameters: Parameters = new Map(),
  ) {}

  typeOf(node: El.ElExpression): ElType {
    const type = this.infer(node);
    this.surroundings.findings.types.set(node, type);
    return type;
  }

  private infer(node: El.ElExpression): ElType {
    switch (node.kind) {
      case 'literal':
        return typeOfLiteral(node);
      case 'name':
        return this.refer(node.name);
      case 'property':
      case 'index':
        return this.select(node, 'read');
      case 'call':
        return this.call(node);
      case 'function':
        return this.callFunction(node);
      case 'lambda':
        this.apply(node, []);
        return typeFrom(LAMBDA);
      case 'unary': {
        const operand = this.typeOf(node.operand);
        return node.operator === '-' ? typeOfOperation(['-'], [operand]) : BOOLEAN;
      }
      case 'operation':
        return typeOfOperation(node.operators, this.typesOf(node.operands));
      case 'choice':
        return unionOf(this.typesOf([node.condition, node.whenTrue, node.whenFalse]).slice(1));
      case 'assignment':
        if (isMember(node.target)) this.select(node.target, 'write');
        else if (node.target.kind !== 'name') this.typeOf(node.target);
        return this.typeOf(node.value);
      case 'list':
      case 'set':
        return containerOf(
          node.kind === 'list' ? 'java.util.List' : 'java.util.Set',
          unionOf(this.typesOf(node.items)),
        );
      case 'map':
        return this.mapLiteral(this.typesOf(node.items));
      case 'sequence':
        return this.typesOf(node.items).at(-1) ?? UNKNOWN;
      case 'implied':
        return this.surroundings.root ?? UNKNOWN;
      case 'missing':
        return UNKNOWN;
    }
  }

  private typesOf(nodes: readonly El.ElExpression[]): ElType[] {
    return nodes.map(node => this.typeOf(node));
  }

  private mapLiteral(items: readonly ElType[]): ElType {
    const [key, value] = [0, 1].map(parity => {
      const { candidates, confidence } = unionOf(items.filter((_, index) => index % 2 === parity));
      return confidence === 'certain' && candidates.length === 1 ? candidates[0] : OBJECT;
    });
    return typeFrom(`java.util.Map<${key},${value}>`);
  }

  private refer(name: Excerpt, scope?: AttributeScope): ElType {
    const binding = (scope ? undefined : this.parameters.get(name.text)) ?? this.surroundings.bind(name, scope);
    this.surroundings.findings.references.push({ name, binding, isBare: !scope });
    return binding.type;
  }

  private select(node: MemberNode, kind: 'read' | 'write'): ElType {
    const { catalog, isDeferred } = this.surroundings;
    const receiver = this.typeOf(node.receiver);
    const name = this.memberNameOf(node);
    if (!name || (node.kind === 'index' && /^\d+$/.test(name.text))) {
      return mapType(receiver, candidate =>
        typeFrom(catalog.shapeOf(candidate)?.keyed ?? catalog.shapeOf(candidate)?.indexed),
      );
    }
    if (this.surroundings.root) return this.selectInPath(name, receiver);
    const scope = node.receiver.kind === 'name' ? scopeNamed(node.receiver.name.text) : undefined;
    if (scope) return this.refer(name, scope);
    const asProperty = { kind, name: name.text };
    const namesMethod = isDeferred && resolveMember(receiver, asProperty, catalog).outcome === 'absent';
    const asMethod = { kind: 'call', name: name.text } as const;
    const isMethod = namesMethod && resolveMember(receiver, asMethod, catalog).outcome === 'member';
    return this.access(name, receiver, isMethod ? asMethod : asProperty);
  }

  /** Frameworks that bind forms take either case for a property's first letter, and a record's accessor for a getter. */
  private selectInPath(name: Excerpt, receiver: ElType): ElType {
    const { catalog, isLenient } = this.surroundings;
    const members = catalog.shapesOf(receiver).flatMap(shape => shape.view?.members ?? []);
    const field = isLenient && members.find(member => member.kind === 'field' && member.name === name.text);
    const getter = `get${capitalized(name.text)}`;
    const getters = members.filter(
      member => member.name === getter || (isLenient && member.name === `is${capitalized(name.text)}`),
    );
    const isPlain = resolveMember(receiver, { kind: 'read', name: name.text }, catalog).outcome !== 'absent';
    // A dynamic bean declares its properties at run time, and an indexed or mapped property has a getter with a parameter.
    if (!isPlain && (field || getters.length > 0 || members.some(member => member.name === 'getDynaClass')))
      return field ? typeFrom(field.type) : UNKNOWN;
    const [first, rest] = [name.text.charAt(0), name.text.slice(1)];
    const uses: MemberUse[] = [
      ...[first, first.toLowerCase(), first.toUpperCase()].map(each => ({ kind: 'read' as const, name: each + rest })),
      ...(isLenient ? [{ kind: 'write' as const, name: name.text }] : []),
      { kind: 'call', name: name.text, arguments: [] },
    ];
    const isThere = (use: MemberUse): boolean => resolveMember(receiver, use, catalog).outcome !== 'absent';
    const use = uses.find(isThere) ?? { kind: 'read', name: name.text };
    return this.access(
      use.name === name.text ? name : Excerpt.of(name.at.file, use.name, name.at.start),
      receiver,
      use,
    );
  }

  /** Undefined where it is computed, or not yet typed. */
  private memberNameOf(node: MemberNode): Excerpt | undefined {
    if (node.kind === 'property') return node.name.text === '' ? undefined : node.name;
    this.typeOf(node.key);
    return node.key.kind === 'literal' && node.key.type === 'string' ? node.key.value : undefined;
  }

  private access(name: Excerpt, receiver: ElType, use: MemberUse): ElType {
    const resolution = resolveMember(receiver, use, this.surroundings.catalog);
    this.surroundings.findings.accesses.push({ name, use, receiver, resolution });
    return resolution.type;
  }

  private call({ callee, arguments: { values, closed } }: El.Call): ElType {
    if (!isMember(callee)) {
      const lambda = callee.kind === 'sequence' ? callee.items[0] : undefined;
      if (lambda?.kind === 'lambda') return this.apply(lambda, this.typesOf(values));
      this.typesOf([callee, ...values]);
      return UNKNOWN;
    }
    const receiver = this.typeOf(callee.receiver);
    const name = this.memberNameOf(callee);
    const given = values.map(value => (value.kind === 'lambda' ? UNKNOWN : this.typeOf(value)));
    const results = values.map((value, index) =>
      value.kind === 'lambda' ? this.apply(value, this.lambdaInputs(receiver, given.slice(0, index))) : undefined,
    );
    if (!name) return UNKNOWN;
    const type = this.access(name, receiver, { kind: 'call', name: name.text, arguments: closed ? given : undefined });
    return receiver.candidates.some(isOwnType) ? withResult(type, name.text, results.at(-1) ?? UNKNOWN, given) : type;
  }

  /** What a stream, an optional or a collection hands a lambda: its elements, after the seed where there is one. */
  private lambdaInputs(receiver: ElType, [seed]: readonly ElType[]): ElType[] {
    const element = mapType(receiver, candidate => {
      const shape = HANDS_OUT_ELEMENTS.test(candidate) ? this.surroundings.catalog.shapeOf(candidate) : undefined;
      return typeFrom(shape?.element ?? shape?.view?.supertypes[0]?.arguments[0]);
    });
    return [seed ? atMost(seed, 'guess') : element, element];
  }

  private apply(lambda: El.Lambda, inputs: readonly ElType[]): ElType {
    const parameters = new Map(this.parameters);
    for (const [index, name] of lambda.parameters.entries()) {
      const type = inputs[index] ?? UNKNOWN;
      parameters.set(name.text, { type, kinds: ['variable'], declaration: name, setAt: [name.at] });
      this.surroundings.findings.parameters.push({ name, type, visibleIn: lambda.body.at });
    }
    return new ExpressionTyper(this.surroundings, parameters).typeOf(lambda.body);
  }

  private callFunction(call: El.FunctionCall): ElType {
    const count = this.typesOf(call.arguments?.values ?? []).length;
    const methods = this.surroundings.methodsOf(call);
    this.surroundings.findings.functions.set(call, methods);
    const callable = methods.filter(method => takes(method, count));
    if (callable.length > 0) return unionOf(callable.map(method => typeFrom(method.type)));
    if (call.prefix || methods.length > 0) return UNKNOWN;
    // The name is a variable that holds a lambda, or a class whose constructor is called.
    return mapType(this.refer(call.name), candidate => typeFrom(contentsOf(candidate, CLASS)));
  }
}

function isMember(node: El.ElExpression): node is MemberNode {
  return node.kind === 'property' || node.kind === 'index';
}

/** The type of a call on a stream or an optional, now that it is known what the call's lambda gives. */
function withResult(declared: ElType, method: string, result: ElType, given: readonly ElType[]): ElType {
  if (method === 'orElse') return unionOf([declared, ...given]);
  if (method === 'orElseGet') return unionOf([declared, result]);
  if (method === 'flatMap') return result.candidates.some(isOwnType) ? result : containerOf(STREAM, UNKNOWN);
  return mapType(declared, candidate => {
    if (candidate === RESULT) return result;
    return candidate.endsWith(`<${RESULT}>`)
      ? containerOf(candidate.slice(0, candidate.indexOf('<')), result)
      : typeFrom(candidate);
  });
}
