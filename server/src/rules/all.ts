import type { Module } from '../project/module.js';
import { didYouMean } from '../text/suggest.js';
import { cssLint, cssSyntax } from './css.js';
import { elAttributeType } from './el-attribute-type.js';
import { elIgnored } from './el-ignored.js';
import { elInTemplateLiteral } from './el-in-template-literal.js';
import { elIncomparable } from './el-incomparable.js';
import { elMissingDollar } from './el-missing-dollar.js';
import { elMisspeltName } from './el-misspelt-name.js';
import { elNotIterable } from './el-not-iterable.js';
import { elOperandType } from './el-operand-type.js';
import { elOutOfScope } from './el-out-of-scope.js';
import { elPlusOnText } from './el-plus-on-text.js';
import { elScriptletVariable } from './el-scriptlet-variable.js';
import { elUnknownMethod } from './el-unknown-method.js';
import { elUnknownName } from './el-unknown-name.js';
import { elUnknownProperty } from './el-unknown-property.js';
import { garbledText } from './garbled-text.js';
import { htmlSyntax } from './html-syntax.js';
import { missingTranslation, unknownMessage, unusedMessage } from './messages.js';
import { misplacedTag } from './misplaced-tag.js';
import { missingReturn } from './missing-return.js';
import { misspeltAttribute } from './misspelt-attribute.js';
import { openRedirect } from './open-redirect.js';
import { pathInjection } from './path-injection.js';
import { missingFormObject, unknownName, unknownPath, unknownView, wrongCase } from './references.js';
import { requestDataInField } from './request-data-in-field.js';
import type { Rule, RuleText } from './rule.js';
import { scriptSyntax } from './script-syntax.js';
import { sqlInjection } from './sql-injection.js';
import { checkStart } from './start-failures.js';
import { strayDelimiter } from './stray-delimiter.js';
import { stringIdentity } from './string-identity.js';
import { testNeverTrue } from './test-never-true.js';
import { TRANSLATOR_CODES } from './translator-codes.js';
import { undefinedFunction } from './undefined-function.js';
import { unescapedOutput } from './unescaped-output.js';
import { unescapedStoredData } from './unescaped-stored-data.js';
import { unusedImport } from './unused-import.js';
import { unusedTaglib } from './unused-taglib.js';
import { unusedVariable } from './unused-variable.js';

/** Every diagnostic code of jspls's own. Settings, SARIF and the manual (`npm run docs`) are made from this list. */
export const RULES: readonly Rule[] = [
  ...TRANSLATOR_CODES.map(rule => (rule.code === 'web-xml' ? { ...rule, checkApplication: checkStart } : rule)),
  cssLint,
  cssSyntax,
  elAttributeType,
  elIgnored,
  elIncomparable,
  elInTemplateLiteral,
  elMissingDollar,
  elMisspeltName,
  elNotIterable,
  elOperandType,
  elOutOfScope,
  elPlusOnText,
  elScriptletVariable,
  elUnknownMethod,
  elUnknownName,
  elUnknownProperty,
  garbledText,
  htmlSyntax,
  misplacedTag,
  missingReturn,
  misspeltAttribute,
  openRedirect,
  pathInjection,
  requestDataInField,
  scriptSyntax,
  sqlInjection,
  stringIdentity,
  strayDelimiter,
  testNeverTrue,
  undefinedFunction,
  unescapedOutput,
  unescapedStoredData,
  unusedImport,
  unusedTaglib,
  unusedVariable,
  missingFormObject,
  missingTranslation,
  unknownMessage,
  unknownName,
  unknownPath,
  unknownView,
  unusedMessage,
  wrongCase,
];

export function ruleFor(code: string): Rule | undefined {
  return RULES.find(rule => rule.code === code);
}

export function isOn({ code, isOffByDefault }: RuleText, { rules }: Module): boolean {
  return (rules[code] ?? (isOffByDefault ? 'off' : 'on')) !== 'off';
}

/** An unknown code in the `rules` setting is no fault, since a later release or a plug-in may have it. */
export function unknownCodeNotices({ settings }: Module): string[] {
  const known = RULES.map(rule => rule.code);
  return Object.keys(settings.plugins ? {} : (settings.rules ?? {}))
    .filter(code => !known.includes(code))
    .map(code => `The setting 'rules' names '${code}', which is no diagnostic code.${didYouMean(code, known)}`);
}
