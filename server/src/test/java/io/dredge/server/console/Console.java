package io.dredge.server.console;

import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.support.ui.WebDriverWait;

/** The console as a user handles it. Each look waits for the page to catch up. */
record Console(ChromeDriver browser) {
  void go(String page) {
    find("nav a[href='#" + page + "']").click();
    find("nav a[href='#" + page + "'][aria-current]");
  }

  WebElement find(String selector) {
    return until(() -> browser.findElement(By.cssSelector(selector)));
  }

  /** The first element that the selector finds with all of these texts in it. */
  WebElement see(String selector, String... texts) {
    return until(
        () ->
            (WebElement)
                browser.executeScript(
                    "return [...document.querySelectorAll(arguments[0])]"
                        + ".find(e => e.checkVisibility() && arguments[1].every(t => e.innerText.includes(t)))",
                    selector,
                    List.of(texts)));
  }

  void press(String label) {
    see("button:enabled", label).click();
  }

  /** Replaces the text of the page's editor, as pasting does. */
  void write(String text) {
    browser.executeScript(
        "ace.edit(arguments[0]).setValue(arguments[1], -1)", find(".ace_editor"), text);
  }

  void submitByKeyboard() {
    find(".ace_text-input").sendKeys(Keys.chord(Keys.CONTROL, Keys.ENTER));
  }

  <T> T until(Supplier<T> found) {
    return new WebDriverWait(browser, Duration.ofSeconds(30), Duration.ofMillis(50))
        .ignoring(StaleElementReferenceException.class)
        .withMessage(() -> "the page says:\n" + browser.findElement(By.tagName("body")).getText())
        .until(driver -> found.get());
  }
}
