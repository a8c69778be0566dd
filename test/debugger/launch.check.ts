// Launches that need Spring Boot, Gradle, Tomcat 7 or JDK 8: `npm run test:launch`, or with the names of some cases.
import { test } from 'uvu';
import * as assert from 'uvu/assert';
import { filesUnder } from '../../server/build/run.js';
import { installedJdks } from '../../server/src/java/installed-jdks.js';
import { freePort } from '../../server/src/jdwp/loopback.js';
import { tomcatHome } from '../support/dependencies.js';
import { folderWith, writeFiles } from '../support/project.js';
import { get, LIGHT_JVM } from '../support/tomcat.js';
import { eventually, sharedPrograms } from './programs.js';
import { BOOT_MAIN, bootPom } from './servers.js';

const programs = sharedPrograms(test);
const HANDLER = 'src/main/java/app/Menu.java';
const PAGE = '<p>${drink} on <%= System.getProperty("java.specification.version") %></p>\n';

const bootFiles = page => ({
  'src/main/java/app/Main.java': BOOT_MAIN,
  [HANDLER]: `package app;
    @org.springframework.stereotype.Controller public class Menu {
      @org.springframework.beans.factory.annotation.Value("\${drink}") String drink;
      @org.springframework.web.bind.annotation.GetMapping("/menu") String show(org.springframework.ui.Model model) {
        model.addAttribute("drink", drink);
        return "menu";
      }
    }`,
  'src/main/resources/application.properties':
    'spring.mvc.view.prefix=/WEB-INF/\nspring.mvc.view.suffix=.jsp\nserver.servlet.context-path=/own\ndrink=@drink@\n',
  [page]: PAGE,
});

const servletFiles = (namespace, page) => ({
  [HANDLER]: `package app;
    import ${namespace}.servlet.http.*;
    @${namespace}.servlet.annotation.WebServlet("/menu") public class Menu extends HttpServlet {
      protected void doGet(HttpServletRequest request, HttpServletResponse response) throws ${namespace}.servlet.ServletException, java.io.IOException {
        request.setAttribute("drink", java.util.ResourceBundle.getBundle("menu").getString("drink"));
        request.getRequestDispatcher("/WEB-INF/menu.jsp").forward(request, response);
      }
    }`,
  'src/main/resources/menu.properties': 'drink=${drink}\n',
  [page]: PAGE,
});

const DRINK = '<properties><drink>tea</drink></properties>';
const ACTUATOR =
  '<dependency><groupId>org.springframework.boot</groupId><artifactId>spring-boot-starter-actuator</artifactId></dependency>';
const IN_WEBAPP = 'src/main/webapp/WEB-INF/menu.jsp';
const IN_RESOURCES = 'src/main/resources/META-INF/resources/WEB-INF/menu.jsp';

function java8() {
  const jdk = installedJdks().find(({ version }) => version === 8);
  if (!jdk) throw new Error('This case needs a JDK 8. Name its folder in JAVA8_HOME.');
  return { serverJavaHome: jdk.home };
}

const CASES = {
  boot2: {
    files: { ...bootFiles(IN_WEBAPP), 'pom.xml': bootPom('2.7.18', `<packaging>war</packaging>${DRINK}`, ACTUATOR) },
    configuration: java8,
    shows: 'tea on 1.8',
  },
  boot3: { files: { ...bootFiles(IN_RESOURCES), 'pom.xml': bootPom('3.4.1', DRINK, ACTUATOR) }, page: IN_RESOURCES },
  gradle: {
    files: {
      ...servletFiles('jakarta', IN_WEBAPP),
      'build.gradle': "apply plugin: 'war'\nprocessResources { expand(drink: 'tea') }\n",
    },
    configuration: () => ({ tomcat: tomcatHome() }),
  },
  tomcat7: {
    files: {
      ...servletFiles('javax', IN_WEBAPP),
      'pom.xml': `<project><modelVersion>4.0.0</modelVersion>
        <groupId>app</groupId><artifactId>app</artifactId><version>1</version><packaging>war</packaging>${DRINK}
        <build><resources>
          <resource><directory>src/main/resources</directory><filtering>true</filtering></resource>
        </resources></build>
      </project>`,
    },
    configuration: () => ({ server: 'tomcat-7', ...java8() }),
    shows: 'tea on 1.8',
  },
};

const names = process.argv.length > 2 ? process.argv.slice(2) : Object.keys(CASES);

for (const name of names) {
  const { files, page = IN_WEBAPP, configuration, shows = 'tea on' } = CASES[name];
  test(`${name}: a project that was never built serves, and a step leads from its handler into its page`, async () => {
    const folder = folderWith(files);
    const before = filesUnder(folder);
    const editor = await programs.editor(folder, url => get(root.port, root.pathname + url), {
      env: { CATALINA_HOME: '' },
    });
    await editor.breakAt(HANDLER, 6);
    await editor.begin('launch', { httpPort: 0, vmArgs: LIGHT_JVM, ...configuration?.() });
    const root = new URL((await editor.client.event('jspls.ready')).url);
    const inPage = await (await editor.stopIn('menu')).go('next');
    assert.equal([inPage.frames[0].source.path, await inPage.evaluate('${drink}')], [editor.pathOf(page), '"tea"']);
    await editor.breakAt(HANDLER);
    assert.match((await inPage.finish()).text, shows);
    assert.equal(filesUnder(folder), before);

    writeFiles(folder, { [page]: 'edited' });
    await eventually(async () => (await editor.get('menu')).text === 'edited');
    if (name !== 'boot3') return;
    writeFiles(folder, { 'src/main/resources/application.properties': '' });
    await editor.client.request('restart');
    assert.match((await editor.client.event('jspls.failed')).message, /did not start: .*placeholder 'drink'/);
    await editor.client.event('terminated');
  });
}

// The application asks for a second loopback address, so that a failure of this test opens no port to the network.
for (const name of names.filter(each => each.startsWith('boot'))) {
  test(`${name}: a management port that a profile opens is on the address of the launch`, async () => {
    const port = await freePort();
    const folder = folderWith({
      ...CASES[name].files,
      'src/main/resources/application-watched.yml': `management.server: { port: ${port}, address: 127.0.0.2 }`,
    });
    const editor = await programs.editor(folder, undefined, { env: { CATALINA_HOME: '' } });
    const args = ['--spring.profiles.active=watched'];
    await editor.begin('launch', { httpPort: 0, noDebug: true, vmArgs: LIGHT_JVM, args });
    await editor.client.event('jspls.ready');
    await eventually(async () => (await get(port, '/actuator/health').catch(() => ({}))).status === 200);
  });
}

test.run();
