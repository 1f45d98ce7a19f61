package dev.greenroom.database.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import java.net.URLEncoder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;

/** Reads how the application connects. Pools and drivers have no interface for their settings, but agree on a few names. */
final class DataSourceSettings {

    /** With Hikari's {@code data-source-class-name}, these properties stand in for the URL. */
    private static final List<String> URL_PARTS = List.of("url", "serverName", "portNumber", "databaseName");

    private DataSourceSettings() {}

    /** Empty if there is no bean, or it does not say where it connects to. */
    static Optional<ConnectionSettings> of(@Nullable DataSource dataSource) {
        if (dataSource == null) {
            return Optional.empty();
        }
        BeanWrapper bean = unwrap(dataSource);
        Map<String, String> properties = new HashMap<>();
        read(bean, "dataSourceProperties", "connectionProperties", "dbProperties")
                .forEach(found -> {
                    if (found instanceof Map<?, ?> given) {
                        given.forEach((name, value) -> properties.put(name.toString(), value.toString()));
                    }
                });
        return Optional.of(create(
                        text(bean, "jdbcUrl", "url", "URL"),
                        text(bean, "dataSourceClassName"),
                        text(bean, "username", "user"),
                        text(bean, "password"),
                        text(bean, "schema"),
                        text(bean, "connectionInitSql"),
                        properties))
                .filter(settings -> !settings.url().isEmpty());
    }

    /** From {@code spring.datasource}, for a run that starts no application. */
    static ConnectionSettings of(Binder binder) {
        UnaryOperator<String> setting =
                name -> binder.bind("spring.datasource." + name, String.class).orElseGet(() -> "");
        return create(
                setting.apply("url"),
                setting.apply("hikari.data-source-class-name"),
                setting.apply("username"),
                setting.apply("password"),
                setting.apply("hikari.schema"),
                setting.apply("hikari.connection-init-sql"),
                binder.bind(
                                "spring.datasource.hikari.data-source-properties",
                                Bindable.mapOf(String.class, String.class))
                        .orElseGet(Map::of));
    }

    private static ConnectionSettings create(
            String url,
            String className,
            String username,
            String password,
            String schema,
            String initSql,
            Map<String, String> properties) {
        if (!className.equals(PGSimpleDataSource.class.getName())) {
            return new ConnectionSettings(url, username, password, schema, initSql, Map.copyOf(properties));
        }
        Map<String, String> rest = new HashMap<>(properties);
        rest.keySet().removeAll(URL_PARTS);
        String fromParts = "jdbc:postgresql://" + properties.getOrDefault("serverName", "localhost") + ":"
                + properties.getOrDefault("portNumber", "5432") + "/"
                + URLEncoder.encode(properties.getOrDefault("databaseName", ""), UTF_8);
        return new ConnectionSettings(
                properties.getOrDefault("url", fromParts), username, password, schema, initSql, Map.copyOf(rest));
    }

    private static BeanWrapper unwrap(Object dataSource) {
        BeanWrapper bean =
                new BeanWrapperImpl(requireNonNullElse(AopProxyUtils.getSingletonTarget(dataSource), dataSource));
        return read(bean, "targetDataSource")
                .findFirst()
                .map(DataSourceSettings::unwrap)
                .orElse(bean);
    }

    private static String text(BeanWrapper bean, String... names) {
        return read(bean, names).map(Object::toString).findFirst().orElse("");
    }

    private static Stream<Object> read(BeanWrapper bean, String... names) {
        return Stream.of(names)
                .filter(bean::isReadableProperty)
                .flatMap(name -> Stream.ofNullable(bean.getPropertyValue(name)));
    }
}
