import type { Assignment, Evaluation, Moment, Timeline } from '../../el/timeline.js';
import { jstlNameOf } from '../../frameworks/jstl/roles.js';
import { givesResponseWriter, sinkOf } from '../../frameworks/taint/calls.js';
import {
  attributeBehindVariable,
  outputOfTag,
  sinkOfTag,
  usualNameOf,
  writesItsBody,
} from '../../frameworks/taint/tags.js';
import type { FlowValue, ValueId } from '../../java/questions/flows.js';
import type { El, Script } from '../../languages/jsp/syntax/tree.js';
import {
  childrenOf,
  literalOf,
  tagAttribute,
  type JspUnit,
  type Tag,
  type TagAttribute,
  type UnitNode,
} from '../../languages/jsp/unit/unit.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import type { Excerpt } from '../../text/excerpt.js';
import type { FilePath } from '../../text/paths.js';
import { encloses, spanKey, type FileSpan } from '../../text/span.js';
import { outputBefore } from '../support/output.js';
import { ElContents } from './el-contents.js';
import { checkedBy } from './el-guards.js';
import type { JavaContents } from './java-contents.js';
import {
  continued,
  either,
  entering,
  escaped,
  joined,
  passing,
  UNKNOWN_CONTENT,
  type Content,
  type Sink,
  type Trace,
} from './trace.js';

/** A value that a unit hands to a tag file. */
export interface TagArgument {
  readonly tagFile: FilePath;
  readonly name: string;
  readonly at: FileSpan;
  readonly traces: readonly Trace[];
}

interface Surroundings {
  /** The paths in EL that the tests around a node vouch for. */
  readonly checked: readonly string[];
  /** False within a tag that may escape or capture its body. */
  readonly isWritten: boolean;
}

/** How data flows within one unit, through its EL, its tags and its Java. It reads no other file. */
export class PageFlows {
  readonly sinks: Sink[] = [];
  readonly tagArguments: TagArgument[] = [];
  /** What `jsp:param` and `c:param` hand to the pages that this one includes. */
  readonly parameters: { readonly name: string; readonly traces: readonly Trace[] }[] = [];
  /** What is stored in attributes, by the place of the attribute's name. */
  private readonly stored = new Map<string, Content>();
  private readonly evaluations: ReadonlyMap<Excerpt, Evaluation>;
  private readonly calls: readonly { readonly call: FlowValue; readonly at: FileSpan }[];

  constructor(
    private readonly unit: JspUnit,
    private readonly timeline: Timeline,
    private readonly java: JavaContents | undefined,
    private readonly isLayout: (tagFile: FilePath) => boolean,
  ) {
    this.evaluations = new Map(timeline.evaluations.map(evaluation => [evaluation.code, evaluation]));
    // The call around an expression is scaffolding, so a call is placed by its last argument.
    this.calls = (java?.calls ?? []).flatMap(call => {
      const at = call.parts.length > 1 ? java?.placeOf(java.flows.values[call.parts.at(-1) ?? 0]) : undefined;
      return at ? { call, at } : [];
    });
    this.visitAll(unit.nodes, { checked: [], isWritten: true });
  }

  storedAt(name: FileSpan): Content | undefined {
    return this.stored.get(spanKey(name));
  }

  /** Gives what the nodes write. */
  private visitAll(nodes: readonly UnitNode[], around: Surroundings): Content {
    return joined(nodes.map(node => this.visit(node, around)));
  }

  private visit(node: UnitNode, around: Surroundings): Content {
    switch (node.kind) {
      case 'text':
        return { text: node.content.text, traces: [] };
      case 'el':
        return this.write(node, node.code.trim().at, this.ofEl(node, around), around);
      case 'scriptlet':
      case 'declaration':
      case 'expression':
        return this.visitScript(node, around);
      case 'tag':
        return this.visitTag(node, around);
      case 'markup':
        return this.visitAll([...node.element.attributes.flatMap(({ parts }) => parts), ...node.children], around);
      default:
        return this.visitAll(childrenOf(node), around);
    }
  }

  private write(node: UnitNode, at: FileSpan, content: Content, { isWritten }: Surroundings, before = ''): Content {
    const { traces } = content;
    if (isWritten && traces.length > 0) {
      const { unit } = this;
      this.sinks.push({ kind: 'output', at, traces, output: () => outputBefore(node, unit).write(before) });
    }
    return content;
  }

  private visitScript(script: Script, around: Surroundings): Content {
    const { java } = this;
    if (!java) return UNKNOWN_CONTENT;
    let written = '';
    for (const call of this.callsIn(script)) {
      const [receiver = 0, first = 0, second] = call.parts;
      const isToResponse = (): boolean =>
        java.ancestorsOf(receiver).some(each => givesResponseWriter(java.callOf(each)));
      const kind =
        sinkOf(java.callOf(call)) ??
        (/^(?:print|println|printf|format|write|append)$/.test(call.name ?? '') && isToResponse()
          ? 'output'
          : undefined);
      const key = java.placeOf(java.flows.values[first]);
      if (call.name === 'setAttribute' && key) this.storeFromJava(key, this.ofJava(second, script));
      if (kind && kind !== 'output' && key)
        this.sinks.push({ kind, at: key, traces: this.ofJava(first, script).traces });
      const shown = /^(?:printf|format)$/.test(call.name ?? '') ? call.parts.slice(1) : [first];
      for (const operand of kind === 'output' ? shown.flatMap(part => java.operandsOf(part)) : []) {
        const at = java.placeOf(java.flows.values[operand]);
        const content = this.ofJava(operand, script);
        if (at) this.write(script, at, content, around, written);
        written += content.text;
      }
    }
    return script.kind === 'expression' ? this.ofExpression(script) : { text: '', traces: [] };
  }

  private storeFromJava(key: FileSpan, content: Content): void {
    const assignments = [...this.timeline.assignments.values()].flat();
    for (const { at, name } of assignments)
      if (at.file === key.file && encloses(key, at)) this.store(at, name, content);
  }

  private store(at: FileSpan, name: string, content: Content): void {
    this.stored.set(spanKey(at), passing(content, { at, message: `It is stored in '${name}'.` }));
  }

  private visitTag(tag: Tag, around: Surroundings): Content {
    const name = usualNameOf(tag);
    const valueOf = (attribute: string): Content => this.ofAttribute(tagAttribute(tag, attribute), around);
    const variable = literalOf(tag, 'var');
    const behind = attributeBehindVariable(tag);
    const takesBody = name === 'c:set' && !tagAttribute(tag, 'value');
    if (variable && behind && !takesBody) this.store(variable.at, variable.text, valueOf(behind));
    if (name === 'jsp:param' || name === 'c:param') {
      const parameter = literalOf(tag, 'name');
      const step = parameter && { at: parameter.at, message: `It is handed on as the parameter '${parameter.text}'.` };
      if (parameter) this.parameters.push({ name: parameter.text, traces: passing(valueOf('value'), step).traces });
    }
    this.noteTagArguments(tag, around);
    const body = this.visitBody(tag, around);
    if (variable && takesBody) this.store(variable.at, variable.text, body);

    const sink = sinkOfTag(tag);
    const given = sink && tagAttribute(tag, sink.attribute);
    if (sink)
      this.sinks.push({
        kind: sink.kind,
        at: given?.written?.value?.at ?? tag.element.name.at,
        traces: (given ? valueOf(sink.attribute) : body).traces,
      });
    const output = outputOfTag(tag);
    const at = output && tagAttribute(tag, output.attribute)?.written?.value?.at;
    if (output && at) return this.write(tag, at, escaped(valueOf(output.attribute), output.escape), around);
    return writesItsBody(tag) ? body : UNKNOWN_CONTENT;
  }

  private noteTagArguments(tag: Tag, around: Surroundings): void {
    const tagFile = tag.declaration?.tagFile?.file;
    if (tagFile === undefined || !around.isWritten) return;
    for (const attribute of tag.attributes) {
      const { traces } = this.ofAttribute(attribute, around);
      const at = attribute.written?.value?.at ?? attribute.name.at;
      if (traces.length > 0) this.tagArguments.push({ tagFile, name: attribute.name.text, at, traces });
    }
  }

  private visitBody(tag: Tag, around: Surroundings): Content {
    const tagFile = tag.declaration?.tagFile?.file;
    const isWritten = around.isWritten && (tagFile === undefined ? writesItsBody(tag) : this.isLayout(tagFile));
    let checked = [...around.checked, ...this.checkedByTest(tag, true)];
    const parts = tag.body.map(node => {
      const content = this.visit(node, { checked, isWritten });
      if (node.kind === 'tag' && usualNameOf(node) === 'c:when')
        checked = [...checked, ...this.checkedByTest(node, false)];
      return content;
    });
    return joined(parts);
  }

  private checkedByTest(tag: Tag, outcome: boolean): string[] {
    const value = jstlNameOf(tag) ? tagAttribute(tag, 'test')?.value : undefined;
    const [only] = value?.kind === 'el' ? value.parts : [];
    const test = only?.kind === 'el' ? this.evaluations.get(only.code) : undefined;
    return test ? checkedBy(test.expression, outcome) : [];
  }

  private ofAttribute(attribute: TagAttribute | undefined, around: Surroundings): Content {
    const value = attribute?.value;
    const silent = { ...around, isWritten: false };
    if (value?.kind === 'literal') return { text: value.text.text, traces: [] };
    if (value?.kind === 'expression') return this.ofExpression(value.script);
    if (value?.kind === 'body') return this.visitAll(value.tag.body, silent);
    return value?.kind === 'el' ? this.visitAll(value.parts, silent) : UNKNOWN_CONTENT;
  }

  private ofEl({ code }: El, { checked }: Surroundings): Content {
    const evaluation = this.evaluations.get(code);
    if (!evaluation?.isSound || evaluation.isDeferred) return UNKNOWN_CONTENT;
    return new ElContents(evaluation, checked, (...read) => this.ofName(...read)).of(evaluation.expression);
  }

  private ofName(name: string, scopes: readonly AttributeScope[], moment: Moment): Content {
    const contents: Content[] = [];
    for (const scope of scopes) {
      const { assignments, isSure } = this.timeline.reaching(name, scope, moment);
      contents.push(...assignments.map(assignment => this.ofAssignment(assignment)));
      if (isSure) return either(contents);
    }
    // A page that sets it in some branch may be replacing just the values that are not safe.
    return contents.length > 0 ? either(contents) : entering({ kind: 'attribute', name, scopes });
  }

  private ofAssignment({ at, name }: Assignment): Content {
    const isArgument = this.unit.directives.some(
      each => each.name.text === 'attribute' && each.at.file === at.file && encloses(each.at, at),
    );
    return isArgument ? entering({ kind: 'argument', name }) : (this.storedAt(at) ?? UNKNOWN_CONTENT);
  }

  private callsIn({ code }: Script): FlowValue[] {
    return this.calls.flatMap(({ call, at }) => (at.file === code.at.file && encloses(code.at, at) ? call : []));
  }

  /** The scaffolding's call around it is the last to end. */
  private ofExpression(script: Script): Content {
    const outermost = this.callsIn(script).findLast(call => !this.java?.placeOf(call));
    return this.ofJava(outermost?.parts.at(-1), script);
  }

  /** What the page itself has stored takes the place of an attribute. */
  private ofJava(id: ValueId | undefined, { at }: Script): Content {
    const { text, traces } = this.java?.contentOf(id) ?? UNKNOWN_CONTENT;
    const resolve = (trace: Trace): Trace[] => {
      const { origin } = trace;
      if (origin.kind !== 'attribute') return [trace];
      const own = this.timeline.assignments.get(origin.name)?.filter(each => origin.scopes.includes(each.scope)) ?? [];
      const latest = own.findLast(each => each.at.file !== at.file || each.at.start < at.end);
      return latest ? this.ofAssignment(latest).traces.map(each => continued(each, trace)) : [trace];
    };
    return { text, traces: traces.flatMap(resolve) };
  }
}
