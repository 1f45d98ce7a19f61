package dev.greenroom.junit.internal.platform;

import static java.util.Objects.requireNonNull;

import dev.greenroom.junit.internal.spring.TestClasses;
import java.lang.reflect.Type;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.platform.engine.DiscoveryFilter;
import org.junit.platform.engine.DiscoverySelector;
import org.junit.platform.engine.EngineDiscoveryRequest;
import org.junit.platform.engine.EngineExecutionListener;
import org.junit.platform.engine.ExecutionRequest;
import org.junit.platform.engine.Filter;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestExecutionResult;
import org.junit.platform.engine.TestTag;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.discovery.DiscoverySelectors;
import org.junit.platform.engine.discovery.UniqueIdSelector;
import org.junit.platform.engine.reporting.FileEntry;
import org.junit.platform.engine.reporting.ReportEntry;
import org.junit.platform.engine.support.descriptor.AbstractTestDescriptor;
import org.junit.platform.launcher.EngineFilter;
import org.junit.platform.launcher.Launcher;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.junit.platform.launcher.TestExecutionListener;
import org.junit.platform.launcher.TestIdentifier;
import org.junit.platform.launcher.TestPlan;
import org.junit.platform.launcher.core.LauncherConfig;
import org.junit.platform.launcher.core.LauncherDiscoveryRequestBuilder;
import org.junit.platform.launcher.core.LauncherFactory;

/** One project's tests: a run of Jupiter in a launcher of its own, shown to the outer one under other names. */
final class ProjectRun extends AbstractTestDescriptor {

    private static final UniqueId JUPITER = UniqueId.forEngine("junit-jupiter");

    private final String project;
    private final EngineDiscoveryRequest outer;

    private ProjectRun(UniqueId id, String project, EngineDiscoveryRequest outer) {
        super(id, project);
        this.project = project;
        this.outer = outer;
    }

    static ProjectRun discover(UniqueId id, String project, EngineDiscoveryRequest outer) {
        ProjectRun run = new ProjectRun(id, project, outer);
        TestPlan plan = launcher().discover(run.request().build());
        plan.getRoots().stream()
                .flatMap(root -> plan.getChildren(root).stream())
                .filter(test -> FinishedTests.classOf(test.getSource())
                        .filter(TestClasses::isGreenroomTest)
                        .isPresent())
                .forEach(test -> run.mirror(test, run, plan));
        return run;
    }

    @Override
    public Type getType() {
        return Type.CONTAINER;
    }

    /** With this parent name, Surefire keeps the child names. Otherwise it would treat a project as a rerun. */
    @Override
    public String getLegacyReportingName() {
        return "[" + project + "]";
    }

    private static Launcher launcher() {
        return LauncherFactory.create(LauncherConfig.builder()
                .enableLauncherSessionListenerAutoRegistration(false)
                .enableLauncherDiscoveryListenerAutoRegistration(false)
                .enablePostDiscoveryFilterAutoRegistration(false)
                .enableTestExecutionListenerAutoRegistration(false)
                .build());
    }

    private LauncherDiscoveryRequestBuilder request() {
        // A rerun selects by the outer ids.
        List<DiscoverySelector> selectors = outer.getSelectorsByType(DiscoverySelector.class).stream()
                .filter(selector -> !(selector instanceof UniqueIdSelector byId)
                        || byId.getUniqueId().hasPrefix(getUniqueId()))
                .map(selector -> selector instanceof UniqueIdSelector byId
                        ? DiscoverySelectors.selectUniqueId(moved(byId.getUniqueId(), getUniqueId(), JUPITER))
                        : selector)
                .toList();
        return LauncherDiscoveryRequestBuilder.request()
                .selectors(selectors)
                .filters(outer.getFiltersByType(DiscoveryFilter.class).toArray(Filter[]::new))
                .filters(EngineFilter.includeEngines("junit-jupiter"))
                .parentConfigurationParameters(outer.getConfigurationParameters())
                .configurationParameter(ProjectsEngine.PROJECT, project);
    }

    private static UniqueId moved(UniqueId id, UniqueId from, UniqueId to) {
        UniqueId result = to;
        for (UniqueId.Segment segment : id.getSegments()
                .subList(from.getSegments().size(), id.getSegments().size())) {
            result = result.append(segment);
        }
        return result;
    }

    private void mirror(TestIdentifier test, TestDescriptor parent, TestPlan plan) {
        Mirror mirror = new Mirror(test, plan.getChildren(test).isEmpty());
        parent.addChild(mirror);
        plan.getChildren(test).forEach(child -> mirror(child, mirror, plan));
    }

    /** Runs what the outer launcher's filters have left. */
    void execute(ExecutionRequest execution) {
        Map<UniqueId, TestDescriptor> mirrors = new ConcurrentHashMap<>(Map.of(JUPITER, this));
        getDescendants().forEach(mirror -> mirrors.put(moved(mirror.getUniqueId(), getUniqueId(), JUPITER), mirror));
        PostDiscoveryFilter left = test -> FilterResult.includedIf(mirrors.containsKey(test.getUniqueId())
                || test.getAncestors().stream()
                        .map(above -> mirrors.get(above.getUniqueId()))
                        .anyMatch(above -> above != null && above.mayRegisterTests()));
        launcher()
                .execute(
                        request().filters(left).build(),
                        new ResultListener(),
                        new Relay(mirrors, execution.getEngineExecutionListener()));
    }

    private final class Mirror extends AbstractTestDescriptor {

        private final TestIdentifier test;
        private final boolean leaf;

        Mirror(TestIdentifier test, boolean leaf) {
            super(
                    moved(test.getUniqueIdObject(), JUPITER, ProjectRun.this.getUniqueId()),
                    test.getDisplayName() + (test.isTest() ? " [" + project + "]" : ""),
                    test.getSource().orElse(null));
            this.test = test;
            this.leaf = leaf;
        }

        @Override
        public Type getType() {
            return test.getType();
        }

        @Override
        public Set<TestTag> getTags() {
            return test.getTags();
        }

        @Override
        public String getLegacyReportingName() {
            return test.getLegacyReportingName() + (test.isTest() ? "[" + project + "]" : "");
        }

        @Override
        public boolean mayRegisterTests() {
            return leaf && test.isContainer();
        }
    }

    private final class Relay implements TestExecutionListener {

        private final Map<UniqueId, TestDescriptor> mirrors;
        private final EngineExecutionListener listener;

        Relay(Map<UniqueId, TestDescriptor> mirrors, EngineExecutionListener listener) {
            this.mirrors = mirrors;
            this.listener = listener;
        }

        private TestDescriptor mirrorOf(TestIdentifier test) {
            return requireNonNull(mirrors.get(test.getUniqueIdObject()));
        }

        @Override
        public void dynamicTestRegistered(TestIdentifier test) {
            Mirror mirror = new Mirror(test, true);
            requireNonNull(mirrors.get(test.getParentIdObject().orElseThrow())).addChild(mirror);
            mirrors.put(test.getUniqueIdObject(), mirror);
            listener.dynamicTestRegistered(mirror);
        }

        @Override
        public void executionSkipped(TestIdentifier test, String reason) {
            listener.executionSkipped(mirrorOf(test), reason);
        }

        @Override
        public void executionStarted(TestIdentifier test) {
            listener.executionStarted(mirrorOf(test));
        }

        @Override
        public void executionFinished(TestIdentifier test, TestExecutionResult result) {
            listener.executionFinished(mirrorOf(test), result);
        }

        @Override
        public void reportingEntryPublished(TestIdentifier test, ReportEntry entry) {
            listener.reportingEntryPublished(mirrorOf(test), entry);
        }

        @Override
        public void fileEntryPublished(TestIdentifier test, FileEntry file) {
            listener.fileEntryPublished(mirrorOf(test), file);
        }
    }
}
