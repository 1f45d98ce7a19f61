package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.TeardownStack;
import dev.greenroom.support.LoopbackServer.Reply;
import dev.greenroom.support.SiteTest;
import java.util.Map;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;

@ExtendWith(OutputCaptureExtension.class)
class RedirectedPostTest extends SiteTest {

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            json | /notes    | 302 | /login;jsessionid=A1B2C3      |           | false
            json | /notes    | 302 | /oauth2/authorization/company |           | false
            json | /notes    | 302 | /anmelden                     | /anmelden | false
            json | /notes    | 307 | /v2/notes                     |           | false
            json | /users    | 302 | /login                        | /login    | false
            form | /notes    | 302 | /login                        | /login    | false
            json | /notes    | 302 | /authors                      |           | true
            json | /notes    | 302 | /notes/how-to-log-in          |           | true
            json | /clients  | 302 | /auth/clients/7               |           | true
            json | /users    | 302 | /login                        |           | true
            form | /join     | 302 | /login                        |           | true
            form | /register | 302 | /login                        | /login    | true
            """)
    void isReportedOnlyIfItMayHaveMadeSomething(
            String kind,
            String path,
            int status,
            String location,
            String locationOfGet,
            boolean reported,
            ApiSeeder api,
            ApplicationContext context,
            CapturedOutput output) {
        Reply ofGet = locationOfGet == null ? html("") : new Reply(302, "", "Location", locationOfGet);
        SERVER.answer(request -> request.method().equals("POST") ? new Reply(status, "", "Location", location) : ofGet);

        Owner owner = Owner.of(Run.current(), RedirectedPostTest.class, "", () -> context);
        Throwable failure;
        try (Owner.Visit ignored = owner.enter()) {
            failure = catchThrowable(() -> {
                if (kind.equals("form")) {
                    api.resource(path).postForm(Map.of());
                } else {
                    api.post(path, "{}");
                }
            });
        }
        TeardownStack.rethrow(owner.end());

        assertThat(output.toString().contains("Left behind: POST " + path)).isEqualTo(reported);
        if (!reported) {
            assertThat(failure).isInstanceOf(ApiException.class).hasMessageNotContaining("A1B2C3");
        }
    }
}
