package depot;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.commons.text.StringEscapeUtils;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.util.ClassUtils;

class UnitTest {

    private static final Set<Thread> THREADS = ConcurrentHashMap.newKeySet();

    @RepeatedTest(50)
    void runsOnOneThreadAndBesideNoBrowserTest() {
        THREADS.add(Thread.currentThread());

        assertThat(THREADS).hasSize(1);
        assertThat(CrateTest.RUNNING).hasValue(0);
    }

    @Test
    void getsNoDetectedExtension() {
        assertThat(Stamp.STAMPED.get()).doesNotContain("getsNoDetectedExtension");
    }

    @Test
    void librariesKeepTheirVersions() {
        assertThat(StringEscapeUtils.class.getPackage().getImplementationVersion())
                .isEqualTo("1.11.0");
        assertThat(ClassUtils.isPresent("org.flywaydb.core.Flyway", null)).isFalse();
        assertThat(ClassUtils.isPresent("net.ttddyy.dsproxy.QueryInfo", null)).isFalse();
    }
}
