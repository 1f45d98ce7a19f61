package dev.greenroom.maven;

import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Runs any of Greenroom's commands, such as {@code show-trace} or {@code merge-reports}. */
@Mojo(name = "cli", requiresDependencyResolution = ResolutionScope.TEST)
public final class CliMojo extends CommandMojo {

    /** The command and its arguments. */
    @Parameter(property = "args")
    private String args = "";

    @Override
    List<String> arguments() {
        return Words.of(args);
    }
}
