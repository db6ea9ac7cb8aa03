package stakeout.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static stakeout.fixtures.Results.plan;
import static stakeout.fixtures.Results.written;

import com.fasterxml.jackson.databind.JsonNode;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.StaleElementReferenceException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.print.PrintOptions;
import stakeout.fixtures.InFolder;
import stakeout.fixtures.TestFiles;
import stakeout.report.internal.shared.table.Digits;

/** Uses reports in Chromium, by real clicks and keys. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class BrowserTest extends InFolder {
  private static final String MARKUP = "</script><b>x</b><img src=y>";

  private ChromeDriver browser;
  private Path report;
  private JsonNode plan;

  @BeforeAll
  void makeAPlan(@TempDir Path shared) throws Exception {
    browser = Chromium.start();
    folder = shared;
    Path data = stations("station,lon,lat", 5, 50);
    Files.writeString(data, TestFiles.read(data).replace("S1,", MARKUP + ","));
    Path lake =
        file(
            "lake.geojson",
            features(
                "{\"type\": \"Polygon\", \"coordinates\": [[[5.1, 50.1], [5.3, 50.1], [5.3, 50.3],"
                    + " [5.1, 50.1]]]}"));
    plan = written(plan(data, "level").simpleModel().add(3).spares(2).exclude(lake).run(), shared);
    report = shared.resolve("report.html");
  }

  @AfterEach
  void nothingFailedOrWasFetched() {
    assertThat(browser.manage().logs().get("browser").getAll()).isEmpty();
    assertThat(browser.executeScript("return performance.getEntriesByType('resource').length"))
        .isEqualTo(0L);
  }

  @AfterAll
  void quit() {
    if (browser != null) {
      browser.quit();
    }
  }

  @Test
  void theSliderMovesTheMarkersTheFigureAndTheTable() {
    open(report);
    assertThat(shown("h2"))
        .extracting(WebElement::getText)
        .containsExactly("The decision", "The evidence", "The method");
    assertPlan(3, plan.get("typicalError").asDouble());
    new Actions(browser)
        .moveToElement(one("#count"), 4 - one("#count").getSize().width / 2, 0)
        .click()
        .perform();
    assertPlan(0, plan.get("typicalErrorBefore").asDouble());
    one("#count").sendKeys(Keys.ARROW_RIGHT, Keys.ARROW_RIGHT);
    assertThat(shown(".pin")).hasSize(2);
    assertThat(shown("tr[data-move]")).hasSize(2);
    assertThat(one("[data-live=sites]").getText()).isEqualTo("42 stations");
  }

  @Test
  void thePointerReadsEachLayerWhereTheTableSaysASiteIs() {
    open(report);
    assertThat(shown(".layers span"))
        .extracting(WebElement::getText)
        .containsExactly("Predicted level", "Error now", "Error after", "Gain");
    List<Double> values = new ArrayList<>();
    for (WebElement layer : shown(".layers span")) {
      layer.click();
      new Actions(browser).moveToElement(one(".pin")).perform();
      String[] words = one(".readout").getText().split(",? ", -1);
      values.add(Double.parseDouble(words[0]));
      assertThat(Double.parseDouble(words[3]))
          .isCloseTo(plan.at("/added/0/0").asDouble(), within(0.01));
      assertThat(Double.parseDouble(words[5]))
          .isCloseTo(plan.at("/added/0/1").asDouble(), within(0.01));
    }
    assertThat(values.get(0)).isBetween(3.5, 6.5);
    assertThat(values.get(3)).isPositive().isCloseTo(values.get(1) - values.get(2), within(0.005));
  }

  @Test
  void theMapPansAndZooms() {
    open(report);
    int before = one(".pin").getLocation().x;
    new Actions(browser)
        .moveToElement(one(".map"), -450, 0)
        .clickAndHold()
        .moveByOffset(30, 0)
        .moveByOffset(30, 0)
        .pause(200)
        .release()
        .perform();
    await(() -> one(".pin").getLocation().x > before + 25);
    double apart = distanceOfPins();
    one(".leaflet-control-zoom-in").click();
    await(() -> Math.abs(distanceOfPins() / apart - 2) < 0.05);
  }

  @Test
  void aNewSiteShowsItsSubstitutesByClickAndByKey() {
    open(report);
    one(".pin").click();
    await(() -> shown(".substitutes li").size() == 2 && shown(".pin.spare").size() == 2);
    new Actions(browser).sendKeys(Keys.ESCAPE).perform();
    await(() -> shown(".details").isEmpty() && shown(".pin.spare").isEmpty());
    new Actions(browser).sendKeys(Keys.TAB, Keys.ENTER).perform();
    await(() -> text(".details").startsWith("2. Add"));
  }

  @Test
  void aStationsNameStaysTextInItsDetails() {
    open(report);
    one("input[type=search]").sendKeys("<b>", Keys.ENTER);
    await(() -> text(".details").startsWith(MARKUP));
    assertThat(text(".details")).contains("level", "from the others");
    assertThat(browser.findElements(By.cssSelector("b, img"))).isEmpty();
  }

  @Test
  void aClickOnAStationOpensIt() {
    open(report);
    one("input[type=search]").sendKeys("S2", Keys.ENTER);
    await(() -> text(".details").startsWith("S2\n"));
    // The pop-up's tip points at the station, and may still be on its way there.
    await(() -> browser.findElements(By.cssSelector(".leaflet-pan-anim")).isEmpty());
    new Actions(browser).moveToElement(one(".leaflet-popup-tip-container"), 0, 12).perform();
    one(".map").sendKeys(Keys.ESCAPE);
    await(() -> shown(".details").isEmpty());
    new Actions(browser).click().perform();
    await(() -> text(".details").startsWith("S2\n"));
  }

  @Test
  void aClosedStationShowsItsHistory(@TempDir Path out) {
    JsonNode closing =
        written(plan(TestFiles.EXAMPLES.resolve("ozone.csv"), "ozone_ppb").remove(2).run(), out);
    open(out.resolve("report.html"));
    shown("td button").get(1).click();
    await(() -> text(".details").startsWith("2. Close " + closing.at("/closedNames/1").asText()));
    assertThat(one(".history .readings").getDomAttribute("d").split("L", -1))
        .hasSizeGreaterThan(50);
  }

  @Test
  void itFitsAPhone() {
    browser.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", 360, "height", 700, "deviceScaleFactor", 1, "mobile", false));
    try {
      open(report);
      assertThat(
              browser.executeScript(
                  "return document.documentElement.scrollWidth -"
                      + " document.documentElement.clientWidth"))
          .isEqualTo(0L);
      assertThat(one(".map").getSize().width).isGreaterThan(300);
    } finally {
      browser.executeCdpCommand("Emulation.clearDeviceMetricsOverride", Map.of());
    }
  }

  @Test
  void printAndABrowserWithoutScriptsGetTheStillPictures() {
    open(report);
    assertThat(shown("details svg")).isEmpty();
    assertThat(browser.print(new PrintOptions()).getContent()).hasSizeGreaterThan(50_000);
    assertThat(shown("details svg")).hasSize(4);

    browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", true));
    try {
      open(report);
    } finally {
      browser.executeCdpCommand("Emulation.setScriptExecutionDisabled", Map.of("value", false));
    }
    assertThat(shown("details svg")).hasSize(4);
    assertThat(shown(".map, #count")).isEmpty();
    assertThat(shown("tr[data-move]")).hasSize(3);
  }

  private void assertPlan(int sites, double error) {
    assertThat(shown(".pin")).hasSize(sites);
    assertThat(shown("tr[data-move]")).hasSize(sites);
    assertThat(one("[data-live=figure]").getText()).isEqualTo(Digits.rounded(error, 2));
  }

  private double distanceOfPins() {
    List<WebElement> pins = browser.findElements(By.cssSelector(".pin"));
    return Math.hypot(
        pins.get(0).getLocation().x - pins.get(1).getLocation().x,
        pins.get(0).getLocation().y - pins.get(1).getLocation().y);
  }

  private void open(Path page) {
    browser.get(page.toUri().toString());
  }

  private WebElement one(String selector) {
    return browser.findElement(By.cssSelector(selector));
  }

  private List<WebElement> shown(String selector) {
    return browser.findElements(By.cssSelector(selector)).stream()
        .filter(WebElement::isDisplayed)
        .toList();
  }

  private String text(String selector) {
    return shown(selector).stream().map(WebElement::getText).collect(Collectors.joining());
  }

  /** Waits for an animation, during which elements may come and go. */
  private void await(BooleanSupplier condition) {
    for (int attempt = 0; attempt < 200; attempt++) {
      try {
        if (condition.getAsBoolean()) {
          return;
        }
      } catch (StaleElementReferenceException gone) {
        continue;
      }
      new Actions(browser).pause(50).perform();
    }
    assertThat(condition.getAsBoolean()).isTrue();
  }
}
