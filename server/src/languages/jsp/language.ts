import type { ModuleLanguage } from '../plugins/api/languages.js';
import { hostBehind } from '../project-module.js';
import { JspTranslator } from './translator.js';

export const jspLanguage: ModuleLanguage<'java', JspTranslator> = {
  name: 'JSP',
  endings: ['.jsp', '.jspx', '.jspf', '.tag', '.tagx', '.tagf'],
  target: 'java',
  open: module => new JspTranslator(hostBehind(module)),
};
