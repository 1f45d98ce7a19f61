package dev.greenroom.database.internal;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The database that tests seed.
 *
 * @param embedded Whether to start an embedded PostgreSQL if no database URL is set.
 * @param url The JDBC or postgres:// URL to seed through. Defaults to the application's data source.
 * @param username The user for that URL.
 * @param password The password for that URL.
 * @param lookupTables Tables whose existing rows DatabaseSeeder.seed uses as parents, instead of making new ones.
 */
@ConfigurationProperties("greenroom.database")
public record DatabaseProperties(
        @DefaultValue("false") boolean embedded,
        @DefaultValue("") String url,
        @DefaultValue("") String username,
        @DefaultValue("") String password,
        @DefaultValue List<String> lookupTables) {}
