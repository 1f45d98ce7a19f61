package depot;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.SelectClasses;
import org.junit.platform.suite.api.Suite;

@Suite
@SelectClasses(StampedSuiteTest.Member.class)
@ConfigurationParameter(key = "junit.jupiter.extensions.autodetection.enabled", value = "true")
class StampedSuiteTest {

    static class Member {

        @Test
        void getsTheProjectsExtension() {
            assertThat(Stamp.STAMPED.get()).contains("getsTheProjectsExtension");
        }
    }
}
