import type { PagesVersion } from '../../../project/container/model.js';
import type { AttributeDeclaration, Declaration } from './model.js';
import { attribute, BOOLEANS } from './standard-actions.js';

export interface DirectiveDeclaration extends Declaration {
  readonly allowedIn: 'page' | 'tag-file' | 'both';
  readonly attributes: readonly AttributeDeclaration[];
}

const flag = (name: string, description: string): AttributeDeclaration =>
  attribute(name, description, { values: BOOLEANS });

const SHARED = [
  attribute('import', 'Classes and packages for Java and EL to import, separated by commas.'),
  attribute('pageEncoding', 'The encoding that this file is saved in.', { values: ['UTF-8', 'ISO-8859-1'] }),
  attribute('language', 'The scripting language.', { values: ['java'] }),
  flag('isELIgnored', 'Whether ${...} is plain text.'),
  flag('deferredSyntaxAllowedAsLiteral', 'Whether #{...} is plain text.'),
  flag('trimDirectiveWhitespaces', 'Whether template text of only white space is dropped.'),
  flag('errorOnELNotFound', 'Whether an unknown name in EL throws, instead of giving null.'),
];

const DIRECTIVES: readonly DirectiveDeclaration[] = [
  {
    name: 'page',
    allowedIn: 'page',
    description: 'Settings for the page and all that it includes.',
    attributes: [
      ...SHARED,
      attribute('contentType', 'The media type and charset of the response.', {
        values: [
          'text/html;charset=UTF-8',
          'application/json;charset=UTF-8',
          'text/xml;charset=UTF-8',
          'text/plain;charset=UTF-8',
        ],
      }),
      attribute('extends', "The superclass of the page's servlet."),
      flag('session', 'Whether the page takes part in a session, and has the variable session.'),
      attribute('buffer', 'The size of the output buffer.', { values: ['8kb', 'none'] }),
      flag('autoFlush', 'Whether a full buffer is flushed, instead of throwing.'),
      flag('isThreadSafe', 'Whether the page may serve several requests at once.'),
      attribute('info', 'What getServletInfo returns.'),
      attribute('errorPage', 'The page that handles what this one throws.'),
      flag('isErrorPage', 'Whether the page handles errors, and has the variable exception.'),
    ],
  },
  {
    name: 'include',
    allowedIn: 'both',
    description: 'Makes another file part of this one, before translation.',
    attributes: [
      attribute('file', 'Its path, from this file or, with a leading slash, from the web root.', { required: true }),
    ],
  },
  {
    name: 'taglib',
    allowedIn: 'both',
    description: 'Binds a prefix to a tag library.',
    attributes: [
      attribute('prefix', "The prefix of the library's tags and functions.", { required: true }),
      attribute('uri', 'The URI that a TLD declares, or the path of a TLD.'),
      attribute('tagdir', 'A folder of tag files, starting with /WEB-INF/tags.'),
    ],
  },
  {
    name: 'tag',
    allowedIn: 'tag-file',
    description: 'Settings for the tag file and all that it includes.',
    attributes: [
      ...SHARED,
      attribute('body-content', "What a caller may put in the tag's body.", {
        values: ['scriptless', 'empty', 'tagdependent'],
      }),
      attribute('dynamic-attributes', 'Accepts any attribute, and keeps the undeclared ones in a map of this name.'),
      attribute('description', 'What the tag does.'),
      attribute('example', 'A use of the tag.'),
      ...['display-name', 'small-icon', 'large-icon'].map(name => attribute(name, 'For tools to show.')),
    ],
  },
  {
    name: 'attribute',
    allowedIn: 'tag-file',
    description: 'Declares an attribute of the tag.',
    attributes: [
      attribute('name', 'Its name, in callers and in this file.', { required: true }),
      attribute('type', 'Its class; java.lang.String unless given.'),
      flag('required', 'Whether callers must give it.'),
      flag('rtexprvalue', 'Whether callers may give an expression.'),
      flag('fragment', 'Whether it is a piece of JSP, to run with jsp:invoke.'),
      attribute('description', 'What it means.'),
      flag('deferredValue', 'Whether it takes #{...} as a value.'),
      attribute('deferredValueType', 'The type of that value.'),
      flag('deferredMethod', 'Whether it takes #{...} as a method.'),
      attribute('deferredMethodSignature', 'The signature of that method.'),
    ],
  },
  {
    name: 'variable',
    allowedIn: 'tag-file',
    description: 'Declares a variable that the tag gives its caller.',
    attributes: [
      attribute('name-given', 'Its name.'),
      attribute('name-from-attribute', "The attribute whose value is the variable's name in the caller."),
      attribute('alias', 'Its name in this file, with name-from-attribute.'),
      attribute('variable-class', 'Its class; java.lang.String unless given.'),
      attribute('scope', 'Where the caller sees it.', { values: ['NESTED', 'AT_BEGIN', 'AT_END'] }),
      flag('declare', 'Whether a Java variable is declared for it.'),
      attribute('description', 'What it means.'),
    ],
  },
];

const ABSENT: Readonly<Record<PagesVersion, string>> = {
  '2.2': 'errorOnELNotFound',
  '2.3': 'errorOnELNotFound',
  '3.1': '',
  '4.0': 'isThreadSafe',
};

export function directiveDeclarations(version: PagesVersion): DirectiveDeclaration[] {
  return DIRECTIVES.map(directive => ({
    ...directive,
    attributes: directive.attributes.filter(({ name }) => name !== ABSENT[version]),
  }));
}
