package dev.greenroom.cleanup.internal;

import dev.greenroom.env.internal.Explanation;
import dev.greenroom.fixture.internal.Lifetime;
import dev.greenroom.fixture.internal.Run;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** Notices an undo request that the API may not have. Its 404 looks the same as that of a resource which the test removed itself. */
final class UndoRoutes {

    /** By method and template: whether the API has shown that it has the route. */
    private final Map<String, Boolean> known = new ConcurrentHashMap<>();

    static UndoRoutes ofRun() {
        Lifetime run = Run.current().lifetime();
        return run.sharedValue(UndoRoutes.class, () -> {
            UndoRoutes routes = new UndoRoutes();
            run.atVeryEnd(routes::report);
            return routes;
        });
    }

    void note(ApiClient api, Remote resource, URI address, boolean found) {
        String route = resource.method() + " " + resource.template();
        boolean shown = found || (!known.containsKey(route) && isAllowed(api, resource.method(), address));
        known.merge(route, shown, Boolean::logicalOr);
    }

    /** It never fails the run, since the tests may well have removed the data. */
    private void report() {
        known.forEach((route, shown) -> {
            if (!shown) {
                String doubt = Explanation.of(
                                "Left behind: possibly some data, as every " + route + " found nothing to remove")
                        .action(
                                "unless the tests removed that data themselves, name the API's own request with resource(path).undo(...)")
                        .toString();
                LoggerFactory.getLogger(UndoRoutes.class).warn(doubt);
                Run.current().leftBehind().add(doubt);
            }
        });
    }

    private static boolean isAllowed(ApiClient api, String method, URI address) {
        try {
            return api.send(api.request("OPTIONS", address, null), List.of()).headers().allValues("Allow").stream()
                    .anyMatch(methods -> methods.contains(method));
        } catch (RuntimeException unanswered) {
            return false;
        }
    }
}
