package dev.greenroom.junit.internal.platform;

import dev.greenroom.runtime.internal.Run;
import java.util.Optional;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestEngine;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.EngineDescriptor;

/**
 * Runs each {@code @GreenroomTest} again forevery selected project but the first, which is Jupiter's own run. Jupiter
 * cannot repeat a plain {@code @Test}, and a class template would rename the tests of runs that have no projects.
 */
public final class ProjectsEngine implements TestEngine {

    static final String ID = "greenroom-projects";

    /** The configuration parameter that tells a nested run its project. */
    static final String PROJECT = "greenroom.nested-project";

    static String projectOf(Run run, Optional<String> parameter) {
        return parameter.orElseGet(() -> run.settings().projects().get(0));
    }

    @Override
    public String getId() {
        return ID;
    }

    @Override
    public TestDescriptor discover(EngineDiscoveryRequest request, UniqueId id) {
        EngineDescriptor root = new EngineDescriptor(id, "Further projects");
        if (!SurefireScan.isUnderWay()) {
            Run.current().settings().projects().stream()
                    .skip(1)
                    .forEach(project ->
                            root.addChild(ProjectRun.discover(id.append("project", project), project, request)));
        }
        return root;
    }

    @Override
    public void execute(ExecutionRequest request) {
        TestDescriptor root = request.getRootTestDescriptor();
        request.getEngineExecutionListener().executionStarted(root);
        root.getChildren().forEach(project -> ((ProjectRun) project).execute(request));
        request.getEngineExecutionListener().executionFinished(root, TestExecutionResult.successful());
    }
}
