package jspls.engine.project;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import jspls.engine.text.ClassNames;
import jspls.engine.text.Decoding;

/** The sources of libraries, where Maven, Gradle and the JDK keep them. */
public final class LibrarySources {

  /** The path is {@code <archive>!/<entry>}. */
  public record Text(String path, String text) {}

  private static final String JAR = ".jar";
  /** By time of last change and path. */
  private static final Map<String, Jar> ARCHIVES = new ConcurrentHashMap<>();

  private LibrarySources() {}

  /** Takes a top-level class, and gives null where its source is not to be had. */
  public static Text inJdk(String module, String className) {
    File archive = new File(System.getProperty("java.home"), "lib/src.zip");
    return read(List.of(archive), module + "/" + ClassNames.pathOf(className, ".java"));
  }

  /** Takes a top-level class, and gives null where its source is not to be had. */
  public static Text besideJar(String jarPath, String className) {
    if (!jarPath.endsWith(JAR)) return null;
    File jar = new File(jarPath);
    String name = jar.getName().substring(0, jar.getName().length() - JAR.length()) + "-sources.jar";
    List<File> archives = new ArrayList<>(List.of(new File(jar.getParentFile(), name), jar));
    // Gradle keeps each file of a version in a folder of its own, named after its checksum.
    File[] siblings = jar.getParentFile().getName().matches("[0-9a-f]{30,}")
      ? jar.getParentFile().getParentFile().listFiles()
      : null;
    for (File folder : siblings == null ? new File[0] : siblings) archives.add(new File(folder, name));
    return read(archives, ClassNames.pathOf(className, ".java"));
  }

  private static Text read(List<File> archives, String entry) {
    for (File archive : archives) {
      if (!archive.isFile()) continue;
      Jar jar = ARCHIVES.computeIfAbsent(archive.lastModified() + " " + archive, version -> new Jar(archive.getPath()));
      try {
        return new Text(new File(archive + "!", entry).getPath(), Decoding.decode(jar.read(entry), null, null));
      } catch (IOException absentOrDamaged) {
        // The next archive may have it.
      }
    }
    return null;
  }
}
