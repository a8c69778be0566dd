import { LIBRARY_SUPPORT } from '../frameworks/all.js';
import { SmapSession } from '../languages/generated/session.js';
import { jspLanguage } from '../languages/jsp/language.js';
import type { LanguageHost, LanguageSession } from '../languages/language.js';
import { pluginsOf } from '../languages/plugins/load.js';
import { openLanguage } from '../languages/sessions/open.js';

/** Sets every language to work in a module. */
export function openSessions(host: LanguageHost): LanguageSession[] {
  const offered = pluginsOf(host.module).offered('languages');
  return [
    openLanguage(jspLanguage, { ...host, librarySupport: LIBRARY_SUPPORT }),
    ...offered.map(({ language, guard }) => openLanguage(language, host, guard)),
    new SmapSession(host),
  ];
}
