package jspls.engine.project;

import java.util.List;
import jspls.engine.protocol.Message;

/**
 * The class library of an older JDK than ours: the jars of a Java 8, or the home of a later Java. With neither, it is
 * what javac knows of the release.
 */
public record JdkLibrary(int release, List<String> jars, String home) {
  /** Null where ours is meant, or is the nearest that this compiler can read. */
  static JdkLibrary of(Message context) {
    if (!context.has("library")) return null;
    Message library = context.object("library");
    int release = Project.supported(library.number("release"));
    if (release >= Project.JDK_RELEASE) return null;
    return new JdkLibrary(release, library.strings("jars"), library.has("home") ? library.string("home") : null);
  }
}
