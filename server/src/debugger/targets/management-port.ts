// Spring Boot's Actuator can open a port of its own, which ignores `server.address` and listens on every address.
import path from 'node:path';
import { LOOPBACK } from '../../jdwp/loopback.js';
import { writeIfChanged } from '../../project/builds/resources.js';
import { holdsEntry } from '../../project/classpath.js';
import type { FilePath } from '../../text/paths.js';
import { compile, type Compiling } from '../building/compile.js';
import type { Staging } from '../building/staging.js';

const ACTUATOR = ['web/server/ManagementServerProperties', 'ManagementServerProperties'].map(
  name => `org/springframework/boot/actuate/autoconfigure/${name}.class`,
);

/**
 * A system property will not do: Boot refuses to start if it has an address and no such port. Only the running
 * application knows its profiles and other sources of properties, so the question is answered there.
 */
const INITIALIZER = `package jspls.launch;

import org.springframework.context.*;
import org.springframework.core.env.*;

public class ManagementOnLoopback implements ApplicationContextInitializer<ConfigurableApplicationContext> {
  public void initialize(ConfigurableApplicationContext context) {
    final ConfigurableEnvironment environment = context.getEnvironment();
    PropertySource<Object> source = new PropertySource<Object>("jspls") {
      public Object getProperty(String name) {
        if (!name.equals("management.server.address") && !name.equals("management.address")) return null;
        String port = environment.getProperty(name.replace("address", "port"), "").trim();
        return port.isEmpty() || port.equals(environment.getProperty("server.port")) ? null : "${LOOPBACK}";
      }
    };
    MutablePropertySources sources = environment.getPropertySources();
    if (sources.contains("systemProperties")) sources.addAfter("systemProperties", source);
    else sources.addFirst(source);
  }
}
`;

/** What to add to the class path, so that a management port is on loopback. Nothing without Actuator. */
export async function managementOnLoopback(
  staging: Staging,
  base: FilePath,
  compiling: Compiling,
): Promise<FilePath[]> {
  const { module, files } = compiling;
  if (!module.libraries.some(entry => ACTUATOR.some(name => holdsEntry(files, entry, name)))) return [];
  const folder = path.join(base, 'management');
  const source = path.join(folder, 'ManagementOnLoopback.java');
  writeIfChanged(source, Buffer.from(INITIALIZER));
  writeIfChanged(
    path.join(folder, 'META-INF', 'spring.factories'),
    Buffer.from('org.springframework.context.ApplicationContextInitializer=jspls.launch.ManagementOnLoopback\n'),
  );
  staging.addClasses([...(await compile([source], compiling)).values()].flat(), folder);
  return [folder];
}
