package dev.greenroom.expect;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Page;
import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.SiteTest;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.mock.env.MockEnvironment;

class ScreenshotPreparationTest extends SiteTest {

    private static final int RED = 0xFFFF0000;
    private static final int GREEN = 0xFF00FF00;
    private static final String SQUARE =
            "<svg xmlns='http://www.w3.org/2000/svg' width='10' height='10'><rect width='10' height='10' fill='lime'/></svg>";
    private static final String GAP = "<div style=height:6000px></div>";

    @TempDir
    Path folder;

    @Autowired
    Page page;

    private void open(String body, String policy) {
        SERVER.answer(request -> switch (request.target().split("\\?", 2)[0]) {
            case "/square" -> new LoopbackServer.Reply(200, SQUARE, "Content-Type", "image/svg+xml");
            case "/style" ->
                new LoopbackServer.Reply(
                        200,
                        "b, i { display: block; width: 10px; height: 10px; background: red }",
                        "Content-Type",
                        "text/css");
            default ->
                new LoopbackServer.Reply(
                        200,
                        "<!doctype html><link rel=icon href=/square><link rel=stylesheet href=/style>"
                                + (request.target().equals("/") ? body : "<b></b>"),
                        "Content-Type",
                        "text/html",
                        "Content-Security-Policy",
                        policy);
        });
        page.navigate("/");
    }

    private int[] pixelsOf(Function<Expect, ScreenshotAssertions> shot) throws IOException {
        shot.apply(new Expect(new MockEnvironment()
                        .withProperty("greenroom.assertion-timeout", "3s")
                        .withProperty("greenroom.screenshots.folder", folder.toString())
                        .withProperty("greenroom.screenshots.update", "true")))
                .matches("shot");
        try (Stream<Path> files = Files.walk(folder)) {
            BufferedImage image =
                    ImageIO.read(files.filter(file -> file.toString().endsWith(".png"))
                            .findFirst()
                            .orElseThrow()
                            .toFile());
            return image.getRGB(0, 0, image.getWidth(), image.getHeight(), null, 0, image.getWidth());
        }
    }

    private static long count(int[] pixels, int colour) {
        return IntStream.of(pixels).filter(pixel -> pixel == colour).count();
    }

    @Test
    @PageGuard
    void stylesFramesAndShadowRootsUnderAStrictPolicyAndOnlyForTheShot() throws IOException {
        open(
                "<b></b><i></i><iframe src=/frame></iframe><div><template shadowrootmode=open><link rel=stylesheet href=/style><b></b></template></div>",
                "default-src 'self'");

        int[] pixels = pixelsOf(expect ->
                expect.screenshot(page).withStyle("b { background: lime }").masking(page.locator("i")));

        assertThat(List.of(count(pixels, GREEN), count(pixels, RED))).containsExactly(300L, 0L);
        assertThat(page.evaluate("getComputedStyle(document.querySelector('b')).backgroundColor"))
                .isEqualTo("rgb(255, 0, 0)");
    }

    @Test
    @BrowserOptions(viewport = "200x300")
    void loadsTheImagesThatTheBrowserOrAScriptPutsOff() throws IOException {
        open(
                GAP + "<img width=10 height=10 data-src=/square?1>" + GAP + "<img loading=lazy src=/square?2>"
                        + "<img loading=lazy hidden src=/square?hidden><iframe loading=lazy src=/frame></iframe>" + GAP
                        + """
                <img width=10 height=10><script>
                  new IntersectionObserver(([{ isIntersecting, target }]) => isIntersecting && (target.src = target.dataset.src))
                    .observe(document.images[0])
                </script>""",
                "");

        assertThat(count(pixelsOf(expect -> expect.screenshot(page).fullPage()), GREEN))
                .isEqualTo(200);
        assertThat(page.evaluate("scrollY + document.images[1].loading")).isEqualTo("0lazy");
        assertThat(SERVER.log()).doesNotContain("GET /square?hidden");
    }

    @Test
    @BrowserOptions(viewport = "200x300")
    void loadsTheImagesOfATallElement() throws IOException {
        open("<main>" + GAP + GAP + "<img loading=lazy src=/square?1></main>", "");

        assertThat(count(pixelsOf(expect -> expect.screenshot(page.locator("main"))), GREEN))
                .isEqualTo(100);
    }

    @Test
    void namesALazyImageThatNeverArrives() {
        open(GAP + GAP + "<img loading=lazy src=/square?slow>", "");
        page.route("**/square?slow", route -> {});

        assertThatThrownBy(() -> pixelsOf(expect -> expect.screenshot(page).fullPage()))
                .hasMessageStartingWith(
                        "A lazy image is still loading after 3 s\n  Image:  " + SERVER.url() + "/square?slow");
        assertThat(folder).isEmptyDirectory();
    }
}
