package dev.greenroom.auth.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatException;

import dev.greenroom.env.internal.SiteUrls;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.mock.env.MockEnvironment;
import tools.jackson.databind.json.JsonMapper;

class CredentialsTest {

    private static String state(String cookie, boolean httpOnly, String stored) {
        String[] parts = cookie.split("=", 2);
        return JsonMapper.shared()
                .writeValueAsString(Map.of(
                        "cookies", List.of(Map.of("name", parts[0], "value", parts[1], "httpOnly", httpOnly)),
                        "origins",
                                List.of(Map.of(
                                        "origin",
                                        "http://localhost:3000",
                                        "localStorage",
                                        List.of(Map.of("name", "refreshToken", "value", stored))))));
    }

    @ParameterizedTest
    @CsvSource({
        "JSESSIONID=A1, true, true",
        "shop=4f1c2a9be07d, true, true",
        "access_token=abc, false, true",
        "notice=1, true, false",
        "session_seen=true, false, false",
        "sidebar=collapsed, false, false",
        "XSRF-TOKEN=4f1c2a9be07d, false, false",
        "oauth_state=4f1c2a9be07d, true, false",
        "__cf_bm=4f1c2a9be07d, true, false"
    })
    void tellsACredentialFromOtherCookies(String cookie, boolean httpOnly, boolean credential) {
        assertThat(Credentials.in(state(cookie, httpOnly, "one")).cookies()).hasSize(credential ? 1 : 0);
    }

    @Test
    void noticesARefreshTokenThatRotatesInLocalStorage() {
        Credentials saved = Credentials.in(state("theme=dark", false, "one"));

        assertThat(saved.areReplacedIn(state("theme=light", false, "one"))).isFalse();
        assertThat(saved.areReplacedIn(state("theme=dark", false, "two"))).isTrue();
    }

    @Test
    void aFilesStorageMovesToThePortOfTheStartedApplication(@TempDir Path folder) throws IOException {
        StorageStateFile file =
                new StorageStateFile(Files.writeString(folder.resolve("user.json"), state("a=b", false, "one")));
        SiteUrls site = new SiteUrls(new MockEnvironment().withProperty("local.server.port", "41023"));

        assertThat(file.read(site).orElseThrow().credentials().tokens())
                .containsOnlyKeys("http://localhost:41023 refreshToken");
    }

    @Test
    void oneFileCannotServeEveryRole() {
        assertThatException()
                .isThrownBy(() -> StorageStateFile.of("user.json", "admin"))
                .withMessageStartingWith("greenroom.sign-in.storage-state would give every role the same user");
    }
}
