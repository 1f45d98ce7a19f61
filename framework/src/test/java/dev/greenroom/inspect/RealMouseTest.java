package dev.greenroom.inspect;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.BoundingBox;
import dev.greenroom.GreenroomTest;
import dev.greenroom.page.BasePage;
import java.time.Duration;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;

/** An element is ready to click exactly if a real click on it operates its control, which sets {@code done}. */
@GreenroomTest
class RealMouseTest extends BasePage {

    private static final String LIST = """
            <div id=port style=height:90px;overflow:hidden><div id=rows>
              <p style=height:900px></p><b id=t onclick=done=1>Last</b><p style=height:900px></p>
            </div></div><script>%s</script>""";

    private final Locator target = page().locator("#t");

    @TestFactory
    Stream<DynamicTest> ready() {
        return Stream.of(
                        "<input id=t type=radio style=opacity:0 onchange=done=1>",
                        "<button onclick=done=1><b id=t style=pointer-events:none>Go</b></button>",
                        "<p role=menuitem onclick=done=1><b id=t style=pointer-events:none>Go</b></p>",
                        "<label><input type=checkbox disabled><a id=t href=# onclick=done=1>Terms</a></label>",
                        "<fieldset disabled><b id=t onclick=done=1>Help</b></fieldset>",
                        LIST.formatted("port.onwheel = turn => { port.scrollTop += turn.deltaY }"),
                        LIST.formatted(
                                "y = 0; document.onwheel = turn => { if (rows.contains(turn.target)) rows.style.translate = `0 ${y -= turn.deltaY}px` }"))
                .map(html -> DynamicTest.dynamicTest(html, () -> {
                    show(html);
                    Point point = inspector().waitForInteractionReady(target, Interaction.CLICK, Duration.ofSeconds(5));
                    page().mouse().click(point.x(), point.y());
                    assertThat(page().evaluate("done")).isEqualTo(1);
                }));
    }

    @TestFactory
    Stream<DynamicTest> notReady() {
        return Map.of(
                        "<button disabled onclick=done=1><b id=t>Go</b></button>",
                        "disabled: <button> has the disabled attribute",
                        "<label><b id=t>Wrap</b><input type=checkbox disabled onchange=done=1></label>",
                        "disabled: <input> has the disabled attribute",
                        "<p role=option><button id=t style=pointer-events:none onclick=done=1>Go</button></p>",
                        "not hit: <button id=\"t\"> has pointer-events: none",
                        "<button onclick=done=1><b id=t style=pointer-events:none>Go</b></button><i style=position:fixed;inset:0></i>",
                        "covered by <i> (position: fixed)",
                        LIST.formatted("document.onwheel = turn => turn.deltaY"),
                        "unviewable: clipped by <div id=\"port\"> (overflow: hidden)")
                .entrySet()
                .stream()
                .map(example -> DynamicTest.dynamicTest(example.getValue(), () -> {
                    show(example.getKey());
                    assertThat(inspector().isInteractionReady(target, Interaction.CLICK))
                            .isEqualTo(new Readiness(Readiness.Status.NOT_READY, null, example.getValue()));
                    BoundingBox box = target.boundingBox();
                    page().mouse().click(box.x + box.width / 2, box.y + box.height / 2);
                    assertThat(page().evaluate("done")).isEqualTo(0);
                }));
    }

    @Test
    void askingAboutAListThatScrollsByTheWheelDoesNotScrollIt() {
        show(LIST.formatted("port.onwheel = turn => { port.scrollTop += turn.deltaY }"));

        assertThat(inspector().isInteractionReady(target, Interaction.CLICK).status())
                .isEqualTo(Readiness.Status.NEEDS_SCROLL);
        assertThat(page().evaluate("port.scrollTop")).isEqualTo(0);
    }

    @Test
    void aCheckboxInATransparentBoxIsNotReady() {
        show("<p style=opacity:0><input id=t type=checkbox style=opacity:0>");

        assertThat(inspector().isInteractionReady(target, Interaction.CLICK).reason())
                .isEqualTo("hidden: ancestor <p> has opacity: 0");
    }

    private void show(String html) {
        page().navigate("about:blank");
        page().setContent("<!doctype html><script>done = 0</script>" + html);
    }
}
