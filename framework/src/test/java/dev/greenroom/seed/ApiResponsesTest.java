package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Fake;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.TeardownStack;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

/** What the API seeder makes of the responses that real APIs give. */
@GreenroomTest
@ExtendWith(OutputCaptureExtension.class)
class ApiResponsesTest {

    private static final LoopbackServer SERVER = new LoopbackServer();
    private static final Reply GONE = new Reply(204, "");

    @Autowired
    ApiSeeder api;

    @Autowired
    ApplicationContext context;

    @DynamicPropertySource
    static void url(DynamicPropertyRegistry settings) {
        settings.add("greenroom.api.url", () -> SERVER.url() + "/shop");
    }

    /** Single quotes stand for double ones. */
    private static Reply reply(int status, String json, String... headers) {
        return new Reply(status, json.replace('\'', '"'), headers);
    }

    /** Runs the calls as a test of their own, and returns the requests other than GET that followed the first POST. */
    private List<String> undoOf(Runnable calls, Reply... replies) {
        Iterator<Reply> next = List.of(replies).iterator();
        SERVER.answer(request -> next.hasNext() ? next.next() : GONE);
        Owner test = Owner.of(Run.current(), getClass(), "", () -> context);
        try (Owner.Visit ignored = test.enter()) {
            calls.run();
        } finally {
            TeardownStack.rethrow(test.end());
        }
        return SERVER.log().stream()
                .filter(request -> !request.startsWith("GET"))
                .skip(1)
                .toList();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            201 | {'id':7}            | /shop/posts/3#comment-7 | /shop/comments/7
            201 | {'id':7}            | /shop/posts/4           | /shop/comments/7
            201 | {'id':3,'postId':3} | /shop/posts/3           | /shop/comments/3
            201 | {'id':7}            | /shop/comments/7/edit   | /shop/comments/7
            201 | {'id':7}            | /comments/7             | /shop/comments/7
            201 | {'id':7}            | //127.0.0.1:1/a/comments/7 | /shop/comments/7
            201 | {'id':7}            | /shop/notes/7           | /shop/notes/7
            201 | {}                  | /comments/7             | /shop/comments/7
            201 | {}                  | /shop/notes/7           | /shop/notes/7
            201 | {'id':3}            | /shop/comments/8        | /shop/comments/8
            """)
    void deletesOnlyWhatThePostMade(int status, String body, String location, String deleted) {
        assertThat(undoOf(() -> api.post("/comments", Map.of("postId", 3)), reply(status, body, "Location", location)))
                .containsExactly("DELETE " + deleted);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            202 | {'id':9} | /shop/jobs/9  | may be those of a job
            202 | {}       | /shop/jobs/9  | may be those of a job
            201 | {}       | /shop/posts/3 | names a resource that the request referred to
            202 | {'id':7} | /shop/comments/7 | nothing shows that the request made that resource
            200 | {'id':7} | /shop/comments/7 | nothing shows that the request made that resource
            200 | {}       | /shop/home/me | is not below /shop/comments
            201 | {}       | /files/7      | is not below /shop/comments
            201 | {'id':7} | /shop/comments/8 | does not agree with its id
            """)
    void leavesAndReportsWhatItCannotBeSureOf(
            int status, String body, String location, String reason, CapturedOutput output) {
        assertThat(undoOf(() -> api.post("/comments", Map.of("postId", 3)), reply(status, body, "Location", location)))
                .isEmpty();
        assertThat(output).contains("Left behind: POST /comments", reason);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            /comments          | {'about':3}
            /comments          | {'about':'/shop/posts/3'}
            /comments          | {'comment':{'post':{'id':3}}}
            /comments?postId=3 | {}
            """)
    void aLocationThatTheRequestMentionsIsAParentEvenWithAnUndoRequest(
            String path, String body, CapturedOutput output) {
        Reply parent = reply(201, "", "Location", "/shop/posts/3");
        String json = body.replace('\'', '"');

        assertThat(undoOf(() -> api.post(path, json), parent)).isEmpty();
        assertThat(undoOf(
                        () -> api.resource(path)
                                .undo("POST /comments/{id}/delete")
                                .post(json),
                        parent))
                .isEmpty();
        assertThat(output).contains("Left behind: POST /comments");
    }

    @Test
    void anUndoRequestDoesNotTakeAJobsId() {
        assertThat(undoOf(
                        () -> api.resource("/users").undo("DELETE /users/{id}").post("{}"),
                        reply(202, "{'id':9}", "Location", "/shop/jobs/9")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"7, /shop/pages/about", "1, /shop/pages/7"})
    void trustsASlugOnlyIfItHasTheSameId(int idThere, String deleted) {
        assertThat(undoOf(
                        () -> api.post("/pages", "{}"),
                        reply(201, "{'id':7}", "Location", "/shop/pages/about"),
                        reply(200, "{'id':" + idThere + "}")))
                .containsExactly("DELETE " + deleted);
    }

    @Test
    void a404DoesNotSettleADisagreement(CapturedOutput output) {
        undoOf(
                () -> api.post("/comments", "{}"),
                reply(201, "{'id':7}", "Location", "/shop/posts/3"),
                reply(404, ""),
                reply(404, ""));

        assertThat(output).contains("Left behind: possibly /shop/comments/7", "does not agree with its id");
    }

    private void postUser() {
        api.resource("/users").lookup("/users?name={name}").post(Map.of("name", "ada"));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            {'_embedded':{'users':[{'id':5}]},'page':{}}                                | {'_links':{},'page':{'totalElements':0}}
            {'_embedded':{'users':[{'_links':{'self':{'href':'/users/5{?p}'}}}]},'_links':{'self':{'href':'/users'}}} | {'_embedded':{'users':[]},'_links':{}}
            {'name':'ada','_links':{'self':{'href':'/users/5'}}}                        | null
            {'errors':[],'data':[{'id':5}]}                                             | {'errors':[],'data':[]}
            {'data':{'id':5}}                                                           | {'data':null}
            {'data':{'users':[{'id':5}]}}                                               | {'data':{'users':[]}}
            {'sort':[],'pageable':{},'content':[{'id':5}],'size':20}                    | {'sort':[],'content':[],'size':20}
            """)
    void aLookupReadsTheUsualEnvelopes(String found, String none, CapturedOutput output) {
        assertThat(undoOf(this::postUser, reply(200, found), reply(200, "{'id':5}")))
                .isEmpty();
        assertThat(undoOf(this::postUser, reply(200, none), reply(200, "{'id':5}")))
                .containsExactly("DELETE /shop/users/5");
        assertThat(undoOf(this::postUser, reply(200, none), reply(202, "{'id':9}"), reply(200, found)))
                .containsExactly("DELETE /shop/users/5");
        assertThat(output).doesNotContain("Left behind");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<html>",
                "",
                "{'count':1}",
                "[{'key':5}]",
                "{'admins':[],'guests':[{'id':5}]}",
                "[{'id':4}]",
                "{'userId':5,'roles':[]}",
                "{'userId':5,'items':[]}",
                "{'success':false,'data':null}"
            })
    void aLookupThatShowsNothingNeverMeansNew(String answer, CapturedOutput output) {
        assertThat(undoOf(this::postUser, reply(200, answer), reply(200, "{'id':5}")))
                .isEmpty();
        assertThat(output).contains("neither its table nor its lookup shows that it did not exist before");
    }

    @Test
    void anUndoTakesItsIdFromTheLocationAndSendsABody() {
        assertThat(undoOf(
                        () -> api.resource("/users")
                                .undo("POST /users/{id}/archive", Map.of("user", List.of("{id}", "{age}", "{ id }")))
                                .post("{}"),
                        reply(201, "{'age':3}", "Location", "/shop/users/a%22b")))
                .containsExactly("POST /shop/users/a%22b/archive");
        assertThat(SERVER.requests().get(1).body()).isEqualTo("{\"user\":[\"a\\\"b\",3,\"{ id }\"]}");
    }

    @Test
    void anUndoMustNameItsResource() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> api.resource("/users").undo("POST /purge", Map.of("all", true)))
                .withMessageContaining("a JSON body with a value such as");
    }

    @ParameterizedTest
    @ValueSource(ints = {412, 428})
    void sendsTheCurrentETagWhenAskedTo(int status) {
        undoOf(
                () -> api.post("/users", "{}"),
                reply(201, "{'id':5}", "ETag", "\"1\""),
                reply(status, ""),
                reply(200, "{}", "ETag", "\"2\""));

        assertThat(SERVER.requests())
                .last()
                .satisfies(
                        request -> assertThat(request + " " + request.headers().get("If-Match"))
                                .isEqualTo("DELETE /shop/users/5 [\"2\"]"));
    }

    @Test
    void graphQlErrorsAreAFailure(CapturedOutput output) {
        ApiResource notes = api.resource("/graphql")
                .idField("data.id")
                .undo("POST /graphql", Map.of("variables", Map.of("id", "{data.id}")));
        Reply refused = reply(200, "{'errors':[{'message':'locked'}]}");

        undoOf(() -> assertThatExceptionOfType(ApiException.class).isThrownBy(() -> notes.post("{}")), refused);
        assertThat(output).doesNotContain("Left behind");

        assertThat(undoOf(
                        () -> assertThatExceptionOfType(ApiException.class).isThrownBy(() -> notes.post("{}")),
                        reply(200, "{'data':{'id':4},'errors':[{'message':'no mail'}]}")))
                .containsExactly("POST /shop/graphql");

        undoOf(() -> notes.post("{}"), reply(200, "{'data':{'id':4},'errors':[]}"), refused, refused);
        assertThat(output).contains("/shop/graphql, made by ApiResponsesTest", "answered 200, with GraphQL errors");
    }

    @Test
    void postsAFormAndReadsItsRedirect() {
        assertThat(undoOf(
                        () -> assertThat(api.resource("/owners")
                                        .postForm(Map.of("pet name", List.of("a&b", "é")))
                                        .id())
                                .isEqualTo("11"),
                        reply(303, "", "Location", "/shop/owners/11")))
                .as("a redirect proves nothing")
                .isEmpty();
        assertThat(SERVER.requests().get(0))
                .satisfies(request -> assertThat(request.headers().getFirst("Content-Type") + " " + request.body())
                        .isEqualTo("application/x-www-form-urlencoded pet+name=a%26b&pet+name=%C3%A9"));
    }

    @Test
    void aFailureHasItsStatusAndBody() {
        undoOf(
                () -> assertThatExceptionOfType(ApiException.class)
                        .isThrownBy(() -> api.post("/users", "{}"))
                        .extracting(ApiException::status, ApiException::body)
                        .containsExactly(409, "taken"),
                reply(409, "taken"));
    }

    @Test
    void aPostThatNeverLeftIsNoLeak(CapturedOutput output) {
        undoOf(() -> {
            assertThatExceptionOfType(ApiException.class).isThrownBy(() -> api.post("http://127.0.0.1:1/users", "{}"));
            Thread.currentThread().interrupt();
            assertThatIllegalStateException().isThrownBy(() -> api.post("/users", "{}"));
            assertThat(Thread.interrupted()).isTrue();
        });

        assertThat(output).doesNotContain("Left behind");
    }

    @Test
    void aResponseThatEchoesThisRunsTagProvesTheResource(Fake fake) {
        String name = fake.unique("SALE");

        assertThat(undoOf(
                        () -> api.post("/coupons", Map.of("name", name)), reply(200, "{'id':7,'name':'" + name + "'}")))
                .containsExactly("DELETE /shop/coupons/7");
        assertThat(undoOf(() -> api.post("/coupons", Map.of("name", name)), reply(200, "{'id':7,'name':'older'}")))
                .isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"POST, 504, 1", "PATCH, 500, 1", "POST, 429, 2", "PUT, 504, 2"})
    void anUndoThatMayHaveArrivedIsSentAgainOnlyIfThatIsSafe(
            String method, int status, int times, CapturedOutput output) {
        ApiResource payments = api.resource("/payments").undo(method + " /payments/{id}/refund");

        assertThat(undoOf(() -> payments.post("{}"), reply(201, "{'id':7}"), reply(status, "")))
                .hasSize(times);
        assertThat(output.toString().contains("it is not sent again")).isEqualTo(times == 1);
    }

    @Test
    void aWeakEtagIsNotSentInIfMatch() {
        undoOf(
                () -> api.post("/documents", "{}"),
                reply(201, "{'id':7}"),
                reply(428, ""),
                reply(200, "{}", "ETag", "W/\"3\""));

        assertThat(SERVER.requests().get(3).headers().getFirst("If-Match")).isEqualTo("*");
    }
}
