package org.sitemeta.index.pages;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.awaitility.Awaitility;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;
import org.openqa.selenium.Rectangle;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.sitemeta.testing.Outside;

/** Headless Chromium, to which every name under {@code .test} is loopback and no other exists. */
public final class Browser {
  // Selenium warns that it has no DevTools bindings for this browser, and none are used.
  private static final Logger SELENIUM = Logger.getLogger("org.openqa.selenium");

  private static Browser shared;

  public final ChromeDriver driver;

  /**
   * Returns the browser that the tests of a JVM share, at a desk's size and with an empty console.
   */
  public static synchronized Browser shared() {
    if (shared == null) {
      shared = new Browser();
      Runtime.getRuntime().addShutdownHook(new Thread(shared.driver::quit));
    }
    shared.driver.get("about:blank");
    shared.resize(1200, 900);
    shared.console();
    return shared;
  }

  private Browser() {
    SELENIUM.setLevel(Level.SEVERE);
    ChromeOptions options = new ChromeOptions().setBinary(Outside.program("chromium").toFile());
    options.addArguments(
        "--headless",
        "--disable-gpu",
        "--disable-quic",
        "--no-first-run",
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
        "--disable-dev-shm-usage",
        "--no-proxy-server",
        "--host-resolver-rules=MAP *.test 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
    if (System.getProperty("user.name").equals("root")) {
      options.addArguments("--no-sandbox");
    }
    options.setPageLoadTimeout(Duration.ofSeconds(60));
    options.setCapability("goog:loggingPrefs", Map.of("browser", "ALL"));
    ChromeDriverService service =
        new ChromeDriverService.Builder()
            .usingDriverExecutable(Outside.program("chromedriver").toFile())
            .build();
    driver = new ChromeDriver(service, options);
  }

  public void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  public void open(Screen screen, URI address) {
    resize(screen.width, screen.height);
    driver.get(address.toString());
  }

  /** Checks that the page does not scroll sideways, and photographs it under its width. */
  public void checkFit(String name) {
    long window = (Long) driver.executeScript("return innerWidth");
    photograph(name + "-" + window);
    assertThat(width()).as(name).isLessThanOrEqualTo(window);
  }

  /** Returns how far down the page an element ends. */
  public int bottom(String selector) {
    Rectangle box = find(selector).getRect();
    return box.y + box.height;
  }

  public List<String> links(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream()
        .map(link -> link.getDomAttribute("href"))
        .toList();
  }

  /** Returns the page's width, which is more than the window's if it scrolls sideways. */
  public long width() {
    return (Long) driver.executeScript("return document.documentElement.scrollWidth");
  }

  public WebElement find(String selector) {
    return driver.findElement(By.cssSelector(selector));
  }

  public List<String> texts(String selector) {
    return driver.findElements(By.cssSelector(selector)).stream().map(WebElement::getText).toList();
  }

  public void awaitText(String selector, String text) {
    Awaitility.await()
        .pollInSameThread()
        .atMost(Duration.ofSeconds(60))
        .ignoreExceptionsInstanceOf(WebDriverException.class)
        .untilAsserted(() -> assertThat(find(selector).getText()).contains(text));
  }

  public void type(CharSequence... keys) {
    new Actions(driver).sendKeys(keys).perform();
  }

  /** Presses Tab until the element in focus has this name, or starts with this text. */
  public void tabTo(String label) {
    for (int presses = 0; presses < 60; presses++) {
      type(Keys.TAB);
      String script = "const e = document.activeElement; return e.name || e.innerText";
      if (String.valueOf(driver.executeScript(script)).startsWith(label)) {
        return;
      }
    }
    throw new AssertionError("the keyboard does not reach " + label);
  }

  /** Returns what the console got since the last call, which includes breaches of the policy. */
  public List<String> console() {
    return driver.manage().logs().get("browser").getAll().stream()
        .map(LogEntry::getMessage)
        .toList();
  }

  /** Leaves a picture in {@code target/screenshots}, for a person to look at. */
  public void photograph(String name) {
    try {
      Path folder = Files.createDirectories(Path.of("target", "screenshots"));
      Files.write(folder.resolve(name + ".png"), driver.getScreenshotAs(OutputType.BYTES));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
