package dev.greenroom.maven;

import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.ResolutionScope;

/** Opens the report of the last run. */
@Mojo(name = "report", requiresDependencyResolution = ResolutionScope.TEST)
public final class ReportMojo extends CommandMojo {

    @Override
    List<String> arguments() {
        return List.of("report");
    }
}
