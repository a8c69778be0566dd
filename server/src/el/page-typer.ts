import { configuredClassesOf } from '../application/configured-classes.js';
import type { TypeCatalog } from '../application/types/catalog.js';
import { CLASS } from '../application/types/own-types.js';
import type { Member } from '../application/types/shape.js';
import { atMost, erasureOf, mapType, typeFrom, unionOf, UNKNOWN, type ElType } from '../java/el-type.js';
import type { FunctionCall } from '../languages/jsp/el/tree.js';
import { parseSignature, type FunctionDeclaration } from '../languages/jsp/taglib/model.js';
import type { JspUnit } from '../languages/jsp/unit/unit.js';
import type { AttributeScope } from '../languages/plugins/api/tags.js';
import { ExpressionTyper } from './expression-typer.js';
import { Findings } from './model.js';
import { Names, type Outside } from './names.js';
import { momentAt, type Evaluation, type Timeline, type Value } from './timeline.js';

/** Expressions that wait for each other's types, which only loops bring about. */
const MAX_WAITING = 12;

/** The EL of one unit, typed on demand. It lasts for one run of a computation under `Lookups.settle`. */
export class PageTyper {
  readonly names: Names;
  private readonly typed = new Map<Evaluation, Findings>();
  private waiting = 0;

  constructor(
    readonly unit: JspUnit,
    readonly timeline: Timeline,
    readonly catalog: TypeCatalog,
    outside: Outside,
  ) {
    this.names = new Names(this, outside);
  }

  findingsOf(evaluation: Evaluation): Findings {
    const known = this.typed.get(evaluation);
    if (known) return known;
    const findings = new Findings();
    this.typed.set(evaluation, findings);
    this.waiting++;
    new ExpressionTyper({
      catalog: this.catalog,
      findings,
      isDeferred: evaluation.isDeferred,
      root: evaluation.root && this.typeOf(evaluation.root),
      isLenient: evaluation.isLenient ?? false,
      bind: (name, scope?: AttributeScope) => this.names.bind(name, momentAt(evaluation, name.at.start), scope),
      methodsOf: call => this.methodsOf(call, evaluation),
    }).typeOf(evaluation.expression);
    this.waiting--;
    return findings;
  }

  typeOf(value: Value): ElType {
    switch (value.kind) {
      case 'typed':
        return value.type;
      case 'named': {
        const type = this.names.typeNamed(value.text);
        return type.candidates.length > 0 ? type : this.names.typeNamed(erasureOf(value.text));
      }
      case 'configured': {
        const model = this.names.outside.model();
        const classes = model && configuredClassesOf(value.root, this.unit, model);
        if (classes) return classes.length > 0 ? unionOf(classes.map(name => this.names.typeNamed(name))) : UNKNOWN;
        return model && value.otherwise ? this.typeOf(value.otherwise) : UNKNOWN;
      }
      case 'any':
        return unionOf(value.of.map(each => this.typeOf(each)));
      case 'doubtful':
        return atMost(this.typeOf(value.of), 'likely');
      case 'result':
        return this.names.outside.attributes()?.resultOfTag(value.handlerClass, value.attribute) ?? UNKNOWN;
      case 'element':
        return mapType(this.typeOf(value.of), candidate => {
          const { keyed, element } = this.catalog.shapeOf(candidate) ?? {};
          if (keyed !== undefined && value.mapGives === 'nothing') return UNKNOWN;
          return typeFrom(value.mapGives === 'values' ? (keyed ?? element) : element);
        });
      case 'evaluated':
        if (this.waiting >= MAX_WAITING && !this.typed.has(value.evaluation)) return UNKNOWN;
        return this.findingsOf(value.evaluation).types.get(value.node ?? value.evaluation.expression) ?? UNKNOWN;
    }
  }

  /** The method behind a function of a TLD. */
  methodsBehind({ className, signature }: FunctionDeclaration): Member[] {
    const { name, parameterTypes } = parseSignature(signature) ?? {};
    const methods = this.catalog.shapeOf(`${CLASS}<${className}>`)?.methods ?? [];
    const alike = methods.filter(method => method.name === name && method.parameters.length === parameterTypes?.length);
    const exact = alike.filter(({ parameters }) =>
      parameters.every(({ type }, index) => erasureOf(type) === parameterTypes?.[index]),
    );
    return exact.length > 0 ? exact : alike;
  }

  private methodsOf(call: FunctionCall, evaluation: Evaluation): readonly Member[] {
    if (!call.prefix) return this.names.importedStatics(call.name.text).filter(member => member.kind === 'method');
    const declaration = functionOf(call, evaluation);
    return declaration ? this.methodsBehind(declaration) : [];
  }
}

export function functionOf({ prefix, name }: FunctionCall, { taglibs }: Evaluation): FunctionDeclaration | undefined {
  return prefix && taglibs.get(prefix.text)?.library?.functions.get(name.text);
}
