import { createRequire } from 'node:module';
import type * as Css from 'vscode-css-languageservice';
import type * as Html from 'vscode-html-languageservice';
import { shippedFile } from '../../text/installation.js';

let htmlService: Html.LanguageService | undefined;
let cssService: Css.LanguageService | undefined;

/** With their documentation these two are as large as all the rest, so each is a bundle that is read when first needed. */
const load = (library: string): unknown => createRequire(import.meta.url)(shippedFile(`${library}.cjs`));

export function html(): Html.LanguageService {
  return (htmlService ??= (load('vscode-html-languageservice') as typeof Html).getLanguageService());
}

export function css(): Css.LanguageService {
  return (cssService ??= (load('vscode-css-languageservice') as typeof Css).getCSSLanguageService());
}
