package jspls.engine.editing;

import com.sun.source.doctree.DeprecatedTree;
import com.sun.source.doctree.DocCommentTree;
import com.sun.source.doctree.DocTree;
import com.sun.source.doctree.EndElementTree;
import com.sun.source.doctree.EntityTree;
import com.sun.source.doctree.IndexTree;
import com.sun.source.doctree.LinkTree;
import com.sun.source.doctree.LiteralTree;
import com.sun.source.doctree.ParamTree;
import com.sun.source.doctree.ReturnTree;
import com.sun.source.doctree.StartElementTree;
import com.sun.source.doctree.SummaryTree;
import com.sun.source.doctree.TextTree;
import com.sun.source.doctree.ThrowsTree;
import com.sun.source.util.DocTrees;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Pattern;

/** Writes a Javadoc comment as Markdown. No text in the comment can make a link, an image or HTML. */
final class Markdown {

  private static final Pattern MARKUP = Pattern.compile("[\\\\`*_\\[\\]<>#|~&!]");
  private static final Pattern SPACES = Pattern.compile("\\s+");
  private static final String PARAGRAPH = "\n\n";

  private final DocTrees trees;
  private final StringBuilder text = new StringBuilder();
  /** The text of the code or pre element that is open, and its name. */
  private StringBuilder code;
  private String codeElement;

  private Markdown(DocTrees trees) {
    this.trees = trees;
  }

  static String of(DocCommentTree comment, DocTrees trees) {
    Markdown markdown = new Markdown(trees);
    markdown.write(comment.getFullBody());
    markdown.closeCode();
    for (DocTree tag : comment.getBlockTags()) markdown.writeTag(tag);
    return markdown.text.toString().strip();
  }

  /** A malformed tag is no {@code BlockTagTree}, and is left out like those that say little. */
  private void writeTag(DocTree tag) {
    if (tag instanceof ParamTree parameter) section("Parameter", parameter.getName(), parameter.getDescription());
    else if (tag instanceof ReturnTree result) section("Returns", null, result.getDescription());
    else if (tag instanceof ThrowsTree thrown) section("Throws", thrown.getExceptionName(), thrown.getDescription());
    else if (tag instanceof DeprecatedTree deprecated) section("Deprecated", null, deprecated.getBody());
  }

  private void section(String title, DocTree subject, List<? extends DocTree> description) {
    startBlock(PARAGRAPH).append("**").append(title).append("** ");
    if (subject != null) writeCode(subject.toString());
    writeText(" ");
    write(description);
    closeCode();
  }

  private void write(List<? extends DocTree> nodes) {
    nodes.forEach(this::write);
  }

  private void write(DocTree node) {
    switch (node.getKind()) {
      case TEXT -> writeText(((TextTree) node).getBody());
      case ENTITY -> writeText(Objects.toString(trees.getCharacters((EntityTree) node), node.toString()));
      case CODE, LITERAL -> writeCode(((LiteralTree) node).getBody().getBody());
      case LINK, LINK_PLAIN -> writeLink((LinkTree) node);
      case SUMMARY -> write(((SummaryTree) node).getSummary());
      case INDEX -> write(((IndexTree) node).getSearchTerm());
      case RETURN -> writeSentence((ReturnTree) node);
      case START_ELEMENT -> open(((StartElementTree) node).getName().toString().toLowerCase(Locale.ROOT));
      case END_ELEMENT -> close(((EndElementTree) node).getName().toString().toLowerCase(Locale.ROOT));
      case INHERIT_DOC, COMMENT -> writeText(" ");
      default -> writeText(node.toString());
    }
  }

  private void writeLink(LinkTree link) {
    String target = String.valueOf(link.getReference()).replaceFirst("^#", "").replace('#', '.');
    if (link.getLabel().isEmpty()) writeCode(target);
    else write(link.getLabel());
  }

  private void writeSentence(ReturnTree result) {
    writeText("Returns ");
    write(result.getDescription());
    writeText(".");
  }

  private void open(String element) {
    if (code != null) return;
    switch (element) {
      case "pre", "code", "tt" -> {
        code = new StringBuilder();
        codeElement = element;
      }
      case "li" -> startBlock("\n").append("- ");
      case "td", "th" -> writeText(" ");
      default -> close(element);
    }
  }

  private void close(String element) {
    if (element.equals(codeElement)) closeCode();
    else if (code == null && element.matches("p|br|div|[uod]l|d[td]|tr|table|blockquote|h\\d")) startBlock(PARAGRAPH);
  }

  private void closeCode() {
    if (code == null) return;
    String content = code.toString();
    boolean isBlock = codeElement.equals("pre");
    code = null;
    codeElement = null;
    if (!isBlock) {
      writeCode(content);
      return;
    }
    String fence = fenceFor(content, "```");
    startBlock(PARAGRAPH).append(
      fence + "java\n" + content.replaceFirst("^\\s*\\n", "").stripTrailing().stripIndent() + "\n" + fence + PARAGRAPH
    );
  }

  private void writeCode(String content) {
    if (code != null) {
      code.append(content);
    } else if (!content.isBlank()) {
      String fence = fenceFor(content, "`");
      String padding = fence.length() > 1 ? " " : "";
      text.append(fence + padding + SPACES.matcher(content.strip()).replaceAll(" ") + padding + fence);
    }
  }

  private void writeText(String plain) {
    if (code != null) {
      code.append(plain);
      return;
    }
    String escaped = MARKUP.matcher(SPACES.matcher(plain).replaceAll(" ")).replaceAll("\\\\$0");
    boolean followsSpace = text.isEmpty() || Character.isWhitespace(text.charAt(text.length() - 1));
    text.append(followsSpace ? escaped.stripLeading() : escaped);
  }

  private StringBuilder startBlock(String separator) {
    text.setLength(text.toString().stripTrailing().length());
    return text.append(separator);
  }

  private static String fenceFor(String content, String shortest) {
    return content.contains(shortest) ? fenceFor(content, shortest + "`") : shortest;
  }
}
