import type { Module } from '../project/module.js';
import { didYouMean } from '../text/suggest.js';
import { cssLint, cssSyntax } from './css.js';
import { elPlusOnText } from './el-plus-on-text.js';
import { elUnknownMethod } from './el-unknown-method.js';
import { elUnknownName } from './el-unknown-name.js';
import { elUnknownProperty } from './el-unknown-property.js';
import type { Rule, RuleText } from './rule.js';
import { TRANSLATOR_CODES } from './translator-codes.js';
import { unescapedOutput } from './unescaped-output.js';

/** Every diagnostic code of jspls's own. Settings, SARIF and the manual (`npm run docs`) are made from this list. */
export const RULES: readonly Rule[] = [
  ...TRANSLATOR_CODES,
  cssLint,
  cssSyntax,
  elPlusOnText,
  elUnknownMethod,
  elUnknownName,
  elUnknownProperty,
  unescapedOutput,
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
