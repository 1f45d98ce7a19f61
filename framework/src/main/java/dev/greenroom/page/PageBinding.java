package dev.greenroom.page;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Tells the object under construction which page or locator it is for. It has to know that before its field
 * initialisers run, and its constructor takes no arguments.
 */
record PageBinding(Class<?> type, Page page, @Nullable Locator root) {

    private static final ThreadLocal<@Nullable PageBinding> NEXT = new ThreadLocal<>();

    static boolean isFor(PagePart part) {
        PageBinding next = NEXT.get();
        return next != null && next.type.isInstance(part);
    }

    static @Nullable PageBinding take(PagePart part) {
        if (!isFor(part)) {
            return null;
        }
        PageBinding next = NEXT.get();
        NEXT.remove();
        return next;
    }

    <T> T during(Supplier<T> construction) {
        PageBinding outer = NEXT.get();
        NEXT.set(this);
        try {
            return construction.get();
        } finally {
            NEXT.set(outer);
        }
    }
}
