package dev.greenroom.runtime.internal.timeline;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.springframework.validation.FieldError;

class TimelineTest {

    private final Timeline timeline = new Timeline();

    private static String rejected(String field, String value) {
        return new FieldError("signUp", field, value, false, null, null, "is too short").toString();
    }

    @Test
    void masksASecretThatValidationRejected() {
        assertThat(timeline.mask(rejected("account.newPassword", "a]b c") + rejected("name", "Al")))
                .contains("'account.newPassword': rejected value [****]; codes", "'name': rejected value [Al]");
    }

    @Test
    void masksASecretThatAnObjectQuotes() {
        assertThat(timeline.mask("SignUp{password='open sesame', name='Al'}"))
                .isEqualTo("SignUp{password='****', name='Al'}");
    }
}
