package jspls.engine.text;

/** Splits Java text into words, literals, comments and single signs, far faster than the compiler. It never fails. */
public final class Lexer {

  public enum Kind {
    WORD,
    LITERAL,
    COMMENT,
    SIGN,
  }

  private static final String TEXT_BLOCK = "\"\"\"";

  private final String text;
  private Kind kind;
  private int start;
  private int end;

  public Lexer(String text, int offset) {
    this.text = text;
    this.end = offset;
  }

  /** Moves to the next token, and tells whether there is one. */
  public boolean next() {
    start = end;
    while (start < text.length() && text.charAt(start) <= ' ') start++;
    if (start >= text.length()) return false;
    char first = text.charAt(start);
    if (Character.isJavaIdentifierPart(text.codePointAt(start))) {
      kind = Character.isDigit(first) ? Kind.LITERAL : Kind.WORD;
      end = endOfWord(text, start);
    } else if (first == '"' || first == '\'') {
      kind = Kind.LITERAL;
      end = endOfLiteral(text.startsWith(TEXT_BLOCK, start) ? TEXT_BLOCK : first == '"' ? "\"" : "'");
    } else if (first == '/' && (text.startsWith("//", start) || text.startsWith("/*", start))) {
      kind = Kind.COMMENT;
      end = endOfComment();
    } else {
      kind = Kind.SIGN;
      end = start + 1;
    }
    return true;
  }

  /** As {@link #next}, passing over comments. */
  public boolean nextCode() {
    while (next()) if (kind != Kind.COMMENT) return true;
    return false;
  }

  public Kind kind() {
    return kind;
  }

  public int start() {
    return start;
  }

  public int end() {
    return end;
  }

  public String token() {
    return text.substring(start, end);
  }

  public boolean is(String token) {
    return end - start == token.length() && text.startsWith(token, start);
  }

  /** The token if it is a sign, else a space. */
  public char sign() {
    return kind == Kind.SIGN && start < text.length() ? text.charAt(start) : ' ';
  }

  public static int endOfWord(String text, int offset) {
    int end = offset;
    while (end < text.length()) {
      char next = text.charAt(end);
      if (next >= 'a' && next <= 'z') end++;
      else if (Character.isJavaIdentifierPart(text.codePointAt(end))) end += Character.charCount(text.codePointAt(end));
      else break;
    }
    return end;
  }

  public static int startOfWord(String text, int offset) {
    int start = offset;
    while (start > 0 && Character.isJavaIdentifierPart(text.codePointBefore(start))) {
      start -= Character.charCount(text.codePointBefore(start));
    }
    return start;
  }

  private int endOfLiteral(String quote) {
    for (int index = start + quote.length(); index < text.length(); index++) {
      char next = text.charAt(index);
      if (next == '\\') index++;
      else if (isLineBreak(next) && quote.length() == 1) return index;
      else if (next == quote.charAt(0) && text.startsWith(quote, index)) return index + quote.length();
    }
    return text.length();
  }

  private int endOfComment() {
    if (text.charAt(start + 1) == '*') {
      int close = text.indexOf("*/", start + 2);
      return close < 0 ? text.length() : close + 2;
    }
    int index = start;
    while (index < text.length() && !isLineBreak(text.charAt(index))) index++;
    return index;
  }

  private static boolean isLineBreak(char character) {
    return character == '\n' || character == '\r';
  }
}
