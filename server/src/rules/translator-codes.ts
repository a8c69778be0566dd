// The codes that a translator, the compiler or the checking itself reports. They have a text here, and no check.
import type { Severity } from '../text/problem.js';
import type { RuleText } from './rule.js';
import { explanationOf } from './translator-explanations.js';

const ERRORS = {
  java: "The page's Java does not compile.",
  'unbalanced-brace':
    'A `{` or `}` has no partner in the page, or in the tag body that it stands in. Where several could be the odd one, indentation decides.',
  'unclosed-scriptlet': 'A scriptlet lacks its `%>`.',
  'unclosed-expression': 'A `<%=` expression lacks its `%>`.',
  'unclosed-declaration': 'A `<%!` declaration lacks its `%>`.',
  'unclosed-comment': 'A JSP comment lacks its `--%>`.',
  'unclosed-el': 'An EL expression lacks its `}`.',
  'unclosed-tag': 'A tag or a directive lacks its closing `>` or `%>`.',
  'missing-end-tag': 'A start tag has no end tag in the same file.',
  'unmatched-end-tag': 'An end tag has no start tag in the same file.',
  'attribute-syntax':
    'An attribute lacks `=`, quotes or a space before it, is repeated, holds its own quote, or mixes `<%= %>` with text.',
  syntax:
    'An end tag is misshapen, Java code holds a JSP comment, or `<jsp:text>` or `<jsp:scriptlet>` holds a bare `<`.',
  'xml-syntax': 'A JSP document is not well-formed. Only its first fault is reported.',
  'xml-doctype': 'A JSP document has a DOCTYPE that does not declare its elements, or that is external.',
  encoding:
    'An encoding is unknown, or declarations of it disagree; or UTF-8 that the container reads as ISO-8859-1 breaks a Java name, a `char` literal or an include path.',
  'unknown-directive': 'There is no directive of this name.',
  'misplaced-directive': 'A directive for pages stands in a tag file, or the reverse.',
  'directive-conflict': 'A unit gives one setting two values, or a tag file declares one name twice.',
  'include-not-found': 'A static include, a prelude or a coda is missing.',
  'include-cycle': 'A file includes itself, directly or through others.',
  'unknown-taglib':
    "No TLD has the URI. The message names the likely cause, and the library's tags get no errors of their own.",
  'broken-taglib': 'The TLD is faulty, or its validator or one of its `TagExtraInfo` classes cannot be loaded.',
  'taglib-prefix': 'A prefix is bound twice, used before its directive, or not bound where it must be.',
  'unknown-tag': 'The library has no such tag, or the standard no such action.',
  'unknown-attribute': 'A tag or directive has an attribute that it does not take.',
  'missing-attribute': 'A tag or directive lacks a required attribute.',
  'attribute-conflict': 'A tag or directive has two attributes that exclude each other.',
  'attribute-value':
    'A value is not one of those allowed, does not convert to its primitive type, or is no Java name where it becomes one; or `extends` names a class that is no servlet.',
  'static-attribute': 'An attribute does not take this kind of expression.',
  'body-content': 'A tag holds something that its body may not hold.',
  'misplaced-action': 'An action stands where it is not allowed.',
  'scripting-not-allowed': 'There is Java in a scriptless body, or web.xml sets `scripting-invalid`.',
  'tag-handler': "A tag's class is missing, does not fit its TLD, or has no setter for an attribute.",
  'tag-validation': "The library's `TagLibraryValidator` or `TagExtraInfo` refuses the page, or throws.",
  'bean-class': '`<jsp:useBean>` cannot create an instance of its class.',
  'duplicate-bean': 'The id of a `<jsp:useBean>` is already taken.',
  'unknown-bean': '`<jsp:getProperty>` names a bean that nothing introduces.',
  'bean-property': '`<jsp:getProperty>` names a property that has no getter.',
  'el-syntax': "That Tomcat's EL does not parse the expression.",
  'el-deferred': '`#{}` stands in template text, or beside `${}` in one attribute.',
  'el-function': "A function's prefix, name, method or number of arguments is wrong.",
  'web-xml':
    'The application does not start, because of a fault in web.xml, a TLD or an annotation. [servers.md](servers.md#what-stops-an-application-from-starting) lists them.',
  unreadable: 'A file cannot be read.',
  limit: 'A file is past one of the [limits](#limits).',
};

const WARNINGS = {
  'server-dependent':
    'The server or JDK that jspls has guessed refuses this, and another accepts it. Name yours, as [servers.md](servers.md) describes.',
  'missing-target':
    'The page that `<jsp:include>`, `<jsp:forward>` or `errorPage` names does not exist. Only literal paths to JSP files that web.xml maps to no servlet are checked.',
  'unbound-prefix':
    "A tag of a library on the class path stands under that library's usual prefix, but without its taglib directive, so it is only text.",
  'unsettable-property': 'The bean of a `<jsp:setProperty>` has no such setter.',
  'unconvertible-value': 'A literal does not convert to its boxed type, which fails when the tag runs.',
  'page-too-large':
    "The page's largest method is estimated at over 85% of the JVM's limit of 64 KB. The true size depends on the server's version and options, so this is never an error.",
  'wrong-namespace':
    'A string or EL names `javax.servlet.*` in a `jakarta` application, or the reverse. In Java code this is a `java` error.',
  'unknown-package': 'An import on demand names a package that does not exist.',
  'generated-stale': 'A generated file no longer fits its source. See [languages.md](languages.md).',
  'smap-malformed': 'The SMAP of a generated file cannot be read.',
  'smap-source-missing': 'The SMAP of a generated file names a source that does not exist.',
  'check-failed': 'jspls could not check the rest of this file. `jspls check` then exits with status 2.',
  'library-code-failed':
    "A library's validator or `TagExtraInfo` does not compile, loops or exits, so what it would have said is missing.",
  'el-too-deep': 'An expression nests too deeply, and is not checked.',
};

const NOTES = {
  'unchecked-container-class':
    "The page uses a class or file that its server, that server's JDK or the application that hosts it may have, and that jspls has not been given. Those uses are not checked.",
};

const textsOf = (severity: Severity, summaries: Readonly<Record<string, string>>): RuleText[] =>
  Object.entries(summaries).map(([code, summary]) => ({ code, severity, summary, ...explanationOf(code) }));

export const TRANSLATOR_CODES: readonly RuleText[] = [
  ...textsOf('error', ERRORS),
  ...textsOf('warning', WARNINGS),
  ...textsOf('info', NOTES),
];
