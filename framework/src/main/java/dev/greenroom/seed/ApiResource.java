package dev.greenroom.seed;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.UndoRequest;

/** A collection of the API, and how to undo a POST to it. It is immutable, so one can be kept in a field. */
public final class ApiResource {

    private final SeedingEnvironment environment;
    private final ApiPost.Rules rules;

    ApiResource(SeedingEnvironment environment, ApiPost.Rules rules) {
        this.environment = environment;
        this.rules = rules;
    }

    /** Names the field of the reply that holds the id. A dot reaches into an object, as in {@code data.key}. */
    public ApiResource idField(String field) {
        return new ApiResource(
                environment, new ApiPost.Rules(rules.path(), field, rules.undo(), rules.table(), rules.lookup()));
    }

    /** Gives the undo request, with fields of the reply in braces: {@code POST /api/users/{id}/archive}. */
    public ApiResource undo(String request) {
        return new ApiResource(
                environment,
                new ApiPost.Rules(
                        rules.path(), rules.idField(), UndoRequest.parse(request), rules.table(), rules.lookup()));
    }

    /**
     * Names the table behind the resource, whose primary key is the id. Where the environment has a database, what the
     * application created under the row goes too, and so does the row if the API keeps it or has no undo.
     */
    public ApiResource table(String table) {
        return new ApiResource(
                environment, new ApiPost.Rules(rules.path(), rules.idField(), rules.undo(), table, rules.lookup()));
    }

    /**
     * Gives a GET that finds the resource if the reply never comes, with fields of the request's body in braces:
     * {@code /api/products?sku={sku}}. It must answer with that one resource, an empty list or 404.
     */
    public ApiResource lookup(String path) {
        return new ApiResource(
                environment, new ApiPost.Rules(rules.path(), rules.idField(), rules.undo(), rules.table(), path));
    }

    /** As {@link ApiSeeder#post}. */
    public ApiReply post(Object body) {
        return new ApiPost(
                        environment,
                        rules,
                        body instanceof String text ? text : environment.json().writeValueAsString(body))
                .send();
    }
}
