import type { XmlView } from '../../languages/jsp/tags/xml-view.js';
import type { FileSpan } from '../../text/span.js';
import type { Framework } from '../framework.js';
import { adviceOnJstl, adviceOnJstlApi } from './missing.js';
import { describeBundles } from './references.js';
import { specifiedLibrary, specifiedUris } from './specification.js';
import { jstlLibraries } from './tags.js';
import { passesExtraInfo, passesValidator } from './usual-tags.js';

export const jstl: Framework = {
  libraries: jstlLibraries,
  application: { trigger: /\.jstl\./, describe: describeBundles },
  closedTypes: ['javax.servlet.jsp.jstl.core.LoopTagStatus', 'jakarta.servlet.jsp.jstl.core.LoopTagStatus'],
  support: {
    passesValidator,
    passesExtraInfo,
    standIns: ({ container }) =>
      new Map(specifiedUris(container.pagesVersion).map(uri => [uri, specifiedLibrary(uri)])),
    adviceOnMissingClass: adviceOnJstlApi,
    adviceOnMissing: adviceOnJstl,
    placeOfMessage: (validator, ...message) =>
      validator.startsWith('org.apache.taglibs.standard.tlv.') ? placeInJstlMessage(...message) : undefined,
  },
};

/**
 * JSTL's validators give the id of the last element that they have finished with, and quote the tag or the start of the
 * text that comes after it and is at fault.
 */
function placeInJstlMessage(id: number, message: string, view: XmlView): FileSpan | undefined {
  const quoted = /: "([^]+)\.\.\."/.exec(message)?.[1];
  if (quoted !== undefined)
    return view.texts.find(({ afterId, content }) => afterId >= id && content.startsWith(quoted))?.at;
  const next = view.elements.slice(id + 1).find(({ name }) => name !== 'jsp:text');
  return next && message.includes(`"${next.name}"`) ? next.at : undefined;
}
