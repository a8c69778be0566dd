import type { Framework } from '../framework.js';
import { handlerOf } from '../tag-table.js';
import { describeStruts2 } from './application.js';
import { referencesInStrutsTag } from './tag-references.js';

export const struts2: Framework = {
  libraries: () => [{ ...handlerOf(['/struts-tags'], {}), referencesIn: referencesInStrutsTag }],
  application: {
    trigger: /\bgetText\s*\(\s*"|TextProvider|\.struts2\.convention\./,
    xmlRoots: ['struts', 'validators'],
    describe: describeStruts2,
  },
};
