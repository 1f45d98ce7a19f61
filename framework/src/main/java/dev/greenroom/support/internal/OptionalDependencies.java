package dev.greenroom.support.internal;

import dev.greenroom.support.internal.tool.BuildTool;
import org.springframework.util.ClassUtils;

/** The libraries that only some features need. */
public final class OptionalDependencies {

    private OptionalDependencies() {}

    /** Fails with the snippet to add. The coordinates are {@code group:artifact:version}. */
    public static void require(String className, String problem, String coordinates) {
        if (!ClassUtils.isPresent(className, null)) {
            String[] parts = coordinates.split(":", -1);
            throw LabelledMessage.of(problem)
                    .action("add\n" + BuildTool.current().dependency(parts[0], parts[1], parts[2]))
                    .asIllegalState();
        }
    }
}
