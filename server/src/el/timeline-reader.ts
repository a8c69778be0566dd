import { addTo } from '../application/scans.js';
import { followsCondition } from '../frameworks/flows/view-tracer.js';
import type { ExpressionReference, Root } from '../frameworks/reference.js';
import { handlersFor } from '../frameworks/tag-references.js';
import { scopeIn } from '../frameworks/tag-table.js';
import { STRING, typeFrom, UNKNOWN } from '../java/el-type.js';
import { parseEl } from '../languages/jsp/el/parse.js';
import { nodesOf } from '../languages/jsp/el/tree.js';
import type { El, Script } from '../languages/jsp/syntax/tree.js';
import type { JspTranslation } from '../languages/jsp/translate/translation.js';
import {
  actionName,
  literalOf,
  tagAttribute,
  type JspUnit,
  type Tag,
  type UnitNode,
} from '../languages/jsp/unit/unit.js';
import type { TagHandler, TagVariable, ValueSource } from '../languages/plugins/api/tags.js';
import { Excerpt } from '../text/excerpt.js';
import { javaTokens } from '../text/java-tokens.js';
import { encloses, spanKey, type FileSpan } from '../text/span.js';
import { beanAccessOf } from './bean-access.js';
import { declaredVariablesIn } from './declared-variables.js';
import { justOpened } from './just-opened.js';
import { parsePropertyPath, propertyPathsOf } from './property-paths.js';
import type { ScriptFacts } from './script-facts.js';
import { tagFileVariablesOf } from './tag-file-variables.js';
import { declaredVariablesOf, handledVariablesOf } from './tag-variables.js';
import { Timeline, type Block, type Evaluation, type Moment, type Value } from './timeline.js';

const RUN_AT_MOST_ONCE = new Set(['if', 'choose', 'when', 'otherwise', 'catch']);
const MAY_NAME_A_VARIABLE = /^(?:id|uid|as|item|element|variable|attribute|result|bean)(?:Name)?$/;
const NO_VALUE: Value = { kind: 'typed', type: UNKNOWN };

export function readTimeline(
  translation: JspTranslation,
  handlers: readonly TagHandler[],
  scripts: ScriptFacts,
): Timeline {
  return new TimelineReader(translation, handlers, scripts).read();
}

class TimelineReader {
  private readonly timeline = new Timeline();
  private readonly latest = new Map<El, Evaluation>();
  private readonly scriptBlocks = new Set<Block>();
  private readonly paths = new Map<Tag | undefined, ExpressionReference[]>();
  private readonly pathsByPlace = new Map<string, Evaluation>();
  private position = 0;
  private block: Block = { parent: undefined, start: 0, end: Infinity, mayRepeat: false, isGuarded: false };

  constructor(
    private readonly translation: JspTranslation,
    private readonly handlers: readonly TagHandler[],
    private readonly scripts: ScriptFacts,
  ) {}

  private get unit(): JspUnit {
    return this.translation.unit;
  }

  read(): Timeline {
    this.timeline.hasUnnamed = this.scripts.hasUnnamed;
    this.timeline.mentions.push(...this.scripts.reads);
    for (const variable of tagFileVariablesOf(this.unit)) this.timeline.assign({ ...variable, ...this.now() });
    for (const path of propertyPathsOf(this.unit)) addTo(this.paths, path.tag, path);
    this.visitAll(this.unit.nodes);
    for (const path of this.paths.get(undefined) ?? []) this.visitPath(path);
    // A method that the page declares may set an attribute at any time.
    for (const { name, at } of this.scripts.writes) {
      if (!this.timeline.assignments.get(name)?.some(each => each.at === at)) this.timeline.suspects.add(name);
    }
    return this.timeline;
  }

  private visitAll(nodes: readonly UnitNode[]): void {
    for (const node of nodes) {
      if (node.kind === 'el') this.visitEl(node);
      else if (node.kind === 'tag') this.visitTag(node);
      else if (node.kind === 'scriptlet') this.visitScriptlet(node);
      else if (node.kind === 'inclusion') this.visitAll(node.children);
      else if (node.kind === 'markup')
        this.visitAll([...node.element.attributes.flatMap(each => each.parts), ...node.children]);
      else if (node.kind === 'comment' || node.kind === 'text') {
        for (const declared of declaredVariablesIn(node.content))
          this.timeline.declarations.set(declared.name, declared);
      }
    }
  }

  private visitEl(el: El): void {
    const live = this.unit.expressions.get(el) ?? justOpened(el, this.unit);
    if (!live) return;
    const { expression, problems, taglibs } = live;
    const evaluation = {
      position: ++this.position,
      block: this.block,
      expression,
      code: el.code,
      isSound: problems.length === 0,
      isDeferred: el.deferred,
      taglibs,
    };
    this.timeline.evaluations.push(evaluation);
    this.latest.set(el, evaluation);
    const assignments = /(?<![=!<>+])=(?!=)/.test(el.code.text)
      ? [...nodesOf(expression)].filter(node => node.kind === 'assignment')
      : [];
    for (const { target, value, at } of assignments.sort((a, b) => a.at.end - b.at.end)) {
      if (target.kind !== 'name') continue;
      this.timeline.assign({
        name: target.name.text,
        at: target.at,
        isLiteral: true,
        scope: 'page',
        value: { kind: 'evaluated', evaluation, node: value },
        block: this.block,
        position: evaluation.position + at.end - el.code.at.start,
      });
    }
    this.position += el.at.end - el.at.start;
  }

  private visitScriptlet({ code }: Script): void {
    const writes = this.scripts.writes.filter(({ at }) => at.file === code.at.file && encloses(code.at, at));
    if (writes.length === 0 && !/[{}]/.test(code.text)) return;
    for (const token of javaTokens(code.text)) {
      if (token.text === '{') this.scriptBlocks.add(this.open(true));
      else if (token.text === '}' && this.scriptBlocks.has(this.block)) this.close(this.block);
      for (let [write] = writes; write && code.indexOf(write.at.start) < token.end; [write] = writes) {
        const isDoubtful = followsCondition(code.text, token.start);
        this.timeline.assign({ ...write, ...this.now(), value: { kind: 'typed', type: write.type }, isDoubtful });
        writes.shift();
      }
    }
  }

  private visitTag(tag: Tag): void {
    this.visitAttributes(tag);
    for (const path of this.paths.get(tag) ?? []) this.visitPath(path);
    this.noteBean(tag);
    const variables = this.variablesOf(tag).map(variable => ({ variable, value: this.valueOf(variable, tag) }));
    const { localName } = tag.element;
    // The body of useBean already sees the bean, and an unknown tag may be a loop.
    const isEarly = ({ visible, type }: TagVariable): boolean =>
      visible === 'body' || actionName(tag) === 'useBean' || (type === undefined && tag.body.length > 0);

    const body = this.open(!RUN_AT_MOST_ONCE.has(localName), localName === 'catch');
    for (const { variable, value } of variables) if (isEarly(variable)) this.assign(variable, value, tag);
    for (const { value } of tag.attributes) if (value.kind === 'body') this.visitAll(value.tag.body);
    this.visitAll(tag.body);
    this.close(body);
    for (const { variable, value } of variables) if (variable.visible !== 'body') this.assign(variable, value, tag);
  }

  private visitAttributes({ attributes }: Tag): void {
    for (const { value, written } of attributes) {
      if (value.kind === 'el') this.visitAll(value.parts);
      else if (value.kind === 'literal') this.visitAll(written?.parts.filter(part => part.kind === 'el') ?? []);
      else if (value.kind === 'body') this.visitAttributes(value.tag);
    }
  }

  private visitPath({ text, root, isOptional, isLenient }: ExpressionReference): void {
    const value = this.valueOfRoot(root, text.at);
    const evaluation: Evaluation = {
      root: isOptional ? { kind: 'doubtful', of: value } : value,
      isLenient,
      ...this.now(),
      expression: parsePropertyPath(text),
      code: text,
      isSound: true,
      isDeferred: false,
      taglibs: new Map(),
    };
    this.timeline.evaluations.push(evaluation);
    this.pathsByPlace.set(spanKey(text.at), evaluation);
  }

  private valueOfRoot(root: Root, at: FileSpan): Value {
    switch (root.kind) {
      case 'el':
        return this.valueOfCode(root.code, at);
      case 'bean':
        return { kind: 'configured', root, otherwise: this.valueOfCode(root.name, at) };
      case 'form':
      case 'stack':
        return { kind: 'configured', root };
      case 'path': {
        const evaluation = this.pathsByPlace.get(spanKey(root.text.at));
        return evaluation ? { kind: 'evaluated', evaluation } : NO_VALUE;
      }
      case 'element':
        return {
          kind: 'element',
          of: this.valueOfRoot(root.of, at),
          mapGives: root.isOfCollection ? 'nothing' : 'entries',
        };
      case 'any':
        return { kind: 'any', of: root.of.map(each => this.valueOfRoot(each, at)) };
      case 'unknown':
        return NO_VALUE;
    }
  }

  /** EL that a tag implies, and that the page does not write. */
  private valueOfCode(text: string, { file, start }: FileSpan): Value {
    const code = Excerpt.of(file, text, start);
    const { expression, problems } = parseEl(code, this.unit.pagesVersion);
    const evaluation = {
      ...this.now(),
      expression,
      code: code.slice(0, 0),
      isSound: true,
      isDeferred: false,
      taglibs: new Map(),
    };
    return problems.length === 0 ? { kind: 'evaluated', evaluation } : NO_VALUE;
  }

  private noteBean(tag: Tag): void {
    const access = beanAccessOf(tag);
    if (!access) return;
    const { name } = access;
    this.timeline.beans.set(tag, this.valueFrom(name ? { expression: name.text } : { attribute: 'target' }, tag));
    if (name) this.timeline.mentions.push({ name: name.text, at: name.at, isLiteral: true, scope: 'page' });
  }

  private variablesOf(tag: Tag): TagVariable[] {
    const handlers = handlersFor(tag, this.unit, this.handlers);
    if (handlers.length === 0 && actionName(tag) === undefined) this.noteUnknown(tag);
    else if (tag.element.localName === 'remove') this.noteRemoval(tag);
    return handledVariablesOf(tag, handlers) ?? declaredVariablesOf(tag, this.translation.variables.of(tag));
  }

  private noteUnknown({ declaration, attributes }: Tag): void {
    // A tag file can set its caller's variables only by declaring them.
    if (declaration?.tagFile) return;
    if (declaration?.handlerClass) this.timeline.tagClasses.add(declaration.handlerClass);
    for (const { name, value } of attributes) {
      if (value.kind === 'literal' && MAY_NAME_A_VARIABLE.test(name.text)) this.timeline.suspects.add(value.text.text);
    }
  }

  private noteRemoval(tag: Tag): void {
    const name = literalOf(tag, 'var');
    const scope = scopeIn(literalOf(tag, 'scope')?.text);
    if (name) this.timeline.mentions.push({ name: name.text, at: name.at, isLiteral: true, scope });
  }

  private assign({ name, visible, scope = 'page' }: TagVariable, value: Value, tag: Tag): void {
    const literal = typeof name === 'string' ? undefined : literalOf(tag, name.attribute);
    const text = typeof name === 'string' ? name : literal?.text;
    if (typeof name !== 'string' && !literal && tagAttribute(tag, name.attribute)) this.timeline.hasUnnamed = true;
    if (!text) return;
    this.timeline.assign({
      position: ++this.position,
      block: this.block,
      name: text,
      at: literal?.at ?? tag.element.name.at,
      isLiteral: literal !== undefined,
      scope,
      value,
      endsWithBlock: visible === 'body',
    });
  }

  private valueOf({ name, type }: TagVariable, tag: Tag): Value {
    const handlerClass = tag.declaration?.handlerClass;
    if (!type)
      return handlerClass && typeof name !== 'string'
        ? { kind: 'result', handlerClass, attribute: name.attribute }
        : NO_VALUE;
    if (typeof type === 'string') return { kind: 'named', text: type };
    return 'sameAs' in type
      ? this.valueFrom(type.sameAs, tag)
      : { kind: 'element', of: this.valueFrom(type.elementOf, tag), mapGives: type.mapGives };
  }

  private valueFrom(source: ValueSource, tag: Tag): Value {
    if ('expression' in source) return this.valueOfCode(source.expression, tag.at);
    const value = tagAttribute(tag, source.attribute)?.value;
    if (!value || value.kind === 'missing') return NO_VALUE;
    // Where the container ignores EL, tags of the time of JSTL 1.0 evaluate it themselves.
    if (value.kind === 'literal' && value.text.text.includes('${')) return NO_VALUE;
    if (value.kind === 'expression') return { kind: 'typed', type: typeFrom(this.scripts.typeOf(value.script)) };
    const [only, ...others] = value.kind === 'el' ? value.parts : [];
    const evaluation = only?.kind === 'el' && others.length === 0 ? this.latest.get(only) : undefined;
    if (evaluation) return { kind: 'evaluated', evaluation };
    return { kind: 'typed', type: STRING, text: value.kind === 'literal' ? value.text.text : undefined };
  }

  private now(): Moment {
    return { position: ++this.position, block: this.block };
  }

  private open(mayRepeat: boolean, guards = false): Block {
    const parent = this.block;
    this.block = { parent, start: ++this.position, end: Infinity, mayRepeat, isGuarded: guards || parent.isGuarded };
    return this.block;
  }

  /** Also ends the scriptlets' blocks that were left open in it. */
  private close(block: Block): void {
    while (this.block !== block.parent && this.block.parent) {
      this.block.end = ++this.position;
      this.block = this.block.parent;
    }
  }
}
