package dev.greenroom.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.net.http.HttpRequest;
import java.util.Base64;
import java.util.LinkedHashMap;
import java.util.Map;

/** Signs a request to the API: it adds the credentials from the settings, then those of the {@code ApiAuthentication} bean. */
final class RequestSigner {

    private final ApiProperties settings;
    private final ApiCredentials credentials;

    RequestSigner(ApiProperties settings, ApiCredentials credentials) {
        this.settings = settings;
        this.credentials = credentials;
    }

    /** A role's session takes the place of the credentials, which the server might prefer to it. */
    void sign(HttpRequest.Builder request, boolean asRole) {
        addConfiguredHeaders(request);
        if (!asRole) {
            configuredCredentials().forEach((name, value) -> setHeader(request, name, value));
            credentials.authentication().get().forEach((name, value) -> setHeader(request, name, value));
        }
        credentials.owner().get().forEach((name, value) -> setHeader(request, name, value));
    }

    void addConfiguredHeaders(HttpRequest.Builder request) {
        settings.headers().forEach((name, value) -> setHeader(request, name, value));
    }

    private Map<String, String> configuredCredentials() {
        Map<String, String> all = new LinkedHashMap<>();
        if (!settings.token().isEmpty()) {
            all.put("Authorization", "Bearer " + settings.token());
        } else if (!settings.username().isEmpty()) {
            Secrets.register(settings.password());
            all.put(
                    "Authorization",
                    "Basic "
                            + Base64.getEncoder()
                                    .encodeToString((settings.username() + ":" + settings.password()).getBytes(UTF_8)));
        }
        return all;
    }

    static void setHeader(HttpRequest.Builder request, String name, String value) {
        Secrets.registerHeader(name, value);
        try {
            request.setHeader(name, value);
        } catch (IllegalArgumentException quotesTheValue) {
            throw LabelledMessage.of("The header " + name + " cannot be sent")
                    .action("remove line breaks from its value, and leave Host and Content-Length to the client")
                    .asIllegalArgument();
        }
    }
}
