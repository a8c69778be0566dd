import type { Span } from '../../text/span.js';

/** What moved from Java EE to Jakarta EE. The rest of javax, such as javax.sql and javax.xml.parsers, is Java SE's. */
const MOVED = String.raw`servlet|el|websocket|faces|persistence|validation|inject|enterprise|decorator|interceptor|ejb|jms|json|jws|mail|activation|batch|resource|transaction(?!\.xa\b)|ws\.rs|xml\.(?:bind|ws|soap)|security\.(?:auth\.message|enterprise|jacc)|annotation(?=\.(?:PostConstruct|PreDestroy|Resources?|Priority|Generated|ManagedBean|security|sql)\b)`;

export interface MovedName extends Span {
  /** Such as `servlet` or `xml.bind`. */
  readonly api: string;
}

/** The qualified names in a text that belong to one side of the move. */
export function movedNamesIn(text: string, namespace: 'javax' | 'jakarta'): MovedName[] {
  const matches = text.matchAll(new RegExp(String.raw`(?<![\w.])${namespace}\.(${MOVED})\b[\w.*]*`, 'g'));
  return Array.from(matches, ({ index, 0: name, 1: api = '' }) => ({ start: index, end: index + name.length, api }));
}
