package dev.greenroom.browser.internal.reuse;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.Route;
import java.util.Collection;
import java.util.function.Consumer;
import java.util.function.Predicate;

/** Accesses an origin's storage without sending a request to it. */
public final class BlankPageVisits {

    private BlankPageVisits() {}

    /** Runs an action on an empty document at each origin, and ends on {@code about:blank}. */
    public static void visit(Page page, Collection<String> origins, Consumer<String> there) {
        if (origins.isEmpty()) {
            return;
        }
        Predicate<String> everything = url -> true;
        page.route(
                everything,
                route -> route.fulfill(
                        new Route.FulfillOptions().setContentType("text/html").setBody("<link rel=icon href=data:,>")));
        for (String origin : origins) {
            page.navigate(origin);
            there.accept(origin);
        }
        page.navigate("about:blank");
        page.unroute(everything);
    }
}
