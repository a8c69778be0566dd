package jspls.engine.check;

import com.sun.source.tree.CatchTree;
import com.sun.source.tree.TryTree;
import com.sun.source.util.TreeScanner;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import jspls.engine.compiler.Analysis;
import jspls.engine.compiler.ErrorLog.JavaError;
import jspls.engine.compiler.Request;
import jspls.engine.flow.ValueFlows;
import jspls.engine.text.ClassNames;
import jspls.engine.text.Span;

/** The errors of a unit that a container's compiler would also find. */
public final class Checks {

  /** A container compiles against a class loader, which knows nothing of what the JDK's modules export. */
  private static final Set<String> MODULE_ERRORS = Set.of(
    "compiler.err.package.not.visible",
    "compiler.err.not.def.access.package.cant.access",
    "compiler.err.package.in.other.module"
  );
  private static final String NEVER_THROWN = "compiler.err.except.never.thrown.in.try";
  private static final Pattern MISSING_MEMBER = Pattern.compile(
    "compiler\\.err\\.(?:cant\\.(?:resolve|apply)|non-static).*"
  );
  private static final Pattern NOT_IN_NAME = Pattern.compile("\\P{javaJavaIdentifierPart}+");

  private Checks() {}

  public static List<JavaError> check(Request request) {
    try {
      List<JavaError> errors = request.params().flag("background") ? null : recheck(request);
      return errors == null ? checkWhole(request) : errors;
    } catch (RuntimeException | Error crash) {
      // What earlier units left in the warm compiler may be to blame. This goes to a new one.
      return checkWhole(request);
    }
  }

  /** Both from one compilation. */
  public static Object checkWithFlows(Request request) {
    record Answer(List<JavaError> errors, ValueFlows.Answer flows) {}
    return request.analyze(request.source(), unit ->
      new Answer(errorsOf(unit, excessIn(unit, request)), ValueFlows.in(unit, request.params()))
    );
  }

  private static List<JavaError> checkWhole(Request request) {
    return request.analyze(request.source(), unit -> errorsOf(unit, excessIn(unit, request)));
  }

  private static List<JavaError> excessIn(Analysis unit, Request request) {
    return LanguageLevel.excessIn(unit, request.project().pageLevel(), request.project().release());
  }

  /** Null where the unit has to be checked whole. */
  private static List<JavaError> recheck(Request request) {
    Recheck recheck = new Recheck();
    AtomicReference<List<JavaError>> errors = new AtomicReference<>();
    request.workbench().analyzeWarm(request.project(), request.source(), recheck::leaveOutSound, unit -> {
      List<JavaError> excess = excessIn(unit, request);
      if (recheck.conclude(unit, excess)) errors.set(errorsOf(unit, excess));
    });
    return errors.get();
  }

  private static List<JavaError> errorsOf(Analysis unit, List<JavaError> excess) {
    List<JavaError> all = unit.errors();
    if (all.isEmpty() && unit.crash() != null) throw new IllegalStateException(unit.crash());
    List<JavaError> errors = all
      .stream()
      .filter(error -> !MODULE_ERRORS.contains(error.code()))
      .toList();
    Stream<JavaError> standing = errors
      .stream()
      .filter(error -> !mayNeedLombok(unit, error))
      .filter(error -> !error.code().equals(NEVER_THROWN) || !followsFromAnother(unit, error, errors));
    return Stream.concat(standing, excess.stream()).toList();
  }

  private static boolean mayNeedLombok(Analysis unit, JavaError error) {
    Set<String> unexpanded = unit.compiler().unexpandedClasses();
    if (unexpanded.isEmpty() || !MISSING_MEMBER.matcher(error.code()).matches()) return false;
    // The message names the class, except that of a static call, which is written with it.
    String said = error.code().contains("non-static")
      ? new Span(error.start(), error.end()).of(unit.text())
      : error.message();
    Set<String> words = Set.copyOf(List.of(NOT_IN_NAME.split(said)));
    return unexpanded.stream().map(ClassNames::withoutPackage).anyMatch(words::contains);
  }

  /** A call that does not resolve throws nothing, so javac goes on to say that what is caught is never thrown. */
  private static boolean followsFromAnother(Analysis unit, JavaError neverThrown, List<JavaError> errors) {
    List<Span> guarded = new ArrayList<>();
    new TreeScanner<Void, Void>() {
      @Override
      public Void visitTry(TryTree tree, Void unused) {
        if (tree.getCatches().stream().anyMatch(this::isInHeader)) {
          guarded.add(new Span(unit.start(tree), unit.end(tree.getBlock())));
        }
        return super.visitTry(tree, null);
      }

      private boolean isInHeader(CatchTree clause) {
        return new Span(unit.start(clause), unit.start(clause.getBlock())).touches(neverThrown.point());
      }
    }.scan(unit.tree(), null);
    return errors
      .stream()
      .filter(error -> !error.code().equals(NEVER_THROWN))
      .anyMatch(error -> guarded.stream().anyMatch(block -> block.touches(error.point())));
  }
}
