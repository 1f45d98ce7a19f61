package dev.greenroom.browser.internal.launch;

import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.env.internal.connection.Connections;
import dev.greenroom.runtime.internal.Worker;
import java.net.URI;
import java.security.cert.CertificateException;
import java.util.HashSet;
import java.util.Set;
import org.slf4j.LoggerFactory;

/**
 * Decides each certificate that Chromium does not trust, by checking that site against the private authorities. This
 * reaches what a launch argument cannot: hosts that are not known in advance, and browsers that are already running.
 */
public final class CertificateErrors {

    private final CDPSession devTools;
    private final Set<String> verified = new HashSet<>();
    private Connections connections;

    private CertificateErrors(CDPSession devTools, Connections connections) {
        this.devTools = devTools;
        this.connections = connections;
    }

    /** From now on, the worker's browser trusts what these connections do. */
    public static void decideFor(Worker worker, Browser browser, Connections connections) {
        CertificateErrors errors =
                worker.state().get(CertificateErrors.class, browser, () -> listen(browser, connections));
        if (errors.connections != connections) {
            errors.connections = connections;
            errors.verified.clear();
        }
    }

    private static CertificateErrors listen(Browser browser, Connections connections) {
        CDPSession devTools = browser.newBrowserCDPSession();
        CertificateErrors errors = new CertificateErrors(devTools, connections);
        devTools.on("Security.certificateError", errors::decide);
        devTools.send("Security.enable");
        JsonObject override = new JsonObject();
        override.addProperty("override", true);
        devTools.send("Security.setOverrideCertificateErrors", override);
        return errors;
    }

    private void decide(JsonObject error) {
        String site =
                error.get("requestURL").getAsString().replaceFirst("(?s)^\\w+://(?:[^/]*@)?([^/]+).*", "https://$1");
        JsonObject decision = new JsonObject();
        decision.add("eventId", error.get("eventId"));
        decision.addProperty("action", isTrusted(site) ? "continue" : "cancel");
        try {
            devTools.send("Security.handleCertificateError", decision);
        } catch (PlaywrightException browserIsGone) {
            LoggerFactory.getLogger(CertificateErrors.class).debug("Could not answer the browser", browserIsGone);
        }
    }

    private boolean isTrusted(String site) {
        try {
            if (!verified.contains(site)) {
                connections.verify(URI.create(site));
                verified.add(site);
            }
            return true;
        } catch (CertificateException | IllegalArgumentException refused) {
            // The browser itself will only say that the request was aborted.
            LoggerFactory.getLogger(CertificateErrors.class)
                    .warn("The certificate of {} is not trusted: {}", site, refused.getMessage());
            return false;
        }
    }
}
