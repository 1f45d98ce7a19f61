package dev.greenroom.maven;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;

/** The configuration that a module's POM gives to one of Maven's own plugins. */
final class PluginSettings {

    private final MavenProject module;
    private final MavenSession session;
    private final Optional<Xpp3Dom> configuration;

    /** That of the execution, if the POM has one with this id. It includes the plugin's own. */
    PluginSettings(MavenProject module, MavenSession session, String plugin, String execution) {
        this.module = module;
        this.session = session;
        this.configuration = Optional.ofNullable(module.getPlugin("org.apache.maven.plugins:" + plugin))
                .map(found -> (Xpp3Dom) found.getExecutions().stream()
                        .filter(each -> each.getId().equals(execution) && each.getConfiguration() != null)
                        .findFirst()
                        .map(each -> each.getConfiguration())
                        .orElseGet(found::getConfiguration));
    }

    /** As in Maven, the configuration comes first, then the command line, then the POM's properties. */
    Optional<String> value(String name, String property) {
        return configuration
                .flatMap(all -> valueIn(all, name))
                .or(() -> property(property))
                .filter(value -> !value.isBlank());
    }

    Optional<String> property(String name) {
        return Optional.ofNullable(session.getUserProperties()
                .getProperty(name, module.getProperties().getProperty(name)));
    }

    List<Xpp3Dom> children(String name) {
        return configuration
                .map(all -> all.getChild(name))
                .map(parent -> List.of(parent.getChildren()))
                .orElse(List.of());
    }

    List<String> values(String name) {
        return children(name).stream()
                .map(Xpp3Dom::getValue)
                .filter(Objects::nonNull)
                .toList();
    }

    Map<String, String> entries(String name) {
        Map<String, String> entries = new HashMap<>();
        children(name).forEach(entry -> entries.put(entry.getName(), Objects.toString(entry.getValue(), "")));
        return entries;
    }

    static Optional<String> valueIn(Xpp3Dom parent, String name) {
        return Optional.ofNullable(parent.getChild(name)).map(Xpp3Dom::getValue);
    }
}
