import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { springJars } from '../el/support.js';
import { CORE, markedApplications } from '../support/search.js';
import { assertReportsMarks, FN, SQL, TAGS } from './support.js';

const open = markedApplications(test);
const Q = '<% String q = request.getParameter("q"); %>';

async function check(files, settings?) {
  const pages = Array.isArray(files) ? Object.fromEntries(files.map((text, index) => [`p${index}.jsp`, text])) : files;
  const application = await open(pages, settings);
  return { ...application, problems: await assertReportsMarks(application, pages) };
}

test('request data is followed through Java, and stops at a guard or an unknown call', () =>
  check([
    `${Q}<% System.out.println(q); out.print("<a href='a?q=" + «q» + "'>" + «q»); %>`,
    `${Q}<% String s = q == null ? "" : q.trim(); StringBuilder b = new StringBuilder(); b.append("a").append(s); %><%= «b» %>`,
    `${Q}<% q = "plain"; %><%= q %><%= Integer.parseInt(request.getParameter("n")) %>`,
    `${Q}<% if ("a".equals(q) || q.matches("\\\\d+")) { %><%= q %><% } else { %><%= «q» %><% } %>`,
    `${Q}<% if (!q.matches("\\\\w+")) return; %><%= q %>`,
    `${Q}<% if (q != null && !q.isEmpty()) { %><%= «q» %><% } %>`,
    `${Q}<% switch (q) { case "a": out.print(q); break; default: out.print(«q»); } %>`,
    `${Q}<%= q.replace("<", "&lt;") %><%= «q.replace("-", " ")» %><%= java.net.URLEncoder.encode(q, "UTF-8") %>`,
    `<%! String or(String s) { return s == null ? "" : s; } String safe(String s) { return s.replaceAll("[^a-z]", ""); } %>${Q}<%= «or(q)» %><%= safe(q) %>`,
    `<% for (String v : request.getParameterValues("v")) response.getWriter().print(«v»); %>`,
    `${Q}<% pageContext.setAttribute("a", q); %>\${«a»}<%= «pageContext.getAttribute("a")» %>`,
  ]));

test('request data is followed through EL and tags', () =>
  check([
    `${CORE}<c:set var="a" value="Hi \${param.q}"/><c:set var="b">\${a}</c:set>\${«b»}<c:out value="\${b}"/><c:out value="«\${b}»" escapeXml="false"/>`,
    `${CORE}${FN}<c:set var="a" value="\${fn:escapeXml(param.q)}"/>\${a}\${«fn:trim(header.referer)»}\${fn:length(param.q)}`,
    `${CORE}<c:forEach items="\${paramValues.q}" var="each">\${«each»}</c:forEach>\${«cookie.a.value»}`,
    `${CORE}<c:choose><c:when test="\${param.q != 'a'}">\${«param.q»}</c:when><c:otherwise>\${param['q']}</c:otherwise></c:choose>`,
    `\${param.q == 'a' ? param.q : 'b'}\${«empty param.q ? 'b' : param.q»}\${param.n + 1}`,
    `${CORE}${Q}<c:set var="a" value="<%= q %>"/>\${«a»}<c:out value="<%= q %>"/>`,
  ]));

test('escaping for HTML protects only text and quoted attributes', () =>
  check(
    [
      '<p title="@">@</p><a href="list?q=@">a</a>',
      '<script>let a = !;</script>@',
      '<a onclick="go(\'!\')" href="javascript:go(!)">a</a>',
      '<a href="!">a</a><p class=!>',
    ].map(page => FN + page.replaceAll('@', '${fn:escapeXml(param.q)}').replaceAll('!', '${«fn:escapeXml(param.q)»}')),
  ));

test('the way from a controller, an including page or to a tag file is shown', async () => {
  const { problems, nameOf } = await check(
    {
      'shop/Search.java': `package shop; import org.springframework.web.bind.annotation.*; import org.springframework.ui.Model;
        @org.springframework.stereotype.Controller public class Search {
          @GetMapping("/search") public String search(@RequestParam String word, int page, Model model) {
            String shown = word.trim();
            model.addAttribute("word", shown).addAttribute("page", page);
            model.addAttribute("safe", org.springframework.web.util.HtmlUtils.htmlEscape(word));
            return "found";
          } }`,
      'found.jsp': '${«word»}${page}${safe}',
      'outer.jsp': `${CORE}<c:set var="note" scope="request" value="\${param.n}"/><jsp:include page="inner.jsp"><jsp:param name="a" value="\${param.q}"/><jsp:param name="b" value="Home"/></jsp:include>`,
      'inner.jsp': '${«param.a»}${param.b}${«note»}',
      'caller.jsp': `${TAGS}<t:box raw="«\${param.q}»" safe="\${param.q}">\${«param.body»}</t:box>`,
      'WEB-INF/tags/box.tag': `${CORE}<%@ attribute name="raw" %><%@ attribute name="safe" %>\${raw}<c:out value="\${safe}"/><jsp:doBody/>`,
    },
    { classpath: springJars() },
  );
  const stepsTo = page =>
    problems.find(({ at, related }) => related && nameOf(at.file) === page).related.map(({ at }) => nameOf(at.file));
  assert.equal(stepsTo('found.jsp'), Array(3).fill('shop/Search.java'));
  assert.equal(stepsTo('caller.jsp'), ['WEB-INF/tags/box.tag']);
});

test('request data in a path, a redirect or SQL', async () => {
  const { problems } = await check([
    `<jsp:include page="«parts/\${param.q}.jsp»"/><jsp:include page="p1.jsp?q=\${param.q}"/>`,
    `${Q}<% response.sendRedirect(«q»); response.sendRedirect("list.jsp?q=" + q); %>`,
    `${Q}<% java.sql.Statement s = null; String text = "select " + q; s.execute(«text»); s.execute("select " + Long.valueOf(q)); %>`,
    `${SQL}<«sql:query» var="a">select \${param.q}</sql:query><sql:query var="b">select ?<sql:param value="\${param.q}"/></sql:query>`,
  ]);
  assert.equal(
    problems.map(({ code }) => code),
    ['path-injection', 'open-redirect', 'sql-injection', 'sql-injection'],
  );
});

test('stored text is reported only where that is asked for', async () => {
  const bean =
    'package shop; public class Note { public String getText() { return ""; } public int getSize() { return 1; } }';
  const page = '<jsp:useBean id="note" class="shop.Note"/>${«note.text»}${note.size}<%= «note.getText()» %>';
  await check({ 'shop/Note.java': bean, 'a.jsp': page }, { rules: { 'unescaped-stored-data': 'warning' } });
  await check({ 'shop/Note.java': bean, 'a.jsp': page.replace(/[«»]/g, '') });
});

test('sound Java next to each fault is left alone', () =>
  check([
    `${Q}<% String mode = "a"; boolean b = mode == "a" || q == null || «q != ""»; %><%= b %>`,
    `${Q}<% if (q == null) { response.sendRedirect("a"); } if (q != null) { application.setAttribute("a", 1); } %>`,
    `${Q}<% if (q == null) { response.sendRedirect("a"); session.invalidate(); } %><p>Text</p>`,
    `${Q}<% if (q != null) { Thread.yield(); response.sendRedirect("a"); } application.setAttribute("a", 1); %>`,
    `${Q}<% if (q != null) { switch (q) { case "a": response.sendRedirect("a"); return; default: } } Thread.yield(); %>`,
    `${Q}<% if (q == null) { response.sendRedirect("a"); } %><%= page.toString() %>`,
    `${Q}<% try { Long.valueOf(q); } catch (Exception e) { «response.sendError(400)»; } application.setAttribute("a", 1); %>`,
    `${Q}<% if (q == null) { «pageContext.forward("p0.jsp")»; } application.setAttribute("a", 1); %>`,
    `<%! java.util.List<String> all; %>${Q}<% «all.add(q)»; all.add("a"); new java.util.ArrayList<String>().add(q); %>`,
    `${Q}<% response.getWriter().printf("<b>%s</b>", «q»); %>`,
    `${Q}<% Thread t = null; if (q != null) { t = new Thread(); } else { response.sendError(404); } if (t != null) t.start(); %>`,
    `${Q}<% java.util.UUID.fromString(q); %><%= q %>`,
    `<%! String root; int n; %><% root = request.getContextPath(); «n = request.getParameter("q").length()»; %>`,
  ]));

test("a fragment that is included both in a loop and after it may read the loop's variable", () =>
  check({
    'row.jspf': '${status.count == null ? 0 : status.count}',
    'a.jsp': `${CORE}<c:forEach items="a" varStatus="status"><%@ include file="row.jspf" %></c:forEach><%@ include file="row.jspf" %>\${«status».count}`,
  }));

test.run();
