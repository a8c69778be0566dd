import type { JavaUnit } from '../../../java/compiler.js';

export const REQUEST_TIME = 'request-time';
/** Stands for null. */
export const ABSENT = '\u0001';
/** The id of the only message where the class asked for more of its library than was described. */
export const NEEDS_LIBRARIES = 'needs-libraries';

/**
 * The class that calls a library's TagExtraInfo or validator as Jasper would. It has to be generated, since it extends
 * classes of the project's own tag API, in the project's namespace.
 *
 * For a TagExtraInfo the input is `extra-info`, the class, the tag's name, what `describeLibraries` gives, and then
 * name, kind and value for each attribute.
 * For a validator it is `validator`, the class, prefix, URI, XML view, and the parameters in pairs.
 * The output is `variable`, name, class, declare, scope for each variable, and `message`, id, text for each message.
 */
export function probeUnit(namespace: 'javax' | 'jakarta'): JavaUnit {
  return {
    className: 'jspls.probe.TaglibProbe',
    text: `package jspls.probe;

import ${namespace}.servlet.jsp.tagext.*;
import java.util.*;

public final class TaglibProbe {
  public static String[] run(String[] input) throws Exception {
    List<String> output = new ArrayList<String>();
    ValidationMessage[] messages = input[0].equals("validator")
        ? validate((TagLibraryValidator) create(input[1]), input)
        : describe(input, output);
    for (ValidationMessage message : messages == null ? new ValidationMessage[0] : messages) {
      if (message != null) Collections.addAll(output, "message", message.getId(), message.getMessage());
    }
    return output.toArray(new String[0]);
  }

  private static Object create(String className) throws Exception {
    return Thread.currentThread().getContextClassLoader().loadClass(className).getConstructor().newInstance();
  }

  private static ValidationMessage[] describe(String[] input, List<String> output) throws Exception {
    Page page = new Page(input[1], Arrays.asList(input).subList(3, input.length).iterator());
    Hashtable<String, Object> values = new Hashtable<String, Object>();
    while (page.words.hasNext()) {
      String name = page.text(), kind = page.text(), value = page.text();
      values.put(name, kind.equals("${REQUEST_TIME}") ? TagData.REQUEST_TIME_VALUE : value);
    }
    TagExtraInfo info = page.libraries[0].find(input[2]).getTagExtraInfo();
    TagData data = new TagData(values);
    ValidationMessage[] again = {new ValidationMessage("${NEEDS_LIBRARIES}", "")};
    try {
      VariableInfo[] variables = info.getVariableInfo(data);
      for (VariableInfo variable : variables == null ? new VariableInfo[0] : variables) {
        Collections.addAll(output, "variable", variable.getVarName(), variable.getClassName(), "" + variable.getDeclare(), "" + variable.getScope());
      }
      ValidationMessage[] messages = info.validate(data);
      return page.wasAskedForMore ? again : messages;
    } catch (RuntimeException failure) {
      if (page.wasAskedForMore) return again;
      throw failure;
    }
  }

  private static final class Page {
    final String asked;
    final Iterator<String> words;
    final boolean isWhole;
    final Library[] libraries;
    boolean wasAskedForMore;

    Page(String asked, Iterator<String> words) throws Exception {
      this.asked = asked;
      this.words = words;
      isWhole = flag();
      libraries = new Library[count()];
      for (int i = 0; i < libraries.length; i++) libraries[i] = new Library(this);
    }

    String text() {
      String word = words.next();
      return word.equals("\\1") ? null : word;
    }

    boolean flag() { return text().equals("true"); }

    int count() { return Integer.parseInt(text()); }

    <T> T rest(T answer) {
      wasAskedForMore |= !isWhole;
      return answer;
    }
  }

  private static final class Library extends TagLibraryInfo {
    private final Page page;

    Library(Page page) throws Exception {
      super(page.text(), page.text());
      this.page = page;
      shortname = page.text();
      urn = page.text();
      info = page.text();
      tlibversion = page.text();
      jspversion = page.text();
      List<TagInfo> classes = new ArrayList<TagInfo>();
      List<TagFileInfo> files = new ArrayList<TagFileInfo>();
      for (int left = page.count(); left > 0; left--) {
        String path = page.text();
        TagInfo tag = readTag();
        if (path == null) classes.add(tag);
        else files.add(new TagFileInfo(tag.getTagName(), path, tag));
      }
      tags = classes.toArray(new TagInfo[0]);
      tagFiles = files.toArray(new TagFileInfo[0]);
      functions = new FunctionInfo[page.count()];
      for (int i = 0; i < functions.length; i++) functions[i] = new FunctionInfo(page.text(), page.text(), page.text());
    }

    private TagInfo readTag() throws Exception {
      String name = page.text(), handler = page.text(), body = page.text(), description = page.text(), extra = page.text();
      TagAttributeInfo[] attributes = new TagAttributeInfo[page.count()];
      for (int i = 0; i < attributes.length; i++) attributes[i] = readAttribute();
      String displayName = page.text(), smallIcon = page.text(), largeIcon = page.text();
      TagVariableInfo[] variables = new TagVariableInfo[page.count()];
      for (int i = 0; i < variables.length; i++) {
        variables[i] = new TagVariableInfo(page.text(), page.text(), page.text(), page.flag(), Arrays.asList("NESTED", "AT_BEGIN", "AT_END").indexOf(page.text()));
      }
      // Only the class that is asked is sure to have been compiled.
      TagExtraInfo extraInfo = page.asked.equals(extra) ? (TagExtraInfo) create(extra) : null;
      return new TagInfo(name, handler, body, description, this, extraInfo, attributes, displayName, smallIcon, largeIcon, variables, page.flag());
    }

    private TagAttributeInfo readAttribute() {
      String name = page.text();
      boolean required = page.flag();
      String type = page.text();
      boolean requestTime = page.flag(), fragment = page.flag();
      String description = page.text(), value = page.text(), method = page.text();
      if (fragment) type = JspFragment.class.getName();
      else if (value != null || method != null) type = "${namespace}.el." + (value != null ? "Value" : "Method") + "Expression";
      else if (type == null && !requestTime) type = "java.lang.String";
      return new TagAttributeInfo(name, required, type, requestTime, fragment, description, value != null, method != null, value, method);
    }

    TagInfo find(String name) {
      for (TagInfo tag : tags) if (tag.getTagName().equals(name)) return tag;
      return null;
    }

    public TagInfo getTag(String name) { return find(name) != null ? find(name) : page.<TagInfo>rest(null); }
    public TagInfo[] getTags() { return page.rest(tags); }
    public TagFileInfo[] getTagFiles() { return page.rest(tagFiles); }
    public TagFileInfo getTagFile(String name) { return page.rest(super.getTagFile(name)); }
    public FunctionInfo[] getFunctions() { return page.rest(functions); }
    public FunctionInfo getFunction(String name) { return page.rest(super.getFunction(name)); }
    public TagLibraryInfo[] getTagLibraryInfos() { return page.rest(page.libraries); }
  }

  private static ValidationMessage[] validate(TagLibraryValidator validator, final String[] input) {
    Map<String, Object> parameters = new HashMap<String, Object>();
    for (int i = 5; i < input.length; i += 2) parameters.put(input[i], input[i + 1]);
    validator.setInitParameters(parameters);
    return validator.validate(input[2], input[3], new PageData() {
      public java.io.InputStream getInputStream() {
        return new java.io.ByteArrayInputStream(input[4].getBytes(java.nio.charset.StandardCharsets.UTF_8));
      }
    });
  }
}
`,
  };
}
