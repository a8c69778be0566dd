package jspls.engine.compiler;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.util.JavacTask;
import com.sun.source.util.Trees;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.regex.Pattern;
import javax.annotation.processing.Processor;
import javax.tools.JavaFileManager;
import jspls.engine.internals.Javac;
import jspls.engine.project.ClassContainer;
import jspls.engine.project.Project;
import jspls.engine.project.SourceFile;

/**
 * Runs the project's own Lombok, where the workspace is trusted. It cannot run in a compiler that is kept warm, so it
 * runs in one of its own, and the members that it makes are written into the text that the warm one reads.
 */
final class Lombok {

  private static final String PROCESSOR = "lombok.launch.AnnotationProcessorHider$AnnotationProcessor";
  private static final Pattern USE = Pattern.compile("(?:import\\s+|@)lombok\\s*\\.");
  private static final Pattern VAL = Pattern.compile("\\bval\\s+\\w");
  private static final Pattern DELEGATE = Pattern.compile("@[\\w.]*Delegate\\b");
  /** Starting Lombok costs as much as this many files, so those that may be needed later are taken along. */
  private static final int EXPANDED_AHEAD = 40;
  /** Null for a jar whose Lombok does not run on this JDK. */
  private static final Map<ClassContainer, Class<?>> PROCESSORS = new WeakHashMap<>();
  /** For each file, from the texts that were expanded to their expansions. */
  private static final Map<SourceFile, Map<String, String>> EXPANSIONS = new WeakHashMap<>();

  private Lombok() {}

  static boolean isUsedIn(SourceFile file) {
    return file.mentionsLombok() && isUsedIn(file.header().text());
  }

  /** A file is expanded without the project's other sources, so it gets no methods that it delegates to those. */
  static boolean delegates(SourceFile file) {
    return DELEGATE.matcher(file.header().text()).find();
  }

  /**
   * Where Lombok cannot run, the file would hide its own compiled class from the others. And {@code val} is resolved in
   * a later round, which javac leaves out after a syntax error in any file.
   */
  static synchronized boolean needsOwnCompiler(JavaFileManager platform, Project project, Source file) {
    return isUsedIn(file.text()) && (processorClass(platform, project) == null || VAL.matcher(file.text()).find());
  }

  private static boolean isUsedIn(String text) {
    return text.contains("lombok") && USE.matcher(text).find();
  }

  /** The files' texts with Lombok's members in them. A file that it could not work on has none. */
  static synchronized Map<SourceFile, String> expand(
    JavaFileManager platform,
    Project project,
    List<SourceFile> files,
    Function<SourceFile, String> textOf
  ) {
    Map<SourceFile, String> expanded = new HashMap<>();
    if (files.isEmpty() || processorClass(platform, project) == null) return expanded;
    Map<SourceFile, String> texts = new HashMap<>();
    for (SourceFile file : files) texts.put(file, textOf.apply(file));
    Map<SourceFile, String> batch = new LinkedHashMap<>(texts);
    batch.entrySet().removeIf(wanted -> known(wanted.getKey()).containsKey(wanted.getValue()));
    if (!batch.isEmpty()) expandAndRemember(platform, project, batch);
    texts.forEach((file, text) -> expanded.put(file, known(file).get(text)));
    return expanded;
  }

  private static void expandAndRemember(JavaFileManager platform, Project project, Map<SourceFile, String> batch) {
    project
      .sources()
      .files()
      .stream()
      .filter(file -> !EXPANSIONS.containsKey(file) && isUsedIn(file))
      .limit(EXPANDED_AHEAD)
      .forEach(file -> batch.putIfAbsent(file, file.header().text()));
    List<Source> sources = batch
      .entrySet()
      .stream()
      .map(each -> Source.file(each.getKey().path(), each.getValue()))
      .toList();
    Iterator<String> results = expandApart(platform, project, sources).iterator();
    batch.forEach((file, text) -> known(file).put(text, results.next()));
  }

  /** The processors that a task over these sources needs: Lombok's, or none. */
  static synchronized List<Processor> processorsFor(JavaFileManager platform, Project project, List<Source> sources) {
    boolean isUsed = sources.stream().anyMatch(source -> !source.isUnit() && isUsedIn(source.text()));
    Class<?> type = isUsed ? processorClass(platform, project) : null;
    try {
      return type == null ? List.of() : List.of((Processor) type.getConstructor().newInstance());
    } catch (ReflectiveOperationException broken) {
      return List.of();
    }
  }

  private static Map<String, String> known(SourceFile file) {
    return EXPANSIONS.computeIfAbsent(file, unseen -> new HashMap<>());
  }

  private static Class<?> processorClass(JavaFileManager platform, Project project) {
    ClassContainer jar = project.runsProjectCode() ? project.classPath().find(PROCESSOR) : null;
    if (jar == null || PROCESSORS.containsKey(jar)) return PROCESSORS.get(jar);
    try {
      URL[] location = { loadable(Path.of(jar.path())).toUri().toURL() };
      PROCESSORS.put(jar, new URLClassLoader(location, Lombok.class.getClassLoader()).loadClass(PROCESSOR));
      // A Lombok older than the JDK may throw, or may quietly do nothing.
      Source trial = Source.file("Trial.java", "class Trial { @lombok.Getter int size; }");
      if (expandTogether(platform, project, List.of(trial)).get(0).contains("getSize")) return PROCESSORS.get(jar);
    } catch (IOException | ClassNotFoundException | RuntimeException | Error unusable) {
      unusable.printStackTrace();
    }
    PROCESSORS.put(jar, null);
    return null;
  }

  /** Lombok's own class loader never closes its jar, which on Windows no build could then replace. */
  private static Path loadable(Path jar) throws IOException {
    String copies = System.getenv("JSPLS_JAR_COPIES");
    if (copies == null || !Files.isRegularFile(jar)) return jar;
    Path folder = Files.createTempDirectory(Files.createDirectories(Path.of(copies)), "lombok");
    return Files.copy(jar, folder.resolve("lombok.jar"));
  }

  /** A batch that Lombok crashes on is halved until the file to blame is alone. That one gives null. */
  private static List<String> expandApart(JavaFileManager platform, Project project, List<Source> sources) {
    List<String> results = new ArrayList<>();
    try {
      results.addAll(expandTogether(platform, project, sources));
    } catch (RuntimeException | Error failure) {
      int half = sources.size() / 2;
      if (half == 0) {
        results.add(null);
      } else {
        results.addAll(expandApart(platform, project, sources.subList(0, half)));
        results.addAll(expandApart(platform, project, sources.subList(half, sources.size())));
      }
    }
    return results;
  }

  private static List<String> expandTogether(JavaFileManager platform, Project project, List<Source> sources) {
    ProjectFiles files = new ProjectFiles(platform, project, ProjectFiles.View.NOTHING);
    JavacTask task = files.newTask(new ErrorLog(), Project.JDK_RELEASE, sources);
    List<Expansion> expansions = new ArrayList<>();
    for (CompilationUnitTree tree : Javac.parseAll(task)) {
      expansions.add(new Expansion(sources.get(expansions.size()).text(), tree, Trees.instance(task)));
    }
    new Javac(task);
    return expansions
      .stream()
      .map(expansion -> expansion.text(task.getElements()))
      .toList();
  }
}
