package dev.greenroom.env;

import dev.greenroom.support.internal.LabelledMessage;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** A bean with the environment's ready-made account, from {@code TEST_USER_EMAIL} and {@code TEST_USER_PASSWORD}. */
@Lazy
public final class TestUser {

    /**
     * An account that the environment already has.
     *
     * @param email The e-mail address of the environment's ready-made account, TestUser.
     * @param password That account's password.
     */
    @ConfigurationProperties("greenroom.user")
    record Settings(
            @DefaultValue("") String email,
            @DefaultValue("") String password) {}

    private final Settings settings;

    TestUser(Environment environment) {
        this.settings = Binder.get(environment).bindOrCreate("greenroom.user", Settings.class);
    }

    /** Fails if it is not set. */
    public String email() {
        return required(settings.email(), "TEST_USER_EMAIL");
    }

    /** Fails if it is not set. It is masked in all that Greenroom writes. */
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
