package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Serves a site to which each test posts once, and notes when. That times every contender with the same clock. */
final class TimedSite implements AutoCloseable {

    record Reply(String type, String caching, byte[] body) {}

    interface Pages {
        Reply answer(String path, byte[] posted);
    }

    private final HttpServer server;
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final Queue<Long> posts = new ConcurrentLinkedQueue<>();

    TimedSite(Pages pages) throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true"); // else each answer waits 40 ms for an acknowledgement
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> answer(exchange, pages));
        server.setExecutor(threads);
        server.start();
    }

    private void answer(HttpExchange exchange, Pages pages) throws IOException {
        try (exchange) {
            if (exchange.getRequestMethod().equals("POST")) {
                posts.add(System.nanoTime());
            }
            Reply reply = pages.answer(
                    exchange.getRequestURI().getPath(),
                    exchange.getRequestBody().readAllBytes());
            exchange.getResponseHeaders().add("Content-Type", reply.type());
            exchange.getResponseHeaders().add("Cache-Control", reply.caching());
            exchange.sendResponseHeaders(200, reply.body().length);
            exchange.getResponseBody().write(reply.body());
        }
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The milliseconds from one post to the next since the last call, without the first tenth. It fails unless so many came. */
    double takePace(int expected) {
        List<Long> times = List.copyOf(posts);
        posts.clear();
        assertThat(times).hasSize(expected);
        int first = expected / 10;
        return (times.get(expected - 1) - times.get(first)) / 1e6 / (expected - 1 - first);
    }

    @Override
    public void close() {
        server.stop(0);
        threads.shutdown();
    }
}
