package dev.greenroom.page;

import com.microsoft.playwright.BrowserContext;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.browser.internal.calls.CallHistory;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.runtime.internal.RunningTest;
import org.springframework.context.annotation.Lazy;

/**
 * Adds a note to a failure that the base URL's path prefix may have caused. Page objects and {@code Network} put the
 * prefix before a path, while Playwright's own methods drop it from a path that starts with a slash.
 */
@Lazy
final class PathPrefixNotes implements OpenPages.Watcher {

    private final SiteUrls site;

    PathPrefixNotes(SiteUrls site) {
        this.site = site;
    }

    @Override
    public void started(RunningTest test, OpenPages pages) {
        site.findBaseUrl()
                .flatMap(base -> PathPrefix.of(base, CallHistory.of(test)))
                .ifPresent(prefix -> {
                    test.state().get(PathPrefix.class, () -> prefix);
                    test.onFailure((failure, details) -> {
                        if (!test.isAbandoned()) {
                            prefix.notesOn(failure, pages.pages())
                                    .forEach(note -> details.lineAbove("Page", "Note", note));
                        }
                    });
                });
    }

    @Override
    public void opened(RunningTest test, OpenPages pages, BrowserContext context) {
        test.state().find(PathPrefix.class).ifPresent(prefix -> context.onRequest(prefix::saw));
    }
}
