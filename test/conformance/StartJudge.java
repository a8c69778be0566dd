import java.util.logging.LogManager;
import org.apache.catalina.core.StandardHost;
import org.apache.catalina.startup.Tomcat;

/**
 * Starts web roots in a real Tomcat that has no connector, and prints for each whether it started. The arguments are a
 * scratch folder and the web roots.
 */
public final class StartJudge {

  public static void main(String[] arguments) throws Exception {
    LogManager.getLogManager().reset();
    Tomcat tomcat = new Tomcat();
    tomcat.setBaseDir(arguments[0]);
    ((StandardHost) tomcat.getHost()).setAutoDeploy(false);
    tomcat.start();
    for (int i = 1; i < arguments.length; i++) System.out.println(starts(tomcat, "/app" + i, arguments[i]));
    System.exit(0);
  }

  private static boolean starts(Tomcat tomcat, String path, String root) {
    try {
      return tomcat.addWebapp(path, root).getState().isAvailable();
    } catch (RuntimeException refusal) {
      return false;
    }
  }
}
