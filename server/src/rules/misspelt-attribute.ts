import { allTags, tagAttribute, type Tag } from '../languages/jsp/unit/unit.js';
import { isSlip } from '../text/suggest.js';
import type { Finding, Rule } from './rule.js';

/** Those of HTML's attributes that are a letter away from what tags tend to declare. */
const OF_HTML =
  /^(?:form|list|role|rows|cols|step|type|name|value|title|label|class|style|size|lang|data|part|slot|on[a-z]+)$/;

export const misspeltAttribute: Rule = {
  code: 'misspelt-attribute',
  severity: 'warning',
  summary: 'A tag that takes any attribute is given one that is a letter away from one that it declares.',
  explanation:
    'A tag with dynamic attributes accepts every name, so the server reports no slip. The misspelt attribute mostly goes to the browser, where it does nothing.',
  example: { wrong: '<form:input path="town" cssClas="wide"/>', right: '<form:input path="town" cssClass="wide"/>' },
  check: ({ jsp }) => (jsp ? allTags(jsp.unit.nodes).flatMap(slipsIn) : []),
};

function slipsIn(tag: Tag): Finding[] {
  if (!tag.declaration?.dynamicAttributes) return [];
  const unused = tag.declaration.attributes.map(({ name }) => name).filter(name => !tagAttribute(tag, name));
  return tag.attributes.flatMap(({ name, declaration }) => {
    if (declaration || OF_HTML.test(name.text.toLowerCase()) || /[-:]/.test(name.text)) return [];
    const suggestion = unused.find(known => isSlip(name.text, known));
    // HTML ignores case, so readOnly does in the browser what readonly would.
    if (suggestion === undefined || suggestion === name.text.toLowerCase()) return [];
    const message = `<${tag.element.name.text}> does not know '${name.text}', and only passes it on. Did you mean '${suggestion}'?`;
    return { at: name.at, message, suggestion };
  });
}
