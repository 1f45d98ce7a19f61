package dev.greenroom.browser.internal.reuse;

import com.microsoft.playwright.BrowserContext;
import dev.greenroom.runtime.internal.Owner;

/** Decides when the browser contexts of one worker are closed. */
public interface WorkerContexts {

    /** Closes a context when its new owner ends. */
    default void adopt(BrowserContext context, Owner owner) {
        adopt(context, owner, context::close);
    }

    /** Runs {@code end} instead of closing the context. */
    void adopt(BrowserContext context, Owner owner, Runnable end);

    /** Closes a context that has no owner. */
    void discard(BrowserContext context);
}
