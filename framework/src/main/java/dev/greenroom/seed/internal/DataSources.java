package dev.greenroom.seed.internal;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.database.internal.ConnectionSettings;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** The databases that a context's tests can seed: the default one, and that of any {@code DataSource} bean. */
@Lazy
public final class DataSources {

    private final SeedingEnvironment byDefault;
    private final ListableBeanFactory beans;
    private final Environment settings;

    private final Map<ConnectionSettings, SeedingEnvironment> others = new ConcurrentHashMap<>();

    DataSources(SeedingEnvironment byDefault, ApplicationContext context) {
        this.byDefault = byDefault;
        this.beans = context;
        this.settings = context.getEnvironment();
    }

    /** Says why the application's data sources give no default, if they are the reason. */
    public SeedingEnvironment byDefault() {
        byDefault.checkWritable();
        if (byDefault.findDatabase().isEmpty() && !names().isEmpty()) {
            DataSource only = beans.getBeanProvider(DataSource.class).getIfUnique();
            if (only == null) {
                throw LabelledMessage.of("The application has several data sources, and none is primary")
                        .line("Beans", String.join(", ", names()))
                        .action("choose one with database.using(name), or mark one @Primary")
                        .asIllegalState();
            }
            connectionOf(only, "the application's data source");
        }
        return byDefault;
    }

    public SeedingEnvironment named(String name) {
        if (!beans.containsBean(name) || !beans.isTypeMatch(name, DataSource.class)) {
            throw LabelledMessage.of("The application has no DataSource bean named \"" + name + "\"")
                    .line("Beans", String.join(", ", names()))
                    .asIllegalArgument();
        }
        return of(beans.getBean(name, DataSource.class), "the data source \"" + name + "\"");
    }

    /** {@code greenroom.database.url} stands in for the primary data source, and for no other. */
    public SeedingEnvironment of(DataSource dataSource, String description) {
        boolean standsIn = StringUtils.hasText(settings.getProperty("greenroom.database.url"))
                || ConnectionSettings.schemeOf(dataSource).isEmpty();
        if (standsIn
                && dataSource.equals(beans.getBeanProvider(DataSource.class).getIfUnique())
                && byDefault.findDatabase().isPresent()) {
            return byDefault;
        }
        return others.computeIfAbsent(connectionOf(dataSource, description), byDefault::with);
    }

    /** The oids of those in one database. With several databases, a name that this one lacks may be another's. */
    public Set<Long> lookupTables(SchemaReader schema) {
        return byDefault.lookupTables().stream()
                .flatMap(name -> names().size() > 1 ? schema.find(name).stream() : Stream.of(schema.table(name)))
                .map(Table::oid)
                .collect(toSet());
    }

    private List<String> names() {
        return List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, DataSource.class));
    }

    private static ConnectionSettings connectionOf(DataSource dataSource, String description) {
        return ConnectionSettings.of(dataSource)
                .orElseThrow(() -> LabelledMessage.of("The database seeder needs PostgreSQL")
                        .line(
                                "Cause",
                                description
                                        + ConnectionSettings.schemeOf(dataSource)
                                                .map(scheme -> " has a URL that starts with " + scheme)
                                                .orElse(" shows no jdbc:postgresql: URL"))
                        .action(
                                "run the application on PostgreSQL, as greenroom.database.embedded=true does, or seed through its API; if it does reach PostgreSQL, set greenroom.database.url")
                        .asIllegalState());
    }
}
