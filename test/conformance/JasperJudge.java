import jakarta.servlet.ServletConfig;
import jakarta.servlet.ServletContext;
import java.io.BufferedReader;
import java.io.File;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.lang.reflect.Constructor;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.logging.LogManager;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.jasper.EmbeddedServletOptions;
import org.apache.jasper.compiler.JspRuntimeContext;
import org.apache.jasper.servlet.JspCServletContext;
import org.apache.jasper.servlet.JspServletWrapper;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * Gives real Jasper's verdict on pages, for Tomcat 7 to 11. The JSP servlet has the options of Tomcat's conf/web.xml as
 * shipped, and those of the application's web.xml. No server starts, so none of an application's listeners or servlets
 * runs. The one argument is Tomcat's folder. Each line of input gets one line of output: "ok", or the complaint.
 *
 * <pre>
 * deploy TAB web root TAB scratch folder TAB class path entries...
 * judge TAB path of a page
 * </pre>
 */
public final class JasperJudge implements ServletConfig {
  private final ServletContext context;
  private final Map<String, String> parameters = new HashMap<>();
  private final EmbeddedServletOptions options;
  private final JspRuntimeContext runtime;

  private JasperJudge(String tomcat, String[] words) throws Exception {
    List<URL> classpath = new ArrayList<>();
    for (int i = 3; i < words.length; i++) classpath.add(new File(words[i]).toURI().toURL());
    ClassLoader loader = new URLClassLoader(classpath.toArray(new URL[0]), JasperJudge.class.getClassLoader());
    Thread.currentThread().setContextClassLoader(loader);
    context = contextOf(new File(words[1]).toURI().toURL(), loader);
    readParameters(new File(tomcat, "conf/web.xml"));
    readParameters(new File(words[1], "WEB-INF/web.xml"));
    parameters.put("scratchdir", words[2]);
    options = new EmbeddedServletOptions(this, context);
    runtime = new JspRuntimeContext(context, options);
  }

  /** Tomcat 7 has another constructor and no initializer: its Jasper looks for TLDs when a page needs one. */
  private static ServletContext contextOf(URL root, ClassLoader loader) throws Exception {
    PrintWriter log = new PrintWriter(new StringWriter());
    Constructor<?> constructor = JspCServletContext.class.getConstructors()[0];
    if (constructor.getParameterCount() == 3) return (ServletContext) constructor.newInstance(log, root, loader);
    ServletContext context = (ServletContext) constructor.newInstance(log, root, loader, false, true);
    // Loading this class installs Jasper's JspFactory.
    Class.forName("org.apache.jasper.servlet.JasperInitializer");
    Class<?> scannerClass = Class.forName("org.apache.jasper.servlet.TldScanner");
    Object scanner = scannerClass.getConstructors()[0].newInstance(context, true, false, true);
    scannerClass.getMethod("scan").invoke(scanner);
    Class<?> cache = Class.forName("org.apache.jasper.compiler.TldCache");
    Object paths = scannerClass.getMethod("getUriTldResourcePathMap").invoke(scanner);
    Object libraries = scannerClass.getMethod("getTldResourcePathTaglibXmlMap").invoke(scanner);
    context.setAttribute(cache.getName(), cache.getConstructors()[0].newInstance(context, paths, libraries));
    return context;
  }

  private void readParameters(File webXml) throws Exception {
    if (!webXml.isFile()) return;
    DocumentBuilderFactory parsers = DocumentBuilderFactory.newInstance();
    parsers.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
    parsers.setFeature("http://xml.org/sax/features/external-general-entities", false);
    NodeList all = parsers.newDocumentBuilder().parse(webXml).getElementsByTagName("init-param");
    for (int i = 0; i < all.getLength(); i++) {
      Element parameter = (Element) all.item(i);
      if (!textOf((Element) parameter.getParentNode(), "servlet-name").equals("jsp")) continue;
      parameters.put(textOf(parameter, "param-name"), textOf(parameter, "param-value"));
    }
  }

  private static String textOf(Element parent, String name) {
    NodeList children = parent.getElementsByTagName(name);
    return children.getLength() == 0 ? "" : children.item(0).getTextContent().trim();
  }

  public static void main(String[] arguments) throws Exception {
    PrintStream answers = new PrintStream(System.out, true, "UTF-8");
    System.setOut(System.err);
    LogManager.getLogManager().reset();
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, StandardCharsets.UTF_8));
    JasperJudge judge = null;
    for (String request = requests.readLine(); request != null; request = requests.readLine()) {
      String[] words = request.split("\t");
      try {
        if (words[0].equals("deploy")) judge = new JasperJudge(arguments[0], words);
        else judge.compile(words[1]);
        answers.println("ok");
      } catch (Exception | LinkageError | StackOverflowError refusal) {
        answers.println(describe(refusal).replaceAll("\\s+", " "));
      }
    }
  }

  private void compile(String page) throws Exception {
    new JspServletWrapper(this, options, page, runtime).getJspEngineContext().compile();
  }

  private static String describe(Throwable failure) {
    Throwable cause = failure.getCause();
    return cause == null || cause == failure ? failure.toString() : failure + " <- " + describe(cause);
  }

  @Override
  public String getServletName() {
    return "jsp";
  }

  @Override
  public ServletContext getServletContext() {
    return context;
  }

  @Override
  public String getInitParameter(String name) {
    return parameters.get(name);
  }

  @Override
  public Enumeration<String> getInitParameterNames() {
    return Collections.enumeration(parameters.keySet());
  }
}
