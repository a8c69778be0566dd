package jspls.engine.text;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** The shape of a Java file, found without the compiler: its top-level classes, and where its bodies are. */
public final class Skeleton {

  /**
   * All that other files can see: the text without bodies, comments and the imports of those, and the simple names of
   * its classes. Among the names of their supertypes are the other words that stand before a class's body.
   */
  public record Header(
    String text,
    List<String> topLevelNames,
    List<String> nestedNames,
    List<String> supertypeNames
  ) {}

  private final String text;
  private final Lexer lexer;
  private final List<String> topLevelNames = new ArrayList<>();
  private final List<String> nestedNames = new ArrayList<>();
  private final List<String> supertypeNames = new ArrayList<>();
  /** What is between the braces of each method, initialiser and the like. */
  private final List<Span> bodies = new ArrayList<>();
  private int classDepth;

  public Skeleton(String text) {
    this.text = text;
    this.lexer = new Lexer(text, 0);
    readDeclarations();
    // Where braces do not pair up, the compiler's recovery makes more of the text than we can.
    if (classDepth != 0) bodies.clear();
  }

  public static String packageOf(String text) {
    Lexer lexer = new Lexer(text, 0);
    StringBuilder name = new StringBuilder();
    if (!lexer.nextCode() || !lexer.is("package")) return "";
    while (lexer.nextCode() && lexer.kind() == Lexer.Kind.WORD) {
      name.append(lexer.token());
      if (!lexer.nextCode() || lexer.sign() != '.') break;
      name.append('.');
    }
    return name.toString();
  }

  public List<String> topLevelNames() {
    return List.copyOf(topLevelNames);
  }

  public Header header() {
    StringBuilder header = new StringBuilder();
    int copied = 0;
    for (Span body : bodies) {
      appendCode(header, copied, body.start());
      copied = body.end();
    }
    appendCode(header, copied, text.length());
    return new Header(
      UnusedImports.blankedIn(header.toString(), Set.of()),
      topLevelNames(),
      List.copyOf(nestedNames),
      List.copyOf(supertypeNames)
    );
  }

  /** The text with spaces in place of the bodies that are not wanted, so that offsets stay as they are. */
  public String keepingBodies(Predicate<Span> isWanted) {
    char[] kept = text.toCharArray();
    for (Span body : bodies) if (!isWanted.test(body)) Arrays.fill(kept, body.start(), body.end(), ' ');
    return new String(kept);
  }

  private void appendCode(StringBuilder header, int from, int to) {
    int previousEnd = from;
    for (Lexer code = new Lexer(text, from); code.next() && code.start() < to; ) {
      if (code.kind() == Lexer.Kind.COMMENT) {
        if (code.token().startsWith("/**") && code.token().contains("@deprecated")) header.append("/** @deprecated */");
        continue;
      }
      // A line break also ends a literal that was left open.
      if (code.start() > previousEnd) header.append('\n');
      header.append(text, code.start(), code.end());
      previousEnd = code.end();
    }
  }

  private void readDeclarations() {
    boolean isInClassHeader = false;
    for (char previous = ' '; lexer.nextCode(); previous = lexer.sign()) {
      switch (lexer.sign()) {
        case '(' -> skipTo('(', ')');
        case '}' -> classDepth--;
        case '{' -> {
          if (isInClassHeader) classDepth++;
          else readBody();
          isInClassHeader = false;
        }
        default -> {
          if (isInClassHeader && lexer.kind() == Lexer.Kind.WORD) supertypeNames.add(lexer.token().intern());
          isInClassHeader |= previous != '.' && readClassName();
        }
      }
    }
  }

  private void readBody() {
    int start = lexer.end();
    if (skipTo('{', '}')) bodies.add(new Span(start, lexer.start()));
    else classDepth++;
  }

  /** Tells whether a class declaration starts here. */
  private boolean readClassName() {
    boolean mayBeRecord = lexer.is("record");
    if (!mayBeRecord && !lexer.is("class") && !lexer.is("interface") && !lexer.is("enum")) return false;
    Lexer ahead = new Lexer(text, lexer.end());
    if (!ahead.nextCode() || ahead.kind() != Lexer.Kind.WORD) return false;
    String name = ahead.token();
    if (mayBeRecord && !(ahead.nextCode() && (ahead.sign() == '(' || ahead.sign() == '<'))) return false;
    (classDepth == 0 ? topLevelNames : nestedNames).add(name);
    lexer.nextCode();
    return true;
  }

  private boolean skipTo(char open, char close) {
    for (int depth = 1; lexer.next(); ) {
      if (lexer.sign() == open) depth++;
      else if (lexer.sign() == close && --depth == 0) return true;
    }
    return false;
  }
}
