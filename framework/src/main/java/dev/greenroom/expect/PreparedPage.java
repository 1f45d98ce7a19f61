package dev.greenroom.expect;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.TimeoutError;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.support.internal.Durations;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.ScriptBundler;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** Changes a page for one screenshot, and changes it back when it is closed. */
final class PreparedPage implements AutoCloseable {

    private static final String SCRIPT = ScriptBundler.join(PreparedPage.class, List.of("prepare"));
    private static final Duration POLL = Duration.ofMillis(50);

    /** How long a frame gets to have a document. One that is lazy never does. */
    private static final double FRAME_MILLIS = 1_000;

    private final Page page;
    private final List<JSHandle> changes = new ArrayList<>();

    PreparedPage(Page page) {
        this.page = page;
    }

    /** Unlike the style element that Playwright adds, a constructed sheet is allowed by any Content Security Policy. */
    void addStyle(String css) {
        page.frames().forEach(frame -> change(frame, "addStyle", css));
    }

    /** Loads the lazy images of the element, or of the whole page. The limit starts anew whenever one arrives. */
    void loadImages(@Nullable Locator element, Duration limit) {
        if (element == null) {
            page.frames().forEach(frame -> change(frame, "loadImages", "").ifPresent(loader -> await(loader, limit)));
        } else {
            JSHandle loader = element.evaluateHandle(script("loadImages"));
            changes.add(loader);
            await(loader, limit);
        }
    }

    private static void await(JSHandle loader, Duration limit) {
        List<?> waiting = List.of();
        long since = System.nanoTime();
        for (List<?> now = step(loader); !now.isEmpty(); now = step(loader)) {
            if (!now.equals(waiting)) {
                waiting = now;
                since = System.nanoTime();
            } else if (System.nanoTime() - since > limit.toNanos()) {
                throw new AssertionFailedError(
                        LabelledMessage.of("A lazy image is still loading after " + Durations.inWords(limit))
                                .line("Image", now.get(0))
                                .action("mock its request, or hide it with display: none in withStyle(...)")
                                .toString());
            }
            OpenPages.letPass(POLL);
        }
    }

    private static List<?> step(JSHandle loader) {
        return unlessGone(() -> (List<?>) loader.evaluate("loader => loader.step()"))
                .orElse(List.of());
    }

    private Optional<JSHandle> change(Frame frame, String function, String argument) {
        if (frame.url().isEmpty()) {
            return Optional.empty();
        }
        Locator.EvaluateHandleOptions options = new Locator.EvaluateHandleOptions();
        if (frame.parentFrame() != null) {
            options.setTimeout(FRAME_MILLIS);
        }
        try {
            Optional<JSHandle> change =
                    unlessGone(() -> frame.locator(":root").evaluateHandle(script(function), argument, options));
            change.ifPresent(changes::add);
            return change;
        } catch (TimeoutError noDocument) {
            if (frame.parentFrame() == null) {
                throw noDocument;
            }
            return Optional.empty();
        }
    }

    private static String script(String function) {
        return "(root, argument) => { " + SCRIPT + "\nreturn " + function + "(root, argument) }";
    }

    /** If a document is replaced meanwhile, the next screenshot differs from this one and is prepared anew. */
    private static <T> Optional<T> unlessGone(Supplier<T> call) {
        try {
            return Optional.ofNullable(call.get());
        } catch (PlaywrightException e) {
            if (String.valueOf(e.getMessage())
                    .matches("(?is).*(context was destroyed|detached|find context|is disposed|has been closed).*")) {
                return Optional.empty();
            }
            throw e;
        }
    }

    @Override
    public void close() {
        for (int i = changes.size() - 1; i >= 0; i--) {
            JSHandle change = changes.get(i);
            unlessGone(() -> {
                change.evaluate("change => change.undo()");
                change.dispose();
                return change;
            });
        }
    }
}
