import * as assert from 'uvu/assert';
import { checkFiles } from '../../server/src/features/diagnostics/check-files.js';
import { mergeReports } from '../../server/src/features/diagnostics/merge.js';
import { documentsOf } from '../../server/src/workspace/units.js';
import { webXml } from '../support/search.js';

const CODES =
  /^(?:unknown-(?:path|view|name|message)|wrong-case|missing-form-object|el-unknown-property|check-failed)$/;

export const taglib = (prefix, uri) => `<%@ taglib prefix="${prefix}" uri="${uri}" %>`;

export const FMT = taglib('fmt', 'http://java.sun.com/jsp/jstl/fmt');

export const SPRING =
  taglib('spring', 'http://www.springframework.org/tags') + taglib('form', 'http://www.springframework.org/tags/form');

export const servlet = (className, pattern, more = '') =>
  `<servlet><servlet-name>${className}</servlet-name><servlet-class>${className}</servlet-class>${more}</servlet>
   <servlet-mapping><servlet-name>${className}</servlet-name><url-pattern>${pattern}</url-pattern></servlet-mapping>`;

export const filter = className =>
  `<filter><filter-name>f</filter-name><filter-class>${className}</filter-class></filter>
   <filter-mapping><filter-name>f</filter-name><url-pattern>/*</url-pattern></filter-mapping>`;

export const controller = (name, body, annotations = '') => `package app;
  import org.springframework.stereotype.*; import org.springframework.ui.*; import org.springframework.validation.*;
  import org.springframework.web.bind.annotation.*; import org.springframework.web.servlet.*;
  @Controller ${annotations} public class ${name} { ${body} }`;

/** Views lie in /WEB-INF/views, and messages in the bundle `texts`. */
export const springConfiguration = ({ pattern = '/', beans = '', descriptor = '' } = {}) => ({
  'WEB-INF/web.xml': webXml(servlet('org.springframework.web.servlet.DispatcherServlet', pattern) + descriptor),
  'WEB-INF/app-servlet.xml': `<beans>
    <bean class="org.springframework.web.servlet.view.InternalResourceViewResolver" p:prefix="/WEB-INF/views/" p:suffix=".jsp"/>
    <bean id="messageSource" class="org.springframework.context.support.ReloadableResourceBundleMessageSource">
      <property name="basenames"><list><value>/WEB-INF/texts</value></list></property></bean>${beans}</beans>`,
});

/** What `check` finds in a whole application. */
export async function problemsIn({ workspace, folder }, codes = CODES) {
  const pages = (await workspace.modules()).flatMap(documentsOf);
  const reports = await checkFiles(workspace, pages, [folder]);
  assert.equal(
    reports.flatMap(report => report.failure ?? []),
    [],
  );
  return mergeReports(reports).filter(({ code }) => codes.test(code));
}

/** The problems are exactly the marked ranges. */
export async function assertProblemsAtMarks(application, codes) {
  const problems = await problemsIn(application, codes);
  assert.equal(application.list(problems.map(({ at }) => at)), application.list(application.ranges));
  return problems;
}
