package dev.greenroom.seed;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import org.springframework.beans.factory.annotation.Autowired;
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
    private final String role;

    @Autowired
    ApiSeeder(SeedingEnvironment environment) {
        this(environment, environment.api().defaultRole());
    }

    private ApiSeeder(SeedingEnvironment environment, String role) {
        this.environment = environment;
        this.role = role;
    }

    /**
     * Returns a seeder that posts and cleans up as a role, with the session that {@code @SignedInAs} would get and its CSRF
     * token. An empty role gives a seeder that uses the credentials of the settings, even if {@code greenroom.api.role} is set.
     *
     * <pre>{@code
     * api.signedInAs("admin").post("/api/products", Map.of("name", "Desk lamp"));
     * }</pre>
     *
     * @since 0.2.0
     */
    public ApiSeeder signedInAs(String role) {
        return new ApiSeeder(environment, role);
    }

    /**
     * Posts an object as JSON, or a string as it is. A request that may have had an effect is never repeated. It is undone by a DELETE of the response's
     * {@code Location} if that agrees with its id, and otherwise of {@code path/{id}}, if
     * something shows that the POST made it, such as the status 201.
     *
     * @throws ApiException if the status is not 2xx, or no response comes
     */
    public ApiReply post(String path, Object body) {
        return resource(path).post(body);
    }

    /** Describes a collection that needs its own id field, undo request, table or lookup, or that takes a form. */
    public ApiResource resource(String path) {
        return new ApiResource(
                environment, role, new ApiPost.Rules(path, environment.api().idField(), null, null, null));
    }
}
