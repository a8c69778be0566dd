/** Text in which all that came from users' files has been escaped. */
export type Markdown = string;

const ENTITIES: Readonly<Record<string, string>> = { lt: '<', gt: '>', amp: '&', quot: '"', apos: "'", nbsp: ' ' };
/** What TLD authors lay out descriptions with. Anything else in brackets is meant to be read, such as `<c:if>`. */
const BREAKING_TAG = /<\/?(?:p|br|div|ul|ol|li|dl|dt|dd|pre|table|tr|h\d|blockquote)\b(?!:)[^<>]*>/gi;
const INLINE_TAG = /<\/?(?:a|b|i|u|em|strong|code|tt|span|font|td|th)\b(?!:)[^<>]*>/gi;

export function escapeMarkdown(text: string): Markdown {
  return text.replace(/[\\`*_[\]<>&~|$#]|^[-+=]|!(?=\[)|(?<=^\d+)[.)]/gm, '\\$&');
}

/** The fence is longer than any run of backticks in the code, which therefore cannot end it. */
export function codeBlock(code: string, language = 'java'): Markdown {
  const longestRun = Math.max(2, ...(code.match(/`+/g) ?? []).map(run => run.length));
  const fence = '`'.repeat(longestRun + 1);
  return `${fence}${language}\n${code}\n${fence}`;
}

/** A description from a TLD or tag file, which is indented at will and may hold HTML. */
export function prose(description: string): Markdown {
  const text = description
    .replace(BREAKING_TAG, '\n\n')
    .replace(INLINE_TAG, '')
    .replace(/&(lt|gt|amp|quot|apos|nbsp);/g, (entity, name: string) => ENTITIES[name] ?? entity);
  return paragraphs(...text.split(/\n\s*\n/).map(part => escapeMarkdown(part.replace(/\s+/g, ' ').trim())));
}

export function paragraphs(...parts: readonly (Markdown | undefined | false)[]): Markdown {
  return parts.filter(Boolean).join('\n\n');
}

/** For a client that shows text as it is. */
export function toPlainText(markdown: Markdown): string {
  const codeOrMarkup =
    /^(`{3,})\w*\n([^]*?)\n\1$|(?<!\\)(`+)(.+?)\3|\\([!-/:-@[-`{-~])|!\[[^\]]*\]\([^)]*\) ?|\[([^\]]*)\]\(([^)]*)\)|\*{1,2}|&nbsp;/gm;
  return markdown.replace(codeOrMarkup, (match: string, ...groups: (string | undefined)[]) => {
    const [, block, , inline, escaped, linkText, target] = groups;
    if (linkText !== undefined) return `${toPlainText(linkText)} (${target})`;
    return block ?? inline ?? escaped ?? (match === '&nbsp;' ? ' ' : '');
  });
}
