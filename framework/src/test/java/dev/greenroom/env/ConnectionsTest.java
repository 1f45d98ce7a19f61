package dev.greenroom.env;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.env.internal.connection.Connections;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.support.Cases;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackProxy;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import dev.greenroom.support.TestCertificates;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.HttpStatus;
import org.springframework.mock.env.MockEnvironment;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.web.bind.annotation.DeleteMapping;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.bind.annotation.RestController;

/** The browser, Playwright's API client and the seeder each have a TLS stack of their own, and all must agree. */
class ConnectionsTest {

    @TempDir
    static Path folder;

    private static TestCertificates certificates;

    @BeforeAll
    static void makeCertificates() throws IOException {
        certificates = new TestCertificates(folder)
                .add("authority", "-ext", "bc:c")
                .add("site", "-signer", "authority", "-ext", "san=dns:localhost")
                .add("sso", "-signer", "authority", "-ext", "san=dns:sso.localhost")
                .add("stranger", "-ext", "bc:c", "-ext", "san=dns:localhost")
                .add("application", "-signer", "stranger", "-ext", "san=dns:shop.invalid");
    }

    private static Reply answer(LoopbackServer.Request request) {
        return request.method().equals("POST")
                ? new Reply(201, "{\"id\":7}")
                : new Reply(200, "here", "Content-Type", "text/plain");
    }

    private static String urlOf(LoopbackServer server) {
        return server.url().replace("127.0.0.1", "localhost");
    }

    private static void assertReached(String url, Page page, ApiSeeder api) {
        assertThat(page.navigate(url + "/notes").text()).isEqualTo("here");
        assertThat(page.request().get(url + "/notes").text()).isEqualTo("here");
        assertThat(api.post(url + "/notes", "{}").id()).isEqualTo("7");
    }

    private static void assertRefused(String url, String browsersError, Page page, ApiSeeder api) {
        assertThatException()
                .isThrownBy(() -> page.context().newPage().navigate(url))
                .withMessageContaining(browsersError);
        assertThatException().isThrownBy(() -> page.request().get(url)).withMessageContaining("certificate");
        assertThatException()
                .isThrownBy(() -> api.post(url + "/notes", "{}"))
                .withMessageContaining("add it to greenroom.connection.ca-certificates");
    }

    @GreenroomTest(classes = OwnCertificateTestCase.Notes.class)
    static class OwnCertificateTestCase {

        static final List<String> DELETED = new CopyOnWriteArrayList<>();

        @Configuration
        @EnableAutoConfiguration(
                excludeName = "org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration")
        @RestController
        static class Notes {

            @GetMapping("/notes")
            String list() {
                return "here";
            }

            @PostMapping("/notes")
            @ResponseStatus(HttpStatus.CREATED)
            Map<String, Integer> add() {
                return Map.of("id", 7);
            }

            @DeleteMapping("/notes/{id}")
            void delete(@PathVariable String id) {
                DELETED.add(id);
            }
        }

        @DynamicPropertySource
        static void serveHttps(DynamicPropertyRegistry settings) throws Exception {
            String keys = certificates.keyStoreOf("application").toString();
            settings.add("server.ssl.key-store", () -> keys);
            settings.add("server.ssl.key-store-password", () -> TestCertificates.PASSWORD);
        }

        @Test
        void visits(Page page, ApiSeeder api, APIRequestContext request, SiteUrls site) throws Exception {
            assertThat(site.baseUrl()).startsWith("https://localhost:");
            assertReached(site.baseUrl(), page, api);
            assertThat(request.get("/notes").text()).isEqualTo("here");
            try (LoopbackServer issuer = certificates.serveAs("stranger")) {
                assertRefused(urlOf(issuer), "ERR_CERT_AUTHORITY_INVALID", page, api);
                assertThat(issuer.log()).isEmpty();
            }
        }
    }

    @Test
    void theStartedApplicationIsTrustedWhateverItsCertificateSaysAndNoOtherSiteIs() {
        Cases.run(OwnCertificateTestCase.class).assertPassed(1);

        assertThat(OwnCertificateTestCase.DELETED).containsExactly("7");
    }

    @GreenroomTest
    static class CompanyTestCase {

        @Test
        void visits(Page page, ApiSeeder api, SiteUrls site) {
            String sso = System.getProperty("sso");

            assertReached(site.baseUrl(), page, api);
            assertReached(sso.replace("//", "//sso."), page, api);
            assertRefused(sso, "ERR_ABORTED", page, api);
            assertRefused(System.getProperty("stranger"), "ERR_ABORTED", page, api);
        }
    }

    /** In a JVM of its own, because Java decides once whether a proxy may have its password. */
    @Test
    void aPrivateAuthorityAndAProxyServeEveryClient() throws Exception {
        try (LoopbackProxy proxy = LoopbackProxy.start();
                LoopbackServer site = certificates.serveAs("site").answer(ConnectionsTest::answer);
                LoopbackServer sso = certificates.serveAs("sso").answer(ConnectionsTest::answer);
                LoopbackServer stranger = certificates.serveAs("stranger");
                Fork run = Fork.start(
                        folder,
                        CompanyTestCase.class,
                        "-Dgreenroom.base-url=" + urlOf(site),
                        "-Dgreenroom.connection.ca-certificates=" + certificates.certificateOf("authority"),
                        "-Dgreenroom.connection.proxy=" + proxy.url(),
                        "-Dsso=" + urlOf(sso),
                        "-Dstranger=" + urlOf(stranger))) {
            assertThat(run.passes())
                    .contains("The certificate of " + urlOf(stranger) + " is not trusted")
                    .doesNotContain("sesame");

            assertThat(site.log()).containsSubsequence("GET /notes", "GET /notes", "POST /notes", "DELETE /notes/7");
            assertThat(site.requests()).noneMatch(request -> request.headers().containsKey("Proxy-Authorization"));
            assertThat(stranger.log()).isEmpty();
            // The check of the certificate, and then each of the three clients.
            assertThat(proxy.tunnels()).filteredOn(urlOf(site)::endsWith).hasSizeGreaterThanOrEqualTo(4);
        }
    }

    @GreenroomTest
    static class ProxiedTestCase {

        /** It plays the site too. A proxy is asked for a whole URL, and a site for a path. */
        static final LoopbackServer PROXY = new LoopbackServer();

        @DynamicPropertySource
        static void useProxy(DynamicPropertyRegistry settings) {
            settings.add("greenroom.base-url", PROXY::url);
            settings.add("greenroom.connection.proxy", () -> PROXY.url().replace("//", "//gate:open-sesame@"));
        }

        @Test
        void visits(Page page, ApiSeeder api) {
            page.navigate("/notes");
            api.post("/notes", "{}");
        }
    }

    @GreenroomTest(properties = "greenroom.connection.proxy-bypass=localhost")
    static class BypassTestCase extends ProxiedTestCase {}

    @Test
    void aBypassedHostIsReachedDirectlyAndGetsNoPassword() {
        try (LoopbackServer proxy = ProxiedTestCase.PROXY.answer(ConnectionsTest::answer)) {
            Cases.run(ProxiedTestCase.class).assertPassed(1);
            assertThat(proxy.log()).contains("GET " + proxy.url() + "/notes", "POST " + proxy.url() + "/notes");

            proxy.requests().clear();
            Cases.run(BypassTestCase.class).assertPassed(1);
            assertThat(proxy.log()).contains("GET /notes", "POST /notes");
            assertThat(proxy.requests()).noneMatch(request -> request.headers().containsKey("Proxy-Authorization"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "proxy, socks5://127.0.0.1:1, greenroom.connection.proxy is not an http:// URL",
        "proxy, http://127.0.0.1:1/path, The proxy URL is malformed",
        "ca-certificates, missing.pem, Cannot read a certificate from missing.pem",
        "ca-certificates, classpath:logback-test.xml, Cannot read a certificate from classpath:logback-test.xml"
    })
    void aWrongSettingIsNamed(String setting, String value, String message) {
        Connections connections =
                new Connections(new MockEnvironment().withProperty("greenroom.connection." + setting, value));

        assertThatException().isThrownBy(connections::prepare).withMessageStartingWith(message);
    }
}
