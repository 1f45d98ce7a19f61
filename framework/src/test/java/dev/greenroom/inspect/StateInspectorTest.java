package dev.greenroom.inspect;

import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static dev.greenroom.inspect.ElementState.CHECKED;
import static dev.greenroom.inspect.ElementState.DISABLED;
import static dev.greenroom.inspect.ElementState.EDITABLE;
import static dev.greenroom.inspect.ElementState.ENABLED;
import static dev.greenroom.inspect.ElementState.HIDDEN;
import static dev.greenroom.inspect.ElementState.IN_VIEW;
import static dev.greenroom.inspect.ElementState.STABLE;
import static dev.greenroom.inspect.ElementState.VISIBLE;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import dev.greenroom.GreenroomTest;
import dev.greenroom.page.BasePage;
import dev.greenroom.support.LoopbackServer;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.opentest4j.AssertionFailedError;

@GreenroomTest
class StateInspectorTest extends BasePage {

    private static final Duration LONG = Duration.ofSeconds(10);

    final Locator target = page().locator("#t");

    private void show(String html) {
        page().setContent("<!doctype html>" + html);
    }

    @ParameterizedTest
    @EnumSource
    void noMatchIsNotConnectedWhichSatisfiesOnlyHidden(ElementState state) {
        StateResult expected =
                new StateResult(state == HIDDEN, ReceivedState.NOT_CONNECTED, "not connected: no element matches");

        assertThat(inspector().queryElementState(target, state)).isEqualTo(expected);
        assertThat(inspector().queryElementState(page().frameLocator("#absent").locator("#t"), state))
                .isEqualTo(expected);
    }

    @Test
    void severalMatchesAreListedOrAskedAboutAtOnce() {
        show("<button id=save>Save</button><button class=ghost style=opacity:0>Save</button>");
        Locator buttons = page().getByRole(BUTTON, named("Save"));

        assertThatThrownBy(() -> inspector().isElementVisible(buttons)).hasMessage("""
                2 elements match getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Save").setExact(true))
                  Match:  <button id="save"> Save
                  Match:  <button class="ghost"> Save
                  Action: make the locator more specific, or check all the matches with queryAll""");
        assertThat(inspector().queryAll(buttons, VISIBLE))
                .map(StateResult::reason)
                .containsExactly("visible", "hidden: <button class=\"ghost\"> has opacity: 0");
        assertThat(inspector().queryElementStates(buttons, VISIBLE).status()).isEqualTo(StatesResult.Status.ERROR);
    }

    @Test
    void severalStatesGiveTheFirstMissingWithStableFirst() {
        show(
                "<style>@keyframes go{to{translate:900px}}</style><button id=t disabled style='opacity:0;animation:go 6s linear infinite'>Go</button>");
        assertThat(inspector()
                        .queryElementStates(target, ENABLED, VISIBLE, STABLE)
                        .missingState())
                .isEqualTo(STABLE);

        target.evaluate("button => { button.style.animation = '' }");
        assertThat(inspector()
                        .queryElementStates(target, ENABLED, VISIBLE, STABLE)
                        .missingState())
                .isEqualTo(ENABLED);
        assertThat(inspector()
                        .queryElementStates(target, DISABLED, HIDDEN, STABLE)
                        .matches())
                .isTrue();
        assertThat(inspector().queryElementStates(target, HIDDEN, EDITABLE).status())
                .isEqualTo(StatesResult.Status.ERROR);
        assertThat(inspector()
                        .queryElementStates(page().locator("#none"), VISIBLE)
                        .status())
                .isEqualTo(StatesResult.Status.ERROR);
    }

    @Test
    void answersYesOrNoQuestions() {
        show(
                "<input id=t readonly disabled style=opacity:0><textarea style=visibility:hidden></textarea><b style=position:fixed;top:-99px>x</b>"
                        + "<p style=height:9000px></p><div style=content-visibility:auto><i>far</i></div>");

        assertThat(Stream.of("input", "textarea", "b").map(page()::locator).map(inspector()::isElementReadOnly))
                .containsExactly(ReadOnly.YES, ReadOnly.NO, ReadOnly.NOT_APPLICABLE);
        assertThat(Stream.of("input", "textarea").map(page()::locator).map(inspector()::isElementDisabled))
                .containsExactly(true, false);
        assertThat(Stream.of("input", "i", "b").map(page()::locator).map(inspector()::isElementScrollable))
                .containsExactly(true, true, false);
        assertThat(inspector().queryElementState(page().locator("i"), VISIBLE).reason())
                .isEqualTo("visible");
        assertThat(Stream.of(VisibilityCheck.values())
                        .map(check -> Stream.of("input", "textarea", "i")
                                .filter(selector ->
                                        !inspector().isElementVisible(page().locator(selector), Set.of(check)))
                                .collect(joining())))
                .containsExactly("input", "textarea", "i");
    }

    @Test
    void eachInteractionNeedsItsOwnStates() {
        show("<input id=t disabled><input id=fixed readonly>");

        assertThat(Stream.of(Interaction.values())
                        .filter(each ->
                                inspector().isInteractionReady(target, each).isReady()))
                .containsExactly(Interaction.DROP, Interaction.SCREENSHOT);
        assertThat(Stream.of(Interaction.values())
                        .filter(each -> !inspector()
                                .isInteractionReady(page().locator("#fixed"), each)
                                .isReady()))
                .containsExactly(Interaction.TYPE, Interaction.CLEAR);
    }

    @Test
    void aQueryNeverScrollsAndAWaitDoes() {
        show(
                "<body style=margin:0><div id=t style='height:3000px;border:5px solid'></div><i style=position:absolute;top:0;width:50px;height:50px></i>");

        assertThat(inspector()
                        .isInteractionReady(target, Interaction.CLICK, new Point(100, 10))
                        .point())
                .isEqualTo(new Point(105, 15));
        assertThat(inspector()
                        .isInteractionReady(target, Interaction.CLICK, new Point(10, 10))
                        .reason())
                .isEqualTo("covered by <i> (position: absolute)");
        assertThat(inspector()
                        .isInteractionReady(target, Interaction.CLICK, new Point(10, 2000))
                        .status())
                .isEqualTo(Readiness.Status.NEEDS_SCROLL);
        assertThat(page().evaluate("scrollY")).isEqualTo(0);

        assertThat(inspector()
                        .waitForInteractionReady(target, Interaction.CLICK, LONG, new Point(10, 2000))
                        .y())
                .isCloseTo(360, within(1.0));
    }

    @Test
    void aWaitSurvivesRenderingAndNavigation() {
        try (LoopbackServer site = new LoopbackServer()
                .answer(request -> new LoopbackServer.Reply(
                        200,
                        request.target().length() > 5
                                ? "<button id=t>Arrived</button>"
                                : "<body><script>setInterval(() => document.body.innerHTML = '<button id=t disabled>Wait</button>', 10); setTimeout(() => location.href += 'x', 120)</script>",
                        "Content-Type",
                        "text/html"))) {
            page().navigate(site.url() + "/");

            inspector().waitForInteractionReady(target, Interaction.CLICK, LONG);

            assertThat(target.textContent()).isEqualTo("Arrived");
        }
    }

    @Test
    void worksInCrossOriginFramesUnderAStrictPolicyAndLeavesNoTrace() {
        String policy =
                "default-src 'none'; frame-src *; style-src 'unsafe-inline'; require-trusted-types-for 'script'";
        try (LoopbackServer site = new LoopbackServer()) {
            Map<String, String> pages = Map.of(
                    "/",
                            "<p style=height:2000px></p><iframe src='"
                                    + site.url().replace("127.0.0.1", "localhost") + "/middle'></iframe>",
                    "/middle",
                            "<p style=height:500px></p><iframe height=90 width=200 src='" + site.url()
                                    + "/inner'></iframe>",
                    "/inner", "<p style=height:500px></p><input id=t type=checkbox>");
            site.answer(request -> new LoopbackServer.Reply(
                    200,
                    "<!doctype html>" + pages.get(request.target()),
                    "Content-Type",
                    "text/html",
                    "Content-Security-Policy",
                    policy));
            page().navigate(site.url());
            Locator box = page().frameLocator("iframe").frameLocator("iframe").locator("#t");
            String traces =
                    "[Reflect.ownKeys(window).map(String), Reflect.ownKeys(Element.prototype).length, document.documentElement.outerHTML]";
            box.evaluateAll("all => all.length");
            List<Object> before = page().frames().stream()
                    .map(frame -> frame.evaluate(traces))
                    .toList();

            assertThat(inspector().queryElementState(box, IN_VIEW).received()).isEqualTo(ReceivedState.NOT_IN_VIEW);
            Point point = inspector().waitForInteractionReady(box, Interaction.CLICK, LONG);
            assertThat(page().frames().stream().map(frame -> frame.evaluate(traces)))
                    .containsExactlyElementsOf(before);

            page().mouse().click(point.x(), point.y());
            expectState(box).is(CHECKED);
        }
    }

    @Test
    @Timeout(30)
    void doesNotHangWithoutFramesOrTimers() {
        page().clock().install();
        show("<button id=t>Go</button><iframe hidden sandbox srcdoc='<button id=t>Go</button>'></iframe>");
        page().clock().pauseAt(System.currentTimeMillis() + 600_000);
        assertThat(inspector().isInteractionReady(target, Interaction.CLICK).isReady())
                .isTrue();

        // A background tab renders nothing. Playwright keeps its pages in front, so take the frames away by hand.
        page().evaluate("IntersectionObserver.prototype.observe = () => {}; 0");
        assertThat(inspector().queryElementStates(target, STABLE, IN_VIEW).matches())
                .isTrue();
        assertThat(inspector()
                        .queryElementState(page().frameLocator("iframe").locator("#t"), IN_VIEW)
                        .reason())
                .startsWith("unviewable");
    }

    @Test
    void assertionsRetry() {
        show(
                "<input id=t disabled style=opacity:0><script>setTimeout(() => { t.disabled = false; t.style = ''; t.readOnly = true }, 300)</script>");

        expectState(target)
                .is(VISIBLE, ENABLED)
                .receives(ReceivedState.READ_ONLY)
                .isScrollable()
                .isReadyTo(Interaction.CLICK)
                .isNotReadyTo(Interaction.TYPE);
    }

    @Test
    void aTimeOutGivesTheLastReason() {
        show(
                "<button>Place order</button><div class=cookie-banner style=position:fixed;inset:0><p style=margin:0;height:99px>Cookies</p></div>");
        Locator order = page().getByRole(BUTTON, named("Place order"));

        assertThatThrownBy(() ->
                        inspector().waitForInteractionReady(order, Interaction.DOUBLE_CLICK, Duration.ofMillis(100)))
                .isInstanceOf(TimeoutError.class)
                .hasMessage("""
                Element is not ready to double click after 100 ms
                  Element: getByRole(AriaRole.BUTTON, new Page.GetByRoleOptions().setName("Place order").setExact(true))
                  Reason:  covered by <div class="cookie-banner"> (position: fixed)
                  Page:    about:blank""");
        assertThatThrownBy(() -> inspector().waitForElementStates(order, Duration.ZERO, VISIBLE, DISABLED))
                .isInstanceOf(TimeoutError.class)
                .hasMessageStartingWith("Element is not visible and disabled after 0 s");
        assertThatThrownBy(() -> expectState(order).within(Duration.ZERO).is(HIDDEN))
                .isInstanceOf(AssertionFailedError.class)
                .hasMessageContaining("Reason:  visible");
        assertThatThrownBy(() -> expectState(page().getByText("Cookies"))
                        .within(Duration.ZERO)
                        .isNotReadyTo(Interaction.CLICK))
                .hasMessageStartingWith("Element is still ready to click");
    }

    @Test
    void playwrightStillClicksATransparentCheckbox() {
        show("<input id=t type=checkbox style=opacity:0>");

        target.check();

        expectState(target).is(HIDDEN, CHECKED);
    }
}
