package dev.greenroom.support;

import static java.nio.charset.StandardCharsets.US_ASCII;

import dev.greenroom.support.internal.DaemonThreads;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A proxy that asks for a password, and tunnels to ports of this machine alone. */
public final class LoopbackProxy implements AutoCloseable {

    private static final Pattern CONNECT = Pattern.compile("^CONNECT ((?:sso\\.)?localhost):(\\d+) ");

    private final ServerSocket server;
    private final List<String> tunnels = new CopyOnWriteArrayList<>();

    private LoopbackProxy(ServerSocket server) {
        this.server = server;
    }

    public static LoopbackProxy start() throws IOException {
        LoopbackProxy proxy = new LoopbackProxy(new ServerSocket(0, 0, InetAddress.getLoopbackAddress()));
        inBackground(() -> {
            while (!proxy.server.isClosed()) {
                Socket client = proxy.server.accept();
                inBackground(() -> proxy.serve(client));
            }
        });
        return proxy;
    }

    private static void inBackground(AutoCloseable work) {
        DaemonThreads.start("proxy", () -> {
            try {
                work.close();
            } catch (Exception closed) {
                // Either side may hang up at any time.
            }
        });
    }

    private void serve(Socket client) throws IOException {
        try (client) {
            StringBuilder head = new StringBuilder();
            for (int next = 0; next >= 0 && head.indexOf("\r\n\r\n") < 0; ) {
                next = client.getInputStream().read();
                head.append((char) next);
            }
            Matcher target = CONNECT.matcher(head);
            if (!target.find()
                    || head.indexOf(Base64.getEncoder().encodeToString("gate:open sesame".getBytes(US_ASCII))) < 0) {
                reply(
                        client,
                        "407 Who is there\r\nProxy-Authenticate: Basic realm=\"gate\"\r\nContent-Length: 0\r\nConnection: close");
                return;
            }
            tunnels.add(target.group(1) + ":" + target.group(2));
            try (Socket site = new Socket(InetAddress.getLoopbackAddress(), Integer.parseInt(target.group(2)))) {
                reply(client, "200 OK");
                inBackground(() -> {
                    try (site) {
                        client.getInputStream().transferTo(site.getOutputStream());
                    }
                });
                site.getInputStream().transferTo(client.getOutputStream());
            }
        }
    }

    private static void reply(Socket client, String head) throws IOException {
        client.getOutputStream().write(("HTTP/1.1 " + head + "\r\n\r\n").getBytes(US_ASCII));
    }

    public String url() {
        return "http://gate:open%20sesame@127.0.0.1:" + server.getLocalPort();
    }

    /** The host and port of each tunnel so far. */
    public List<String> tunnels() {
        return tunnels;
    }

    @Override
    public void close() throws IOException {
        server.close();
    }
}
