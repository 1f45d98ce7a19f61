package dev.greenroom.cli.internal.watch;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.core.env.Environment;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.junit.jupiter.SpringExtension;

class TestOutlineTest {

    @GreenroomTest
    abstract static class Plain {
        @Autowired
        Environment settings;
    }

    abstract static class WithAContainer {
        static final Object CONTAINER = new Object();
    }

    abstract static class InheritsAContainer extends WithAContainer {}

    abstract static class WithSetup {
        @BeforeAll
        void setUp() {}
    }

    abstract static class WithLateSettings {
        @DynamicPropertySource
        static void settings(DynamicPropertyRegistry registry) {}
    }

    @ExtendWith(SpringExtension.class)
    abstract static class WithAnExtension {}

    private static Optional<byte[]> outlineOf(Class<?> type) throws Exception {
        Path folder =
                Path.of(type.getProtectionDomain().getCodeSource().getLocation().toURI());
        try (ProjectClassLoader loader = new ProjectClassLoader(List.of(folder))) {
            return TestOutline.of(type.getName(), loader);
        }
    }

    @Test
    void aPlainTestHasOne() throws Exception {
        assertThat(outlineOf(Plain.class)).isPresent();
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                WithAContainer.class,
                InheritsAContainer.class,
                WithSetup.class,
                WithLateSettings.class,
                WithAnExtension.class
            })
    void noApplicationStartsAheadOfATestsOwnPreparation(Class<?> type) throws Exception {
        assertThat(outlineOf(type)).isEmpty();
    }
}
