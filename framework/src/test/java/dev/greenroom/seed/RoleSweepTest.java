package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cli.Main;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a killed run leaves of a resource that a role made. The role's session comes from a storage state file. */
class RoleSweepTest {

    private static final String SESSION = "session-of-the-admin";
    private static final String TOKEN = "token-of-the-admin";

    @TempDir
    Path folder;

    private final Set<String> notes = ConcurrentHashMap.newKeySet();
    private final AtomicInteger ids = new AtomicInteger();

    @GreenroomTest
    static class SeedingTestCase {

        @Test
        void seeds(ApiSeeder api) throws InterruptedException {
            System.out.println("seeded " + api.post("/notes", "{}").id());
            new CountDownLatch(Integer.getInteger("hang", 0)).await();
        }
    }

    /** Like many an API, it hides from strangers that a note exists. */
    private Reply answer(LoopbackServer.Request request) {
        if (!("SID=" + SESSION).equals(request.headers().getFirst("Cookie"))
                || request.headers().containsKey("Authorization")) {
            return new Reply(404, "");
        }
        if (request.method().equals("GET")) {
            return new Reply(
                    200,
                    request.target().equals("/token") ? "{\"headerName\":\"X-Own\",\"token\":\"" + TOKEN + "\"}" : "");
        }
        if (!TOKEN.equals(request.headers().getFirst("X-Own"))) {
            return new Reply(403, "");
        }
        if (request.method().equals("POST")) {
            notes.add("/notes/" + ids.incrementAndGet());
            return new Reply(201, "{\"id\":" + ids + "}");
        }
        return new Reply(notes.remove(request.target()) ? 204 : 404, "");
    }

    @Test
    void onlyARunWithThatRoleSweepsItAndNoSessionIsStored() throws IOException {
        Files.writeString(
                folder.resolve("admin.json"),
                "{\"cookies\":[{\"name\":\"SID\",\"value\":\"" + SESSION
                        + "\",\"domain\":\"127.0.0.1\",\"path\":\"/\"}]}");
        try (LoopbackServer api = new LoopbackServer().answer(this::answer)) {
            Files.writeString(Files.createDirectory(folder.resolve("config")).resolve("application.yml"), """
                    greenroom:
                      base-url: %s
                      api: {role: admin, csrf-path: /token, token: of-somebody-else}
                      sign-in.storage-state: "{role}.json"
                    """.formatted(
                            api.url()));
            String home = "GREENROOM_HOME=" + folder;
            try (Fork killed = Fork.start(folder, SeedingTestCase.class, home, "-Dhang=1")) {
                killed.awaitOutput("seeded 1");
            }
            assertThat(journals()).contains("\"role\":\"admin\"").doesNotContain(SESSION, TOKEN);

            try (Fork sweep = Fork.start(folder, List.of(Main.class.getName(), "sweep"), home)) {
                assertThat(sweep.fails())
                        .contains(
                                "it was made as the role \"admin\"",
                                "run any test that seeds through the API as that role");
            }
            assertThat(notes).containsExactly("/notes/1");

            try (Fork next = Fork.start(folder, SeedingTestCase.class, home)) {
                assertThat(next.passes()).contains("Removed /notes/1").doesNotContain("Older data", SESSION, TOKEN);
            }
            assertThat(notes).isEmpty();
        }
    }

    private String journals() throws IOException {
        StringBuilder all = new StringBuilder();
        try (Stream<Path> files = Files.list(folder.resolve("ledger/api"))) {
            for (Path file : files.toList()) {
                all.append(Files.readString(file));
            }
        }
        return all.toString();
    }
}
