package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.journal.ResourceClaim;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunResources;
import dev.greenroom.support.internal.LabelledMessage;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.LoggerFactory;

/** Notices an undo request that the API may not have. Its 404 looks the same as that of a resource which the test removed itself. */
final class UndoRouteCheck {

    /** By method and template: whether the API has shown that it has the route. */
    private final Map<String, Boolean> known = new ConcurrentHashMap<>();

    static UndoRouteCheck of(Run run) {
        RunResources resources = run.resources();
        return resources.state().shared(UndoRouteCheck.class, () -> {
            UndoRouteCheck routes = new UndoRouteCheck();
            resources.teardown().atVeryEnd(() -> routes.report(resources));
            return routes;
        });
    }

    void note(ApiClient api, ResourceClaim resource, URI url, boolean found) {
        String route = resource.method() + " " + resource.template();
        boolean shown = found || (!known.containsKey(route) && isAllowed(api, resource.method(), url));
        known.merge(route, shown, Boolean::logicalOr);
    }

    /** It never fails the run, since the tests may well have removed the data. */
    private void report(RunResources resources) {
        known.forEach((route, shown) -> {
            if (!shown) {
                String doubt = LabelledMessage.of(
                                "Left behind: possibly some data, as every " + route + " found nothing to remove")
                        .action(
                                "unless the tests removed that data themselves, name the API's own request with resource(path).undo(...)")
                        .toString();
                LoggerFactory.getLogger(UndoRouteCheck.class).warn(doubt);
                resources.data().leftBehind().add(doubt);
            }
        });
    }

    private static boolean isAllowed(ApiClient api, String method, URI url) {
        try {
            return api.send(api.request("OPTIONS", url).build(), List.of()).headers().allValues("Allow").stream()
                    .anyMatch(methods -> methods.contains(method));
        } catch (RuntimeException unanswered) {
            return false;
        }
    }
}
