package dev.greenroom.http.internal;

import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.Optional;

/** Exchanges one request for one response, whatever its status. */
interface Channel {

    /** Throws {@link ApiFailure} if no response comes. */
    HttpResponse<String> exchange(HttpRequest request);

    /** Fetches what is at a request's URL, with its headers. Empty if no response comes. */
    default Optional<HttpResponse<String>> get(HttpRequest request) {
        try {
            return Optional.of(
                    exchange(HttpRequest.newBuilder(request, (name, value) -> !name.equalsIgnoreCase("Content-Type"))
                            .GET()
                            .build()));
        } catch (ApiFailure unanswered) {
            return Optional.empty();
        }
    }
}
