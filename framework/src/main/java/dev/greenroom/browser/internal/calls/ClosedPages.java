package dev.greenroom.browser.internal.calls;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.support.internal.LabelledMessage;
import java.lang.ref.WeakReference;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Stream;

/** Remembers who closed a page, because Playwright's error for a later use says only that something was closed. */
final class ClosedPages {

    private record Closing(String call, String name, Owner.Kind kind, WeakReference<Owner> owner) {}

    private static final int MOST = 10_000;

    private final Map<String, Closing> byGuid = new LinkedHashMap<>();

    /** Call it before a page or context closes, while it still knows its frames. */
    void closing(Object target, Owner owner) {
        String call = target instanceof Page ? "Page.close()" : "BrowserContext.close()";
        Closing closing = new Closing(call, owner.toString(), owner.kind(), new WeakReference<>(owner));
        partsOf(target).forEach(part -> byGuid.putIfAbsent((String) PlaywrightReflection.get(part, "guid"), closing));
        while (byGuid.size() > MOST) {
            byGuid.remove(byGuid.keySet().iterator().next());
        }
    }

    private static Stream<Object> partsOf(Object target) {
        if (target instanceof BrowserContext context) {
            return Stream.concat(Stream.of(context), context.pages().stream().flatMap(ClosedPages::partsOf));
        }
        return target instanceof Page page ? Stream.concat(Stream.of(page), page.frames().stream()) : Stream.empty();
    }

    /** Playwright's message, followed by the cause if that is known. */
    String explain(String guid, String message) {
        Closing closing = byGuid.get(guid);
        if (closing == null) {
            return message;
        }
        Owner owner = closing.owner().get();
        LabelledMessage explained = LabelledMessage.of(message);
        if (owner != null && !owner.hasEnded()) {
            explained.line("Cause", "it was used after " + closing.name() + " called " + closing.call());
        } else if (closing.kind() == Owner.Kind.WORKER) {
            explained
                    .line("Cause", "it outlived its Spring context, whose worker fixtures have ended")
                    .action("inject the fixture into each test, and keep nothing of it in a static field");
        } else {
            explained
                    .line("Cause", "it outlived " + closing.name() + ", which has ended and closed its browser context")
                    .action("inject the Page into each test, and keep no page or locator in a static field or a"
                            + " singleton bean");
        }
        return explained.toString();
    }
}
