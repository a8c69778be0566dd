import { once } from 'node:events';
import http from 'node:http';
import path from 'node:path';
import { freePort } from '../../server/src/jdwp/loopback.js';
import { TomcatServer } from '../../server/src/tomcat/server.js';
import { jdks, tomcatHome } from './dependencies.js';

/** Options that make a short-lived JVM start fast and stay small. */
export const LIGHT_JVM = ['-Xmx256m', '-XX:+UseSerialGC', '-XX:TieredStopAtLevel=1', '-XX:-UsePerfData'];

export const jdwpAgent = options => `-agentlib:jdwp=transport=dt_socket,${options}`;

/**
 * Starts a real Tomcat on loopback and free ports, serving `webRoot` at `/`, and waits until it is ready.
 * `classpath` adds jars and class folders, such as `jstlJars(major)`; `debug` opens `debugPort` to debuggers.
 * Other options are those of TomcatSettings. Call `stop()` at the end.
 */
export async function startTomcat(webRoot, { major = 10, jdk = jdks()[0], classpath, debug, ...settings } = {}) {
  const debugPort = debug ? await freePort() : undefined;
  let output = '';
  const server = await TomcatServer.start({
    home: tomcatHome(major),
    java: path.join(jdk.home, 'bin', 'java'),
    httpPort: 0,
    vmArgs: [...LIGHT_JVM, ...(debug ? [jdwpAgent(`server=y,suspend=n,address=127.0.0.1:${debugPort}`)] : [])],
    onOutput: text => (output += text),
    ...settings,
    deployments: [{ contextPath: '/', webRoots: [webRoot], classpath }, ...(settings.deployments ?? [])],
  });
  await server.ready().catch(error => Promise.reject(new Error(`${error.message}\n${output}`)));
  return {
    debugPort,
    httpPort: server.httpPort,
    pid: server.pid,
    /** Where Jasper puts the Java and the classes of the root context. */
    workFolder: path.join(server.base, 'work', 'Catalina', 'localhost', 'ROOT'),
    output: () => output,
    get: (url, options) => get(server.httpPort, url, options),
    stop: () => server.stop(),
  };
}

/** `fetch` cannot connect under Wine 8. */
async function getWithoutFetch(address, { redirect, ...options } = {}) {
  const [response] = await once(http.get(address, { ...options, agent: false }), 'response');
  const text = Buffer.concat(await response.toArray()).toString();
  const { location } = response.headers;
  return location && redirect !== 'manual'
    ? getWithoutFetch(new URL(location, address), { headers: options.headers })
    : { status: response.statusCode, text };
}

export async function get(port, url, options) {
  if (process.platform === 'win32') return getWithoutFetch(`http://127.0.0.1:${port}${url}`, options);
  const response = await fetch(`http://127.0.0.1:${port}${url}`, {
    ...options,
    headers: { connection: 'close', ...options?.headers },
  });
  return { status: response.status, text: await response.text() };
}
