package dev.greenroom.http.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.env.internal.session.RoleSessions;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.junit.jupiter.api.Test;

class RoleChannelTest {

    private static HttpResponse<String> send(HttpRequest request) {
        try {
            return HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString());
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Spring Security makes a session's token on first use, so two tests that share the session may each get one. The last counts. */
    @Test
    void readsThePageAgainIfItsTokenHasBeenReplacedMeanwhile() {
        AtomicInteger reads = new AtomicInteger();
        try (LoopbackServer server = new LoopbackServer()) {
            server.answer(request -> request.method().equals("GET")
                    ? new Reply(200, "<input name=_csrf value=csrf-of-read-" + reads.incrementAndGet() + ">")
                    : new Reply("csrf-of-read-2".equals(request.headers().getFirst("X-CSRF-TOKEN")) ? 201 : 403, ""));
            RoleSessions.Session session = new RoleSessions.Session(List.of(), List.of(), () -> {}, () -> {});
            RoleChannel channel = new RoleChannel(
                    "clerk",
                    role -> session,
                    session,
                    RoleChannelTest::send,
                    pages -> List.of(HttpRequest.newBuilder(URI.create(server.url() + "/login"))
                            .build()),
                    new AtomicReference<>(RoleChannel.TokenSource.COOKIE));

            HttpResponse<String> response = channel.exchange(HttpRequest.newBuilder(URI.create(server.url() + "/notes"))
                    .POST(HttpRequest.BodyPublishers.noBody())
                    .build());

            assertThat(response.statusCode()).isEqualTo(201);
            assertThat(server.log()).containsExactly("GET /login", "POST /notes", "GET /login", "POST /notes");
        }
    }
}
