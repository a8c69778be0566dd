import type { TagVariable } from '../../languages/plugins/api/tags.js';
import type { Library } from '../framework.js';
import { handlerOf, STRING, varOf, type TagTable } from '../tag-table.js';
import { FORM_URI, GENERAL_URI, referencesInFormTag, referencesInGeneralTag } from './tag-references.js';

const general: TagTable = {
  message: varOf(STRING),
  theme: varOf(STRING),
  url: varOf(STRING),
  transform: varOf(STRING),
  eval: varOf(undefined),
  bind: () => [inRequest('status', 'org.springframework.web.servlet.support.BindStatus')],
  hasBindErrors: () => [inRequest('errors', 'org.springframework.validation.Errors')],
  nestedPath: () => [inRequest('nestedPath', STRING)],
};

const form: TagTable = {
  errors: () => [{ name: 'messages', type: `java.util.List<${STRING}>`, visible: 'body' }],
};

const security: TagTable = {
  authorize: varOf('boolean'),
  accesscontrollist: varOf('boolean'),
  authentication: varOf(undefined),
};

export const SPRING_LIBRARIES: readonly Library[] = [
  { ...handlerOf([GENERAL_URI], general), referencesIn: referencesInGeneralTag },
  { ...handlerOf([FORM_URI], form), referencesIn: referencesInFormTag },
  handlerOf(['http://www.springframework.org/security/tags'], security),
];

function inRequest(name: string, type: string): TagVariable {
  return { name, type, visible: 'body', scope: 'request' };
}
