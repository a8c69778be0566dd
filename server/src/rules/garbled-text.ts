import { isAscii } from 'node:buffer';
import { encodingOfDirectives } from '../languages/jsp/app/page-encoding.js';
import type { JspSource } from '../languages/jsp/app/source.js';
import { allScripts, allTags, type JspUnit } from '../languages/jsp/unit/unit.js';
import { javaTokens } from '../text/java-tokens.js';
import type { FilePath } from '../text/paths.js';
import type { FileSpan } from '../text/span.js';
import type { Finding, Rule } from './rule.js';
import { directiveFix } from './support/directive-fix.js';
import { matchesInOutput } from './support/output.js';

const NOT_ASCII = /[^\0-\x7f]+/g;
const MULTI_BYTE = /^(?:gb|big5|euc|shift|sjis|ms9|windows-31j)/i;

export const garbledText: Rule = {
  code: 'garbled-text',
  severity: 'warning',
  summary:
    'The server reads a file as ISO-8859-1, but it is saved in another encoding, so the visitor sees garbled text.',
  explanation:
    'Each file declares its own encoding. A fragment or a tag file does not inherit that of the page. For all pages and fragments at once, set `page-encoding` in a `jsp-property-group` of web.xml. Each file is reported once, and text in comments does not count.',
  example: { wrong: '<p>Café</p>', right: '<%@ page pageEncoding="UTF-8" %>\n<p>Café</p>' },
  check({ jsp, hasErrors, workspace: { files } }) {
    if (!jsp || hasErrors) return [];
    // Until such text has been saved, it is not known which encoding the editor will give it.
    const isSaved = ({ file }: JspSource): boolean =>
      files.buffer(file) === undefined || !isAscii(files.bytes(file) ?? Buffer.alloc(0));
    return [...jsp.unit.files.values()].flatMap(({ source }) => (isSaved(source) ? findingIn(source, jsp.unit) : []));
  },
};

function findingIn(source: JspSource, unit: JspUnit): Finding[] {
  if (source.syntax === 'xml' || source.text.search(NOT_ASCII) < 0) return [];
  const declared = declaredEncodingOf(source);
  const ofEntry = declaredEncodingOf(unit.entry);
  const legacy = declared === undefined && MULTI_BYTE.test(ofEntry ?? '') ? ofEntry : undefined;
  const actual = source.decoded.misread ? 'UTF-8' : legacy;
  const at = actual && firstShownIn(source.file, unit);
  if (!at) return [];
  if (declared !== undefined)
    return [{ at, message: `This file is saved as ${actual} but declares ${declared}, so this text is garbled.` }];
  const fix = directiveFix(unit, source.file, `pageEncoding="${actual}"`, `Declare the encoding ${actual}`);
  // In a response that is ISO-8859-1, most characters would turn into question marks.
  const isSafe = source.decoded.misread && (source === unit.entry || /^utf-?8$/i.test(ofEntry ?? ''));
  const message = `This file declares no encoding, so the server reads it as ISO-8859-1 and garbles this text. Add pageEncoding="${actual}".`;
  return [{ at, message, fix: fix && { ...fix, isSafe } }];
}

function declaredEncodingOf({ decoded, directives }: JspSource): string | undefined {
  return decoded.fixedEncoding?.name ?? encodingOfDirectives(directives)?.text;
}

function firstShownIn(file: FilePath, unit: JspUnit): FileSpan | undefined {
  const inText = matchesInOutput(unit, NOT_ASCII)
    .filter(({ landing }) =>
      landing.kind === 'script' ? !landing.isComment : !['comment', 'style'].includes(landing.kind),
    )
    .map(({ text }) => text);
  const inAttributes = allTags(unit.nodes).flatMap(tag =>
    tag.attributes.flatMap(({ written }) => written?.value ?? []),
  );
  const inJava = allScripts(unit.nodes).flatMap(({ code }) =>
    javaTokens(code.text).flatMap(({ kind, start, end }) => (kind === 'string' ? code.slice(start, end) : [])),
  );
  return [...inText, ...inAttributes, ...inJava, ...Array.from(unit.expressions.keys(), el => el.code)]
    .filter(({ at, text }) => at.file === file && text.search(NOT_ASCII) >= 0)
    .sort((a, b) => a.at.start - b.at.start)[0]?.at;
}
