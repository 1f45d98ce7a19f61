package dev.greenroom.http.internal;

import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The API that tests seed.
 *
 * @param url The URL of the API. Defaults to the site's.
 * @param token A bearer token to send.
 * @param username A user to send by basic authentication.
 * @param password That user's password.
 * @param headers Further headers to send, such as an API key.
 * @param role The role to act as, with the session that SignedInAs would get. It replaces the token and the username.
 * @param csrfPath The path of a page or endpoint that gives a role its CSRF token. By default, the seeder looks in the
 *     cookies, in the pages of the sign-in, and at /login, / and /csrf.
 * @param idField The field of a response that holds the new resource's id. A dot reaches into an object.
 * @param timeout How long to wait for a response.
 */
@ConfigurationProperties("greenroom.api")
public record ApiProperties(
        @DefaultValue("") String url,
        @DefaultValue("") String token,
        @DefaultValue("") String username,
        @DefaultValue("") String password,
        @DefaultValue Map<String, String> headers,
        @DefaultValue("") String role,
        @DefaultValue("") String csrfPath,
        @DefaultValue("id") String idField,
        @DefaultValue("30s") Duration timeout) {

    @Override
    public String toString() {
        return "ApiProperties[" + Secrets.mask(url) + "]";
    }
}
