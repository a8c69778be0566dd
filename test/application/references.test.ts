import fs from 'node:fs';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { springJars } from '../el/support.js';
import { classFiles, zipOf } from '../support/engine.js';
import { CORE, markedApplications, webXml } from '../support/search.js';
import {
  assertProblemsAtMarks,
  controller,
  filter,
  FMT,
  problemsIn,
  servlet,
  SPRING,
  springConfiguration,
  taglib,
} from './support.js';

const open = markedApplications(test);
const check = async (files, codes) => assertProblemsAtMarks(await open(files), codes);
const inSpring = (files, options) =>
  open({ ...springConfiguration(options), 'WEB-INF/texts.properties': 'a.b=c', ...files }, { classpath: springJars() });
const checkSpring = async (files, options) => assertProblemsAtMarks(await inSpring(files, options));
const bean = (name, ...properties) =>
  `package app; public class ${name} { ${properties.map(each => `public ${each.replace(' ', ' get')}() { return null; }`).join(' ')} }`;

const ROOT = '${pageContext.request.contextPath}';
const ORDERS = controller(
  'Orders',
  `@GetMapping({"/list", Paths.ALL}) public String list() { return "orders"; }
   @GetMapping("/{id}/edit") public String edit() { return "orders"; }`,
  '@RequestMapping("/orders")',
);
const PATHS = 'package app; public interface Paths { String ALL = "/a" + "ll"; String GONE = "«gone»"; }';

test('a URL that nothing serves is a warning, and one that may be served is not', () =>
  checkSpring({
    'app/Orders.java': ORDERS,
    'app/Paths.java': PATHS.replace(/[«»]/g, ''),
    'img/logo.png': '',
    'WEB-INF/views/orders.jsp': `${CORE}<a href="<c:url value='/orders/all?x=1'/>"></a><a href="${ROOT}/orders/7/edit"></a>
      <a href="${ROOT}«/orders/lst»"></a> <c:url value="«/order/\${id}/edit»"/> <c:url value="/orders/\${id}"/>
      <form method="post" action="${ROOT}«/orders/list»"></form> <a href="«/orders/gone»"></a> <a href="/other/application"></a>
      <img src="${ROOT}«/img/Logo.png»"> <img src="${ROOT}«/img/none.png»"> <img src="${ROOT}/built/app.js"> <a href="elsewhere"></a>
      <!-- <c:url value="/retired"/> --> <script>// <c:url value="/retired"/>\n</script> <c:url value="/logout"/> <c:url value="/"/>`,
  }));

test('a URL that a script or the page completes is no fault, and one of a handler may end in .html', () =>
  checkSpring({
    'app/Pay.java': controller(
      'Pay',
      '@GetMapping({"/pay/init/{way}.html", "/pay/done.html"}) public void pay(java.io.Writer out) {}',
    ),
    'js/jquery.print.js': '',
    'js/site.ts': '',
    'a.jsp': `${CORE}<script>go('<c:url value="/pay/init/"/>' + way + '.html', '<c:url value="/js/' + name + '.js"/>');
      go('<c:url value="«/pay/gone.html»"/>' + '?id=1');</script><a href="<c:url value="/pay/init/"/>\${way}.html"></a>
      <c:url value="«/js/jquery.prnt.js»"/> <c:url value="/js/site.min.js"/> <c:url value="/built/a.html"/>
      <c:url value="«/pay/start/\${id}»"/> <jsp:include page="«/pay/gone»"/><jsp:include page="/pay/done.html"/>`,
  }));

test('URLs in scripts, patterns with escapes, a switch, a key in a body, and a local map as the model', () =>
  checkSpring({
    'app/Album.java': bean('Album', 'String Title'),
    'app/Shop.java': controller(
      'Shop',
      `@GetMapping("/api/item/{id:\\\\d+}") public String item(int n) {
         return switch (n) { case 1 -> "top"; case 2 -> { log(() -> "text"); yield "«none»"; } default -> "«gone»"; }; }
       void log(java.util.function.Supplier<String> text) {}
       @GetMapping("/api/top") public ModelAndView top() {
         java.util.Map<String, Object> model = new java.util.HashMap<>(); model.put("best", new Album());
         return new ModelAndView("top", model); }`,
    ),
    'WEB-INF/views/top.jsp': `${CORE}${FMT}\${best.«name»}<fmt:message>a.b</fmt:message><fmt:message> «a.c» </fmt:message>
      <script>get("${ROOT}/api/top"); get('${ROOT}«/api/tip»?id=' + id); get("${ROOT}/api/item/" + id); // get("${ROOT}/api/old");
      const base = "${ROOT}/api", items = '<c:url value="/api/item"/>';</script>`,
  }));

test('a filter that may rewrite URLs silences them, and one for encodings does not', async () => {
  const files = link => ({ 'app/Orders.java': ORDERS, 'WEB-INF/views/orders.jsp': `${CORE}<c:url value="${link}"/>` });
  await checkSpring(files('/pretty'), { descriptor: filter('org.tuckey.web.filters.urlrewrite.UrlRewriteFilter') });
  await checkSpring(files('«/pretty»'), {
    descriptor: filter('org.springframework.web.filter.CharacterEncodingFilter'),
  });
});

test('a view without a page is reported where its name is written', () =>
  checkSpring({
    'app/Paths.java': PATHS,
    'app/Shop.java': controller(
      'Shop',
      `@GetMapping("/a") public String a(int n) { String view = "«nowhere»"; return n > 0 ? view : n < 0 ? Paths.GONE : other(); }
       private String other() { return "«Shop»"; }
       @GetMapping("/b") public ModelAndView b() { return new ModelAndView("redirect:«/c/d»"); }
       @GetMapping("/e") public String e(String part) { java.util.function.Supplier<String> s = () -> { return "text"; }; return "x/" + part; }
       @GetMapping("/f") @ResponseBody public String f() { return "text"; }
       @GetMapping("/g") public String g() { return "feed"; }`,
    ),
    'WEB-INF/feed.xml': '<beans><bean id="feed" class="app.FeedView"/></beans>',
    'WEB-INF/views/shop.jsp': '',
  }));

test('each handler that shows a form must supply its object', () =>
  checkSpring({
    'app/TaskForm.java': bean('TaskForm', 'String Name'),
    'app/Tasks.java': controller(
      'Tasks',
      `@GetMapping("/task") public String show(Model model) { model.addAttribute("task", new TaskForm()); return "task"; }
       @PostMapping("/task") public String save(TaskForm task, BindingResult result) { return "task"; }
       @GetMapping("/note") public String note(Model model) { fill(model); return "note"; }
       @GetMapping("/other") public String other(Model model, Object helper) { helper.equals(model); return "note"; }
       private void fill(Model model) { model.addAttribute("note", new TaskForm()); }`,
    ),
    'WEB-INF/views/task.jsp': `${SPRING}<form:form modelAttribute="«task»"><form:input path="name"/></form:form>`,
    'WEB-INF/views/note.jsp': `${SPRING}<form:form modelAttribute="note"><form:input path="name"/></form:form>`,
  }));

test('bound paths, items, plain fields and maps with constant keys are typed', () =>
  checkSpring({
    'app/Album.java': bean('Album', 'String Title'),
    'app/Albums.java': controller(
      'Albums',
      `@PostMapping("/album") public String save(Album album, String titles, Model model) {
         java.util.Map<String, Object> data = new java.util.HashMap<>(); data.put("best", new Album());
         model.addAttribute("data", data); model.addAttribute("all", java.util.List.of(album)); return "album"; }`,
    ),
    'WEB-INF/views/album.jsp': `${SPRING}\${data.best.title} \${data.best.«name»} \${data.other.name}
      <spring:bind path="album.«name»"></spring:bind> <spring:bind path="album.*"></spring:bind>
      <form:form modelAttribute="album"><form:select path="title" items="\${all}" itemLabel="«name»" itemValue="title"/></form:form>
      <form method="post" action="${ROOT}/album"><input name="«titel»"><input name="titles"><input name="token"></form>`,
  }));

test("a key is looked for by its framework's rules", async () => {
  await checkSpring({
    'WEB-INF/other.properties': 'only.here=x',
    'a.jsp': `${SPRING}${FMT}<spring:message code="a.b"/><spring:message code="«only.here»"/><spring:message code="no" text="x"/>
      <spring:message code="a.\${x}"/><fmt:message key="«a.c»"/><fmt:bundle basename="other" prefix="only."><fmt:message key="here"/></fmt:bundle>`,
  });
  await check({
    'WEB-INF/labels.properties': 'a=b',
    'a.jsp': `${FMT}<fmt:message key="«a»"/><fmt:message key="a" bundle="\${given}"/>`,
  });
});

test('a stored result ends with the key that its page needs', async () => {
  const application = await inSpring({ 'a.jsp': `${SPRING}<spring:message code="a.b"/>` });
  assert.equal(await problemsIn(application), []);
  const bundle = application.fileOf('WEB-INF/texts.properties');
  fs.writeFileSync(bundle, 'other.key=c');
  application.workspace.filesChanged([bundle]);
  assert.equal(
    (await problemsIn(application)).map(({ code }) => code),
    ['unknown-message'],
  );
});

test('a key that a translation lacks, or that nothing names, is a hint', async () =>
  assertProblemsAtMarks(
    await inSpring({
      'WEB-INF/texts.properties': 'used=1\n«half»=2\n«old.one»=3\nstate.free=4\ntypeMismatch=5',
      'WEB-INF/texts_de.properties': 'used=1\nold.one=3\nstate.free=4\ntypeMismatch=5',
      'WEB-INF/texts_de_AT.properties': 'used=1',
      'a.jsp': `${SPRING}<spring:message code="used"/><spring:message code="half"/><spring:message code="state.\${x}"/>`,
    }),
    /^(?:missing-translation|unused-message)$/,
  ));

test('servlets, forwards and error pages', () =>
  check({
    'WEB-INF/web.xml': webXml(
      `${servlet('app.Files', '/files/*')}<error-page><location>«/oops.jsp»</location></error-page>`,
    ),
    'app/Export.java': `package app; import jakarta.servlet.http.*; @jakarta.servlet.annotation.WebServlet("/export")
      public class Export extends HttpServlet { void go(HttpServletRequest request, HttpServletResponse response) throws Exception {
        request.getRequestDispatcher("«/WEB-INF/none.jsp»"); request.getRequestDispatcher("/a.jsp");
        response.sendRedirect(request.getContextPath() + "«/import»"); } }`,
    'a.jsp': `${CORE}<c:url value="/export"/><c:url value="/files/a/b.txt"/><c:url value="«/exports»"/>`,
  }));

test('Struts 1: actions, modules, forwards, and forms with and without a class', () => {
  const tags = ['html', 'bean'].map(name => taglib(name, `http://struts.apache.org/tags-${name}`)).join('');
  const module =
    '<init-param><param-name>config/admin</param-name><param-value>/WEB-INF/admin.xml</param-value></init-param>';
  return check({
    'WEB-INF/web.xml': webXml(servlet('org.apache.struts.action.ActionServlet', '*.do', module)),
    'WEB-INF/struts-config.xml': `<struts-config><form-beans><form-bean name="region" type="app.Region"/>
      <form-bean name="base" type="org.apache.struts.action.DynaActionForm"><form-property name="label"/></form-bean>
      <form-bean name="upload" extends="base"/></form-beans>
      <global-forwards><forward name="home" path="/a.jsp"/></global-forwards>
      <action-mappings><action path="/search" name="region" input="«/none.jsp»"/><action path="/upload" name="upload"/>
      <action path="/edit*" name="«nobody»" forward="/{1}.jsp"/></action-mappings><message-resources parameter="texts"/></struts-config>`,
    'WEB-INF/admin.xml':
      '<struts-config><action-mappings><action path="/users" forward="/users.jsp"/></action-mappings></struts-config>',
    'WEB-INF/texts.properties': 'title=x',
    'admin/users.jsp': '',
    'User.jsp': '',
    'app/Region.java': bean('Region', 'String Name'),
    'a.jsp': `${CORE}${tags}<html:form action="/search.do"><html:text property="name"/><html:text property="«size»"/><html:submit property="go"/></html:form>
      <html:form action="/upload"><html:text property="label"/><html:text property="«name»"/></html:form>
      <html:link action="«/gone»"/><html:link action="/editUser"/><html:link action="«/editRole»"/><html:link forward="home"/><html:link forward="«away»"/>
      <c:url value="/admin/users.do"/><c:url value="«/users.do»"/><bean:message key="title"/><bean:message key="«intro»"/>
      <bean:write name="region" property="«size»"/>`,
  });
});

test('a loop over EL that the tag evaluates by itself gives no strings', () =>
  check({
    'a.jsp': `<%@ page isELIgnored="true" %>${['logic', 'bean'].map(name => taglib(name, `http://struts.apache.org/tags-${name}-el`)).join('')}
      <logic:iterate collection="\${points}" id="point"><bean:write name="point" property="x"/></logic:iterate>`,
  }));

test('Struts 2: actions, results, methods, keys and the value stack', () =>
  check({
    'WEB-INF/web.xml': webXml(filter('org.apache.struts2.dispatcher.filter.StrutsPrepareAndExecuteFilter')),
    'WEB-INF/struts.xml': `<struts><constant name="struts.custom.i18n.resources" value="site"/><package name="a" namespace="/">
      <action name="shelf" class="app.Shelf"><result>/WEB-INF/shelf.jsp</result><result name="input">«/WEB-INF/none.jsp»</result>
      <result name="x" type="redirectAction">«nowhere»</result></action><action name="help-*"><result>/help/{1}.jsp</result></action></package></struts>`,
    'WEB-INF/site.properties': 'title=x',
    'help/me.jsp': '',
    'app/Book.java': bean('Book', 'String Title'),
    'app/Shelf.java': bean('Shelf', 'String Owner', 'java.util.List<Book> Books'),
    'WEB-INF/shelf.jsp': `${taglib('s', '/struts-tags')}<s:text name="title"/><s:text name="«intro»"/><s:text name="a">Text</s:text>
      <s:url action="help-me"/><s:url action="«gone»"/><s:url action="shelf!«tidy»"/><s:url action="shelf!input"/>
      <s:if test="%{books.size > 0 and «owners» != 'a.b' || #session.user}"></s:if><s:set var="n" value="1"/><s:property value="n"/>
      <s:iterator value="books" var="book"><s:property value="title + owner + #book.«name» + «pages»"/></s:iterator>
      <s:property value="books.{title}"/><s:push value="books[0]"><s:property value="title"/></s:push>`,
  }));

const STRUTS_2 = {
  'WEB-INF/web.xml': webXml(filter('org.apache.struts2.dispatcher.filter.StrutsPrepareAndExecuteFilter')),
};
const S = CORE + taglib('s', '/struts-tags');

test('a name that fits a wildcard needs its method, class or page', async () => {
  const [slip] = await check({
    ...STRUTS_2,
    'WEB-INF/struts.xml': `<struts><package name="a" namespace="/"><action name="Login_*" method="{1}" class="app.Login"/>
      <action name="Base_*" method="{1}" class="app.Heir"/><action name="do-*" class="app.{1}Action"/>
      <action name="*"><result>/help/{1}.jsp</result></action></package></struts>`,
    'app/Login.java': 'package app; public class Login extends ActionSupport { public String cancel() { return ""; } }',
    'app/Heir.java': 'package app; public class Heir extends other.Base {}',
    'app/CartAction.java': 'package app; public class CartAction {}',
    'help/About.jsp': '',
    'a.jsp': `${S}<s:url action="«Login_cancle»"/><s:url action="Login_cancel"/><s:url action="Login_input"/><s:url action="Login"/>
      <s:url action="Base_any"/><s:url action="do-Cart"/><s:url action="«do-Card»"/><s:url action="About"/><s:url action="«Abut»"/>
      <c:url value="«/Abut.action»"/><c:url value="/About"/><c:url value="«/none.jsp»"/><s:url action="Login_%{step}"/>`,
  });
  assert.is(slip.suggestion, 'Login_cancel');
});

test("Struts 2's convention plug-in: classes, annotations, their results and pages without an action", () =>
  check({
    ...STRUTS_2,
    'app/actions/admin/UserListAction.java': `package app.actions.admin;
      public class UserListAction { public String execute() { return "success"; } public int getCount() { return 1; } }`,
    'app/actions/Orders.java': `package app.actions; import org.apache.struts2.convention.annotation.*;
      @Namespace("/my/shop") @Results({ @Result(name = "a", location = "«none.jsp»"), @Result(name = "b", location = "/a.jsp") })
      public class Orders extends ActionSupport {
        @Action(value = "/pay/now", results = @Result(type = "redirectAction", params = { "actionName", "«gone»" }))
        public String pay() { return "success"; } }`,
    'WEB-INF/content/admin/user-list-success.jsp': `${S}<s:property value="count + «size»"/>`,
    'WEB-INF/content/about.jsp': `${S}<s:property value="anything"/>`,
    'a.jsp': `${S}<s:url action="user-list" namespace="/admin"/><s:url action="«userList»"/><s:url action="orders" namespace="shop"/>
      <s:url action="about"/><c:url value="/pay/now.action"/><c:url value="«/pay/later»"/>`,
  }));

test('a servlet that a jar declares by an annotation is served', async () => {
  const classes = classFiles({
    'jakarta/servlet/annotation/WebServlet.java': `package jakarta.servlet.annotation; import java.lang.annotation.*;
      @Retention(RetentionPolicy.RUNTIME) public @interface WebServlet { int loadOnStartup(); String[] urlPatterns(); }`,
    'lib/Report.java':
      'package lib; @jakarta.servlet.annotation.WebServlet(loadOnStartup = 1, urlPatterns = { "/pdf", "/report/*" }) public class Report {}',
  });
  await check({
    'WEB-INF/web.xml': webXml(servlet('app.Files', '/files/*')),
    'WEB-INF/lib/reports.jar': zipOf({
      'lib/Report.class': classes['lib/Report.class'],
      'lib/Damaged.class': 'a/servlet/annotation/Web',
    }),
    'images/a.png': '',
    'a.jsp': `${CORE}<c:url value="/pdf"/><c:url value="/report/7"/><c:url value="«/reports»"/><a href="Images?id=1"></a>`,
  });
});

test('Stripes: action beans, their fields, events and pages', () =>
  check({
    'WEB-INF/web.xml': webXml(filter('net.sourceforge.stripes.controller.StripesFilter')),
    'app/ActionBean.java': 'package app; public interface ActionBean {}',
    'app/CartActionBean.java': `package app; public class CartActionBean implements ActionBean { public void setCount(int count) {}
      public Resolution view() { return new ForwardResolution("«/WEB-INF/none.jsp»"); } }`,
    'a.jsp': `${taglib('stripes', 'http://stripes.sourceforge.net/stripes.tld')}
      <stripes:form beanclass="app.CartActionBean"><stripes:text name="count"/><stripes:text name="«amount»"/></stripes:form>
      <stripes:link beanclass="app.CartActionBean" event="view"/><stripes:link beanclass="app.CartActionBean" event="«show»"/>
      <stripes:link beanclass="«app.NoActionBean»"/>`,
  }));

test('Tiles: definitions, what they inherit, and their attributes', () => {
  const tiles = taglib('tiles', 'http://tiles.apache.org/tags-tiles');
  return check({
    'WEB-INF/tiles.xml': `<tiles-definitions><definition name="base" template="/WEB-INF/main.jsp"><put-attribute name="title" value="Shop"/></definition>
      <definition name="home" extends="base"><put-attribute name="body" value="«/A.jsp»"/></definition>
      <definition name="lost" extends="«none»"><put-attribute name="skin" value="dark"/></definition></tiles-definitions>`,
    'WEB-INF/main.jsp': `${tiles}<tiles:getAsString name="title"/><tiles:insertAttribute name="body"/>
      <tiles:insertAttribute name="«skin»"/><tiles:insertAttribute name="side" ignore="true"/>`,
    'a.jsp': `${tiles}<tiles:insertDefinition name="home"/><tiles:insertDefinition name="«profile»"/>`,
  });
});

test.run();
