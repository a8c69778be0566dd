package jspls.engine.compiler;

import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.TypeElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.Elements;
import javax.lang.model.util.Types;
import javax.tools.JavaFileManager;
import jspls.engine.internals.Javac;
import jspls.engine.project.Project;

/** One javac over one project, of whose sources it reads only the headers. For one thread at a time. */
public final class Compiler {

  /** Names and odd leftovers of each unit stay in javac's tables, so it is replaced after this many or this much. */
  private static final int LIFETIME_SOURCES = 2_000;
  private static final long LIFETIME_CHARACTERS = 24_000_000;
  private static final long TYPE_CACHE_CHARACTERS = 300_000;

  private final ErrorLog log = new ErrorLog();
  private final ProjectFiles files;
  private final JavacTask task;
  private final Javac javac;
  private final List<Analysis> initial = new ArrayList<>();
  private final Map<String, Object> notes = new LinkedHashMap<>();
  private DocTrees trees;
  private int sourcesParsed;
  private long characters;
  private boolean isSpoilt;

  /** The sources given here take the place of the project's, and stay for good. */
  Compiler(JavaFileManager platform, JavaFileManager library, Project project, int release, List<Source> sources) {
    files = new ProjectFiles(platform, library, project, ProjectFiles.View.HEADERS);
    task = files.newTask(log, release, sources);
    // Asked to parse nothing, javac would go on without setting up its modules.
    if (!sources.isEmpty()) {
      Javac.parseAll(task).forEach(tree -> initial.add(new Analysis(this, sources.get(initial.size()), tree)));
    }
    javac = new Javac(task);
  }

  public DocTrees trees() {
    // javac finds them by reflection.
    if (trees == null) trees = DocTrees.instance(task);
    return trees;
  }

  public Elements elements() {
    return task.getElements();
  }

  public Types types() {
    return task.getTypes();
  }

  /** Takes a canonical or binary name, and gives null where there is no such class. */
  public TypeElement findClass(String name) {
    TypeElement found = findCanonical(name.replace('$', '.'));
    return found == null && name.contains("$") ? findWithDollar(name, 0) : found;
  }

  /** The top-level classes that may lack members which Lombok would give them. */
  public Set<String> unexpandedClasses() {
    return files.unexpandedClasses();
  }

  /** Gives a tree whose names are not resolved. */
  public Analysis parse(Source source) {
    sourcesParsed++;
    characters += source.text().length();
    return new Analysis(this, source, source.isUnit() ? javac.parseUnit(source) : javac.parse(source));
  }

  /** By unit, the oldest first. They hold for as long as this compiler does. */
  Map<String, Object> notes() {
    return notes;
  }

  List<ErrorLog.JavaError> errorsIn(Source source) {
    return log.in(source);
  }

  /** Whether it can still answer for the project as that now is. */
  boolean follow(Project project) {
    boolean isWorn = sourcesParsed >= LIFETIME_SOURCES || characters >= LIFETIME_CHARACTERS;
    return !isSpoilt && !isWorn && files.follow(project);
  }

  /** Asks about the sources that it was made with. */
  void analyzeInitial(Consumer<Analysis> ask) {
    for (Analysis analysis : initial) {
      guard(analysis, () -> javac.attribute(analysis.tree()));
      ask.accept(analysis);
    }
  }

  /** Asks about a unit and forgets it. Gives false, without asking, where the unit cannot share this compiler. */
  boolean analyzeAndForget(Source unit, Consumer<Analysis> prepare, Consumer<Analysis> ask) {
    long before = characters;
    Analysis analysis = parse(unit);
    prepare.accept(analysis);
    if (!javac.enter(analysis.tree())) return false;
    guard(analysis, () -> javac.attribute(analysis.tree()));
    ask.accept(analysis);
    javac.remove(analysis.tree());
    if (before / TYPE_CACHE_CHARACTERS != characters / TYPE_CACHE_CHARACTERS) javac.clearTypeCaches();
    return true;
  }

  void flow(Analysis analysis) {
    if (analysis.crash() == null) guard(analysis, () -> javac.flow(analysis.tree()));
  }

  /** To be called after each question. */
  void reset() {
    log.clear();
    javac.reset();
  }

  /** javac does crash on some half-typed code. What it had resolved by then is still of use. */
  private void guard(Analysis analysis, Runnable phase) {
    try {
      phase.run();
    } catch (RuntimeException | Error crash) {
      isSpoilt = true;
      analysis.crashed(crash);
    }
  }

  /** Each dollar sign from an offset on either stands before a nested class, or is part of a name. */
  private TypeElement findWithDollar(String name, int from) {
    TypeElement found = findCanonical(name);
    for (int at = name.indexOf('$', from); found == null && at >= 0; at = name.indexOf('$', at + 1)) {
      String outer = name.substring(0, at);
      if (findCanonical(outer) != null) found = findWithDollar(outer + "." + name.substring(at + 1), at + 1);
    }
    return found;
  }

  private TypeElement findCanonical(String name) {
    if (!SourceVersion.isName(name)) return null;
    TypeElement found = elements().getTypeElement(javac.module(), name);
    return found == null || found.asType().getKind() == TypeKind.ERROR ? null : found;
  }
}
