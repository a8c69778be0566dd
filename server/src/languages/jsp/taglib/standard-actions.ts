import { isAtLeast, type PagesVersion } from '../../../project/container/model.js';
import { JSP_NAMESPACE } from '../syntax/options.js';
import type { AttributeDeclaration, BodyContent, TagDeclaration, TagLibrary } from './model.js';

export const SCOPES = ['page', 'request', 'session', 'application'];
export const BOOLEANS = ['true', 'false'];

export function attribute(
  name: string,
  description: string,
  traits: Partial<AttributeDeclaration> = {},
): AttributeDeclaration {
  return { name, description, required: false, requestTime: false, ...traits };
}

function action(
  name: string,
  bodyContent: BodyContent,
  description: string,
  attributes: AttributeDeclaration[] = [],
): TagDeclaration {
  return { name, description, bodyContent, attributes, dynamicAttributes: name === 'element', variables: [] };
}

const required = { required: true };
const requestTime = { requestTime: true };

const beanName = attribute('name', 'The name of the bean, as jsp:useBean or a tag introduced it.', required);
const targetPage = attribute(
  'page',
  'The path of the resource, from this page or, with a leading slash, from the web root.',
  { ...required, ...requestTime },
);
const captureAttributes = [
  attribute('var', 'Keeps the output as a String in this scoped attribute, instead of writing it.'),
  attribute('varReader', 'Keeps the output as a Reader in this scoped attribute, instead of writing it.'),
  attribute('scope', 'The scope of var or varReader.', { values: SCOPES }),
];

const ACTIONS = [
  action(
    'useBean',
    'jsp',
    'Finds a bean in a scope, or creates it, and declares a variable for it. The body runs only on creation.',
    [
      attribute('id', 'The name of the variable and of the scoped attribute.', required),
      attribute('class', 'The fully qualified class to create.'),
      attribute('type', 'The type of the variable, where it differs from the class.'),
      attribute('scope', 'Where the bean is kept.', { values: SCOPES }),
      attribute('beanName', 'A name for java.beans.Beans.instantiate, instead of a class.', requestTime),
    ],
  ),
  action('setProperty', 'empty', 'Sets a property of a bean from a value or a request parameter.', [
    beanName,
    attribute('property', 'The property to set, or * for all that have a request parameter of their name.', required),
    attribute('value', 'The value to set.', requestTime),
    attribute('param', 'The request parameter that holds the value.'),
  ]),
  action('getProperty', 'empty', 'Writes a property of a bean.', [
    beanName,
    attribute('property', 'The property to write.', required),
  ]),
  action('include', 'params', 'Runs another resource and writes its output here.', [
    targetPage,
    attribute('flush', 'Whether to flush the buffer first.', { values: BOOLEANS }),
  ]),
  action('forward', 'params', 'Hands the request to another resource, and ends this page.', [targetPage]),
  action('param', 'empty', 'Adds a request parameter for jsp:include or jsp:forward.', [
    attribute('name', 'The name of the parameter.', required),
    attribute('value', 'Its value.', { ...required, ...requestTime }),
  ]),
  action('attribute', 'jsp', 'Gives an attribute of the enclosing action as a body.', [
    attribute('name', 'The attribute to give.', required),
    attribute('trim', 'Whether to drop white space at both ends of the body.', { values: BOOLEANS }),
    attribute('omit', 'Whether jsp:element leaves the attribute out.', { ...requestTime, values: BOOLEANS }),
  ]),
  action('body', 'jsp', 'The body of an action that also has jsp:attribute elements.'),
  action('invoke', 'empty', 'In a tag file, runs a fragment attribute.', [
    attribute('fragment', 'The attribute to run.', required),
    ...captureAttributes,
  ]),
  action('doBody', 'empty', "In a tag file, runs the caller's body.", captureAttributes),
  action('element', 'jsp', 'Writes an XML element whose name is computed.', [
    attribute('name', 'The name of the element.', { ...required, ...requestTime }),
  ]),
  action('text', 'text', 'Template text whose white space is kept.'),
  action('output', 'empty', 'In a JSP document, sets the XML declaration and DOCTYPE of the output.', [
    attribute('omit-xml-declaration', 'Whether to leave out the XML declaration.', {
      values: [...BOOLEANS, 'yes', 'no'],
    }),
    attribute('doctype-root-element', "The DOCTYPE's root element."),
    attribute('doctype-system', "The DOCTYPE's system identifier."),
    attribute('doctype-public', "The DOCTYPE's public identifier."),
  ]),
  action('root', 'jsp', 'The optional root element of a JSP document.', [
    attribute('version', 'The JSP version that the document is written for.', required),
    attribute('xsi:schemaLocation', "The location of the document's schema."),
  ]),
];

const PLUGIN_ACTIONS = [
  action('plugin', 'plugin', 'Writes the markup for an applet. It does nothing in Pages 3.1, and is gone in 4.0.', [
    attribute('type', 'The kind of component.', { ...required, values: ['applet', 'bean'] }),
    attribute('code', "The component's class.", required),
    ...['height', 'width'].map(name => attribute(name, 'As in HTML.', requestTime)),
    ...['align', 'archive', 'codebase', 'hspace', 'name', 'vspace'].map(name => attribute(name, 'As in HTML.')),
    attribute('jreversion', 'The Java version that the component needs.'),
    ...['iepluginurl', 'nspluginurl'].map(name => attribute(name, 'Where a browser gets the Java plug-in.')),
  ]),
  action('params', 'params', 'Holds the jsp:param elements of jsp:plugin.'),
  action('fallback', 'template', 'What a browser without the Java plug-in shows.'),
];

function libraryOf(actions: readonly TagDeclaration[]): TagLibrary {
  const byName = new Map(actions.map(each => [each.name, each]));
  return {
    uri: JSP_NAMESPACE,
    shortName: 'jsp',
    description: 'The standard actions.',
    version: Infinity,
    functions: new Map(),
    extraInfoClasses: [],
    tagNames: () => [...byName.keys()].sort(),
    tag: name => byName.get(name),
  };
}

const WITH_PLUGIN = libraryOf([...ACTIONS, ...PLUGIN_ACTIONS]);
const WITHOUT_PLUGIN = libraryOf(ACTIONS);

export function standardActions(version: PagesVersion): TagLibrary {
  return isAtLeast(version, '4.0') ? WITHOUT_PLUGIN : WITH_PLUGIN;
}
