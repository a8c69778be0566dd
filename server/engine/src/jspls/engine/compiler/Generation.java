package jspls.engine.compiler;

import com.sun.source.util.JavacTask;
import java.util.List;
import java.util.function.Consumer;
import javax.tools.JavaFileManager;
import jspls.engine.compiler.ErrorLog.JavaError;
import jspls.engine.internals.Javac;
import jspls.engine.project.Project;

/** Compiles sources to class files in memory, with all debug information. */
public final class Generation {

  public record CompiledClass(String className, byte[] bytes) {}

  /** There are no classes where there are errors. */
  public record Result(List<CompiledClass> classes, List<JavaError> errors) {}

  private final JavaFileManager platform;
  private final Project project;
  private final int release;

  Generation(JavaFileManager platform, Project project, int release) {
    this.platform = platform;
    this.project = project;
    this.release = release;
  }

  /** The classes of these sources alone. */
  public Result of(List<Source> sources) {
    return generate(sources, ProjectFiles.View.WHOLE, Generation::generateOwn);
  }

  /** The classes of these sources, and of all the project's sources that they need. */
  public Result withDependencies(List<Source> sources) {
    return generate(sources, ProjectFiles.View.WHOLE, JavacTask::call);
  }

  /** The classes of these sources, compiled against the class path alone. */
  public Result againstClassPath(List<Source> sources) {
    return generate(sources, ProjectFiles.View.NOTHING, JavacTask::call);
  }

  private Result generate(List<Source> sources, ProjectFiles.View view, Consumer<JavacTask> compile) {
    ErrorLog log = new ErrorLog();
    ProjectFiles files = new ProjectFiles(platform, project, view);
    compile.accept(files.newTask(log, release, sources));
    if (log.hasErrors()) return new Result(List.of(), log.all());
    var classes = files
      .output()
      .entrySet()
      .stream()
      .map(file -> new CompiledClass(file.getKey(), file.getValue()));
    return new Result(classes.toList(), List.of());
  }

  private static void generateOwn(JavacTask task) {
    var trees = Javac.parseAll(task);
    new Javac(task).generate(trees);
  }
}
