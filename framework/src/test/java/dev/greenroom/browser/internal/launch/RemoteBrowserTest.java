package dev.greenroom.browser.internal.launch;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.cli.Main;
import dev.greenroom.support.Fork;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.web.servlet.ServletRegistrationBean;
import org.springframework.context.annotation.Bean;

/** Each browser is started so that its "localhost" leads nowhere, as it would on another machine. */
class RemoteBrowserTest {

    private static final String ELSEWHERE = "--host-resolver-rules=MAP localhost ~NOTFOUND";

    @TempDir
    Path folder;

    private final List<Fork> servers = new ArrayList<>();
    private final String chromium = SystemBrowsers.find(Engine.CHROMIUM, true, System.getenv())
            .map(Path::toString)
            .orElse("");

    @GreenroomTest(classes = VisitTestCase.Application.class, properties = "server.address=127.0.0.1")
    static class VisitTestCase {
        @ImportAutoConfiguration(TomcatServletWebServerAutoConfiguration.class)
        static class Application {
            @Bean
            ServletRegistrationBean<HttpServlet> home() {
                return new ServletRegistrationBean<>(
                        new HttpServlet() {
                            @Override
                            protected void doGet(HttpServletRequest request, HttpServletResponse response)
                                    throws IOException {
                                response.getWriter().print("reached");
                            }
                        },
                        "/");
            }
        }

        @RepeatedTest(2)
        void reachesTheApplication(Page page) {
            assertThat(page.navigate("/").text()).isEqualTo("reached");
            assertThat(page.evaluate("localStorage.visits = +(localStorage.visits ?? 0) + 1"))
                    .isEqualTo(1);
            assertThat(ProcessHandle.current().descendants())
                    .as("only the driver")
                    .hasSize(1);
        }
    }

    @BeforeEach
    void needsASystemBrowser() {
        Assumptions.assumeFalse(chromium.isEmpty(), "no Chromium on the PATH to serve");
    }

    @AfterEach
    void stopServers() {
        for (Fork server : servers) {
            List<ProcessHandle> children = server.handle().descendants().toList();
            server.kill();
            children.forEach(ProcessHandle::destroyForcibly);
        }
    }

    private String serve(Fork server, String announcement) {
        servers.add(server);
        return server.awaitOutput(announcement).output();
    }

    private static int freePort() throws IOException {
        try (ServerSocket socket = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            return socket.getLocalPort();
        }
    }

    private Fork visit(String... settings) throws IOException {
        return Fork.start(folder, VisitTestCase.class, settings);
    }

    @Test
    void aPlaywrightServerTunnelsToLocalhost() throws IOException {
        int port = freePort();
        String server = "-Dgreenroom.browser.server=ws://127.0.0.1:" + port + "/?token=server-secret";
        assertThat(visit(server).fails())
                .contains("Cannot connect to the remote browser at ws://127.0.0.1")
                .doesNotContain("server-secret");
        serve(
                Fork.command(
                        folder,
                        Map.of(),
                        PlaywrightDriver.command(List.of(
                                        "run-server",
                                        "--unsafe",
                                        "--host",
                                        "127.0.0.1",
                                        "--port",
                                        String.valueOf(port)))
                                .command()),
                "Listening on");

        visit(server, "-Dgreenroom.browser.executable=" + chromium, "-Dgreenroom.browser.args[0]=" + ELSEWHERE)
                .passes();
    }

    @Test
    void aCdpEndpointIsToldTheApplicationsHost() throws IOException {
        int port = freePort();
        serve(
                Fork.command(
                        folder,
                        Map.of(),
                        List.of(
                                chromium,
                                "--headless",
                                "--no-sandbox",
                                "--disable-background-networking",
                                ELSEWHERE,
                                "--user-data-dir=" + folder,
                                "--remote-debugging-port=" + port)),
                "DevTools listening");
        String cdp = "-Dgreenroom.browser.cdp=http://127.0.0.1:" + port;

        assertThat(visit(cdp).fails()).contains("ERR_NAME_NOT_RESOLVED");
        visit(cdp, "-Dgreenroom.application-host=127.0.0.1").passes();
    }

    @Test
    @EnabledIfSystemProperty(named = "test.programs", matches = ".*chromedriver.*")
    void aSeleniumGridIsToldTheApplicationsHost() throws IOException {
        int port = freePort();
        String driver = SystemBrowsers.onPath(Stream.of("chromedriver"), System.getenv())
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow()
                .toString();
        serve(
                Fork.start(
                        folder,
                        List.of(
                                "org.openqa.selenium.grid.Main",
                                "standalone",
                                "--host",
                                "127.0.0.1",
                                "--port",
                                String.valueOf(port),
                                "--tracing",
                                "false",
                                "--detect-drivers",
                                "false",
                                "--driver-configuration",
                                "display-name=chrome",
                                "webdriver-executable=" + driver,
                                "stereotype={\"browserName\":\"chrome\"}"),
                        "SE_OFFLINE=true",
                        "SE_AVOID_STATS=true",
                        "-Dwebdriver.chrome.driver=" + driver),
                "Started Selenium Standalone");

        visit(
                        "-Dgreenroom.browser.grid=http://127.0.0.1:" + port,
                        "-Dgreenroom.browser.args[0]=" + ELSEWHERE,
                        "-Dgreenroom.application-host=127.0.0.1")
                .passes();
    }

    @Test
    void theCommandLinePassesOnToPlaywright() throws IOException {
        assertThat(Fork.start(folder, List.of(Main.class.getName(), "install", "--dry-run", "firefox"))
                        .passes())
                .contains("Install location");
        assertThat(Fork.start(folder, List.of(Main.class.getName(), "show-trace", "--help"))
                        .passes())
                .contains("show-trace [options]");
        assertThat(Fork.start(folder, List.of(Main.class.getName(), "codegen", "--nonsense"))
                        .fails())
                .contains("playwright codegen failed");
    }
}
