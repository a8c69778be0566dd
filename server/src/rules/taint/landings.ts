import type { Finding, RuleContext } from '../rule.js';
import { isHtml } from '../support/output.js';
import type { Landing } from '../support/output-scanner.js';
import { findingsAt } from './request-data.js';
import type { Sink, Trace } from './trace.js';

const RUNS_URL = /^(?:(?:a|area) href|form action|\w+ formaction|(?:iframe|frame|script|embed) src|object data)$/;

/** Why data may run as a script where a trace takes it: the rest of a sentence that starts with what the data is. */
export function scriptingRiskOf({ escapes, before }: Trace, { output }: Sink): string | undefined {
  if (!output || escapes.some(escape => escape !== 'html')) return undefined;
  const landing = output().write(before).landing;
  const place = unprotectedPlaceOf(landing);
  if (escapes.length > 0) return place && `is escaped for HTML, which does not protect ${place}`;
  return `is written without escaping, which allows cross-site scripting. ${place ? `Escaping for HTML does not protect ${place}` : 'Write it with <c:out> or fn:escapeXml.'}`;
}

function unprotectedPlaceOf(landing: Landing): string | undefined {
  const script = 'a script. Escape it for JavaScript, or have the script read it from an attribute.';
  if (landing.kind === 'script') return script;
  if (landing.kind === 'tag') return 'the inside of a tag. Put it in a quoted attribute.';
  if (landing.kind !== 'attribute') return undefined;
  const { element, name, quote, before } = landing;
  if (name.startsWith('on') || /^\s*javascript:/i.test(before)) return script;
  if (before.trim() === '' && RUNS_URL.test(`${element} ${name}`))
    return "the start of a URL, where it may be 'javascript:'. Check its scheme.";
  return quote === '' ? 'an attribute without quotes. Add them.' : undefined;
}

export async function unescaped(
  context: RuleContext,
  origin: 'request' | 'stored',
  subject: string,
): Promise<Finding[]> {
  if (!context.jsp || !isHtml(context.jsp.unit)) return [];
  return findingsAt(context, 'output', origin, (trace, sink) => {
    const risk = scriptingRiskOf(trace, sink);
    return risk && `${subject} ${risk}`;
  });
}
