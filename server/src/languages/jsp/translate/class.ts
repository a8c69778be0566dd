import { capitalized } from '../../../java/bean-names.js';
import { isAtLeast, namespaceOf } from '../../../project/container/model.js';
import type { Excerpt } from '../../../text/excerpt.js';
import { isJavaName } from '../../../text/java-tokens.js';
import { named, settingOf } from '../app/directives-of.js';
import { isImportName } from '../checks/directives.js';
import { attributeNameFault } from '../checks/tag-file-directives.js';
import { classNameOf } from '../class-names.js';
import { valueOf, type Directive, type Script } from '../syntax/tree.js';
import { declarationOfAttribute } from '../taglib/tag-file.js';
import { looksLikeType } from '../tags/type-names.js';
import { allNodes, allScripts } from '../unit/unit.js';
import type { JavaEmitter } from './emitter.js';

const HELPERS = `private static <T> T _jsp_value() { return null; }
private static <T extends java.lang.Throwable> void _jsp_throw(T thrown) throws T {}
private static void _jsp_throwAny() throws java.lang.Throwable {}
private static void _jsp_use(java.lang.Object value) {}
private static void _jsp_string(java.lang.String value) {}
`;

/** The class of a page or tag file. It has the name that Jasper gives it, since a page may refer to its own class. */
export function emitClass(java: JavaEmitter): void {
  const { unit, app } = java.context;
  const className = classNameOf(unit.entry.webPath, '', app.module.pagePackage);
  const dot = className.lastIndexOf('.');
  const isTagFile = unit.kind === 'tag-file' || unit.entry.webPath.endsWith('.tagf');

  java.write(`package ${className.slice(0, dot)};\n`);
  for (const name of ['*', 'http.*', 'jsp.*']) java.write(`import ${java.api(name)};\n`);
  // A stray semicolon is one error, and not one more for each use of the class.
  const imports = unit.settings.imports.map(entry => entry.slice(0, `${entry.text};`.indexOf(';')));
  for (const name of imports.filter(({ text }) => isImportName(text))) {
    java.region(name.at, 'script', () => java.write('import ').copy(name).write(';\n'));
  }
  if (isTagFile) emitTagFile(className.slice(dot + 1), java);
  else emitPage(className.slice(dot + 1), java);
  java.flushMethods();
  java.write(HELPERS);
  emitJasperMembers(java);
  // Last, so that a member which clashes with one of ours is the one that javac blames.
  java.steps(allNodes(unit.nodes).filter((node): node is Script => node.kind === 'declaration'));
  java.write('}\n');
}

/** What Jasper gives every page and tag file, and some pages use. */
function emitJasperMembers(java: JavaEmitter): void {
  const { pagesVersion, nodes } = java.context.unit;
  const dependants = 'java.util.Map<java.lang.String, java.lang.Long>';
  const factory = `${namespaceOf(pagesVersion)}.el.ExpressionFactory`;
  const names = 'java.util.Set<java.lang.String>';
  // That class is known only where Tomcat's folder is.
  const instances = java.context.app.module.container.tomcat ? 'org.apache.tomcat.InstanceManager' : 'java.lang.Object';
  const members = Object.entries({
    _jspx_dependants: `private static ${dependants} _jspx_dependants;`,
    getDependants: `public ${dependants} getDependants() { return null; }`,
    _el_expressionfactory: `private ${factory} _el_expressionfactory;`,
    _jsp_getExpressionFactory: `public ${factory} _jsp_getExpressionFactory() { return null; }`,
    _jspxFactory: `private static final ${java.api('jsp.JspFactory')} _jspxFactory = null;`,
    _jsp_instancemanager: `private ${instances} _jsp_instancemanager;`,
    _jsp_getInstanceManager: `public ${instances} _jsp_getInstanceManager() { return null; }`,
    ...(isAtLeast(pagesVersion, '2.3') && {
      _jspx_imports_packages: `private static ${names} _jspx_imports_packages;`,
      _jspx_imports_classes: `private static ${names} _jspx_imports_classes;`,
      getPackageImports: `public ${names} getPackageImports() { return null; }`,
      getClassImports: `public ${names} getClassImports() { return null; }`,
    }),
    ...(isAtLeast(pagesVersion, '3.1') && {
      getErrorOnELNotFound: 'public boolean getErrorOnELNotFound() { return false; }',
    }),
  });
  // Left out where no code names them, so that completion does not offer them.
  const scripts = allScripts(nodes);
  for (const [name, member] of members) {
    if (scripts.some(({ code }) => code.text.includes(name))) java.write(`${member}\n`);
  }
}

function emitPage(name: string, java: JavaEmitter): void {
  const { settings, directives } = java.context.unit;
  const { superclass, hasSession, isErrorPage } = settings;
  const parameters = `final ${java.api('http.HttpServletRequest')} request, final ${java.api('http.HttpServletResponse')} response`;
  if (superclass && looksLikeType(superclass.text)) {
    java.region(superclass.at, 'class', () =>
      java.write(`public final class ${name} extends `).copy(superclass).write(' {\n'),
    );
  } else {
    // What Jasper's own base class has, and forbids a page to override.
    java.write(`abstract class _jsp_Base extends ${java.api('http.HttpServlet')} implements ${java.api('jsp.HttpJspPage')} {
public final void init(${java.api('ServletConfig')} config) throws ${java.api('ServletException')} {}
public final void destroy() {}
public final void service(${parameters}) {}
public void jspInit() {}
public void jspDestroy() {}
}
public final class ${name} extends _jsp_Base {\n`);
  }
  if (settingOf(directives, 'info')) java.write('public java.lang.String getServletInfo() { return null; }\n');
  java.write(`public void _jspService(${parameters}) throws java.io.IOException, ${java.api('ServletException')} {\n`);
  for (const object of ['pageContext', 'application', 'config']) java.implicitObject(object, 'final ');
  java.write('final java.lang.Object page = this;\n');
  if (isErrorPage) java.write('java.lang.Throwable exception = null;\n');
  // Jasper assigns these after declaring them, so a lambda cannot capture them.
  for (const object of ['out', '_jspx_out', '_jspx_page_context', ...(hasSession ? ['session'] : [])]) {
    java.implicitObject(object);
    java.write(`${object} = null;\n`);
  }
  emitBody(java);
}

function emitTagFile(name: string, java: JavaEmitter): void {
  java.write(`public final class ${name} extends ${java.api('jsp.tagext.SimpleTagSupport')} {\n`);
  java.write(`private ${java.api('jsp.JspContext')} jspContext;\n`);
  java.write(`public ${java.api('jsp.JspContext')} getJspContext() { return jspContext; }\n`);
  const seen = new Set<string>();
  for (const directive of named(java.context.unit.directives, 'attribute')) {
    const attribute = valueOf(directive, 'name');
    if (!attribute || attributeNameFault(attribute.text) || seen.has(attribute.text)) continue;
    seen.add(attribute.text);
    java.region(attribute.at, 'tag-attribute', () => emitAttribute(attribute, directive, java));
  }
  java.write(`public void doTag() throws java.io.IOException, ${java.api('jsp.JspException')} {\n`);
  for (const object of ['request', 'response', 'session', 'application', 'config', 'out', '_jspx_page_context'])
    java.implicitObject(object);
  emitBody(java);
}

function emitAttribute(name: Excerpt, directive: Directive, java: JavaEmitter): void {
  const { fragment, deferredValue, deferredMethod } = declarationOfAttribute(directive) ?? {};
  const written = valueOf(directive, 'type');
  const expression = `${namespaceOf(java.context.unit.pagesVersion)}.el.${deferredValue ? 'Value' : 'Method'}Expression`;
  const implied = fragment
    ? java.api('jsp.tagext.JspFragment')
    : (deferredValue ?? deferredMethod)
      ? expression
      : written
        ? undefined
        : 'java.lang.String';
  const type = implied === undefined && written && looksLikeType(written.text) ? written : undefined;
  const writeType = (use: 'checked' | 'echo'): JavaEmitter =>
    type ? java.copy(type, use) : java.write(implied ?? sourceFormOf(written?.text ?? ''));

  java.write('private ');
  writeType('checked').write(' ');
  if (isJavaName(name.text)) java.copy(name);
  else java.write(/^\d/.test(name.text) ? `_${name.text}` : `${name.text}_`);
  java.write(';\npublic ');
  writeType('echo').write(` get${capitalized(name.text)}() { throw null; }\npublic void set${capitalized(name.text)}(`);
  writeType('echo').write(' value) {}\n');
}

/** An attribute's type may be written as Class.getName() gives it, as in `[Ljava.lang.String;`. */
function sourceFormOf(binaryName: string): string {
  const [, dimensions = '', element] = /^(\[+)L([\w.]+);$/.exec(binaryName) ?? [];
  return element === undefined ? 'java.lang.Object' : element + '[]'.repeat(dimensions.length);
}

/** A page's code may throw anything, since Jasper catches it all. */
function emitBody(java: JavaEmitter): void {
  java.write('try {\n');
  java.block(java.context.unit.nodes);
  java.write('} catch (java.lang.Throwable _jsp_thrown) {}\n}\n');
}
