package io.dredge.server.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.dredge.server.Planted;
import io.dredge.server.TestServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

class ConsoleTest {
  private static final String SHOP = "http://example.org/shop#";
  private static final String MARKUP = "<img src=x onerror=alert(1)><script>alert(2)</script>";

  private static ChromeDriver browser;
  private static Console console;

  @TempDir Path directory;
  private TestServer server;

  @BeforeAll
  static void startBrowser() {
    browser = Browser.start();
    console = new Console(browser);
  }

  @AfterAll
  static void quitBrowser() {
    if (browser != null) {
      browser.quit();
    }
  }

  @BeforeEach
  void open() throws IOException {
    server = TestServer.start(TestServer.EXAMPLE);
    browser.get(server.url());
    console.find("button.why");
  }

  /** No test may leave a script error or a breach of the policy behind. */
  @AfterEach
  void close() throws IOException {
    List<LogEntry> log = browser.manage().logs().get(LogType.BROWSER).getAll();
    browser.get("about:blank");
    server.close();
    assertThat(log)
        .extracting(LogEntry::getMessage)
        .allMatch(line -> line.contains("responded with a status of 400"));
  }

  @Test
  void aRepositoryThatIsNotOpenShowsWhyAndItsRulesCanBeMended() throws IOException {
    Planted.repository(directory, "default", Planted.CYCLE);
    browser.get("about:blank");
    server.close();
    server = TestServer.start("--data", directory.toString());
    browser.get(server.url() + "/#rules");
    console.see(".notice.bad", "not open", "urn:Odd");
    console.see(".ace_editor", "urn:Odd");
    console.write("");
    console.press("Save");
    console.see(".notice.good", "Saved");
    server.get("/sparql?query=ASK%7B%7D").expect(200);
  }

  @Test
  void eachKindOfQueryIsAnsweredAndAnErrorIsMarked() {
    console.write("SELECT ?bike ?price { ?bike a :Affected ; :price ?price }");
    console.submitByKeyboard();
    console.see("h2", "1 result");
    console.see("tbody tr", ":cargoBike", "3900");

    console.write("ASK { :cargoBike a :Affected }");
    console.press("Run");
    console.see(".answer", "true");
    console.see("label", "Include inferred").click();
    console.press("Run");
    console.see(".answer", "false");

    console.write("CONSTRUCT WHERE { :cityBike :price ?price }");
    console.press("Run");
    console.see("tbody tr", ":cityBike", ":price", "650", "Why?");

    console.write("SELECT * { ?a ?b ?c . ?d ?e ?f }");
    console.press("Run");
    console.see("h2", "The first 1,000 results");

    console.write("SELECT *\nWHERE { ?s ?p }");
    console.press("Run");
    console.see(".notice.bad", "line 2");
    console.see(".ace_gutter-cell.ace_error", "2");
  }

  @Test
  void aResourcesInferredTripleOpensItsProofByKeyboard() {
    console.go("explore");
    console.find("form input").sendKeys(":cargoBike", Keys.ENTER);
    console.see("tbody tr", ":price", "asserted");
    WebElement why =
        console.see("tbody tr", ":Affected", "inferred").findElement(By.tagName("button"));
    why.sendKeys(Keys.ENTER);

    console.see("aside .tree > li > .step.derived", ":cargoBike", ":Affected");
    console.see("aside li li .step", ":cellRecall", ":recalls", ":cell", "asserted");
    console.see("aside li li .step", "owl:TransitiveProperty", "asserted");
    new Actions(browser).sendKeys(Keys.ESCAPE).perform();
    assertThat(console.find("aside").isDisplayed()).isFalse();
    assertThat(browser.switchTo().activeElement()).isEqualTo(why);
  }

  @Test
  void aProofShowsConditionsAndBlankNodesHavePages() {
    server.update("INSERT DATA { [] a :Bike ; :price 7 }");
    console.write("SELECT ?bike { ?bike :price 7 }");
    console.press("Run");
    console.see("td a", "_:").click();
    console.see("tbody tr", ":ForSale", "inferred").findElement(By.tagName("button")).click();
    console.see("aside .condition", "NOT", ":Affected");
    console.press("Another proof");
    console.see("aside", "There is no other proof");
  }

  @Test
  void anUpdateIsPreviewedAndOnlyThenCommitted() {
    long before = server.size();
    console.go("update");
    console.write("DELETE DATA { :cellRecall :recalls :cell }");
    assertThat(console.see("button", "Commit").isEnabled()).isFalse();
    console.press("Preview");
    console.see("tbody tr", "added", ":cargoBike", ":ForSale", "inferred");
    console.see("tbody tr", "removed", ":recalls", "asserted");
    assertThat(server.size()).isEqualTo(before);

    console.press("Commit");
    console.see(".notice.good", "Committed");
    assertThat(server.rows("SELECT * { ?bike a :ForSale }")).hasSize(3);

    console.write("INSERT DATA { :cityBike a :Supplier }");
    console.press("Preview");
    console.see(".card", "cax-dw", "owl:disjointWith");
    console.write("CLEAR ALL");
    assertThat(console.see("button", "Commit").isEnabled()).isFalse();
  }

  @Test
  void aGoodFileIsUploadedAndABadOneSaysWhere() throws IOException {
    Path good =
        Files.writeString(
            directory.resolve("good.owl"), "@prefix : <" + SHOP + "> . :tandem a :Bike .");
    Path bad =
        Files.writeString(
            directory.resolve("bad.ttl"), "<urn:a> <urn:b> <urn:c> .\n<urn:a> oops .");
    long before = server.size();
    console.go("upload");
    console.find("input[type=text]").sendKeys(":news");
    console.find("input[type=file]").sendKeys(good + "\n" + bad);
    console.see(".card", "good.owl", "Committed");
    console.see(".card", "bad.ttl", "Failed", "line 2");
    assertThat(server.size()).isEqualTo(before + 1);
    assertThat(server.rows("SELECT * { :tandem a :ForSale GRAPH :news { :tandem a :Bike } }"))
        .hasSize(1);
  }

  @Test
  void aRuleErrorIsMarkedInPlaceAndTheMendedRuleTakesEffect() {
    console.go("rules");
    console.see(".ace_editor", "ForSale");
    console.write("PREFIX : <" + SHOP + ">\n\n:Cheap[?b] :- :price[?b, ?p], FILTER(?q < 1000) .");
    console.press("Save");
    console.see(".notice.bad", "line 3, column 38", "?q");
    console.see(".ace_gutter-cell.ace_error", "3");
    console.find(".ace_marker-layer .fault");
    assertThat(server.rows("SELECT * { ?bike a :ForSale }")).hasSize(2);

    console.write(":Cheap[?b] :- :price[?b, ?p], FILTER(?p < 1000) .");
    console.submitByKeyboard();
    console.see(".notice.good", "Saved");
    assertThat(server.rows("SELECT * { ?bike a :Cheap }")).hasSize(1);
  }

  @Test
  void theStatusPageFollowsCommits() {
    console.go("status");
    console.see(".notice.good", "No inconsistency");
    console.see(".badge", "Live");
    server.update("INSERT DATA { :cityBike a :Supplier . <urn:o> owl:imports <urn:absent> }");
    console.see(".card", "cax-dw", ":cityBike");
    console.see(".card", "warning", "urn:absent");
    console.see(".card", "Work of commit 2", "Busiest rules");
    console.see(".commit summary", "Commit 2").click();
    console.see(".commit tr", "added", ":Supplier");
  }

  @Test
  void hostileTextStaysText() throws IOException {
    server.update(
        "INSERT DATA { <javascript:alert(3)> a :Bike ; :price '" + MARKUP + "', '=1+1', -5 }");
    console.write("SELECT ?s ?o { ?s :price ?o FILTER(STRSTARTS(STR(?s), 'javascript:')) }");
    console.press("Run");
    console.see("td", MARKUP);
    assertInert();

    browser.executeCdpCommand(
        "Browser.setDownloadBehavior",
        Map.of("behavior", "allow", "downloadPath", directory.toString()));
    console.press("CSV");
    console.until(() -> Files.exists(directory.resolve("results.csv")));
    assertThat(Files.readAllLines(directory.resolve("results.csv")))
        .contains(
            "javascript:alert(3),'=1+1", "javascript:alert(3),-5", "javascript:alert(3)," + MARKUP);

    console.see("td a", "javascript:alert(3)").click();
    console.see("h1", "javascript:alert(3)");
    console.see("tbody tr", MARKUP).findElement(By.tagName("button")).click();
    console.see("aside .step", MARKUP);
    assertInert();

    console.go("status");
    console.see(".card", "Triples involved", MARKUP);
    assertInert();
  }

  private static void assertInert() {
    assertThat(
            browser.findElements(
                By.cssSelector(
                    "main img, main script, aside img, aside script, a:not([href^='#'])")))
        .isEmpty();
  }
}
