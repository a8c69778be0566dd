// JSTL 1.1 to 3.0 as its specification fixes it, for an application whose own copy we do not have.
import type { AttributeDeclaration, TagDeclaration, TagLibrary } from '../../languages/jsp/taglib/model.js';
import { isAtLeast, type PagesVersion } from '../../project/container/model.js';

/**
 * Each tag with its attributes. `!` marks a required one, `=` one that takes no expression, `#` one that takes a
 * deferred value too, and `:` gives a primitive type. A tag that ends in `/` has no body.
 */
const TAGS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  core: {
    catch: '=var',
    choose: '',
    forEach: '#items begin:int end:int step:int =var =varStatus',
    forTokens: '!#items !delims begin:int end:int step:int =var =varStatus',
    if: '!test:boolean =var =scope',
    import: '!url =var =scope =varReader context charEncoding',
    otherwise: '',
    out: '!value default escapeXml:boolean',
    param: '!name value',
    redirect: 'url context',
    'remove/': '!=var =scope',
    set: '=var #value target property =scope',
    url: '=var =scope value context',
    when: '!test:boolean',
  },
  fmt: {
    bundle: '!basename prefix',
    'formatDate/': '!value type dateStyle timeStyle pattern timeZone =var =scope',
    formatNumber: `value type pattern currencyCode currencySymbol groupingUsed:boolean maxIntegerDigits:int
      minIntegerDigits:int maxFractionDigits:int minFractionDigits:int =var =scope`,
    message: 'key bundle =var =scope',
    param: 'value',
    parseDate: 'value type dateStyle timeStyle pattern timeZone parseLocale =var =scope',
    parseNumber: 'value type pattern parseLocale integerOnly:boolean =var =scope',
    'requestEncoding/': 'value',
    'setBundle/': '!basename =var =scope',
    'setLocale/': '!value variant =scope',
    'setTimeZone/': '!value =var =scope',
    timeZone: '!value',
  },
  sql: {
    'dateParam/': '!value type',
    param: 'value',
    query: '!=var =scope sql dataSource startRow:int maxRows:int',
    'setDataSource/': '=var =scope dataSource driver url user password',
    transaction: 'dataSource isolation',
    update: '=var =scope sql dataSource',
  },
  xml: {
    choose: '',
    forEach: '=var !=select begin:int end:int step:int =varStatus',
    if: '!=select =var =scope',
    otherwise: '',
    'out/': '!=select escapeXml:boolean',
    param: '!name value',
    parse: '=var =varDom =scope =scopeDom xml doc systemId filter',
    'set/': '!=var =select =scope',
    transform: '=var =scope result xml doc xmlSystemId docSystemId xslt xsltSystemId',
    when: '!=select',
  },
  functions: {},
};

const FUNCTIONS = [
  ...['contains', 'containsIgnoreCase', 'endsWith', 'startsWith'].map(name => `boolean ${name}(String, String)`),
  ...['escapeXml', 'toLowerCase', 'toUpperCase', 'trim'].map(name => `String ${name}(String)`),
  ...['substringAfter', 'substringBefore'].map(name => `String ${name}(String, String)`),
  'int indexOf(String, String)',
  'String join(String[], String)',
  'int length(Object)',
  'String replace(String, String, String)',
  'String[] split(String, String)',
  'String substring(String, int, int)',
].map(signature => signature.replace(/\b(?:String|Object)\b/g, 'java.lang.$&'));

const PREFIXES: Readonly<Record<string, string>> = { core: 'c', xml: 'x', functions: 'fn' };
const [JAVAX, JAKARTA] = ['http://java.sun.com/jsp/jstl/', 'jakarta.tags.'];

const libraries = new Map<string, TagLibrary>();

export function specifiedUris(version: PagesVersion): string[] {
  const starts = isAtLeast(version, '3.1') ? [JAKARTA, JAVAX] : [JAVAX];
  return starts.flatMap(start => Object.keys(TAGS).map(name => start + name));
}

export function specifiedLibrary(uri: string): TagLibrary {
  const library = libraries.get(uri) ?? libraryOf(uri, uri.replace(JAVAX, '').replace(JAKARTA, ''));
  libraries.set(uri, library);
  return library;
}

function libraryOf(uri: string, name: string): TagLibrary {
  const tags = Object.entries(TAGS[name] ?? {}).map(([written, attributes]) => tagOf(written, attributes));
  const functions = (name === 'functions' ? FUNCTIONS : []).map(signature => {
    const declaration = { name: /(\w+)\(/.exec(signature)?.[1] ?? '', description: '', className: '', signature };
    return [declaration.name, declaration] as const;
  });
  return {
    uri,
    shortName: PREFIXES[name] ?? name,
    description: `The ${name} library of JSTL, as its specification declares it.`,
    // Only the core library came to know deferred values.
    version: name === 'core' ? 2.1 : 2.0,
    functions: new Map(functions),
    extraInfoClasses: [],
    isStandIn: true,
    tagNames: () => tags.map(tag => tag.name),
    tag: wanted => tags.find(tag => tag.name === wanted),
  };
}

function tagOf(written: string, attributes: string): TagDeclaration {
  return {
    name: written.replace('/', ''),
    description: '',
    bodyContent: written.endsWith('/') ? 'empty' : 'jsp',
    attributes: (attributes.match(/\S+/g) ?? []).map(attributeOf),
    dynamicAttributes: false,
    variables: [],
  };
}

function attributeOf(written: string): AttributeDeclaration {
  const [name = '', type] = written.replace(/^\W+/, '').split(':');
  return {
    name,
    type,
    description: '',
    required: written.includes('!'),
    requestTime: !written.includes('='),
    deferredValue: written.includes('#') ? 'java.lang.Object' : undefined,
  };
}
