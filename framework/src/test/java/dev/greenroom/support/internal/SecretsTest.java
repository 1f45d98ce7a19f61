package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The secrets are passed in, because one that is registered would stay masked for the other tests of this JVM. */
class SecretsTest {

    private static String mask(String text, String secret) {
        return Secrets.maskKnown(text, List.of(secret));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "plüm pie&\"ice\"/1",
                "pl%C3%BCm+pie%26%22ice%22%2F1",
                "pl%c3%bcm%20pie&%22ice%22/1",
                "pl%25C3%25BCm%2Bpie%2526%2522ice%2522%252F1",
                "pl\\u00fcm pie\\u0026\\\"ice\\\"\\/1",
                "plüm pie&\\\\\\\"ice\\\\\\\"/1",
                "pl&uuml;m pie&amp;&quot;ice&#34;&#x2F;1"
            })
    void findsASecretHoweverItIsEscaped(String written) {
        assertThat(mask("<" + written + ">", "plüm pie&\"ice\"/1")).isEqualTo("<****>");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "a:", "al:", "ali:"})
    void findsASecretAnywhereInBase64(String before) {
        byte[] login = (before + "quince??>>jelly").getBytes(UTF_8);
        for (Base64.Encoder encoder : List.of(Base64.getEncoder(), Base64.getUrlEncoder())) {
            assertThat(mask(encoder.encodeToString(login), "quince??>>jelly")).matches(".{0,6}\\*{4}.?={0,2}");
        }
    }

    @Test
    void copesWithALongSecretAndWithANearMissOfIt() {
        for (String secret : List.of("a-b_".repeat(100), "abc/".repeat(5_000))) {
            assertThat(mask(secret + "x " + secret + "y", secret + "y")).isEqualTo(secret + "x ****");
        }
    }

    @Test
    void keepsTheLengthOfBytes() {
        assertThat(Secrets.maskKnown("\0\7plüm-pie\1".getBytes(UTF_8), List.of("plüm-pie")))
                .isEqualTo("\0\7*********\1".getBytes(UTF_8));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            petclinic | at org.springframework.samples.petclinic.owner.OwnerController.show(OwnerController.java:9)
            petclinic | INFO o.s.s.petclinic.Owner : started
            petclinic | -Dtest=petclinic.OwnerIT#opens
            Petclinic | PetclinicIT.opens(PetclinicIT.java:3)
            petclinic | GET http://localhost:8080/petclinic/owners
            petclinic | POST /petclinic/owners answered 500
            greenroom | no beans in dev.greenroom.support.
            greenroom | dev/greenroom/GreenroomTest.class
            """)
    void leavesClassNamesAndContextPathsWhole(String secret, String text) {
        assertThat(mask(text, secret)).isEqualTo(text);
    }

    @ParameterizedTest
    @ValueSource(strings = {"petclinic", "pet-clinic2"})
    void leavesThePathOfAFolderWhole(String secret, @TempDir Path home) throws IOException {
        Path report = Files.createDirectories(home.resolve("My Work/spring-" + secret))
                .resolve("target/index.html");

        assertThat(mask("Report: " + report + " for " + secret, secret)).isEqualTo("Report: " + report + " for ****");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            petclinic   | refused %s.
            petclinic   | It is %s.Try again
            petclinic   | log in as admin/%s
            petclinic   | GET /api/reset/%s/confirm
            petclinic   | GET /owners?pw=%s&next=/home
            petclinic   | Password%sShow
            k3y-9f2-77a | GET /%s/feed
            k3y9f277a   | a.b.%s.OwnerIT
            """)
    void masksTheSameWordsElsewhere(String secret, String text) {
        assertThat(mask(text.formatted(secret), secret)).isEqualTo(text.formatted("****"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            B8ABA99A634919619C8B9DEA | Page: http://localhost:8080/owners/11;jsessionid=%s
            node01x2y3z.node0        | GET /owners;JSESSIONID=%s?name=Lee answered 200
            Zk-9_q!1843!NONE         | <link href="/site.css;jsessionid=%s">
            0000aB9:1c2d             | {"line":"at /cart;jsessionid=%s\\nnext"}
            """)
    void masksASessionIdThatTheServerPutInAUrl(String id, String text) {
        assertThat(Secrets.mask(text.formatted(id))).isEqualTo(text.formatted("****"));
    }

    @Test
    void masksATokenThatNamesAFile(@TempDir Path folder) throws IOException {
        Path download = Files.createFile(folder.resolve("k3y-9f2-77a.pdf"));

        assertThat(mask(download.toString(), "k3y-9f2-77a")).endsWith("****.pdf");
    }
}
