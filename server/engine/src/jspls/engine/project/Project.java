package jspls.engine.project;

import java.util.List;
import java.util.stream.Stream;
import jspls.engine.protocol.Message;

/**
 * One of the client's contexts at one time. A change makes a new one, which shares all that did not change.
 * Pages see {@code library}, or our JDK's where that is null. The server accepts Java up to {@code pageLevel}.
 */
public record Project(
  int id,
  int release,
  int pageLevel,
  JdkLibrary library,
  boolean runsProjectCode,
  ClassPath classPath,
  SourceSet sources
) {
  public static final int JDK_RELEASE = Runtime.version().feature();
  private static final int OLDEST_RELEASE = 8;

  public static Project opened(Message message) {
    JdkLibrary library = JdkLibrary.of(message);
    int newest = library == null ? JDK_RELEASE : library.release();
    int release = Math.min(newest, supported(message.number("release", JDK_RELEASE)));
    boolean runsProjectCode = message.flag("runsProjectCode");
    return new Project(
      message.number("context"),
      release,
      message.number("pageLevel", release),
      library,
      runsProjectCode,
      new ClassPath(List.of()),
      SourceSet.EMPTY
    ).changed(message);
  }

  /** The nearest release that this JDK's compiler has. */
  public static int supported(int release) {
    return Math.max(OLDEST_RELEASE, Math.min(JDK_RELEASE, release));
  }

  /** The JDK, then the class path. */
  public List<ClassListing> libraries() {
    return Stream.<ClassListing>concat(Stream.of(JdkClasses.ALL), classPath.containers().stream()).toList();
  }

  public Project changed(Message message) {
    ClassPath newClassPath = message.has("classpath") ? ClassPath.of(message.objects("classpath")) : classPath;
    SourceSet newSources = sources.with(message.objects("changed"), message.strings("removed"));
    return new Project(id, release, pageLevel, library, runsProjectCode, newClassPath, newSources);
  }
}
