package dev.greenroom.cleanup.internal.journal;

import dev.greenroom.support.internal.Secrets;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A resource that a test asked the API for. Part of the journal's format. Addresses on the API's own origin are stored
 * without it.
 *
 * @param api the identity of the API
 * @param method the method of the undo request
 * @param address the address of the undo request, once the reply has told it
 * @param template the undo request's path with the fields of a found resource in braces
 * @param lookup the address that finds the resource if no reply came
 */
public record ResourceClaim(
        String api,
        String method,
        @Nullable String address,
        String template,
        String idField,
        @Nullable String lookup) {

    public ResourceClaim at(String address) {
        return new ResourceClaim(api, method, address, template, idField, null);
    }

    /** A secret must not reach the disk, even though that makes the resource unrecoverable after a crash. */
    ResourceClaim withoutSecrets() {
        UnaryOperator<@Nullable String> safe =
                text -> text == null || Secrets.mask(text).equals(text) ? text : null;
        return new ResourceClaim(
                api,
                method,
                safe.apply(address),
                Secrets.mask(template),
                idField,
                safe.apply(template) == null ? null : safe.apply(lookup));
    }
}
