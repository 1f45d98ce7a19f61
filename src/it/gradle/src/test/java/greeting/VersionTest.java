package greeting;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringBootVersion;

@GreenroomTest
class VersionTest {

    @Test
    void isTheOneThatTheProjectChose() {
        assertThat(SpringBootVersion.getVersion()).isEqualTo(System.getProperty("bootVersion"));
    }
}
