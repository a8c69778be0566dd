package jspls.engine.internals;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.StatementTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.JavacTask;
import com.sun.tools.javac.api.JavacTaskImpl;
import com.sun.tools.javac.api.JavacTool;
import com.sun.tools.javac.code.DeferredCompletionFailureHandler;
import com.sun.tools.javac.code.Source;
import com.sun.tools.javac.code.Symbol.ClassSymbol;
import com.sun.tools.javac.code.Symtab;
import com.sun.tools.javac.code.Types;
import com.sun.tools.javac.comp.AttrContext;
import com.sun.tools.javac.comp.Check;
import com.sun.tools.javac.comp.CompileStates;
import com.sun.tools.javac.comp.Enter;
import com.sun.tools.javac.comp.Env;
import com.sun.tools.javac.comp.Modules;
import com.sun.tools.javac.file.JavacFileManager;
import com.sun.tools.javac.main.Arguments;
import com.sun.tools.javac.main.JavaCompiler;
import com.sun.tools.javac.parser.ParserFactory;
import com.sun.tools.javac.tree.JCTree;
import com.sun.tools.javac.tree.JCTree.JCClassDecl;
import com.sun.tools.javac.tree.JCTree.JCCompilationUnit;
import com.sun.tools.javac.tree.JCTree.JCErroneous;
import com.sun.tools.javac.tree.JCTree.JCExpressionStatement;
import com.sun.tools.javac.tree.JCTree.JCVariableDecl;
import com.sun.tools.javac.tree.TreeInfo;
import com.sun.tools.javac.util.AbstractLog;
import com.sun.tools.javac.util.Context;
import com.sun.tools.javac.util.Log;
import com.sun.tools.javac.util.Names;
import java.io.Writer;
import java.lang.reflect.Field;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import javax.lang.model.element.ModuleElement;
import javax.tools.DiagnosticListener;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;

/**
 * Only this package uses javac's internals; the build lets no other. A public task compiles once. Here one task
 * takes unit after unit and forgets each, while what it has read of libraries and of the project stays loaded.
 */
public final class Javac {

  private static final Field PARSER_LEVEL = Fields.named(ParserFactory.class, "source");
  private static final Field LOGGED_SOURCES = Fields.named(AbstractLog.class, "sourceMap");
  private static final List<Field> LOGGED_PLACES = List.of(
    Fields.named(Log.class, "recorded"),
    Fields.named(Log.class, "recordedSourceLevelErrors")
  );

  private final Context context;
  private final MissingClasses missingClasses;
  /** Classes of the class path that the current unit also declares, each with its file. */
  private final Map<ClassSymbol, JavaFileObject> shadowed = new HashMap<>();

  /** Enters the files that the task was made with, if any, and runs its annotation processors. */
  public Javac(JavacTask task) {
    context = ((JavacTaskImpl) task).getContext();
    ((JavacTaskImpl) task).enter();
    HiddenClasses.narrowSearch(context);
    missingClasses = new MissingClasses(Symtab.instance(context));
    DeferredCompletionFailureHandler.instance(context).setHandler(missingClasses);
    // The project's sources may be written for a later Java than its pages.
    parseAs(Source.DEFAULT);
  }

  public static JavacTask newTask(
    JavaFileManager files,
    DiagnosticListener<JavaFileObject> listener,
    List<String> options,
    List<? extends JavaFileObject> sources
  ) {
    JavacTask task = JavacTool.create().getTask(Writer.nullWriter(), files, listener, options, null, sources);
    Arguments.instance(((JavacTaskImpl) task).getContext()).allowEmpty();
    return task;
  }

  /** The trees of the sources that a task was made with, in their order. */
  public static Iterable<? extends CompilationUnitTree> parseAll(JavacTask task) {
    var trees = ((JavacTaskImpl) task).parse();
    HiddenClasses.narrowSearch(((JavacTaskImpl) task).getContext());
    return trees;
  }

  /** Reads the running JDK's library, with the classes that javac would hide at Java 8. */
  public static StandardJavaFileManager newPlatformFiles() {
    JavacFileManager files = JavacTool.create().getStandardFileManager(null, Locale.ROOT, null);
    files.setSymbolFileEnabled(false);
    return files;
  }

  /** The module that units, sources and the class path are in. */
  public ModuleElement module() {
    return Modules.instance(context).getDefaultModule();
  }

  /** Where javac points at a node. For a variable or a method that is its name, which no public API tells. */
  public static int pointOf(Tree node) {
    return ((JCTree) node).pos;
  }

  /** Puts what javac passes over in silence in the place of a statement's expression or a variable's initializer. */
  public static void leaveOutValue(StatementTree statement) {
    if (statement instanceof JCVariableDecl variable) variable.init = new Omission(variable.init);
    else if (statement instanceof JCExpressionStatement plain) plain.expr = new Omission(plain.expr);
  }

  /** Parses as the latest Java. */
  public CompilationUnitTree parse(JavaFileObject file) {
    return JavaCompiler.instance(context).parse(file);
  }

  /** Parses as the task's release. */
  public CompilationUnitTree parseUnit(JavaFileObject file) {
    parseAs(Source.instance(context));
    try {
      return parse(file);
    } finally {
      parseAs(Source.DEFAULT);
    }
  }

  /** Declares a parsed unit's classes. Refuses where one of that name is already loaded, and cannot be undone. */
  public boolean enter(CompilationUnitTree tree) {
    JCCompilationUnit unit = (JCCompilationUnit) tree;
    unit.modle = Modules.instance(context).getDefaultModule();
    for (ClassSymbol existing : namesakesOf(unit)) {
      if (existing.isCompleted()) return false;
      shadowed.put(existing, existing.classfile);
    }
    missingClasses.whileCompiling(() -> Enter.instance(context).main(com.sun.tools.javac.util.List.of(unit)));
    return true;
  }

  /** Resolves the names and types in an entered unit, and no other. */
  public void attribute(CompilationUnitTree tree) {
    JavaCompiler compiler = JavaCompiler.instance(context);
    missingClasses.whileCompiling(() -> pendingClassesOf(tree).forEach(compiler::attribute));
  }

  /** Checks an attributed unit's reachability, assignments and exceptions. */
  public void flow(CompilationUnitTree tree) {
    JavaCompiler compiler = JavaCompiler.instance(context);
    missingClasses.whileCompiling(() -> pendingClassesOf(tree).forEach(compiler::flow));
  }

  /** Writes the class files of the task's own sources. The public way would also compile all that they use. */
  public void generate(Iterable<? extends CompilationUnitTree> trees) {
    JavaCompiler compiler = JavaCompiler.instance(context);
    Queue<Env<AttrContext>> classes = new ArrayDeque<>();
    for (CompilationUnitTree tree : trees) classes.addAll(pendingClassesOf(tree));
    missingClasses.whileCompiling(() ->
      compiler.generate(compiler.desugar(compiler.flow(compiler.attribute(classes))))
    );
  }

  /** Takes an entered unit's classes out again. */
  public void remove(CompilationUnitTree tree) {
    for (var classes = Enter.instance(context).getEnvs().iterator(); classes.hasNext(); ) {
      Env<AttrContext> env = classes.next();
      if (env.toplevel != tree) continue;
      classes.remove();
      if (env.tree instanceof JCClassDecl declared) remove(declared.sym, env.toplevel);
    }
    shadowed.forEach((hidden, file) -> {
      ClassSymbol restored = Symtab.instance(context).enterClass(hidden.packge().modle, hidden.name, hidden.packge());
      restored.classfile = file;
      hidden.packge().members().enterIfAbsent(restored);
    });
    shadowed.clear();
  }

  /** Drops what would keep past units alive, or keep an error from being reported again. */
  public void reset() {
    JavaCompiler.instance(context).todo.clear();
    CompileStates.instance(context).clear();
    missingClasses.forget();
    Log log = Log.instance(context);
    log.nerrors = 0;
    ((Map<?, ?>) Fields.get(LOGGED_SOURCES, log)).clear();
    for (Field places : LOGGED_PLACES) ((Collection<?>) Fields.get(places, log)).clear();
  }

  /** The caches of supertypes and implementations are costly to fill, but they hold on to past units. */
  public void clearTypeCaches() {
    Types.instance(context).newRound();
  }

  private void remove(ClassSymbol declared, JCCompilationUnit unit) {
    Check check = Check.instance(context);
    check.removeCompiled(declared);
    if (declared.owner == unit.packge) unit.packge.members().remove(declared);
    else check.clearLocalClassNameIndexes(declared);
    Symtab.instance(context).removeClass(unit.modle, declared.flatname);
  }

  private List<ClassSymbol> namesakesOf(JCCompilationUnit unit) {
    Symtab symbols = Symtab.instance(context);
    String packageName = unit.getPackageName() == null ? "" : unit.getPackageName().toString();
    var members = symbols.enterPackage(unit.modle, Names.instance(context).fromString(packageName)).members();
    List<ClassSymbol> namesakes = new ArrayList<>();
    for (JCTree member : unit.defs) {
      if (member instanceof JCClassDecl declared && members.findFirst(declared.name) instanceof ClassSymbol existing) {
        namesakes.add(existing);
      }
    }
    return namesakes;
  }

  private List<Env<AttrContext>> pendingClassesOf(CompilationUnitTree tree) {
    return JavaCompiler.instance(context)
      .todo.stream()
      .filter(env -> env.toplevel == tree)
      .toList();
  }

  private void parseAs(Source level) {
    Fields.set(PARSER_LEVEL, ParserFactory.instance(context), level);
  }

  private static final class Omission extends JCErroneous {

    Omission(JCTree omitted) {
      super(com.sun.tools.javac.util.List.nil());
      pos = TreeInfo.getStartPos(omitted);
    }
  }
}
