package dev.greenroom.network;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Response;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import java.util.ArrayList;
import java.util.List;

/** Playwright reports a request that a service worker passes on twice: as the page's, and as the worker's own. */
final class ServiceWorkers {

    private ServiceWorkers() {}

    /** Leaves out each request of a worker that repeats one that a page handed to it. */
    static List<Request> withoutRepeats(List<Request> requests) {
        List<String> handedOver = new ArrayList<>(requests.stream()
                .filter(request -> !sent(request) && (request.existingResponse() == null || answered(request)))
                .map(ContextTraffic::describe)
                .toList());
        List<Request> distinct = new ArrayList<>();
        for (Request request : requests) {
            if (!sent(request) || !handedOver.remove(ContextTraffic.describe(request))) {
                distinct.add(request);
            }
        }
        return distinct;
    }

    static boolean answered(Request request) {
        Response response = request.existingResponse();
        return response != null && response.fromServiceWorker();
    }

    static boolean sent(Request request) {
        return ((JsonObject) PlaywrightReflection.get(request, "initializer")).has("serviceWorker");
    }
}
