package dev.greenroom.support;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.Certificate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import javax.net.ssl.KeyManagerFactory;
import javax.net.ssl.SSLContext;

/** Throwaway keys and certificates, which keytool makes in a folder. */
public record TestCertificates(Path folder) {

    public static final String PASSWORD = "throwaway";

    public TestCertificates add(String name, String... options) throws IOException {
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "keytool").toString(),
                "-J-XX:TieredStopAtLevel=1",
                "-genkeypair",
                "-keyalg",
                "EC",
                "-alias",
                name,
                "-dname",
                "CN=" + name,
                "-keystore",
                "all.p12",
                "-storepass",
                PASSWORD));
        command.addAll(List.of(options));
        try (Fork keytool = Fork.command(folder, Map.of(), command)) {
            keytool.passes();
        }
        return this;
    }

    public Path certificateOf(String name) throws IOException, GeneralSecurityException {
        return Files.write(
                folder.resolve(name + ".der"), all().getCertificate(name).getEncoded());
    }

    /** The key and its certificate, without the issuer's, which servers seldom send. */
    public Path keyStoreOf(String name) throws IOException, GeneralSecurityException {
        KeyStore store = KeyStore.getInstance("PKCS12");
        store.load(null, null);
        store.setKeyEntry(name, all().getKey(name, PASSWORD.toCharArray()), PASSWORD.toCharArray(), new Certificate[] {
            all().getCertificate(name)
        });
        Path file = folder.resolve(name + ".p12");
        try (OutputStream out = Files.newOutputStream(file)) {
            store.store(out, PASSWORD.toCharArray());
        }
        return file;
    }

    public LoopbackServer serveAs(String name) throws IOException, GeneralSecurityException {
        KeyManagerFactory keys = KeyManagerFactory.getInstance(KeyManagerFactory.getDefaultAlgorithm());
        keys.init(KeyStore.getInstance(keyStoreOf(name).toFile(), PASSWORD.toCharArray()), PASSWORD.toCharArray());
        SSLContext tls = SSLContext.getInstance("TLS");
        tls.init(keys.getKeyManagers(), null, null);
        return LoopbackServer.secure(tls);
    }

    private KeyStore all() throws IOException, GeneralSecurityException {
        return KeyStore.getInstance(folder.resolve("all.p12").toFile(), PASSWORD.toCharArray());
    }
}
