package dev.greenroom.database.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.Environment;
import org.springframework.core.env.PropertySource;

/** How to reach a PostgreSQL database, without going through the application's pool. */
public record ConnectionSettings(
        String url,
        String username,
        String password,
        String schema,
        String initSql,
        Map<String, String> driverProperties) {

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
        driverProperties.forEach((name, value) -> Secrets.register(Secrets.isSecretSetting(name) ? value : null));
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
            return Optional.of(
                    new ConnectionSettings(own.url(), own.username(), own.password(), "", "", Map.of()).checked());
        }
        Optional<ConnectionSettings> ofBean = DataSourceSettings.of(application.get());
        if (ofBean.isEmpty() && isOfAnotherSite(environment)) {
            return Optional.empty();
        }
        ConnectionSettings settings = ofBean.orElseGet(() -> DataSourceSettings.of(binder));
        EmbeddedUrlSource.checkStarted(environment);
        return Optional.of(settings).filter(found -> isPostgres(found.url())).map(ConnectionSettings::checked);
    }

    /** Empty if the data source does not say where it connects to, or that is not PostgreSQL. */
    public static Optional<ConnectionSettings> of(DataSource dataSource) {
        return DataSourceSettings.of(dataSource)
                .filter(found -> isPostgres(found.url()))
                .map(ConnectionSettings::checked);
    }

    /** How a data source's URL starts, such as {@code jdbc:h2:}, if it has one. */
    public static Optional<String> schemeOf(DataSource dataSource) {
        return DataSourceSettings.of(dataSource).map(found -> found.url().replaceAll("(?s)^(\\w*:?\\w*:?).*", "$1"));
    }

    /** A data source's URL, of whichever database, without its parameters or a login. */
    public static Optional<String> addressOf(DataSource dataSource) {
        return DataSourceSettings.of(dataSource)
                .map(found -> found.url().replaceFirst("(?s)[?;].*", "").replaceFirst("(//|thin:)[^@]*@", "$1"));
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
                "",
                Map.of());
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

    /** Whether every host of the URL is this machine. */
    boolean isOnLoopback() {
        Properties parts = requireNonNull(org.postgresql.Driver.parseURL(url, null));
        // Another socket factory, such as a cloud's, goes elsewhere whatever the host is.
        return !parts.containsKey("socketFactory")
                && !driverProperties.containsKey("socketFactory")
                && Stream.of(parts.getProperty("PGHOST").split(",", -1))
                        .allMatch(host -> host.matches("(?i)(.*\\.)?localhost|127(\\.\\d+){3}|\\[?::1]?|"));
    }

    /** Without any credentials. */
    @Override
    public String toString() {
        return url.split("\\?", -1)[0];
    }

    /** Connects as the application's pool does: the URL's parameters override the properties, which override the user and password. */
    Connection connect() throws SQLException {
        Properties properties = new Properties();
        properties.put("ApplicationName", "Greenroom");
        properties.put("tcpKeepAlive", "true");
        Map.of("user", username, "password", password).forEach((name, value) -> {
            if (!value.isEmpty()) {
                properties.put(name, value);
            }
        });
        properties.putAll(driverProperties);
        properties.put(
                "binaryTransfer", "false"); // or some values would read differently once their statement's plan is kept
        return requireNonNull(new org.postgresql.Driver().connect(url, properties));
    }
}
