package jspls.engine.compiler;

import com.sun.source.util.JavacTask;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.net.URI;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import javax.annotation.processing.Processor;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.JavaFileObject.Kind;
import javax.tools.SimpleJavaFileObject;
import javax.tools.StandardLocation;
import jspls.engine.internals.Javac;
import jspls.engine.project.ClassContainer;
import jspls.engine.project.Project;
import jspls.engine.project.SourceFile;
import jspls.engine.text.ClassNames;

/** Shows the compiler a project: its sources over its class path, over the JDK. Nothing is written to disk. */
final class ProjectFiles extends ForwardingJavaFileManager<JavaFileManager> {

  /** How much of the project's sources the compiler is shown. */
  enum View {
    NOTHING,
    HEADERS,
    WHOLE,
  }

  private static final List<String> OPTIONS = List.of(
    "-g",
    "-Xlint:none",
    "-nowarn",
    "-Xmaxerrs",
    String.valueOf(Integer.MAX_VALUE),
    // Type errors and flow errors keep coming after an error of an earlier kind.
    "-XDshould-stop.ifError=FLOW",
    // Each part of a concatenation keeps its own place in the text.
    "-XDallowStringFolding=false",
    // Parameter names are read from class files that have them.
    "-parameters"
  );

  private final JavaFileManager platform;
  private final View view;
  private final Set<String> listedPackages = new HashSet<>();
  private final Set<String> unexpandedClasses = new HashSet<>();
  private final Map<String, byte[]> output = new LinkedHashMap<>();
  private Project project;

  ProjectFiles(JavaFileManager platform, Project project, View view) {
    this(platform, platform, project, view);
  }

  /** Shows {@code library} in place of the running JDK's, which Lombok still works with. */
  ProjectFiles(JavaFileManager platform, JavaFileManager library, Project project, View view) {
    super(library);
    this.platform = platform;
    this.project = project;
    this.view = view;
  }

  /** Like the compiler in a container, it takes the language of the release whatever the library is. */
  JavacTask newTask(ErrorLog log, int release, List<Source> sources) {
    List<Processor> processors = Lombok.processorsFor(platform, project, sources);
    List<String> options = new ArrayList<>(OPTIONS);
    options.addAll(List.of("-source", String.valueOf(release), "-target", String.valueOf(release)));
    if (processors.isEmpty()) options.add("-proc:none");
    JavacTask task = Javac.newTask(this, log, options, sources);
    task.setProcessors(processors);
    return task;
  }

  /** Moves on to a later state of the project, unless that differs in something that the compiler has seen. */
  boolean follow(Project later) {
    if (later == project) return true;
    boolean looksSame =
      later.classPath().containers().equals(project.classPath().containers()) &&
      listedPackages.stream().allMatch(name -> project.sources().looksSame(later.sources(), name));
    if (looksSame) project = later;
    return looksSame;
  }

  /** The top-level classes that the compiler was shown without all the members that Lombok would give them. */
  Set<String> unexpandedClasses() {
    return unexpandedClasses;
  }

  /** The class files written, by binary name. */
  Map<String, byte[]> output() {
    return output;
  }

  @Override
  public Iterable<JavaFileObject> list(Location location, String packageName, Set<Kind> kinds, boolean recurse)
    throws IOException {
    if (location != StandardLocation.CLASS_PATH) return super.list(location, packageName, kinds, recurse);
    listedPackages.add(packageName);
    Map<String, JavaFileObject> sources = view == View.NOTHING ? Map.of() : sourcesIn(packageName);
    Map<String, JavaFileObject> files = new LinkedHashMap<>(sources);
    for (ClassContainer container : project.classPath().containers()) {
      for (String name : container.classesIn(packageName)) {
        if (sources.containsKey(ClassNames.outermost(name))) continue;
        files.putIfAbsent(name, new ClassFile(container, ClassNames.qualify(packageName, name)));
      }
    }
    return new ArrayList<>(files.values());
  }

  private Map<String, JavaFileObject> sourcesIn(String packageName) {
    Map<String, SourceFile> classes = project.sources().classesIn(packageName);
    Function<SourceFile, String> textOf = view == View.WHOLE ? SourceFile::text : file -> file.header().text();
    List<SourceFile> withLombok = classes.values().stream().filter(Lombok::isUsedIn).toList();
    Map<SourceFile, String> expanded = Lombok.expand(platform, project, withLombok, textOf);
    Map<String, JavaFileObject> sources = new HashMap<>();
    classes.forEach((name, file) -> {
      String className = ClassNames.qualify(packageName, name);
      String expansion = expanded.get(file);
      if (expansion == null && withLombok.contains(file)) {
        // A compiled class, even a stale one, has the members that the source lacks.
        if (project.classPath().find(className) != null) return;
        unexpandedClasses.add(className);
      }
      if (expansion != null && Lombok.delegates(file)) unexpandedClasses.add(className);
      sources.put(name, new Source(className, file.path(), () -> expansion == null ? textOf.apply(file) : expansion));
    });
    return sources;
  }

  @Override
  public String inferBinaryName(Location location, JavaFileObject file) {
    if (file instanceof ClassFile classFile) return classFile.className();
    return file instanceof Source source ? source.className() : super.inferBinaryName(location, file);
  }

  @Override
  public boolean hasLocation(Location location) {
    return location == StandardLocation.CLASS_PATH || super.hasLocation(location);
  }

  @Override
  public boolean isSameFile(FileObject one, FileObject other) {
    return one == other;
  }

  /** Where javac would look for plug-ins and processors. It is to find none: those are project code. */
  @Override
  public ClassLoader getClassLoader(Location location) {
    return new ClassLoader(null) {};
  }

  @Override
  public JavaFileObject getJavaFileForOutput(Location location, String className, Kind kind, FileObject sibling) {
    return new SimpleJavaFileObject(URI.create("memory:/Output" + kind.extension), kind) {
      @Override
      public OutputStream openOutputStream() {
        return new ByteArrayOutputStream() {
          @Override
          public void close() {
            output.put(className, toByteArray());
          }
        };
      }
    };
  }

  /** The JDK's files outlive any one compiler. */
  @Override
  public void close() {}
}
