package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.ledger.ResourceClaim;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.http.internal.ApiClient;
import java.net.URI;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** Notices an undo request that the API may not have. Its 404 looks the same as that of a resource which the test removed itself. */
final class RouteCheck {

    /** By method and template: whether the API has shown that it has the route. */
    private final Map<String, Boolean> known = new ConcurrentHashMap<>();

    static RouteCheck of(SeedingEnvironment environment) {
        RunData run = RunData.of(environment);
        return environment.run().resources().state().shared(RouteCheck.class, run, () -> {
            RouteCheck routes = new RouteCheck();
            run.checkAtTheEnd(routes::unknownRoutes);
            return routes;
        });
    }

    void note(ApiClient api, ResourceClaim resource, URI url, boolean found) {
        String route = resource.method() + " " + resource.template();
        boolean shown = found || (!known.containsKey(route) && isAllowed(api, resource.method(), url));
        known.merge(route, shown, Boolean::logicalOr);
    }

    private List<Leftover> unknownRoutes() {
        return known.entrySet().stream()
                .filter(route -> !route.getValue())
                .map(
                        route -> Leftover.possibly(
                                "some data, as every " + route.getKey() + " found nothing to remove",
                                "the API may not have that request",
                                "unless the tests removed that data themselves, name the API's own request with resource(path).undo(...)"))
                .toList();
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
