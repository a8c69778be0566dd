package jspls.engine.check;

import com.sun.source.tree.ClassTree;
import com.sun.source.tree.MethodInvocationTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.NewClassTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.TreePath;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import jspls.engine.check.PlainExpressions.Found;
import jspls.engine.compiler.Analysis;
import jspls.engine.compiler.ErrorLog.JavaError;
import jspls.engine.internals.Javac;
import jspls.engine.model.Scanner;
import jspls.engine.text.Span;

/**
 * A check of a unit that is being typed in. A page is one long method, nearly all of which means what it meant a
 * keystroke ago, so the plain expressions that were sound then are left out. The errors are those of a whole check.
 */
final class Recheck {

  /** Of a unit with these declarations: the meanings of its sound expressions, each with what it throws. */
  private record Findings(String declarations, Map<String, String> sound) {}

  /** javac tells of a class that it cannot read only at its first use, so the others seem sound. */
  private static final String UNREADABLE_CLASS = "compiler.err.cant.access";
  private static final String UNCAUGHT = "compiler.err.unreported.exception";

  private final List<Found> expressions = new ArrayList<>();
  private final StringBuilder declarations = new StringBuilder();
  private Map<String, String> known = Map.of();
  private int declarationsEnd;
  private boolean omitsThrow;

  /** To be called before the unit's names are resolved. */
  void leaveOutSound(Analysis unit) {
    TreePath root = new TreePath(unit.tree());
    for (Tree type : unit.tree().getTypeDecls()) read(unit, new TreePath(root, type));
    declarations.append(unit.text(), declarationsEnd, unit.text().length());
    if (unit.earlierNote() instanceof Findings earlier && earlier.declarations().contentEquals(declarations)) {
      known = earlier.sound();
    }
    Set<List<Object>> thrownUnderGuard = new HashSet<>();
    for (Found each : expressions) {
      String thrown = known.get(each.meaning());
      // A catch of what is never thrown is an error, so the first to throw a thing stays.
      if (thrown == null || (!thrown.isEmpty() && thrownUnderGuard.add(List.of(each.guard(), thrown)))) continue;
      Javac.leaveOutValue(each.statement());
      omitsThrow |= !thrown.isEmpty();
    }
  }

  /** Notes what is sound now, for the next check. Gives false where what was left out may have errors after all. */
  boolean conclude(Analysis unit, List<JavaError> otherErrors) {
    List<JavaError> errors = new ArrayList<>(unit.errors());
    errors.addAll(otherErrors);
    boolean missesErrors = omitsThrow && errors.stream().anyMatch(error -> error.code().startsWith(UNCAUGHT));
    boolean isTrusted =
      unit.crash() == null && errors.stream().noneMatch(error -> error.code().equals(UNREADABLE_CLASS));
    if (isTrusted) unit.leaveNote(new Findings(declarations.toString(), soundIn(unit, errors)));
    return !missesErrors;
  }

  /** Constructors and initializers count as declarations, since what they assign to final fields is tracked. */
  private void read(Analysis unit, TreePath member) {
    if (member.getLeaf() instanceof ClassTree type) {
      for (Tree inner : type.getMembers()) read(unit, new TreePath(member, inner));
    } else if (
      member.getLeaf() instanceof MethodTree method && method.getReturnType() != null && method.getBody() != null
    ) {
      Span body = unit.span(method.getBody());
      if (body.start() < declarationsEnd || body.end() < body.start()) return;
      declarations.append(unit.text(), declarationsEnd, body.start());
      declarationsEnd = body.end();
      expressions.addAll(PlainExpressions.in(unit, member, String.valueOf(declarations.length())));
    }
  }

  private Map<String, String> soundIn(Analysis unit, List<JavaError> errors) {
    NavigableSet<Integer> faults = new TreeSet<>();
    for (JavaError error : errors) faults.add(error.point());
    Map<String, String> sound = new HashMap<>();
    for (Found each : expressions) {
      String thrown = sound.getOrDefault(each.meaning(), known.get(each.meaning()));
      if (thrown == null) {
        Integer fault = faults.ceiling(unit.start(each.statement()));
        if (fault != null && fault <= unit.end(each.path().getLeaf())) continue;
        thrown = thrownBy(unit, each.path());
      }
      if (thrown != null) sound.put(each.meaning(), thrown);
    }
    return sound;
  }

  /** Null where that is not certain. */
  private static String thrownBy(Analysis unit, TreePath expression) {
    Set<String> names = new TreeSet<>();
    for (TreePath call : callsIn(expression)) {
      List<? extends TypeMirror> thrown = thrownByCall(unit, call);
      if (thrown == null || thrown.stream().anyMatch(type -> type.getKind() != TypeKind.DECLARED)) return null;
      for (TypeMirror type : thrown) names.add(type.toString());
    }
    return String.join(",", names);
  }

  private static List<TreePath> callsIn(TreePath expression) {
    List<TreePath> calls = Scanner.find(expression, Recheck::isCall);
    if (isCall(expression.getLeaf())) calls.add(expression);
    return calls;
  }

  private static boolean isCall(Tree node) {
    return node instanceof MethodInvocationTree || node instanceof NewClassTree;
  }

  private static List<? extends TypeMirror> thrownByCall(Analysis unit, TreePath call) {
    if (call.getLeaf() instanceof MethodInvocationTree invocation) {
      TypeMirror callee = unit.typeAt(new TreePath(call, invocation.getMethodSelect()));
      return callee instanceof ExecutableType method ? method.getThrownTypes() : null;
    }
    return unit.elementAt(call) instanceof ExecutableElement constructor ? constructor.getThrownTypes() : null;
  }
}
