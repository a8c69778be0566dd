import type { RuleText } from './rule.js';

/** All that there is to say about a code, in Markdown and without a heading. */
export function manualEntryOf({ summary, explanation, example, severity, isOffByDefault }: RuleText): string {
  const block = (title: string, code: string): string =>
    `${title}:\n\n\`\`\`${example?.language ?? 'jsp'}\n${code}\n\`\`\``;
  const standing = isOffByDefault
    ? 'It is off by default. To turn it on, give it a severity in the `rules` setting.'
    : `Its severity is \`${severity}\`, unless the \`rules\` setting changes that.`;
  const examples = example ? [block('Wrong', example.wrong), block('Right', example.right)] : [];
  return [summary, ...(explanation ? [explanation] : []), ...examples, standing].join('\n\n');
}

/** For a terminal and for SARIF's plain text: links are reduced to their words, and code blocks are indented. */
export function asPlainText(markdown: string): string {
  return markdown
    .split(/^```\w*\n?/m)
    .map((part, index) => (index % 2 === 1 ? part.replace(/^(?=.)/gm, '    ') : withoutLinks(part)))
    .join('');
}

/** The links of a rule's text lead to pages of the manual, which are not there outside of it. */
export function withoutLinks(markdown: string): string {
  return markdown.replace(/\[([^[\]]+)\]\((?:[\w-]+\.md|#)[\w#-]*\)/g, '$1');
}
