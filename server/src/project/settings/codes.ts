import { didYouMean } from '../../text/suggest.js';

/** What the `rules` setting can name, apart from the codes of plug-ins. */
export const DIAGNOSTIC_CODES: readonly string[] = `
  attribute-conflict attribute-syntax attribute-value bean-class bean-property body-content broken-taglib check-failed
  css-lint css-syntax directive-conflict duplicate-bean el-deferred el-function el-syntax el-too-deep
  el-unknown-method el-unknown-name el-unknown-property encoding generated-stale include-cycle include-not-found java
  library-code-failed limit misplaced-action misplaced-directive missing-attribute missing-end-tag missing-target
  page-too-large scripting-not-allowed smap-malformed smap-source-missing static-attribute syntax tag-handler
  tag-validation taglib-prefix unbalanced-brace unbound-prefix unchecked-container-class unclosed-comment
  unclosed-declaration unclosed-el unclosed-expression unclosed-scriptlet unclosed-tag unconvertible-value
  unescaped-output unknown-attribute unknown-bean unknown-directive unknown-package unknown-tag unknown-taglib
  unmatched-end-tag unreadable unsettable-property web-xml wrong-namespace xml-doctype xml-syntax
`
  .trim()
  .split(/\s+/);

/** No fault, since a later release may have the code. */
export function unknownCodeNotices(codes: readonly string[]): string[] {
  return codes
    .filter(code => !DIAGNOSTIC_CODES.includes(code))
    .map(
      code => `The setting 'rules' names '${code}', which is no diagnostic code.${didYouMean(code, DIAGNOSTIC_CODES)}`,
    );
}
