package dev.greenroom.network;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.SiteTest;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class EventStreamTest extends SiteTest {

    @Test
    void anEventSourceStaysOpenBetweenEvents(Network network, Page page) {
        EventStream stock = network.endpoint("GET /stock").replyEventStream();
        page.navigate("/");
        page.evaluate("""
                () => {
                  const source = new EventSource('/stock');
                  const note = ({ type, data }) => got.push(`${type} ${source.readyState} ${data}`);
                  window.got = [];
                  source.onopen = source.onmessage = source.onerror = note;
                  source.addEventListener('sold', note);
                }""");

        stock.send("two\nlines");
        network.endpoint("/stock").awaitRequest().response().finished();
        stock.send("sold", Map.of("id", 7));
        stock.end();

        assertThat(page.evaluate("got"))
                .isEqualTo(
                        List.of("open 1 undefined", "message 1 two\nlines", "sold 1 {\"id\":7}", "error 2 undefined"));
        network.endpoint("/stock").assertRequested(1);
        assertThat(SERVER.log()).containsExactly("GET /");
    }

    @Test
    void aFetchReadsEachEventAsItIsSent(Network network, Page page) {
        EventStream chat = network.endpoint("POST /chat").replyEventStream();
        page.navigate("/");
        page.evaluate("""
                void (async () => {
                  window.got = '';
                  const reply = await fetch('/chat', { method: 'POST' });
                  for await (const part of reply.body.pipeThrough(new TextDecoderStream())) got += part;
                  got += 'ended';
                })()""");

        chat.send("a\r\nb");
        page.waitForFunction("text => got === text", "data: a\ndata: b\n\n");
        chat.send("done", "é");
        chat.end();

        page.waitForFunction("got.endsWith('ended')");
        assertThat(page.evaluate("got")).isEqualTo("data: a\ndata: b\n\nevent: done\ndata: é\n\nended");
    }

    @Test
    void aRealStreamIsLeftAlone(Network network, Page page) {
        network.endpoint("/stock").replyEventStream();
        page.navigate("/");
        SERVER.answer(request -> new LoopbackServer.Reply(200, "data: real\n\n", "Content-Type", "text/event-stream"));

        assertThat(page.evaluate("""
                new Promise(done => {
                  const source = new EventSource('/news');
                  source.onmessage = ({ data }) => source.onerror = () => done(`${data} ${source.readyState}`);
                })""")).isEqualTo("real 0");
    }
}
