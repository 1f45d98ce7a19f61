package dev.greenroom.database.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.BeanWrapper;
import org.springframework.beans.BeanWrapperImpl;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;

/** How to reach a PostgreSQL database, without going through the application's pool. */
public record ConnectionSettings(String url, String username, String password, String schema, String initSql) {

    private static final String HOST = "([^/?@:,\\[]*|\\[[^]]+])(:\\d{1,5})?";
    private static final Pattern WELL_FORMED = Pattern.compile(
            "jdbc:postgresql:(//(" + HOST + "(," + HOST + ")*/[^/?]*)?|[^/?]*|/)(\\?([^%]|%\\p{XDigit}{2})*+)?");

    /** As libpq and hosting services write it. People paste passwords into it unencoded, so the last at-sign counts. */
    private static final Pattern URI_FORM =
            Pattern.compile("postgres(?:ql)?://(?:([^:@/]*)(?::(.*))?@)?([^@/?]*)/?([^@]*)");

    /** The name of such a source. A later document in the file is some profile's. */
    private static final Pattern DEFAULT_FILE =
            Pattern.compile(".*\\bapplication\\.(ya?ml|properties)\\b(?!.*document #[1-9]).*");

    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Z][A-Z0-9_]*)");

    public ConnectionSettings {
        Secrets.register(password);
    }

    /** Greenroom's own settings, else the application's data source, else Spring's settings. Empty if none is PostgreSQL. */
    public static Optional<ConnectionSettings> find(
            Environment environment, Supplier<@Nullable DataSource> application) {
        Binder binder = Binder.get(environment);
        DatabaseProperties own = binder.bindOrCreate("greenroom.database", DatabaseProperties.class);
        if (!own.url().isBlank()) {
            Matcher uri = URI_FORM.matcher(own.url().strip());
            if (uri.matches()) {
                return Optional.of(fromUri(uri, own).checked());
            }
            if (!isPostgres(own.url())) {
                throw LabelledMessage.of("greenroom.database.url is not the URL of a PostgreSQL database")
                        .line("Value", own.url())
                        .action(
                                "write it as jdbc:postgresql://host:5432/database or postgres://user:password@host/database")
                        .asIllegalState();
            }
            return Optional.of(new ConnectionSettings(own.url(), own.username(), own.password(), "", "").checked());
        }
        UnaryOperator<String> setting =
                name -> binder.bind("spring.datasource." + name, String.class).orElseGet(() -> "");
        DataSource dataSource = application.get();
        String url = read(dataSource, "jdbcUrl", "url", "URL");
        boolean fromBean = !url.isEmpty();
        if (!fromBean && isOfAnotherSite(environment)) {
            return Optional.empty();
        }
        ConnectionSettings login = new ConnectionSettings(
                fromBean ? url : setting.apply("url"),
                fromBean ? read(dataSource, "username", "user") : setting.apply("username"),
                fromBean ? read(dataSource, "password") : setting.apply("password"),
                fromBean ? read(dataSource, "schema") : setting.apply("hikari.schema"),
                fromBean ? read(dataSource, "connectionInitSql") : setting.apply("hikari.connection-init-sql"));
        EmbeddedUrlSource.checkStarted(environment);
        return Optional.of(login).filter(found -> isPostgres(found.url())).map(ConnectionSettings::checked);
    }

    /** An environment that names its site and no database must not get the developer's own, from the default file. */
    private static boolean isOfAnotherSite(Environment environment) {
        PropertySource<?> source = sourceOf(EmbeddedUrlSource.SETTING, environment);
        return source != null
                && !new SiteUrls(environment).isLocal()
                && DEFAULT_FILE.matcher(source.getName()).matches()
                && !source.equals(sourceOf("greenroom.base-url", environment))
                && VARIABLE.matcher(String.valueOf(source.getProperty(EmbeddedUrlSource.SETTING)))
                        .results()
                        .noneMatch(variable -> environment.containsProperty(variable.group(1)));
    }

    private static @Nullable PropertySource<?> sourceOf(String setting, Environment environment) {
        ConfigurationPropertyName name = ConfigurationPropertyName.of(setting);
        for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
            if (source.getConfigurationProperty(name) != null
                    && source.getUnderlyingSource() instanceof PropertySource<?> raw) {
                return raw;
            }
        }
        return null;
    }

    private static ConnectionSettings fromUri(Matcher uri, DatabaseProperties own) {
        Secrets.register(uri.group(2));
        return new ConnectionSettings(
                "jdbc:postgresql://" + uri.group(3) + "/" + uri.group(4),
                uri.group(1) == null ? own.username() : Urls.decode(uri.group(1)),
                uri.group(2) == null ? own.password() : Urls.decode(uri.group(2)),
                "",
                "");
    }

    /** The driver would log a malformed URL and quote it in its exception, password and all. */
    private ConnectionSettings checked() {
        if (!WELL_FORMED.matcher(url).matches()) {
            throw LabelledMessage.of("The database's URL is malformed")
                    .action(
                            "write it as jdbc:postgresql://host:5432/database, with the user and password in their own settings")
                    .asIllegalState();
        }
        return this;
    }

    private static boolean isPostgres(String url) {
        return url.startsWith("jdbc:postgresql:");
    }

    /** Pools and drivers have no interface for their settings, but agree on a few names. */
    private static String read(@Nullable Object dataSource, String... properties) {
        if (dataSource == null) {
            return "";
        }
        BeanWrapper bean =
                new BeanWrapperImpl(requireNonNullElse(AopProxyUtils.getSingletonTarget(dataSource), dataSource));
        if (bean.isReadableProperty("targetDataSource")) {
            return read(bean.getPropertyValue("targetDataSource"), properties);
        }
        return Stream.of(properties)
                .filter(bean::isReadableProperty)
                .map(bean::getPropertyValue)
                .filter(Objects::nonNull)
                .map(Object::toString)
                .findFirst()
                .orElse("");
    }

    /** Without any credentials. */
    @Override
    public String toString() {
        return url.split("\\?", -1)[0];
    }
}
