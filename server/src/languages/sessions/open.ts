import { NO_GUARD, type Guard } from '../guard.js';
import { jspLanguage } from '../jsp/language.js';
import type { LanguageHost } from '../language.js';
import type { SourceLanguage } from '../plugins/api/languages.js';
import { JavaSession } from './java-session.js';
import { PageSession } from './page-session.js';
import type { SourceSession } from './session.js';

/** Sets a language to work in a module: JSP, or one of a plug-in with that plug-in's guard. */
export function openLanguage(language: SourceLanguage, host: LanguageHost, guard: Guard = NO_GUARD): SourceSession {
  return language.target === 'java'
    ? new JavaSession(language, host, guard)
    : new PageSession(language, host, guard, withPages => openLanguage(jspLanguage, withPages));
}
