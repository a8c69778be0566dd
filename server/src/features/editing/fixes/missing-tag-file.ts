import path from 'node:path';
import { OBJECT } from '../../../java/el-type.js';
import { valueOf, type Element } from '../../../languages/jsp/syntax/tree.js';
import { TAG_FOLDER_URN } from '../../../languages/jsp/taglib/catalog.js';
import { allTags } from '../../../languages/jsp/unit/unit.js';
import { lineEndOf } from '../../../page/layout.js';
import { nodesAround } from '../../../page/place.js';
import type { Fix, FixRequest } from '../../../rules/fix.js';
import { archiveEntryOf } from '../../../text/paths.js';
import { insertion } from '../../../workspace/edits.js';

/** Creates the tag file that a tag names, with the attributes that it is given. */
export function createTagFile({ page, at }: FixRequest): Fix[] {
  const element = nodesAround(page, at.start + 1).findLast(node => node.kind === 'element');
  const tag =
    element && at.start < element.startTag.end
      ? allTags(page.unit.nodes).find(each => each.element === element)
      : undefined;
  const namespace = page.unit.taglibs.findLast(({ prefix }) => prefix.text === element?.prefix)?.namespace;
  if (!tag || tag.declaration || !namespace?.startsWith(TAG_FOLDER_URN) || !/^\w[\w-]*$/.test(tag.element.localName))
    return [];
  const webPath = path.posix.join(namespace.slice(TAG_FOLDER_URN.length), `${tag.element.localName}.tag`);
  const [file] = page.host.module.webRoot.candidates(webPath);
  if (file === undefined || archiveEntryOf(file) || page.host.files.isFile(file)) return [];
  const lines = [
    `<%@ tag pageEncoding="UTF-8"${tag.body.length > 0 ? '' : ' body-content="empty"'} %>`,
    ...tag.attributes.map(
      ({ name }) => `<%@ attribute name="${name.text}"${isText(tag.element, name.text) ? '' : ` type="${OBJECT}"`} %>`,
    ),
    ...(tag.body.length > 0 ? ['<jsp:doBody/>'] : []),
  ];
  const content = lines.map(line => line + lineEndOf(page.text)).join('');
  return [{ title: `Create ${webPath}`, creates: [file], edits: [insertion(file, 0, content)] }];
}

function isText(element: Element, attribute: string): boolean {
  return !/^(?:\$\{[^}]*\}|<%=.*%>)$/s.test(valueOf(element, attribute)?.text ?? '');
}
