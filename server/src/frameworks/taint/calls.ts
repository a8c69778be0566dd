// What Java's calls mean for request data: where it enters, what passes it on, what escapes it, and where it does harm.
// A call that is not listed gives a value of which nothing is known, since it may be a project's own escaper.

/** What text has been made safe for. `url` is percent-encoding, which leaves no character with a meaning anywhere. */
export type Escape = 'html' | 'script' | 'url';

export type SinkKind = 'output' | 'include' | 'redirect' | 'sql';

export interface JavaCall {
  readonly name: string;
  /** The class that it is made on, and all its supertypes. */
  readonly owners: readonly string[];
}

interface Row<Meaning> {
  readonly owner: RegExp;
  readonly name: RegExp;
  readonly meaning: Meaning;
}

const REQUEST = /\.servlet\.ServletRequest$|\.springframework\.web\.context\.request\.WebRequest$/;
const HOLDER = /\.servlet\.(?:ServletRequest|http\.HttpSession|jsp\.JspContext)$/;
const STRING = /^java\.lang\.(?:String|StringBuilder|StringBuffer|CharSequence|Object)$/;
const ANY = /^/;

const SOURCES: readonly Row<string>[] = [
  { owner: REQUEST, name: /^getParameter(?:Values|Map|Names)?$/, meaning: 'A request parameter' },
  { owner: REQUEST, name: /^getHeaders?$/, meaning: 'A request header' },
  { owner: REQUEST, name: /^(?:getQueryString|getPathInfo)$/, meaning: 'A part of the URL' },
  { owner: /\.servlet\.http\.Cookie$/, name: /^getValue$/, meaning: 'A cookie' },
  {
    owner: /\.springframework\.web\.bind\.ServletRequestUtils$/,
    name: /StringParameters?$/,
    meaning: 'A request parameter',
  },
];

/** Which of the receiver and the arguments come out of it with their characters. */
const CARRIERS: readonly Row<'receiver' | 'first' | 'all'>[] = [
  {
    owner: STRING,
    name: /^(?:trim|strip\w*|to(?:Lower|Upper)Case|toString|substring|intern|split|getBytes)$/,
    meaning: 'receiver',
  },
  {
    owner: /^java\.util\.(?:Map|Map\.Entry|Enumeration|Iterator|Collection)$/,
    name: /^(?:get|getKey|getValue|keySet|entrySet|values|iterator|next|nextElement)$/,
    meaning: 'receiver',
  },
  { owner: /^java\.lang\.String$/, name: /^(?:concat|format|formatted|join)$/, meaning: 'all' },
  { owner: /^java\.lang\.String(?:Builder|Buffer)?$/, name: /^(?:new|valueOf)$/, meaning: 'first' },
  { owner: /^java\.net\.URLDecoder$/, name: /^decode$/, meaning: 'first' },
  { owner: /\.servlet\.http\.HttpServletResponse$/, name: /^encode(?:Redirect)?U(?:RL|rl)$/, meaning: 'first' },
  {
    owner: /^java\.util\.Objects$|^org\.apache\.commons\.lang3?\.StringUtils$/,
    name: /^(?:toString|requireNonNull\w*|default\w+|trim\w*|strip|(?:upper|lower)Case)$/,
    meaning: 'first',
  },
];

/** By name alone, so that Commons Text, Spring, the OWASP encoder, ESAPI, Guava and projects' copies of them count. */
const ESCAPERS: readonly Row<Escape>[] = [
  {
    owner: ANY,
    name: /^(?:escape(?:Html|Xml)\d*|htmlEscape\w*|for(?:Html|Xml)(?:Content|Attribute)?|encodeFor(?:HTML|XML))$/,
    meaning: 'html',
  },
  {
    owner: ANY,
    name: /^(?:escape(?:Ecma|Java)Script|javaScriptEscape|forJavaScript\w*|encodeForJavaScript)$/,
    meaning: 'script',
  },
  { owner: /^java\.net\.URLEncoder$/, name: /^encode$/, meaning: 'url' },
];

/** The first argument is the one that does harm. */
const SINKS: readonly Row<SinkKind>[] = [
  { owner: /\.servlet\.jsp\.JspWriter$/, name: /^(?:print|println|write|append)$/, meaning: 'output' },
  {
    owner: /\.servlet\.(?:ServletRequest|ServletContext|jsp\.PageContext)$/,
    name: /^(?:getRequestDispatcher|include|forward)$/,
    meaning: 'include',
  },
  { owner: /\.servlet\.http\.HttpServletResponse$/, name: /^sendRedirect$/, meaning: 'redirect' },
  {
    owner: /^java\.sql\.(?:Statement|Connection)$/,
    name: /^(?:execute\w*|addBatch|prepare(?:Statement|Call))$/,
    meaning: 'sql',
  },
  { owner: /\.springframework\.jdbc\.core\.JdbcOperations$/, name: /^(?:query\w*|update|execute)$/, meaning: 'sql' },
  {
    owner: /\.persistence\.EntityManager$|^org\.hibernate\.Session$/,
    name: /^create(?:Native|SQL)?Query$/,
    meaning: 'sql',
  },
];

/** Java without one of these words reads nothing from the request. */
export const MAY_READ_REQUEST =
  /\bget(?:Parameter|Header|QueryString|PathInfo|Cookies)|StringParameter|@(?:Request|PathVariable|CookieValue)|Mapping\b/;

export const ENDS_RESPONSE = 'sendRedirect|sendError|forward';

export const sourceOf = (call: JavaCall): string | undefined => meaningIn(SOURCES, call);
export const carriedBy = (call: JavaCall): 'receiver' | 'first' | 'all' | undefined => meaningIn(CARRIERS, call);
export const escapeBy = (call: JavaCall): Escape | undefined => meaningIn(ESCAPERS, call);
export const sinkOf = (call: JavaCall): SinkKind | undefined => meaningIn(SINKS, call);

export function readsAttribute({ name, owners }: JavaCall): boolean {
  return /^(?:get|find)Attribute$/.test(name) && owners.some(owner => HOLDER.test(owner));
}

export function givesResponseWriter({ name, owners }: JavaCall): boolean {
  return name === 'getWriter' && owners.some(owner => owner.endsWith('.servlet.ServletResponse'));
}

/** Whether its result differs from visitor to visitor. */
export function isPerVisitor(call: JavaCall): boolean {
  const isOfVisit = call.owners.some(owner => /\.servlet\.(?:ServletRequest|http\.HttpSession)$/.test(owner));
  return (
    sourceOf(call) !== undefined ||
    (isOfVisit && /^get(?:Attribute|Session|Id|Remote\w+|UserPrincipal|Cookies|Locale)$/.test(call.name))
  );
}

/** Whether it reads text that was saved earlier: a column, or a property of one of the application's beans. */
export function readsStoredText({ name, owners: [owner = ''] }: JavaCall): boolean {
  return owner === 'java.sql.ResultSet'
    ? /^getN?String$/.test(name)
    : /^get\p{Lu}/u.test(name) && !/^(?:java|javax|jakarta)\./.test(owner);
}

/** Spring fills a handler's parameter from the request, and one of type String even where it has no annotation. */
export function isFilledFromRequest(ofParameter: readonly string[], ofMethod: readonly string[]): boolean {
  if (!ofMethod.some(name => /^(?:Request|Get|Post|Put|Patch|Delete)Mapping$/.test(name))) return false;
  return ofParameter.every(name =>
    /^(?:RequestParam|RequestHeader|RequestBody|PathVariable|CookieValue|Nullable)$/.test(name),
  );
}

function meaningIn<Meaning>(rows: readonly Row<Meaning>[], { name, owners }: JavaCall): Meaning | undefined {
  return rows.find(row => row.name.test(name) && (row.owner === ANY || owners.some(owner => row.owner.test(owner))))
    ?.meaning;
}
