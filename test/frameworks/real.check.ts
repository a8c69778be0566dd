// Each warning about a framework is shown to be right by that framework, as shipped, on a real Tomcat.
import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { fetchWithMaven, filesUnder, inRepository } from '../../server/build/run.js';
import { controller, filter, FMT, problemsIn, servlet, SPRING, taglib } from '../application/support.js';
import { dependency, jstlJars, tomcatHome } from '../support/dependencies.js';
import { classFiles } from '../support/engine.js';
import { folderWith, writeFiles } from '../support/project.js';
import { CORE } from '../support/search.js';
import { startTomcat } from '../support/tomcat.js';
import { sharedWorkspace } from '../support/workspace.js';

fetchWithMaven(inRepository('test', 'frameworks', 'pom.xml'), inRepository('.deps', '.frameworks'), 'They are needed.');
const open = sharedWorkspace(test);
const webXml = content => `<web-app xmlns="http://xmlns.jcp.org/xml/ns/javaee" version="4.0">${content}</web-app>`;
const parameter = (name, value, kind = 'init') =>
  `<${kind}-param><param-name>${name}</param-name><param-value>${value}</param-value></${kind}-param>`;
const doctype = (root, name, url) =>
  `<!DOCTYPE ${root} PUBLIC "-//Apache Software Foundation//DTD ${name}//EN" "${url}">`;
const NAME = 'public String getName() { return "Ada"; } public void setName(String name) {}';

/**
 * A case is a code, a page with `@@` for a name, the wrong name, the right one, and what the wrong one gives: a status,
 * or the page's text. A page that writes a URL is judged by what that URL gives. `urlOf` tells how a page is reached.
 * `inJava` has the code, file and URL of each fault outside the pages, which gives a 404.
 */
async function compare({
  jars,
  files,
  head,
  cases,
  inJava = [],
  pathOf = name => `${name}.jsp`,
  urlOf = name => `/${name}.jsp`,
}) {
  const classpath = [
    ...jstlJars(9),
    ...filesUnder(dependency('frameworks')).filter(jar => jars.test(path.basename(jar))),
  ];
  const pages = cases.flatMap(([, page, wrong, right], index) =>
    Object.entries({ wrong, right }).map(([kind, name]) => [pathOf(kind + index), head + page.replace('@@', name)]),
  );
  const sources = Object.entries(files).filter(([name]) => name.endsWith('.java'));
  const placed = Object.entries(files).map(([name, text]) => [
    name.endsWith('.java') ? `WEB-INF/src/${name}` : name,
    text,
  ]);
  const folder = folderWith(Object.fromEntries([...placed, ...pages]));
  const problems = await problemsIn({ workspace: await open(folder, { classpath, tomcat: tomcatHome(9) }), folder });
  assert.equal(
    problems.map(({ at, code }) => `${path.relative(folder, at.file)} ${code}`).sort(),
    [
      ...cases.map(([code], index) => `${pathOf(`wrong${index}`)} ${code}`),
      ...inJava.map(([code, file]) => `WEB-INF/src/${file} ${code}`),
    ].sort(),
  );

  const api = path.join(tomcatHome(9), 'lib', 'servlet-api.jar');
  const options = ['-parameters', '-proc:none', '-cp', [api, ...classpath].join(path.delimiter)];
  const classes = path.join(folder, 'WEB-INF', 'classes');
  fs.mkdirSync(classes, { recursive: true });
  if (sources.length > 0) writeFiles(classes, classFiles(Object.fromEntries(sources), options));
  const tomcat = await startTomcat(folder, { major: 9, classpath });
  const outcomeOf = async name => {
    const { status, text } = await tomcat.get(urlOf(name));
    return status === 200 && text.startsWith('/') ? tomcat.get(text) : { status, text };
  };
  try {
    for (const [index, [, page, , , outcome]] of cases.entries()) {
      const [wrong, right] = [await outcomeOf(`wrong${index}`), await outcomeOf(`right${index}`)];
      assert.is(right.status, 200, `${page}\n${right.text}\n${tomcat.output().slice(-3000)}`);
      assert.is(typeof outcome === 'number' ? wrong.status : wrong.text, outcome, page);
      assert.is.not(wrong.text, right.text, page);
    }
    for (const [, , url] of inJava) assert.is((await tomcat.get(url)).status, 404, url);
  } finally {
    await tomcat.stop();
  }
}

test('Servlets and JSTL', () =>
  compare({
    jars: /^$/,
    files: {
      'WEB-INF/web.xml': webXml(''),
      'WEB-INF/classes/texts.properties': 'title=Shop',
      'logo.txt': 'logo',
      'app/Export.java': `package app; import javax.servlet.http.*; @javax.servlet.annotation.WebServlet("/export")
        public class Export extends HttpServlet { protected void doGet(HttpServletRequest in, HttpServletResponse out) {} }`,
    },
    head: CORE + FMT,
    cases: [
      ['unknown-path', '<c:url value="@@"/>', '/exports', '/export', 404],
      ['wrong-case', '<c:url value="@@"/>', '/Logo.txt', '/logo.txt', 404],
      [
        'unknown-message',
        '<fmt:setBundle basename="texts"/><fmt:message>@@</fmt:message>',
        'titel',
        'title',
        '???titel???',
      ],
    ],
  }));

const SPRING_FILES = {
  'WEB-INF/web.xml': webXml(
    servlet(
      'org.springframework.web.servlet.DispatcherServlet',
      '/',
      parameter('contextConfigLocation', '/WEB-INF/beans.xml'),
    ),
  ),
  'WEB-INF/beans.xml': `<!DOCTYPE beans PUBLIC "-//SPRING//DTD BEAN 2.0//EN" "https://www.springframework.org/dtd/spring-beans-2.0.dtd">
    <beans><bean class="app.Shop"/>
    <bean class="org.springframework.web.servlet.view.InternalResourceViewResolver">
      <property name="prefix" value="/WEB-INF/views/"/><property name="suffix" value=".jsp"/></bean>
    <bean id="messageSource" class="org.springframework.context.support.ResourceBundleMessageSource">
      <property name="basename" value="texts"/></bean></beans>`,
  'WEB-INF/classes/texts.properties': 'title=Shop',
  'app/Owner.java': `package app; public class Owner { ${NAME} }`,
};

test('Spring', () => {
  const cases = [
    ['unknown-path', '<spring:url value="@@"/>', '/shop/itme/7', '/shop/item/7', 404],
    ['unknown-message', '<spring:message code="@@"/>', 'titel', 'title', 500],
    [
      'el-unknown-property',
      '<form:form modelAttribute="owner"><form:input path="@@"/></form:form>',
      'nick',
      'name',
      500,
    ],
    [
      'missing-form-object',
      '<form:form modelAttribute="@@"><form:input path="name"/></form:form>',
      'pet',
      'owner',
      500,
    ],
  ];
  const handlers = cases
    .flatMap((_, index) => [`wrong${index}`, `right${index}`])
    .map(
      name =>
        `@GetMapping("/${name}") public String ${name}(Model model) { model.addAttribute(new Owner()); return "${name}"; }`,
    );
  const item = '@GetMapping("/shop/item/{id:\\\\d+}") @ResponseBody public String item() { return "item"; }';
  const lost = '@GetMapping("/lost") public String lost() { return "gone"; }';
  return compare({
    inJava: [['unknown-view', 'app/Shop.java', '/lost']],
    jars: /^spring-/,
    files: { ...SPRING_FILES, 'app/Shop.java': controller('Shop', item + lost + handlers.join('\n')) },
    head: SPRING,
    cases,
    pathOf: name => `WEB-INF/views/${name}.jsp`,
    urlOf: name => `/${name}`,
  });
});

test('Struts 1', () =>
  compare({
    jars: /^(?:struts-|antlr|oro|commons-(?:beanutils|chain|digester|logging|validator))/,
    files: {
      'WEB-INF/web.xml': webXml(
        servlet('org.apache.struts.action.ActionServlet', '*.do', '<load-on-startup>1</load-on-startup>'),
      ),
      'WEB-INF/struts-config.xml': `${doctype('struts-config', 'Struts Configuration 1.3', 'http://struts.apache.org/dtds/struts-config_1_3.dtd')}
        <struts-config><form-beans><form-bean name="owner" type="app.Owner"/>
        <form-bean name="note" type="org.apache.struts.action.DynaActionForm"><form-property name="text" type="java.lang.String"/></form-bean></form-beans>
        <global-forwards><forward name="home" path="/help/About.jsp"/></global-forwards>
        <action-mappings><action path="/save" name="owner" forward="/help/About.jsp"/><action path="/note" name="note" forward="/help/About.jsp"/>
        <action path="/help*" forward="/help/{1}.jsp"/></action-mappings><message-resources parameter="texts"/></struts-config>`,
      'WEB-INF/classes/texts.properties': 'title=Shop',
      'help/About.jsp': 'about',
      'app/Owner.java': `package app; public class Owner extends org.apache.struts.action.ActionForm { ${NAME} }`,
    },
    head: ['html', 'bean', 'logic'].map(name => taglib(name, `http://struts.apache.org/tags-${name}`)).join(''),
    cases: [
      ['unknown-path', '<html:form action="@@"></html:form>', '/safe', '/save', 500],
      ['unknown-path', '<html:rewrite action="@@"/>', '/helpAbut', '/helpAbout', 404],
      ['el-unknown-property', '<html:form action="/save"><html:text property="@@"/></html:form>', 'nick', 'name', 500],
      ['unknown-name', '<html:form action="/note"><html:text property="@@"/></html:form>', 'body', 'text', 500],
      ['unknown-name', '<logic:forward name="@@"/>', 'away', 'home', 500],
      ['unknown-message', '<bean:message key="@@"/>', 'titel', 'title', 500],
    ],
  }));

test('Struts 2, with wildcards and its convention plug-in', () => {
  const cases = [
    ['unknown-path', '<s:url action="@@" namespace="/"/>', 'Login_cancle', 'Login_cancel', 404],
    ['unknown-path', '<s:url action="@@" namespace="/"/>', 'help-Abut', 'help-About', 404],
    ['unknown-path', '<s:url action="@@" namespace="/admin"/>', 'userList', 'user-list', 404],
    ['unknown-path', '<s:url action="@@" namespace="/pay"/>', 'later', 'now', 404],
    ['unknown-path', '<s:url action="@@" namespace="/"/>', 'term', 'terms', 404],
    ['unknown-message', '<s:text name="@@"/>', 'titel', 'title', 'titel'],
    ['el-unknown-property', '<s:property value="@@"/>', 'nick', 'name', ''],
  ];
  const action = (place, name, body = '') => [
    `${place.replaceAll('.', '/')}/${name}.java`,
    `package ${place}; import org.apache.struts2.convention.annotation.*;
     public class ${name} extends com.opensymphony.xwork2.ActionSupport { ${NAME} ${body} }`,
  ];
  return compare({
    jars: /^(?:struts2-|asm|caffeine|freemarker|javassist|ognl|log4j-api|commons-(?:fileupload|io|lang3|text))/,
    files: {
      'WEB-INF/web.xml': webXml(filter('org.apache.struts2.dispatcher.filter.StrutsPrepareAndExecuteFilter')),
      'WEB-INF/classes/struts.xml': `${doctype('struts', 'Struts Configuration 6.0', 'https://struts.apache.org/dtds/struts-6.0.dtd')}
        <struts><constant name="struts.custom.i18n.resources" value="texts"/><package name="a" namespace="/" extends="struts-default">
        <action name="Login_*" method="{1}" class="app.Login"><result>/help/About.jsp</result><allowed-methods>regex:.*</allowed-methods></action>
        <action name="help-*"><result>/help/{1}.jsp</result></action></package></struts>`,
      'WEB-INF/classes/texts.properties': 'title=Shop',
      'help/About.jsp': 'about',
      'WEB-INF/content/admin/user-list-success.jsp': 'users',
      'WEB-INF/content/terms.jsp': 'terms',
      ...Object.fromEntries([
        action('app', 'Login', 'public String cancel() { return SUCCESS; }'),
        action('app.actions.admin', 'UserListAction'),
        action(
          'app.actions',
          'Orders',
          '@Action(value = "/pay/now", results = @Result(location = "/help/About.jsp")) public String pay() { return SUCCESS; }',
        ),
        ...cases.flatMap((_, index) => [
          action('app.actions', `Wrong${index}`),
          action('app.actions', `Right${index}`),
        ]),
      ]),
    },
    head: taglib('s', '/struts-tags'),
    cases,
    pathOf: name => `WEB-INF/content/${name}.jsp`,
    urlOf: name => `/${name}.action`,
  });
});

test('Tiles', () =>
  compare({
    jars: /^(?:tiles-|slf4j|jcl-over|commons-(?:beanutils|digester))/,
    files: {
      'WEB-INF/web.xml': webXml('<listener><listener-class>app.Start</listener-class></listener>'),
      'WEB-INF/tiles.xml': `${doctype('tiles-definitions', 'Tiles Configuration 3.0', 'http://tiles.apache.org/dtds/tiles-config_3_0.dtd')}
        <tiles-definitions><definition name="base" template="/plain.jsp"><put-attribute name="title" value="Shop"/></definition>
        ${['wrong0', 'right0', 'wrong1', 'right1'].map(name => `<definition name="${name}" extends="base" template="/WEB-INF/${name}.jsp"/>`).join('')}
        </tiles-definitions>`,
      'plain.jsp': 'plain',
      'show.jsp': `${taglib('tiles', 'http://tiles.apache.org/tags-tiles')}<tiles:insertDefinition name="\${param.name}"/>`,
      'app/Start.java': `package app; import org.apache.tiles.factory.*; import org.apache.tiles.startup.*;
        public class Start extends org.apache.tiles.web.startup.AbstractTilesListener {
          protected TilesInitializer createTilesInitializer() { return new DefaultTilesInitializer(); } }`,
    },
    head: taglib('tiles', 'http://tiles.apache.org/tags-tiles'),
    cases: [
      ['unknown-name', '<tiles:insertDefinition name="@@"/>', 'bass', 'base', 500],
      ['unknown-name', '<tiles:getAsString name="@@"/>', 'titel', 'title', 500],
    ],
    pathOf: name => `WEB-INF/${name}.jsp`,
    urlOf: name => `/show.jsp?name=${name}`,
  }));

test('Stripes', () =>
  compare({
    jars: /^(?:stripes|commons-logging)/,
    files: {
      'WEB-INF/web.xml': webXml(
        filter('net.sourceforge.stripes.controller.StripesFilter').replace(
          '</filter>',
          `${parameter('ActionResolver.Packages', 'app')}</filter>`,
        ) + servlet('net.sourceforge.stripes.controller.DispatcherServlet', '*.action'),
      ),
      'WEB-INF/classes/StripesResources.properties': '',
      'app/web/CartActionBean.java': `package app.web; import net.sourceforge.stripes.action.*;
        public class CartActionBean implements ActionBean { private ActionBeanContext context; private String name = "Ada";
          public ActionBeanContext getContext() { return context; } public void setContext(ActionBeanContext given) { context = given; }
          public String getName() { return name; } public void setName(String given) { name = given; }
          @DefaultHandler public Resolution view() { return new StreamingResolution("text/plain", name); }
          public Resolution clear() { return new StreamingResolution("text/plain", "cleared"); } }`,
    },
    head: taglib('stripes', 'http://stripes.sourceforge.net/stripes.tld'),
    cases: [
      ['unknown-path', '<stripes:url beanclass="app.web.@@"/>', 'CardActionBean', 'CartActionBean', 500],
      ['unknown-name', '<stripes:url beanclass="app.web.CartActionBean" event="@@"/>', 'claer', 'clear', 'Ada'],
    ],
  }));

test.run();
