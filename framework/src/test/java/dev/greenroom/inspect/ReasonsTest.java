package dev.greenroom.inspect;

import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.LISTITEM;
import static com.microsoft.playwright.options.AriaRole.TEXTBOX;
import static com.microsoft.playwright.options.WaitForSelectorState.DETACHED;
import static com.microsoft.playwright.options.WaitForSelectorState.HIDDEN;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.options.SelectOption;
import dev.greenroom.GreenroomTest;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.expect.Expect;
import dev.greenroom.page.BasePage;
import dev.greenroom.support.internal.LabelledMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.function.Executable;
import org.springframework.beans.factory.annotation.Autowired;

/** Each way in which an action or an assertion can fail, and all that is said about it after the element's name. */
@GreenroomTest(properties = {"greenroom.browser.timeout=1s", "greenroom.browser.navigation-timeout=30s"})
class ReasonsTest extends BasePage {

    private static final String VEIL = "<div id=veil style=position:fixed;inset:0></div>";
    private static final String SIZES =
            "<select id=t><option>Small<option value=m>Medium<option disabled>Large</select>";

    private final Locator target = page().locator("#t");

    @Autowired
    OpenPages.Examiner examiner;

    @Autowired
    Expect expect;

    @TestFactory
    Stream<DynamicTest> anActionNamesTheStateThatItWaitedFor() {
        return Stream.of(
                fails(
                        "<p id=a hidden><button id=t style=opacity:0>Go</button></p>",
                        target::click,
                        "Reason: hidden: ancestor <p id=\"a\"> has the hidden attribute"),
                fails(
                        "<p id=a hidden><b id=t>Go</b></p>",
                        target::scrollIntoViewIfNeeded,
                        "Reason: hidden: ancestor <p id=\"a\"> has the hidden attribute"),
                fails(
                        "<b id=t style=display:none>Go</b>",
                        () -> target.click(new Locator.ClickOptions().setForce(true)),
                        "Reason: hidden: <b id=\"t\"> has display: none"),
                fails(
                        "<button disabled><b id=t>Go</b></button>" + VEIL,
                        target::click,
                        "Reason: disabled: <button> has the disabled attribute"),
                fails(
                        "<input id=t readonly>" + VEIL,
                        () -> target.fill("a\n- element is not visible"),
                        "Reason: read-only: <input id=\"t\"> has the readonly attribute"),
                fails(
                        "<style>@keyframes go{to{translate:900px}}</style><p id=t style='animation:go 9s linear infinite'>Go",
                        target::click,
                        "Reason: unstable: <p id=\"t\"> is moving (animation: go)"),
                fails(
                        "<button id=t style=position:fixed;left:-900px>Go</button>",
                        target::click,
                        "Reason: unviewable: <button id=\"t\"> is fixed outside the viewport"),
                fails(
                        "<iframe id=f style=visibility:hidden srcdoc='<b>Go</b>'></iframe>",
                        page().frameLocator("#f").getByText("Go")::click,
                        "Reason: hidden: frame <iframe id=\"f\"> has visibility: hidden"));
    }

    @TestFactory
    Stream<DynamicTest> aCoverIsLookedForWherePlaywrightAimed() {
        String corner =
                "<p id=t style=margin:0;height:200px>Go</p><i id=pin style=position:absolute;top:0;left:0;padding:20px></i>";
        return Stream.of(
                fails(
                        "<button id=t disabled>Go</button>" + VEIL,
                        target::hover,
                        "Reason: covered by <div id=\"veil\"> (position: fixed)"),
                fails(
                        corner,
                        () -> target.click(new Locator.ClickOptions().setPosition(2, 2)),
                        "Reason: covered by <i id=\"pin\"> (position: absolute)"),
                fails(
                        corner,
                        () -> page().locator("#pin")
                                .dragTo(target, new Locator.DragToOptions().setTargetPosition(2, 2)),
                        "Reason: covered by <i id=\"pin\"> (position: absolute)"),
                fails(
                        "<iframe srcdoc='<b>Go</b>'></iframe>" + VEIL,
                        page().frameLocator("iframe").getByText("Go")::click,
                        "Reason: covered by <div id=\"veil\"> (position: fixed)"),
                fails(
                        "<style>::backdrop{display:none}</style><dialog id=a style=padding:150px><b id=t style=position:absolute;top:0>Go</b></dialog><dialog id=b><h2>Sure?</h2></dialog><script>a.showModal();b.showModal()</script>",
                        target::click,
                        "Reason: covered by <dialog id=\"b\"> (modal \"Sure?\")"),
                fails(
                        "<b id=t>Go</b>" + VEIL
                                + "<p role=dialog aria-modal=true aria-label=Terms style=position:fixed;top:50%>Read",
                        target::click,
                        "Reason: covered by <div id=\"veil\"> (position: fixed), while the dialog \"Terms\" is open"),
                fails(
                        "<b id=t>Go</b>" + VEIL + "<p role=dialog aria-label=Chat style=position:fixed;top:50%>Hello",
                        target::click,
                        "Reason: covered by <div id=\"veil\"> (position: fixed)"));
    }

    @TestFactory
    Stream<DynamicTest> theLogIsBelievedOverThePageAsItIsNow() {
        return Stream.of(
                fails(
                        "<b id=t>Go</b>" + VEIL,
                        () -> andThen(target::click, "veil.id = 'other'"),
                        "Reason: <div id=\"veil\"></div> intercepts pointer events (from Playwright's call log)"),
                fails(
                        "<button id=t disabled>Go</button>",
                        () -> andThen(target::click, "t.disabled = false; t.hidden = true"),
                        "Reason: element is not enabled (from Playwright's call log)"),
                fails(
                        "<b id=late>Go</b>",
                        () -> andThen(target::click, "late.id = 't'"),
                        "Reason: Playwright found no element in time, but one matches now"),
                fails(
                        "<b id=tt>Go</b>",
                        () -> andThen(target::click, "location.hash = 'on'"),
                        "Reason: no element matched"));
    }

    @TestFactory
    Stream<DynamicTest> aSelectListsItsOptions() {
        String listing = "the options are \"Small\", \"Medium\" (value \"m\"), \"Large\"";
        return Stream.of(
                fails(
                        SIZES,
                        () -> target.selectOption(new SelectOption().setValue("Medium")),
                        "Reason: there is no option with the value \"Medium\"",
                        listing),
                fails(
                        SIZES.replace("id=t", "id=t multiple"),
                        () -> target.selectOption(new String[] {"m", "Huge"}),
                        "Reason: there is no option \"Huge\"",
                        listing),
                fails(
                        SIZES,
                        () -> target.selectOption(new SelectOption().setIndex(2)),
                        "Reason: the option \"Large\" is disabled"));
    }

    @TestFactory
    Stream<DynamicTest> aWaitOrAssertionGetsOnlyTheStateThatItAskedFor() {
        return Stream.of(
                fails(
                        "<p id=t style=opacity:0>Wait</p>" + VEIL,
                        () -> target.waitFor(new Locator.WaitForOptions().setState(HIDDEN)),
                        "Reason: it is still visible",
                        "Note: Playwright counts it as visible, though to a user it is hidden: <p id=\"t\"> has opacity: 0"),
                fails(
                        "<p id=t hidden>Wait</p>",
                        () -> target.waitFor(new Locator.WaitForOptions().setState(DETACHED)),
                        "Reason: it is still in the document",
                        "Note: hidden: <p id=\"t\"> has the hidden attribute"),
                fails("<p id=t>Wait</p>", () -> that(target).hasCount(0), "Reason: it is still in the document"),
                fails("<p id=t>Wait</p>", () -> that(target).not().isVisible(), "Reason: it is still visible"),
                fails(
                        "<input id=t disabled>",
                        () -> that(target).not().isDisabled(),
                        "Reason: disabled: <input id=\"t\"> has the disabled attribute"),
                fails(
                        "<input id=t><input id=a><script>a.focus()</script>",
                        () -> that(target).isFocused(),
                        "Reason: the focus is on <input id=\"a\">"),
                fails(
                        "<p id=t style=margin-top:3000px>End",
                        () -> that(target).isInViewport(),
                        "Reason: not in view: scrolled out of the viewport"),
                fails(
                        "<p id=a inert><input id=t>",
                        () -> that(target).hasValue("York"),
                        "Note: inert: ancestor <p id=\"a\"> has the inert attribute, so fill and typing do not reach it"),
                fails("<p id=t hidden>Wait</p>", () -> that(target).hasText("Done")),
                fails("<p id=t>One<p id=t>Two", () -> that(target).hasCount(3)),
                fails("<p id=t>One<p id=t>Two", target::click),
                fails("<p id=t>One</p>" + VEIL, () -> target.fill("x")));
    }

    @TestFactory
    Stream<DynamicTest> aLocatorThatMatchesNothingNamesItsBrokenStep() {
        String basket = "<ul id=basket><li>Lamp <a href=#>Remove</a></ul><button>Pay now</button>";
        Locator list = page().locator("#basket");
        return Stream.of(
                fails(
                        basket,
                        () -> that(page().locator("#baskets").getByRole(LISTITEM))
                                .hasCount(1),
                        "Reason: no element matches locator(\"#baskets\")",
                        "Nearest: id=\"basket\""),
                fails(
                        basket,
                        () -> that(list.getByRole(BUTTON, new Locator.GetByRoleOptions().setName("Remove")))
                                .isVisible(),
                        "Reason: no element matches getByRole(AriaRole.BUTTON, new Locator.GetByRoleOptions().setName(\"Remove\"))",
                        "Matched: locator(\"#basket\") (1 element)",
                        "Nearest: link \"Remove\""),
                fails(
                        basket,
                        () -> that(list.getByText("Pay")).hasText("Pay"),
                        "Reason: no element matches getByText(\"Pay\")",
                        "Matched: locator(\"#basket\") (1 element)",
                        "Note: the rest of the chain matches 1 element elsewhere on the page"),
                fails(
                        basket,
                        () -> that(target.or(list).locator("li").nth(4)).isVisible(),
                        "Reason: no element matches nth(4)",
                        "Matched: locator(\"#t\").or(locator(\"#basket\")).locator(\"li\") (1 element)"),
                fails(
                        "<main aria-hidden=true><button>Go</button></main>",
                        () -> that(page().getByRole(BUTTON)).isVisible(),
                        "Reason: hidden from roles: ancestor <main> has aria-hidden=\"true\""),
                fails(
                        "<input type=password value=typed-here>",
                        () -> that(page().getByRole(TEXTBOX, named("PIN"))).isVisible(),
                        "Reason: no element matches",
                        "Nearest: textbox"),
                fails(
                        "<iframe srcdoc='<b id=t>Go</b>'></iframe>",
                        target::click,
                        "Reason: no element matches",
                        "Note: it matches in the frame about:srcdoc, which only a frameLocator enters"),
                fails(
                        "<iframe srcdoc='<button>Send</button>'></iframe>",
                        page().frameLocator("iframe").getByText("Sent")::click,
                        "Reason: no element matches getByText(\"Sent\")",
                        "Matched: locator(\"iframe\").contentFrame()",
                        "Nearest: button \"Send\""));
    }

    @Test
    void aLocatorIsDiagnosedOnItsOwnPageAndInItsOwnFrame() {
        page().setContent("<b id=t hidden>Go</b>");
        Page other = page().context().newPage();
        other.setContent("<iframe name=pay srcdoc='<button id=t disabled>Go</button>'></iframe>");

        assertThat(linesAbout(other.frame("pay").locator("#t")::click))
                .containsExactly(
                        "Element: locator(\"#t\") in the frame \"pay\"",
                        "Reason: disabled: <button id=\"t\"> has the disabled attribute");
    }

    @Test
    void aNavigationThatDoesNotFinishIsTheReason() {
        List<Route> held = new ArrayList<>();
        page().route("**/slow", held::add);
        page().setContent("<a id=t href=http://localhost/slow>Go</a>");

        assertThat(linesAbout(target::click))
                .endsWith("Reason: the action was done, but the navigation that it started did not finish");
        assertThat(linesAbout(target::click))
                .endsWith("Reason: the page was still waiting for a navigation to \"http://localhost/slow\"");
        held.forEach(Route::abort);
    }

    @Test
    void anOverlayThatOutlastsItsHandlerIsTheReason() {
        page().setContent("<b id=t>Go</b>" + VEIL);
        page().addLocatorHandler(page().locator("#veil"), veil -> {});

        assertThat(linesAbout(target::click))
                .endsWith("Reason: locator(\"#veil\") is still visible after its locator handler ran");
    }

    @Test
    void aFrameThatHasNotLoadedIsNotWaitedFor() {
        page().route(
                        "**/outer",
                        route -> route.fulfill(new Route.FulfillOptions()
                                .setContentType("text/html")
                                .setBody("<p style=height:20000px>Top</p><iframe loading=lazy src=inner></iframe>")));
        page().navigate("http://localhost/outer");

        assertThat(linesAbout(page().frameLocator("iframe").locator("#t")::click))
                .endsWith("Reason: the frame locator(\"iframe\") has not loaded");
        assertThat(linesAbout(target::click)).endsWith("Reason: no element matches");
    }

    private DynamicTest fails(String html, Executable call, String... lines) {
        return DynamicTest.dynamicTest(lines.length == 0 ? "no reason for " + html : lines[0], () -> {
            page().navigate("about:blank");
            page().setContent("<!doctype html>" + html);
            assertThat(linesAbout(call))
                    .filteredOn(line -> !line.startsWith("Element:"))
                    .containsExactly(lines);
        });
    }

    private List<String> linesAbout(Executable call) {
        Throwable failure = catchThrowable(call::execute);
        assertThat(failure).as("the call's failure").isNotNull();
        LabelledMessage details = LabelledMessage.of("");
        List<Page> responding =
                page().context().pages().stream().filter(OpenPages::responds).toList();
        examiner.examine(responding, failure, details);
        responding.forEach(examiner::removeMarks);
        return details.toString()
                .lines()
                .skip(1)
                .map(line -> line.strip().replaceFirst(": +", ": "))
                .toList();
    }

    private LocatorAssertions that(Locator element) {
        return expect.within(Duration.ofMillis(300)).that(element);
    }

    private void andThen(Runnable call, String script) {
        try {
            call.run();
        } finally {
            page().evaluate(script);
        }
    }
}
