// References in a large generated application, over stdio: npm run bench:references -- [COUNT]
import { setTimeout } from 'node:timers/promises';
import { jstlJars } from '../support/dependencies.js';
import { LspClient } from '../support/lsp-client.js';
import { folderWith } from '../support/project.js';
import { CORE, webXml } from '../support/search.js';
import { median, medianOf, range, timed } from './measure.js';

const COUNT = Number(process.argv[2] ?? 5000);
/** Each of these has a getter that 50 classes and 50 pages use. */
const SERVICES = 10;
const USERS = 50;

const beanName = n => `shop.p${n % 100}.Bean${n}`;
const serviceOf = n => (n < SERVICES * USERS ? n % SERVICES : undefined);

function bean(n) {
  const service = serviceOf(n);
  const members = range(8).map(
    m => `  private String field${m};\n  public String getField${m}() { return field${m} + names.size(); }\n`,
  );
  const use = service === undefined ? '' : `  int use(shop.Service${service} s) { return s.getAnswer${service}(); }\n`;
  return `package shop.p${n % 100};\nimport java.util.*;\npublic class Bean${n} extends shop.Base {
  private final List<String> names = new ArrayList<>();\n${members.join('')}${use}}\n`;
}

function page(n) {
  const service = serviceOf(n);
  const rows = range(8).map(
    m => `<c:if test="\${bean.field${m} != null}"><td><%= bean.getField${m}() %></td></c:if>\n`,
  );
  const read = Math.floor(n / SERVICES) % 2 ? `\${service.answer${service}}` : `<%= service.getAnswer${service}() %>`;
  const use = service === undefined ? '' : `<jsp:useBean id="service" class="shop.Service${service}"/>${read}`;
  return `<%@ include file="/head.jspf" %><jsp:useBean id="bean" class="${beanName(n)}"/>\n${rows.join('')}${use}`;
}

const serviceFile = n => `WEB-INF/src/shop/Service${n}.java`;
const folder = folderWith({
  'WEB-INF/web.xml': webXml(),
  'WEB-INF/src/shop/Base.java': 'package shop; public class Base {}',
  'head.jspf': CORE,
  ...Object.fromEntries([
    ...range(SERVICES).map(n => [
      serviceFile(n),
      `package shop; public class Service${n} { public int getAnswer${n}() { return 1; } }`,
    ]),
    ...range(COUNT).map(n => [`WEB-INF/src/${beanName(n).replaceAll('.', '/')}.java`, bean(n)]),
    ...range(COUNT).map(n => [`d${n % 100}/page${n}.jsp`, page(n)]),
  ]),
});
const options = { settings: { classpath: jstlJars(), checkClosedFiles: false }, env: { XDG_CACHE_HOME: folderWith() } };

const repeated = (rounds, work) => medianOf(rounds, round => timed(() => work(round)));

async function references(client, n) {
  const params = { ...client.at(serviceFile(n), 'getAnswer'), context: { includeDeclaration: false } };
  const { length } = await client.request('textDocument/references', params);
  if (length !== 2 * USERS) throw new Error(`Found ${length} uses of ${2 * USERS}.`);
}

const TYPED = 'd0/page0.jsp';

async function keystroke(client) {
  await client.replace(TYPED, 'bean.getField0()', 'bean.getField0() + 1');
  await client.diagnostics(TYPED);
}

/** False where it does not within a few seconds: a small application may be indexed already. */
async function indexingResumes(client) {
  client.received.length = 0;
  const isIndexing = () => client.all('jspls/status').at(-1)?.activities.includes('Indexing');
  for (let polls = 0; polls < 500 && !isIndexing(); polls++) await setTimeout(10);
  return isIndexing();
}

const show = (what, time) => console.log(`${what.padEnd(52)}${time.toFixed(0).padStart(7)} ms`);

const wholeIndex = client => client.request('workspace/symbol', { query: 'Service' });

const cold = await LspClient.start(folder, { ...options, env: { XDG_CACHE_HOME: folderWith() } });
show(`Indexing ${2 * COUNT} files`, await timed(() => wholeIndex(cold)));
await cold.stop();

const client = await LspClient.start(folder, options);
await client.open(TYPED);
await client.diagnostics(TYPED);
await repeated(20, () => keystroke(client));
const whileIndexing = [];
while (whileIndexing.length < 5 && (await indexingResumes(client))) {
  whileIndexing.push(await timed(() => keystroke(client)));
}
await wholeIndex(client);
show('Edit to diagnostics, during indexing (median)', median(whileIndexing) ?? NaN);
const afterPause = () => setTimeout(1200).then(() => timed(() => keystroke(client)));
show('Edit to diagnostics, afterwards (median)', await medianOf(5, afterPause));
show('First search', await timed(() => references(client, 0)));
show('A symbol not searched before (median)', await repeated(SERVICES - 1, n => references(client, n + 1)));
show('The same symbol again (median)', await repeated(9, () => references(client, 0)));
await client.open(serviceFile(1));
await client.replace(serviceFile(1), 'return 1', 'return 2');
show('The same symbol after an edit in a Java method', await timed(() => references(client, 0)));
await client.stop();

const later = await LspClient.start(folder, options);
show('First search after a restart', await timed(() => references(later, 0)));
await later.stop();
