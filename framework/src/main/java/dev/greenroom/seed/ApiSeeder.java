package dev.greenroom.seed;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import org.springframework.context.annotation.Lazy;

/**
 * A bean that creates resources through the application's JSON API. They are deleted after the test.
 *
 * <pre>{@code
 * String id = api.post("/api/products", Map.of("name", "Desk lamp")).id();
 * }</pre>
 */
@Lazy
public final class ApiSeeder {

    private final SeedingEnvironment environment;

    ApiSeeder(SeedingEnvironment environment) {
        this.environment = environment;
    }

    /**
     * Posts an object as JSON, or a string as it is. The request is never repeated. It is undone by a DELETE of the response's
     * {@code Location} if that agrees with its id, and otherwise of {@code path/{id}}.
     *
     * @throws ApiException if the status is not 2xx, or no response comes
     */
    public ApiReply post(String path, Object body) {
        return resource(path).post(body);
    }

    /** Describes a collection that needs its own id field, undo request, table or lookup, or that takes a form. */
    public ApiResource resource(String path) {
        return new ApiResource(
                environment, new ApiPost.Rules(path, environment.api().idField(), null, null, null));
    }
}
