package dev.greenroom.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.springframework.web.util.HtmlUtils;

/** Serves a small form, and notes when each one is sent. That times the tests of every contender with the same clock. */
final class FormSite implements AutoCloseable {

    private static final String HEAD = "<!doctype html><link rel=icon href=data:,>";
    private static final String FORM =
            "<form method=post><label>Name <input name=name></label><label>E-mail address <input name=email></label><button>Send</button></form>";

    private final HttpServer server;
    private final Queue<Long> sent = new ConcurrentLinkedQueue<>();

    FormSite() throws IOException {
        System.setProperty("sun.net.httpserver.nodelay", "true"); // else each answer waits 40 ms for an acknowledgement
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/form", this::answer);
        server.start();
    }

    private void answer(HttpExchange exchange) throws IOException {
        String page = FORM;
        if (exchange.getRequestMethod().equals("POST")) {
            sent.add(System.nanoTime());
            String name = new String(exchange.getRequestBody().readAllBytes(), UTF_8).split("[=&]")[1];
            page = "<h1>Thank you, " + HtmlUtils.htmlEscape(URLDecoder.decode(name, UTF_8)) + "</h1>";
        }
        byte[] body = (HEAD + page).getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", "text/html");
        exchange.sendResponseHeaders(200, body.length);
        exchange.getResponseBody().write(body);
        exchange.close();
    }

    String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort();
    }

    /** The milliseconds from one form to the next since the last call, without the first tenth. It fails unless so many came. */
    double takePace(int expected) {
        List<Long> times = List.copyOf(sent);
        sent.clear();
        assertThat(times).hasSize(expected);
        int first = expected / 10;
        return (times.get(expected - 1) - times.get(first)) / 1e6 / (expected - 1 - first);
    }

    @Override
    public void close() {
        server.stop(0);
    }
}
