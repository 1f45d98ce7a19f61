package dev.greenroom.maven;

import java.util.List;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.jspecify.annotations.Nullable;

/** Opens Playwright's recorder, which writes Java code for what you do in a browser. */
@Mojo(name = "codegen", requiresDependencyResolution = ResolutionScope.TEST)
public final class CodegenMojo extends CommandMojo {

    /** The page to start on. */
    @Parameter(property = "url")
    private @Nullable String url;

    @Override
    List<String> arguments() {
        return url == null ? List.of("codegen") : List.of("codegen", url);
    }
}
