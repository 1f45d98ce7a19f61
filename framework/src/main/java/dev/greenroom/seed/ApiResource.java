package dev.greenroom.seed;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.UndoRequest;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.JsonFields;
import java.net.URLEncoder;
import java.util.Collection;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A collection of the API, and how to undo a POST to it. It is immutable, so you can keep one in a field.
 *
 * <pre>{@code
 * ApiResource users = api.resource("/api/users").undo("POST /api/users/{id}/archive").lookup("/api/users?email={email}");
 * String id = users.post(Map.of("email", fake.email())).id();
 * }</pre>
 */
public final class ApiResource {

    private final SeedingEnvironment environment;
    private final String role;
    private final ApiPost.Rules rules;

    ApiResource(SeedingEnvironment environment, String role, ApiPost.Rules rules) {
        this.role = role;
        this.environment = environment;
        this.rules = rules;
    }

    /** Names the field of the response that holds the id. A dot reaches into an object, as in {@code data.key}. */
    public ApiResource idField(String field) {
        return new ApiResource(
                environment, role, new ApiPost.Rules(rules.path(), field, rules.undo(), rules.table(), rules.lookup()));
    }

    /**
     * Sets the undo request, with fields of the response in braces: {@code POST /api/users/{id}/archive}. If the response has no id,
     * the last segment of its {@code Location} is used for it.
     */
    public ApiResource undo(String request) {
        return with(UndoRequest.parse(request, null));
    }

    /**
     * Sets an undo request that has a JSON body. The body is an object, or a string that is JSON already. A value in it that is one
     * field in braces, such as {@code "{id}"}, is replaced by that field of the response.
     *
     * @since 0.2.0
     */
    public ApiResource undo(String request, Object body) {
        return with(UndoRequest.parse(request, jsonOf(body)));
    }

    private ApiResource with(UndoRequest undo) {
        return new ApiResource(
                environment,
                role,
                new ApiPost.Rules(rules.path(), rules.idField(), undo, rules.table(), rules.lookup()));
    }

    /**
     * Names the table that stores the resource, whose primary key is the id. If the environment has a database, cleanup also deletes
     * the rows that the application created under that row, and the row itself if the API keeps it or cannot delete it.
     */
    public ApiResource table(String table) {
        return new ApiResource(
                environment,
                role,
                new ApiPost.Rules(rules.path(), rules.idField(), rules.undo(), table, rules.lookup()));
    }

    /**
     * Sets a GET that finds the resource, with fields of the request's body in braces: {@code /api/products?sku={sku}}. It shows whether
     * the resource existed before, and finds it if the response does not name it. It must return that one resource, none, or 404.
     */
    public ApiResource lookup(String path) {
        return new ApiResource(
                environment, role, new ApiPost.Rules(rules.path(), rules.idField(), rules.undo(), rules.table(), path));
    }

    /** Posts JSON, as {@link ApiSeeder#post} does. */
    public ApiReply post(Object body) {
        String json = jsonOf(body);
        return ApiPost.send(environment, role, rules, new ApiPost.Body(ApiClient.JSON, json, JsonFields.parse(json)));
    }

    /**
     * Posts a URL-encoded form. A value that is a collection repeats its field, and a null one is left out. A 302 or 303 redirect
     * counts as success, and is not followed.
     *
     * @since 0.2.0
     */
    public ApiReply postForm(Map<String, ?> fields) {
        StringJoiner form = new StringJoiner("&");
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        fields.forEach((name, given) -> (given instanceof Collection<?> several ? several.stream() : Stream.of(given))
                .filter(Objects::nonNull)
                .forEach(value -> {
                    form.add(URLEncoder.encode(name, UTF_8) + "=" + URLEncoder.encode(value.toString(), UTF_8));
                    json.put(name, value.toString());
                }));
        return ApiPost.send(environment, role, rules, new ApiPost.Body(ApiClient.FORM, form.toString(), json));
    }

    private String jsonOf(Object body) {
        return body instanceof String text ? text : environment.json().write(body);
    }
}
