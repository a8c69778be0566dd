import type { BindingKey, ClassOutline } from '../../java/questions/symbols.js';
import { storeOutline } from '../../search/outline-store.js';
import type { FileSpan, Span } from '../../text/span.js';
import { originOf } from '../origins.js';
import { classKeyOf } from './java-symbols.js';
import type { Member } from './member.js';

/** Where a symbol is declared: in the project, in a library's sources, or else in an outline of its class. */
export async function declarationOf(member: Member): Promise<FileSpan | undefined> {
  return (await declarationsInOneClass([member]))[0];
}

export async function declarationsOf(members: readonly Member[]): Promise<FileSpan[]> {
  return (await Promise.all(members.map(declarationOf))).flatMap(at => at ?? []);
}

/** The same for members of one top-level class, whose outline is made once. */
export async function declarationsInOneClass(members: readonly Member[]): Promise<(FileSpan | undefined)[]> {
  const sourceless = members.find(({ location }) => location && !location.declaration);
  const outline = await sourceless?.host.compiler?.outline(sourceless.symbol.key);
  const file = outline && (await storeOutline(outline, sourceless?.location?.container ?? ''));
  return members.map(({ symbol, host, location }) => {
    const written = location ? location.declaration : symbol.declaredAt;
    if (written) return originOf(host, written).at;
    return outline && file !== undefined ? { file, ...spanIn(outline, symbol.key) } : undefined;
  });
}

function spanIn({ declarations }: ClassOutline, key: BindingKey): Span {
  const [found] = [key, classKeyOf(key)].flatMap(wanted => declarations.filter(each => each.key === wanted));
  return { start: found?.start ?? 0, end: found?.end ?? 0 };
}
