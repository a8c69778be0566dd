import { IMPLICIT_NAMES, scopeNamed } from '../../el/implicit-objects.js';
import { termOf, type Term } from '../../el/precedence.js';
import { momentAt, type Evaluation, type Moment } from '../../el/timeline.js';
import { jstlPrefixOf } from '../../frameworks/jstl/roles.js';
import { SCOPES } from '../../frameworks/tag-table.js';
import { carriedBy, escapeBy } from '../../frameworks/taint/calls.js';
import { carriesFirstArgument } from '../../frameworks/taint/tags.js';
import type { Call, ElExpression, FunctionCall, Index, Name, Property } from '../../languages/jsp/el/tree.js';
import type { AttributeScope } from '../../languages/plugins/api/tags.js';
import { checkedBy, pathOf } from './el-guards.js';
import { either, entering, escaped, joined, mayEscapeByReplacing, UNKNOWN_CONTENT, type Content } from './trace.js';

const SOURCES: readonly (readonly [RegExp, string])[] = [
  [/^param(?:Values)?(?:\.|$)/, 'A request parameter'],
  [/^header(?:Values)?(?:\.|$)/, 'A request header'],
  [/^cookie\.[^]*\.value$/, 'A cookie'],
  [/^pageContext\.request\.(?:queryString|pathInfo)$/, 'A part of the URL'],
  [/^requestScope\.\w+\.servlet\.forward\.query_string$/, 'A part of the URL'],
];

export type AttributeReader = (name: string, scopes: readonly AttributeScope[], moment: Moment) => Content;

/** The request data in one expression. `checked` are the paths that the conditions around it vouch for. */
export class ElContents {
  constructor(
    private readonly evaluation: Evaluation,
    private readonly checked: readonly string[],
    private readonly attribute: AttributeReader,
  ) {}

  of(node: ElExpression | Term): Content {
    const term = node.kind === 'binary' ? node : termOf(node);
    switch (term.kind) {
      case 'literal':
        return { text: term.value.text, traces: [] };
      case 'binary':
        return term.operator === '+=' ? joined([this.of(term.left), this.of(term.right)]) : UNKNOWN_CONTENT;
      case 'choice':
        return either([
          this.where(term.condition, true).of(term.whenTrue),
          this.where(term.condition, false).of(term.whenFalse),
        ]);
      case 'function':
        return this.ofFunction(term);
      case 'call':
        return this.ofCall(term);
      case 'name':
      case 'property':
      case 'index':
        return this.ofPath(term);
      default:
        return UNKNOWN_CONTENT;
    }
  }

  private where(condition: ElExpression, outcome: boolean): ElContents {
    return new ElContents(this.evaluation, [...this.checked, ...checkedBy(condition, outcome)], this.attribute);
  }

  private ofPath(term: Name | Property | Index): Content {
    const path = pathOf(term);
    if (path !== undefined && this.checked.includes(path)) return UNKNOWN_CONTENT;
    const [root = '', ...keys] = path?.split('.') ?? [];
    const source = SOURCES.find(([pattern]) => pattern.test(path ?? ''))?.[1];
    if (source) {
      const parameter = root.startsWith('param') ? keys.join('.') : undefined;
      return entering({ kind: 'request', parameter }, { at: term.at, message: `${source} is read.` });
    }
    const moment = momentAt(this.evaluation, term.at.start);
    if (term.kind === 'name')
      return IMPLICIT_NAMES.includes(root) ? UNKNOWN_CONTENT : this.attribute(root, SCOPES, moment);
    const receiver = termOf(term.receiver);
    const scope = receiver.kind === 'name' ? scopeNamed(root) : undefined;
    if (scope) return this.attribute(keys.join('.'), [scope], moment);
    if (IMPLICIT_NAMES.includes(root) && !scopeNamed(root)) return UNKNOWN_CONTENT;
    // An element of an array of values, or an entry of the parameters.
    const isPart = term.kind === 'index' || /^(?:key|value)$/.test(term.name.text);
    const inner = isPart ? this.of(receiver).traces.filter(({ origin }) => origin.kind === 'request') : [];
    if (inner.length > 0) return { ...UNKNOWN_CONTENT, traces: inner };
    const value = { kind: 'evaluated', evaluation: this.evaluation, node: term } as const;
    return entering({ kind: 'stored', value }, { at: term.at, message: 'Stored text is read.' });
  }

  private ofFunction({ prefix, name: { text: name }, arguments: given }: FunctionCall): Content {
    const [first = UNKNOWN_CONTENT, second = UNKNOWN_CONTENT] = (given?.values ?? []).map(value => this.of(value));
    const uri = this.evaluation.taglibs.get(prefix?.text ?? '')?.library?.uri;
    const escape = escapeBy({ name, owners: [] });
    const isHarmlessReplacement = name === 'replace' && jstlPrefixOf(uri) && !mayEscapeByReplacing(second.text);
    return escape || isHarmlessReplacement || carriesFirstArgument(uri, name)
      ? escaped(first, escape)
      : UNKNOWN_CONTENT;
  }

  private ofCall({ at, callee, arguments: { values } }: Call): Content {
    if (callee.kind !== 'property') return UNKNOWN_CONTENT;
    const name = callee.name.text;
    const given = values.map(value => this.of(value));
    if (pathOf(termOf(callee.receiver)) === 'pageContext.request' && /^get(?:Parameter|Header|QueryString)$/.test(name))
      return entering({ kind: 'request', parameter: given[0]?.text }, { at, message: 'Request data is read.' });
    const carried = carriedBy({ name, owners: ['java.lang.String'] });
    if (carried === 'all') return joined([this.of(callee.receiver), ...given]);
    return carried === 'receiver' ? this.of(callee.receiver) : UNKNOWN_CONTENT;
  }
}
