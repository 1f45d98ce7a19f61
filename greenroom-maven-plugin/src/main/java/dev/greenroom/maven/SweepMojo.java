package dev.greenroom.maven;

import java.util.List;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Deletes the data that crashed runs left in the selected environment. */
@Mojo(name = "sweep", requiresDependencyResolution = ResolutionScope.TEST)
@Execute(phase = LifecyclePhase.PROCESS_TEST_RESOURCES)
public final class SweepMojo extends CommandMojo {

    /** Only lists the data. */
    @Parameter(property = "dryRun")
    private boolean dryRun;

    @Override
    List<String> arguments() {
        return dryRun ? List.of("sweep", "--dry-run") : List.of("sweep");
    }
}
