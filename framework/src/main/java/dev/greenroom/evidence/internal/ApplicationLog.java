package dev.greenroom.evidence.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.Secrets;
import java.nio.file.Files;
import java.util.function.Supplier;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.ClassUtils;

/** Saves what this JVM logged during a test, if the test fails. */
@Lazy
public final class ApplicationLog {

    private final boolean logback = ClassUtils.isPresent("ch.qos.logback.classic.Logger", null);

    ApplicationLog() {}

    public void keepFor(RunningTest test) {
        if (logback) {
            Supplier<String> sinceNow = RecentLogLines.mark();
            test.teardown().atEnd(() -> {
                String lines = EvidenceProperties.Mode.RETAIN_ON_FAILURE.keeps(test) ? sinceNow.get() : "";
                if (!lines.isEmpty()) {
                    test.attachments()
                            .attach(
                                    "application.log",
                                    file -> Files.write(
                                            file, Secrets.mask(lines).getBytes(UTF_8)));
                }
            });
        }
    }
}
