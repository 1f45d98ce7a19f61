package dev.greenroom.expect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.runtime.internal.RunningTest;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.env.MockEnvironment;

/** These draw no text and make their own baselines, so fonts do not matter. */
@GreenroomTest
class ScreenshotTest {

    @TempDir
    Path folder;

    @Autowired
    Page page;

    /** Each call stands for a new run of the test. */
    private Expect expect(boolean update) {
        ScreenshotComparison.Used.by(RunningTest.current("A test")).files().clear();
        return new Expect(new MockEnvironment()
                        .withProperty("greenroom.screenshots.folder", folder.toString())
                        .withProperty("greenroom.screenshots.update", String.valueOf(update)))
                .within(Duration.ofMillis(300));
    }

    private Locator show(String style, String inside) {
        page.setContent("<body style=margin:0><div id=t style='width:100px;height:100px;background:white;" + style
                + "'>" + inside + "</div>");
        return page.locator("#t");
    }

    private Locator showSquare(int size, String colour) {
        return show(
                "", "<div id=s style='width:" + size + "px;height:" + size + "px;background:" + colour + "'></div>");
    }

    private Path baseline() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            return files.filter(file -> file.toString().endsWith(".png"))
                    .findFirst()
                    .orElseThrow();
        }
    }

    @Test
    void aMissingBaselineIsWrittenAndFailsEvenOnARetry() throws IOException {
        for (int attempt = 0; attempt < 2; attempt++) {
            assertThatThrownBy(() ->
                            expect(false).screenshot(showSquare(10, "blue")).matches("the box"))
                    .hasMessageStartingWith("Screenshot \"the box\" had no baseline\n  Written: " + folder);
        }
        assertThat(folder.relativize(baseline()).toString())
                .matches("ScreenshotTest.aMissing\\w+.the-box\\.chromium-(linux|macos|windows)\\.png");
        assertThat(folder.resolve(".format")).hasContent("1");
    }

    @Test
    void aMismatchGivesThreeImagesAndOneSwitchUpdates(CurrentTest test) throws IOException {
        expect(true).screenshot(showSquare(10, "blue")).matches("box");
        Locator changed = showSquare(10, "red");

        assertThatThrownBy(() -> expect(false).screenshot(changed).matches("box"))
                .hasMessage("""
        Screenshot "box" differs from its baseline after 300 ms
          Reason:   100 of 10000 pixels differ, and the limit is 0
          Expected: %1$sbox-expected.png
          Actual:   %1$sbox-actual.png
          Diff:     %1$sbox-diff.png
          Action:   if the change is intended, run with -Dgreenroom.screenshots.update=true""".formatted(test.outputFolder() + File.separator));
        assertThat(test.outputFolder().resolve("box-expected.png")).hasSameBinaryContentAs(baseline());
        BufferedImage diff =
                ImageIO.read(test.outputFolder().resolve("box-diff.png").toFile());
        assertThat(List.of(diff.getRGB(9, 9), diff.getRGB(10, 10))).containsExactly(0xFFFF0000, 0xFFFFFFFF);

        ScreenshotAssertions strict = expect(false).screenshot(changed);
        strict.maxDiffPixels(100).matches("box");
        assertThatThrownBy(() -> strict.matches("box"))
                .as("an option gives a copy")
                .isInstanceOf(AssertionError.class);
        expect(false).screenshot(changed).maxDiffRatio(0.01).matches("box");
        assertThatThrownBy(() -> expect(false)
                        .screenshot(changed)
                        .maxDiffRatio(0.01)
                        .maxDiffPixels(99)
                        .matches("box"))
                .hasMessageContaining("and the limit is 99");
        expect(true).screenshot(changed).matches("box");
        expect(false).screenshot(changed).matches("box");
        assertThatThrownBy(() -> expect(false)
                        .screenshot(show("width:90px", ""))
                        .maxDiffRatio(1)
                        .matches("box"))
                .hasMessageContainingAll("it is 90×100 pixels, not 100×100", "Diff:");
    }

    @Test
    void toleratesNearColoursAndAntiAliasing() {
        String edge = "<svg width=100 height=100><rect width=%s height=100 /></svg>";
        expect(true).screenshot(showSquare(50, "#00f")).matches("colour");
        expect(true).screenshot(show("", edge.formatted(50.2))).matches("edge");

        expect(false).screenshot(showSquare(50, "#0808f0")).matches("colour");
        assertThatThrownBy(() -> expect(false)
                        .screenshot(page.locator("#t"))
                        .threshold(0)
                        .matches("colour"))
                .hasMessageContaining("2500 of");
        expect(false).screenshot(show("", edge.formatted(50.8))).threshold(0).matches("edge");
        assertThatThrownBy(() ->
                        expect(false).screenshot(show("", edge.formatted(54))).matches("edge"))
                .hasMessageContaining("300 of");
    }

    @Test
    void masksAndStylesAWholePageWithAnimationsAndTheCaretOff() throws IOException {
        String content =
                "<style>@keyframes go { to { translate: 50px } }</style><input autofocus style=display:block;width:50px;height:20px;outline:0>"
                        + "<div style='height:9px;background:red;animation:go 1s infinite'></div><p id=m style=height:9px;background:%1$s></p><hr style=height:9px;background:%1$s>";
        for (String colour : List.of("red", "blue")) {
            show("height:1500px", content.formatted(colour));
            expect(colour.equals("red"))
                    .screenshot(page)
                    .fullPage()
                    .masking(page.locator("#m"))
                    .withStyle("hr { visibility: hidden }")
                    .threshold(0)
                    .matches("page");
        }
        assertThat(ImageIO.read(baseline().toFile()).getHeight()).isEqualTo(1500);
    }

    @Test
    void aPageThatKeepsChangingGetsNoBaseline() {
        Locator restless = show(
                "",
                "<script>{ let n = 0; (function paint() { t.style.background = `rgb(0, ${n >> 8}, ${n++ & 255})`; requestAnimationFrame(paint) })() }</script>");

        assertThatThrownBy(() -> expect(true).screenshot(restless).matches("box"))
                .hasMessageStartingWith("Screenshot \"box\" is still changing after 300 ms");
        assertThat(folder).isEmptyDirectory();
    }

    @Test
    void aNameCanBeRepeatedOnlyForTheSamePicture() throws IOException {
        Expect updating = expect(true);
        updating.screenshot(showSquare(10, "blue")).matches("box");
        updating.screenshot(showSquare(10, "blue")).matches("box");
        byte[] first = Files.readAllBytes(baseline());

        assertThatThrownBy(() -> updating.screenshot(showSquare(10, "red")).matches("box.png"))
                .hasMessageStartingWith(
                        "Screenshot \"box.png\" has the name of an earlier, different screenshot of this test")
                .hasMessageEndingWith("give each screenshot of a test its own name");
        assertThat(baseline()).hasBinaryContent(first);
    }

    @Test
    void explainsABaselineThatItCannotRead() throws IOException {
        Locator box = showSquare(10, "blue");
        expect(true).screenshot(box).matches("box");
        Files.writeString(baseline(), "version https://git-lfs.example");

        assertThatThrownBy(() -> expect(false).screenshot(box).matches("box"))
                .hasMessageContainingAll("is not an image", "git lfs pull");
        Files.writeString(folder.resolve(".format"), "2\r\n");
        assertThatThrownBy(() -> expect(true).screenshot(box).matches("box")).hasMessageContaining("are in format 2");
    }
}
