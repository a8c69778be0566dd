package jspls.engine.compiler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.tools.JavaFileManager;
import jspls.engine.internals.Libraries;
import jspls.engine.project.JdkLibrary;
import jspls.engine.project.Project;
import jspls.engine.project.SourceFile;
import jspls.engine.text.ClassNames;
import jspls.engine.text.Skeleton;

/** One thread's compilers: a warm one for each project that it has lately worked on. */
public final class Workbench {

  private static final int MAX_WARM_COMPILERS = 4;

  private final JavaFileManager platform = Libraries.ofRunningJdk();
  private final Map<JdkLibrary, JavaFileManager> libraries = new HashMap<>();
  /** By project, the least recently used first. */
  private final Map<Integer, Compiler> warm = new LinkedHashMap<>();

  /** Asks about the project's classes. */
  public <T> T query(Project project, Function<Compiler, T> question) {
    // A compiler that throws is in no known state, and is not put back.
    Compiler compiler = warm.remove(project.id());
    if (compiler == null || !compiler.follow(project)) {
      compiler = new Compiler(platform, libraryOf(project), project, project.release(), List.of());
    }
    T answer = question.apply(compiler);
    compiler.reset();
    warm.put(project.id(), compiler);
    if (warm.size() > MAX_WARM_COMPILERS) warm.remove(warm.keySet().iterator().next());
    return answer;
  }

  /** Asks about each of some sources, with its names resolved. */
  public <T> List<T> analyze(Project project, List<Source> sources, Function<Analysis, T> question) {
    Map<Source, T> answers = new HashMap<>();
    Consumer<Analysis> ask = analysis -> answers.put(analysis.source(), question.apply(analysis));
    List<Source> together = new ArrayList<>();
    for (Source source : sources) {
      if (source.isUnit()) {
        analyzeUnit(project, source, ask);
      } else if (isStrayCopy(project, source) || Lombok.needsOwnCompiler(platform, project, source)) {
        analyzeFiles(project, List.of(source), ask);
      } else {
        together.add(source);
      }
    }
    if (!together.isEmpty()) analyzeFiles(project, together, ask);
    return sources.stream().map(answers::get).toList();
  }

  public <T> T analyze(Project project, Source source, Function<Analysis, T> question) {
    return analyze(project, List.of(source), question).get(0);
  }

  /** A compilation to class files, which reads the project's sources whole. */
  public Generation generation(Project project, int release) {
    return new Generation(platform, project, release);
  }

  /**
   * Asks the warm compiler about a unit, whose tree `prepare` sees before its names are resolved. Gives false, without
   * asking, where the unit needs a compiler of its own.
   */
  public boolean analyzeWarm(Project project, Source unit, Consumer<Analysis> prepare, Consumer<Analysis> ask) {
    // The project's sources may refer to a class that is among them, and would go on referring to the unit's.
    boolean isInProject = project.sources().find(unit.className()) != null;
    return !isInProject && query(project, compiler -> compiler.analyzeAndForget(unit, prepare, ask));
  }

  private void analyzeUnit(Project project, Source unit, Consumer<Analysis> ask) {
    if (analyzeWarm(project, unit, parsed -> {}, ask)) return;
    new Compiler(platform, libraryOf(project), project, project.release(), List.of(unit)).analyzeInitial(ask);
  }

  /** A warm compiler has read the project's files and cannot forget one, so files get a new one, which they share. */
  private void analyzeFiles(Project project, List<Source> files, Consumer<Analysis> ask) {
    new Compiler(platform, platform, project, Project.JDK_RELEASE, files).analyzeInitial(ask);
  }

  private JavaFileManager libraryOf(Project project) {
    return project.library() == null ? platform : libraries.computeIfAbsent(project.library(), Workbench::open);
  }

  private static JavaFileManager open(JdkLibrary library) {
    if (!library.jars().isEmpty()) return Libraries.ofJava8(library.jars());
    return library.home() == null ? Libraries.ofRelease(library.release()) : Libraries.ofJdkIn(library.home());
  }

  /** Among other files, a second copy of a class would either hide the real one or be refused. */
  private static boolean isStrayCopy(Project project, Source file) {
    SourceFile real = project.sources().classesIn(Skeleton.packageOf(file.text())).get(ClassNames.ofFile(file.id()));
    return real != null && !real.path().equals(file.id());
  }
}
