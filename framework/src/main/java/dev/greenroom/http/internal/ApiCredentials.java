package dev.greenroom.http.internal;

import dev.greenroom.env.internal.session.RoleSessions;
import java.util.Map;
import java.util.function.Supplier;

/**
 * What a Spring context adds to the API's settings.
 *
 * @param authentication the headers of the {@code ApiAuthentication} bean
 * @param owner the header that tells the application whose work a request is
 */
public record ApiCredentials(
        Supplier<Map<String, String>> authentication, Supplier<Map<String, String>> owner, RoleSessions sessions) {

    /** For a command, which has no context. */
    public static ApiCredentials none() {
        return new ApiCredentials(Map::of, Map::of, role -> {
            throw new IllegalStateException("Only a test run can sign in as \"" + role + "\"");
        });
    }
}
