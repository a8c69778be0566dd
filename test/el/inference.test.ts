import fs from 'node:fs';
import path from 'node:path';
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { viewLinks } from '../../server/src/references/views.js';
import { classFiles, jarWith } from '../support/engine.js';
import { assertWarnsAtMarks, CORE, shopProjects, springJars, warningsIn } from './support.js';

const open = shopProjects(test);

const servlet = (name, body) => ({
  [`WEB-INF/src/web/${name}.java`]: `package web; import shop.*; import java.util.*; import jakarta.servlet.*; import jakarta.servlet.http.*;
    public class ${name} { ${body.replaceAll('(…)', '(HttpServletRequest request, HttpServletResponse response) throws Exception')} }`,
});
const controller = (name, body, annotations = '@Controller') => ({
  [`WEB-INF/src/web/${name}.java`]: `package web; import shop.*; import java.util.*; import org.springframework.stereotype.*;
    import org.springframework.ui.*; import org.springframework.web.bind.annotation.*; import org.springframework.web.servlet.*;
    ${annotations} public class ${name} { ${body} }`,
});
const forward = target => `request.getRequestDispatcher(${target}).forward(request, response);`;
const RESOLVER = {
  'WEB-INF/mvc-servlet.xml': '<beans><bean><property name="prefix" value="/WEB-INF/views/"/></bean></beans>',
};

async function check(files, settings) {
  const project = await open(files, settings);
  await assertWarnsAtMarks(
    project,
    Object.keys(files).filter(name => /\.(?:jsp|tag)$/.test(name)),
  );
  return project;
}

async function linksIn({ workspace, file, folder }, name) {
  const source = file(`WEB-INF/src/web/${name}.java`);
  const { text } = workspace.linesOf(source);
  const links = await viewLinks(workspace, source);
  return links
    .map(
      ({ at, target }) => `${text.slice(at.start, at.end)} ${path.relative(folder, target).replaceAll(path.sep, '/')}`,
    )
    .sort();
}

test("a servlet's attributes reach the page that it forwards to, and no other", async () => {
  const project = await check({
    ...servlet(
      'Keys',
      'static final String THING = "thing"; static final String FOLDER = "/views/"; static final String THIRD = FOLDER + "third.jsp";',
    ),
    ...servlet(
      'Shop',
      `void doGet(…) {
        request.setAttribute("both", new Person());
        if (request.getQueryString() == null) { request.setAttribute("thing", new Cart()); ${forward('"/views/first.jsp"')} }
        else { request.setAttribute("thing", new Person()); ${forward('"views/second.jsp?a=1"')} }
      }
      void doPost(…) { fill(request); ${forward('Keys.THIRD')} }
      void doPut(…) { request.setAttribute("thing", new Cart()); show(request, response, "/views/fourth.jsp"); }
      void fill(HttpServletRequest request) { request.setAttribute(Keys.THING, new ArrayList<Item>()); }
      void show(HttpServletRequest request, HttpServletResponse response, String page) throws Exception { ${forward('page')} }`,
    ),
    'views/first.jsp':
      '${thing.total} ${thing.«email»} ${both.«total»} ${requestScope.thing.«email»} ${sessionScope.thing.email}<jsp:include page="part.jsp"/>',
    'views/part.jsp': '${thing.«email»}',
    'views/second.jsp': '${thing.«total»} ${thing.email} ${both.«total»}',
    'views/third.jsp': '${thing[0].«total»}',
    'views/fourth.jsp': '${thing.«email»}',
    'views/unreached.jsp': '${thing.totl} ${both.emial}',
  });
  assert.equal(await linksIn(project, 'Shop'), [
    '/views/first.jsp views/first.jsp',
    '/views/fourth.jsp views/fourth.jsp',
    'Keys.THIRD views/third.jsp',
    'views/second.jsp views/second.jsp',
  ]);
});

test('an attribute that a helper may overwrite is checked only for slips', async () => {
  const showing = (name, call, members = '') =>
    servlet(
      name,
      `static final String KEY = "other"; ${members} void doGet(…) { request.setAttribute("thing", new Cart());
        request.setAttribute(KEY, new Cart()); ${call} ${forward(`"/${name}.jsp"`)} }`,
    );
  const put = 'static void put(ServletRequest to, String key, Object value) { to.setAttribute(key, value); }';
  await check({
    ...servlet('Helper', put),
    ...showing('Near', 'put(request, request.getQueryString(), new Person());', put),
    ...showing('Spelt', 'Helper.put(request, "thing", new Person());'),
    ...showing('Constant', 'Helper.put(request, KEY, new Person());'),
    'Near.jsp': '${thing.email} ${other.email} ${thing.«totl»}',
    'Spelt.jsp': '${thing.email} ${other.«email»} ${thing.«totl»}',
    'Constant.jsp': '${thing.«email»} ${other.email}',
  });
});

test('attributes that outlive the request, or that cannot be traced', async () => {
  await check({
    ...servlet(
      'Login',
      `void doPost(…) { request.getSession().setAttribute("user", new Person()); request.getServletContext().setAttribute("top", new Item());
        request.getSession().setAttribute("either", new Person()); response.sendRedirect("/a.jsp"); }
      void doPut(…) { request.getSession().setAttribute("either", new Cart()); request.getSession().setAttribute("user", null); }
      void prepare(…) { request.setAttribute("loose", new Cart()); request.setAttribute("vague", new Cart()); request.setAttribute("mixed", new Person()); }
      void doGet(…) { request.setAttribute("mixed", new Cart()); ${forward('"/a.jsp"')} }
      void doHead(…) { request.setAttribute("vague", new Person()); ${forward('"/b.jsp"')} }
      void draw(org.w3c.dom.Element element) { element.setAttribute("colour", "red"); }`,
    ),
    ...servlet('Guard', 'void doFilter(…) { request.setAttribute("visitor", new Person()); }'),
    'a.jsp': `\${user.«total»} \${top.«total»} \${either.total} \${either.email} \${either.«neither»} \${visitor.«total»} \${colour.shade}
      \${loose.«totl»} \${loose.email} \${mixed.email} \${mixed.«neither»} \${vague.totl}`,
    'b.jsp': '',
  });
});

test("a tag handler's Java types the variables that it sets", async () => {
  await check({
    'WEB-INF/src/web/Find.java': `package web; public class Find extends jakarta.servlet.jsp.tagext.SimpleTagSupport {
      private String var; public void setVar(String var) { this.var = var; }
      public void doTag() { getJspContext().setAttribute(this.var, new shop.Cart()); getJspContext().setAttribute("finder", new shop.Person()); } }`,
    'WEB-INF/find.tld': `<taglib version="2.1"><tlib-version>1</tlib-version><uri>urn:find</uri><tag><name>find</name>
      <tag-class>web.Find</tag-class><body-content>empty</body-content><attribute><name>var</name></attribute></tag></taglib>`,
    'a.jsp':
      '<%@ taglib prefix="f" uri="urn:find" %><f:find var="found"/>${found.total} ${found.«totl»} ${finder.«total»}',
    'b.jsp': '${finder.total}',
  });
});

test('pages set attributes for each other', async () => {
  await check({
    'a.jsp': `${CORE}<jsp:useBean id="basket" class="shop.Cart" scope="session"/><c:set var="who" value="\${basket.owner}" scope="request"/>
      <% request.setAttribute("pick", new shop.Item()); %><c:set var="local" value="\${basket}"/><c:set var="back" value="" scope="request"/><c:import url="b.jsp"/>\${back.email}`,
    'b.jsp': `${CORE}\${who.«total»} \${pick.«total»} \${local.any}<c:set var="back" value="\${who}" scope="request"/>`,
    'c.jsp': '${basket.«email»}',
  });
});

test("Spring's model, by view name", async () => {
  const project = await check(
    {
      ...RESOLVER,
      ...controller(
        'Shop',
        `@ModelAttribute("buyer") Person buyer() { return null; }
        @ModelAttribute List<Item> offers() { return null; }
        @GetMapping("/a") String a(Model model) { model.addAttribute("it", new Cart()).addAttribute(new Book()); return "shop/a"; }
        @GetMapping("/b") ModelAndView b() { ModelAndView view = new ModelAndView("shop/b"); view.addObject("it", new Person()); return view; }
        @PostMapping("/c") String c(@ModelAttribute("it") Item item, Cart cart, @RequestParam Person person, Map<String, Object> map) {
          map.put("mapped", new Cart());
          new HashMap<String, Object>().put("stray", new Cart());
          return item == null ? "redirect:/a" : "shop/c";
        }
        @GetMapping("/d") ModelAndView d(@PathVariable long id) { return new ModelAndView("shop/d", "it", new Item[0]); }
        @GetMapping("/shop/e.html") void e(ModelMap model) { model.put("it", new Cart()); }
        @GetMapping("/f") ModelAndView f() { return new ModelAndView("shop/f", Map.of("it", new Cart())); }
        @GetMapping("/g") @ResponseBody String g(Model model) { model.addAttribute("it", new Cart()); return "shop/g"; }`,
      ),
      ...controller('Everywhere', '@ModelAttribute("site") Person site() { return null; }', '@ControllerAdvice'),
      'WEB-INF/views/shop/a.jsp': `<%@ taglib prefix="spring" uri="http://www.springframework.org/tags" %>
        \${it.«email»} \${book.«total»} \${buyer.«total»} \${itemList[0].«total»} \${site.«total»}
        <spring:bind path="it">\${status.errorMessage} \${status.«eror»}</spring:bind><spring:url var="link" value="/"/>\${link.«path»}`,
      'WEB-INF/views/shop/b.jsp': '${it.«total»} ${it.email}',
      'WEB-INF/views/shop/c.jsp': '${it.«total»} ${cart.«email»} ${person.total} ${mapped.«email»} ${stray.email}',
      'WEB-INF/views/shop/d.jsp': '${it[0].«total»} ${id.«total»}',
      'WEB-INF/views/shop/e.jsp': '${it.«email»}',
      'WEB-INF/views/shop/f.jsp': '${it.«email»}',
      'WEB-INF/views/shop/g.jsp': '${it.anything}',
      'WEB-INF/views/old/shop/a.jsp': '${it.email}',
    },
    { classpath: springJars() },
  );
  assert.equal(
    await linksIn(project, 'Shop'),
    [...'abcdf'].map(name => `shop/${name} WEB-INF/views/shop/${name}.jsp`),
  );
});

test('Tiles definitions, wildcards among them', async () => {
  const project = await check(
    {
      'WEB-INF/tiles.xml': `<tiles-definitions>
        <definition name="base" template="/layout.jsp"><put-attribute name="body" value="/blank.jsp"/></definition>
        <definition name="shop.home" extends="base"><put-attribute name="body" value="/start.jsp"/></definition>
        <definition name="*/*" extends="base"><put-attribute name="body" value="/parts/{1}/{2}.jsp"/></definition>
      </tiles-definitions>`,
      ...controller(
        'Shop',
        `@GetMapping("/") String home(Model model) { model.addAttribute("it", new Cart()); return "shop.home"; }
        @GetMapping("/p") String people(Model model) { model.addAttribute("it", new Person()); return "people/show"; }`,
      ),
      'layout.jsp': '${it.total} ${it.email} ${it.«neither»}',
      'blank.jsp': '${it.neither}',
      'start.jsp': '${it.«email»}',
      'parts/people/show.jsp': '${it.«total»}',
    },
    { classpath: springJars() },
  );
  assert.equal(await linksIn(project, 'Shop'), ['people/show parts/people/show.jsp', 'shop.home start.jsp']);
});

test('without Spring on the class path or a known view resolver', async () => {
  await check({
    ...controller(
      'Shop',
      '@GetMapping("/") String home(Model model) { model.addAttribute("it", new Cart()); return "list"; }',
    ),
    'WEB-INF/other.xml': '<beans><cache prefix="/"/><cdn prefix="/assets/"/></beans>',
    'WEB-INF/jsp/list.jsp': '${it.«email»}',
    'WEB-INF/jsp/people/list.jsp': '${it.email}',
  });
});

test('a prefix in a properties file decides between pages of one name', async () => {
  await check({
    ...controller(
      'Shop',
      '@GetMapping("/") String home(Model model) { model.addAttribute("it", new Cart()); return "list"; }',
    ),
    'WEB-INF/src/shop.properties': 'shop.view.prefix=/WEB-INF/jsp/new/',
    'WEB-INF/jsp/list.jsp': '${it.email}',
    'WEB-INF/jsp/new/list.jsp': '${it.«email»}',
  });
});

test('errorOnELNotFound makes an unknown name a warning', async () => {
  const STRICT = '<%@ page errorOnELNotFound="true" %>';
  const project = await check({
    ...servlet(
      'Shop',
      `void doGet(…) { request.setAttribute("basket", new Cart()); ${forward('"/strict.jsp"')} }
      void doPost(…) { request.setAttribute(request.getMethod(), 1); ${forward('"/open.jsp"')} }`,
    ),
    'strict.jsp': `${STRICT}${CORE}\${basket} \${«baskit»} \${requestScope.maybe} \${param.q} \${Integer.MAX_VALUE} \${(x -> x)(1)}
      \${«early»}<c:set var="early" value="1"/>\${early} <%--@elvariable id="told" type=""--%>\${told}`,
    'open.jsp': `${STRICT}\${anything}`,
    'lax.jsp': '${baskit}',
  });
  const [{ code, message }] = await warningsIn(project, 'strict.jsp');
  assert.is(code, 'el-unknown-name');
  assert.match(message, "Did you mean 'basket'?");
});

test("a project's own resolver may give any type more properties", async () => {
  await check({
    ...servlet(
      'Start',
      'void start(jakarta.servlet.jsp.JspApplicationContext context) { context.addELResolver(null); }',
    ),
    'a.jsp': '<jsp:useBean id="cart" class="shop.Cart"/>${cart.extension} ${cart.«totl»}',
  });
});

test('an aspect may add getters', async () => {
  await check({
    'WEB-INF/src/shop/Cart_Roo_Entity.aj':
      'privileged aspect Cart_Roo_Entity { public Long Cart.getId() { return 1L; } }',
    'a.jsp': '<jsp:useBean id="cart" class="shop.Cart"/>${cart.id} ${cart.getId()} ${cart.«version»}',
  });
});

test('classes in a jar, with subclasses, a BeanInfo or a missing superclass', async () => {
  const classes = classFiles({
    'Fruit.java': 'package lib; public class Fruit { public int getWeight() { return 0; } }',
    'Apple.java': 'package lib; public class Apple extends Fruit { public int getPips() { return 0; } }',
    'Odd.java': 'package lib; public class Odd {}',
    'OddBeanInfo.java': 'package lib; public class OddBeanInfo extends java.beans.SimpleBeanInfo {}',
    'Gone.java': 'package lib; public class Gone {}',
    'Orphan.java': 'package lib; public class Orphan extends Gone {}',
  });
  const entries = Object.entries(classes).filter(([name]) => name !== 'Gone.class');
  const jar = jarWith(Object.fromEntries(entries.map(([name, bytes]) => [`lib/${name}`, bytes])));
  const declared = ['Fruit', 'Odd', 'Orphan'].map(name => `<%--@elvariable id="a${name}" type="lib.${name}"--%>`);
  await check(
    { 'a.jsp': `${declared.join('')}\${aFruit.pips} \${aFruit.«colour»} \${aOdd.any} \${aOrphan.any}` },
    { classpath: [jar] },
  );
});

test('follows edits to Java and to other pages', async () => {
  const project = await open({
    ...servlet('Shop', `void doGet(…) { request.setAttribute("it", new Cart()); ${forward('"/a.jsp"')} }`),
    'a.jsp': '${it.total}',
    'b.jsp': '${it.email}',
  });
  const { workspace, file } = project;
  const counts = async () => [(await warningsIn(project, 'a.jsp')).length, (await warningsIn(project, 'b.jsp')).length];
  assert.equal(await counts(), [0, 0]);
  workspace.setBuffer(file('a.jsp'), '${it.total}<jsp:include page="b.jsp"/>');
  assert.equal(await counts(), [0, 1]);
  const source = file('WEB-INF/src/web/Shop.java');
  workspace.setBuffer(source, fs.readFileSync(source, 'utf8').replace('new Cart', 'new Person'));
  assert.equal(await counts(), [1, 0]);
  fs.rmSync(source);
  workspace.closeBuffer(source);
  assert.equal(await counts(), [0, 0]);
});

test.run();
