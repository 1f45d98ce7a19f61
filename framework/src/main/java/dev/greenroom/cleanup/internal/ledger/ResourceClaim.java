package dev.greenroom.cleanup.internal.ledger;

import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A resource that a test asked the API for. Part of the ledger's format. URLs on the API's own origin are stored without it.
 *
 * @param api the identity of the API
 * @param method the method of the undo request
 * @param address the URL of the undo request, once the response has told it
 * @param template the undo request's path, with the fields of the resource in braces
 * @param lookup the URL that finds the resource if the response does not name it
 * @param body the JSON body of the undo request. It is a template too until the URL is known.
 * @param doubt why the URL may be the wrong one, so that a 404 does not show that the resource is gone
 * @param role the role that made the resource, and has to delete it. Its session is never stored.
 * @param echoed texts of the request that the response repeated, by which a sweep knows that the resource is still the same one
 */
public record ResourceClaim(
        String api,
        String method,
        @Nullable String address,
        String template,
        String idField,
        @Nullable String lookup,
        @Nullable String body,
        @Nullable String doubt,
        @Nullable String role,
        @Nullable List<String> echoed) {

    public ResourceClaim at(String url, @Nullable String filledBody, @Nullable String urlDoubt, List<String> texts) {
        return new ResourceClaim(api, method, url, template, idField, null, filledBody, urlDoubt, role, texts);
    }

    /** What is noted before a request that must not be repeated is sent. */
    public ResourceClaim sent() {
        String why = "its undo request may have arrived, and is not sent again";
        return new ResourceClaim(api, method, null, template, idField, null, null, why, role, null);
    }

    /** The same without an address, so that only its lookup can still find it. */
    public ResourceClaim inDoubt(String why) {
        return new ResourceClaim(api, method, null, template, idField, lookup, body, why, role, null);
    }

    /** A secret must not reach the disk, even though that makes the resource unrecoverable after a crash. */
    ResourceClaim withoutSecrets() {
        boolean safeBody = isSafe(body);
        String url = address == null ? null : Urls.withoutSessionId(address);
        return new ResourceClaim(
                api,
                method,
                safeBody && isSafe(url) ? url : null,
                Secrets.mask(template),
                idField,
                safeBody && isSafe(template) && isSafe(lookup) ? lookup : null,
                safeBody ? body : null,
                doubt == null ? null : Secrets.mask(doubt),
                role,
                echoed == null
                        ? null
                        : echoed.stream().filter(ResourceClaim::isSafe).toList());
    }

    private static boolean isSafe(@Nullable String text) {
        return text == null || Secrets.mask(text).equals(text);
    }
}
