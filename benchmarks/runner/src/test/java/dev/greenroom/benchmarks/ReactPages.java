package dev.greenroom.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;

/** The application in {@code benchmarks/react-app} and its API, with the cache headers that are usual in production. */
final class ReactPages implements TimedSite.Pages {

    private static final String INDEX =
            "<!doctype html><meta charset=utf-8><link rel=icon href=data:,><div id=app></div><script type=module src=/app.js></script>";

    private static final String CUSTOMERS = IntStream.rangeClosed(1, 5)
            .mapToObj(number -> "{\"name\": \"Customer %d\", \"email\": \"%<d@example.com\"}".formatted(number))
            .collect(joining(",", "[", "]"));

    private final byte[] bundle = Files.readAllBytes(Path.of("../react-app/target/app.js"));

    ReactPages() throws IOException {}

    @Override
    public TimedSite.Reply answer(String path, byte[] posted) {
        return switch (path) {
            case "/app.js" -> new TimedSite.Reply("text/javascript", "max-age=31536000, immutable", bundle);
            case "/api/customers" ->
                new TimedSite.Reply(
                        "application/json", "no-store", posted.length == 0 ? CUSTOMERS.getBytes(UTF_8) : posted);
            default -> new TimedSite.Reply("text/html", "no-cache", INDEX.getBytes(UTF_8));
        };
    }
}
