import type { AttributeUse } from '../frameworks/flows/model.js';
import type { Excerpt } from '../text/excerpt.js';

const DECLARATION = /@elvariable\b((?:(?!@elvariable|--%?>)[^]){0,1000})/gi;
const SETTING = /\b(id|name|type)\s*=\s*(?:"([^"]*)"|'([^']*)'|(\S+))/dgi;

interface DeclaredVariable extends AttributeUse {
  readonly type: string;
  readonly typeAsWritten: Excerpt | undefined;
}

/** IntelliJ's `@elvariable id="user" type="shop.User"`, in any order and with any quotes. The type may be empty. */
export function declaredVariablesIn(comment: Excerpt): DeclaredVariable[] {
  if (!comment.text.includes('@')) return [];
  return [...comment.text.matchAll(DECLARATION)].flatMap(declaration => {
    const settings = new Map<string, Excerpt>();
    for (const setting of declaration[0].matchAll(SETTING)) {
      const [start, end] = setting.indices?.slice(2).find(range => range) ?? [0, 0];
      settings.set(
        setting[1]?.toLowerCase() ?? '',
        comment.slice(declaration.index + start, declaration.index + end).trim(),
      );
    }
    const name = settings.get('id') ?? settings.get('name');
    const type = (settings.get('type')?.text ?? '').replaceAll('&lt;', '<').replaceAll('&gt;', '>');
    return name?.text
      ? [{ name: name.text, at: name.at, isLiteral: true, type, typeAsWritten: settings.get('type') }]
      : [];
  });
}
