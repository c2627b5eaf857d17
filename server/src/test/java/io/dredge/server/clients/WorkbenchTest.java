package io.dredge.server.clients;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.TestServer;
import io.dredge.server.console.Browser;
import java.io.File;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.eclipse.jetty.ee.webapp.WebAppClassLoader;
import org.eclipse.jetty.ee8.webapp.Configuration;
import org.eclipse.jetty.ee8.webapp.WebAppConfiguration;
import org.eclipse.jetty.ee8.webapp.WebAppContext;
import org.eclipse.jetty.ee8.webapp.WebInfConfiguration;
import org.eclipse.jetty.ee8.webapp.WebXmlConfiguration;
import org.eclipse.jetty.server.Server;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriver;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.support.ui.ExpectedConditions;
import org.openqa.selenium.support.ui.Wait;
import org.openqa.selenium.support.ui.WebDriverWait;

/** RDF4J's own Workbench, as published, driven in a browser. */
class WorkbenchTest {
  private static final String PRODUCTS = TestServer.PREFIXES + "SELECT ?p { ?p a :Product }";

  /** Workbench logs each cookie. A logger keeps its level only while something refers to it. */
  private static final Logger WORKBENCH_LOG = Logger.getLogger("org.eclipse.rdf4j");

  private ChromeDriver browser;

  @Test
  void workbenchCreatesARepositoryAndFollowsItsInferences(@TempDir Path folder) throws Exception {
    browser = Browser.start();
    WORKBENCH_LOG.setLevel(Level.SEVERE);
    Server container = workbench(folder);
    try (TestServer dredge = TestServer.start()) {
      container.start();
      String pages = container.getURI().resolve("/rdf4j-workbench/repositories/").toString();

      browser.get(pages + "NONE/server");
      type("workbench-server", dredge.url() + "/rdf4j-server");
      submit(By.cssSelector("input[type=submit]"), "/NONE/repositories");
      assertThat(content()).contains("default");

      browser.get(pages + "NONE/create?type=memory-rdfs");
      type("id", "shop");
      submit(By.id("create"), "/shop/summary");
      dredge.get("/repositories/shop/config").expect(200, "\"rdfs\"");

      for (String file : List.of("ontology.ttl", "data.ttl")) {
        browser.get(pages + "shop/add");
        element(By.id("source-file")).click();
        element(By.id("file")).sendKeys(TestServer.EXAMPLE + File.separator + file);
        submit(By.cssSelector("input[value=Upload]"), "/shop/summary");
      }
      assertThat(products(pages)).contains("hubMotor", "cityBike");

      browser.get(pages + "shop/update");
      edit(TestServer.PREFIXES + "DELETE WHERE { :cityBike ?p ?o }");
      submit(By.cssSelector("form[action=update] input[type=submit]"), "/shop/summary");
      assertThat(products(pages)).contains("hubMotor").doesNotContain("cityBike");
    } finally {
      browser.quit();
      container.stop();
    }
  }

  private String products(String pages) {
    browser.get(pages + "shop/query");
    edit(PRODUCTS);
    submit(By.id("exec"), "action=exec");
    return content();
  }

  private void type(String id, String text) {
    element(By.id(id)).clear();
    element(By.id(id)).sendKeys(text);
  }

  private void edit(String text) {
    browser.executeScript(
        "arguments[0].CodeMirror.setValue(arguments[1])",
        element(By.className("CodeMirror")),
        text);
  }

  private void submit(By button, String nextUrl) {
    element(button).click();
    waiting().until(ExpectedConditions.urlContains(nextUrl));
  }

  private String content() {
    return element(By.id("content")).getText();
  }

  private WebElement element(By which) {
    return waiting().until(ExpectedConditions.presenceOfElementLocated(which));
  }

  private Wait<WebDriver> waiting() {
    return new WebDriverWait(browser, Duration.ofSeconds(60), Duration.ofMillis(50))
        .withMessage(() -> browser.getCurrentUrl() + " shows " + browser.getPageSource());
  }

  private static Server workbench(Path folder) throws IOException {
    System.setProperty("org.eclipse.rdf4j.appdata.basedir", folder.resolve("settings").toString());
    WebAppContext workbench =
        new WebAppContext(System.getProperty("workbench.war"), "/rdf4j-workbench");
    workbench.setTempDirectory(Files.createDirectory(folder.resolve("war")).toFile());
    // Jetty has to find its own parts before the application's loader hides them.
    workbench.setConfigurations(
        new Configuration[] {
          new WebInfConfiguration(), new WebXmlConfiguration(), new WebAppConfiguration()
        });
    workbench.setClassLoader(new WebAppClassLoader(new ContainerOnly(), workbench));
    Server container = new Server(new InetSocketAddress("127.0.0.1", 0));
    container.setHandler(workbench);
    return container;
  }

  /** Workbench brings its own RDF4J, and must see neither Dredge's nor its service files. */
  private static final class ContainerOnly extends ClassLoader {
    ContainerOnly() {
      super(getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      if (isContainers(name)) {
        return WorkbenchTest.class.getClassLoader().loadClass(name);
      }
      throw new ClassNotFoundException(name);
    }

    @Override
    protected @Nullable URL findResource(String name) {
      return isContainers(name) ? WorkbenchTest.class.getClassLoader().getResource(name) : null;
    }

    @Override
    protected Enumeration<URL> findResources(String name) throws IOException {
      return isContainers(name)
          ? WorkbenchTest.class.getClassLoader().getResources(name)
          : Collections.emptyEnumeration();
    }

    private static boolean isContainers(String name) {
      return name.matches("(javax.servlet|org.eclipse.jetty).*");
    }
  }
}
