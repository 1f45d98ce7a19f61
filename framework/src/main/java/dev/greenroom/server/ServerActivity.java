package dev.greenroom.server;

import java.util.List;

/**
 * A bean that lists the requests that the application served for the running test, and the SQL that they ran. The requests of parallel
 * tests and of a shared sign-in are not among them.
 *
 * <pre>{@code
 * @Test
 * void theCatalogueNeedsFewQueries(CataloguePage catalogue, ServerActivity server) {
 *     catalogue.navigate();
 *     assertThat(server.queries()).hasSizeLessThan(5);
 * }
 * }</pre>
 *
 * <p>It needs an application that runs in the test's JVM. Only Greenroom implements this interface.
 *
 * @since 0.2.0
 */
public interface ServerActivity {

    /**
     * Returns the requests so far, oldest first. They include those for static files, and those of the API seeder.
     *
     * @throws IllegalStateException if the test has caused more requests or statements than Greenroom keeps
     */
    List<Request> requests();

    /** Returns the SQL statements of all those requests. */
    default List<Query> queries() {
        return requests().stream()
                .flatMap(request -> request.queries().stream())
                .toList();
    }

    /** One request, as it stood when {@link #requests} was called. */
    interface Request {

        /** Returns the HTTP method, such as {@code GET}. */
        String method();

        /** Returns the path as it was sent, with any context path and without the query string. */
        String path();

        /** Returns the status of the response, or 0 if there is none yet. */
        int status();

        /** Returns the statements that ran for this request and for the tasks that it started, oldest first. */
        List<Query> queries();
    }

    /** One execution of an SQL statement or of a batch, whether it read, wrote or failed. */
    interface Query {

        /** Returns the statement as the application passed it to JDBC, with its placeholders. */
        String sql();
    }
}
