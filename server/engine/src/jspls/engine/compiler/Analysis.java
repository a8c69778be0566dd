package jspls.engine.compiler;

import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.Tree;
import com.sun.source.util.SourcePositions;
import com.sun.source.util.TreePath;
import java.util.List;
import java.util.Map;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.Element;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import jspls.engine.compiler.ErrorLog.JavaError;
import jspls.engine.text.Span;

/** A source with its tree. It holds only while the question that it was handed to is being answered. */
public final class Analysis {

  /** A fragment is checked in several includers at each keystroke. */
  private static final int MAX_NOTES = 12;

  private final Compiler compiler;
  private final Source source;
  private final CompilationUnitTree tree;
  private final SourcePositions positions;
  private Throwable crash;

  Analysis(Compiler compiler, Source source, CompilationUnitTree tree) {
    this.compiler = compiler;
    this.source = source;
    this.tree = tree;
    this.positions = compiler.trees().getSourcePositions();
  }

  public Compiler compiler() {
    return compiler;
  }

  public Source source() {
    return source;
  }

  public String text() {
    return source.text();
  }

  public CompilationUnitTree tree() {
    return tree;
  }

  /** Negative for a node that is not in the text. */
  public int start(Tree node) {
    return (int) positions.getStartPosition(tree, node);
  }

  /** Negative for a node that is not in the text. */
  public int end(Tree node) {
    return (int) positions.getEndPosition(tree, node);
  }

  public Span span(Tree node) {
    return new Span(start(node), end(node));
  }

  /** What a name or declaration stands for, or null where it does not resolve. */
  public Element elementAt(TreePath path) {
    Element element = compiler.trees().getElement(path);
    if (isMadeUp(element)) return null;
    if (element instanceof VariableElement) return element;
    return element.asType() == null || element.asType().getKind() == TypeKind.ERROR ? null : element;
  }

  /** Null where the compiler gave the node no type. */
  public TypeMirror typeAt(TreePath path) {
    return compiler.trees().getTypeMirror(path);
  }

  /** Errors of syntax, types and flow. */
  public List<JavaError> errors() {
    compiler.flow(this);
    return compiler.errorsIn(source);
  }

  /** What an earlier analysis of the same unit by the same compiler left, or null. */
  public Object earlierNote() {
    return compiler.notes().get(source.id());
  }

  public void leaveNote(Object note) {
    Map<String, Object> notes = compiler.notes();
    notes.remove(source.id());
    notes.put(source.id(), note);
    if (notes.size() > MAX_NOTES) notes.remove(notes.keySet().iterator().next());
  }

  /** What javac threw, or null. The tree is then resolved only in part. */
  public Throwable crash() {
    return crash;
  }

  void crashed(Throwable cause) {
    crash = cause;
  }

  /** The members of arrays, and what javac invents to get past an error, are in no real class. */
  private static boolean isMadeUp(Element element) {
    if (element == null || element instanceof PackageElement) return element == null;
    Element owner = element.getEnclosingElement();
    if (!(owner instanceof PackageElement)) return isMadeUp(owner);
    return !(element instanceof TypeElement) || !SourceVersion.isIdentifier(element.getSimpleName());
  }
}
