package dev.greenroom.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.BrowserOptions;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.time.Duration;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;

/** Checks the inspector on random nestings against what is painted, what the wheel moves and what the mouse hits. */
@GreenroomTest
@BrowserOptions(viewport = "400x300")
class RandomLayoutTest {

    private static final List<String> OVERFLOWS =
            List.of("visible", "hidden", "clip", "auto", "scroll", "hidden auto", "auto hidden");

    /** Tries random offsets of the axes that the wheel moves, until the browser's own hit test finds the target. */
    private static final String SEARCH = """
            wheelMoves => {
              const target = document.getElementById('t');
              const boxes = [...scrollers(), document.documentElement];
              let seed = 1;
              const random = () => (seed = seed * 48271 % 2147483647) / 2147483647;
              for (let attempt = 0; attempt < 1500; attempt++) {
                for (const box of boxes) {
                  const [x, y] = wheelMoves[box.dataset.overflow];
                  const sign = getComputedStyle(box).direction === 'rtl' ? -1 : 1;
                  if (x) box.scrollLeft = sign * (random() * 1.4 - 0.2) * (box.scrollWidth - box.clientWidth);
                  if (y) box.scrollTop = (random() * 1.4 - 0.2) * (box.scrollHeight - box.clientHeight);
                }
                const r = target.getBoundingClientRect();
                for (let i = 0; i < 4; i++) {
                  const [x, y] = [r.x + 2 + random() * (r.width - 4), r.y + 2 + random() * (r.height - 4)];
                  // The hit test is a pixel wide, so one hit may be on a box that only touches the edge from outside.
                  if ([0, 1].every(step => document.elementFromPoint(x + step, y + step) === target)) return true;
                }
              }
              return false;
            }""";

    @Autowired
    StateInspector inspector;

    @Autowired
    Page page;

    @Test
    void agreesWithPixelsWheelAndMouse() throws IOException {
        Map<String, List<Boolean>> wheelMoves = new HashMap<>();
        OVERFLOWS.forEach(overflow -> wheelMoves.put(overflow, whatTheWheelMoves(overflow)));
        Set<ReceivedState> seen = EnumSet.noneOf(ReceivedState.class);
        for (int seed = 0; seed < Integer.getInteger("layouts", 80); seed++) {
            String html = layout(new Random(seed));
            page.setContent(html);
            seen.addAll(check("seed " + seed + ": " + html, wheelMoves));
        }
        assertThat(seen).hasSize(5);
    }

    private List<ReceivedState> check(String layout, Map<String, List<Boolean>> wheelMoves) throws IOException {
        Locator target = page.locator("#t");
        StateResult visible = inspector.queryElementState(target, ElementState.VISIBLE);
        StateResult view = inspector.queryElementState(target, ElementState.IN_VIEW);
        assertThat(isPainted()).as("%s, %s, %s", visible, view, layout).isEqualTo(visible.matches() && view.matches());

        page.evaluate("scrollers().forEach(box => box.style.opacity = 1)");
        if (view.received() == ReceivedState.UNVIEWABLE) {
            assertThat(page.evaluate(SEARCH, wheelMoves))
                    .as("%s, %s", view, layout)
                    .isEqualTo(false);
        } else {
            Point point = inspector.waitForInteractionReady(target, Interaction.CLICK, Duration.ofSeconds(3));
            page.mouse().click(point.x(), point.y());
            assertThat(target.getAttribute("data-clicked")).as(layout).isNotNull();
            assertThat(page.evaluate("""
                    moves => [...scrollers(), document.documentElement].some(box =>
                      (box.scrollLeft && !moves[box.dataset.overflow][0]) || (box.scrollTop && !moves[box.dataset.overflow][1]))""", wheelMoves))
                    .as("scrolled what a person cannot, %s", layout)
                    .isEqualTo(false);
        }
        return List.of(visible.received(), view.received());
    }

    private boolean isPainted() throws IOException {
        BufferedImage image = ImageIO.read(new ByteArrayInputStream(page.screenshot()));
        return IntStream.of(image.getRGB(0, 0, 400, 300, null, 0, 400)).anyMatch(pixel -> pixel != -1);
    }

    /** A wheel turn that the box does not take moves the page, so each has an end to wait for. */
    private List<Boolean> whatTheWheelMoves(String overflow) {
        return Stream.of("scrollLeft", "scrollTop")
                .map(offset -> {
                    page.navigate("about:blank");
                    page.setContent(
                            "<!doctype html><body style='width:2000px;height:2000px'><div id=box style='width:200px;height:200px;overflow:"
                                    + overflow + "'><p style='width:900px;height:900px;margin:0'>");
                    page.screenshot(); // the compositor, which scrolls, must have the new page
                    page.mouse().move(100, 100);
                    page.mouse().wheel(offset.equals("scrollLeft") ? 50 : 0, offset.equals("scrollTop") ? 50 : 0);
                    page.waitForFunction("offset => box[offset] || document.documentElement[offset]", offset);
                    return (Boolean) page.evaluate("offset => box[offset] > 0", offset);
                })
                .toList();
    }

    private static String layout(Random random) {
        String html =
                "<div id=t onclick='this.dataset.clicked=1' style='width:40px;height:30px;background:#f0f;pointer-events:auto;%s'></div>"
                        .formatted(placement(random));
        for (int depth = 1 + random.nextInt(4); depth > 0; depth--) {
            String overflow = pick(random, OVERFLOWS.toArray(String[]::new));
            String box = "<div data-overflow='%s' style='overflow:%s;width:%dpx;height:%dpx;%s;%s;%s'>"
                    .formatted(
                            overflow,
                            overflow,
                            60 + 20 * random.nextInt(12),
                            40 + 20 * random.nextInt(10),
                            placement(random),
                            pick(
                                    random,
                                    "",
                                    "",
                                    "",
                                    "transform:translate(20px,10px)",
                                    "scale:.5",
                                    "rotate:90deg",
                                    "transform:scale(-1,2)",
                                    "zoom:2",
                                    "contain:paint",
                                    "direction:rtl"),
                            pick(
                                    random,
                                    "",
                                    "",
                                    "",
                                    "",
                                    "",
                                    "",
                                    "opacity:.5",
                                    "opacity:0",
                                    "display:contents;opacity:0"));
            String gap = "<div style='height:%dpx'></div>".formatted(20 * random.nextInt(2) * random.nextInt(12));
            html = random.nextInt(3) == 0
                    ? "<div><template shadowrootmode=open>" + box + gap + "<slot></slot></div></template>" + html
                            + "</div>"
                    : box + gap + html + "</div>";
        }
        String overflow = pick(random, "auto", "auto", "hidden");
        return "<!doctype html><html data-overflow=" + overflow + " style='overflow:" + overflow
                + "'><body style='margin:0;pointer-events:none'>" + html
                + "<script>scrollTo(0, 0); scrollers = () => [...document.querySelectorAll('div')].flatMap(each => each.shadowRoot?.firstChild ?? each).filter(each => each.dataset.overflow)</script>";
    }

    private static String placement(Random random) {
        return "position:%s;left:%dpx;top:%dpx"
                .formatted(
                        pick(random, "static", "static", "static", "relative", "absolute", "fixed"),
                        20 * random.nextInt(-4, 12),
                        20 * random.nextInt(-3, 18));
    }

    private static String pick(Random random, String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
