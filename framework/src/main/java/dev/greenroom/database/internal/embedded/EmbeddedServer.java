package dev.greenroom.database.internal.embedded;

import dev.greenroom.database.internal.Database;
import dev.greenroom.support.internal.LabelledMessage;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.time.Duration;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;

/** The JVM's one embedded PostgreSQL. It outlives Spring's contexts, and stops after the last has closed. */
final class EmbeddedServer {

    private static final Logger log = LoggerFactory.getLogger(EmbeddedServer.class);
    private static @Nullable String url;
    private static boolean prepared;
    private static Runnable stopper = () -> {};

    private EmbeddedServer() {}

    static synchronized String url(Consumer<String> prepare) {
        String started = url();
        if (!prepared) {
            prepare.accept(started);
            prepared = true;
        }
        return started;
    }

    static synchronized void forgetPreparation() {
        prepared = false;
    }

    static synchronized @Nullable String startedUrl() {
        return url;
    }

    static synchronized boolean isAt(String address) {
        return url != null && url.startsWith(address + "?");
    }

    static synchronized String url() {
        if (url == null) {
            url = start();
        }
        return url;
    }

    private static String start() {
        // First, since the JVM may be ending while the server starts in the background.
        SpringApplication.getShutdownHandlers().add(EmbeddedServer::stopOnceStarted);
        try {
            ServerFolder folder = ServerFolder.create();
            EmbeddedPostgres server = startIn(folder);
            stopper = () -> stop(server, folder);
            // In the URL, the user overrides a spring.datasource.username that was meant for another server.
            return "jdbc:postgresql://127.0.0.1:" + server.getPort() + "/postgres?user=postgres";
        } catch (IOException | IllegalStateException e) {
            throw LabelledMessage.of("The embedded PostgreSQL did not start")
                    .line("Cause", e.getMessage())
                    .action(StartAdvice.of(System.getProperty("os.name"), System.getProperty("os.arch")))
                    .asIllegalState(e);
        }
    }

    private static EmbeddedPostgres startIn(ServerFolder folder) throws IOException {
        ProcessBuilder.Redirect toLog =
                ProcessBuilder.Redirect.appendTo(folder.log().toFile());
        EmbeddedPostgres.Builder server = EmbeddedPostgres.builder()
                .setDataDirectory(folder.data())
                .setCleanDataDirectory(false)
                .setRegisterShutdownHook(false)
                .setLocaleConfig("locale", "C")
                .setServerConfig("listen_addresses", "127.0.0.1")
                .setServerConfig("cluster_name", Database.newEmbeddedClusterName())
                .setPGStartupWait(Duration.ofMinutes(1))
                .setOutputRedirector(toLog)
                .setErrorRedirector(toLog);
        InitdbTemplate template = InitdbTemplate.forBinaries();
        try {
            if (!template.copyTo(folder.data())) {
                server.setDataDirectoryCustomizer(data -> template.keep(data.toPath()));
            }
            return server.start();
        } catch (IOException | IllegalStateException e) {
            template.discard(folder.data()); // so that the next run starts from nothing
            throw e;
        }
    }

    private static synchronized void stopOnceStarted() {
        stopper.run();
        stopper = () -> {};
    }

    private static void stop(EmbeddedPostgres server, ServerFolder folder) {
        try (folder) {
            server.close();
        } catch (IOException e) {
            log.warn("Could not stop the embedded PostgreSQL; the next run will", e);
        }
    }
}
