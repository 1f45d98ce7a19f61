package dev.greenroom.report.internal;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.BUTTON;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ColorScheme;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.evidence.internal.server.TimelineEntry;
import dev.greenroom.expect.Expect;
import dev.greenroom.expect.PageGuard;
import dev.greenroom.report.Attempt;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.report.internal.format.StoredAttempt;
import dev.greenroom.report.internal.format.StoredRun;
import dev.greenroom.report.internal.format.StoredTest;
import dev.greenroom.runtime.internal.attempt.TestAttachments;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import tools.jackson.databind.json.JsonMapper;

@GreenroomTest
@PageGuard
@BrowserOptions(offline = true)
class HtmlReportTest {

    private static final String NASTY = "</script><img src=x onerror=alert(1)> <!-- \"$1\"";

    @TempDir
    Path folder;

    @Autowired
    Page page;

    @Autowired
    Expect expect;

    private static TestResult test(String name, String project, List<String> tags, Status... attempts) {
        Attempt.Failure failure = new StoredAttempt.StoredFailure(
                NASTY, "Reason: covered by <div>", "CartIT.java:7\npay.click();", "at CartIT");
        List<String> files = Stream.of(
                        "cart-actual.png", "cart-diff.png", "cart-expected.png", "screenshot.png", "trace.zip")
                .map("a #1/"::concat)
                .toList();
        return ResultCollector.withAttempts(
                new StoredTest(name + project, name, project, tags, name, Status.PASSED, List.of()),
                IntStream.range(0, attempts.length)
                        .<Attempt>mapToObj(i -> new StoredAttempt(
                                i + 1,
                                attempts[i],
                                1_800_000_000_000L + i * 900,
                                name.length() * 10L,
                                "9/" + name.length() % 2,
                                attempts[i] == Status.FAILED ? failure : null,
                                List.of(new StoredAttempt.StoredStep(
                                        "Pay",
                                        5,
                                        attempts[i] == Status.FAILED,
                                        List.of(new StoredAttempt.StoredStep(NASTY, 1, false, List.of())))),
                                attempts[i] == Status.FAILED ? files : List.of(),
                                List.of(new Attempt.Note("ticket", NASTY)),
                                Map.of("load", 1.5),
                                List.of(new Attempt.Note("product (id=7)", "removed 1 row of product")),
                                project.equals("tablet")
                                        ? "./gradlew -p apps/shop test --tests CartIT"
                                        : "mvn verify -Dit.test=CartIT"))
                        .toList());
    }

    private void open(List<TestResult> tests) throws IOException {
        for (String name : List.of("cart-actual", "cart-diff", "cart-expected", "screenshot")) {
            ImageIO.write(
                    new BufferedImage(40, 30, BufferedImage.TYPE_INT_RGB),
                    "png",
                    Files.createDirectories(folder.resolve("a #1"))
                            .resolve(name + ".png")
                            .toFile());
        }
        ResultFolder output = new ResultFolder(folder);
        output.publish(new StoredRun(1, false, tests, List.of("Left behind: " + NASTY), List.of(NASTY), List.of()));
        page.navigate(output.report().toUri().toString());
    }

    private void openAFew() throws IOException {
        open(List.of(
                test("A.passes", "desktop", List.of("smoke"), Status.PASSED),
                test("B.wobbles", "phone", List.of("smoke"), Status.FAILED, Status.PASSED),
                test("C." + NASTY, "desktop", List.of(), Status.FAILED),
                test("D.skips", "phone", List.of(), Status.SKIPPED)));
    }

    private Locator names() {
        return page.locator(".test .name");
    }

    @Test
    void listsFailuresFirstAndFilters() throws IOException {
        openAFew();

        assertThat(names()).hasText(new String[] {"C." + NASTY, "B.wobbles", "A.passes", "D.skips"});
        assertThat(page.locator(".test.FAILED .detail")).containsText("covered by");
        assertThat(page.locator("#notices")).containsText("was killed");
        assertThat(page.locator("#timeline rect")).hasCount(5);
        page.getByLabel("Search").fill("COVERED wob");
        assertThat(names()).hasText("B.wobbles");
        page.getByLabel("Search").clear();
        page.getByLabel("Tag").selectOption("smoke");
        page.getByLabel("Project").selectOption("desktop");
        assertThat(names()).hasText("A.passes");
        page.getByRole(BUTTON, new Page.GetByRoleOptions().setName("Flaky 1")).click();
        assertThat(page.locator("#shown")).hasText("No test matches");
        page.locator("#slowest button").first().click();
        assertThat(page.locator(".test[open] .name")).hasText("C." + NASTY);
    }

    @Test
    void showsEachAttemptByKeyboard() throws IOException {
        openAFew();
        page.getByLabel("Search").fill("wobbles");

        Stream.of("Tab", "Tab", "Tab", "Enter").forEach(page.keyboard()::press);

        Locator detail = page.locator(".detail");
        for (String text : List.of(
                NASTY,
                "covered by <div>",
                "CartIT.java:7",
                "Pay (failed)",
                "removed 1 row",
                "show-trace \"" + folder + "/a #1/trace.zip\"",
                "-Dit.test=CartIT")) {
            assertThat(detail).containsText(text);
        }
        assertThat(detail.getByAltText("Open screenshot.png")).hasJSProperty("naturalWidth", 40);
        detail.getByLabel("Where expected ends").press("End");
        assertThat(detail.getByAltText("Actual")).hasCSS("clip-path", "inset(0px 0px 0px 100%)");
        detail.getByText("Attempt 2").press("Enter");
        assertThat(detail).not().containsText("covered");
    }

    @Test
    void opensATraceWithTheBuildToolThatRanTheTest() throws IOException {
        open(List.of(test("A.fails", "tablet", List.of(), Status.FAILED)));

        assertThat(page.locator(".detail"))
                .containsText("./gradlew -p apps/shop greenroom '--args=show-trace \"" + folder + "/a #1/trace.zip\"'");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void isAccessibleInLightAndDark(boolean dark) throws IOException {
        page.emulateMedia(new Page.EmulateMediaOptions().setColorScheme(dark ? ColorScheme.DARK : ColorScheme.LIGHT));
        openAFew();
        page.getByText("B.wobbles").first().click();

        assertThat(page.locator(".test.FLAKY .detail")).isVisible();
        assertThat(page.locator("html")).hasCSS("color-scheme", dark ? "dark" : "light");
        expect.accessibility(page).hasNoViolations();
        page.locator("#theme").click();
        assertThat(page.locator("html")).hasCSS("color-scheme", dark ? "light" : "dark");
    }

    @Test
    void showsATimelineAndMarksARepeatedStatement() throws IOException {
        TimelineEntry query = new TimelineEntry("sql", 12, 3L, "SELECT " + NASTY, "with 'a'", false, 25, List.of());
        TimelineEntry request =
                new TimelineEntry("request", 10, 40L, "GET /cart answered 200", "", false, 0, List.of(query));
        Files.writeString(
                Files.createDirectories(folder.resolve("b #2")).resolve(TestAttachments.TIMELINE),
                "document.currentScript.timeline = "
                        + JsonMapper.shared().writeValueAsString(Map.of("format", 1, "entries", List.of(request))));
        Attempt attempt = new StoredAttempt(
                1,
                Status.PASSED,
                0,
                50,
                null,
                null,
                List.of(),
                List.of("b #2/" + TestAttachments.TIMELINE),
                List.of(),
                Map.of(),
                List.of(),
                null);
        open(List.of(
                new StoredTest("cart", "CartIT.lists", "desktop", List.of(), "cart", Status.PASSED, List.of(attempt))));

        names().click();

        assertThat(page.locator(".events .request")).containsText("GET /cart answered 20025 queries");
        assertThat(page.getByText("N+1: 25 times")).isVisible();
        assertThat(page.locator(".events .sql .what")).hasText("SELECT " + NASTY);
        expect.accessibility(page).hasNoViolations();
    }

    @Test
    void drawsOnlyAPageOfTenThousandTests() throws IOException {
        open(IntStream.range(0, 10_000)
                .mapToObj(i -> test("Big.test" + i, "desktop", List.of(), Status.PASSED))
                .toList());
        System.out.println("10,000 tests opened in " + page.evaluate("Math.round(performance.now())") + " ms");

        assertThat(names()).hasCount(100);
        page.locator("#more").click();
        assertThat(page.locator("#shown")).hasText("Showing 200 of 10000");
        page.locator("#search").fill("test9999");
        assertThat(names()).hasText("Big.test9999");
    }
}
