import { Markup } from '../../../page/markup/markup.js';
import type { Page } from '../../../page/page.js';
import { htmlLinksIn } from '../../../references/html-links.js';
import { touches } from '../../../text/span.js';
import type { Workspace } from '../../../workspace/workspace.js';
import { selectorCompletions } from '../selectors.js';
import { markupCompletions } from './markup.js';
import type { Completions } from './model.js';
import { referenceCompletions } from './references.js';
import { endTagCompletions, startTagCompletions, tagNameAt } from './tags.js';

/** In template text, and in the name of a tag: actions, and all that HTML and CSS offer. */
export async function templateCompletions(
  workspace: Workspace,
  page: Page,
  offset: number,
  isInAction: boolean,
): Promise<Completions> {
  const markup = Markup.of(page);
  const name = tagNameAt(page, offset);
  const actions = name ? (name.isEnd ? endTagCompletions(page, name) : startTagCompletions(page, name, offset)) : [];
  const path = name ? undefined : htmlLinksIn(page, markup).find(({ text }) => touches(text.at, offset));
  const paths =
    path && !markup.hasJspIn({ start: path.text.at.start, end: offset })
      ? await referenceCompletions(workspace, page, path, offset)
      : [];
  // The first letters of a prefix bring the tags of libraries that are not in use yet.
  const isIncomplete = name !== undefined && !name.isEnd && !page.text.slice(name.start, offset).includes(':');
  return {
    items: [
      ...actions,
      ...paths,
      ...selectorCompletions(page, offset),
      ...(isInAction ? [] : markupCompletions(markup, offset)),
    ],
    isIncomplete,
  };
}
