package dev.greenroom.seed;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import org.springframework.context.annotation.Lazy;

/** A bean that creates resources through the application's JSON API, and has them removed after the test. */
@Lazy
public final class ApiSeeder {

    private final SeedingEnvironment environment;

    ApiSeeder(SeedingEnvironment environment) {
        this.environment = environment;
    }

    /**
     * Posts an object as JSON, or a string as it is. It is undone by a DELETE of the reply's {@code Location}, else of
     * {@code path/{id}}. A reply other than 2xx throws, and the request is never repeated.
     */
    public ApiReply post(String path, Object body) {
        return resource(path).post(body);
    }

    /** Describes a collection that needs more than {@link #post} assumes. */
    public ApiResource resource(String path) {
        return new ApiResource(
                environment, new ApiPost.Rules(path, environment.api().idField(), null, null, null));
    }
}
