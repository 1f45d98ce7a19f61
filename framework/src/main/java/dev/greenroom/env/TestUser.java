package dev.greenroom.env;

import dev.greenroom.support.internal.LabelledMessage;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/**
 * Provides the credentials of an account that already exists in the selected environment. Inject it as a bean. The
 * values come from {@code TEST_USER_EMAIL} and {@code TEST_USER_PASSWORD}, or from the {@code greenroom.user} settings.
 */
@Lazy
public final class TestUser {

    /**
     * An account that already exists in the environment.
     *
     * @param email The email address of an existing account, which the TestUser bean returns.
     * @param password The password of that account.
     */
    @ConfigurationProperties("greenroom.user")
    record Settings(
            @DefaultValue("") String email,
            @DefaultValue("") String password) {}

    private final Settings settings;

    TestUser(Environment environment) {
        this.settings = Binder.get(environment).bindOrCreate("greenroom.user", Settings.class);
    }

    /**
     * Returns the account's email address.
     *
     * @throws IllegalStateException if it is not set
     */
    public String email() {
        return required(settings.email(), "TEST_USER_EMAIL");
    }

    /**
     * Returns the account's password, which is masked in all text that Greenroom writes.
     *
     * @throws IllegalStateException if it is not set
     */
    public String password() {
        return required(settings.password(), "TEST_USER_PASSWORD");
    }

    private static String required(String value, String variable) {
        if (value.isEmpty()) {
            throw LabelledMessage.of(variable + " is not set")
                    .action("set it in the environment, or in .env or .env.<environment>")
                    .asIllegalState();
        }
        return value;
    }
}
