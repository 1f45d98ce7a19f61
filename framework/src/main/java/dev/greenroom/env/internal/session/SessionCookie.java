package dev.greenroom.env.internal.session;

import dev.greenroom.support.internal.Secrets;
import java.time.Instant;
import java.util.regex.Pattern;

/**
 * A cookie as Playwright saves it.
 *
 * @param domain starts with a dot if it includes its subdomains
 * @param expires in seconds since 1970, or negative if it lasts as long as the browser
 */
public record SessionCookie(
        String name, String value, String domain, String path, double expires, boolean httpOnly, boolean secure) {

    private static final Pattern CREDENTIAL = Pattern.compile("(?i)sess|sid(?![a-z])|auth|token|jwt|remember|identity");

    /** These look like credentials, but belong to a form, a finished OAuth flow, a load balancer or analytics. */
    private static final Pattern BYSTANDER = Pattern.compile(
            "(?i)[cx]srf|antiforgery|(?<![a-z])(state|nonce|flash)$|consent|^(__cf|_ga|_hj|_dd_s|AWSALB|ARRAffinity)");

    private static final Pattern FLAG = Pattern.compile("(?i)[01]?|true|false|yes|no");

    /** Nothing shorter could be unguessable. */
    private static final int SHORTEST_CREDENTIAL = 8;

    /** Whether it may be what keeps the user signed in. */
    public boolean looksLikeCredential() {
        boolean named = CREDENTIAL.matcher(name).find();
        return !isBystander()
                && (httpOnly
                        ? named || value.length() >= SHORTEST_CREDENTIAL
                        : named && !FLAG.matcher(value).matches());
    }

    /** Whether it is known to have another purpose. */
    public boolean isBystander() {
        return BYSTANDER.matcher(name).find();
    }

    /** What tells it from other cookies, whatever its value. */
    public String identity() {
        return name + " " + domain + path;
    }

    public boolean hasExpiredAt(Instant time) {
        return expires >= 0 && expires <= time.getEpochSecond();
    }

    public void registerSecret() {
        if (httpOnly || Secrets.isSecretHeader(name) || looksLikeCredential()) {
            Secrets.register(value);
        }
    }

    @Override
    public String toString() {
        return identity();
    }
}
